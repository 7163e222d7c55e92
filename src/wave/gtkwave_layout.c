// Writes a figure as a layout that GTKWave opens.
#include "util/output.h"
#include "wave/converter.h"
#include "wave/gtkwave.h"
#include "wave/rows.h"
#include "wave/signal_copy.h"

#include <glib.h>
#include <inttypes.h>
#include <math.h>
#include <string.h>

// The flags and colours of a row, as GTKWave saves them.
enum { SHOW_HEX = 0x22, SHOW_BINARY = 0x28 };
enum { COLOUR_NORMAL = 0, COLOUR_RED = 1, COLOUR_YELLOW = 3 };

enum {
    WINDOW_WIDTH = 1280,
    WINDOW_TRIM = 80,    // the width of its borders and scroll bar
    WINDOW_CHROME = 170, // the height of its menus, tools and time axis
    ROW_HEIGHT = 24,
    CHARACTER_WIDTH = 9,
    ZOOM_PIXELS = 200, // at zoom -z, this many pixels span 2^z of the trace's units
};

static const char *const role_suffixes[] = {
    [ROW_PLAIN] = "",
    [ROW_FIRST_TRACE] = " (A)",
    [ROW_SECOND_TRACE] = " (B)",
    [ROW_DIFFERENCES] = " differs",
};

// GTKWave joins the bits of a split bus as it likes, and opens some files through a shell.
static bool can_show_directly(const Rows *rows)
{
    const char *path = rows->trace->path, *ending = strrchr(path, '.');
    if (!rows->trace->suits_gtkwave || strpbrk(path, "\"\n\r") || !ending ||
        (g_ascii_strcasecmp(ending, ".vcd") != 0 && !is_fst_path(path)))
        return false;
    VEC_EACH (row, rows->rows) {
        if (!bits_are_whole_variable(row->signal->bits, row->signal->width) ||
            (row->signal->width == 1 && *row->signal->bits[0].variable->range))
            return false;
    }
    return true;
}

// Writes the rows as a trace of our own, and makes them rows of that trace.
static const Rows *copy_rows(const Rows *rows, const char *copy_path)
{
    Trace *trace = rows->trace;
    Arena *arena = trace->diags->arena;
    Figure *figure = NEW(arena, Figure);
    *figure = (Figure){.from = rows->from, .to = rows->to};
    uint32_t *ids = NEW_ARRAY(arena, uint32_t, rows->rows.count);
    VcdWriter *writer = vcd_writer_open(trace->diags, copy_path);
    vcd_writer_enter(writer, "top");
    for (uint32_t i = 0; i < rows->rows.count; i++) {
        const Row *row = &rows->rows.at[i];
        if (signal_is_text(row->signal))
            continue;
        const char *name = signal_copy_name(arena, row->label, i);
        ids[i] = signal_declare(writer, row->signal->width, name);
        signal_watch(trace, row->signal, i);
        VEC_PUSH(arena, figure->rows, (FigureRow){name, row->label, row->role});
    }
    while (trace->next != TIME_NEVER) {
        trace_step(trace);
        vcd_writer_time(writer, trace->now);
        VEC_EACH (row, trace->touched)
            signal_write(writer, ids[*row], rows->rows.at[*row].signal);
    }
    vcd_writer_close(writer, trace->now);
    return rows_open(trace->diags, figure, copy_path);
}

// The trace's path as seen from the layout's folder.
static const char *relative_path(Arena *arena, const char *path, const char *layout_path)
{
    const char *target = arena_adopt(arena, g_canonicalize_filename(path, NULL));
    const char *layout = arena_adopt(arena, g_canonicalize_filename(layout_path, NULL));
    size_t shared = 0;
    for (size_t i = 0; target[i] && target[i] == layout[i]; i++) {
        if (target[i] == '/')
            shared = i + 1;
    }
    const char *relative = target + shared;
    for (const char *slash = layout + shared; (slash = strchr(slash, '/')); slash++)
        relative = arena_printf(arena, "../%s", relative);
    return relative;
}

// Text that cannot end its line, or the braces or quotes around it.
static const char *one_line(Arena *arena, const char *text)
{
    char *line = arena_strdup(arena, text);
    for (char *at = line; *at; at++) {
        if (g_ascii_iscntrl(*at))
            *at = ' ';
        else if (*at == '{' || *at == '}')
            *at = *at == '{' ? '(' : ')';
    }
    return line;
}

static int names_width(const Rows *rows)
{
    size_t widest = 0;
    VEC_EACH (row, rows->rows) {
        size_t value = MIN((row->signal->width + 3) / 4, 16);
        widest = MAX(widest, strlen(row->label) + strlen(role_suffixes[row->role]) + 1 + value);
    }
    return (int)CLAMP(CHARACTER_WIDTH * widest + 40, 140, WINDOW_WIDTH / 2);
}

static void write_view(FILE *file, const Rows *rows)
{
    // GTKWave counts in the unit of the time scale, leaving out its 10 or 100.
    uint64_t unit_fs = 1;
    while (unit_fs <= rows->trace->tick_fs / 1000)
        unit_fs *= 1000;
    double units_per_ps = 1000 / (double)unit_fs;
    int names = names_width(rows);
    double span = (double)(rows->to - rows->from) * units_per_ps;
    double zoom = -log2(span * ZOOM_PIXELS / (WINDOW_WIDTH - WINDOW_TRIM - names));
    uint32_t height = CLAMP(WINDOW_CHROME + ROW_HEIGHT * rows->rows.count, 400, 900);

    fprintf(file, "[timestart] %.0f\n", floor((double)rows->from * units_per_ps));
    fprintf(file, "[size] %d %" PRIu32 "\n[pos] -1 -1\n", WINDOW_WIDTH, height);
    fprintf(file, "*%.3f -1\n", zoom);
    fprintf(file, "[sst_width] 1\n[signals_width] %d\n[sst_expanded] 0\n", names);
}

static void write_row(FILE *file, Arena *arena, const Row *row)
{
    fprintf(file, "@%x\n", row->signal->width > 1 ? SHOW_HEX : SHOW_BINARY);
    if (row->role != ROW_PLAIN)
        fprintf(file, "[color] %d\n",
                row->role == ROW_DIFFERENCES    ? COLOUR_RED
                : row->role == ROW_SECOND_TRACE ? COLOUR_YELLOW
                                                : COLOUR_NORMAL);
    fprintf(file, "+{%s%s} %s\n", one_line(arena, row->label), role_suffixes[row->role],
            row->signal->bits[0].variable->written);
}

const char *gtkwave_write_layout(Diags *diags, const Figure *figure, const char *trace_path,
                                 const char *layout_path, const char *copy_path)
{
    Arena *arena = diags->arena;
    const Rows *rows = rows_open(diags, figure, trace_path);
    Output *output = output_open(diags, layout_path);
    if (!can_show_directly(rows))
        rows = copy_rows(rows, copy_path);

    // With both names, GTKWave looks for the trace beside the layout, wherever that has moved.
    fprintf(output->file, "[dumpfile] \"%s\"\n[savefile] \"%s\"\n",
            one_line(arena, relative_path(arena, rows->trace->path, layout_path)),
            one_line(arena, arena_adopt(arena, g_path_get_basename(layout_path))));
    write_view(output->file, rows);
    VEC_EACH (row, rows->rows)
        write_row(output->file, arena, row);
    output_commit(output);
    return rows->trace->path;
}

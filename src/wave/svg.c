#include "wave/svg.h"

#include "util/output.h"
#include "wave/sheet.h"
#include "wave/strokes.h"
#include "wave/svg_text.h"

#include <glib.h>
#include <inttypes.h>
#include <math.h>
#include <string.h>

#define SLANT 2.0         // half the width of an edge
#define FINEST_PIXELS 1.5 // what is narrower cannot be told from its neighbours
#define PLAIN_INK "#000"
#define SECOND_INK "#14489c"

typedef struct {
    FILE *file;
    Arena *arena;
    const Sheet *sheet;
} Pen;

// A stroke on the sheet. Its edges slant about `left` and `right`, by as much as there is room.
typedef struct {
    const Stroke *stroke;
    double left, right, left_slant, right_slant;
} Span;

static void draw_line(const Pen *pen, const char *style, double x1, double y1, double x2, double y2)
{
    fprintf(pen->file, "<path class=\"%s\" d=\"M%.1f %.1fL%.1f %.1f\"/>\n", style, x1, y1, x2, y2);
}

static void draw_box(const Pen *pen, const char *style, double left, double top, double right,
                     double bottom)
{
    fprintf(pen->file, "<path class=\"%s\" d=\"M%.1f %.1fH%.1fV%.1fH%.1fz\"/>\n", style, left, top,
            right, bottom, left);
}

static void draw_preamble(const Pen *pen)
{
    const Sheet *sheet = pen->sheet;
    const char *title = sheet->rows->figure->title;
    svg_begin(pen->file, sheet->width, sheet->height, title ? title : "Timing diagram");
    fputs("<style>\n"
          "path { fill: none; stroke-linejoin: round }\n"
          ".wave, .value, .unknown { stroke: currentColor; stroke-width: 1.5 }\n"
          ".value, .paper { fill: #fff }\n"
          ".unknown { fill: url(#hatch) }\n"
          ".dense { fill: #999; stroke: currentColor }\n"
          ".rule { stroke: #000 }\n"
          ".grid { stroke: #e4e4e4 }\n"
          ".witness { stroke: #555; stroke-width: .7; stroke-dasharray: 4 2 }\n"
          ".dimension { stroke: #000; stroke-width: .8 }\n"
          ".head { fill: #000 }\n"
          ".difference { fill: #e02020; fill-opacity: .3 }\n"
          "text { fill: currentColor }\n"
          "</style>\n"
          "<pattern id=\"hatch\" width=\"6\" height=\"6\" patternUnits=\"userSpaceOnUse\">"
          "<rect width=\"6\" height=\"6\" fill=\"#fff\"/>"
          "<path d=\"M-1 1l2-2M0 6l6-6M5 7l2-2\" stroke=\"#000\" stroke-width=\".7\"/></pattern>\n",
          pen->file);
    draw_box(pen, "paper", 0, 0, sheet->width, sheet->height);
    if (title) {
        fputs("<g font-weight=\"bold\">\n", pen->file);
        svg_text(pen->file, sheet->width / 2, SHEET_MARGIN + 8, TITLE_SIZE, "middle", title);
        fputs("</g>\n", pen->file);
    }
}

// 1, 2 or 5 times a power of ten.
static Time choose_tick(Time span, Time most_ticks)
{
    static const Time multiples[] = {1, 2, 5};
    for (Time decade = 1;; decade *= 10) {
        for (size_t i = 0; i < COUNT_OF(multiples); i++) {
            if (span / (decade * multiples[i]) <= most_ticks)
                return decade * multiples[i];
        }
    }
}

static const char *tick_label(Arena *arena, Time time, Time unit, Time tick)
{
    int decimals = 0;
    Time last_place = unit;
    for (; tick % last_place; last_place /= 10)
        decimals++;
    if (!decimals)
        return arena_printf(arena, "%" PRId64, time / unit);
    return arena_printf(arena, "%" PRId64 ".%0*" PRId64, time / unit, decimals,
                        time % unit / last_place);
}

static void draw_axis(const Pen *pen)
{
    static const char *const unit_names[] = {"ps", "ns", "µs", "ms", "s"};
    const Sheet *sheet = pen->sheet;
    Time from = sheet->rows->from, to = sheet->rows->to;
    size_t unit_index = 0;
    Time unit = 1;
    for (; unit_index + 1 < COUNT_OF(unit_names) && to >= 2000 * unit; unit *= 1000)
        unit_index++;
    // Far from time 0 the numbers are long, so fewer fit.
    Time tick = choose_tick(to - from, to / (to - from) > 100000 ? 5 : 12);
    Time small_tick = choose_tick(tick, 5);

    double y = sheet->axis_y;
    for (Time time = (from + small_tick - 1) / small_tick * small_tick; time <= to;
         time += small_tick) {
        double x = sheet_x(sheet, time);
        bool is_major = time % tick == 0;
        draw_line(pen, "rule", x, y, x, y + (is_major ? 7 : 3));
        if (is_major) {
            draw_line(pen, "grid", x, sheet->waves_top + 6, x, y);
            svg_text(pen->file, x, y + 17, SMALL_SIZE, "middle",
                     tick_label(pen->arena, time, unit, tick));
        }
    }
    draw_line(pen, "rule", sheet->waves_left, y, sheet->waves_left + WAVES_WIDTH, y);
    svg_text(pen->file, sheet->waves_left + WAVES_WIDTH / 2.0, y + 33, SMALL_SIZE, "middle",
             arena_printf(pen->arena, "TIME (%s)", unit_names[unit_index]));
}

// A / that begins the name, after any scopes, becomes a bar over it; PHI2 becomes φ2.
static void draw_name(const Pen *pen, const char *label, double y)
{
    const char *slash = strstr(label, "./");
    const char *dot = strrchr(label, '.');
    const char *name = *label == '/' ? label : slash ? slash + 1 : dot ? dot + 1 : label;
    int scope_length = (int)(name - label);
    bool has_bar = name[0] == '/' && name[1];
    name += has_bar;
    if (g_ascii_strncasecmp(name, "PHI", 3) == 0 && (!name[3] || g_ascii_isdigit(name[3])))
        name = arena_printf(pen->arena, "φ%s", name + 3);

    double right = pen->sheet->names_right;
    svg_text(pen->file, right, y, NAME_SIZE, "end",
             arena_printf(pen->arena, "%.*s%s", scope_length, label, name));
    if (has_bar) {
        const char *range = name + strcspn(name, "[");
        draw_line(pen, "rule", right - text_width(name, NAME_SIZE), y - 8.5,
                  right - text_width(range, NAME_SIZE), y - 8.5);
    }
}

static double stroke_start(const Pen *pen, const Strokes *strokes, uint32_t index)
{
    const Sheet *sheet = pen->sheet;
    return sheet_x(sheet, index < strokes->count ? strokes->at[index].from : sheet->rows->to);
}

static double slant_before(const Pen *pen, const Strokes *strokes, uint32_t index)
{
    if (index == 0 || index == strokes->count || strokes->at[index].kind == STROKE_DENSE ||
        strokes->at[index - 1].kind == STROKE_DENSE)
        return 0;
    double x = stroke_start(pen, strokes, index);
    double room =
        fmin(x - stroke_start(pen, strokes, index - 1), stroke_start(pen, strokes, index + 1) - x);
    return fmin(SLANT, room / 4);
}

static Span span_of(const Pen *pen, const Strokes *strokes, uint32_t index)
{
    return (Span){&strokes->at[index], stroke_start(pen, strokes, index),
                  stroke_start(pen, strokes, index + 1), slant_before(pen, strokes, index),
                  slant_before(pen, strokes, index + 1)};
}

static bool is_line(StrokeKind kind)
{
    return kind == STROKE_LOW || kind == STROKE_HIGH || kind == STROKE_FLOATING;
}

// Each run of lines is one path. It meets a box at half height, where the box has its tip.
static void draw_lines(const Pen *pen, const Strokes *strokes, double top)
{
    double middle = top + WAVE_HEIGHT / 2.0;
    for (uint32_t i = 0; i < strokes->count; i++) {
        StrokeKind kind = strokes->at[i].kind;
        if (!is_line(kind))
            continue;
        Span span = span_of(pen, strokes, i);
        double y = kind == STROKE_HIGH ? top : kind == STROKE_LOW ? top + WAVE_HEIGHT : middle;
        if (i == 0 || !is_line(strokes->at[i - 1].kind))
            fprintf(pen->file, "<path class=\"wave\" d=\"M%.1f %.0f", span.left, i ? middle : y);
        fprintf(pen->file, "L%.1f %.0fH%.1f", span.left + span.left_slant, y,
                span.right - span.right_slant);
        if (i + 1 == strokes->count)
            fputs("\"/>\n", pen->file);
        else if (!is_line(strokes->at[i + 1].kind))
            fprintf(pen->file, "L%.1f %.0f\"/>\n", span.right, middle);
    }
}

// A value or an unknown stretch, left open where it runs off the window.
static void draw_cell(const Pen *pen, Span span, double top, bool is_first, bool is_last)
{
    double middle = top + WAVE_HEIGHT / 2.0, bottom = top + WAVE_HEIGHT;
    double left = span.left + span.left_slant, right = span.right - span.right_slant;
    bool has_value = span.stroke->kind == STROKE_VALUE;
    fprintf(pen->file,
            "<path class=\"%s\" d=\"M%.1f %.0fL%.1f %.0fH%.1fL%.1f %.0fL%.1f %.0fH%.1fz\"/>\n",
            has_value ? "value" : "unknown", span.left, middle, left, top, right, span.right,
            middle, right, bottom, left);
    if (is_first)
        draw_box(pen, "paper", span.left - 1, top + 0.8, span.left + 1, bottom - 0.8);
    if (is_last)
        draw_box(pen, "paper", span.right - 1, top + 0.8, span.right + 1, bottom - 0.8);

    const char *text = span.stroke->value.text;
    for (int size = SMALL_SIZE; has_value && size >= SMALL_SIZE - 3; size--) {
        if (text_width(text, size) + 1 <= right - left) {
            svg_text(pen->file, (left + right) / 2, middle, size, "middle", text);
            break;
        }
    }
}

static void draw_wave(const Pen *pen, const Row *row, const Strokes *strokes, double top)
{
    double middle = top + WAVE_HEIGHT / 2.0;
    fprintf(pen->file, "<g color=\"%s\">\n",
            row->role == ROW_SECOND_TRACE ? SECOND_INK : PLAIN_INK);
    draw_name(pen, row->label, middle);
    if (row->role != ROW_PLAIN)
        svg_text(pen->file, pen->sheet->names_right + 15, middle, SMALL_SIZE, "middle",
                 row->role == ROW_FIRST_TRACE ? "A" : "B");
    for (uint32_t i = 0; i < strokes->count; i++) {
        Span span = span_of(pen, strokes, i);
        if (span.stroke->kind == STROKE_DENSE)
            draw_box(pen, "dense", span.left, top, span.right, top + WAVE_HEIGHT);
        else if (!is_line(span.stroke->kind))
            draw_cell(pen, span, top, i == 0, i + 1 == strokes->count);
    }
    draw_lines(pen, strokes, top);
    fputs("</g>\n", pen->file);
}

static void draw_differences(const Pen *pen, const Strokes *strokes, uint32_t row)
{
    const double *row_top = pen->sheet->row_top;
    for (uint32_t i = 0; i < strokes->count; i++) {
        Span span = span_of(pen, strokes, i);
        double growth = fmax(0, 3 - (span.right - span.left)) / 2;
        if (span.stroke->kind != STROKE_LOW)
            draw_box(pen, "difference", span.left - growth, row_top[row] - 4, span.right + growth,
                     row_top[row - 1] + WAVE_HEIGHT + 4);
    }
}

static void draw_witness(const Pen *pen, const Dimension *dimension, uint32_t row, Time time)
{
    double x = sheet_x(pen->sheet, time), y = pen->sheet->row_top[row] + WAVE_HEIGHT / 2.0;
    draw_line(pen, "witness", x, dimension->y + (dimension->y > y ? 5 : -5), x, y);
}

// The tip is at x; `direction` is 1 for one that points right.
static void draw_arrow_head(const Pen *pen, double x, double y, int direction)
{
    fprintf(pen->file, "<path class=\"head\" d=\"M%.1f %.1fl%d -2.4v4.8z\"/>\n", x, y,
            -direction * ARROW_HEAD);
}

static void draw_dimension(const Pen *pen, const Dimension *dimension)
{
    double y = dimension->y, tail = dimension->points_inward ? ARROW_TAIL : 0;
    draw_line(pen, "dimension", dimension->left - tail, y, dimension->right + tail, y);
    draw_arrow_head(pen, dimension->left, y, dimension->points_inward ? 1 : -1);
    draw_arrow_head(pen, dimension->right, y, dimension->points_inward ? -1 : 1);
    draw_box(pen, "paper", dimension->text_left, y - 7, dimension->text_right, y + 7);
    svg_text(pen->file, (dimension->text_left + dimension->text_right) / 2, y, SMALL_SIZE, "middle",
             dimension->text);
}

void svg_write(Diags *diags, const Figure *figure, const char *trace_path, const char *svg_path)
{
    const Rows *rows = rows_open(diags, figure, trace_path);
    const Sheet *sheet = sheet_lay_out(rows);
    const Strokes *strokes =
        strokes_read(rows, (Time)((double)(rows->to - rows->from) * FINEST_PIXELS / WAVES_WIDTH));
    Output *output = output_open(diags, svg_path);
    Pen pen = {output->file, diags->arena, sheet};

    draw_preamble(&pen);
    draw_axis(&pen);
    // Witness lines come first, so that they pass behind values and captions.
    VEC_EACH (dimension, sheet->dimensions) {
        draw_witness(&pen, dimension, dimension->arrow->from_row, dimension->arrow->from);
        draw_witness(&pen, dimension, dimension->arrow->to_row, dimension->arrow->to);
    }
    for (uint32_t row = 0; row < rows->rows.count; row++) {
        if (rows->rows.at[row].role == ROW_DIFFERENCES)
            draw_differences(&pen, &strokes[row], row);
        else
            draw_wave(&pen, &rows->rows.at[row], &strokes[row], sheet->row_top[row]);
    }
    VEC_EACH (dimension, sheet->dimensions)
        draw_dimension(&pen, dimension);
    fputs("</svg>\n", pen.file);
    output_commit(output);
}

#include "wave/overlay.h"

#include "util/quantity.h"
#include "wave/signal_copy.h"

#include <glib.h>
#include <string.h>

typedef struct {
    SignalVerdict *verdict; // NULL if it is left out
    uint32_t ids[3];        // of its variables, in the order of its rows
    uint32_t times_passed;  // among the verdict's difference_times
    bool is_marked;
} Twins;

typedef struct {
    const Comparison *comparison;
    Arena *arena;
    VcdWriter *writer;
    Twins *twins;
    Figure *figure;
} Overlay;

static const struct {
    const char *scope;
    RowRole role;
} parts[] = {{"A", ROW_FIRST_TRACE}, {"B", ROW_SECOND_TRACE}, {"differs", ROW_DIFFERENCES}};

static int compare_times(const void *first, const void *second)
{
    Time one = *(const Time *)first, other = *(const Time *)second;
    return (one > other) - (one < other);
}

static void declare_twins(Overlay *overlay, Twins *twins, const CommonScope scopes[2])
{
    Arena *arena = overlay->arena;
    const TraceSignal *const *signals = twins->verdict->pair.signals;
    const char *labels[] = {
        signals[0]->name + scopes[0].length,
        arena_printf(arena, "%s%s", signals[1]->inverted ? "!" : "",
                     signals[1]->name + scopes[1].length),
        signals[0]->name + scopes[0].length,
    };
    for (size_t part = 0; part < COUNT_OF(parts); part++) {
        const char *name =
            signal_copy_name(arena, labels[part], (uint32_t)(twins - overlay->twins));
        uint32_t width = parts[part].role == ROW_DIFFERENCES ? 1 : signals[0]->width;
        vcd_writer_enter(overlay->writer, parts[part].scope);
        twins->ids[part] = signal_declare(overlay->writer, width, name);
        vcd_writer_leave(overlay->writer);
        FigureRow row = {arena_printf(arena, "%s.%s", parts[part].scope, name), labels[part],
                         parts[part].role};
        VEC_PUSH(arena, overlay->figure->rows, row);
    }
}

static void declare_all(Overlay *overlay)
{
    const Comparison *comparison = overlay->comparison;
    CommonScope scopes[2] = {{0}};
    VEC_EACH (verdict, comparison->verdicts) {
        common_scope_add(&scopes[0], verdict->pair.signals[0]);
        common_scope_add(&scopes[1], verdict->pair.signals[1]);
    }
    VEC_EACH (verdict, comparison->verdicts) {
        if (signal_is_text(verdict->pair.signals[0]))
            continue;
        Twins *twins = &overlay->twins[verdict - comparison->verdicts.at];
        twins->verdict = verdict;
        VEC_SORT(verdict->difference_times, compare_times);
        declare_twins(overlay, twins, scopes);
    }
    if (!overlay->figure->rows.count)
        fail(comparison->pair->traces[0]->diags, NOWHERE,
             "the traces share only reals and strings, which cannot be shown together");
}

static bool levels_differ(const Overlay *overlay, const SignalPair *pair)
{
    for (uint32_t position = 0; position < pair->signals[0]->width; position++) {
        Level first = signal_level(pair->signals[0], position);
        Level second = signal_level(pair->signals[1], position);
        if (first != second &&
            (!overlay->comparison->options.ignore_xz || MAX(first, second) <= LEVEL_1))
            return true;
    }
    return false;
}

// A mark lasts from a difference until the levels agree, so skew within the tolerance gets none.
// Past the differences that the verdict had room for, every disagreement is marked.
static void write_twins(const Overlay *overlay, Twins *twins, Time time)
{
    const SignalVerdict *verdict = twins->verdict;
    if (!verdict)
        return;
    bool is_due = twins->is_marked || twins->times_passed == DIFFERENCE_TIMES_LIMIT;
    for (; twins->times_passed < verdict->difference_times.count &&
           verdict->difference_times.at[twins->times_passed] <= time;
         twins->times_passed++)
        is_due = true;
    twins->is_marked = is_due && levels_differ(overlay, &verdict->pair);

    for (int side = 0; side < 2; side++)
        signal_write(overlay->writer, twins->ids[side], verdict->pair.signals[side]);
    vcd_writer_bit(overlay->writer, twins->ids[2], twins->is_marked ? LEVEL_1 : LEVEL_0);
}

static void write_changes(const Overlay *overlay, Time to)
{
    const Comparison *comparison = overlay->comparison;
    TracePair *pair = comparison->pair;
    trace_pair_rewind(pair);
    while (trace_pair_next(pair) <= comparison->from)
        trace_pair_step(pair);
    vcd_writer_time(overlay->writer, comparison->from);
    for (uint32_t i = 0; i < comparison->verdicts.count; i++)
        write_twins(overlay, &overlay->twins[i], comparison->from);

    while (trace_pair_next(pair) <= to) {
        trace_pair_step(pair);
        vcd_writer_time(overlay->writer, pair->now);
        for (int side = 0; side < 2; side++) {
            if (!pair->stepped[side])
                continue;
            VEC_EACH (index, pair->traces[side]->touched)
                write_twins(overlay, &overlay->twins[*index], pair->now);
        }
    }
}

static const char *make_title(Arena *arena, const TracePair *pair)
{
    const char *title =
        arena_printf(arena, "A: %s   B: %s",
                     (char *)arena_adopt(arena, g_path_get_basename(pair->traces[0]->path)),
                     (char *)arena_adopt(arena, g_path_get_basename(pair->traces[1]->path)));
    Time shift = pair->shifts[1];
    if (!shift)
        return title;
    return arena_printf(arena, "%s, moved %s %s", title, format_time(arena, ABS(shift)),
                        shift > 0 ? "later" : "earlier");
}

Figure *overlay_write(const Comparison *comparison, const char *path)
{
    const TracePair *pair = comparison->pair;
    Diags *diags = pair->traces[0]->diags;
    Overlay overlay = {
        .comparison = comparison,
        .arena = diags->arena,
        .writer = vcd_writer_open(diags, path),
        .twins = NEW_ARRAY(diags->arena, Twins, comparison->verdicts.count),
        .figure = NEW(diags->arena, Figure),
    };
    // Where one trace goes on changing after the other's end, that difference is shown too.
    Time to = comparison->to;
    if (comparison->first && comparison->first->ended_side >= 0)
        to = MIN(comparison->options.to, pair->now);
    *overlay.figure = (Figure){
        .title = make_title(diags->arena, pair), .from = comparison->from, .to = TIME_NEVER};

    declare_all(&overlay);
    write_changes(&overlay, to);
    vcd_writer_close(overlay.writer, to);
    return overlay.figure;
}

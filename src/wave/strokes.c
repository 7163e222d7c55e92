#include "wave/strokes.h"

#include <glib.h>
#include <string.h>

static Stroke stroke_now(const TraceSignal *signal, Time time)
{
    Stroke stroke = {time, STROKE_VALUE, signal_value(signal)};
    const char *text = stroke.value.text;
    if (signal_is_text(signal))
        stroke.kind = signal_level(signal, 0) == LEVEL_X ? STROKE_UNKNOWN : STROKE_VALUE;
    else if (signal->width == 1)
        stroke.kind = (StrokeKind)signal_level(signal, 0);
    else if (!text[strspn(text, ".Z")])
        stroke.kind = STROKE_FLOATING;
    else if (!text[strspn(text, ".XZ")])
        stroke.kind = STROKE_UNKNOWN;
    return stroke;
}

static bool look_alike(const Stroke *first, const Stroke *second)
{
    return first->kind == second->kind &&
           (first->kind != STROKE_VALUE || strcmp(first->value.text, second->value.text) == 0);
}

static void add_stroke(Arena *arena, Strokes *strokes, Stroke stroke, Time finest)
{
    Stroke *last = &VEC_LAST(*strokes);
    if (look_alike(last, &stroke))
        return;
    if (stroke.from - last->from < finest) {
        if (strokes->count > 1 && last[-1].kind == STROKE_DENSE)
            strokes->count--;
        else
            last->kind = STROKE_DENSE;
    }
    VEC_PUSH(arena, *strokes, stroke);
}

// Bits that change a little apart make one change of a bus, not a burst of them.
static void drop_brief_bursts(Strokes *strokes, Time finest)
{
    uint32_t kept = 0;
    for (uint32_t i = 0; i < strokes->count; i++) {
        Stroke stroke = strokes->at[i];
        if (stroke.kind == STROKE_DENSE && i + 1 < strokes->count &&
            strokes->at[i + 1].from - stroke.from < 2 * finest &&
            (!kept || !look_alike(&strokes->at[kept - 1], &strokes->at[i + 1]))) {
            Time from = stroke.from;
            stroke = strokes->at[++i];
            stroke.from = kept ? stroke.from : from;
        }
        strokes->at[kept++] = stroke;
    }
    strokes->count = kept;
}

Strokes *strokes_read(const Rows *rows, Time finest)
{
    Trace *trace = rows->trace;
    Arena *arena = trace->diags->arena;
    Strokes *lists = NEW_ARRAY(arena, Strokes, rows->rows.count);
    while (trace->next <= rows->from)
        trace_step(trace);
    for (uint32_t row = 0; row < rows->rows.count; row++) {
        signal_watch(trace, rows->rows.at[row].signal, row);
        VEC_PUSH(arena, lists[row], stroke_now(rows->rows.at[row].signal, rows->from));
    }
    while (trace->next < rows->to) {
        trace_step(trace);
        VEC_EACH (row, trace->touched)
            add_stroke(arena, &lists[*row], stroke_now(rows->rows.at[*row].signal, trace->now),
                       finest);
    }
    for (uint32_t row = 0; row < rows->rows.count; row++) {
        if (rows->rows.at[row].signal->width > 1)
            drop_brief_bursts(&lists[row], finest);
    }
    return lists;
}

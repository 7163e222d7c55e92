#include "wave/rows.h"

#include "util/quantity.h"

#include <glib.h>

static void add_named_rows(Rows *rows)
{
    VEC_EACH (wanted, rows->figure->rows) {
        Row row = {signal_require(rows->trace, wanted->signal, NOWHERE), wanted->label,
                   wanted->role};
        VEC_PUSH(rows->trace->diags->arena, rows->rows, row);
    }
}

// A value that has several names is shown once, under the first of its outermost ones.
static void add_every_row(Rows *rows)
{
    Arena *arena = rows->trace->diags->arena;
    g_autoptr(GHashTable) outermost = g_hash_table_new(NULL, NULL);
    VEC_EACH (variable, rows->trace->variables) {
        const TraceVariable *other = g_hash_table_lookup(outermost, variable->value);
        if (!other || variable->depth < other->depth)
            g_hash_table_insert(outermost, variable->value, variable);
    }
    VEC_EACH (variable, rows->trace->variables) {
        if (g_hash_table_lookup(outermost, variable->value) == variable)
            VEC_PUSH(arena, rows->rows, (Row){.signal = signal_of_variable(arena, variable)});
    }
}

static void label_rows(Rows *rows)
{
    CommonScope scope = {0};
    VEC_EACH (row, rows->rows)
        common_scope_add(&scope, row->signal);
    VEC_EACH (row, rows->rows) {
        if (!row->label)
            row->label = row->signal->name + scope.length;
    }
}

static void fit_window(Rows *rows)
{
    Trace *trace = rows->trace;
    Arena *arena = trace->diags->arena;
    const Figure *figure = rows->figure;
    if (figure->to <= figure->from)
        fail(trace->diags, NOWHERE, "the window from %s to %s is empty",
             format_time(arena, figure->from), format_time(arena, figure->to));
    while (trace->next < figure->to)
        trace_step(trace);
    Time end = trace->next == TIME_NEVER ? trace->now : figure->to;
    if (figure->from > end || end < trace->start)
        fail(trace->diags, NOWHERE, "the window lies outside the trace, which %s at %s",
             end < trace->start ? "begins" : "ends", format_time(arena, MAX(end, trace->start)));
    rows->from = MAX(figure->from, trace->start);
    rows->to = end > rows->from ? end : rows->from + TIME_NS;
    trace_rewind(trace);
}

Rows *rows_open(Diags *diags, const Figure *figure, const char *trace_path)
{
    Rows *rows = NEW(diags->arena, Rows);
    rows->figure = figure;
    rows->trace = trace_open(diags, trace_path);
    if (figure->rows.count)
        add_named_rows(rows);
    else
        add_every_row(rows);
    label_rows(rows);
    fit_window(rows);
    return rows;
}

// A figure's rows as signals of a trace: what the SVG and the GTKWave layout both start from.
#ifndef TTLSIM_WAVE_ROWS_H
#define TTLSIM_WAVE_ROWS_H

#include "wave/figure.h"
#include "wave/signals.h"

typedef struct {
    const TraceSignal *signal;
    const char *label;
    RowRole role;
} Row;

typedef struct {
    Trace *trace;
    const Figure *figure;
    VEC(Row) rows;
    Time from, to; // the figure's window, cut to the trace
} Rows;

// Fails if a row's signal is missing, or the window lies outside the trace.
Rows *rows_open(Diags *diags, const Figure *figure, const char *trace_path);

#endif

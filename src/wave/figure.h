// What to show of a trace: the rows, the window and the measurements. A stimulus fills one in
// from its probes and expectations; for a bare trace it comes from the options.
#ifndef TTLSIM_WAVE_FIGURE_H
#define TTLSIM_WAVE_FIGURE_H

#include "util/level.h"
#include "util/vec.h"

typedef enum {
    ROW_PLAIN,
    // A comparison has a row for each trace, and then one that is 1 where those two differ.
    ROW_FIRST_TRACE,
    ROW_SECOND_TRACE,
    ROW_DIFFERENCES,
} RowRole;

typedef struct {
    // The variable's scopes and name as given to the trace's writer, joined by dots, with a bus's
    // range: "top.MEM.MC", "top.A[15:0]", "top.U61.8". Nothing is escaped.
    const char *signal;
    const char *label; // a leading / is drawn as an overbar; NULL for the signal's own name
    RowRole role;
} FigureRow;

// A dimension between two edges, which carries the time between them. One that does not lie
// wholly in the window is left out.
typedef struct {
    uint32_t from_row, to_row;
    Time from, to;
    const char *caption; // short, such as "access"; may be NULL
} FigureArrow;

typedef struct {
    const char *title;   // may be NULL
    Time from, to;       // `to` is TIME_NEVER for the end of the trace
    VEC(FigureRow) rows; // none for every signal of the trace
    VEC(FigureArrow) arrows;
} Figure;

#endif

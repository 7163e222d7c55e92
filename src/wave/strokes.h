// What each row of a figure shows across the window, at the resolution of the drawing: memory and
// the drawing's size do not grow with the number of changes.
#ifndef TTLSIM_WAVE_STROKES_H
#define TTLSIM_WAVE_STROKES_H

#include "wave/rows.h"

typedef enum {
    STROKE_LOW = LEVEL_0,
    STROKE_HIGH = LEVEL_1,
    STROKE_UNKNOWN = LEVEL_X,
    STROKE_FLOATING = LEVEL_Z,
    STROKE_VALUE,
    STROKE_DENSE, // changes too close to draw apart
} StrokeKind;

// It lasts until the next one begins, or the window ends.
typedef struct {
    Time from;
    StrokeKind kind;
    ValueText value;
} Stroke;

typedef VEC(Stroke) Strokes;

// One list for each row. What lasts less than `finest` becomes part of a dense stroke.
Strokes *strokes_read(const Rows *rows, Time finest);

#endif

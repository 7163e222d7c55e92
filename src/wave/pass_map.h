// A grid of passes and failures, as SVG. A cell with several results shows the share that failed.
#ifndef TTLSIM_WAVE_PASS_MAP_H
#define TTLSIM_WAVE_PASS_MAP_H

#include "util/output.h"

typedef struct {
    uint32_t row, column;
    bool has_passed;
} PassMark;

typedef struct {
    const char *title;
    const char *across; // what the columns are values of
    Strings rows, columns;
    VEC(PassMark) marks;
} PassMap;

// Sorts the marks, and commits the file.
void pass_map_draw(Output *output, PassMap *map);

#endif

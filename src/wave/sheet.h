// Where everything goes on a timing diagram, in pixels. The rows' names stand at the left, and
// each dimension lies on a lane of its own stretch in the gap between two rows.
#ifndef TTLSIM_WAVE_SHEET_H
#define TTLSIM_WAVE_SHEET_H

#include "wave/rows.h"

enum {
    SHEET_MARGIN = 20,
    WAVES_WIDTH = 880,
    WAVE_HEIGHT = 20,
    LANE_HEIGHT = 16,
    ARROW_HEAD = 7,
    ARROW_TAIL = 14, // the length of an arrow that points in from outside
    TITLE_SIZE = 15,
    NAME_SIZE = 13,
    SMALL_SIZE = 11,
};

typedef struct {
    const FigureArrow *arrow;
    const char *text;
    double left, right; // the two witness lines
    double text_left, text_right;
    bool points_inward; // the arrows stand outside, for lack of room
    uint32_t gap;       // the row above which it lies
    uint32_t lane;
    double y;
} Dimension;

typedef struct {
    const Rows *rows;
    double width, height;
    double names_right, waves_left, waves_top, axis_y;
    double *row_top; // a row of differences has that of the first row that it marks
    VEC(Dimension) dimensions;
} Sheet;

Sheet *sheet_lay_out(const Rows *rows);
double sheet_x(const Sheet *sheet, Time time);

#endif

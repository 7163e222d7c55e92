#include "wave/sheet.h"

#include "util/quantity.h"
#include "wave/svg_text.h"

#include <glib.h>
#include <string.h>

enum {
    ROW_GAP = 14,
    TWIN_GAP = 6,
    TITLE_HEIGHT = 32,
    AXIS_HEIGHT = 44,
    RIGHT_MARGIN = 36,
    TEXT_PADDING = 3,
    LANE_SPACING = 6,
    DIMENSION_LIMIT = 200,
};

// A time as a manual prints it: "468 ns", "1.5 µs".
static const char *time_caption(Arena *arena, Time time)
{
    // Data sheets give nanoseconds well past 1000.
    bool in_ns = time % TIME_NS == 0 && time < 10 * TIME_US && time % TIME_US != 0;
    if (in_ns || time == 0)
        return arena_printf(arena, "%d ns", (int)(time / TIME_NS));
    const char *text = format_time(arena, time);
    int digits = (int)strspn(text, "0123456789.");
    const char *unit = strcmp(text + digits, "us") == 0 ? "µs" : text + digits;
    return arena_printf(arena, "%.*s %s", digits, text, unit);
}

double sheet_x(const Sheet *sheet, Time time)
{
    const Rows *rows = sheet->rows;
    return sheet->waves_left +
           WAVES_WIDTH * (double)(time - rows->from) / (double)(rows->to - rows->from);
}

static bool is_drawn_already(const Sheet *sheet, const FigureArrow *arrow)
{
    VEC_EACH (dimension, sheet->dimensions) {
        const FigureArrow *other = dimension->arrow;
        if (other->from == arrow->from && other->to == arrow->to &&
            other->from_row == arrow->from_row && other->to_row == arrow->to_row)
            return true;
    }
    return false;
}

// A dimension lies beside the row where it ends, on the side that it comes from.
static void add_dimensions(Sheet *sheet)
{
    const Rows *rows = sheet->rows;
    Diags *diags = rows->trace->diags;
    VEC_EACH (arrow, rows->figure->arrows) {
        Time first = MIN(arrow->from, arrow->to), last = MAX(arrow->from, arrow->to);
        if (first < rows->from || last > rows->to || is_drawn_already(sheet, arrow) ||
            MAX(arrow->from_row, arrow->to_row) >= rows->rows.count)
            continue;
        if (sheet->dimensions.count == DIMENSION_LIMIT) {
            diag_warning(diags, NOWHERE, "figure", "only the first %d measurements are drawn",
                         DIMENSION_LIMIT);
            return;
        }
        Dimension dimension = {
            .arrow = arrow,
            .text = arena_join(diags->arena, arrow->caption, " ",
                               time_caption(diags->arena, last - first)),
            .left = sheet_x(sheet, first),
            .right = sheet_x(sheet, last),
            .gap = arrow->to_row + (arrow->from_row >= arrow->to_row),
        };
        VEC_PUSH(diags->arena, sheet->dimensions, dimension);
    }
}

static bool witness_crosses(const Sheet *sheet, const Dimension *owner, uint32_t row, Time time,
                            const Dimension *other)
{
    uint32_t first_gap = MIN(row + 1, owner->gap), last_gap = MAX(row, owner->gap);
    double x = sheet_x(sheet, time);
    return other->gap >= first_gap && other->gap <= last_gap && x > other->text_left &&
           x < other->text_right;
}

// How badly the text lies: across witness lines, or worse, off the waves' part of the sheet.
static uint32_t count_clashes(const Sheet *sheet, const Dimension *dimension)
{
    uint32_t clashes = 0;
    if (dimension->text_left < sheet->names_right || dimension->text_right > sheet->width)
        clashes += 4 * DIMENSION_LIMIT;
    VEC_EACH (owner, sheet->dimensions) {
        const FigureArrow *arrow = owner->arrow;
        clashes += witness_crosses(sheet, owner, arrow->from_row, arrow->from, dimension);
        clashes += witness_crosses(sheet, owner, arrow->to_row, arrow->to, dimension);
    }
    return clashes;
}

// In the middle if it can be, else elsewhere between the arrows, else to the right or the left.
static void place_text(const Sheet *sheet, Dimension *dimension)
{
    double width = text_width(dimension->text, SMALL_SIZE) + 2 * TEXT_PADDING;
    double span = dimension->right - dimension->left;
    double play = span - width - 2 * (ARROW_HEAD + 2);
    dimension->points_inward = span < 2 * ARROW_HEAD + 4;
    double outside = dimension->points_inward ? ARROW_TAIL : 1;
    double inside = dimension->left + ARROW_HEAD + 2;
    const double lefts[] = {inside + play / 2,
                            inside + play / 4,
                            inside + play * 3 / 4,
                            inside,
                            inside + play,
                            dimension->right + outside,
                            dimension->left - outside - width};
    Dimension trial = *dimension;
    uint32_t fewest = UINT32_MAX;
    for (size_t i = play >= 0 ? 0 : COUNT_OF(lefts) - 2; i < COUNT_OF(lefts); i++) {
        trial.text_left = lefts[i];
        trial.text_right = lefts[i] + width;
        uint32_t clashes = count_clashes(sheet, &trial);
        if (clashes < fewest) {
            fewest = clashes;
            *dimension = trial;
        }
    }
}

static double left_end(const Dimension *dimension)
{
    return MIN(dimension->text_left, dimension->left - (dimension->points_inward ? ARROW_TAIL : 0));
}

static double right_end(const Dimension *dimension)
{
    return MAX(dimension->text_right,
               dimension->right + (dimension->points_inward ? ARROW_TAIL : 0));
}

static bool collide(const Dimension *first, const Dimension *second)
{
    if (left_end(first) > left_end(second))
        return collide(second, first);
    // Two that meet at one witness line make a chain.
    bool chained = right_end(first) == first->right && left_end(second) == second->left;
    return first->gap == second->gap && first->lane == second->lane &&
           right_end(first) + (chained ? 0 : LANE_SPACING) > left_end(second);
}

static void choose_lane(const Sheet *sheet, Dimension *dimension)
{
    for (const Dimension *other = sheet->dimensions.at; other != dimension;) {
        if (collide(other++, dimension)) {
            dimension->lane++;
            other = sheet->dimensions.at;
        }
    }
}

// Gives the dimensions above a row their heights, and returns the gap's.
static double fill_gap(Sheet *sheet, uint32_t gap, double top)
{
    uint32_t lanes = 0;
    VEC_EACH (dimension, sheet->dimensions) {
        if (dimension->gap == gap) {
            dimension->y = top + 4 + LANE_HEIGHT * (dimension->lane + 0.5);
            lanes = MAX(lanes, dimension->lane + 1);
        }
    }
    return lanes ? 8 + lanes * LANE_HEIGHT : ROW_GAP;
}

static void stack_rows(Sheet *sheet)
{
    const Rows *rows = sheet->rows;
    double y = sheet->waves_top = SHEET_MARGIN + (rows->figure->title ? TITLE_HEIGHT : 0);
    for (uint32_t row = 0; row < rows->rows.count; row++) {
        RowRole role = rows->rows.at[row].role;
        if (role == ROW_DIFFERENCES) {
            sheet->row_top[row] = sheet->row_top[row - 2];
            y += TWIN_GAP;
            continue;
        }
        y += role == ROW_SECOND_TRACE ? TWIN_GAP : fill_gap(sheet, row, y);
        sheet->row_top[row] = y;
        y += WAVE_HEIGHT;
    }
    sheet->axis_y = y + fill_gap(sheet, rows->rows.count, y) + 4;
    sheet->height = sheet->axis_y + AXIS_HEIGHT;
}

Sheet *sheet_lay_out(const Rows *rows)
{
    Arena *arena = rows->trace->diags->arena;
    Sheet *sheet = NEW(arena, Sheet);
    sheet->rows = rows;
    sheet->row_top = NEW_ARRAY(arena, double, rows->rows.count);

    double widest = text_width("TIME", NAME_SIZE);
    bool has_twins = false;
    VEC_EACH (row, rows->rows) {
        widest = MAX(widest, text_width(row->label, NAME_SIZE));
        has_twins |= row->role != ROW_PLAIN;
    }
    sheet->names_right = SHEET_MARGIN + (int)widest;
    sheet->waves_left = sheet->names_right + (has_twins ? 30 : 14);
    sheet->width = sheet->waves_left + WAVES_WIDTH + RIGHT_MARGIN;
    if (rows->figure->title)
        sheet->width =
            MAX(sheet->width, (int)text_width(rows->figure->title, TITLE_SIZE) + 2 * SHEET_MARGIN);

    add_dimensions(sheet);
    VEC_EACH (dimension, sheet->dimensions) {
        place_text(sheet, dimension);
        choose_lane(sheet, dimension);
    }
    stack_rows(sheet);
    return sheet;
}

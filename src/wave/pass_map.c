#include "wave/pass_map.h"

#include "wave/sheet.h"
#include "wave/svg_text.h"

#include <glib.h>
#include <inttypes.h>
#include <math.h>

enum { WIDEST_CELL = 64, TALLEST_CELL = 24, TALLEST_GRID = 720, GAP = 8, KEY_WIDTH = 130 };

typedef struct {
    FILE *file;
    const PassMap *map;
    double left, top, cell_width, cell_height;
} Grid;

static double widest(const Strings *texts)
{
    double width = 0;
    VEC_EACH (text, *texts)
        width = fmax(width, text_width(*text, SMALL_SIZE));
    return width;
}

static void draw_label(const Grid *grid, double x, double y, const char *anchor, const char *text)
{
    svg_text(grid->file, x, y, SMALL_SIZE, anchor, text);
}

static void draw_patch(const Grid *grid, const char *style, double x, double y, double width,
                       double height)
{
    fprintf(grid->file, "<rect class=\"%s\" x=\"%.2f\" y=\"%.2f\" width=\"%.2f\" height=\"%.2f\"/>",
            style, x, y, width, height);
}

static void draw_cell(const Grid *grid, const PassMark *mark, uint32_t failed, uint32_t count)
{
    const PassMap *map = grid->map;
    g_autofree char *tip =
        g_strdup_printf("%s%s%s=%s: %" PRIu32 " of %" PRIu32 " failed", map->rows.at[mark->row],
                        *map->rows.at[mark->row] ? " " : "", map->across,
                        map->columns.at[mark->column], failed, count);
    g_autofree char *escaped = svg_escape(tip);
    double x = grid->left + mark->column * grid->cell_width;
    double y = grid->top + mark->row * grid->cell_height;
    double width = grid->cell_width - (grid->cell_width > 5);
    double height = grid->cell_height - (grid->cell_height > 5);
    // One failure among many must still be seen, and so must one pass.
    double share = failed == count ? 1 : CLAMP((double)failed / count, 0.15, 0.85);
    fprintf(grid->file, "<g><title>%s</title>", escaped);
    if (failed < count)
        draw_patch(grid, "pass", x, y, width, height);
    if (failed)
        draw_patch(grid, "fail", x, y + height * (1 - share), width, height * share);
    fputs("</g>\n", grid->file);
}

static int compare_marks(const void *first, const void *second)
{
    const PassMark *a = first, *b = second;
    if (a->row != b->row)
        return a->row < b->row ? -1 : 1;
    return (a->column > b->column) - (a->column < b->column);
}

// True if any cell has several results.
static bool draw_cells(const Grid *grid)
{
    const PassMark *marks = grid->map->marks.at;
    bool is_pooled = false;
    for (uint32_t first = 0, end = 0; first < grid->map->marks.count; first = end) {
        uint32_t failed = 0;
        for (; end < grid->map->marks.count && !compare_marks(&marks[first], &marks[end]); end++)
            failed += !marks[end].has_passed;
        draw_cell(grid, &marks[first], failed, end - first);
        is_pooled |= end - first > 1;
    }
    return is_pooled;
}

// Every so many are labelled, so that no two labels touch.
static void draw_axes(const Grid *grid, double bottom)
{
    const PassMap *map = grid->map;
    uint32_t every = (uint32_t)ceil((SMALL_SIZE + 2) / grid->cell_height);
    for (uint32_t i = 0; i < map->rows.count; i += every)
        draw_label(grid, grid->left - GAP, grid->top + (i + 0.5) * grid->cell_height, "end",
                   map->rows.at[i]);
    every = (uint32_t)ceil((widest(&map->columns) + GAP) / grid->cell_width);
    for (uint32_t i = 0; i < map->columns.count; i += every) {
        double x = grid->left + (i + 0.5) * grid->cell_width - 0.5;
        fprintf(grid->file, "<path stroke=\"#000\" d=\"M%.1f %.1fv4\"/>\n", x, bottom);
        draw_label(grid, x, bottom + 14, "middle", map->columns.at[i]);
    }
    svg_text(grid->file, grid->left + map->columns.count * grid->cell_width / 2, bottom + 34,
             NAME_SIZE, "middle", map->across);
}

static void draw_key(const Grid *grid, double y, bool is_pooled)
{
    static const char *const words[] = {"pass", "fail", "some seeds fail"};
    for (int i = 0; i < 2 + is_pooled; i++) {
        double x = SHEET_MARGIN + i * KEY_WIDTH / 2.0;
        draw_patch(grid, i == 1 ? "fail" : "pass", x, y - 6, 12, 12);
        if (i == 2)
            draw_patch(grid, "fail", x, y, 12, 6);
        draw_label(grid, x + 18, y, "start", words[i]);
    }
}

void pass_map_draw(Output *output, PassMap *map)
{
    VEC_SORT(map->marks, compare_marks);
    double overhang = widest(&map->columns) / 2;
    Grid grid = {
        .file = output->file,
        .map = map,
        .left = SHEET_MARGIN + fmax(widest(&map->rows) + GAP, overhang),
        .top = SHEET_MARGIN + 2 * TITLE_SIZE,
        .cell_width = fmin(fmax(WIDEST_CELL, 2 * overhang + GAP),
                           (double)WAVES_WIDTH / MAX(map->columns.count, 1)),
        .cell_height = fmin(TALLEST_CELL, (double)TALLEST_GRID / MAX(map->rows.count, 1)),
    };
    double bottom = grid.top + map->rows.count * grid.cell_height;
    double heading = SHEET_MARGIN + fmax(text_width(map->title, TITLE_SIZE), 2 * KEY_WIDTH);
    double width = fmax(grid.left + map->columns.count * grid.cell_width + overhang, heading);
    svg_begin(grid.file, width + SHEET_MARGIN, bottom + 60 + SHEET_MARGIN, map->title);
    // The two differ in lightness too, for print and for the colour-blind.
    fputs("<style>.pass { fill: #b5dfb0 } .fail { fill: #b3151b }</style>\n"
          "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n",
          grid.file);
    svg_text(grid.file, SHEET_MARGIN, SHEET_MARGIN + 6, TITLE_SIZE, "start", map->title);
    draw_key(&grid, bottom + 56, draw_cells(&grid));
    draw_axes(&grid, bottom);
    fputs("</svg>\n", grid.file);
    output_commit(output);
}

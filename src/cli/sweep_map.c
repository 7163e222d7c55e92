// Lays a sweep's cases out as a map of passes and failures.
#include "cli/sweep_report.h"
#include "wave/pass_map.h"

#include <string.h>

static bool is_seeds(const json_t *axis)
{
    return strcmp(json_get_text(axis, "name"), "seed") == 0;
}

// That of a search, or else the longest; seeds only if nothing else varies.
static const json_t *choose_across(const json_t *sweep)
{
    const json_t *axes = json_object_get(sweep, "axes"), *best = NULL;
    size_t best_score = 0;
    if (json_get_text(sweep, "limit"))
        return json_array_get(axes, json_array_size(axes) - 1);
    JSON_EACH (axis, axes) {
        size_t score = is_seeds(axis) ? MIN(axis_size(axis), 2) + 1 : 2 * axis_size(axis);
        if (score > best_score) {
            best = axis;
            best_score = score;
        }
    }
    return best;
}

// Only values that were tried get a column. The names map to one more than their columns.
static NameMap *add_columns(Arena *arena, PassMap *map, const json_t *cases, const json_t *across)
{
    NameMap *tried = name_map_new_exact(arena), *columns = name_map_new_exact(arena);
    JSON_EACH (item, cases)
        name_map_put(tried, case_value(item, across), item);
    JSON_EACH (value, json_object_get(across, "values")) {
        if (!name_map_get(tried, json_string_value(value)))
            continue;
        VEC_PUSH(arena, map->columns, json_string_value(value));
        name_map_put(columns, json_string_value(value), GUINT_TO_POINTER(map->columns.count));
    }
    return columns;
}

void sweep_draw(Output *output, const json_t *sweep)
{
    Arena *arena = output->diags->arena;
    const json_t *across = choose_across(sweep), *cases = json_object_get(sweep, "cases");
    const char *title = json_get_text(sweep, "title");
    PassMap map = {title ? title : json_get_text(sweep, "stimulus"),
                   .across = json_get_text(across, "name")};
    NameMap *columns = add_columns(arena, &map, cases, across), *rows = name_map_new_exact(arena);
    JSON_EACH (item, cases) {
        const char *row = "";
        JSON_EACH (axis, json_object_get(sweep, "axes")) {
            if (axis != across && !is_seeds(axis))
                row = arena_printf(arena, "%s%s%s=%s", row, *row ? " " : "",
                                   json_get_text(axis, "name"), case_value(item, axis));
        }
        if (!name_map_get(rows, row)) {
            VEC_PUSH(arena, map.rows, row);
            name_map_put(rows, row, GUINT_TO_POINTER(map.rows.count));
        }
        uint32_t column = GPOINTER_TO_UINT(name_map_get(columns, case_value(item, across)));
        if (column)
            VEC_PUSH(arena, map.marks,
                     (PassMark){GPOINTER_TO_UINT(name_map_get(rows, row)) - 1, column - 1,
                                case_is(item, "pass")});
    }
    pass_map_draw(output, &map);
}

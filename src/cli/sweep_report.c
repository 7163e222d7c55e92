#include "cli/sweep_report.h"

#include "cli/columns.h"
#include "cli/csv.h"
#include "cli/messages.h"
#include "cli/results.h"

#include <inttypes.h>
#include <string.h>

enum { MOST_COMMANDS_SHOWN = 5 };

// The axes' names if `item` is NULL. A limit has no value for the axis that was searched.
static Strings axis_cells(Arena *arena, const json_t *sweep, const json_t *item)
{
    Strings cells = {0};
    JSON_EACH (axis, json_object_get(sweep, "axes")) {
        const char *text = item ? case_value(item, axis) : json_get_text(axis, "name");
        if (text)
            VEC_PUSH(arena, cells, text);
    }
    return cells;
}

static const char *text_or_blank(const json_t *object, const char *key)
{
    const char *text = json_get_text(object, key);
    return text ? text : "";
}

static const json_t *measurement_of(const json_t *item, size_t index)
{
    return json_array_get(json_object_get(item, "measurements"), index);
}

static const char *cause_of(Arena *arena, const json_t *item)
{
    const json_t *failure = json_array_get(json_object_get(item, "failures"), 0);
    if (failure)
        return arena_printf(arena, "%s: %s", expectation_name(failure),
                            text_or_blank(failure, "measured"));
    const char *error = strstr(text_or_blank(item, "error"), "error: ");
    if (error)
        return arena_strndup(arena, error + strlen("error: "),
                             strcspn(error + strlen("error: "), "\n"));
    return case_is(item, "fail") ? "warnings, with --strict" : "";
}

static void print_cases(Arena *arena, const json_t *sweep)
{
    const json_t *measures = json_object_get(sweep, "measures");
    Columns columns = {0};
    Strings cells = axis_cells(arena, sweep, NULL);
    VEC_PUSH(arena, cells, "result");
    VEC_PUSH(arena, cells, "warnings");
    JSON_EACH (measure, measures)
        VEC_PUSH(arena, cells, json_string_value(measure));
    VEC_PUSH(arena, cells,
             json_get_integer(sweep, "failed") || json_get_integer(sweep, "errors") ? "cause" : "");
    columns_add_row(arena, &columns, cells);
    JSON_EACH (item, json_object_get(sweep, "cases")) {
        cells = axis_cells(arena, sweep, item);
        VEC_PUSH(arena, cells, case_is(item, "fail") ? "FAIL" : json_get_text(item, "result"));
        VEC_PUSH(arena, cells,
                 arena_printf(arena, "%" PRId64, json_get_integer(item, "warning_count")));
        for (size_t i = 0; i < json_array_size(measures); i++)
            VEC_PUSH(arena, cells, text_or_blank(measurement_of(item, i), "measured"));
        VEC_PUSH(arena, cells, cause_of(arena, item));
        columns_add_row(arena, &columns, cells);
    }
    columns_print(arena, &columns, "");
}

static void print_limit(Arena *arena, const json_t *sweep, const json_t *limit)
{
    const char *name = json_get_text(sweep, "limit"), *point = "";
    const char *passes = json_get_text(limit, "passes"), *fails = json_get_text(limit, "fails");
    JSON_EACH (axis, json_object_get(sweep, "axes")) {
        if (case_value(limit, axis))
            point = arena_printf(arena, "%s%s%s=%s", point, *point ? " " : " with ",
                                 json_get_text(axis, "name"), case_value(limit, axis));
    }
    const char *verdict = passes && fails
                              ? arena_printf(arena, "passes at %s, fails at %s", passes, fails)
                          : passes ? "none, as it passes at both ends"
                          : fails  ? "none, as it fails at both ends"
                                   : "unknown, because of an error";
    puts(printable(arena, arena_printf(arena, "limit of %s%s: %s", name, point, verdict)));
}

// In a search, only the failure next to each limit is of interest.
static bool is_worth_repeating(const json_t *sweep, const json_t *item)
{
    if (!case_is(item, "fail") || !json_get_text(sweep, "limit"))
        return !case_is(item, "pass");
    JSON_EACH (limit, json_object_get(sweep, "limits")) {
        if (json_equal(json_object_get(limit, "case"), json_object_get(item, "index")))
            return true;
    }
    return false;
}

static void print_commands(Arena *arena, const json_t *sweep)
{
    uint32_t count = 0;
    JSON_EACH (item, json_object_get(sweep, "cases")) {
        if (!is_worth_repeating(sweep, item))
            continue;
        if (count == MOST_COMMANDS_SHOWN) {
            puts("  (--csv and --json give every case's command)");
            return;
        }
        printf("%s  %s\n", count++ ? "" : "to repeat a failure:\n",
               printable(arena, json_get_text(item, "command")));
    }
}

void sweep_print_table(Arena *arena, const json_t *sweep)
{
    print_cases(arena, sweep);
    printf("\n%" PRId64 " passed, %" PRId64 " failed", json_get_integer(sweep, "passed"),
           json_get_integer(sweep, "failed"));
    if (json_get_integer(sweep, "errors"))
        printf(", %" PRId64 " could not run", json_get_integer(sweep, "errors"));
    putchar('\n');
    JSON_EACH (limit, json_object_get(sweep, "limits"))
        print_limit(arena, sweep, limit);
    print_commands(arena, sweep);
}

// A time in ns or a count; what is neither is given in words.
static const char *extreme_of(Arena *arena, const json_t *measurement, const char *key)
{
    const json_t *number = json_object_get(measurement, key);
    if (!json_is_number(number))
        number = json_object_get(measurement, arena_printf(arena, "%s_ns", key));
    return json_is_number(number) ? arena_printf(arena, "%.15g", json_number_value(number))
                                  : text_or_blank(measurement, "measured");
}

void sweep_print_csv(Arena *arena, const json_t *sweep)
{
    const json_t *measures = json_object_get(sweep, "measures");
    Strings cells = axis_cells(arena, sweep, NULL);
    VEC_PUSH(arena, cells, "result");
    VEC_PUSH(arena, cells, "warning_count");
    JSON_EACH (measure, measures) {
        VEC_PUSH(arena, cells, arena_printf(arena, "%s min", json_string_value(measure)));
        VEC_PUSH(arena, cells, arena_printf(arena, "%s max", json_string_value(measure)));
    }
    VEC_PUSH(arena, cells, "cause");
    VEC_PUSH(arena, cells, "command");
    csv_print_row(arena, cells);
    JSON_EACH (item, json_object_get(sweep, "cases")) {
        cells = axis_cells(arena, sweep, item);
        VEC_PUSH(arena, cells, json_get_text(item, "result"));
        VEC_PUSH(arena, cells,
                 arena_printf(arena, "%" PRId64, json_get_integer(item, "warning_count")));
        for (size_t i = 0; i < json_array_size(measures); i++) {
            VEC_PUSH(arena, cells, extreme_of(arena, measurement_of(item, i), "min"));
            VEC_PUSH(arena, cells, extreme_of(arena, measurement_of(item, i), "max"));
        }
        VEC_PUSH(arena, cells, cause_of(arena, item));
        VEC_PUSH(arena, cells, json_get_text(item, "command"));
        csv_print_row(arena, cells);
    }
}

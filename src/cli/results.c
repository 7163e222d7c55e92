#include "cli/results.h"

#include "cli/messages.h"
#include "sim/kernel.h"
#include "sim/processor.h"

#include <inttypes.h>
#include <string.h>

enum { WIDEST_ALIGNED_NAME = 60 };

static const char *const verdict_names[] = {
    [VERDICT_PASS] = "pass",
    [VERDICT_FAIL] = "fail",
    [VERDICT_DISAGREES] = "disagrees",
    [VERDICT_UNTESTABLE] = "untestable",
};

static json_t *outcome_json(const Diags *diags, const Outcome *outcome)
{
    json_t *object = json_object();
    json_object_set_new(object, "label", json_text(outcome->label));
    json_object_set_new(object, "statement", json_text(outcome->statement));
    json_add_location(object, diag_locate(diags, outcome->place));
    json_object_set_new(object, "result", json_text(verdict_names[outcome->verdict]));
    json_object_set_new(object, "expected", json_text(outcome->expected));
    json_object_set_new(object, "measured", json_text(outcome->measured));
    json_object_set_new(object, "count", json_integer((json_int_t)outcome->count));
    bool is_time = outcome->is_numeric && outcome->is_time;
    bool is_count = outcome->is_numeric && !outcome->is_time;
    json_object_set_new(object, "min_ns", json_time(is_time ? outcome->least : TIME_NEVER));
    json_object_set_new(object, "max_ns", json_time(is_time ? outcome->most : TIME_NEVER));
    json_object_set_new(object, "min", is_count ? json_integer(outcome->least) : json_null());
    json_object_set_new(object, "max", is_count ? json_integer(outcome->most) : json_null());
    json_object_set_new(object, "failed_at_ns", json_time(outcome->failed_at));
    json_object_set_new(object, "reason", json_text(outcome->reason));
    return object;
}

static const char *overall_result(const Call *call, const Bench *bench)
{
    if (!bench->sim)
        return "skip";
    if (bench->was_interrupted)
        return "interrupted";
    return simulation_status(call, bench) == STATUS_HELD ? "pass" : "fail";
}

// A parity bit is dropped, and a NUL is only padding.
static json_t *console_json(Arena *arena, const Sim *sim)
{
    if (!sim || !sim->consoles.count)
        return json_null();
    VEC(char) text = {0};
    VEC_EACH (console, sim->consoles) {
        VEC_EACH (letter, (*console)->printed) {
            if (*letter & 0x7F)
                VEC_PUSH(arena, text, (char)(*letter & 0x7F));
        }
    }
    VEC_PUSH(arena, text, '\0');
    return json_text(text.at);
}

void results_print_console(Arena *arena, const json_t *results)
{
    const char *text = json_get_text(results, "console");
    for (size_t length = 0; text && *text; text += length + (text[length] != '\0')) {
        length = strcspn(text, "\n");
        char *line = g_strchomp(g_strdelimit(arena_strndup(arena, text, length), "\r", ' '));
        if (*line)
            printf("%-11s%s\n", "console", printable(arena, line));
    }
}

json_t *results_json(const Call *call, const BenchRequest *request, const Bench *bench)
{
    json_t *object = json_object(), *expectations = json_array();
    VEC_EACH (outcome, bench->outcomes)
        json_array_append_new(expectations, outcome_json(call->diags, outcome));
    json_object_set_new(object, "stimulus", json_text(request->stimulus));
    json_object_set_new(object, "title", json_text(bench->title));
    json_object_set_new(object, "result", json_text(overall_result(call, bench)));
    if (!bench->sim)
        json_object_set_new(object, "needs", json_text(bench->design->missing_file));
    json_object_set_new(object, "corner", json_text(corner_names[request->options.corner]));
    json_object_set_new(object, "power_up", json_text(power_up_names[request->options.power_up]));
    json_object_set_new(object, "seed", json_integer((json_int_t)request->options.seed));
    json_object_set_new(object, "end_ns", json_time(bench->sim ? bench->end : TIME_NEVER));
    json_object_set_new(object, "console", console_json(call->arena, bench->sim));
    json_object_set_new(object, "expectations", expectations);
    json_object_set_new(object, "warnings", json_warnings(call->diags, false));
    json_object_set_new(object, "waived", json_warnings(call->diags, true));
    return object;
}

Verdict expectation_verdict(const json_t *expectation)
{
    Verdict verdict = VERDICT_PASS;
    while (strcmp(verdict_names[verdict], json_get_text(expectation, "result")) != 0)
        verdict++;
    return verdict;
}

bool results_expect_nothing(const json_t *results)
{
    JSON_EACH (expectation, json_object_get(results, "expectations")) {
        if (expectation_verdict(expectation) != VERDICT_UNTESTABLE)
            return false;
    }
    return g_str_equal(json_get_text(results, "result"), "pass");
}

const char *expectation_name(const json_t *expectation)
{
    const char *label = json_get_text(expectation, "label");
    return label ? label : json_get_text(expectation, "statement");
}

static const char *describe_measurement(Arena *arena, const json_t *expectation)
{
    const char *text = "";
    for (const char *const *key = (const char *[]){"measured", "expected", NULL}; *key; key++) {
        const char *value = json_get_text(expectation, *key);
        if (value)
            text = arena_join(arena, text, ", ", arena_printf(arena, "%s %s", *key, value));
    }
    return printable(arena, text);
}

static const char *describe_failure(Arena *arena, const json_t *expectation)
{
    Location location = json_get_location(expectation);
    const char *text = arena_printf(arena, "%s: failed", location_text(arena, location));
    if (json_is_number(json_object_get(expectation, "failed_at_ns")))
        text = arena_join(arena, text, " at ", json_get_time(arena, expectation, "failed_at_ns"));
    const char *statement = json_get_text(expectation, "statement");
    return statement ? arena_join(arena, text, ": ", printable(arena, statement)) : text;
}

static int name_width(Arena *arena, const json_t *expectation)
{
    return (int)g_utf8_strlen(printable(arena, expectation_name(expectation)), -1);
}

static void print_expectation(Arena *arena, const json_t *expectation, const char *prefix,
                              int column)
{
    Verdict verdict = expectation_verdict(expectation);
    const char *measurement = describe_measurement(arena, expectation);
    const char *reason = json_get_text(expectation, "reason");
    int padding = *measurement ? MAX(column - name_width(arena, expectation), 0) + 2 : 0;
    printf("%s%-11s%s%*s%s\n", prefix, verdict == VERDICT_FAIL ? "FAIL" : verdict_names[verdict],
           printable(arena, expectation_name(expectation)), padding, "", measurement);
    if (reason)
        printf("%s%-11s%s\n", prefix, "", printable(arena, reason));
    if (verdict == VERDICT_FAIL)
        printf("%s%-11s%s\n", prefix, "", describe_failure(arena, expectation));
}

void results_print_expectations(Arena *arena, const json_t *results, const char *prefix,
                                bool failures_only)
{
    const json_t *expectations = json_object_get(results, "expectations");
    VEC(const json_t *) shown = {0};
    int column = 0;
    JSON_EACH (expectation, expectations) {
        if (failures_only && expectation_verdict(expectation) != VERDICT_FAIL)
            continue;
        VEC_PUSH(arena, shown, expectation);
        int width = name_width(arena, expectation);
        if (width > column && width <= WIDEST_ALIGNED_NAME)
            column = width;
    }
    VEC_EACH (expectation, shown)
        print_expectation(arena, *expectation, prefix, column);
}

const char *verdict_totals(Arena *arena, const uint32_t *counts)
{
    const char *text = arena_printf(arena, "%" PRIu32 " passed, %" PRIu32 " failed",
                                    counts[VERDICT_PASS], counts[VERDICT_FAIL]);
    if (counts[VERDICT_DISAGREES])
        text = arena_printf(arena, "%s, %" PRIu32 " disagree%s", text, counts[VERDICT_DISAGREES],
                            counts[VERDICT_DISAGREES] == 1 ? "s" : "");
    if (counts[VERDICT_UNTESTABLE])
        text = arena_printf(arena, "%s, %" PRIu32 " untestable", text, counts[VERDICT_UNTESTABLE]);
    return text;
}

void results_print_totals(Arena *arena, const json_t *results)
{
    const json_t *expectations = json_object_get(results, "expectations");
    uint32_t counts[COUNT_OF(verdict_names)] = {0};
    JSON_EACH (expectation, expectations)
        counts[expectation_verdict(expectation)]++;
    printf("%s", verdict_totals(arena, counts));
    size_t warnings = json_array_size(json_object_get(results, "warnings"));
    if (warnings)
        printf(", %zu warning%s", warnings, warnings == 1 ? "" : "s");
    printf("; simulated %s\n", json_get_time(arena, results, "end_ns"));
}

#include "cli/columns.h"
#include "cli/comparison.h"
#include "cli/json.h"
#include "cli/messages.h"

#include <inttypes.h>

enum { MOST_UNPAIRED_SHOWN = 12 };

static json_t *difference_json(const SignalVerdict *verdict)
{
    if (!verdict || verdict->first_difference == TIME_NEVER)
        return json_null();
    json_t *object = json_object();
    json_object_set_new(object, "signal", json_text(verdict->pair.signals[0]->name));
    json_object_set_new(object, "time_ns", json_time(verdict->first_difference));
    for (int side = 0; side < 2; side++) {
        const char *value = verdict->snapshot.values[side].text;
        json_object_set_new(object, side ? "b_value" : "a_value",
                            json_text(side == verdict->ended_side ? NULL : value));
    }
    return object;
}

static bool is_inverted(const SignalVerdict *verdict)
{
    return verdict->pair.signals[0]->inverted != verdict->pair.signals[1]->inverted;
}

static json_t *verdict_json(const SignalVerdict *verdict)
{
    json_t *object = json_object();
    json_object_set_new(object, "a", json_text(verdict->pair.signals[0]->name));
    json_object_set_new(object, "b", json_text(verdict->pair.signals[1]->name));
    json_object_set_new(object, "inverted", json_boolean(is_inverted(verdict)));
    json_object_set_new(object, "match", json_boolean(verdict->first_difference == TIME_NEVER));
    json_object_set_new(object, "worst_skew_ns", json_time(verdict->worst_skew));
    json_object_set_new(object, "worst_skew_at_ns",
                        json_time(verdict->worst_skew ? verdict->worst_skew_time : TIME_NEVER));
    json_object_set_new(object, "first_difference", difference_json(verdict));
    return object;
}

static json_t *comparison_json(const Comparison *comparison)
{
    json_t *object = json_object(), *signals = json_array();
    VEC_EACH (verdict, comparison->verdicts)
        json_array_append_new(signals, verdict_json(verdict));
    json_object_set_new(object, "match", json_boolean(!comparison->first));
    json_object_set_new(object, "from_ns", json_time(comparison->from));
    json_object_set_new(object, "to_ns", json_time(comparison->to));
    json_object_set_new(object, "shift_ns", json_time(comparison->pair->shifts[1]));
    json_object_set_new(object, "first_difference", difference_json(comparison->first));
    json_object_set_new(object, "signals", signals);
    json_object_set_new(object, "only_in_a", json_texts(comparison->pair->matching.unpaired[0]));
    json_object_set_new(object, "only_in_b", json_texts(comparison->pair->matching.unpaired[1]));
    return object;
}

static void add_verdict(Arena *arena, Columns *columns, const SignalVerdict *verdict)
{
    const char *skew = "0", *difference = "";
    if (verdict->worst_skew)
        skew = arena_printf(arena, "%s%s at %s", verdict->worst_skew > 0 ? "+" : "",
                            format_time(arena, verdict->worst_skew),
                            format_time(arena, verdict->worst_skew_time));
    if (verdict->first_difference != TIME_NEVER)
        difference = arena_join(arena, format_time(arena, verdict->first_difference), ": ",
                                difference_text(arena, verdict));
    const char *twin = arena_printf(arena, "%s%s", is_inverted(verdict) ? "!" : "",
                                    verdict->pair.signals[1]->name);
    columns_add(arena, columns, verdict->pair.signals[0]->name, twin, skew, difference, NULL);
}

static void print_unpaired(Arena *arena, const char *trace, Strings names)
{
    if (!names.count)
        return;
    printf("not compared, only in %s:", trace);
    for (uint32_t i = 0; i < MIN(names.count, MOST_UNPAIRED_SHOWN); i++)
        printf("%s %s", i ? "," : "", printable(arena, names.at[i]));
    if (names.count > MOST_UNPAIRED_SHOWN)
        printf(" and %" PRIu32 " more", names.count - MOST_UNPAIRED_SHOWN);
    putchar('\n');
}

static void print_comparison(Arena *arena, const Comparison *comparison)
{
    Columns columns = {0};
    columns_add(arena, &columns, "A", "B", "worst skew", "first difference", NULL);
    VEC_EACH (verdict, comparison->verdicts)
        add_verdict(arena, &columns, verdict);
    columns_print(arena, &columns, "");
    putchar('\n');
    print_unpaired(arena, "A", comparison->pair->matching.unpaired[0]);
    print_unpaired(arena, "B", comparison->pair->matching.unpaired[1]);
    comparison_print_summary(arena, comparison);
}

static Status diff(Call *call)
{
    const Comparison *comparison = comparison_run(call, call->operands.at);
    messages_print(call);
    if (option_given(call, &json_option))
        json_print(comparison_json(comparison));
    else
        print_comparison(call->arena, comparison);
    return comparison->first ? STATUS_FAILED : STATUS_HELD;
}

const Command diff_command = {
    .name = "diff",
    .operands = "A.vcd B.vcd",
    .fewest_operands = 2,
    .most_operands = 2,
    .summary = "compare two traces",
    .description = "Compares two VCD or FST traces by their signals' names, whatever their time "
                   "scales, scopes and splitting of buses. Reports the first difference and each "
                   "signal's worst skew, in A's time.",
    .options = (const Option *const[]){COMPARISON_OPTIONS, WINDOW_OPTIONS, &json_option, NULL},
    .perform = diff,
};

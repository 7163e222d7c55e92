#include "cli/axis.h"
#include "cli/csv.h"
#include "cli/files.h"
#include "cli/pool.h"
#include "cli/results.h"
#include "cli/shard.h"
#include "cli/sweep_report.h"

#include <string.h>

enum { MOST_CASES = 50000, MOST_POINTS = 100000000, MOST_FAILURES_KEPT = 5 };

static const Option vary_option = {
    .name = "vary",
    .value = "NAME=VALUES",
    .help = "try each value of anything that --set takes; may be repeated",
};
static const Option limit_option = {
    .name = "limit",
    .value = "NAME=VALUES",
    .help = "search these values, by halving, for where passing turns to failing",
};
static const Option corners_option = {
    .name = "corner",
    .value = "VALUES",
    .help = "try each of these corners, among min, typ, max and mixed (default: typ)",
};
static const Option seeds_option = {
    .name = "seed",
    .value = "VALUES",
    .help = "try each of these seeds (default: 1)",
};
static const Option power_ups_option = {
    .name = "power-up",
    .value = "VALUES",
    .help = "try each of these ways to start, among zero, random and unknown (default: zero)",
};
static const Option measure_option = {
    .name = "measure",
    .value = "TEXT",
    .help = "add what the expectation with TEXT in its name measured; may be repeated",
};
static const Option map_output_option = {
    .name = "output",
    .letter = 'o',
    .value = "FILE",
    .help = "draw a map of the passes and failures as SVG",
};

// The stretch of the last axis in which one point's limit lies.
typedef struct {
    uint64_t low, high; // cases
    bool low_passes, is_settled;
} Bracket;

typedef struct {
    Call *call;
    Library *library;
    VEC(Axis) axes; // that of --limit comes last
    bool searches;
    VEC(GivenOption) common; // the options that every case has
    VEC(uint64_t) round;     // the cases that are being run
    json_t *cases;
    NameMap *errors; // that have been printed
} Sweep;

static void add_axis(Sweep *sweep, const Option *option, const Option *given, const char *text)
{
    if (!text)
        return;
    Axis axis = axis_read(sweep->call, option, given, text);
    VEC_EACH (other, sweep->axes) {
        if (name_equal(other->name, axis.name))
            fail(sweep->call->diags, NOWHERE, "%s is varied twice", axis.name);
    }
    VEC_PUSH(sweep->call->arena, sweep->axes, axis);
}

// An option that is given again adds to its values.
static void add_listed_axis(Sweep *sweep, const Option *option, const Option *given)
{
    Strings lists = option_list(sweep->call, given);
    const char *all = NULL;
    VEC_EACH (list, lists)
        all = arena_join(sweep->call->arena, all, ",", *list);
    add_axis(sweep, option, given, all);
}

static void read_options(Sweep *sweep)
{
    Call *call = sweep->call;
    Strings varied = option_list(call, &vary_option), limits = option_list(call, &limit_option);
    VEC_EACH (text, varied)
        add_axis(sweep, &set_option, &vary_option, *text);
    add_listed_axis(sweep, &corner_option, &corners_option);
    add_listed_axis(sweep, &power_up_option, &power_ups_option);
    add_listed_axis(sweep, &seed_option, &seeds_option);
    add_axis(sweep, &set_option, &limit_option, option_text(call, &limit_option));
    sweep->searches = limits.count > 0;
    if (!sweep->axes.count)
        fail_usage(call, "sweep needs --vary, --limit, --corner, --seed or --power-up");
    if (limits.count > 1 || (limits.count && VEC_LAST(sweep->axes).values.count < 2))
        fail_usage(call, "--limit searches one setting, and needs at least two values");

    VEC_EACH (given, call->given) {
        if (option_is_among(given->option, run_command.options) && given->option != &json_option)
            VEC_PUSH(call->arena, sweep->common, *given);
    }
}

static uint32_t value_index(const Sweep *sweep, uint64_t index, uint32_t axis)
{
    for (uint32_t i = sweep->axes.count - 1; i > axis; i--)
        index /= sweep->axes.at[i].values.count;
    return (uint32_t)(index % sweep->axes.at[axis].values.count);
}

// A case is a `ttlsim run`, so that the command which repeats it cannot differ from it.
static Call call_of_case(const Sweep *sweep, uint64_t index)
{
    Arena *arena = sweep->call->arena;
    Call call = {arena, sweep->call->diags, sweep->call->command,
                 .operands = sweep->call->operands};
    VEC_EACH (given, sweep->common)
        VEC_PUSH(arena, call.given, *given);
    for (uint32_t i = 0; i < sweep->axes.count; i++)
        VEC_PUSH(arena, call.given,
                 axis_option(arena, &sweep->axes.at[i], value_index(sweep, index, i)));
    return call;
}

static BenchRequest request_of(const Call *call)
{
    BenchRequest request = simulation_request(call);
    simulation_take_files(call, &request, call->operands.count);
    return request;
}

static const char *shell_word(Arena *arena, const char *text)
{
    for (const char *at = text; *at; at++) {
        if (!g_ascii_isalnum(*at) && !strchr("_-+=.,/:%@", *at))
            return arena_adopt(arena, g_shell_quote(text));
    }
    return text;
}

static const char *command_of(const Call *call)
{
    Arena *arena = call->arena;
    const char *line = "ttlsim run";
    VEC_EACH (path, call->operands)
        line = arena_printf(arena, "%s %s%s", line, **path == '-' ? "./" : "",
                            shell_word(arena, *path));
    VEC_EACH (given, call->given) {
        line = arena_printf(arena, "%s --%s", line, given->option->name);
        if (*given->value)
            line = arena_join(arena, line, *given->value == '-' ? "=" : " ",
                              shell_word(arena, given->value));
    }
    return line;
}

static json_t *find_measurement(const Call *call, const json_t *expectations, const char *text)
{
    json_t *found = NULL;
    JSON_EACH (expectation, expectations) {
        const char *name = expectation_name(expectation);
        if (name_equal(name, text))
            return expectation;
        g_autofree char *lower_name = g_ascii_strdown(name, -1), *lower = g_ascii_strdown(text, -1);
        if (!found && strstr(lower_name, lower))
            found = expectation;
    }
    if (!found)
        fail(call->diags, NOWHERE, "--measure: no expectation has '%s' in its name", text);
    return found;
}

static json_t *run_case(void *context, uint32_t job)
{
    Sweep *sweep = context;
    Call call = call_of_case(sweep, sweep->round.at[job]);
    BenchRequest request = request_of(&call);
    Bench *bench = bench_load(call.diags, sweep->library, &request);
    simulation_refuse_skip(&call, bench->design);
    bench_run(bench);
    json_t *run = json_adopt(call.arena, results_json(&call, &request, bench));

    const json_t *expectations = json_object_get(run, "expectations");
    json_t *failures = json_adopt(call.arena, json_array());
    json_t *measurements = json_adopt(call.arena, json_array());
    JSON_EACH (expectation, expectations) {
        if (expectation_verdict(expectation) == VERDICT_FAIL &&
            json_array_size(failures) < MOST_FAILURES_KEPT)
            json_array_append(failures, expectation);
    }
    Strings measures = option_list(sweep->call, &measure_option);
    VEC_EACH (text, measures)
        json_array_append(measurements, find_measurement(&call, expectations, *text));
    return json_pack("{sOsIsOsO}", "result", json_object_get(run, "result"), "warning_count",
                     (json_int_t)json_array_size(json_object_get(run, "warnings")), "failures",
                     failures, "measurements", measurements);
}

static void collect(void *context, const JobResult *result)
{
    Sweep *sweep = context;
    uint64_t index = sweep->round.at[result->index];
    Call call = call_of_case(sweep, index);
    json_t *values = json_object();
    for (uint32_t i = 0; i < sweep->axes.count; i++) {
        const Axis *axis = &sweep->axes.at[i];
        json_object_set_new(values, axis->name,
                            json_text(axis->values.at[value_index(sweep, index, i)]));
    }
    json_t *item = json_pack("{sIsosssis[]s[]so}", "index", (json_int_t)index, "values", values,
                             "result", "error", "warning_count", 0, "failures", "measurements",
                             "command", json_text(command_of(&call)));
    json_array_append_new(sweep->cases, item);
    if (result->value) {
        json_object_update(item, result->value);
        return;
    }
    json_object_set_new(item, "error", json_text(result->messages));
    if (!name_map_get(sweep->errors, result->messages)) {
        name_map_put(sweep->errors, arena_strdup(call.arena, result->messages), item);
        fputs(result->messages, stderr);
    }
}

// Returns where the round's results begin among the cases.
static size_t run_round(Sweep *sweep)
{
    size_t first = json_array_size(sweep->cases);
    pool_run(sweep->call,
             &(Jobs){sweep->round.count, "cases", run_case, collect, .context = sweep});
    sweep->round.count = 0;
    return first;
}

static void add_to_round(Sweep *sweep, uint64_t index)
{
    VEC_PUSH(sweep->call->arena, sweep->round, index);
}

static void narrow(Bracket *bracket, const json_t *middle)
{
    if (case_is(middle, "pass") == bracket->low_passes)
        bracket->low = case_index(middle);
    else
        bracket->high = case_index(middle);
    bracket->is_settled = case_is(middle, "error") || bracket->high - bracket->low == 1;
}

// The round holds both ends of each point's values. All points then halve theirs in step.
static void search(Sweep *sweep)
{
    VEC(Bracket) brackets = {0};
    for (size_t i = run_round(sweep); i < json_array_size(sweep->cases); i += 2) {
        const json_t *low = json_array_get(sweep->cases, i);
        const json_t *high = json_array_get(sweep->cases, i + 1);
        Bracket bracket = {case_index(low), case_index(high), case_is(low, "pass"), false};
        if (case_is(bracket.low_passes ? high : low, "fail") &&
            case_is(bracket.low_passes ? low : high, "pass") && bracket.high - bracket.low > 1)
            VEC_PUSH(sweep->call->arena, brackets, bracket);
    }
    for (;;) {
        VEC_EACH (bracket, brackets) {
            if (!bracket->is_settled)
                add_to_round(sweep, (bracket->low + bracket->high) / 2);
        }
        if (!sweep->round.count)
            return;
        size_t next = run_round(sweep);
        VEC_EACH (bracket, brackets) {
            if (!bracket->is_settled)
                narrow(bracket, json_array_get(sweep->cases, next++));
        }
    }
}

// A point is a case, or in a search all the cases that differ only in the last axis.
static void plan_first_round(Sweep *sweep, Shard shard)
{
    uint64_t stride = sweep->searches ? VEC_LAST(sweep->axes).values.count : 1, points = 1;
    for (uint32_t i = 0; i < sweep->axes.count - sweep->searches; i++) {
        points *= sweep->axes.at[i].values.count;
        if (points > MOST_POINTS)
            fail(sweep->call->diags, NOWHERE, "the sweep has more than the limit of %d cases",
                 MOST_POINTS);
    }
    uint64_t cases_each = sweep->searches ? 2 + g_bit_storage(stride) : 1;
    if ((points + shard.count - 1) / shard.count * cases_each > MOST_CASES)
        fail_hint(sweep->call->diags, NOWHERE, "take larger steps, or split it with --shard",
                  "the sweep has more than the limit of %d cases in one process", MOST_CASES);
    for (uint64_t point = shard.number - 1; point < points; point += shard.count) {
        add_to_round(sweep, point * stride);
        if (sweep->searches)
            add_to_round(sweep, point * stride + stride - 1);
    }
}

// Loading one case here refuses bad input once, and spares every job the parsing.
static json_t *describe(Sweep *sweep, Shard shard)
{
    Call *call = sweep->call, first = call_of_case(sweep, 0);
    BenchRequest request = request_of(&first);
    uint32_t diag_count = call->diags->list.count;
    const Bench *bench = bench_load(call->diags, sweep->library, &request);
    simulation_refuse_skip(call, bench->design);
    call->diags->list.count = diag_count;

    json_t *axes = json_array();
    VEC_EACH (axis, sweep->axes)
        json_array_append_new(axes, json_pack("{soso}", "name", json_text(axis->name), "values",
                                              json_texts(axis->values)));
    return json_pack(
        "{so so so ss so so so so s[]}", "stimulus", json_text(request.stimulus), "title",
        json_text(bench->title), "strict", json_boolean(option_given(call, &strict_option)),
        "fingerprint", sources_fingerprint(call->diags), "axes", axes, "limit",
        json_text(sweep->searches ? VEC_LAST(sweep->axes).name : NULL), "measures",
        json_texts(option_list(call, &measure_option)), "shard", shard_json(shard), "cases");
}

static Output *open_map(const Call *call)
{
    const char *path = option_text(call, &map_output_option);
    if (path && !path_suits(path, ".svg"))
        fail_usage(call, "-o draws an SVG map; for other results use --csv or --json");
    return path ? output_open(call->diags, path) : NULL;
}

static json_t *simulate(Call *call, Output **map)
{
    if (call->operands.count > 2)
        fail_usage(call, "sweep has no use for '%s'", call->operands.at[2]);
    Sweep sweep = {call, library_from_options(call), .errors = name_map_new(call->arena)};
    read_options(&sweep);
    Shard shard = shard_from_options(call);
    plan_first_round(&sweep, shard);
    json_t *results = json_adopt(call->arena, describe(&sweep, shard));
    sweep.cases = json_object_get(results, "cases");
    *map = open_map(call);
    if (sweep.searches)
        search(&sweep);
    else
        run_round(&sweep);
    return results;
}

static json_t *merge(const Call *call, Output **map)
{
    merge_refuse_options(call,
                         (const Option *[]){&json_option, &csv_option, &map_output_option, NULL});
    json_t *results = sweep_merge(call);
    *map = open_map(call);
    return results;
}

static Status status_of(const json_t *results)
{
    if (json_get_integer(results, "errors"))
        return STATUS_BAD_INPUT;
    if (!json_get_text(results, "limit"))
        return json_get_integer(results, "failed") ? STATUS_FAILED : STATUS_HELD;
    JSON_EACH (limit, json_object_get(results, "limits")) {
        if (!json_get_text(limit, "passes") || !json_get_text(limit, "fails"))
            return STATUS_FAILED;
    }
    return STATUS_HELD;
}

static Status sweep(Call *call)
{
    if (option_given(call, &json_option) && option_given(call, &csv_option))
        fail_usage(call, "choose one of --json and --csv");
    Output *map = NULL;
    json_t *results = option_given(call, &merge_option) ? merge(call, &map) : simulate(call, &map);
    sweep_sum_up(results);
    if (option_given(call, &json_option))
        json_print(json_incref(results));
    else if (option_given(call, &csv_option))
        sweep_print_csv(call->arena, results);
    else
        sweep_print_table(call->arena, results);
    if (map)
        sweep_draw(map, results);
    return status_of(results);
}

const Command sweep_command = {
    .name = "sweep",
    .operands = "[NETLIST] STIMULUS | --merge FILE...",
    .fewest_operands = 1,
    .most_operands = UINT32_MAX,
    .summary = "run a stimulus over settings, corners and seeds, or find a limit",
    .description =
        "Runs every combination of the values on all cores, and gives the command that repeats a "
        "case that fails. VALUES are a list such as min,max, a range such as 1..100, or one with "
        "a step, such as 2MHz..4MHz:50kHz. The exit status is 1 if a case fails, or with --limit "
        "if no limit lies among the values.",
    .options =
        (const Option *const[]){&vary_option, &limit_option, &corners_option, &seeds_option,
                                &power_ups_option, &set_option, &fault_option, &library_option,
                                &strict_option, &measure_option, &map_output_option, &csv_option,
                                &json_option, &jobs_option, &shard_option, &merge_option, NULL},
    .perform = sweep,
};

#include "cli/columns.h"
#include "cli/json.h"
#include "cli/messages.h"
#include "cli/simulation.h"
#include "design/primitive.h"
#include "sim/causes.h"
#include "sim/reports.h"
#include "util/interrupt.h"

static const Option at_option = {
    .name = "at",
    .value = "TIME",
    .help = "explain the last change up to this time (default: the end of the run)",
};

static const char *signal_net_name(const Sim *sim, const Signal *signal)
{
    const Net *net = signal ? signal_info(sim, signal)->net : NULL;
    return net ? net_path(sim->arena, net) : NULL;
}

static json_t *link_json(const Sim *sim, const Cause *cause)
{
    const SignalInfo *info = signal_info(sim, cause->driver);
    int from = cause->input ? output_input_pin(sim, cause->driver, cause->input) : NO_PIN;
    json_t *object =
        json_pack("{soso}", "time_ns", json_time(cause->time), "level", json_level(cause->level));
    json_add_pin(object, sim->diags, info->chip, info->pin);
    json_object_set_new(object, "net", json_text(signal_net_name(sim, cause->driver)));
    json_add_location(object, diag_locate(sim->diags, driver_place(sim, cause->driver)));
    json_object_set_new(object, "part", json_text(info->chip ? info->chip->code : NULL));
    json_object_set_new(
        object, "from_pin",
        json_text(from == NO_PIN ? NULL : chip_pin_label(sim->arena, info->chip, from)));
    json_object_set_new(object, "from_net", json_text(signal_net_name(sim, cause->input)));
    bool has_delay = cause->input && cause->time != TIME_NEVER;
    Time since = cause->before && !info->chip && cause->before->time != TIME_NEVER
                     ? cause->before->time
                     : cause->began;
    json_object_set_new(object, "delay_ns",
                        json_time(has_delay ? cause->time - since : TIME_NEVER));
    return object;
}

static const char *describe_unknown_origin(const Sim *sim, const Cause *cause)
{
    Arena *arena = sim->arena;
    const SignalInfo *info = signal_info(sim, cause->driver);
    const char *who = driver_describe(sim, cause->driver);
    if (cause->rival)
        return arena_printf(arena, "the X began as a bus fight: %s drives %c while %s drives %d",
                            who, level_char(cause->level), driver_describe(sim, cause->rival),
                            cause->level == LEVEL_0);
    if (info->drive)
        return "the X began in the stimulus";
    if (!info->chip)
        return "the X began as a voltage between the logic levels";
    int pin = cause->input && cause->input->value != LEVEL_X
                  ? output_input_pin(sim, cause->driver, cause->input)
                  : NO_PIN;
    bool floats = cause->before ? cause->before->level == LEVEL_Z
                                : cause->input && cause->input->value == LEVEL_Z;
    if (pin != NO_PIN && floats && info->chip->family->is_cmos)
        return arena_printf(arena, "the X began at input %s, which floats",
                            chip_pin_describe(arena, info->chip, pin));
    if (chip_primitive(info->chip, PRIMITIVE_SRAM) || chip_primitive(info->chip, PRIMITIVE_DRAM))
        return arena_printf(
            arena, "the X began at %s: the access time has not passed, or the cell holds X", who);
    if (cause->time == TIME_NEVER)
        return arena_printf(arena, "the X began at %s, which is unknown at power-up", who);
    return arena_printf(arena, "the X began at %s", who);
}

static const char *describe_origin(const Sim *sim, const Cause *last, bool is_unknown)
{
    if (last->is_cut)
        return "the chain goes on, round a loop";
    if (is_unknown)
        return describe_unknown_origin(sim, last);
    if (signal_info(sim, last->driver)->drive)
        return "it began in the stimulus";
    return arena_printf(sim->arena,
                        last->input ? "it began at %s, from the state at power-up"
                                    : "it began at %s, by itself",
                        signal_info(sim, last->driver)->chip ? driver_describe(sim, last->driver)
                                                             : signal_net_name(sim, last->driver));
}

static bool goes_on(const Cause *cause, bool is_unknown)
{
    return cause->before && (!is_unknown || (!cause->rival && (cause->before->level == LEVEL_X ||
                                                               cause->before->rival)));
}

static json_t *explanation_json(const Sim *sim, const Causes *causes, const char *name,
                                const Signal *signal)
{
    json_t *chain = json_array();
    bool is_unknown = signal->value == LEVEL_X;
    const Cause *cause = causes_latest(causes, signal);
    const char *origin = "it has not changed since power-up";
    for (uint32_t length = 1; cause; length++) {
        json_array_append_new(chain, link_json(sim, cause));
        bool is_last = !goes_on(cause, is_unknown),
             is_long = !is_unknown && length == KEPT_CHAIN_LENGTH;
        if (is_last || is_long)
            origin = is_last ? describe_origin(sim, cause, is_unknown)
                             : "the chain goes on further back";
        cause = is_last || is_long ? NULL : cause->before;
    }
    return json_pack("{sososososo}", "net", json_text(name), "time_ns", json_time(sim_now(sim)),
                     "level", json_level((Level)signal->value), "chain", chain, "origin",
                     json_text(origin));
}

static const char *describe_driver(Arena *arena, const json_t *link)
{
    if (json_get_text(link, "chip"))
        return arena_join(arena, json_get_text(link, "chip"), " ", json_get_text(link, "part"));
    return json_get_text(link, "from_net") ? "passive parts" : "stimulus";
}

static void add_row(Arena *arena, Columns *columns, const json_t *link)
{
    const char *net = json_get_text(link, "net"), *time = "power-up", *pins = "", *delay = "";
    if (json_is_number(json_object_get(link, "time_ns")))
        time = json_get_time(arena, link, "time_ns");
    if (json_get_text(link, "chip"))
        pins =
            arena_join(arena, json_get_text(link, "from_pin"), " -> ", json_get_text(link, "pin"));
    if (json_is_number(json_object_get(link, "delay_ns")))
        delay = json_get_time(arena, link, "delay_ns");
    Location line = json_get_location(link);
    line.column = 0;
    columns_add(arena, columns, time, net ? net : "-", json_get_text(link, "level"),
                describe_driver(arena, link), pins, delay, location_text(arena, line), NULL);
}

static void print_explanation(Arena *arena, const json_t *explanation)
{
    const json_t *chain = json_object_get(explanation, "chain");
    printf("%s is %s at %s\n", printable(arena, json_get_text(explanation, "net")),
           json_get_text(explanation, "level"), json_get_time(arena, explanation, "time_ns"));
    Columns columns = {0};
    columns_add(arena, &columns, "time", "net", "to", "chip", "pins", "delay", "line", NULL);
    JSON_EACH (link, chain)
        add_row(arena, &columns, link);
    if (json_array_size(chain))
        columns_print(arena, &columns, "  ");
    puts(printable(arena, json_get_text(explanation, "origin")));
}

typedef struct {
    Bench *bench;
    Time until;
} Stretch;

static void run_until(void *context)
{
    const Stretch *stretch = context;
    bench_begin(stretch->bench);
    bench_advance(stretch->bench, stretch->until);
}

static Status why(Call *call)
{
    BenchRequest request = simulation_request(call);
    simulation_take_files(call, &request, call->operands.count - 1);
    const char *name = VEC_LAST(call->operands);
    Time at = option_time(call, &at_option, TIME_NEVER);
    Bench *bench = simulation_read(call, request);
    Net *net = bench_require_net(bench, "NET", name);
    bench_build(bench);

    const Causes *causes = causes_follow(bench->sim);
    simulation_perform(call, bench, run_until, &(Stretch){bench, at});
    if (interrupt_pending())
        diag_unwind(call->diags);
    if (at != TIME_NEVER && sim_now(bench->sim) < at)
        fail(call->diags, NOWHERE, "the run ends at %s, before %s",
             format_time(call->arena, sim_now(bench->sim)), format_time(call->arena, at));
    json_t *explanation = explanation_json(bench->sim, causes, name, sim_signal(bench->sim, net));
    if (option_given(call, &json_option))
        json_print(explanation);
    else
        print_explanation(call->arena, json_adopt(call->arena, explanation));
    return STATUS_HELD;
}

const Command why_command = {
    .name = "why",
    .operands = "[NETLIST] STIMULUS NET",
    .fewest_operands = 2,
    .most_operands = 3,
    .summary = "trace a net's last change back to its cause",
    .description =
        "Prints the chain of edges behind the net's last change, latest first, with each chip, its "
        "pins, its delay and its line in the netlist. An X is traced back to where it began.",
    .options = (const Option *const[]){&at_option, SIMULATION_OPTIONS, &json_option, NULL},
    .perform = why,
};

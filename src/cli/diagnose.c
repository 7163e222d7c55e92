#include "cli/comparison.h"
#include "cli/diagnosis.h"
#include "cli/messages.h"
#include "cli/pool.h"

// A real board's delays lie anywhere within its data sheets', so edges need room, and its runt
// pulses are not the model's.
#define USUAL_TOLERANCE (200 * TIME_NS)
#define USUAL_MIN_PULSE (100 * TIME_NS)

static const Option observed_option = {
    .name = "observed",
    .value = "FILE",
    .help = "a trace, a console's text, or readings such as 'U57.6 stays high', one of which may "
            "stand in place of FILE; may be repeated",
};
static const Option leeway_option = {
    .name = "tolerance",
    .value = "TIME",
    .help = "how far an edge of a trace may be from the simulated one (default: 200ns)",
};
static const Option runt_option = {
    .name = "min-pulse",
    .value = "TIME",
    .help = "pay no heed to a trace's shorter pulses (default: 100ns)",
};

static void read_observation(const Call *call, Circuit *circuit, Observation *observation)
{
    observation->leeway = (Leeway){
        .tolerance = option_time(call, &leeway_option, USUAL_TOLERANCE),
        .min_pulse = option_time(call, &runt_option, USUAL_MIN_PULSE),
        .from = option_time(call, &from_option, 0),
        .to = option_time(call, &to_option, TIME_NEVER),
        .align = option_text(call, &align_option),
        .shift = option_offset(call, &shift_option),
    };
    if (observation->leeway.from >= observation->leeway.to)
        fail_usage(call, "--to must come after --from");
    Strings maps = option_list(call, &map_option);
    VEC_EACH (map, maps)
        signal_map_add(call->diags, &observation->leeway.map, *map);
    observation_read(circuit, observation, option_list(call, &observed_option));
}

static Status diagnose(Call *call)
{
    if (!option_given(call, &observed_option))
        fail_usage(call, "say what was seen, with --observed");
    Diagnosis diagnosis = {call, .request = simulation_request(call)};
    simulation_take_files(call, &diagnosis.request, call->operands.count);
    Bench *bench = simulation_read(call, diagnosis.request);
    read_observation(call, bench->design->circuit, &diagnosis.observation);
    messages_print(call);
    // Nobody knows what the real board's RAM held, so an unwritten cell fits any trace.
    diagnosis.request.options.has_unknown_ram =
        diagnosis.observation.wires.count > 0 && !diagnosis.observation.text;
    diagnosis.request.options.skips_checks = true;

    diagnosis_search(&diagnosis);
    json_t *results = diagnosis_json(&diagnosis, next_probe_json(&diagnosis));
    if (option_given(call, &json_option))
        json_print(results);
    else
        diagnosis_print(call->arena, json_adopt(call->arena, results));
    return diagnosis.ranking.fits || diagnosis.good_board_fits ? STATUS_HELD : STATUS_FAILED;
}

const Command diagnose_command = {
    .name = "diagnose",
    .operands = "[NETLIST] STIMULUS",
    .fewest_operands = 1,
    .most_operands = 2,
    .summary = "rank the chips whose fault explains what was seen",
    .description = "Simulates each single fault under the stimulus, keeps those that show what the "
                   "real board did, and names the pin to probe next. For --map, --align and "
                   "--shift, A is the simulation and B the trace.",
    .options = (const Option *const[]){&observed_option, &suspect_option, &kind_option, &map_option,
                                       &align_option, &shift_option, &leeway_option, &runt_option,
                                       &from_option, &to_option, SIMULATION_OPTIONS, &json_option,
                                       &jobs_option, NULL},
    .perform = diagnose,
};

#include "cli/files.h"
#include "cli/messages.h"
#include "cli/results.h"
#include "cli/timing.h"

#include <string.h>

static const Option output_option = {
    .name = "output",
    .letter = 'o',
    .value = "FILE",
    .help = "write the trace as VCD, or as FST if FILE ends in .fst",
};

static const char *trace_path(const Call *call)
{
    const char *path = option_text(call, &output_option);
    if (!path && (option_given(call, &probe_option) || option_given(call, &probe_all_option)))
        fail_usage(call, "a probe goes in the trace, so name a file for that with -o");
    if (path && strcmp(path, "-") == 0)
        fail_usage(call, "standard output carries the results, so the trace needs a file");
    if (path && (path_ends_in(path, ".svg") || path_ends_in(path, ".gtkw")))
        fail_usage(call, "run writes a trace; %s is for 'ttlsim %s'", path,
                   path_ends_in(path, ".svg") ? "plot" : "view");
    return path;
}

static Status run(Call *call)
{
    BenchRequest request = simulation_request(call);
    simulation_take_files(call, &request, call->operands.count);
    request.trace_path = trace_path(call);
    request.options.measures_slack = option_given(call, &slack_option);
    Bench *bench = simulation_read(call, request);
    bench_build(bench);
    GlitchWatch *glitches =
        option_given(call, &glitches_option) ? glitches_watch(bench->sim) : NULL;
    simulation_run(call, bench);

    json_t *results = json_adopt(call->arena, results_json(call, &request, bench));
    if (request.options.measures_slack)
        json_object_set_new(results, "slack", margins_json(bench->sim));
    if (glitches)
        json_object_set_new(results, "glitches", glitches_json(bench->sim, glitches));
    if (option_given(call, &json_option)) {
        json_print(json_incref(results));
    } else if (bench->was_interrupted) {
        printf("stopped at %s\n", format_time(call->arena, bench->end));
    } else {
        if (bench->title)
            printf("%s\n", printable(call->arena, bench->title));
        results_print_console(call->arena, results);
        results_print_expectations(call->arena, results, "", false);
        results_print_totals(call->arena, results);
        if (request.options.measures_slack)
            margins_print(call->arena, json_object_get(results, "slack"));
        if (glitches)
            glitches_print(call->arena, json_object_get(results, "glitches"));
    }
    return simulation_status(call, bench);
}

const Command run_command = {
    .name = "run",
    .operands = "[NETLIST] STIMULUS",
    .fewest_operands = 1,
    .most_operands = 2,
    .summary = "simulate, judge the expectations and write a trace",
    .description = "Simulates the stimulus and prints what each expectation measured. A NETLIST "
                   "takes the place of the one that the stimulus names. No trace is written "
                   "without -o.",
    .options =
        (const Option *const[]){&output_option, SIMULATION_OPTIONS, PROBE_OPTIONS, &strict_option,
                                &slack_option, &glitches_option, &json_option, NULL},
    .perform = run,
};

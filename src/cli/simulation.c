#include "cli/simulation.h"

#include "cli/files.h"
#include "cli/messages.h"
#include "cli/progress.h"
#include "sim/processor.h"
#include "util/interrupt.h"

enum { DEFAULT_SEED = 1 };

const char *const power_up_names[] = {"zero", "random", "unknown", NULL};

const Option corner_option = {
    .name = "corner",
    .choices = corner_names,
    .help = "which of the data sheets' delays to use; mixed gives each chip its own (default: typ)",
};
const Option seed_option = {
    .name = "seed",
    .value = "N",
    .help = "the seed of all that is random (default: 1)",
};
const Option power_up_option = {
    .name = "power-up",
    .choices = power_up_names,
    .help = "how flip-flops and counters start (default: zero)",
};
const Option set_option = {
    .name = "set",
    .value = "NAME=VALUE",
    .help = "change a setting, switch, jumper or chip; may be repeated",
};
const Option fault_option = {
    .name = "fault",
    .value = "FAULT",
    .help = "break the board, as in U57.6=0, U57.6=open or U57=dead; may be repeated",
};
const Option probe_option = {
    .name = "probe",
    .value = "NET",
    .help = "add a net or bus to the trace; may be repeated",
};
const Option probe_all_option = {.name = "probe-all", .help = "put every net in the trace"};
const Option strict_option = {.name = "strict", .help = "fail on any warning that is not waived"};

static bool heed_interrupt(void *context, Time now, Time end)
{
    (void)context, (void)now, (void)end;
    return !interrupt_pending();
}

BenchRequest simulation_request(const Call *call)
{
    return (BenchRequest){
        .settings = option_list(call, &set_option),
        .faults = option_list(call, &fault_option),
        .probes = option_list(call, &probe_option),
        .probes_all = option_given(call, &probe_all_option),
        .options.corner = (Corner)option_choice(call, &corner_option, CORNER_TYP),
        .options.power_up = (PowerUp)option_choice(call, &power_up_option, POWER_UP_ZERO),
        .options.seed = option_integer(call, &seed_option, 0, INT64_MAX, DEFAULT_SEED),
        .progress = heed_interrupt,
    };
}

void simulation_take_files(const Call *call, BenchRequest *request, uint32_t count)
{
    request->netlist = count > 1 ? call->operands.at[0] : NULL;
    request->stimulus = call->operands.at[count - 1];
    if (request->netlist && path_ends_in(request->netlist, ".stim"))
        fail_usage(call, "%s is a stimulus, where a netlist is wanted%s", request->netlist,
                   path_ends_in(request->stimulus, ".stim") ? "; 'ttlsim test' runs several" : "");
    if (path_ends_in(request->stimulus, ".net"))
        fail_usage(call, "%s is a netlist, and needs a stimulus after it", request->stimulus);
}

static bool show_progress(void *progress, Time now, Time end)
{
    if (progress_is_due(progress) && end > 0 && end != TIME_NEVER)
        progress_show(progress, "simulated %.3f of %.3f ms", (double)now / TIME_MS,
                      (double)end / TIME_MS);
    else if (progress_is_due(progress))
        progress_show(progress, "simulated %.3f ms", (double)now / TIME_MS);
    return !interrupt_pending();
}

static void run_bench(void *bench)
{
    bench_run(bench);
}

Bench *simulation_read(Call *call, BenchRequest request)
{
    request.progress = show_progress;
    request.context = progress_new(call->arena);
    Bench *bench = bench_read(call->diags, library_from_options(call), &request);
    simulation_refuse_skip(call, bench->design);
    return bench;
}

void simulation_perform(Call *call, Bench *bench, void (*work)(void *), void *context)
{
    bool has_run = diag_try(call->diags, work, context);
    progress_clear(bench_request(bench)->context);
    if (!has_run)
        diag_unwind(call->diags);
    messages_print(call);
}

void simulation_run(Call *call, Bench *bench)
{
    simulation_perform(call, bench, run_bench, bench);
}

void simulation_refuse_skip(const Call *call, const Design *design)
{
    if (!design->missing_file)
        return;
    if (design->missing_file == processor_missing_library(design->circuit))
        fail_hint(call->diags, NOWHERE, "install libz80ex-dev, then configure and build again",
                  "the circuit has a Z80, and this ttlsim was built without libz80ex");
    fail_hint(call->diags, NOWHERE, "name its folder with -L",
              "the stimulus needs %s, which was not found", design->missing_file);
}

Status simulation_status(const Call *call, const Bench *bench)
{
    bool is_warned = option_given(call, &strict_option) && warning_count(call->diags);
    return bench->failure_count || is_warned ? STATUS_FAILED : STATUS_HELD;
}

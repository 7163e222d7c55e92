// What all the commands that simulate share: their options, and running a bench.
#ifndef TTLSIM_CLI_SIMULATION_H
#define TTLSIM_CLI_SIMULATION_H

#include "bench/bench.h"
#include "cli/options.h"

extern const Option corner_option, seed_option, power_up_option, set_option, fault_option;
extern const Option probe_option, probe_all_option, strict_option;
extern const char *const power_up_names[];

// For a command's table.
#define SIMULATION_OPTIONS \
    &corner_option, &seed_option, &power_up_option, &set_option, &fault_option, &library_option
#define PROBE_OPTIONS &probe_option, &probe_all_option

// All but the files. Its `progress` only heeds Ctrl-C, which suits a job of the pool.
BenchRequest simulation_request(const Call *call);
// Takes `[NETLIST] STIMULUS` from the first `count` operands.
void simulation_take_files(const Call *call, BenchRequest *request, uint32_t count);

// Refuses a stimulus that is skipped. bench_build comes next.
Bench *simulation_read(Call *call, BenchRequest request);
// With progress on a terminal, and the warnings printed afterwards.
void simulation_run(Call *call, Bench *bench);
// The same, with `work` in place of bench_run.
void simulation_perform(Call *call, Bench *bench, void (*work)(void *), void *context);
// For commands that have no use for a skipped stimulus.
void simulation_refuse_skip(const Call *call, const Design *design);
// Heeds --strict.
Status simulation_status(const Call *call, const Bench *bench);

#endif

// What view and plot show: a trace and a figure, made from one stimulus or trace, or from two.
#ifndef TTLSIM_CLI_SCENE_H
#define TTLSIM_CLI_SCENE_H

#include "cli/comparison.h"
#include "cli/simulation.h"

#define SCENE_OPERANDS "[NETLIST] STIMULUS|TRACE [STIMULUS|TRACE]"
#define SCENE_OPTIONS \
    WINDOW_OPTIONS, SIMULATION_OPTIONS, PROBE_OPTIONS, &strict_option, COMPARISON_OPTIONS

typedef struct {
    const char *trace_path;
    Figure figure;
    Status status;
} Scene;

// Prints a summary of each run and comparison. A trace that has to be made goes to `stem`.vcd for
// a stimulus and `stem`.view.vcd for a comparison, or to a temporary file if `stem` is NULL.
Scene scene_prepare(Call *call, const char *stem);
// Where a trace goes that is made only to be shown.
const char *scene_copy_path(const Call *call, const char *stem);

#endif

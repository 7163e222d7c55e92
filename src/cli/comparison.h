// The options of a comparison, which diff, view and plot share, and its report for people.
#ifndef TTLSIM_CLI_COMPARISON_H
#define TTLSIM_CLI_COMPARISON_H

#include "cli/options.h"
#include "wave/compare.h"

extern const Option signal_option, from_option, to_option;
extern const Option tolerance_option, map_option, align_option, shift_option, ignore_xz_option,
    min_pulse_option;

// For a command's table: which part of a trace counts, and how two are compared.
#define WINDOW_OPTIONS &signal_option, &from_option, &to_option
#define COMPARISON_OPTIONS                                                           \
    &tolerance_option, &map_option, &align_option, &shift_option, &ignore_xz_option, \
        &min_pulse_option

Comparison *comparison_run(const Call *call, const char *const paths[2]);
// Whether they match, and if not, where they first differ.
void comparison_print_summary(Arena *arena, const Comparison *comparison);
// "A is 1, B is 0"
const char *difference_text(Arena *arena, const SignalVerdict *verdict);

#endif

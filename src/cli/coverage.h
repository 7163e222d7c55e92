// The results of `faults`: merged from shards, summed up, and printed.
#ifndef TTLSIM_CLI_COVERAGE_H
#define TTLSIM_CLI_COVERAGE_H

#include "cli/command.h"
#include "cli/json.h"

json_t *coverage_merge(const Call *call);
// Sorts `faults`, and adds the totals: in all, by kind and by chip.
void coverage_sum_up(json_t *results);
void coverage_print(Arena *arena, const json_t *results);

#endif

// What came of a run: as JSON, and from that as text, so that the two cannot disagree.
#ifndef TTLSIM_CLI_RESULTS_H
#define TTLSIM_CLI_RESULTS_H

#include "cli/json.h"
#include "cli/simulation.h"

// What `run --json` prints.
json_t *results_json(const Call *call, const BenchRequest *request, const Bench *bench);
// Whether it passed with nothing to judge.
bool results_expect_nothing(const json_t *results);

Verdict expectation_verdict(const json_t *expectation);
// Its label, or else its statement.
const char *expectation_name(const json_t *expectation);

void results_print_console(Arena *arena, const json_t *results);
// A line for each expectation, or for each that failed. Every line begins with `prefix`.
void results_print_expectations(Arena *arena, const json_t *results, const char *prefix,
                                bool failures_only);
// "12 passed, 0 failed, 1 disagrees", from a count for each Verdict.
const char *verdict_totals(Arena *arena, const uint32_t *counts);
void results_print_totals(Arena *arena, const json_t *results);

#endif

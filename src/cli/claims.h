// The labelled expectations of several runs as a Markdown table: the manual against the measured.
#ifndef TTLSIM_CLI_CLAIMS_H
#define TTLSIM_CLI_CLAIMS_H

#include "cli/json.h"

// `runs` is an array of what results_json gives.
void claims_print(Arena *arena, const json_t *runs);

#endif

// What `diagnose` has worked out, and how that is shown.
#ifndef TTLSIM_CLI_DIAGNOSIS_H
#define TTLSIM_CLI_DIAGNOSIS_H

#include "cli/campaign.h"
#include "repair/ranking.h"

typedef struct {
    Call *call;
    BenchRequest request;
    Observation observation;
    Bench *good;
    bool good_board_fits;
    Time parting; // when the traces left the good board's; TIME_NEVER if they did not
    uint32_t tried_count;
    Ranking ranking;
} Diagnosis;

// Simulates the faults, and fills in all from `good` on.
void diagnosis_search(Diagnosis *diagnosis);
// Simulates the suspects again with every pin watched. Null if no pin tells them apart.
json_t *next_probe_json(const Diagnosis *diagnosis);
json_t *diagnosis_json(const Diagnosis *diagnosis, json_t *next_probe);
void diagnosis_print(Arena *arena, const json_t *results);

#endif

// Runs one stimulus under many faults, on all cores, and simulates no more than it must: faults
// that are alike run once, and one that makes no difference until late begins from the good run.
#ifndef TTLSIM_CLI_CAMPAIGN_H
#define TTLSIM_CLI_CAMPAIGN_H

#include "cli/json.h"
#include "cli/simulation.h"
#include "repair/activity.h"
#include "repair/candidates.h"

extern const Option suspect_option, kind_option;

// What is made of each run. `trial` is whatever `prepare` returns; only `conclude` must be set.
typedef struct {
    void *(*prepare)(void *context, Bench *bench); // before the build
    void (*watch)(void *trial, Bench *bench);      // after it
    bool (*is_decided)(void *trial);               // every so often
    // `bench` is NULL if the board could not be simulated.
    json_t *(*conclude)(void *trial, Bench *bench, bool has_ended);
    // In the parent, for each candidate, in no particular order.
    void (*collect)(void *context, uint32_t index, json_t *result);
    void *context;
} Judge;

typedef struct {
    Call *call;
    BenchRequest request;
    Judge judge;
    Time limit;      // a run that lasts longer has hung; 0 for twice the good board's time
    Addresses named; // see activity_watch

    // After campaign_begin.
    Bench *good;
    void *good_trial;
    json_t *good_result;
    Time decided_at;
    Activity *activity;
} Campaign;

// Runs the good board until it is judged, and no further.
void campaign_begin(Campaign *campaign);
// The candidates of --suspect and --kind, but for cells.
Candidates campaign_candidates(const Campaign *campaign);
// A bit for each FaultKind.
uint32_t campaign_kinds(const Call *call);
// Takes on faults that were listed for another campaign's circuit.
Candidates campaign_adopt(const Campaign *campaign, const Candidates *others);
// Passes over those whose `same_as` is UINT32_MAX.
void campaign_run(Campaign *campaign, const Candidates *candidates);

#endif

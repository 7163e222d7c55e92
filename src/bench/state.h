// All that a stimulus says and how far its run has come. Private to src/bench.
#ifndef TTLSIM_BENCH_STATE_H
#define TTLSIM_BENCH_STATE_H

#include "bench/expectation.h"
#include "bench/probe.h"
#include "bench/replay.h"

// The `during` block that is being read.
typedef struct {
    uint32_t first_step;
    Cues closings;
} During;

typedef struct {
    bool has_line;
    Time limit;
    Goal *goal; // NULL unless it says `until`
    Expectation *expectation;
} Ending;

struct BenchState {
    Bench *bench;
    BenchRequest request;
    Diags *diags;
    Arena *arena;
    Circuit *circuit;
    Sim *sim;
    uint32_t first_diag;

    // While the stimulus is read.
    const Scope *scope; // in which names are looked up
    During *during;
    Target *master;
    int call_depth;
    Time last_at;
    Random random;
    NameMap *known_buses, *known_claims;

    VEC(Bus *) buses;
    VEC(Target *) targets;
    VEC(uint32_t) net_drives;
    Change *first_positions; // of the switches that move
    struct Tap **taps;       // by the index of a signal
    Agenda agenda;
    Script script;
    VEC(Expectation *) expectations;
    VEC(Claim *) claims;
    VEC(Replay) replays;
    Time replay_end;
    Probes probes;
    Ending ending;
    VEC(Fault) faults;

    Time now;
    bool is_over, has_failed;
    Time next_report, report_stride;
    int64_t reported_at; // by the wall clock, in microseconds
};

// Reads the body of a `during` or a procedure.
void bench_read_block(BenchState *state, Env *env, const Statement *first);
void read_fault(void *state, Reader *reader);
void read_suspect(void *state, Reader *reader);
const char *bench_require_file(BenchState *state, const char *name, Place place);
void read_run(void *state, Reader *reader);

#endif

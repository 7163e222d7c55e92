// A stimulus with its circuit: read, simulated and judged. Every command that simulates uses this.
#ifndef TTLSIM_BENCH_BENCH_H
#define TTLSIM_BENCH_BENCH_H

#include "design/elaborate.h"
#include "design/fault.h"
#include "sim/sim.h"
#include "wave/figure.h"

typedef struct {
    const char *stimulus;
    const char *netlist; // may be NULL
    Strings settings, probes, faults;
    bool probes_all;
    const char *trace_path; // NULL for no trace
    SimOptions options;
    bool stops_at_failure; // the run ends soon after the first expectation has failed
    bool ignores_warnings; // so timing need not be checked, unless an expectation counts them
    // Called every so often; may be NULL. False ends the run there, with its trace whole.
    bool (*progress)(void *context, Time now, Time end);
    void *context;
} BenchRequest;

typedef enum { VERDICT_PASS, VERDICT_FAIL, VERDICT_DISAGREES, VERDICT_UNTESTABLE } Verdict;

// What came of one expectation, or of all those with one label.
typedef struct {
    Place place;
    const char *label;               // may be NULL
    const char *statement;           // as typed, with its settings filled in
    const char *expected, *measured; // "10ns..25ns", "13ns (9 times)"; NULL if untestable
    const char *reason;              // of a disagreement or an untestable claim
    Verdict verdict;
    uint64_t count;  // how many times it was measured
    bool is_numeric; // then the extremes are in ps if `is_time`, else plain numbers
    bool is_time;
    int64_t least, most;
    Time failed_at; // TIME_NEVER unless it failed at a moment
} Outcome;

typedef struct Bench {
    Design *design;
    Sim *sim;          // NULL if the stimulus is skipped: see `design->missing_file`
    const char *title; // may be NULL

    VEC(Chip *) suspects; // those that its `suspect` lines name

    // After bench_run.
    VEC(Outcome) outcomes;
    uint32_t failure_count;
    Time end;
    bool was_interrupted;
    Figure figure;
    struct BenchState *state;
} Bench;

// Reads the files and builds the simulation, which has not yet settled.
Bench *bench_load(Diags *diags, Library *library, const BenchRequest *request);
// The same in two stages. A stimulus that is skipped has no `state`, and cannot be built.
Bench *bench_read(Diags *diags, Library *library, const BenchRequest *request);
void bench_build(Bench *bench);
const BenchRequest *bench_request(const Bench *bench);
// Before the build. `option` says in a message where the name came from.
Net *bench_require_net(Bench *bench, const char *option, const char *name);
// Those that the stimulus drives, probes or looks at.
Nets bench_named_nets(const Bench *bench);

// As `--fault` spells it.
Fault bench_parse_fault(Bench *bench, const char *text);
// Before the build.
void bench_add_fault(Bench *bench, Fault fault);
bool bench_has_faults(const Bench *bench);
// After it: a held net or a stuck cell may begin at any time.
void bench_inject(Bench *bench, const Fault *fault);
// Adds a chip, all those of a placed board, or all with that part number.
void bench_add_suspects(Bench *bench, const char *name, Place place);

// Warnings are added to the diagnostics; those that `expect warnings` counts are waived.
void bench_run(Bench *bench);
// The same in stages, between which the process may fork. bench_begin settles the board;
// bench_advance makes every change up to `until`, and is false once the run is over.
void bench_begin(Bench *bench);
bool bench_advance(Bench *bench, Time until);
void bench_end(Bench *bench);

// For commands that want only the circuit of a netlist or stimulus.
extern const Keyword bench_keywords[];

#endif

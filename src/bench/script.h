// The steps that a stimulus takes one after another. Loops and procedures are unrolled as they
// are read, so every fault in them is found before the run.
#ifndef TTLSIM_BENCH_SCRIPT_H
#define TTLSIM_BENCH_SCRIPT_H

#include "bench/agenda.h"
#include "bench/target.h"
#include "bench/watch.h"

typedef enum { GOAL_EVENT, GOAL_CONDITION, GOAL_HALT, GOAL_TEXT } GoalKind;

// What a `wait` or `run until` waits for.
typedef struct {
    Watcher watcher;
    GoalKind kind;
    Trigger trigger;
    const Target *target;
    Search search;
    bool has_happened;
} Goal;

Goal *goal_read(BenchState *state, Reader *reader, GoalKind of_a_condition);
void goal_link(BenchState *state, Goal *goal);
void goal_start(BenchState *state, Goal *goal);
bool goal_is_reached(Goal *goal);

typedef enum {
    STEP_CUES,
    STEP_DRIVE,
    STEP_DELAY,
    STEP_WAIT,
    STEP_ORDER,
    STEP_LOAD,
    STEP_LOAD_BY_BUS,
    STEP_TYPE,
} StepKind;

typedef struct {
    StepKind kind;
    const Statement *statement;
    const Target *target;
    union {
        Cues cues;
        const Change *changes;
        Time delay;
        Goal *goal;
        struct {
            Order order;
            Expectation *expectation; // of what it reads; may be NULL
        };
        Image image;
        const char *keys;
    };
} Step;

typedef struct {
    VEC(Step) steps;
    Time total_delay;
    bool takes_time;

    uint32_t done;
    bool is_within_step;
    Time wake;                // TIME_NEVER unless a STEP_DELAY is under way
    uint32_t segment, byte;   // how far a STEP_LOAD_BY_BUS has come
    uint32_t text_seen;       // where the last `wait text` ended
    const Processor *ordered; // that was given the last order,
    uint64_t waits_before;    // and its count of wait states then
    bool has_driven;          // since the simulation last ran
} Script;

// The step is valid until the next is added.
Step *script_add(BenchState *state, const Reader *reader, StepKind kind);
void script_add_cue(BenchState *state, const Reader *reader, Cue cue);

void read_drive(void *state, Reader *reader);
void read_wait(void *state, Reader *reader);
void read_during(void *state, Reader *reader);
void read_do(void *state, Reader *reader);
void read_order(void *state, Reader *reader);
void read_master(void *state, Reader *reader);
void read_load(void *state, Reader *reader);
void read_code(void *state, Reader *reader);
void read_type(void *state, Reader *reader);

void script_link(BenchState *state);
// Takes the drives and loads that open the script, so that they are in force as the board settles.
void script_preset(BenchState *state);
// Takes every step that can be taken at this instant.
void script_advance(BenchState *state);

static inline bool script_is_done(const Script *script)
{
    return script->done == script->steps.count;
}

#endif

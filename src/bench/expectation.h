// Expectations: how they are read, judged as the run goes, and summed up at its end.
#ifndef TTLSIM_BENCH_EXPECTATION_H
#define TTLSIM_BENCH_EXPECTATION_H

#include "bench/bench.h"
#include "bench/range.h"
#include "bench/script.h"

typedef enum {
    EXPECT_AT,
    EXPECT_ALWAYS,
    EXPECT_NEVER_HOLDS,
    EXPECT_NEVER_HAPPENS,
    EXPECT_DELAY,
    EXPECT_NEXT_DELAY,
    EXPECT_WIDTH,
    EXPECT_PERIOD,
    EXPECT_COUNT,
    EXPECT_COUNT_PER,
    EXPECT_ORDER,
    // These are judged as their window closes.
    EXPECT_AT_END,
    EXPECT_TEXT,
    EXPECT_EXACT_TEXT,
    EXPECT_MEMORY,
    EXPECT_STATES,
    EXPECT_WAITS,
    // These have no window.
    EXPECT_WARNINGS,
    EXPECT_BYTE,
    EXPECT_GOAL,
    EXPECT_UNTESTABLE,
} ExpectationKind;

// A statement with one label, however often it is repeated: one line of the results.
typedef struct {
    const char *label, *reason;
    bool wants_arrow;
    Expectation *first, *last;

    uint64_t count, wrong_count;
    bool is_numeric;
    int64_t least, most;
    const char *seen;            // the first wrong measurement, or else the first of all
    const Expectation *offender; // the first copy that failed
    Time failed_at;
    const Expectation *drawn; // the copy whose measurement is in the figure
    Time arrow_from, arrow_to;
} Claim;

struct Expectation {
    Watcher watcher;
    ExpectationKind kind;
    Leftover source;
    Claim *claim;
    Expectation *earlier, *later; // copies of the statement
    uint32_t position;            // how many steps of the script lie above it

    VEC(Trigger) events;
    Condition condition, window;
    Range range;
    const Target *target;
    const char *text;     // a console's words, or a kind of warning
    bool events_coincide; // a delay from one change to the next of its kind

    uint32_t shut_gates;
    bool is_started; // no gate is shut
    bool is_open;    // and its `while` holds too
    bool was_open, was_measured;
    uint32_t events_met; // a bit for each
    Time since;          // when what is being timed began; TIME_NEVER if nothing is
    uint64_t tally;      // events counted, or the next in an order, or a count at the opening
    uint8_t *breach;     // the levels that broke an `always` at `since`
    // A mark in the instant that a window opens or closes is inside it, whichever step comes first.
    Time early_cue, closed_at; // TIME_NEVER if there is none
};

static inline bool expectation_has_window(const Expectation *expectation)
{
    return expectation->kind < EXPECT_WARNINGS;
}

void read_expect(void *state, Reader *reader);
void read_untestable(void *state, Reader *reader);
// For a bus cycle that gives the value to be read, and for `run until`.
Expectation *expectation_of_byte(BenchState *state, Reader *reader, uint8_t byte);
Expectation *expectation_of_goal(BenchState *state, Reader *reader, Time limit);

void expectation_link(BenchState *state, Expectation *expectation);
void expectation_open(BenchState *state, Expectation *expectation, Gate gate, Time time);
void expectation_close(BenchState *state, Expectation *expectation, Gate gate, Time time);
// Its event of that index, a time or a mark, has come.
void expectation_cue(BenchState *state, Expectation *expectation, uint32_t event, Time time);
void expectation_take_byte(BenchState *state, Expectation *expectation, Bits byte);
// Those that look at the state of things when their window opens and closes.
void totals_open(Expectation *expectation);
void totals_close(BenchState *state, Expectation *expectation, Time time);
void totals_count_warnings(BenchState *state);

// Counts a measurement. True if its claim has a use for words that say what was seen.
bool claim_count(BenchState *state, Expectation *expectation, bool is_right, Time time);
void claim_describe(Expectation *expectation, const char *seen);
void claim_measure(BenchState *state, Expectation *expectation, int64_t value, Time time);
void claim_sample(BenchState *state, Expectation *expectation, Time time);
void outcomes_collect(BenchState *state);
// Text in quotes, with its control characters escaped and its middle left out if it is long.
const char *text_print(Arena *arena, const char *text, size_t length);

#endif

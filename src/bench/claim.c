// Keeps the score of each claim.
#include "bench/state.h"

bool claim_count(BenchState *state, Expectation *expectation, bool is_right, Time time)
{
    Claim *claim = expectation->claim;
    expectation->was_measured = true;
    claim->count++;
    claim->wrong_count += !is_right;
    if (is_right || claim->offender)
        return claim->count == 1;
    claim->offender = expectation;
    claim->failed_at = time;
    if (!claim->reason) {
        state->has_failed = true;
        if (state->request.stops_at_failure)
            sim_stop(state->sim);
    }
    return true;
}

void claim_describe(Expectation *expectation, const char *seen)
{
    expectation->claim->seen = seen;
}

static void widen(Claim *claim, int64_t value)
{
    claim->least = claim->is_numeric ? MIN(claim->least, value) : value;
    claim->most = claim->is_numeric ? MAX(claim->most, value) : value;
    claim->is_numeric = true;
}

void claim_measure(BenchState *state, Expectation *expectation, int64_t value, Time time)
{
    Range range = expectation->range;
    widen(expectation->claim, value);
    if (claim_count(state, expectation, value >= range.least && value <= range.most, time))
        claim_describe(expectation,
                       range_print(state->arena, (Range){value, value, range.is_time}));
}

void claim_sample(BenchState *state, Expectation *expectation, Time time)
{
    if (claim_count(state, expectation, condition_holds(&expectation->condition), time))
        claim_describe(expectation, condition_print_levels(state->arena, &expectation->condition));
}

void expectation_take_byte(BenchState *state, Expectation *expectation, Bits byte)
{
    bool is_right = !byte.unknown && byte.ones == expectation->range.least;
    if (claim_count(state, expectation, is_right, state->now))
        claim_describe(expectation, byte_print(state->arena, byte));
}

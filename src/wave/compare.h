// Compares the paired signals of two traces in one pass, in memory that does not grow with them.
#ifndef TTLSIM_WAVE_COMPARE_H
#define TTLSIM_WAVE_COMPARE_H

#include "wave/lane.h"
#include "wave/trace_pair.h"

enum { DIFFERENCE_TIMES_LIMIT = 2048, COMPARED_BIT_LIMIT = 500000 };

typedef struct {
    SignalPair pair;
    Time first_difference; // TIME_NEVER if there is none
    uint32_t position;     // of the bit that differed then, from the high one
    Snapshot snapshot;
    int ended_side; // the trace that had ended by then, or -1

    // How much later the second trace's edge was, for the twins that lay furthest apart.
    Time worst_skew, worst_skew_time;
    VEC(Time) difference_times; // the first DIFFERENCE_TIMES_LIMIT found, in no order
} SignalVerdict;

typedef struct {
    TracePair *pair;
    CompareOptions options;
    Time from, to; // what was compared
    VEC(SignalVerdict) verdicts;
    uint32_t differing_count;
    const SignalVerdict *first; // the one that differed first, or NULL
} Comparison;

// Aligned traces are compared where both have values. Otherwise a trace is X before it begins, and
// a change in one after the other's end is a difference. Fails if no time is left to compare.
Comparison *compare_traces(TracePair *pair, const CompareOptions *options);

#endif

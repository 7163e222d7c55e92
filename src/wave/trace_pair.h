// Two traces with their signals paired and their times aligned, read in step. All times are the
// first trace's.
#ifndef TTLSIM_WAVE_TRACE_PAIR_H
#define TTLSIM_WAVE_TRACE_PAIR_H

#include "wave/matching.h"

typedef struct {
    SignalMap map;
    Strings signals;   // only these, by their names in either trace; none for all
    const char *align; // "rise NAME" or "fall NAME": the first such edges coincide; may be NULL
    Time shift;        // added to the second trace's times, after that
} PairOptions;

typedef struct {
    Trace *traces[2];
    Matching matching;
    Time shifts[2];  // what is added to each trace's times; the first is 0
    bool is_aligned; // moved by an edge or a shift, so the traces need not begin or end together

    Time now;
    bool stepped[2]; // whose `touched`, as indices of pairs, belong to this step
} TracePair;

// Fails if there is no signal to compare.
TracePair *trace_pair_open(Diags *diags, const char *const paths[2], const PairOptions *options);

// The time of the next step; TIME_NEVER when both traces have ended.
Time trace_pair_next(const TracePair *pair);
void trace_pair_step(TracePair *pair);
void trace_pair_rewind(TracePair *pair);

Time trace_pair_start(const TracePair *pair, int side);
// TIME_NEVER until the trace has been read to its end.
Time trace_pair_end(const TracePair *pair, int side);

#endif

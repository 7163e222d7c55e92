// Holds a simulated board against what was seen, as its run goes.
#ifndef TTLSIM_REPAIR_MATCH_H
#define TTLSIM_REPAIR_MATCH_H

#include "repair/observation.h"

enum { DOUBT_MARKS = 20 };

// Each is twice the one before, but the last is the end of the run.
static inline Time doubt_mark(uint32_t index)
{
    return index + 1 == DOUBT_MARKS ? TIME_NEVER : TIME_US << (index + 2);
}

typedef struct Match Match;

typedef struct {
    bool fits;
    double agreement; // how much of the observation held, from 0 to 1
    Time parting;     // when the traces first differed; TIME_NEVER if they did not
    // For how long it held only because the simulation gave X, up to each mark.
    Time doubts[DOUBT_MARKS];
} Fit;

// Before the build, so that a pin with nothing on it gets a net.
Match *match_new(Circuit *circuit, const Observation *observation);
// After it.
void match_watch(Match *match, Sim *sim);
// Looks at what has happened since the last call. True once more of the run can change nothing.
bool match_update(Match *match);
Fit match_finish(Match *match);

#endif

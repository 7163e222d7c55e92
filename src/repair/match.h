// Holds a simulated board against what was seen, as its run goes.
#ifndef TTLSIM_REPAIR_MATCH_H
#define TTLSIM_REPAIR_MATCH_H

#include "repair/observation.h"

typedef struct Match Match;

typedef struct {
    bool fits;
    double agreement; // how much of the observation held, from 0 to 1
    Time parting;     // when the traces first differed; TIME_NEVER if they did not
    Time doubt;       // for how long it held only because the simulation gave X
    Time early_doubt; // the same, up to the first symptom
} Fit;

// Before the build, so that a pin with nothing on it gets a net. `symptom` is when the
// good board parts from the traces.
Match *match_new(Circuit *circuit, const Observation *observation, Time symptom);
// After it.
void match_watch(Match *match, Sim *sim);
// Looks at what has happened since the last call. True once more of the run can change nothing.
bool match_update(Match *match);
Fit match_finish(Match *match);

#endif

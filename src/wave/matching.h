// Finds the signals that two traces share, bit by bit, so that neither scopes nor the splitting of
// buses matter. Among bits of one name, those with the most inner scopes in common are paired
// first, then the outermost of those that are left. A tie is left unpaired.
#ifndef TTLSIM_WAVE_MATCHING_H
#define TTLSIM_WAVE_MATCHING_H

#include "wave/signal_map.h"

typedef struct {
    SignalPairs pairs;   // the map's, then the rest in the first trace's order
    Strings unpaired[2]; // the names of each trace's other signals
} Matching;

// What the map names is not matched by name as well.
Matching match_signals(Trace *const traces[2], const SignalMap *map);

#endif

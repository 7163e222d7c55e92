// The user's word on which signal of one trace is which of another: lines such as `D3 = !U57.6`.
#ifndef TTLSIM_WAVE_SIGNAL_MAP_H
#define TTLSIM_WAVE_SIGNAL_MAP_H

#include "wave/signals.h"

typedef struct {
    const char *names[2]; // left and right; NULL for `-`, which leaves the other name out
    Place places[2];
    bool inverted;
} MapLine;

typedef VEC(MapLine) SignalMap;

void signal_map_read(Diags *diags, SignalMap *map, const Source *source);
// Adds the lines of a file, or one line if `text` has an = and names no file.
void signal_map_add(Diags *diags, SignalMap *map, const char *text);

// One signal of each trace. Those of a line with `-` have a NULL.
typedef struct {
    const TraceSignal *signals[2];
} SignalPair;

typedef VEC(SignalPair) SignalPairs;

// The names on the left may be those of either trace, as long as all are of the same one.
SignalPairs signal_map_resolve(const SignalMap *map, Trace *const traces[2]);

#endif

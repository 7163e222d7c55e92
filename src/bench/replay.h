// Drives nets from a captured trace. The capture is read whole before the run, so that a fault in
// it is found at once, and its changes are spooled to a file, so that memory stays flat.
#ifndef TTLSIM_BENCH_REPLAY_H
#define TTLSIM_BENCH_REPLAY_H

#include "bench/condition.h"
#include "bench/spool.h"
#include "util/source.h"
#include "wave/signal_map.h"

typedef struct {
    const char *name;
    Net *net;
    Place place;
} NamedNet;

typedef struct {
    Place place;
    Trace *trace;
    SignalMap map;
    Time from, to; // in the capture
    Time at;       // when `from` is played
    VEC(NamedNet) chosen;

    Spool *spool;
    Time next; // of the next changes; TIME_NEVER after the last
} Replay;

// One net and the bit of the capture that drives it.
typedef struct {
    Net *net;
    TraceBit bit;
    bool is_inverted;
} Feed;

typedef VEC(Feed) Feeds;

void read_replay(void *state, Reader *reader);
Feeds replay_find_feeds(BenchState *state, const Replay *replay);
// Once the stimulus has been read, and before any fault changes which nets are driven.
void replays_prepare(BenchState *state);
Time replays_next(const BenchState *state);
// Sets the drives of the changes that are due at `time`.
void replays_serve(BenchState *state, Time time);

#endif

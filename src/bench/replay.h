// Drives nets from a captured trace. The capture is read whole before the run, so that a fault in
// it is found at once, and its changes are spooled to a file, so that memory stays flat.
#ifndef TTLSIM_BENCH_REPLAY_H
#define TTLSIM_BENCH_REPLAY_H

#include "bench/condition.h"
#include "bench/net_map.h"
#include "bench/spool.h"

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

void read_replay(void *state, Reader *reader);
// The nets that it drives, each with its bit of the capture.
NetBits replay_find_feeds(BenchState *state, const Replay *replay);
// Once the stimulus has been read, and before any fault changes which nets are driven.
void replays_prepare(BenchState *state);
Time replays_next(const BenchState *state);
// Sets the drives of the changes that are due at `time`.
void replays_serve(BenchState *state, Time time);

#endif

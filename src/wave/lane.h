// Judges one wire of one trace against its twin in another. They agree if each edge of either has
// an edge to the same level in the other, in the same order and within the tolerance.
#ifndef TTLSIM_WAVE_LANE_H
#define TTLSIM_WAVE_LANE_H

#include "wave/signals.h"

typedef struct {
    Time from, to;  // only what lies in this window counts; `to` may be TIME_NEVER
    Time tolerance; // how far apart two edges may be
    Time min_pulse; // shorter pulses are taken out of both traces first
    bool ignore_xz; // X and Z agree with anything
} CompareOptions;

// A Level, or above them the hash of a real's or a string's text.
typedef uint64_t LaneValue;

// The whole signal's value in each trace at some moment, for the report.
typedef struct {
    ValueText values[2];
} Snapshot;

typedef struct {
    Time time;
    LaneValue from, to;
    int side;
    Snapshot snapshot;
} LaneEdge;

typedef struct {
    LaneEdge *at;
    uint32_t first, count, capacity; // a ring
} EdgeQueue;

typedef struct {
    uint32_t signal, position; // whose lane it is
    LaneValue read[2];         // as the traces have it
    LaneValue values[2];       // with short pulses taken out
    LaneEdge held[2];          // read, but perhaps the start of a short pulse
    EdgeQueue waiting[2];      // edges that have no twin so far
    Time left_at[2][LEVEL_Z + 1];
    LaneEdge last;
    bool last_has_twin;
} Lane;

// What all the lanes of a comparison share.
typedef struct Referee {
    Arena *arena;
    CompareOptions options;
    Time edges_from; // an earlier edge's twin may lie before the other trace begins
    Time ends[2];    // TIME_NEVER until known
    void (*differs)(struct Referee *referee, const Lane *lane, Time time, const Snapshot *snapshot);
    // `skew` is how much later the second trace's edge is than the first's, which is at `time`.
    void (*skewed)(struct Referee *referee, const Lane *lane, Time time, Time skew);
} Referee;

void lane_init(Lane *lane, uint32_t signal, uint32_t position);
// What the traces have at `time`; at least one value is new.
void lane_change(Referee *referee, Lane *lane, Time time, const LaneValue values[2],
                 const Snapshot *snapshot);
// Judges what is left once the traces are read up to `time`.
void lane_finish(Referee *referee, Lane *lane, Time time);

// Whether the lane agrees and will go on to, so that lane_change has no use for a snapshot.
static inline bool lane_stays_even(const Referee *referee, const Lane *lane,
                                   const LaneValue values[2])
{
    return values[0] == values[1] && lane->read[0] == lane->read[1] &&
           !referee->options.min_pulse && !lane->waiting[0].count && !lane->waiting[1].count;
}

#endif

// The changes of one wire, and what a scope makes of them.
#ifndef TTLSIM_REPAIR_WAVEFORM_H
#define TTLSIM_REPAIR_WAVEFORM_H

#include "sim/sim.h"

typedef struct {
    Time time;
    Level level;
} WireChange;

typedef VEC(WireChange) Waveform;

// A floating wire reads high, as it does to a TTL input or an analyser.
void waveform_add(Arena *arena, Waveform *waveform, Time time, Level level);
// The first change to `level` from the other of 0 and 1; TIME_NEVER if there is none.
Time waveform_first_edge(const Waveform *waveform, Level level);

// Fewer than two changes, as at the end of a reset, are no pulses.
typedef enum { LOOK_LOW, LOOK_HIGH, LOOK_FLOATING, LOOK_PULSING, LOOK_UNKNOWN } Look;

extern const char *const look_names[];

// Sums up a signal as the run goes, leaving out pulses too short to see.
typedef struct {
    Observer observer;
    const Signal *signal;
    Time from, to, min_pulse;
    Level level, shown; // `shown` is the last that lasted, and is never X after the first
    Time since;
    bool was_unknown;
    uint64_t edge_count, fingerprint;
    Time high_time;
} Meter;

Meter *meter_new(Sim *sim, Signal *signal, Time from, Time to, Time min_pulse);
// Once, when the run is over.
Look meter_finish(Meter *meter, Time now);

#endif

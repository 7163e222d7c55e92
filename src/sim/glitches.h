// Pulses that reached a chip, but were too short to get through it.
#ifndef TTLSIM_SIM_GLITCHES_H
#define TTLSIM_SIM_GLITCHES_H

#include "sim/kernel.h"

// All those of one output; the details are the widest's.
typedef struct {
    const Signal *driver;
    const Signal *opened_by, *closed_by; // the inputs whose changes began and ended it
    Level level;                         // that the output would have gone to
    Time time, width, delay;
    uint64_t count;
} Glitch;

typedef VEC(Glitch) Glitches;
typedef struct GlitchWatch GlitchWatch;

GlitchWatch *glitches_watch(Sim *sim);
// Those that came nearest to getting through are first.
Glitches glitches_list(const GlitchWatch *watch);

#endif

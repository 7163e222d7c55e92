// How near each timing limit came to being broken, in a run that measured slack.
#ifndef TTLSIM_SIM_MARGINS_H
#define TTLSIM_SIM_MARGINS_H

#include "sim/sim.h"

typedef struct {
    const char *kind, *what;
    const char *symbol; // the data sheet's; may be NULL
    const Chip *chip;
    int pin;              // NO_PIN for the age of a row
    uint32_t other_count; // of chips wired alike, which have the same margin
    Time slack, measured, required, time;
    bool is_most, is_unverified, is_waived;
    uint32_t order;
} Margin;

typedef VEC(Margin) Margins;

// Worst first. After sim_finish.
Margins margins_list(const Sim *sim);

#endif

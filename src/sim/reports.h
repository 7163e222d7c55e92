// The run's warnings: one of each kind for a pin, with a count.
#ifndef TTLSIM_SIM_REPORTS_H
#define TTLSIM_SIM_REPORTS_H

#include "sim/kernel.h"

// For each change of the drivers that leaves them in a fight.
void fight_follow(Sim *sim, Junction *junction);
void fight_end(Sim *sim, Junction *junction);
void report_open_input(Sim *sim, const Chip *chip, int pin);
_Noreturn void report_endless_loop(Sim *sim, const Device *device);
// The warning of that kind at the pin, or NULL if there has been none.
Diag *report_find(Sim *sim, const char *kind, const Chip *chip, int pin);

// "U3.6 (2Y)", or "the stimulus"; and where that is written.
const char *driver_describe(const Sim *sim, const Signal *driver);
Place driver_place(const Sim *sim, const Signal *driver);

#endif

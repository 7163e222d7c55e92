// The state that a unit's flip-flops and latches wake up in.
#ifndef TTLSIM_SIM_POWER_UP_H
#define TTLSIM_SIM_POWER_UP_H

#include "sim/device.h"

// In its place in the unit's frame.
Bits power_up_state(const Site *site);
// The frame once presets, clears and open latches have acted, while the board settles.
Bits power_up_settle(const Sim *sim, const Logic *logic, Bits frame);

#endif

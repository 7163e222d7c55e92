// A unit's logic becomes gates, one for each output, or else one device that holds its state.
#ifndef TTLSIM_SIM_GATE_H
#define TTLSIM_SIM_GATE_H

#include "sim/builder.h"

// False, with nothing built, if the unit does not suit gates.
bool gates_build(const Site *site);
// The unit's pin behind each bit of a frame that is in `bits`. Returns how many there are.
uint32_t unit_input_pins(const Unit *unit, uint32_t bits, uint8_t *pins);

#endif

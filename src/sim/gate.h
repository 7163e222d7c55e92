// A unit's logic becomes gates, one for each output; or one flip-flop; or else a general device.
#ifndef TTLSIM_SIM_GATE_H
#define TTLSIM_SIM_GATE_H

#include "sim/builder.h"
#include "sim/delays.h"

// Each is false, with nothing built, if the unit does not suit it.
bool gates_build(const Site *site);
bool flip_flop_build(const Site *site);

// NULL if the output is not connected.
Paths *output_paths(const Site *site, const uint8_t *pins, uint32_t count,
                    const LogicOutput *output);
// A bit for each transition that may be, or surely is, an edge to that level.
uint16_t possible_edges(Level edge, bool is_cmos);
uint16_t sure_edges(Level edge, bool is_cmos);
// The unit's pin behind each bit of a frame that is in `bits`. Returns how many there are.
uint32_t unit_input_pins(const Unit *unit, uint32_t bits, uint8_t *pins);

#endif

// Switches and jumpers. A contact that never moves simply joins its two nets.
#ifndef TTLSIM_DESIGN_CONTACTS_H
#define TTLSIM_DESIGN_CONTACTS_H

#include "design/circuit.h"

typedef VEC(uint32_t) DriveIndices;

void contacts_close_fixed(Circuit *circuit, Chip *chip);
// Makes the chip's contacts movable, and returns the drives of those that `position` closes.
// NULL is the position that the netlist gives it.
DriveIndices contacts_move(Circuit *circuit, Chip *chip, const char *position, Place place);

#endif

// Switches and jumpers. A contact that never moves simply joins its two nets.
#ifndef TTLSIM_DESIGN_CONTACTS_H
#define TTLSIM_DESIGN_CONTACTS_H

#include "design/circuit.h"

typedef VEC(uint32_t) DriveIndices;

typedef struct {
    int pins[2];
} PinPair;

typedef VEC(PinPair) PinPairs;

// The chip's contacts that are closed throughout the run.
PinPairs contacts_fixed(Circuit *circuit, const Chip *chip);
void contacts_close_fixed(Circuit *circuit, Chip *chip);
// Makes the chip's contacts movable, and returns the drives of those that `position` closes.
// NULL is the position that the netlist gives it.
DriveIndices contacts_move(Circuit *circuit, Chip *chip, const char *position, Place place);

#endif

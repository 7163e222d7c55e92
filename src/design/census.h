// Counts the pins that a netlist states, and lists those that it infers.
#ifndef TTLSIM_DESIGN_CENSUS_H
#define TTLSIM_DESIGN_CENSUS_H

#include "design/circuit.h"

typedef struct {
    Chip *chip;
    VEC(int) pins;
} InferredPins;

typedef struct {
    uint32_t stated, inferred; // of the pins that the netlist wires
    VEC(InferredPins) chips;   // those with any inferred pin
} PinCensus;

PinCensus census_of_pins(const Circuit *circuit);

#endif

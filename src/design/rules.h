// The electrical rules, and the count of the pins that a netlist infers.
#ifndef TTLSIM_DESIGN_RULES_H
#define TTLSIM_DESIGN_RULES_H

#include "design/circuit.h"

// Adds a warning for each finding. The circuit must be finished.
void rules_check(Circuit *circuit);
// Only for outputs on a supply, which a simulation cannot show. A fault's short is left out.
void rules_check_supplies(Circuit *circuit);

typedef struct {
    Chip *chip;
    VEC(int) pins;
} InferredPins;

typedef struct {
    uint32_t stated, inferred; // of the pins that the netlist wires
    VEC(InferredPins) chips;   // those with any inferred pin
} PinCensus;

PinCensus rules_count_pins(const Circuit *circuit);

#endif

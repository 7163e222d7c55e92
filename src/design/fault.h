// The ways in which a board can be broken.
#ifndef TTLSIM_DESIGN_FAULT_H
#define TTLSIM_DESIGN_FAULT_H

#include "design/circuit.h"

typedef enum {
    FAULT_STUCK,
    FAULT_OPEN,
    FAULT_SHORT,
    FAULT_DEAD,
    FAULT_SLOW,
    FAULT_CELL,
    FAULT_RETENTION,
    FAULT_KIND_COUNT,
} FaultKind;

extern const char *const fault_kind_names[]; // ends with NULL

typedef struct {
    FaultKind kind;
    Place place;
    Chip *chip; // NULL if it is a net's
    int pin;
    Net *net;   // that is held or shorted; NULL for a stuck input, which affects its own chip alone
    Net *other; // of a short
    bool level;
    double slowness;
    uint32_t address, bit;
    Time retention;
} Fault;

// Takes one `WHAT=HOW`.
Fault fault_read(Circuit *circuit, Reader *reader);
// Makes the changes that belong in the circuit. Before circuit_finish.
void fault_rewire(Circuit *circuit, const Fault *fault);

#endif

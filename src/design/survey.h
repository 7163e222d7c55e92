// What each net is joined to, and what each pin can do there, worked out without simulating.
#ifndef TTLSIM_DESIGN_SURVEY_H
#define TTLSIM_DESIGN_SURVEY_H

#include "design/circuit.h"

// With the enables that are tied to a supply taken into account.
typedef enum {
    OUTPUT_NONE,
    OUTPUT_OPEN_COLLECTOR,
    OUTPUT_THREE_STATE,
    OUTPUT_ALWAYS_ON
} OutputKind;

typedef struct Junction Junction;

typedef struct {
    Chip *chip;
    int pin;
    Junction *junction; // NULL for an open pin
    OutputKind output;
    bool is_read;   // an output that is in use depends on it
    bool is_in_use; // it belongs to a gate in use, or is the end of a resistor, capacitor or diode
} Terminal;

// Current can flow through a resistor or diode to or from another net.
typedef struct {
    Junction *other;
    bool can_raise, can_lower; // this net
} Path;

// One net, under all its names.
struct Junction {
    Net *net;
    VEC(Terminal *) terminals;
    VEC(Path) paths;
    bool is_outside;      // on a port, connector, stimulus or missing chip, which may do anything
    const Chip *contacts; // a switch or jumper that touches it
    bool can_go_high, can_go_low;
};

typedef struct {
    VEC(Junction *) junctions;
    VEC(Terminal *) terminals; // chip by chip
} Survey;

// The circuit must be finished.
Survey survey_circuit(Circuit *circuit);

#endif

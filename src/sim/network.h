// The steady voltages of a network of resistors and ideal diodes, by nodal analysis.
#ifndef TTLSIM_SIM_NETWORK_H
#define TTLSIM_SIM_NETWORK_H

#include "util/vec.h"

#include <stdbool.h>

enum { NODE_GROUND, NODE_POWER, FIRST_FREE_NODE };

#define SUPPLY_VOLTS 5.0
// Where a node that nothing else reaches ends up: between the two logic levels.
#define FLOATING_VOLTS 2.1

typedef struct {
    uint32_t ends[2]; // a diode's anode first
    double conductance;
    double drop; // of a diode
    bool is_diode, is_on;
} Branch;

// A voltage behind a resistance. A conductance of 0 is no source.
typedef struct {
    double volts, conductance;
} Feed;

#define IDEAL_CONDUCTANCE 1e6

typedef struct {
    uint32_t node_count;
    VEC(Branch) branches;
    Feed *feeds;
    double *volts;
    double *matrix;
} Network;

void network_prepare(Network *network, Arena *arena, uint32_t node_count);
// With the diodes held as they are.
void network_solve_linear(Network *network);
// Finds which diodes conduct, too.
void network_solve(Network *network);
// How far a diode's voltage is above its drop.
double network_bias(const Branch *diode, const double *volts);
// The current that the branches and the node's leak bring into it.
double network_inflow(const Network *network, uint32_t node);

#endif

#include "sim/network.h"

#include <string.h>

#define LEAK_CONDUCTANCE 1e-10

void network_prepare(Network *network, Arena *arena, uint32_t node_count)
{
    network->node_count = node_count;
    network->feeds = NEW_ARRAY(arena, Feed, node_count);
    network->volts = NEW_ARRAY(arena, double, node_count);
    network->matrix = NEW_ARRAY(arena, double, (size_t)node_count *node_count);
}

// `links` holds the conductance between each two nodes; its diagonal, that of each node's own
// source.
static void stamp(const Network *network, double *links, double *currents)
{
    size_t count = network->node_count;
    memset(links, 0, count * count * sizeof *links);
    for (size_t node = FIRST_FREE_NODE; node < count; node++) {
        const Feed *feed = &network->feeds[node];
        links[node * count + node] = LEAK_CONDUCTANCE + feed->conductance;
        currents[node] = LEAK_CONDUCTANCE * FLOATING_VOLTS + feed->conductance * feed->volts;
    }
    VEC_EACH (branch, network->branches) {
        size_t from = branch->ends[0], to = branch->ends[1];
        if (!branch->is_on || from == to)
            continue;
        links[from * count + to] += branch->conductance;
        links[to * count + from] += branch->conductance;
        currents[from] += branch->conductance * branch->drop;
        currents[to] -= branch->conductance * branch->drop;
    }
}

// Removes the nodes one by one, a star for a mesh. That never subtracts conductances, so a
// closed switch beside a leak loses no precision.
void network_solve_linear(Network *network)
{
    size_t count = network->node_count;
    double *links = network->matrix, *volts = network->volts;
    stamp(network, links, volts);
    for (size_t node = count; node-- > FIRST_FREE_NODE;) {
        double *row = &links[node * count], total = 0;
        for (size_t other = 0; other <= node; other++)
            total += row[other];
        for (size_t other = FIRST_FREE_NODE; other < node; other++) {
            double share = row[other] / total, *other_row = &links[other * count];
            for (size_t third = 0; share != 0 && third < node; third++)
                other_row[third] += share * row[third == other ? node : third];
            volts[other] += share * volts[node];
        }
        row[node] = total;
    }
    volts[NODE_GROUND] = 0;
    volts[NODE_POWER] = SUPPLY_VOLTS;
    for (size_t node = FIRST_FREE_NODE; node < count; node++) {
        const double *row = &links[node * count];
        for (size_t other = 0; other < node; other++)
            volts[node] += row[other] * volts[other];
        volts[node] /= row[node];
    }
}

double network_bias(const Branch *diode, const double *volts)
{
    return volts[diode->ends[0]] - volts[diode->ends[1]] - diode->drop;
}

// Flipping every wrong diode at once is quick but can go in circles; flipping the first cannot.
void network_solve(Network *network)
{
    enum { QUICK_ROUNDS = 8 };
    VEC_EACH (branch, network->branches)
        branch->is_on &= !branch->is_diode;
    for (uint32_t round = 0; round < QUICK_ROUNDS + 4 * network->branches.count; round++) {
        network_solve_linear(network);
        bool has_flipped = false;
        VEC_EACH (branch, network->branches) {
            if (!branch->is_diode || (has_flipped && round >= QUICK_ROUNDS))
                continue;
            bool conducts = network_bias(branch, network->volts) > 0;
            has_flipped |= conducts != branch->is_on;
            branch->is_on = conducts;
        }
        if (!has_flipped)
            return;
    }
}

double network_inflow(const Network *network, uint32_t node)
{
    double inflow = LEAK_CONDUCTANCE * (FLOATING_VOLTS - network->volts[node]);
    VEC_EACH (branch, network->branches) {
        double current =
            branch->is_on ? branch->conductance * network_bias(branch, network->volts) : 0;
        inflow += current * ((branch->ends[1] == node) - (branch->ends[0] == node));
    }
    return inflow;
}

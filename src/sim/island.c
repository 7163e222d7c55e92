// Islands with no capacitor, whose levels follow their drivers at once.
#include "sim/island.h"

#include <math.h>

#define HIGHEST_LOW 1.5
#define LOWEST_HIGH 2.75
#define CONTACT_VOLTS 1e-3
// Rough figures for a totem-pole output; they matter only when it drives a capacitor.
#define LOW_OUTPUT_OHMS 25.0
#define HIGH_OUTPUT_OHMS 120.0
// An LED that only a leak feeds is dark.
#define LIT_AMPS 1e-6

Level level_of_volts(double volts)
{
    if (fabs(volts - FLOATING_VOLTS) < CONTACT_VOLTS)
        return LEVEL_Z;
    return volts < HIGHEST_LOW ? LEVEL_0 : volts > LOWEST_HIGH ? LEVEL_1 : LEVEL_X;
}

bool island_feed(Island *island, Level doubt)
{
    bool has_doubt = false;
    VEC_EACH (each, island->nodes) {
        const IslandNode *node = *each;
        Level level = node->drivers ? (Level)node->drivers->value : LEVEL_Z;
        has_doubt |= level == LEVEL_X;
        level = level == LEVEL_X ? doubt : level;
        double ohms = level == LEVEL_0 ? LOW_OUTPUT_OHMS : HIGH_OUTPUT_OHMS;
        double conductance =
            node->capacitance > 0 && !node->is_stimulus ? 1 / ohms : IDEAL_CONDUCTANCE / 1e3;
        island->network.feeds[node->index] =
            (Feed){level == LEVEL_1 ? node->high_volts : 0, level == LEVEL_Z ? 0 : conductance};
    }
    VEC_EACH (contact, island->contacts)
        island->network.branches.at[contact->branch].is_on = contact->control->value == LEVEL_1;
    return has_doubt;
}

bool node_follows_voltage(const IslandNode *node)
{
    if (!node->drivers || node->drivers->value == LEVEL_Z || node->capacitance > 0)
        return true;
    VEC_EACH (contact, node->island->contacts) {
        const Branch *branch = &node->island->network.branches.at[contact->branch];
        if (branch->is_on && (branch->ends[0] == node->index || branch->ends[1] == node->index))
            return true;
    }
    return false;
}

Level island_steady_level(const Island *island, const Sense *sense)
{
    const Network *network = &island->network;
    if (!sense->node) {
        const Branch *led = &network->branches.at[sense->branch];
        return led->is_on && network_bias(led, network->volts) * led->conductance > LIT_AMPS
                   ? LEVEL_1
                   : LEVEL_0;
    }
    if (!node_follows_voltage(sense->node))
        return (Level)sense->node->drivers->value;
    return level_of_volts(network->volts[sense->node->index]);
}

// An unknown driver is tried low and high, and leaves unknown whatever that changes.
static void solve_levels(Island *island, uint8_t *levels)
{
    bool has_doubt = island_feed(island, LEVEL_0);
    network_solve(&island->network);
    for (uint32_t i = 0; i < island->senses.count; i++)
        levels[i] = (uint8_t)island_steady_level(island, &island->senses.at[i]);
    if (!has_doubt)
        return;
    island_feed(island, LEVEL_1);
    network_solve(&island->network);
    for (uint32_t i = 0; i < island->senses.count; i++) {
        if (levels[i] != island_steady_level(island, &island->senses.at[i]))
            levels[i] = LEVEL_X;
    }
}

void island_react_steady(Sim *sim, Device *device, uint32_t changed)
{
    Island *island = (Island *)device;
    (void)changed;
    if (island->contacts.count)
        island_judge_fight(sim, island);
    // The key of an island with more inputs than fit it says nothing.
    uint64_t key = device->key + 1;
    uint32_t slot = (uint32_t)(key * UINT64_C(0x9E3779B97F4A7C15) >> 32) % ISLAND_MEMO_SIZE;
    uint8_t *levels = &island->memo_levels[(size_t)slot * island->senses.count];
    if (island->memo_keys[slot] != key || device->inputs.count > 31)
        solve_levels(island, levels);
    island->memo_keys[slot] = key;
    for (uint32_t i = 0; i < island->senses.count; i++)
        signal_drive(sim, island->senses.at[i].signal, (Level)levels[i], 0);
}

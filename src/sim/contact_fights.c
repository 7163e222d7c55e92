// Outputs that closed switches join fight as those on one net do.
#include "sim/island.h"
#include "sim/reports.h"

static uint32_t group_of(const uint32_t *leaders, uint32_t node)
{
    while (leaders[node] != node)
        node = leaders[node];
    return node;
}

// A supply overrides any output, so a contact to one joins nothing.
static void join_groups(const Island *island, uint32_t *leaders)
{
    for (uint32_t node = 0; node < island->network.node_count; node++)
        leaders[node] = node;
    VEC_EACH (contact, island->contacts) {
        const uint32_t *ends = island->network.branches.at[contact->branch].ends;
        if (contact->control->value == LEVEL_1 && MIN(ends[0], ends[1]) >= FIRST_FREE_NODE)
            leaders[group_of(leaders, ends[0])] = group_of(leaders, ends[1]);
    }
}

static bool is_driven_to(const IslandNode *node, Level level)
{
    return node->has_contact && node->drivers && node->drivers->value == level;
}

static Signal *driver_of(const Sim *sim, const IslandNode *node)
{
    const Junction *junction = signal_info(sim, node->drivers)->junction;
    for (uint32_t i = 0; junction && i < junction->drivers.count; i++) {
        if (junction->drivers.at[i]->driven == node->drivers->value)
            return junction->drivers.at[i];
    }
    return node->drivers;
}

static bool find_fighters(const Sim *sim, const Island *island, Signal **fighters)
{
    uint32_t leaders[MOST_ISLAND_NODES];
    join_groups(island, leaders);
    VEC_EACH (low, island->nodes) {
        if (!is_driven_to(*low, LEVEL_0))
            continue;
        VEC_EACH (high, island->nodes) {
            if (is_driven_to(*high, LEVEL_1) &&
                group_of(leaders, (*low)->index) == group_of(leaders, (*high)->index)) {
                fighters[LEVEL_0] = driver_of(sim, *low);
                fighters[LEVEL_1] = driver_of(sim, *high);
                return true;
            }
        }
    }
    return false;
}

void island_judge_fight(Sim *sim, Island *island)
{
    Junction *fight = &island->fight;
    Signal *fighters[2];
    bool is_fight = find_fighters(sim, island, fighters);
    if (is_fight && fight->fight_began == TIME_NEVER) {
        fight->fight_began = sim->now;
        fight->fighters[LEVEL_0] = fighters[LEVEL_0];
        fight->fighters[LEVEL_1] = fighters[LEVEL_1];
    } else if (!is_fight && fight->fight_began != TIME_NEVER) {
        fight_end(sim, fight);
    }
}

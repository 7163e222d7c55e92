// Islands with capacitors. Between events each voltage moves along an exponential, and the island
// wakes when one is due to cross a threshold or to switch a diode.
#include "sim/island.h"

#include <math.h>

// A board that oscillates through its capacitor never settles, and then starts with it empty.
enum { MOST_SETTLING_ROUNDS = 12 };
// Capacitors that act on each other are followed in steps, which puts their times out by under 1%.
enum { STEPS_PER_TIME_CONSTANT = 32 };

#define PS_PER_SECOND 1e12
#define RESTING_VOLTS 1e-3
#define TRIAL_CONDUCTANCE 1e-4

static double volts_after(const Course *course, double elapsed)
{
    return course->last + (course->now - course->last) * exp(-elapsed / course->time_constant);
}

// Infinite if it never gets there.
static double time_to_reach(const Course *course, double volts)
{
    double fraction = (volts - course->last) / (course->now - course->last);
    return fraction > 0 && fraction <= 1 ? -course->time_constant * log(fraction)
                                         : (double)INFINITY;
}

static void hold(Island *island, const IslandNode *node, double volts)
{
    island->network.feeds[node->index] = (Feed){volts, IDEAL_CONDUCTANCE};
}

static double inflow_at(Island *island, const IslandNode *node, Feed own, double volts)
{
    hold(island, node, volts);
    network_solve_linear(&island->network);
    return network_inflow(&island->network, node->index) + own.conductance * (own.volts - volts);
}

// Each capacitor is charged from the rest of the network as it stands, the others held still.
static void aim_capacitor(Island *island, const IslandNode *node, Feed own)
{
    Course *course = &island->courses[node->index];
    double raised = inflow_at(island, node, own, node->held_volts + 1);
    double inflow = inflow_at(island, node, own, node->held_volts),
           conductance = fmax(inflow - raised, 1e-10);
    *course = (Course){node->held_volts, node->held_volts + inflow / conductance,
                       node->capacitance / conductance * PS_PER_SECOND};
}

static Branch *branch_of(Island *island, const Coupling *coupling)
{
    return &island->network.branches.at[coupling->branch];
}

// It heads for the voltage across its open terminals. A trial source there finds their resistance.
static void aim_coupling(Island *island, Coupling *coupling)
{
    Branch *branch = branch_of(island, coupling), held = *branch;
    *branch = (Branch){{held.ends[0], held.ends[1]}, .conductance = TRIAL_CONDUCTANCE};
    network_solve_linear(&island->network);
    double open = network_bias(branch, island->network.volts);
    branch->is_on = true;
    branch->drop = open - 1;
    network_solve_linear(&island->network);
    double share = fmin(fmax(network_bias(branch, island->network.volts), 1e-9), 1 - 1e-9);
    double ohms = (1 - share) / share / TRIAL_CONDUCTANCE;
    coupling->course = (Course){held.drop, open, coupling->capacitance * ohms * PS_PER_SECOND};
    *branch = held;
}

static double moving_time(const Course *course)
{
    return fabs(course->last - course->now) > RESTING_VOLTS ? course->time_constant
                                                            : (double)INFINITY;
}

// Leaves the network at the voltages of this moment. Returns the shortest time constant at work.
static double plot_courses(Island *island)
{
    Network *network = &island->network;
    Feed own[MOST_ISLAND_NODES];
    VEC_EACH (node, island->nodes) {
        own[(*node)->index] = network->feeds[(*node)->index];
        if ((*node)->capacitance > 0)
            hold(island, *node, (*node)->held_volts);
    }
    network_solve(network);
    double quickest = INFINITY;
    VEC_EACH (node, island->nodes) {
        const Course *course = &island->courses[(*node)->index];
        if ((*node)->capacitance == 0)
            continue;
        aim_capacitor(island, *node, own[(*node)->index]);
        quickest = fmin(quickest, moving_time(course));
    }
    VEC_EACH (coupling, island->couplings) {
        aim_coupling(island, coupling);
        quickest = fmin(quickest, moving_time(&coupling->course));
    }
    for (int is_now = 0; is_now <= 1; is_now++) {
        VEC_EACH (coupling, island->couplings)
            branch_of(island, coupling)->drop =
                is_now ? coupling->course.now : coupling->course.last;
        VEC_EACH (node, island->nodes) {
            if ((*node)->capacitance > 0)
                hold(island, *node,
                     is_now ? (*node)->held_volts : island->courses[(*node)->index].last);
        }
        network_solve_linear(network);
        for (uint32_t i = 0; i < network->node_count; i++) {
            Course *course = &island->courses[i];
            if (i < FIRST_FREE_NODE || island->nodes.at[i - FIRST_FREE_NODE]->capacitance == 0)
                *course = (Course){network->volts[i], is_now ? course->last : network->volts[i],
                                   quickest};
        }
    }
    return quickest;
}

static Level sensed_level(const Island *island, const Sense *sense, Level before)
{
    if (!sense->node || !node_follows_voltage(sense->node))
        return island_steady_level(island, sense);
    double volts = island->courses[sense->node->index].now;
    if (sense->node->capacitance == 0 && level_of_volts(volts) == LEVEL_Z &&
        level_of_volts(island->courses[sense->node->index].last) == LEVEL_Z)
        return LEVEL_Z;
    return volts >= (before == LEVEL_1 ? sense->falling : sense->rising) ? LEVEL_1 : LEVEL_0;
}

static double time_to_switch(const Island *island, double quickest)
{
    double soonest = INFINITY;
    VEC_EACH (diode, island->network.branches) {
        const Course *anode = &island->courses[diode->ends[0]],
                     *cathode = &island->courses[diode->ends[1]];
        Course across = {anode->now - cathode->now, anode->last - cathode->last, quickest};
        if (diode->is_diode && fabs(across.last - diode->drop) > RESTING_VOLTS)
            soonest = fmin(soonest, time_to_reach(&across, diode->drop));
    }
    return island->capacitor_count > 1 ? fmin(soonest, quickest / STEPS_PER_TIME_CONSTANT)
                                       : soonest;
}

static void show_levels(Sim *sim, Island *island, double soonest)
{
    VEC_EACH (sense, island->senses) {
        Level level = sensed_level(island, sense, (Level)sense->signal->target);
        signal_drive(sim, sense->signal, level, 0);
        if (!sense->node || !node_follows_voltage(sense->node))
            continue;
        const Course *course = &island->courses[sense->node->index];
        if ((course->last > course->now) == (level != LEVEL_1))
            soonest = fmin(
                soonest, time_to_reach(course, level == LEVEL_1 ? sense->falling : sense->rising));
    }
    if (soonest < (double)TIME_LIMIT && !sim->is_settling)
        island->wake = device_wake(sim, &island->device, (Time)soonest + 1);
}

static bool has_source(const Island *island)
{
    VEC_EACH (node, island->nodes) {
        if ((*node)->drivers && (*node)->drivers->value != LEVEL_Z)
            return true;
    }
    VEC_EACH (contact, island->contacts) {
        if (contact->control->value == LEVEL_1)
            return true;
    }
    return false;
}

// A capacitor starts empty, unless an output or a switch has been holding its net.
static void settle_capacitors(Island *island)
{
    bool is_held = ++island->settling_rounds <= MOST_SETTLING_ROUNDS && has_source(island);
    VEC_EACH (coupling, island->couplings)
        branch_of(island, coupling)->is_on = false;
    network_solve(&island->network);
    VEC_EACH (coupling, island->couplings) {
        Branch *branch = branch_of(island, coupling);
        const double *volts = island->network.volts;
        branch->drop = is_held ? volts[branch->ends[0]] - volts[branch->ends[1]] : 0;
        branch->is_on = true;
    }
    VEC_EACH (node, island->nodes)
        (*node)->held_volts = is_held && !(*node)->has_init ? island->network.volts[(*node)->index]
                                                            : (*node)->empty_volts;
}

static void show_doubt(Sim *sim, Island *island)
{
    VEC_EACH (sense, island->senses) {
        bool is_overridden = sense->node && !node_follows_voltage(sense->node);
        signal_drive(sim, sense->signal,
                     is_overridden ? (Level)sense->node->drivers->value : LEVEL_X, 0);
    }
    VEC_EACH (node, island->nodes)
        island->courses[(*node)->index] = (Course){(*node)->held_volts, (*node)->held_volts, 1};
    VEC_EACH (coupling, island->couplings) {
        double volts = branch_of(island, coupling)->drop;
        coupling->course = (Course){volts, volts, 1};
    }
}

void island_react_charging(Sim *sim, Device *device, uint32_t changed)
{
    Island *island = (Island *)device;
    if (island->wake && !(changed & WOKEN))
        errand_cancel(sim, island->wake);
    island->wake = NULL;
    if (island->contacts.count)
        island_judge_fight(sim, island);
    bool has_doubt = island_feed(island, LEVEL_Z);
    if (sim->is_settling && !has_doubt)
        settle_capacitors(island);
    VEC_EACH (node, island->nodes) {
        if ((*node)->capacitance > 0 && sim->now > island->course_began)
            (*node)->held_volts = volts_after(&island->courses[(*node)->index],
                                              (double)(sim->now - island->course_began));
    }
    VEC_EACH (coupling, island->couplings) {
        if (sim->now > island->course_began)
            branch_of(island, coupling)->drop =
                volts_after(&coupling->course, (double)(sim->now - island->course_began));
    }
    island->course_began = sim->now;
    if (has_doubt)
        show_doubt(sim, island);
    else
        show_levels(sim, island, time_to_switch(island, plot_courses(island)));
}

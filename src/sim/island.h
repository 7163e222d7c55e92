// An island is a set of nets that passive parts join. One device works out what their inputs see.
#ifndef TTLSIM_SIM_ISLAND_H
#define TTLSIM_SIM_ISLAND_H

#include "sim/builder.h"
#include "sim/network.h"

enum { MOST_ISLAND_NODES = 256, ISLAND_MEMO_SIZE = 64 };

typedef struct IslandNode {
    struct Island *island;
    uint32_t index;
    Net *net;
    Signal *drivers; // NULL if it has none
    Signal *seen;    // the net's own signal
    double high_volts;
    bool is_stimulus; // driven by it, with no resistance
    bool has_contact, is_sensed;
    bool has_init; // it starts at `empty_volts` whatever drives it
    double capacitance, held_volts, empty_volts;
    struct IslandNode *joined; // while the islands are being found
} IslandNode;

// Something that follows a node's voltage, or a diode's current.
typedef struct {
    Signal *signal;
    IslandNode *node; // NULL for an LED
    uint32_t branch;
    double rising, falling;
} Sense;

typedef struct {
    uint32_t branch;
    Signal *control;
} Contact;

// A voltage on its way from `now` to `last`.
typedef struct {
    double now, last, time_constant;
} Course;

// A capacitor between two nets: a branch that holds the voltage across it.
typedef struct {
    uint32_t branch;
    double capacitance;
    Course course;
} Coupling;

typedef struct Island {
    Device device;
    Network network;
    VEC(IslandNode *) nodes; // node n of the network is at n - FIRST_FREE_NODE
    VEC(Sense) senses;
    VEC(Contact) contacts;
    VEC(Coupling) couplings;
    uint32_t capacitor_count; // couplings too
    Junction fight;           // across its contacts, if it has any

    // With no capacitor, the senses' levels are remembered by the inputs' levels.
    uint64_t memo_keys[ISLAND_MEMO_SIZE];
    uint8_t *memo_levels;

    Course *courses;
    Time course_began;
    Errand *wake;
    uint32_t settling_rounds;
} Island;

void island_react_steady(Sim *sim, Device *device, uint32_t changed);
void island_react_charging(Sim *sim, Device *device, uint32_t changed);
void island_judge_fight(Sim *sim, Island *island);
// Gives the network its sources and contacts, taking X as `doubt`. True if anything was X.
bool island_feed(Island *island, Level doubt);
// Whether the voltage on a node counts, or its drivers simply override the passive parts.
bool node_follows_voltage(const IslandNode *node);
// From the network as it was last solved.
Level island_steady_level(const Island *island, const Sense *sense);
Level level_of_volts(double volts);

#endif

// What the parts of a simulation share while it is being built.
#ifndef TTLSIM_SIM_BUILDER_H
#define TTLSIM_SIM_BUILDER_H

#include "sim/device.h"

typedef struct {
    uint32_t driver_count;
    bool is_always_driven; // by an output that cannot float
    Signal *drivers; // what they make of it: the net's own signal, unless passive parts have a say
    struct IslandNode *node;
} NetPlan;

typedef VEC(Site) Sites;

typedef struct Builder {
    Sim *sim;
    Arena *arena;
    Circuit *circuit;
    Sites sites;    // those in use, chip by chip
    NetPlan *plans; // by the index of a net's root
    VEC(Subscription) subscriptions;
    GHashTable *shared;
    uint64_t memory_words;
} Builder;

// A place to keep one thing for all who come with the same bytes. It holds NULL at first.
void **builder_share(Builder *builder, const char *kind, const void *key, size_t size);
NetPlan *builder_plan(const Builder *builder, Net *net);
Signal *builder_signal(Builder *builder, Net *net);
Junction *builder_junction(Builder *builder, Signal *net);
// A new output on the net, which may be NULL. It begins at `level`.
Signal *builder_driver(Builder *builder, Net *net, Level level);
void builder_device(Builder *builder, Device *device);
void builder_listen(Builder *builder, Signal *signal, Listening listening, Device *device,
                    uint32_t input);

// These take one of the chip's pins.
Signal *site_input(const Site *site, int pin);
Signal *site_output(const Site *site, Device *device, int pin);
// It is an error if the part has no `timing` of that name.
const DataFigure *site_figure(const Site *site, const char *name);
// One role of several chips side by side, the first chip's in the low bits.
Inputs sites_bus(const Site *sites, uint32_t count, const char *role);
Port *sites_port(const Site *sites, uint32_t count, Device *device, const char *role);

void logic_build(const Site *site);
void clock_build(Builder *builder, uint32_t drive);
void memories_build(Builder *builder);
// Finds the nets that passive parts join, before any output is made. Then builds their solvers.
struct Islands *islands_plan(Builder *builder);
void islands_build(Builder *builder, struct Islands *islands);
// What an input with those thresholds sees of a net that passive parts drive.
Signal *island_input(Builder *builder, struct IslandNode *node, Threshold threshold);
// After islands_plan, and before any output is made.
void strays_build(Builder *builder);
void checks_build(Builder *builder);
// Last, when every subscription has been made.
void listeners_build(const Builder *builder);

#endif

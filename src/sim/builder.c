#include "sim/builder.h"

#include <string.h>

typedef struct {
    const char *kind;
    const void *bytes;
    size_t size;
    void *value;
} Shared;

static guint hash_shared(gconstpointer key)
{
    const Shared *shared = key;
    guint hash = 0;
    for (size_t i = 0; i < shared->size; i++)
        hash = hash * 31 + ((const uint8_t *)shared->bytes)[i];
    return hash;
}

static gboolean equal_shared(gconstpointer first, gconstpointer second)
{
    const Shared *a = first, *b = second;
    return a->size == b->size && strcmp(a->kind, b->kind) == 0 &&
           memcmp(a->bytes, b->bytes, a->size) == 0;
}

static void release_table(void *table)
{
    g_hash_table_destroy(table);
}

void **builder_share(Builder *builder, const char *kind, const void *key, size_t size)
{
    if (!builder->shared) {
        builder->shared = g_hash_table_new(hash_shared, equal_shared);
        arena_defer(builder->arena, release_table, builder->shared);
    }
    Shared *shared = g_hash_table_lookup(builder->shared, &(Shared){kind, key, size, NULL});
    if (!shared) {
        shared = NEW(builder->arena, Shared);
        *shared =
            (Shared){kind, memcpy(arena_alloc(builder->arena, size, 1), key, size), size, NULL};
        g_hash_table_add(builder->shared, shared);
    }
    return &shared->value;
}

NetPlan *builder_plan(const Builder *builder, Net *net)
{
    return &builder->plans[net_root(net)->index];
}

Signal *builder_signal(Builder *builder, Net *net)
{
    static const uint32_t no_delays[(LEVEL_Z + 1) * ENTRY_COUNT];
    Sim *sim = builder->sim;
    Signal *signal = &sim->signals[sim->signal_count++];
    *signal = (Signal){.event.kind = EVENT_SIGNAL,
                       .delays = no_delays,
                       .driven = LEVEL_Z,
                       .target = LEVEL_Z,
                       .entry = &signal->target,
                       .value = LEVEL_Z,
                       .previous = LEVEL_Z,
                       .pull = LEVEL_Z};
    signal_info(sim, signal)->net = net ? net_root(net) : NULL;
    return signal;
}

Junction *builder_junction(Builder *builder, Signal *net)
{
    SignalInfo *info = signal_info(builder->sim, net);
    if (!info->junction) {
        info->junction = NEW(builder->arena, Junction);
        *info->junction = (Junction){.net = net,
                                     .is_short = info->net->is_shorted,
                                     .needs_care = true,
                                     .fight_began = TIME_NEVER};
        VEC_PUSH(builder->arena, builder->sim->junctions, info->junction);
    }
    return info->junction;
}

Signal *builder_driver(Builder *builder, Net *net, Level level)
{
    // A supply is stronger than any output, which then drives nothing.
    NetPlan *plan = net && !net_root(net)->supply ? builder_plan(builder, net) : NULL;
    Signal *driver = plan && plan->driver_count == 1 ? plan->drivers : builder_signal(builder, net);
    driver->driven = driver->target = (uint8_t)level;
    if (plan && level != LEVEL_Z)
        plan->drivers->value = plan->drivers->driven = (uint8_t)level;
    if (plan && driver != plan->drivers) {
        Junction *junction = builder_junction(builder, plan->drivers);
        VEC_PUSH(builder->arena, junction->drivers, driver);
        junction_join(junction, driver);
    }
    return driver;
}

void builder_device(Builder *builder, Device *device)
{
    VEC_PUSH(builder->arena, builder->sim->devices, device);
}

void builder_listen(Builder *builder, Signal *signal, Listening listening, Device *device,
                    uint32_t input)
{
    VEC_PUSH(builder->arena, device->inputs, signal);
    VEC_PUSH(builder->arena, builder->subscriptions,
             (Subscription){device, (uint32_t)(signal - builder->sim->signals), (uint8_t)input,
                            (uint8_t)listening});
}

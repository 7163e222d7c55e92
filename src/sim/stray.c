// Stray capacitance: a net that its drivers let go keeps its level for a while, as its pull.
#include "sim/builder.h"

typedef struct Stray {
    Time time, leaks_at;
    Signal *nudge; // a driver that stays Z; its event has the junction resolved again
} Stray;

void stray_float(Sim *sim, const Junction *junction)
{
    Stray *stray = junction->stray;
    Signal *net = junction->net;
    if (net->driven != LEVEL_Z && !sim->is_settling) {
        net->pull = net->value;
        stray->leaks_at = sim->now + stray->time;
        errand_post(sim, EVENT_CHANGE, stray->nudge, LEVEL_Z, stray->leaks_at);
    } else if (sim->now >= stray->leaks_at) {
        net->pull = LEVEL_Z;
    }
}

// Where other passive parts give the net a level, they decide.
static void add_stray(Builder *builder, Net *net, Time time)
{
    NetPlan *plan = builder_plan(builder, net);
    if (net_root(net)->supply || !plan->driver_count || plan->node ||
        plan->drivers->pull != LEVEL_Z)
        return;
    Junction *junction = builder_junction(builder, plan->drivers);
    if (!junction->stray) {
        junction->stray = NEW(builder->arena, Stray);
        junction->stray->nudge = builder_signal(builder, net);
        junction->stray->nudge->junction = junction;
        plan->driver_count++;
    }
    junction->stray->time = MAX(junction->stray->time, time);
}

void strays_build(Builder *builder)
{
    VEC_EACH (site, builder->sites) {
        if (!site->unit->primitive || site->unit->primitive->kind != PRIMITIVE_STRAY)
            continue;
        VEC_EACH (pin, site->chip->pins) {
            if (pin->net)
                add_stray(builder, pin->net, site_timing(site, "hold"));
        }
    }
}

#include "sim/glitches.h"

#include "sim/causes.h"

typedef struct {
    Time posted_at;
    const Signal *posted_by;
    Glitch widest;
} Output;

struct GlitchWatch {
    Tracer tracer;
    Sim *sim;
    Output *outputs;
};

static void note_posted(Sim *sim, Tracer *tracer, Signal *driver, Level level, Time due)
{
    Output *output = &((GlitchWatch *)tracer)->outputs[driver - sim->signals];
    (void)level, (void)due;
    output->posted_at = sim->now;
    output->posted_by = reacting_input(sim);
}

static void note_swallowed(Sim *sim, Tracer *tracer, Signal *driver, Time due)
{
    Output *output = &((GlitchWatch *)tracer)->outputs[driver - sim->signals];
    Time width = sim->now - output->posted_at;
    if (width == 0 || !signal_info(sim, driver)->chip)
        return;
    if (width > output->widest.width)
        output->widest = (Glitch){driver,
                                  output->posted_by,
                                  reacting_input(sim),
                                  (Level)driver->target,
                                  output->posted_at,
                                  width,
                                  due - output->posted_at,
                                  output->widest.count};
    output->widest.count++;
}

GlitchWatch *glitches_watch(Sim *sim)
{
    GlitchWatch *watch = NEW(sim->arena, GlitchWatch);
    *watch = (GlitchWatch){{.posted = note_posted, .swallowed = note_swallowed},
                           sim,
                           NEW_ARRAY(sim->arena, Output, sim->signal_count)};
    sim->tracer = &watch->tracer;
    return watch;
}

static int compare_glitches(const void *first, const void *second)
{
    const Glitch *a = first, *b = second;
    Time nearer = (a->delay - a->width) - (b->delay - b->width);
    return nearer ? (nearer > 0) - (nearer < 0) : (a->driver > b->driver) - (a->driver < b->driver);
}

Glitches glitches_list(const GlitchWatch *watch)
{
    Glitches list = {0};
    for (uint32_t i = 0; i < watch->sim->signal_count; i++) {
        if (watch->outputs[i].widest.count)
            VEC_PUSH(watch->sim->arena, list, watch->outputs[i].widest);
    }
    VEC_SORT(list, compare_glitches);
    return list;
}

// What keeps time by itself: clocks, delay lines and one-shots.
#include "sim/builder.h"
#include "sim/delays.h"

typedef struct {
    Device device;
    Cycle cycle;
    Time delay;
} Oscillator;

static void rest_low(Sim *sim, Device *device, uint32_t changed)
{
    (void)changed;
    signal_force(sim, ((Oscillator *)device)->cycle.signal, LEVEL_0);
}

static void start_oscillating(Sim *sim, Device *device)
{
    Oscillator *self = (Oscillator *)device;
    queue_post(&sim->queue, &self->cycle.event, sim->now, self->delay);
}

static Oscillator *oscillator_new(Sim *sim, Place place, Time period, Time high, Time delay)
{
    if (high <= 0 || high >= period)
        fail(sim->diags, place,
             "a clock's high time must be above zero and shorter than its period");
    Oscillator *self = NEW(sim->arena, Oscillator);
    *self = (Oscillator){{.react = rest_low, .start = start_oscillating},
                         {{.kind = EVENT_CYCLE}, NULL, LEVEL_1, {period - high, high}},
                         delay};
    return self;
}

void oscillator_build(const Site *site)
{
    Oscillator *self = oscillator_new(site->sim, site->chip->place, site_timing(site, "period"),
                                      site_timing(site, "high"), site_timing(site, "delay"));
    site_add_device(site, &self->device);
    self->cycle.signal = site_output(site, &self->device, site_pin(site, "out", 0));
}

void clock_build(Builder *builder, uint32_t drive)
{
    const Drive *clock = &builder->circuit->drives.at[drive];
    Oscillator *self =
        oscillator_new(builder->sim, clock->place, clock->period, clock->high, clock->delay);
    self->cycle.signal = builder->sim->drive_signals[drive];
    signal_info(builder->sim, self->cycle.signal)->device = &self->device;
    builder_device(builder, &self->device);
}

typedef struct {
    Device device;
    Inputs in;
    Signal *out;
    Time delays[TRANSITION_COUNT];
    Time last_due;
} DelayLine;

static void pass_along(Sim *sim, Device *device, uint32_t changed)
{
    DelayLine *self = (DelayLine *)device;
    Level level = input_level((Level)self->in.signals[0]->value, self->in.is_cmos);
    (void)changed;
    if (level == self->out->target)
        return;
    if (!sim->is_settling)
        self->last_due =
            MAX(self->last_due, sim->now + self->delays[transition(self->out->target, level)]);
    signal_post(sim, self->out, level, self->last_due);
}

// A capacitor starts discharged, and a pulse that is too short leaves no trace on it.
static void follow_slowly(Sim *sim, Device *device, uint32_t changed)
{
    DelayLine *self = (DelayLine *)device;
    Level level = input_level((Level)self->in.signals[0]->value, self->in.is_cmos);
    (void)changed;
    if (sim->is_settling)
        level = LEVEL_0;
    signal_drive(sim, self->out, level, self->delays[transition(self->out->value, level)]);
}

void delay_line_build(const Site *site)
{
    const Primitive *primitive = site->unit->primitive;
    DelayLine *self = NEW(site->sim->arena, DelayLine);
    *self = (DelayLine){{.react = pass_along, .is_logic = true}, .in = site_bus(site, "in")};
    if (primitive_says(primitive, "rc", "yes"))
        self->device.react = follow_slowly;
    site_add_device(site, &self->device);
    site_listen(site, &self->device, &self->in, LISTEN_ANY, 1);
    self->out = site_output(site, &self->device, site_pin(site, "out", 0));

    const Paths *paths = site_paths(site, primitive_role(primitive, "in")->pins.at, 1,
                                    primitive_role(primitive, "out")->pins.at[0], false);
    bool is_named = family_timing(site->chip->family, "delay") || !site->chip->family->delays.count;
    for (uint32_t which = 0; which < TRANSITION_COUNT; which++)
        self->delays[which] = is_named ? site_timing(site, "delay") : paths->slowest[which];
}

typedef struct {
    Device device;
    Inputs trigger, clear;
    Port *out;
    bool can_retrigger;
    Level triggered;
    Time width, ends;
} OneShot;

static void fire(Sim *sim, Device *device, uint32_t changed)
{
    OneShot *self = (OneShot *)device;
    Level before = self->triggered,
          clearing = self->clear.count ? inputs_active(&self->clear) : LEVEL_0;
    (void)changed;
    self->triggered = inputs_active(&self->trigger);
    if (sim->is_settling || clearing == LEVEL_1) {
        self->ends = 0;
        port_drive(sim, self->out, word_number(0), 0);
        return;
    }
    bool may_be_edge = self->triggered != before && self->triggered != LEVEL_0 && before != LEVEL_1;
    if (!may_be_edge || (sim->now < self->ends && !self->can_retrigger))
        return;
    bool is_sure = before == LEVEL_0 && self->triggered == LEVEL_1 && clearing == LEVEL_0;
    self->ends = sim->now + self->width;
    port_drive(sim, self->out, is_sure ? word_number(1) : WORD_UNKNOWN, 0);
    port_drive(sim, self->out, word_number(0), self->width);
}

void one_shot_build(const Site *site)
{
    OneShot *self = NEW(site->sim->arena, OneShot);
    *self = (OneShot){
        .device.react = fire,
        .trigger = site_controls(site, "trigger"),
        .clear = site_controls(site, "clear"),
        .can_retrigger = primitive_says(site->unit->primitive, "retrigger", "yes"),
        .width = site_timing(site, "width"),
    };
    site_add_device(site, &self->device);
    site_listen(site, &self->device, &self->trigger, LISTEN_ANY, 1);
    site_listen(site, &self->device, &self->clear, LISTEN_ANY, 1);
    self->out = site_control_port(site, &self->device, "out");
}

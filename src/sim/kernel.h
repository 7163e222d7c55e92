// A running simulation, and the ways in which its devices change their outputs.
#ifndef TTLSIM_SIM_KERNEL_H
#define TTLSIM_SIM_KERNEL_H

#include "sim/signals.h"

typedef struct {
    Signal *signal;
    Time previous_change;
} Alert;

// Hears how changes come about, at some cost in speed. `settled` and `changed` may be NULL.
typedef struct Tracer {
    void (*settled)(Sim *sim, struct Tracer *tracer);
    // `sim->reacting` is the device that has set the change in motion, or NULL.
    void (*posted)(Sim *sim, struct Tracer *tracer, Signal *driver, Level level, Time due);
    // A change that was on its way, and due then, will not happen.
    void (*swallowed)(Sim *sim, struct Tracer *tracer, Signal *driver, Time due);
    // A driver has changed, or the net of a junction.
    void (*changed)(Sim *sim, struct Tracer *tracer, Signal *signal);
} Tracer;

struct Sim {
    Time now, until;
    uint32_t step; // of this instant, which has more than step 0 if some part has no delay
    Signal **due_gates;
    size_t due_gate_count;
    Device **due_devices, **due_devices_end;
    Junction **due_junctions, **due_junctions_end;
    Alert *alerts, *alerts_end;
    LogEntry *log, *log_end, *log_limit;
    bool is_stopping;
    bool is_settling; // before time 0: outputs follow at once, and nothing is a clock edge
    bool is_hopeful;  // early in settling: an X on a preset or clear leaves the state alone
    Tracer *tracer;
    Logger *logger;
    Device *reacting;
    Errand *spare_errands;
    uint64_t round; // of calling observers
    Queue queue;

    Circuit *circuit;
    Diags *diags;
    Arena *arena;
    SimOptions options;
    Signal *signals;
    SignalInfo *infos;
    uint32_t signal_count, net_count;
    Signal **net_signals;          // by the index of a net's root
    Signal **drive_signals;        // by the index of a drive
    Subscription *subscriptions;   // by signal, and then by the edges that they listen for
    uint32_t *first_subscriptions; // by signal, with one more for the end
    VEC(Device *) devices;
    VEC(Junction *) junctions;
    Signal *open;                    // what a pin with nothing on it sees
    Junction *nowhere;               // takes the changes of outputs whose net is held
    VEC(Observer *) first_observers; // that wait for the board to settle
    VEC(struct Memory *) memories;
    VEC(struct Processor *) processors;
    VEC(struct Console *) consoles;
    struct Checks *checks;
    struct Reports *reports;
};

static inline SignalInfo *signal_info(const Sim *sim, const Signal *signal)
{
    return &sim->infos[signal - sim->signals];
}

// clang-format off
#define EACH_SUBSCRIPTION(item, sim, signal)                                                       \
    for (const Subscription                                                                        \
             *item = &(sim)->subscriptions[(sim)->first_subscriptions[(signal) - (sim)->signals]], \
             *item##_end = &(sim)->subscriptions[(sim)->first_subscriptions[(signal) - (sim)->signals + 1]]; \
         item != item##_end; item++)
// clang-format on

// A supply, or a pin with nothing on it.
static inline bool signal_is_constant(const Sim *sim, const Signal *signal)
{
    const Net *net = signal_info(sim, signal)->net;
    return !net || net->supply;
}

INLINE uint32_t level_before(const Signal *signal, Time now)
{
    uint32_t previous = signal->previous, value = signal->value;
    return signal->changed == now ? previous : value;
}

// What a flip-flop takes at an edge: the level just before this instant.
INLINE Level signal_before(const Sim *sim, const Signal *signal)
{
    return (Level)level_before(signal, sim->now);
}

// In this step, and not just in this instant.
INLINE bool signal_has_just_changed(const Sim *sim, const Signal *signal)
{
    return signal->changed == sim->now && signal->changed_step == (uint8_t)sim->step;
}

// Inertial: it takes the place of a change that is still on its way. The level must be a new
// target.
void signal_redirect(Sim *sim, Signal *signal, Level level, Time delay);

// The same, and quick in the usual case.
INLINE void signal_retarget(Sim *sim, Signal *signal, Level level, Time delay)
{
    if (RARELY(signal->target != signal->driven || sim->tracer || !wheel_reaches(delay))) {
        signal_redirect(sim, signal, level, delay);
    } else {
        signal->target = (uint8_t)level;
        queue_post_near(&sim->queue, &signal->event, sim->now + delay);
    }
}

// Changes an output with no event. Only for settling.
void signal_force(Sim *sim, Signal *signal, Level level);
// Queues what reads a signal that has changed while the board settles.
void settle_readers(Sim *sim, const Signal *signal, Level old);
// All that a gate does when its inputs change. The event loop has a short cut for the usual case.
void gate_react(Sim *sim, Signal *signal);

static inline void signal_drive(Sim *sim, Signal *signal, Level level, Time delay)
{
    if (sim->is_settling)
        signal_force(sim, signal, level);
    else if (level != signal->target)
        signal_retarget(sim, signal, level, delay);
}

// Transport: it comes after all the changes posted before it, which must be due no later. A
// signal is driven in this way or by signal_drive, and never by both.
void signal_post(Sim *sim, Signal *signal, Level level, Time due);

// It may be cancelled until it has happened.
Errand *errand_post(Sim *sim, EventKind kind, void *subject, Level level, Time due);
void errand_cancel(Sim *sim, Errand *errand);

INLINE void errand_free(Sim *sim, Errand *errand)
{
    errand->is_waiting = false;
    errand->next_spare = sim->spare_errands;
    sim->spare_errands = errand;
}

// Not while devices react; one that wants to again uses device_wake.
INLINE void device_queue(Sim *sim, Device *device, uint32_t changed)
{
    *sim->due_devices_end = device;
    sim->due_devices_end += !device->changed;
    device->changed |= changed;
}

// Holds a net at a level from now on, whatever drives it.
void sim_hold(Sim *sim, Net *net, Level level);
void junction_join(Junction *junction, Signal *driver);
// The level of a junction that may be in a fight, or shorted, or have stray capacitance.
Level junction_resolve_with_care(Sim *sim, Junction *junction, bool low, bool high, bool unknown);
// No driver is on. It is called before the net is told so.
void stray_float(Sim *sim, const Junction *junction);
// Those of the signals that have raised an alert.
void observers_call(Sim *sim);
// Hands the log to the logger, and empties it.
void log_flush(Sim *sim);
// For a signal's second change in an instant. False if the first is not in the log.
bool log_amend(Sim *sim, const Signal *signal, Level level);

#endif

// The less usual ways to change an output: calling a change back, errands, forcing and holding.
#include "sim/change.h"

enum { MOST_SETTLING_CHANGES = 64 };

void signal_redirect(Sim *sim, Signal *signal, Level level, Time delay)
{
    Tracer *tracer = sim->tracer;
    if (tracer && level != signal->driven)
        tracer->posted(sim, tracer, signal, level, sim->now + delay);
    else if (tracer)
        tracer->swallowed(sim, tracer, signal, signal->event.time);
    if (signal->target != signal->driven)
        queue_cancel(&sim->queue, &signal->event);
    signal->target = (uint8_t)level;
    if (level == signal->driven)
        return;
    // A change with no delay may be the second in its instant, which a plain one never is.
    if (!delay)
        signal->event.kind = EVENT_SIGNAL;
    queue_post(&sim->queue, &signal->event, sim->now, delay);
}

Errand *errand_post(Sim *sim, EventKind kind, void *subject, Level level, Time due)
{
    Errand *errand = sim->spare_errands ? sim->spare_errands : NEW(sim->arena, Errand);
    sim->spare_errands = errand->next_spare;
    errand->event.kind = kind;
    errand->subject = subject;
    errand->level = level;
    errand->is_waiting = true;
    queue_post(&sim->queue, &errand->event, sim->now, due - sim->now);
    return errand;
}

void errand_cancel(Sim *sim, Errand *errand)
{
    queue_cancel(&sim->queue, &errand->event);
    errand_free(sim, errand);
}

// Events of one instant have no order, so a second change for it takes the place of the first.
static void post_change(Sim *sim, Signal *signal, Level level, Time due)
{
    Errand **last = &signal_info(sim, signal)->last_errand;
    signal->target = (uint8_t)level;
    if (*last && (*last)->event.time == due && (*last)->is_waiting && (*last)->subject == signal)
        (*last)->level = level;
    else
        *last = errand_post(sim, EVENT_CHANGE, signal, level, due);
}

void signal_post(Sim *sim, Signal *signal, Level level, Time due)
{
    if (sim->is_settling) {
        signal_force(sim, signal, level);
    } else if (level != signal->target) {
        if (sim->tracer)
            sim->tracer->posted(sim, sim->tracer, signal, level, due);
        post_change(sim, signal, level, due);
    }
}

void sim_drive(Sim *sim, uint32_t drive, Level level, Time time)
{
    (sim->is_settling && time > 0 ? post_change : signal_post)(sim, sim->drive_signals[drive],
                                                               level, time);
}

// An oscillator never settles, so each signal has only so many changes.
void signal_force(Sim *sim, Signal *signal, Level level)
{
    if (level == signal->driven ||
        ++signal_info(sim, signal)->settling_changes > MOST_SETTLING_CHANGES)
        return;
    signal->target = (uint8_t)level;
    Step step = {sim, sim->now, NULL, 0, MODE_SETTLING};
    change_driver(&step, signal, level);
    resolve_junctions(&step);
}

// The net's drivers go on working, but into a junction that leads nowhere.
void sim_hold(Sim *sim, Net *net, Level level)
{
    Step step = {sim, sim->now, sim->due_gates, sim->due_gate_count,
                 sim->is_settling ? MODE_SETTLING : MODE_TRACED};
    Signal *nowhere = sim->nowhere->net;
    for (uint32_t i = 0; i < sim->signal_count; i++) {
        Signal *signal = &sim->signals[i];
        if (sim->infos[i].net != net_root(net) ||
            (signal->junction && signal->junction != sim->nowhere))
            continue;
        if (sim->infos[i].junction) {
            sim->infos[i].junction->net = nowhere;
            sim->infos[i].junction->is_short = sim->infos[i].junction->needs_care = true;
        }
        signal->junction = sim->nowhere;
        signal->event.kind = EVENT_SIGNAL;
        change_value(&step, signal, level);
    }
    sim->due_gate_count = step.due_gate_count;
}

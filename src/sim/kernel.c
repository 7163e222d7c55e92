// The event loop. Each step makes all the changes that are due, and then lets their readers react.
#include "sim/checks.h"
#include "sim/device.h"
#include "sim/reports.h"

#define INLINE static inline __attribute__((always_inline))
#define RARELY(condition) __builtin_expect(!!(condition), 0)

enum { MOST_SETTLING_CHANGES = 64, COUNT_BITS = 21 };

#define COUNT_MASK ((UINT64_C(1) << COUNT_BITS) - 1)

static const uint64_t count_steps[] = {1, UINT64_C(1) << COUNT_BITS, UINT64_C(1) << 2 * COUNT_BITS,
                                       0};

INLINE void raise_alert(Sim *sim, Signal *signal)
{
    signal->is_alerted = true;
    sim->alerts[sim->alert_count++] = (Alert){signal, signal->changed};
}

INLINE void change_value(Sim *sim, Signal *signal, uint32_t driven)
{
    uint32_t level = driven == LEVEL_Z ? signal->pull : driven, old = signal->value;
    if (RARELY(level == old))
        return;
    Time now = sim->now;
    if (now < signal->alert_until && !signal->is_alerted)
        raise_alert(sim, signal);
    signal->previous = signal->changed == now ? signal->previous : (uint8_t)old;
    signal->value = (uint8_t)level;
    signal->changed = now;
    signal->alert_until = now + signal->quiet;

    uint64_t difference = level ^ old;
    Cell **due = sim->due_cells;
    uint32_t count = sim->due_count;
    const Listener *listener = sim->listeners + signal->bounds[level == LEVEL_1];
    const Listener *end = sim->listeners + signal->bounds[3 - (level == LEVEL_0)];
    for (; listener != end; listener++) {
        Cell *cell = listener->cell;
        cell->key ^= difference << listener->shift;
        due[count] = cell;
        count += !cell->changed;
        cell->changed |= listener->bit;
    }
    sim->due_count = count;
}

// `is_traced` is a constant in each copy of the loop, so that the usual one pays nothing for it.
INLINE void change_driver(Sim *sim, Signal *signal, uint32_t level, bool is_traced)
{
    Junction *junction = signal->junction;
    if (junction) {
        junction->counts += count_steps[level] - count_steps[signal->driven];
        sim->due_junctions[sim->junction_count] = junction;
        sim->junction_count += !junction->is_queued;
        junction->is_queued = true;
    } else {
        change_value(sim, signal, level);
    }
    signal->driven = (uint8_t)level;
    if (is_traced)
        sim->tracer->changed(sim, sim->tracer, signal);
}

INLINE void resolve_junctions(Sim *sim, bool is_traced)
{
    for (uint32_t i = 0; i < sim->junction_count; i++) {
        Junction *junction = sim->due_junctions[i];
        junction->is_queued = false;
        bool low = junction->counts & COUNT_MASK,
             high = junction->counts >> COUNT_BITS & COUNT_MASK;
        bool is_fight = low && high && !junction->is_short;
        bool is_unknown =
            is_fight || (junction->counts >> 2 * COUNT_BITS && !(low && junction->is_short));
        if (RARELY(is_fight || junction->fight_began != TIME_NEVER))
            (is_fight ? fight_follow : fight_end)(sim, junction);
        if (RARELY(junction->stray) && !junction->counts)
            stray_float(sim, junction);
        junction->net->driven = is_unknown ? LEVEL_X : low ? LEVEL_0 : high ? LEVEL_1 : LEVEL_Z;
        change_value(sim, junction->net, junction->net->driven);
        if (is_traced)
            sim->tracer->changed(sim, sim->tracer, junction->net);
    }
    sim->junction_count = 0;
}

INLINE void change_port(Sim *sim, Port *port, bool is_traced)
{
    Word word = port->changes[0].word;
    port->change_count--;
    for (uint32_t i = 0; i < port->change_count; i++)
        port->changes[i] = port->changes[i + 1];
    uint32_t moved = (word.low ^ port->driven.low) | (word.high ^ port->driven.high);
    port->driven = word;
    for (; moved; moved &= moved - 1) {
        uint32_t bit = (uint32_t)__builtin_ctz(moved);
        change_driver(sim, port->signals[bit], word_level(word, bit), is_traced);
    }
}

void cell_queue(Sim *sim, Cell *cell, uint32_t changed)
{
    if (!cell->changed)
        sim->due_cells[sim->due_count++] = cell;
    cell->changed |= changed;
}

INLINE void commit_events(Sim *sim, Event *event, bool is_traced)
{
    Queue *queue = &sim->queue;
    while (event != &queue->end) {
        if (event->action < ACTION_PORT) {
            Signal *signal = event->subject;
            signal->pending = &queue->nothing;
            change_driver(sim, signal, event->action, is_traced);
        } else if (event->action == ACTION_PORT) {
            change_port(sim, event->subject, is_traced);
        } else if (event->action == ACTION_WAKE) {
            cell_queue(sim, event->subject, WOKEN);
        }
        Event *next = event->next;
        event->next = queue->unused;
        queue->unused = event;
        event = next;
    }
}

INLINE void evaluate_cells(Sim *sim)
{
    for (uint32_t i = 0; i < sim->due_count; i++) {
        Cell *cell = sim->reacting = sim->due_cells[i];
        uint32_t changed = cell->changed;
        cell->changed = 0;
        if (!cell->table) {
            cell->device->react(sim, cell->device, changed);
            continue;
        }
        Signal *output = cell->output;
        Level level = gate_level(cell);
        if (level != output->target)
            signal_retarget(
                sim, output, level,
                cell->delays[(changed & cell->path_mask) * 16 + output->driven * 4U + level]);
    }
    sim->due_count = 0;
    sim->reacting = NULL;
}

// True if an observer was called, which may have set something in motion.
static bool handle_alerts(Sim *sim)
{
    checks_judge(sim);
    for (uint32_t i = 0; i < sim->alert_count; i++) {
        Signal *signal = sim->alerts[i].signal;
        signal->is_alerted = false;
        VEC_EACH (observer, signal_info(sim, signal)->observers) {
            if (!(*observer)->is_due)
                VEC_PUSH(sim->arena, sim->due_observers, *observer);
            (*observer)->is_due = true;
        }
    }
    sim->alert_count = 0;
    if (!sim->due_observers.count)
        return false;
    observers_notice(sim);
    evaluate_cells(sim);
    return true;
}

void observers_notice(Sim *sim)
{
    for (uint32_t i = 0; i < sim->due_observers.count; i++) {
        Observer *observer = sim->due_observers.at[i];
        observer->is_due = false;
        observer->notice(sim, observer);
    }
    sim->due_observers.count = 0;
}

INLINE void run_steps(Sim *sim, Time until, bool is_traced)
{
    Queue *queue = &sim->queue;
    // No chain without a loop takes more steps than there are signals.
    uint32_t most_steps = 1000 + 2 * sim->signal_count, steps = 0;
    evaluate_cells(sim);
    for (;;) {
        uint32_t slot = queue_first_slot(queue, sim->now);
        Time near = queue->busy_words ? queue->slots[slot]->time : TIME_NEVER;
        Time time = MIN(near, queue->far_time);
        if (time != sim->now) {
            if (sim->alert_count && handle_alerts(sim))
                continue;
            if (RARELY(sim->is_stopping || time > until))
                break;
            sim->now = time;
            steps = 0;
        }
        Event *events = near == time ? queue_take_slot(queue, slot) : &queue->end;
        if (RARELY(queue->far_time == time))
            events = queue_take_far(queue, events);
        commit_events(sim, events, is_traced);
        if (sim->junction_count)
            resolve_junctions(sim, is_traced);
        if (RARELY(++steps > most_steps) && sim->due_count)
            report_endless_loop(sim, sim->due_cells[0]);
        evaluate_cells(sim);
    }
}

bool sim_run(Sim *sim, Time until)
{
    if (sim->tracer && sim->tracer->changed)
        run_steps(sim, until, true);
    else
        run_steps(sim, until, false);
    bool was_stopped = sim->is_stopping;
    sim->is_stopping = false;
    if (!was_stopped)
        sim->now = MAX(sim->now, until);
    return !was_stopped;
}

void sim_stop(Sim *sim)
{
    sim->is_stopping = true;
}

Time sim_now(const Sim *sim)
{
    return sim->now;
}

// An oscillator never settles, so each signal has only so many changes.
void signal_force(Sim *sim, Signal *signal, Level level)
{
    if (level == signal->driven ||
        ++signal_info(sim, signal)->settling_changes > MOST_SETTLING_CHANGES)
        return;
    signal->target = (uint8_t)level;
    change_driver(sim, signal, level, false);
    resolve_junctions(sim, false);
}

// The net's drivers go on working, but into a junction that leads nowhere.
void sim_hold(Sim *sim, Net *net, Level level)
{
    Signal *nowhere = sim->nowhere->net;
    for (uint32_t i = 0; i < sim->signal_count; i++) {
        Signal *signal = &sim->signals[i];
        if (sim->infos[i].net != net_root(net) ||
            (signal->junction && signal->junction != sim->nowhere))
            continue;
        if (sim->infos[i].junction) {
            sim->infos[i].junction->net = nowhere;
            sim->infos[i].junction->is_short = true;
        }
        signal->junction = sim->nowhere;
        change_value(sim, signal, level);
    }
}

void trace_retarget(Sim *sim, Signal *signal, Level level, Time due)
{
    if (level != signal->driven)
        sim->tracer->posted(sim, sim->tracer, signal, level, due);
    else
        sim->tracer->swallowed(sim, sim->tracer, signal, signal->pending->time);
}

void signal_post(Sim *sim, Signal *signal, Level level, Time due)
{
    if (sim->is_settling) {
        signal_force(sim, signal, level);
        return;
    }
    if (level == signal->target)
        return;
    if (sim->tracer)
        sim->tracer->posted(sim, sim->tracer, signal, level, due);
    signal->target = (uint8_t)level;
    if (signal->pending->time == due)
        signal->pending->action = (Action)level;
    else
        signal->pending = queue_post(&sim->queue, sim->now, due, signal, (Action)level);
}

void junction_join(Junction *junction, Signal *driver)
{
    driver->junction = junction;
    junction->counts += count_steps[driver->driven];
}

void sim_drive(Sim *sim, uint32_t drive, Level level, Time time)
{
    Signal *signal = sim->drive_signals[drive];
    if (sim->is_settling && time > 0) {
        signal->target = (uint8_t)level;
        signal->pending = queue_post(&sim->queue, sim->now, time, signal, (Action)level);
    } else {
        signal_post(sim, signal, level, time);
    }
}

Signal *sim_signal(const Sim *sim, Net *net)
{
    return net->index < sim->net_count ? sim->net_signals[net_root(net)->index] : NULL;
}

void sim_watch(Sim *sim, Signal *signal, Observer *observer)
{
    SignalInfo *info = signal_info(sim, signal);
    if (!info->observers.count)
        info->unwatched_quiet = signal->quiet;
    VEC_PUSH(sim->arena, info->observers, observer);
    signal->quiet = signal->alert_until = ALWAYS;
    if (sim->is_settling && !observer->is_due) {
        observer->is_due = true;
        VEC_PUSH(sim->arena, sim->due_observers, observer);
    }
}

void sim_unwatch(Sim *sim, Signal *signal, Observer *observer)
{
    SignalInfo *info = signal_info(sim, signal);
    uint32_t kept = 0;
    VEC_EACH (other, info->observers) {
        if (*other != observer)
            info->observers.at[kept++] = *other;
    }
    info->observers.count = kept;
    if (!kept)
        signal->quiet = info->unwatched_quiet;
}

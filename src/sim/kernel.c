// The event loop. Each step makes all the changes that are due, and then lets their readers react.
#include "sim/change.h"
#include "sim/checks.h"
#include "sim/device.h"
#include "sim/reports.h"

INLINE void change_port(Step *step, const PortChange *change)
{
    Port *port = change->port;
    Word word = change->word;
    port->first_change++;
    uint32_t moved = (word.low ^ port->driven.low) | (word.high ^ port->driven.high);
    port->driven = word;
    for (; moved; moved &= moved - 1) {
        uint32_t bit = (uint32_t)__builtin_ctz(moved);
        change_driver(step, port->signals[bit], word_level(word, bit));
    }
}

INLINE void commit_event(Step *step, Event *event)
{
    Sim *sim = step->sim;
    Signal *signal = (Signal *)event;
    uint32_t level = 0;
    if (event->kind <= EVENT_SIGNAL) {
        level = signal->target;
    } else if (event->kind == EVENT_PORT) {
        change_port(step, (PortChange *)event);
        return;
    } else if (event->kind == EVENT_CYCLE) {
        Cycle *cycle = (Cycle *)event;
        signal = cycle->signal;
        level = cycle->level;
        cycle->level ^= 1;
        queue_post(&sim->queue, event, step->now, cycle->durations[level]);
    } else {
        Errand *errand = (Errand *)event;
        errand_free(sim, errand);
        if (event->kind == EVENT_WAKE) {
            device_queue(sim, errand->subject, WOKEN);
            return;
        }
        signal = errand->subject;
        level = errand->level;
    }
    change_driver(step, signal, level);
}

INLINE void commit_events(Step *step, Event *events)
{
    do {
        Event *event = events;
        events = event->next;
        if (step->mode != MODE_TRACED && !RARELY(event->kind != EVENT_PLAIN) &&
            !RARELY(step->now < ((Signal *)event)->alert_until))
            change_plainly(step, (Signal *)event);
        else
            commit_event(step, event);
    } while (events != &step->sim->queue.end);
}

// False if the gate needs more care. With a delay that was looked up beforehand, a flip is posted
// without waiting for the table.
INLINE bool evaluate_quickly(const Step *step, Signal *gate)
{
    size_t entry = *gate->entry, driven = gate->driven;
    Time delay = gate->event.flip_delay;
    if (RARELY(entry != (driven ^ 1)))
        delay = gate->delays[driven * ENTRY_COUNT + entry];
    if (RARELY(!delay) || RARELY(gate->target != driven) ||
        RARELY(!queue_try_post(&step->sim->queue, &gate->event, step->now + delay)))
        return entry == gate->target;
    gate->target = (uint8_t)entry;
    return true;
}

static void __attribute__((noinline)) evaluate_with_care(Sim *sim, Signal **gates, Signal **end)
{
    for (; gates != end; gates++) {
        Signal *gate = *gates;
        if (*gate->entry != gate->driven || sim->tracer) {
            gate_react(sim, gate);
        } else if (gate->target != gate->driven) {
            gate->target = gate->driven;
            queue_cancel(&sim->queue, &gate->event);
        }
    }
}

// The loop over the gates has no calls, which would cost it its registers.
INLINE void evaluate_readers(Step *step)
{
    Sim *sim = step->sim;
    Signal **hard_end = step->due_gates;
    for (size_t i = 0; i != step->due_gate_count; i++) {
        if (step->mode == MODE_TRACED || RARELY(!evaluate_quickly(step, step->due_gates[i])))
            *hard_end++ = step->due_gates[i];
    }
    if (RARELY(hard_end != step->due_gates))
        evaluate_with_care(sim, step->due_gates, hard_end);
    step->due_gate_count = 0;
    if (sim->due_devices != sim->due_devices_end) {
        for (Device **due = sim->due_devices; due != sim->due_devices_end; due++) {
            Device *device = *due;
            uint32_t changed = device->changed;
            device->changed = 0;
            if (step->mode == MODE_TRACED)
                sim->reacting = device;
            device->react(sim, device, changed);
        }
        sim->due_devices_end = sim->due_devices;
    }
    if (step->mode == MODE_TRACED)
        sim->reacting = NULL;
}

// NULL if the stimulus posted it.
static const Device *poster_of(const Sim *sim, const Event *event)
{
    if (event->kind == EVENT_WAKE)
        return ((const Errand *)event)->subject;
    const Signal *signal = event->kind == EVENT_CHANGE ? ((const Errand *)event)->subject
                           : event->kind == EVENT_PORT
                               ? ((const PortChange *)event)->port->signals[0]
                           : event->kind == EVENT_CYCLE ? ((const Cycle *)event)->signal
                                                        : (const Signal *)event;
    return signal_info(sim, signal)->device;
}

static Event *take_events(Queue *queue, size_t slot, Time time)
{
    Event *events = queue->slots[slot]->time == time ? queue_take_slot(queue, slot) : &queue->end;
    return RARELY(queue->far_time == time) ? queue_take_far(queue, events) : events;
}

// True if observers were called, which may have set something in motion.
INLINE bool end_instant(Sim *sim)
{
    if (sim->alerts == sim->alerts_end)
        return false;
    bool is_observed = checks_judge(sim);
    if (RARELY(is_observed))
        observers_call(sim);
    sim->alerts_end = sim->alerts;
    return RARELY(is_observed);
}

// The events of the next step, when there is more to do first than to move time on. It is the
// end of the list if there are devices to react but no events, and NULL if the run is over.
static Event *__attribute__((noinline)) cross_horizon(Sim *sim, size_t slot)
{
    Queue *queue = &sim->queue;
    Time time = MIN(queue->slots[slot]->time, queue->far_time);
    if (RARELY(time == sim->now)) {
        Event *events = take_events(queue, slot, time);
        // No chain without a loop takes more steps in one instant than there are signals.
        if (++sim->step > 1000 + 2 * sim->signal_count && poster_of(sim, events))
            report_endless_loop(sim, poster_of(sim, events));
        queue->horizon = 0;
        return events;
    }
    if (end_instant(sim))
        return &queue->end;
    if (RARELY(time > sim->until))
        return NULL;
    if (RARELY(sim->log_end > sim->log_limit))
        log_flush(sim);
    sim->now = time;
    sim->step = 0;
    Event *events = take_events(queue, slot, time);
    queue->horizon = MIN(queue->far_time, sim->until);
    return events;
}

INLINE void run_steps(Sim *sim, Mode mode)
{
    Queue *queue = &sim->queue;
    Step step = {sim, sim->now, sim->due_gates, sim->due_gate_count, mode};
    for (size_t word = slot_of(step.now) / 64;;) {
        uint64_t guess = queue->busy_slots[word];
        evaluate_readers(&step);
        size_t slot = queue_guess_first_slot(queue, word, guess);
        Event *events = NULL;
        if (RARELY(queue->slots[slot]->time >= queue->horizon) ||
            (mode != MODE_BARE && RARELY(sim->log_end > sim->log_limit))) {
            events = cross_horizon(sim, slot);
            if (!events)
                break;
            if (events == &queue->end)
                continue;
            step.now = sim->now;
            slot = slot_of(step.now);
        } else if (end_instant(sim)) {
            continue;
        } else {
            events = queue_take_slot(queue, slot);
            sim->now = step.now = events->time;
        }
        word = slot / 64;
        commit_events(&step, events);
        if (RARELY(sim->due_junctions != sim->due_junctions_end))
            resolve_junctions(&step);
    }
}

static void __attribute__((noinline)) run_bare(Sim *sim)
{
    run_steps(sim, MODE_BARE);
}

static void __attribute__((noinline)) run_logged(Sim *sim)
{
    run_steps(sim, MODE_LOGGED);
}

static void __attribute__((noinline)) run_traced(Sim *sim)
{
    run_steps(sim, MODE_TRACED);
}

bool sim_run(Sim *sim, Time until)
{
    sim->until = sim->is_stopping ? -1 : until;
    sim->queue.horizon = 0;
    (sim->tracer ? run_traced : sim->logger ? run_logged : run_bare)(sim);
    log_flush(sim);
    bool was_stopped = sim->is_stopping;
    sim->is_stopping = false;
    sim->due_gate_count = 0;
    // What the caller changes now is a step of its own.
    sim->step = was_stopped || sim->now >= until ? sim->step % 128 + 1 : 0;
    if (!was_stopped)
        sim->now = MAX(sim->now, until);
    return !was_stopped;
}

void sim_stop(Sim *sim)
{
    sim->is_stopping = true;
    sim->until = -1;
    sim->queue.horizon = 0;
}

Time sim_now(const Sim *sim)
{
    return sim->now;
}

Signal *sim_signal(const Sim *sim, Net *net)
{
    return net->index < sim->net_count ? sim->net_signals[net_root(net)->index] : NULL;
}

// Making a change: of a driver, then of its net, and then of what the net's readers see. It is
// inline because the event loop spends most of its time here.
#ifndef TTLSIM_SIM_CHANGE_H
#define TTLSIM_SIM_CHANGE_H

#include "sim/kernel.h"

enum { COUNT_BITS = 21 };

#define COUNT_MASK ((UINT64_C(1) << COUNT_BITS) - 1)

// A traced run keeps the log too, if there is a logger. Settling does neither.
typedef enum { MODE_BARE, MODE_LOGGED, MODE_TRACED, MODE_SETTLING } Mode;

// What a step works with. As a local it stays in registers, which a Sim's members cannot.
typedef struct {
    Sim *sim;
    Time now;
    Signal **due_gates;
    size_t due_gate_count;
    Mode mode; // a constant in each copy of the loop, so that the usual one pays for no other
} Step;

INLINE uint64_t count_of_level(uint32_t level)
{
    static const uint64_t counts[] = {1, UINT64_C(1) << COUNT_BITS, UINT64_C(1) << 2 * COUNT_BITS,
                                      0};
    return counts[level];
}

// A gate may be queued twice by this, which is harmless.
INLINE void tell_gate(Step *step, Signal *gate, ptrdiff_t distance)
{
    const uint8_t *entry = gate->entry + distance;
    uint8_t news = *entry ^ gate->target;
    gate->entry = entry;
    step->due_gates[step->due_gate_count] = gate;
    step->due_gate_count += news > 0;
}

INLINE void tell_more_gates(Step *step, const GateInput *input, ptrdiff_t rise)
{
    do
        tell_gate(step, input->gate, input->stride * rise);
    while ((++input)->gate);
}

INLINE void tell_devices(Sim *sim, const Audience *audience, uint64_t difference)
{
    for (const DeviceInput *input = audience->first, *end = audience->end; input != end; input++) {
        input->device->key ^= difference << input->shift;
        device_queue(sim, input->device, input->bit);
    }
}

INLINE void log_change(const Step *step, const Signal *signal, uint32_t old, uint32_t level)
{
    if (step->mode == MODE_LOGGED || (step->mode == MODE_TRACED && step->sim->logger)) {
        LogEntry *change = step->sim->log_end;
        *change = (LogEntry){step->now, (uint32_t)(signal - step->sim->signals), (uint8_t)old,
                             (uint8_t)level};
        step->sim->log_end = change + signal->is_logged;
    }
}

INLINE void set_driven(Signal *signal, uint32_t level)
{
    signal->driven = (uint8_t)level;
    signal->event.flip_delay = signal->delays[level * ENTRY_COUNT + (level ^ 1)];
}

INLINE void change_value(Step *step, Signal *signal, uint32_t driven)
{
    uint32_t pull = signal->pull, level = driven == LEVEL_Z ? pull : driven, old = signal->value;
    if (level == old)
        return;
    if (step->now < signal->alert_until && !signal->is_alerted) {
        signal->is_alerted = true;
        *step->sim->alerts_end++ = (Alert){signal, signal->changed};
    }
    bool is_in_log = false;
    if (!RARELY(signal->changed == step->now))
        signal->previous = (uint8_t)old;
    else if (step->mode != MODE_BARE && signal->is_logged)
        is_in_log = log_amend(step->sim, signal, (Level)level);
    if (!is_in_log)
        log_change(step, signal, old, level);
    signal->value = (uint8_t)level;
    signal->changed = step->now;
    signal->changed_step = (uint8_t)step->sim->step;
    signal->alert_until = step->now + signal->quiet;
    if (step->mode == MODE_SETTLING) {
        settle_readers(step->sim, signal, (Level)old);
        return;
    }
    if (signal->strides[0]) {
        ptrdiff_t rise = (ptrdiff_t)level - (ptrdiff_t)old;
        tell_gate(step, signal->gates[0], signal->strides[0] * rise);
        if (signal->strides[1]) {
            tell_gate(step, signal->gates[1], signal->strides[1] * rise);
            if (signal->more_gates)
                tell_more_gates(step, signal->more_gates, rise);
        }
    }
    if (signal->audiences)
        tell_devices(step->sim, &signal->audiences[level], level ^ old);
}

// Most changes need none of that. Telling a gate that is not there costs less than a branch that
// cannot be predicted.
INLINE void change_plainly(Step *step, Signal *signal)
{
    uint32_t level = signal->target, old = signal->value;
    ptrdiff_t rise = (ptrdiff_t)level - (ptrdiff_t)old;
    signal->previous = (uint8_t)old;
    signal->changed = step->now;
    signal->value = (uint8_t)level;
    set_driven(signal, level);
    log_change(step, signal, old, level);
    tell_gate(step, signal->gates[0], signal->strides[0] * rise);
    tell_gate(step, signal->gates[1], signal->strides[1] * rise);
    if (RARELY(signal->more_gates))
        tell_more_gates(step, signal->more_gates, rise);
}

INLINE void trace_change(const Step *step, Signal *signal)
{
    if (step->mode == MODE_TRACED && step->sim->tracer && step->sim->tracer->changed)
        step->sim->tracer->changed(step->sim, step->sim->tracer, signal);
}

INLINE void change_driver(Step *step, Signal *signal, uint32_t level)
{
    Sim *sim = step->sim;
    Junction *junction = signal->junction;
    if (junction) {
        junction->counts += count_of_level(level) - count_of_level(signal->driven);
        *sim->due_junctions_end = junction;
        sim->due_junctions_end += !junction->is_queued;
        junction->is_queued = true;
    } else {
        change_value(step, signal, level);
    }
    set_driven(signal, level);
    trace_change(step, signal);
}

INLINE void resolve_junctions(Step *step)
{
    static const uint8_t levels[] = {LEVEL_Z, LEVEL_0, LEVEL_1, LEVEL_X,
                                     LEVEL_X, LEVEL_X, LEVEL_X, LEVEL_X};
    Sim *sim = step->sim;
    for (Junction **due = sim->due_junctions; due != sim->due_junctions_end; due++) {
        Junction *junction = *due;
        junction->is_queued = false;
        uint64_t counts = junction->counts;
        uint32_t low = (counts & COUNT_MASK) != 0, high = (counts >> COUNT_BITS & COUNT_MASK) != 0;
        uint32_t unknown = counts >> 2 * COUNT_BITS != 0,
                 level = levels[low + 2 * high + 4 * unknown];
        if (RARELY((low & high) | junction->needs_care))
            level = junction_resolve_with_care(sim, junction, low, high, unknown);
        junction->net->driven = (uint8_t)level;
        change_value(step, junction->net, level);
        trace_change(step, junction->net);
    }
    sim->due_junctions_end = sim->due_junctions;
}

#endif

// Power-up. Every output begins as X and follows its inputs at once, until nothing moves.
// What is then still X because it depends on itself, such as a latch of gates, is given a level.
#include "sim/checks.h"
#include "sim/device.h"

#include <string.h>

typedef VEC(Signal *) Signals;

typedef struct {
    Sim *sim;
    Device **wave;
} Settling;

void settle_readers(Sim *sim, const Signal *signal, Level old)
{
    EACH_SUBSCRIPTION (subscription, sim, signal) {
        Device *device = subscription->device;
        if (subscription->listening == (signal->value == LEVEL_1 ? LISTEN_FALL : LISTEN_RISE) &&
            signal->value <= LEVEL_1)
            continue;
        if (device->gate)
            device->gate->entry +=
                ((ptrdiff_t)signal->value - old) * gate_stride(subscription->input);
        else
            device->key ^= (uint64_t)(signal->value ^ old) << 2 * subscription->input;
        device_queue(sim, device, ~WOKEN);
    }
}

static void propagate(const Settling *settling)
{
    Sim *sim = settling->sim;
    while (sim->due_devices != sim->due_devices_end) {
        size_t count = (size_t)(sim->due_devices_end - sim->due_devices);
        memcpy(settling->wave, sim->due_devices, count * sizeof(Device *));
        sim->due_devices_end = sim->due_devices;
        for (size_t i = 0; i < count; i++) {
            Device *device = settling->wave[i];
            device->changed = 0;
            device->react(sim, device, ~WOKEN);
        }
    }
}

static void propagate_all(const Settling *settling)
{
    VEC_EACH (device, settling->sim->devices)
        device_queue(settling->sim, *device, ~WOKEN);
    propagate(settling);
}

// The level stays only if the output's own gate or device then agrees with it.
static void suggest(const Settling *settling, Signal *signal, bool level)
{
    Sim *sim = settling->sim;
    const SignalInfo *info = signal_info(sim, signal);
    bool floats_high = info->chip && info->chip->family->part->pins.at[info->pin].is_open_collector;
    if (signal->driven != LEVEL_X || !info->device)
        return;
    signal_force(sim, signal, !level ? LEVEL_0 : floats_high ? LEVEL_Z : LEVEL_1);
    propagate(settling);
    device_queue(sim, info->device, ~WOKEN);
    propagate(settling);
}

static void follow_inits(const Settling *settling)
{
    const Sim *sim = settling->sim;
    for (uint32_t i = 0; i < sim->signal_count; i++) {
        const SignalInfo *info = &sim->infos[i];
        if (info->chip && info->chip->pins.at[info->pin].has_init)
            suggest(settling, &sim->signals[i], info->chip->pins.at[info->pin].init);
    }
}

// NULL after the last.
static Signal *source_of(const Sim *sim, const Signal *signal, uint32_t index)
{
    const SignalInfo *info = signal_info(sim, signal);
    if (info->junction)
        return index < info->junction->drivers.count ? info->junction->drivers.at[index] : NULL;
    if (info->device && index < info->device->inputs.count)
        return info->device->inputs.at[index];
    return NULL;
}

typedef struct {
    uint32_t next_source;
    bool is_seen, is_on_path, closes_loop;
} Visit;

// Walks back through unknown signals. It finds a chip's output on each loop, upstream ones first.
static void find_loops(const Sim *sim, Visit *visits, Signal *start, Signals *path, Signals *found)
{
    VEC_PUSH(sim->arena, *path, start);
    bool is_owed = false;
    while (path->count) {
        Signal *signal = VEC_LAST(*path);
        Visit *visit = &visits[signal - sim->signals];
        visit->is_seen = visit->is_on_path = true;
        Signal *source = source_of(sim, signal, visit->next_source++);
        if (!source) {
            visit->is_on_path = false;
            is_owed |= visit->closes_loop;
            if (is_owed && signal_info(sim, signal)->chip) {
                VEC_PUSH(sim->arena, *found, signal);
                is_owed = false;
            }
            path->count--;
        } else if (visits[source - sim->signals].is_on_path) {
            visits[(signal_info(sim, source)->chip ? source : signal) - sim->signals].closes_loop =
                true;
        } else if (source->driven == LEVEL_X && !visits[source - sim->signals].is_seen) {
            VEC_PUSH(sim->arena, *path, source);
        }
    }
}

static void break_loops(const Settling *settling)
{
    Sim *sim = settling->sim;
    Visit *visits = NEW_ARRAY(sim->arena, Visit, sim->signal_count);
    Signals path = {0}, found = {0};
    VEC_EACH (device, sim->devices) {
        VEC_EACH (input, (*device)->inputs) {
            if ((*input)->driven == LEVEL_X && !visits[*input - sim->signals].is_seen)
                find_loops(sim, visits, *input, &path, &found);
        }
    }
    Random random = random_named(sim->options.seed, "loops");
    VEC_EACH (signal, found) {
        bool level = sim->options.power_up == POWER_UP_RANDOM && random_next(&random) & 1;
        suggest(settling, *signal, level);
        suggest(settling, *signal, !level);
    }
}

// Only an output that never settled is out of step with its inputs, and starts to move.
static void queue_first_reaction(Sim *sim, Device *device)
{
    if (device->gate)
        sim->due_gates[sim->due_gate_count++] = device->gate;
    else
        device_queue(sim, device, ~WOKEN);
}

static void begin_time(Sim *sim)
{
    for (uint32_t i = 0; i < sim->signal_count; i++) {
        Signal *signal = &sim->signals[i];
        signal->previous = signal->value;
        signal->changed = LONG_AGO;
        signal->alert_until = signal->quiet == ALWAYS ? ALWAYS : 0;
        signal->is_alerted = false;
        if (!signal->junction && signal->pull == LEVEL_Z && !signal->audiences &&
            !(sim->infos[i].checked && sim->infos[i].checked->quiet))
            signal->event.kind = EVENT_PLAIN;
    }
    sim->alerts_end = sim->alerts;
    sim->is_settling = false;
    if (sim->tracer && sim->tracer->settled)
        sim->tracer->settled(sim, sim->tracer);
    VEC_EACH (device, sim->devices) {
        if ((*device)->is_logic)
            queue_first_reaction(sim, *device);
        sim->reacting = *device;
        if ((*device)->start)
            (*device)->start(sim, *device);
    }
    sim->reacting = NULL;
}

void sim_settle(Sim *sim)
{
    Settling settling = {sim, NEW_ARRAY(sim->arena, Device *, sim->devices.count + 1)};
    sim->is_hopeful = true;
    propagate_all(&settling);
    follow_inits(&settling);
    if (sim->options.power_up != POWER_UP_UNKNOWN)
        break_loops(&settling);
    sim->is_hopeful = false;
    propagate_all(&settling);
    begin_time(sim);
    VEC_EACH (observer, sim->first_observers)
        (*observer)->notice(sim, *observer);
}

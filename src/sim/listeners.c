// Lays out who reads each signal, in the forms that the event loop wants.
#include "sim/builder.h"

static void sort_subscriptions(const Builder *builder)
{
    Sim *sim = builder->sim;
    uint32_t *places = NEW_ARRAY(sim->arena, uint32_t, sim->signal_count + 1), total = 0;
    VEC_EACH (subscription, builder->subscriptions)
        places[subscription->signal]++;
    for (uint32_t i = 0; i <= sim->signal_count; i++)
        places[i] = total += places[i];
    sim->subscriptions = NEW_ARRAY(sim->arena, Subscription, total + 1);
    for (int listening = LISTEN_RISE; listening >= LISTEN_FALL; listening--) {
        for (uint32_t i = total; i-- > 0;) {
            const Subscription *subscription = &builder->subscriptions.at[i];
            if (subscription->listening == listening)
                sim->subscriptions[--places[subscription->signal]] = *subscription;
        }
    }
    sim->first_subscriptions = places;
}

// Returns the room that is left.
static GateInput *connect_gates(const Sim *sim, Signal *signal, GateInput *room)
{
    GateInput *end = room;
    EACH_SUBSCRIPTION (subscription, sim, signal) {
        Signal *gate = subscription->device->gate;
        if (!gate)
            continue;
        if (end == room || end[-1].gate != gate)
            *end++ = (GateInput){gate, 0};
        end[-1].stride += gate_stride(subscription->input);
        gate->entry += (ptrdiff_t)signal->value * gate_stride(subscription->input);
    }
    for (int i = 0; i < NEAR_GATES; i++) {
        signal->gates[i] = i < end - room ? room[i].gate : signal;
        signal->strides[i] = i < end - room ? (int32_t)room[i].stride : 0;
    }
    if (end - room <= NEAR_GATES)
        return room;
    signal->more_gates = room + NEAR_GATES;
    *end = (GateInput){0};
    return end + 1;
}

// Those that hear of one level are neighbours, as the subscriptions are sorted.
static void connect_devices(const Sim *sim, Signal *signal)
{
    uint32_t counts[LISTEN_RISE + 1] = {0}, total = 0;
    EACH_SUBSCRIPTION (subscription, sim, signal) {
        counts[subscription->listening] += !subscription->device->gate;
        total += !subscription->device->gate;
    }
    if (!total)
        return;
    DeviceInput *first = NEW_ARRAY(sim->arena, DeviceInput, total), *end = first;
    EACH_SUBSCRIPTION (subscription, sim, signal) {
        Device *device = subscription->device;
        if (device->gate)
            continue;
        *end++ = (DeviceInput){device, 1U << subscription->input, 2U * subscription->input};
        device->key ^= (uint64_t)signal->value << 2 * subscription->input;
    }
    Audience *audiences = NEW_ARRAY(sim->arena, Audience, LEVEL_Z + 1);
    audiences[LEVEL_0] = (Audience){first, end - counts[LISTEN_RISE]};
    audiences[LEVEL_1] = (Audience){first + counts[LISTEN_FALL], end};
    audiences[LEVEL_X] = audiences[LEVEL_Z] = (Audience){first, end};
    signal->audiences = audiences;
}

void listeners_build(const Builder *builder)
{
    Sim *sim = builder->sim;
    size_t total = builder->subscriptions.count;
    sort_subscriptions(builder);
    GateInput *room = NEW_ARRAY(sim->arena, GateInput, total + total / NEAR_GATES + 1);
    for (uint32_t i = 0; i < sim->signal_count; i++) {
        room = connect_gates(sim, &sim->signals[i], room);
        connect_devices(sim, &sim->signals[i]);
    }
    sim->due_gates =
        NEW_ARRAY(sim->arena, Signal *, 2 * total + (NEAR_GATES + 1) * (size_t)sim->signal_count);
    sim->due_devices = sim->due_devices_end =
        NEW_ARRAY(sim->arena, Device *, sim->devices.count + 1);
    sim->due_junctions = sim->due_junctions_end =
        NEW_ARRAY(sim->arena, Junction *, sim->junctions.count + 2);
    sim->alerts = sim->alerts_end = NEW_ARRAY(sim->arena, Alert, sim->signal_count);
}

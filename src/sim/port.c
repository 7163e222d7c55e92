#include "sim/device.h"

static void force_port(Sim *sim, Port *port, Word word)
{
    port->driven = (Word){0};
    for (uint32_t bit = 0; bit < port->count; bit++) {
        signal_force(sim, port->signals[bit], word_level(word, bit));
        port->driven.low |= (port->signals[bit]->driven & 1U) << bit;
        port->driven.high |= (uint32_t)(port->signals[bit]->driven >> 1U) << bit;
    }
}

static bool has_changes(const Port *port)
{
    return port->first_change != port->change_end;
}

static PortChange *last_change(Port *port)
{
    return &port->changes[(port->change_end - 1) % MOST_PORT_CHANGES];
}

static void drop_last_change(Sim *sim, Port *port)
{
    queue_cancel(&sim->queue, &last_change(port)->event);
    port->change_end--;
}

void port_drive(Sim *sim, Port *port, Word word, Time delay)
{
    word = (Word){(word.low ^ (port->inverted & ~word.high)) & port->mask, word.high & port->mask};
    if (sim->is_settling) {
        force_port(sim, port, word);
        return;
    }
    Time due = sim->now + delay;
    while (has_changes(port) && last_change(port)->event.time >= due)
        drop_last_change(sim, port);

    Word last = has_changes(port) ? last_change(port)->word : port->driven;
    uint32_t moved = (word.low ^ last.low) | (word.high ^ last.high);
    if (!moved)
        return;
    if (port->change_end - port->first_change == MOST_PORT_CHANGES)
        drop_last_change(sim, port);
    port->change_end++;
    last_change(port)->word = word;
    queue_post(&sim->queue, &last_change(port)->event, sim->now, delay);
    for (uint32_t bit = 0; sim->tracer && bit < port->count; bit++) {
        if (moved >> bit & 1)
            sim->tracer->posted(sim, sim->tracer, port->signals[bit], word_level(word, bit), due);
    }
}

void port_cancel(Sim *sim, Port *port)
{
    while (has_changes(port))
        drop_last_change(sim, port);
}

Errand *device_wake(Sim *sim, Device *device, Time delay)
{
    return errand_post(sim, EVENT_WAKE, device, LEVEL_0, sim->now + delay);
}

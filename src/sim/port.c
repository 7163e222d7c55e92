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

void port_drive(Sim *sim, Port *port, Word word, Time delay)
{
    word = (Word){(word.low ^ (port->inverted & ~word.high)) & port->mask, word.high & port->mask};
    if (sim->is_settling) {
        force_port(sim, port, word);
        return;
    }
    Time due = sim->now + delay;
    uint32_t count = port->change_count;
    while (count && port->changes[count - 1].event->time >= due)
        port->changes[--count].event->action = ACTION_NONE;
    port->change_count = count;

    Word last = count ? port->changes[count - 1].word : port->driven;
    uint32_t moved = (word.low ^ last.low) | (word.high ^ last.high);
    if (!moved)
        return;
    if (count == MOST_PORT_CHANGES)
        port->changes[--count].event->action = ACTION_NONE;
    port->changes[count].word = word;
    port->changes[count].event = queue_post(&sim->queue, sim->now, due, port, ACTION_PORT);
    port->change_count = count + 1;
    for (uint32_t bit = 0; sim->tracer && bit < port->count; bit++) {
        if (moved >> bit & 1)
            sim->tracer->posted(sim, sim->tracer, port->signals[bit], word_level(word, bit), due);
    }
}

void port_cancel(Port *port)
{
    while (port->change_count)
        port->changes[--port->change_count].event->action = ACTION_NONE;
}

Event *device_wake(Sim *sim, Device *device, Time delay)
{
    return queue_post(&sim->queue, sim->now, sim->now + delay, device->cell, ACTION_WAKE);
}

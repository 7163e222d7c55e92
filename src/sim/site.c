#include "sim/builder.h"
#include "sim/delays.h"

static const char *unit_pin_name(const Site *site, int pin)
{
    for (uint32_t i = 0; i < site->unit->pins.count; i++) {
        if (site->pins[i] == pin)
            return site->unit->pins.at[i].name;
    }
    return "";
}

Signal *site_input(const Site *site, int pin)
{
    const Chip *chip = site->chip;
    Net *net = chip->pins.at[pin].net;
    if (!net)
        return site->sim->open;
    struct IslandNode *node = builder_plan(site->builder, net)->node;
    if (!node)
        return sim_signal(site->sim, net);
    const char *name = chip->family->part->pins.at[pin].name;
    return island_input(site->builder, node,
                        family_threshold(chip->family, unit_pin_name(site, pin), name));
}

Signal *site_output(const Site *site, Device *device, int pin)
{
    Signal *signal = builder_driver(site->builder, site->chip->pins.at[pin].net, LEVEL_X);
    SignalInfo *info = signal_info(site->sim, signal);
    info->chip = site->chip;
    info->pin = pin;
    info->device = device;
    return signal;
}

void site_add_device(const Site *site, Device *device)
{
    device->chip = site->chip;
    builder_device(site->builder, device);
}

static uint32_t role_width(const Site *site, const char *name)
{
    const Role *role = primitive_role(site->unit->primitive, name);
    return role ? role->pins.count : 0;
}

static uint32_t role_unit_pin(const Site *site, const char *name, uint32_t bit)
{
    const Role *role = primitive_role(site->unit->primitive, name);
    return role->pins.at[role->pins.count - 1 - bit];
}

int site_pin(const Site *site, const char *role, uint32_t bit)
{
    return site->pins[role_unit_pin(site, role, bit)];
}

static bool is_active_low(const Site *site, const char *role, uint32_t bit)
{
    return name_is_active_low(site->unit->pins.at[role_unit_pin(site, role, bit)].name);
}

Inputs sites_bus(const Site *sites, uint32_t count, const char *role)
{
    uint32_t width = role_width(sites, role);
    Inputs inputs = {.count = width * count, .is_cmos = sites->chip->family->is_cmos};
    inputs.signals = NEW_ARRAY(sites->sim->arena, Signal *, inputs.count + 1);
    for (uint32_t i = 0; i < inputs.count; i++) {
        const Site *site = &sites[i / width];
        inputs.signals[i] = site_input(site, site_pin(site, role, i % width));
    }
    return inputs;
}

Inputs site_bus(const Site *site, const char *role)
{
    return sites_bus(site, 1, role);
}

Inputs site_controls(const Site *site, const char *role)
{
    Inputs inputs = site_bus(site, role);
    for (uint32_t bit = 0; bit < inputs.count; bit++)
        inputs.inverted |= (uint32_t)is_active_low(site, role, bit) << bit;
    return inputs;
}

void site_listen(const Site *site, Device *device, const Inputs *inputs, Listening listening,
                 uint32_t bit)
{
    for (uint32_t i = 0; i < inputs->count; i++)
        builder_listen(site->builder, inputs->signals[i], listening, device,
                       (uint32_t)__builtin_ctz(bit));
}

Port *sites_port(const Site *sites, uint32_t count, Device *device, const char *role)
{
    uint32_t width = role_width(sites, role);
    Port *port = NEW(sites->sim->arena, Port);
    port->count = width * count;
    port->mask = low_bits(port->count);
    port->driven = (Word){0, port->mask};
    for (uint32_t i = 0; i < MOST_PORT_CHANGES; i++)
        port->changes[i] = (PortChange){.event.kind = EVENT_PORT, .port = port};
    port->signals = NEW_ARRAY(sites->sim->arena, Signal *, port->count + 1);
    for (uint32_t i = 0; i < port->count; i++) {
        const Site *site = &sites[i / width];
        port->signals[i] = site_output(site, device, site_pin(site, role, i % width));
        port->inverted |= (uint32_t)is_active_low(site, role, i % width) << i;
    }
    return port;
}

Port *site_control_port(const Site *site, Device *device, const char *role)
{
    return sites_port(site, 1, device, role);
}

Port *site_bus_port(const Site *site, Device *device, const char *role)
{
    Port *port = sites_port(site, 1, device, role);
    port->inverted = 0;
    return port;
}

const DataFigure *site_figure(const Site *site, const char *name)
{
    const DataFigure *figure = family_timing(site->chip->family, name);
    if (!figure)
        fail(site->sim->diags, site->unit->primitive->place, "%s needs a line 'timing %s' for %s",
             site->unit->primitive->name, name, site->chip->family->names.at[0]);
    return figure;
}

Time site_timing(const Site *site, const char *name)
{
    return figure_delay(site, site_figure(site, name));
}

#include "sim/cpu/pins.h"

static Sampled sampled_new(const Site *site, const char *role, Inputs inputs)
{
    Sampled sampled = {.inputs = inputs, .chip = site->chip};
    for (uint32_t bit = 0; bit < inputs.count; bit++)
        sampled.pins[bit] = site_pin(site, role, bit);
    return sampled;
}

Sampled sampled_control(const Site *site, const char *role)
{
    return sampled_new(site, role, site_controls(site, role));
}

Sampled sampled_byte(const Site *site, const char *role)
{
    return sampled_new(site, role, site_bus(site, role));
}

const Signal *clock_pin(const Site *site, Device *device, const char *role, Listening edges,
                        uint32_t bit)
{
    Inputs inputs = site_bus(site, role);
    site_listen(site, device, &inputs, edges, bit);
    return inputs.signals[0];
}

Line line_new(const Site *site, Device *device, const char *role)
{
    return (Line){.port = site_control_port(site, device, role)};
}

void warn_of_control(Sim *sim, const Sampled *control)
{
    sim_warn(sim, "unknown", control->chip, control->pins[0], "is X when it is sampled");
}

void warn_of_byte(Sim *sim, const Sampled *byte, Bits bits, const char *what, uint32_t where)
{
    char levels[9] = "";
    for (uint32_t bit = 0; bit < 8; bit++)
        levels[7 - bit] =
            level_char(bits.unknown >> bit & 1 ? LEVEL_X : (Level)(bits.ones >> bit & 1));
    sim_warn(sim, "unknown", byte->chip, byte->pins[__builtin_ctz(bits.unknown)],
             "reads %s as %s 0x%04X", levels, what, where);
}

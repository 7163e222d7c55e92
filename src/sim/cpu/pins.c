#include "sim/cpu/pins.h"

#include "sim/reports.h"
#include "util/quantity.h"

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

// A wild program meets X all the time, and only the first is put into words.
static bool is_repeated(Sim *sim, const Chip *chip, int pin)
{
    Diag *diag = report_find(sim, "unknown", chip, pin);
    if (diag)
        diag->count++;
    return diag;
}

void warn_of_control(Sim *sim, const Sampled *control)
{
    if (is_repeated(sim, control->chip, control->pins[0]))
        return;
    sim_warn(sim, "unknown", control->chip, control->pins[0], "%s is X when it is sampled at %s",
             chip_pin_describe(sim->arena, control->chip, control->pins[0]),
             format_time(sim->arena, sim->now));
}

void warn_of_byte(Sim *sim, const Sampled *byte, Bits bits, const char *what, uint32_t where)
{
    int pin = byte->pins[__builtin_ctz(bits.unknown)];
    if (is_repeated(sim, byte->chip, pin))
        return;
    char levels[9] = "";
    for (uint32_t bit = 0; bit < 8; bit++)
        levels[7 - bit] =
            level_char(bits.unknown >> bit & 1 ? LEVEL_X : (Level)(bits.ones >> bit & 1));
    Diag *diag = sim_warn(sim, "unknown", byte->chip, pin, "%s reads %s at %s, as %s 0x%0*X",
                          chip_path(sim->arena, byte->chip), levels,
                          format_time(sim->arena, sim->now), what, where > 0xFF ? 4 : 2, where);
    diag->hint = "it goes on with 1 in place of each x";
}

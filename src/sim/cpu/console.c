// A terminal behind a parallel port. It prints as the `print` pulse ends, and offers the next key
// as the `take` pulse ends.
#include "sim/cpu/pins.h"
#include "sim/processor.h"

#include <stddef.h>

typedef struct {
    Device device;
    Console console;
    Sampled in;
    Inputs print, take;
    bool is_printing, is_taking;
    Port *key;
    Line ready;
    Time delay;
} Terminal;

static void offer_key(Sim *sim, Terminal *terminal)
{
    const Console *console = &terminal->console;
    bool has_key = console->keys_taken < console->keys.count;
    uint8_t key = has_key ? (uint8_t)console->keys.at[console->keys_taken] : 0;
    port_drive(sim, terminal->key, word_number(key), terminal->delay);
    line_drive(sim, &terminal->ready, has_key, terminal->delay);
}

// Like a Teletype, it ignores the parity bit and prints nothing for NUL.
static void print(Sim *sim, Terminal *terminal)
{
    Bits bits = inputs_before(sim, &terminal->in.inputs);
    if (bits.unknown)
        warn_of_byte(sim, &terminal->in, bits, "character number", terminal->console.printed.count);
    char character = (char)(byte_of(bits) & 0x7F);
    if (!character)
        return;
    VEC_PUSH(sim->arena, terminal->console.printed, character);
    sim_stop(sim);
}

static bool pulse_ends(const Inputs *strobe, bool *is_on)
{
    Level level = inputs_active(strobe);
    bool ends = *is_on && level == LEVEL_0;
    if (level != LEVEL_X)
        *is_on = level == LEVEL_1;
    return ends;
}

static void react(Sim *sim, Device *device, uint32_t changed)
{
    (void)changed;
    Terminal *terminal = (Terminal *)device;
    Console *console = &terminal->console;
    if (sim->is_settling) {
        offer_key(sim, terminal);
        return;
    }
    if (pulse_ends(&terminal->print, &terminal->is_printing))
        print(sim, terminal);
    // A key that is typed during a read is not the one that was read.
    bool takes = (terminal->is_taking || terminal->ready.is_active) &&
                 pulse_ends(&terminal->take, &terminal->is_taking);
    console->keys_taken += takes;
    if (takes || (!terminal->ready.is_active && inputs_active(&terminal->take) == LEVEL_0))
        offer_key(sim, terminal);
}

void console_type(Sim *sim, Console *console, const char *keys)
{
    Terminal *terminal = (Terminal *)(void *)((char *)console - offsetof(Terminal, console));
    for (; *keys; keys++)
        VEC_PUSH(sim->arena, console->keys, *keys);
    device_wake(sim, &terminal->device, 0);
}

void console_build(const Site *site)
{
    Terminal *terminal = NEW(site->sim->arena, Terminal);
    Device *device = &terminal->device;
    device->react = react;
    site_add_device(site, device);
    terminal->in = sampled_byte(site, "in");
    terminal->print = site_controls(site, "print");
    terminal->take = site_controls(site, "take");
    site_listen(site, device, &terminal->print, LISTEN_ANY, 1);
    site_listen(site, device, &terminal->take, LISTEN_ANY, 1);
    terminal->key = site_bus_port(site, device, "key");
    terminal->ready = line_new(site, device, "ready");
    terminal->delay = site_timing(site, "delay");
    terminal->console.chip = site->chip;
    VEC_PUSH(site->sim->arena, site->sim->consoles, &terminal->console);
}

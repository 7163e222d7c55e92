// What a primitive's code needs: its pins by their roles, its times, and a way to complain.
// A control pin is read and driven as 1 when active, whichever level its name says that is.
#ifndef TTLSIM_SIM_DEVICE_H
#define TTLSIM_SIM_DEVICE_H

#include "design/primitive.h"
#include "sim/kernel.h"

// One copy of a unit in one chip, while the simulation is being built.
typedef struct {
    struct Builder *builder;
    Sim *sim;
    Chip *chip;
    const Unit *unit;
    const uint16_t *pins; // the chip's pin behind each of the unit's
} Site;

typedef struct {
    Signal **signals; // low bit first
    uint32_t count;   // 0 if the unit leaves the role out
    uint32_t inverted;
    bool is_cmos;
} Inputs;

// Up to 32 levels: bit n of `low` and of `high` are the two bits of Level n.
typedef struct {
    uint32_t low, high;
} Word;

#define WORD_FLOATING ((Word){UINT32_MAX, UINT32_MAX})
#define WORD_UNKNOWN ((Word){0, UINT32_MAX})

enum { MOST_PORT_CHANGES = 4 };

typedef struct {
    Event event;
    struct Port *port;
    Word word;
} PortChange;

// Outputs that change together, at the cost of one event.
typedef struct Port {
    Signal **signals; // low bit first
    uint32_t count, mask, inverted;
    Word driven;
    uint32_t first_change, change_end; // counts that go round `changes`
    PortChange changes[MOST_PORT_CHANGES];
} Port;

// `react` must be set; it is first called while the board settles.
void site_add_device(const Site *site, Device *device);
// An address or data bus: the levels on the pins, whatever their names.
Inputs site_bus(const Site *site, const char *role);
Inputs site_controls(const Site *site, const char *role);
// A change, or one to or from that level on the pin, makes the device react with `bit` in
// `changed`.
void site_listen(const Site *site, Device *device, const Inputs *inputs, Listening listening,
                 uint32_t bit);
Port *site_bus_port(const Site *site, Device *device, const char *role);
Port *site_control_port(const Site *site, Device *device, const char *role);
// A `timing` of the part at the chip's corner. It is an error if the part has none of that name.
Time site_timing(const Site *site, const char *name);
// The chip's pin that has a role's bit, counted from the low one.
int site_pin(const Site *site, const char *role, uint32_t bit);

// Transport: drops the changes due at or after this one, and keeps those before it.
void port_drive(Sim *sim, Port *port, Word word, Time delay);
// Drops every change that is on its way.
void port_cancel(Sim *sim, Port *port);
Errand *device_wake(Sim *sim, Device *device, Time delay);

// Counts a warning. Only the first of its kind at a pin is kept, and only then is a Diag returned.
Diag *sim_warn(Sim *sim, const char *kind, const Chip *chip, int pin, const char *format, ...)
    PRINTF_LIKE(5, 6);

static inline Word word_of(Bits bits)
{
    return (Word){bits.ones, bits.unknown};
}

static inline Level word_level(Word word, uint32_t bit)
{
    return (Level)((word.low >> bit & 1) | (word.high >> bit & 1) << 1);
}

static inline Word word_number(uint32_t number)
{
    return (Word){number, 0};
}

static inline Bits inputs_decode(const Inputs *inputs, uint32_t low, uint32_t high)
{
    uint32_t unknown = inputs->is_cmos ? high : high & ~low;
    return (Bits){(low ^ inputs->inverted) & ~unknown, unknown};
}

static inline Bits inputs_read(const Inputs *inputs)
{
    uint32_t low = 0, high = 0;
    for (uint32_t i = inputs->count; i-- > 0;) {
        low = low * 2 + (inputs->signals[i]->value & 1U);
        high = high * 2 + (inputs->signals[i]->value >> 1U);
    }
    return inputs_decode(inputs, low, high);
}

// As they were just before this instant.
static inline Bits inputs_before(const Sim *sim, const Inputs *inputs)
{
    uint32_t low = 0, high = 0;
    for (uint32_t i = inputs->count; i-- > 0;) {
        uint32_t level = signal_before(sim, inputs->signals[i]);
        low = low * 2 + (level & 1U);
        high = high * 2 + (level >> 1U);
    }
    return inputs_decode(inputs, low, high);
}

// 1 if all the pins are active, as they are if there are none; 0 if any is not; else X.
static inline Level inputs_active(const Inputs *inputs)
{
    Bits bits = inputs_read(inputs);
    return (bits.ones | bits.unknown) != low_bits(inputs->count) ? LEVEL_0
           : bits.unknown                                        ? LEVEL_X
                                                                 : LEVEL_1;
}

void delay_line_build(const Site *site);
void oscillator_build(const Site *site);
void one_shot_build(const Site *site);
void i8080_build(const Site *site);
void z80_build(const Site *site);
void console_build(const Site *site);

#endif

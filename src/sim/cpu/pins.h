// What the processors and the console share: single pins, and reading with a warning for X.
#ifndef TTLSIM_SIM_CPU_PINS_H
#define TTLSIM_SIM_CPU_PINS_H

#include "sim/device.h"
#include "sim/processor.h"

// An input that is sampled, with what a warning about it needs.
typedef struct {
    Inputs inputs;
    const Chip *chip;
    int pins[8]; // low bit first
} Sampled;

// An output pin, with the level that it was last sent to.
typedef struct {
    Port *port;
    bool is_active;
} Line;

Sampled sampled_control(const Site *site, const char *role);
Sampled sampled_byte(const Site *site, const char *role);
// The signal on a clock pin, whose edges the device then hears of as `bit`.
const Signal *clock_pin(const Site *site, Device *device, const char *role, Listening edges,
                        uint32_t bit);
Line line_new(const Site *site, Device *device, const char *role);

void warn_of_control(Sim *sim, const Sampled *control);
// `what` is "an opcode from address" or the like, and is followed by `where`.
void warn_of_byte(Sim *sim, const Sampled *byte, Bits bits, const char *what, uint32_t where);

// As it was just before this instant. X is reported, and counts as not active.
static inline bool sample_control(Sim *sim, const Sampled *control)
{
    Level level =
        input_level(signal_before(sim, control->inputs.signals[0]), control->inputs.is_cmos);
    if (level == LEVEL_X)
        warn_of_control(sim, control);
    return level == (control->inputs.inverted ? LEVEL_0 : LEVEL_1);
}

// An unknown bit counts as 1, as an undriven bus does.
static inline uint8_t byte_of(Bits bits)
{
    return (uint8_t)(bits.ones | bits.unknown);
}

// A port's number is on both halves of the address bus.
static inline uint16_t order_address(Order order)
{
    bool is_port = order.kind == ORDER_IN || order.kind == ORDER_OUT;
    return (uint16_t)(is_port ? (order.address & 0xFF) * 0x101 : order.address);
}

// Drives it whatever it was, as after it has floated.
static inline void line_drive(Sim *sim, Line *line, bool is_active, Time delay)
{
    line->is_active = is_active;
    port_drive(sim, line->port, word_number(is_active), delay);
}

static inline void line_set(Sim *sim, Line *line, bool is_active, Time delay)
{
    if (line->is_active != is_active)
        line_drive(sim, line, is_active, delay);
}

#endif

// Numbers as engineers write them. Each parser returns NULL, or a phrase that says what is wrong
// and reads well after the text itself: "5" + " needs a unit, such as ns or us".
#ifndef TTLSIM_UTIL_QUANTITY_H
#define TTLSIM_UTIL_QUANTITY_H

#include "util/arena.h"
#include "util/level.h"

// 42, 0x2A, 2Ah, 0b101010, 1_000.
const char *parse_integer(const char *text, uint64_t *value);
// 0, 12.5ns, 2 µs, 500 nsec. Exact: a fraction of a picosecond is refused.
const char *parse_time(const char *text, Time *time);
// A time or a frequency (2MHz), as a time above zero.
const char *parse_period(const char *text, Time *period);

// A number, with the power of time in its unit: 1 for a time, -1 for a frequency, else 0.
// Times are in picoseconds and frequencies per picosecond; the rest is in ohms, farads or volts.
typedef struct {
    double amount;
    int time_power;
} Quantity;

// Any of the above, or -3.5, 5%, 2.2k, 2K2, 100R, 4.7uF, 1.7V.
const char *parse_quantity(const char *text, Quantity *quantity);
// Text that parse_quantity reads back.
const char *format_quantity(Arena *arena, Quantity quantity);
// Exact, in the unit that suits its size: "468ns", "12.5ns", "16.44us".
const char *format_time(Arena *arena, Time time);

static inline double time_in_ns(Time time)
{
    return (double)time / (double)TIME_NS;
}

#endif

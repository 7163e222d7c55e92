// The data sheet's figures as one chip has them, at its corner.
#ifndef TTLSIM_SIM_DELAYS_H
#define TTLSIM_SIM_DELAYS_H

#include "sim/device.h"

enum { TRANSITION_COUNT = 16 };

// The delays to one output. Each row is by transition; a path with no figure is TIME_NEVER.
typedef struct {
    uint32_t input_count;
    Time slowest[TRANSITION_COUNT];
    Time (*rows)[TRANSITION_COUNT];
    uint32_t *quick_delays; // see Signal
} Paths;

Time figure_time(const Site *site, const DataFigure *figure);
// The same, stretched if the chip is a slow one.
Time figure_delay(const Site *site, const DataFigure *figure);
// Pins are the unit's.
Paths *site_paths(const Site *site, const uint8_t *inputs, uint32_t input_count, uint32_t output,
                  bool is_open_collector);

static inline uint32_t transition(uint32_t from, uint32_t to)
{
    return from * 4 + to;
}

// From the quickest of the inputs that have just changed.
static inline Time paths_delay(const Paths *paths, uint32_t changed, uint32_t which)
{
    Time delay = paths->slowest[which];
    for (changed &= low_bits(paths->input_count); changed; changed &= changed - 1)
        delay = MIN(delay, paths->rows[__builtin_ctz(changed)][which]);
    return delay;
}

static inline Time paths_longest(const Paths *paths)
{
    Time longest = 0;
    for (uint32_t which = 0; which < TRANSITION_COUNT; which++)
        longest = MAX(longest, paths->slowest[which]);
    return longest;
}

#endif

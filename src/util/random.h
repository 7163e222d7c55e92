// Seeded random numbers that are the same on every machine (SplitMix64).
#ifndef TTLSIM_UTIL_RANDOM_H
#define TTLSIM_UTIL_RANDOM_H

#include <glib.h>
#include <stdint.h>

typedef struct {
    uint64_t state;
} Random;

static inline uint64_t random_next(Random *random)
{
    uint64_t bits = random->state += UINT64_C(0x9E3779B97F4A7C15);
    bits = (bits ^ (bits >> 30)) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ (bits >> 27)) * UINT64_C(0x94D049BB133111EB);
    return bits ^ (bits >> 31);
}

// From 0 up to but not including 1.
static inline double random_fraction(Random *random)
{
    return (double)(random_next(random) >> 11) / (double)(UINT64_C(1) << 53);
}

// A stream of its own for each name, so that no result depends on the order of a file's lines.
static inline Random random_named(uint64_t seed, const char *name)
{
    Random random = {seed};
    for (; *name; name++)
        random.state = random_next(&random) ^ (uint8_t)g_ascii_toupper(*name);
    return random;
}

#endif

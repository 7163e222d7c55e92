// The two things that every layer measures in: time and logic levels.
#ifndef TTLSIM_UTIL_LEVEL_H
#define TTLSIM_UTIL_LEVEL_H

#include <stdint.h>

typedef int64_t Time; // picoseconds

#define TIME_NS INT64_C(1000)
#define TIME_US (1000 * TIME_NS)
#define TIME_MS (1000 * TIME_US)
#define TIME_S (1000 * TIME_MS)
// The longest time that input may name; sums of a few such cannot overflow.
#define TIME_LIMIT (1000000 * TIME_S)
#define TIME_NEVER INT64_MAX

typedef enum { LEVEL_0, LEVEL_1, LEVEL_X, LEVEL_Z } Level;

static inline char level_char(Level level)
{
    return "01xz"[level];
}

#endif

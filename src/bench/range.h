// The values that an expectation allows: 1us, 480ns..520ns, 500ns ± 5%, 400ns -0 +20%, <= 145ns.
#ifndef TTLSIM_BENCH_RANGE_H
#define TTLSIM_BENCH_RANGE_H

#include "lang/reader.h"

typedef enum {
    RANGE_OF_NUMBERS,
    RANGE_OF_TIMES,
    RANGE_OF_PERIODS, // times, which may be given as frequencies
} RangeKind;

typedef struct {
    int64_t least, most; // both allowed
    bool is_time;
} Range;

Range range_read(Reader *reader, RangeKind kind);
const char *range_print(Arena *arena, Range range);

#endif

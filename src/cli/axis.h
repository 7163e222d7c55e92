// What a sweep varies, and the values that it takes: `1,2,5`, `1..100`, `2MHz..4MHz:50kHz`.
#ifndef TTLSIM_CLI_AXIS_H
#define TTLSIM_CLI_AXIS_H

#include "cli/simulation.h"

typedef struct {
    const char *name;
    const Option *option; // of `run`, that gives it one value
    Strings values;
} Axis;

// `text` is NAME=VALUES for --set, and else VALUES. `given` is what messages call the option.
Axis axis_read(const Call *call, const Option *option, const Option *given, const char *text);
// The option that gives the axis this value.
GivenOption axis_option(Arena *arena, const Axis *axis, uint32_t index);

#endif

// How any name is kept in a VCD file.
#ifndef TTLSIM_WAVE_VCD_NAMES_H
#define TTLSIM_WAVE_VCD_NAMES_H

#include "util/arena.h"

// A name as it is written. Bytes that VCD or GTKWave would misread become %XX, as in a URL, so
// different names stay different. Dots inside a name are kept: U61.8.
const char *vcd_safe_name(Arena *arena, const char *name);
// The reverse of vcd_safe_name; a name that it cannot have made comes back as it is.
const char *vcd_plain_name(Arena *arena, const char *name);

#endif

// Tells a trace from the other files that a command may be given.
#ifndef TTLSIM_WAVE_SNIFF_H
#define TTLSIM_WAVE_SNIFF_H

#include <stdbool.h>

// By its name, or else by a line near its start that begins as in a VCD file's header.
bool is_trace_file(const char *path);

#endif

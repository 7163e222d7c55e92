// Copies signals of one trace into a new one.
#ifndef TTLSIM_WAVE_SIGNAL_COPY_H
#define TTLSIM_WAVE_SIGNAL_COPY_H

#include "wave/signals.h"
#include "wave/vcd_writer.h"

// A name that the row's number makes unique.
const char *signal_copy_name(Arena *arena, const char *label, uint32_t row);
// Returns the new variable's id.
uint32_t signal_declare(VcdWriter *writer, uint32_t width, const char *name);
// Writes the value that the signal has now.
void signal_write(VcdWriter *writer, uint32_t id, const TraceSignal *signal);

#endif

// Streams a trace as VCD in picoseconds, or as FST if the path ends in .fst. Memory is constant,
// and the same calls give the same bytes.
#ifndef TTLSIM_WAVE_VCD_WRITER_H
#define TTLSIM_WAVE_VCD_WRITER_H

#include "util/diag.h"

typedef struct VcdWriter VcdWriter;

typedef struct {
    Time time;
    uint32_t id;
    Level level;
} BitChange;

// A file already at `path` stays whole until vcd_writer_close succeeds.
VcdWriter *vcd_writer_open(Diags *diags, const char *path);

void vcd_writer_enter(VcdWriter *writer, const char *scope);
void vcd_writer_leave(VcdWriter *writer);
// A new variable of one bit or more. Ids count up from 0.
uint32_t vcd_writer_add(VcdWriter *writer, uint32_t width);
// Names a variable in the current scope; it may have several names. `high` and `low` are a bus's
// index range, both -1 for none.
void vcd_writer_declare(VcdWriter *writer, uint32_t id, const char *name, int high, int low);

// The first call ends the header. A time that is no later than the last one writes nothing.
void vcd_writer_time(VcdWriter *writer, Time time);
void vcd_writer_bit(VcdWriter *writer, uint32_t id, Level level);
// Does both for many changes in order of time, and far more quickly.
void vcd_writer_bits(VcdWriter *writer, const BitChange *changes, size_t count);
// One Level for each bit, high bit first.
void vcd_writer_bus(VcdWriter *writer, uint32_t id, const uint8_t *levels);
// Writes `end` as the last time stamp and commits the file.
void vcd_writer_close(VcdWriter *writer, Time end);

#endif

// Runs one of GTKWave's FST converters as a child, with a stream of VCD text to or from it.
// Freeing the arena stops a converter that has not finished.
#ifndef TTLSIM_WAVE_CONVERTER_H
#define TTLSIM_WAVE_CONVERTER_H

#include "util/diag.h"

typedef struct Converter Converter;

// Whether the name ends in .fst, in any case.
bool is_fst_path(const char *path);

// Starts vcd2fst. `shown_path` is the file that messages name.
Converter *converter_to_fst(Diags *diags, const char *fst_path, const char *shown_path);
void converter_write(Converter *converter, const char *bytes, size_t length);

// Starts fst2vcd.
Converter *converter_from_fst(Diags *diags, const char *fst_path);
int converter_descriptor(const Converter *converter);

// Ends the stream and waits; fails unless the converter succeeded.
void converter_finish(Converter *converter);
// Gives up on what is left of the stream.
void converter_stop(Converter *converter);

#endif

// GTKWave's layouts (.gtkw), and GTKWave itself.
#ifndef TTLSIM_WAVE_GTKWAVE_H
#define TTLSIM_WAVE_GTKWAVE_H

#include "util/diag.h"
#include "wave/figure.h"

// Writes a layout that shows the figure, and returns the path of the trace that it names. That is
// `trace_path`, unless GTKWave cannot read it: then the figure's signals are copied to `copy_path`.
const char *gtkwave_write_layout(Diags *diags, const Figure *figure, const char *trace_path,
                                 const char *layout_path, const char *copy_path);

// Fails unless GTKWave and a display are there; worth asking before a long simulation.
void gtkwave_require(Diags *diags);
// Returns when the user closes the window.
void gtkwave_show(Diags *diags, const char *trace_path, const char *layout_path);

#endif

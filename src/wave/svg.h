// Draws a trace as the timing diagram of a manual.
#ifndef TTLSIM_WAVE_SVG_H
#define TTLSIM_WAVE_SVG_H

#include "util/diag.h"
#include "wave/figure.h"

void svg_write(Diags *diags, const Figure *figure, const char *trace_path, const char *svg_path);

#endif

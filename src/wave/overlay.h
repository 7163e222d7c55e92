// Turns a comparison into a trace and a figure: each signal above its twin, and a row that is 1
// where they differ. Reals and strings are left out.
#ifndef TTLSIM_WAVE_OVERLAY_H
#define TTLSIM_WAVE_OVERLAY_H

#include "wave/compare.h"
#include "wave/figure.h"

// Reads the traces once more, and writes the stretch that was compared to `path`.
Figure *overlay_write(const Comparison *comparison, const char *path);

#endif

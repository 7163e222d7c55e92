// What every SVG drawing needs: its opening, and users' text kept as text.
#ifndef TTLSIM_WAVE_SVG_TEXT_H
#define TTLSIM_WAVE_SVG_TEXT_H

#include <stdio.h>

// Text for XML, which has no way to hold most control characters. Free it with g_free.
char *svg_escape(const char *text);
void svg_begin(FILE *file, double width, double height, const char *title);
// `y` is the middle of the capitals.
void svg_text(FILE *file, double x, double y, int size, const char *anchor, const char *text);
// The lettering is monospaced, so that this holds in any viewer.
double text_width(const char *text, int size);

#endif

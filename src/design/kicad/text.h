// Builds the text of netlists and stimuli, in which whatever a KiCad file holds stays a name.
#ifndef TTLSIM_DESIGN_KICAD_TEXT_H
#define TTLSIM_DESIGN_KICAD_TEXT_H

#include "lang/syntax.h"

#include <glib.h>

// Freed with the arena.
GString *text_new(Arena *arena);
// In quotes if it needs them.
const char *text_name(Arena *arena, const char *name);
// One line that begins with `#`.
void text_comment(GString *text, const char *format, ...) PRINTF_LIKE(2, 3);
// As many lines as the items need: `first` heads the first of them, and `later` the others.
void text_wrap(GString *text, const char *first, const char *later, Strings items);

#endif

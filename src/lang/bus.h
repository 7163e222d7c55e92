// The short forms for several names.
#ifndef TTLSIM_LANG_BUS_H
#define TTLSIM_LANG_BUS_H

#include "lang/value.h"

// Appends the names that `A[3:0]`, `{A,B}` or a plain name stands for.
void expand_names(const Env *env, const Node *node, Strings *names);
// Splits `A[9:0]` into "A", 9 and 0; false for any other form.
bool split_bus_name(Arena *arena, const char *name, const char **stem, int *high, int *low);

#endif

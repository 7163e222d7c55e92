// Rows of text, printed with their columns aligned.
#ifndef TTLSIM_CLI_COLUMNS_H
#define TTLSIM_CLI_COLUMNS_H

#include "util/vec.h"

typedef VEC(Strings) Columns;

// Any text will do: it is made printable.
void columns_add_row(Arena *arena, Columns *columns, Strings cells);
// The cells end with NULL.
void columns_add(Arena *arena, Columns *columns, ...) __attribute__((sentinel));
// Every line begins with `indent`.
void columns_print(Arena *arena, const Columns *columns, const char *indent);

#endif

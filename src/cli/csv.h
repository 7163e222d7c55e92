// Rows as RFC 4180 has them. No cell can be taken for a formula by a spreadsheet.
#ifndef TTLSIM_CLI_CSV_H
#define TTLSIM_CLI_CSV_H

#include "cli/command.h"

extern const Option csv_option;

void csv_print_row(Arena *arena, Strings cells);

#endif

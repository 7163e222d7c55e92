// Diagnostics as people read them: place, cause, the line with a caret, notes and a hint.
#ifndef TTLSIM_CLI_MESSAGES_H
#define TTLSIM_CLI_MESSAGES_H

#include "cli/command.h"

// The diagnostics that are neither waived nor reported yet; they now count as reported.
const char *messages_take(Call *call);
// Prints them on standard error.
void messages_print(Call *call);
// Waived warnings do not count.
uint32_t warning_count(const Diags *diags);

// "file:line:column", or as much of it as is known.
const char *location_text(Arena *arena, Location location);
// Valid UTF-8 on one line, with nothing that would steer a terminal.
const char *printable(Arena *arena, const char *text);

// Fails if standard output has not taken all that was printed.
void results_flush(Diags *diags);

#endif

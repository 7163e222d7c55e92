// The text of --help.
#ifndef TTLSIM_CLI_HELP_H
#define TTLSIM_CLI_HELP_H

#include "cli/command.h"

#include <stdio.h>

void help_print_commands(FILE *file);
void help_print_command(Arena *arena, const Command *command);

#endif

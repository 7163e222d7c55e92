// Reads a command line by its command's table, and gives each option's value in the type wanted.
// Of an option that is given twice the last counts, unless it is asked for as a list.
#ifndef TTLSIM_CLI_OPTIONS_H
#define TTLSIM_CLI_OPTIONS_H

#include "cli/command.h"

// Those that mean the same to every command that has them.
extern const Option help_option, json_option, library_option;

// `words` follow the command's name, and end with NULL.
void options_read(Call *call, char *const *words);
// An error in the command line, with the command's usage as its hint.
_Noreturn void fail_usage(const Call *call, const char *format, ...) PRINTF_LIKE(2, 3);

// `options` ends with NULL.
bool option_is_among(const Option *option, const Option *const *options);
bool option_given(const Call *call, const Option *option);
// NULL if it was not given.
const char *option_text(const Call *call, const Option *option);
Strings option_list(const Call *call, const Option *option);
// The index among its choices.
int option_choice(const Call *call, const Option *option, int fallback);
int option_index(const Call *call, const Option *option, const char *text);
uint64_t option_integer(const Call *call, const Option *option, uint64_t least, uint64_t most,
                        uint64_t fallback);
Time option_time(const Call *call, const Option *option, Time fallback);
// A time that may be negative; 0 if it was not given.
Time option_offset(const Call *call, const Option *option);

// "TIME" or "min|typ|max"; NULL for a flag.
const char *option_value_name(Arena *arena, const Option *option);

#endif

// One line on a terminal that says how far a long job has come. Elsewhere it shows nothing.
#ifndef TTLSIM_CLI_PROGRESS_H
#define TTLSIM_CLI_PROGRESS_H

#include "util/arena.h"

#include <stdbool.h>

typedef struct Progress Progress;

// Freeing the arena clears the line.
Progress *progress_new(Arena *arena);
// Whether it is time to call progress_show.
bool progress_is_due(const Progress *progress);
void progress_show(Progress *progress, const char *format, ...) PRINTF_LIKE(2, 3);
// Call this before printing anything else.
void progress_clear(Progress *progress);

#endif

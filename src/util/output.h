// Writes a file so that a failure leaves what was there before: the bytes go to a temporary
// file beside it, which takes its place only on output_commit. Freeing the arena discards it.
#ifndef TTLSIM_UTIL_OUTPUT_H
#define TTLSIM_UTIL_OUTPUT_H

#include "util/diag.h"

#include <stdio.h>

typedef struct {
    Diags *diags;
    const char *path;       // as the user gave it
    const char *final_path; // with links followed
    const char *draft_path; // NULL when writing straight to a pipe or device
    FILE *file;
} Output;

// Refuses a path that this run has read through util/source.h.
Output *output_open(Diags *diags, const char *path);
// Fails if any write so far has.
void output_check(Output *output);
void output_commit(Output *output);

// The path of a new, empty file that is removed with the arena.
const char *scratch_file(Diags *diags, const char *suffix);

#endif

// Runs numbered jobs on all cores. Each is a fork of its own: it starts with whatever the parent
// has loaded, may change all of it, and can harm no other job.
#ifndef TTLSIM_CLI_POOL_H
#define TTLSIM_CLI_POOL_H

#include "cli/command.h"
#include "cli/json.h"

extern const Option jobs_option;

typedef struct {
    uint32_t index;
    json_t *value;        // NULL if the job ended in an error; json_incref keeps it past `collect`
    const char *messages; // its errors and warnings, ready for standard error
} JobResult;

typedef struct {
    uint32_t count;
    const char *noun; // for the progress line: "stimuli"
    // Runs in the child, and may `fail`. It prints nothing and writes no file.
    json_t *(*work)(void *context, uint32_t index);
    // Runs in the parent, in the jobs' order. It may print, and `fail` to stop the rest.
    void (*collect)(void *context, const JobResult *result);
    void *context;
    // Runs in the parent just before the job starts; may be NULL.
    void (*prepare)(void *context, uint32_t index);
} Jobs;

// Ctrl-C stops the jobs and unwinds, as an error does.
void pool_run(Call *call, const Jobs *jobs);

#endif

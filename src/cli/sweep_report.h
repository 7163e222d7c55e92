// Shows a sweep. All is drawn from its JSON, so a merged sweep looks the same as a whole one.
#ifndef TTLSIM_CLI_SWEEP_REPORT_H
#define TTLSIM_CLI_SWEEP_REPORT_H

#include "cli/command.h"
#include "cli/json.h"
#include "util/output.h"

// Puts the cases in order, and adds the totals and the limits that follow from them.
void sweep_sum_up(json_t *sweep);
// Reads the shards that the operands name.
json_t *sweep_merge(const Call *call);

void sweep_print_table(Arena *arena, const json_t *sweep);
void sweep_print_csv(Arena *arena, const json_t *sweep);
void sweep_draw(Output *output, const json_t *sweep);

// Cases are numbered from 0 over all combinations of values, the last axis moving fastest.
static inline uint64_t case_index(const json_t *item)
{
    return (uint64_t)json_get_integer(item, "index");
}

static inline bool case_is(const json_t *item, const char *result)
{
    return g_strcmp0(json_get_text(item, "result"), result) == 0;
}

static inline const char *case_value(const json_t *item, const json_t *axis)
{
    return json_get_text(json_object_get(item, "values"), json_get_text(axis, "name"));
}

static inline size_t axis_size(const json_t *axis)
{
    return json_array_size(json_object_get(axis, "values"));
}

#endif

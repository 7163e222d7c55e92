// Splits numbered jobs among machines, and gathers the JSON that each of them printed.
#ifndef TTLSIM_CLI_SHARD_H
#define TTLSIM_CLI_SHARD_H

#include "cli/command.h"
#include "cli/json.h"

extern const Option shard_option, merge_option;

// It has every `count`th job, as neighbours tend to cost the same.
typedef struct {
    uint32_t number, count; // the first is 1; without --shard it is 1 of 1
} Shard;

Shard shard_from_options(const Call *call);
json_t *shard_json(Shard shard);
// Changes if any file that has been read does. Shards must agree on it.
const char *sources_fingerprint(const Diags *diags);

typedef struct {
    const char *path;
    json_t *results;
} ShardResults;

typedef VEC(ShardResults) Shards;

// All but those that say how to report; they end with NULL.
void merge_refuse_options(const Call *call, const Option *const *allowed);
// Reads the operands, each of which holds one shard's results or several in a row. Every shard
// must be there once, and the members named by `shared`, which ends with NULL, the same in all.
Shards shards_read(const Call *call, const char *const *shared);
_Noreturn void shard_refuse(const Call *call, const char *path);

#endif

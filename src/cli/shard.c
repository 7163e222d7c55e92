#include "cli/shard.h"

#include "cli/options.h"
#include "util/source.h"

#include <inttypes.h>
#include <string.h>

enum { MOST_SHARDS = 100000, FINGERPRINT_DIGITS = 16 };

const Option shard_option = {
    .name = "shard",
    .value = "I/N",
    .help = "do only share I of N, counted from 1; save it with --json, for --merge",
};
const Option merge_option = {
    .name = "merge",
    .help = "simulate nothing, but report on the JSON files of all the shards",
};

static bool is_shard(uint64_t number, uint64_t count)
{
    return number >= 1 && number <= count && count <= MOST_SHARDS;
}

Shard shard_from_options(const Call *call)
{
    const char *text = option_text(call, &shard_option);
    if (!text)
        return (Shard){1, 1};
    const char *slash = strchr(text, '/');
    uint64_t number = 0, count = 0;
    if (!slash ||
        parse_integer(arena_strndup(call->arena, text, (size_t)(slash - text)), &number) ||
        parse_integer(slash + 1, &count) || !is_shard(number, count))
        fail(call->diags, NOWHERE, "--shard: '%s' is not I/N, with I from 1 to N and N at most %d",
             text, MOST_SHARDS);
    return (Shard){(uint32_t)number, (uint32_t)count};
}

json_t *shard_json(Shard shard)
{
    return json_pack("{sIsI}", "number", (json_int_t)shard.number, "count",
                     (json_int_t)shard.count);
}

static int compare_texts(const void *first, const void *second)
{
    return strcmp(*(const char *const *)first, *(const char *const *)second);
}

// Neither the files' paths nor the order of their reading matter.
const char *sources_fingerprint(const Diags *diags)
{
    Strings sums = {0};
    VEC_EACH (source, diags->sources) {
        char *sum = g_compute_checksum_for_data(G_CHECKSUM_SHA256, (const guchar *)(*source)->text,
                                                (*source)->length);
        VEC_PUSH(diags->arena, sums, arena_adopt(diags->arena, sum));
    }
    VEC_SORT(sums, compare_texts);
    g_autoptr(GChecksum) whole = g_checksum_new(G_CHECKSUM_SHA256);
    VEC_EACH (sum, sums)
        g_checksum_update(whole, (const guchar *)*sum, -1);
    return arena_strndup(diags->arena, g_checksum_get_string(whole), FINGERPRINT_DIGITS);
}

_Noreturn void shard_refuse(const Call *call, const char *path)
{
    fail_hint(call->diags, NOWHERE, "make each file with --shard I/N --json",
              "%s does not hold the results of 'ttlsim %s'", path, call->command->name);
}

static void read_file(const Call *call, const char *path, Shards *shards)
{
    const Source *source = source_read(call->diags, path, NOWHERE);
    const char *rest = source->text + strspn(source->text, " \t\n");
    if (*rest != '{')
        shard_refuse(call, path);
    while (*rest) {
        json_error_t error;
        json_t *results = json_loads(rest, JSON_DISABLE_EOF_CHECK, &error);
        if (!results) {
            Location location = diag_locate(call->diags, (Place){rest + error.position});
            location.line_text = NULL;
            fail_at(call->diags, location, "this is cut short, or is not JSON: %s", error.text);
        }
        VEC_PUSH(call->arena, *shards, (ShardResults){path, json_adopt(call->arena, results)});
        rest += error.position;
        rest += strspn(rest, " \t\n");
    }
}

static Shard shard_of(const Call *call, const ShardResults *shard)
{
    json_int_t number = 0, count = 0;
    if (json_unpack(shard->results, "{s{sIsI}}", "shard", "number", &number, "count", &count) !=
            0 ||
        !is_shard((uint64_t)number, (uint64_t)count))
        shard_refuse(call, shard->path);
    return (Shard){(uint32_t)number, (uint32_t)count};
}

static void require_same(const Call *call, const ShardResults *first, const ShardResults *other,
                         const char *key)
{
    const json_t *value = json_object_get(other->results, key);
    if (!value)
        shard_refuse(call, other->path);
    if (!json_equal(json_object_get(first->results, key), value))
        fail_hint(call->diags, NOWHERE, "give every shard the same files and options",
                  "the shards in %s and %s differ in their '%s'", first->path, other->path, key);
}

void merge_refuse_options(const Call *call, const Option *const *allowed)
{
    VEC_EACH (given, call->given) {
        if (given->option != &merge_option && !option_is_among(given->option, allowed))
            fail_usage(call, "--merge simulates nothing, and so takes no --%s",
                       given->option->name);
    }
}

Shards shards_read(const Call *call, const char *const *shared)
{
    Shards shards = {0};
    VEC_EACH (path, call->operands)
        read_file(call, *path, &shards);
    if (!shards.count)
        fail_usage(call, "--merge needs the shards' files");
    uint32_t count = shard_of(call, shards.at).count;
    const char **paths = NEW_ARRAY(call->arena, const char *, count);
    VEC_EACH (each, shards) {
        Shard shard = shard_of(call, each);
        for (const char *const *key = shared; *key; key++)
            require_same(call, shards.at, each, *key);
        if (shard.count != count)
            fail(call->diags, NOWHERE, "%s is one of %" PRIu32 " shards, but %s one of %" PRIu32,
                 shards.at->path, count, each->path, shard.count);
        if (paths[shard.number - 1])
            fail(call->diags, NOWHERE, "shard %" PRIu32 "/%" PRIu32 " is in %s and again in %s",
                 shard.number, count, paths[shard.number - 1], each->path);
        paths[shard.number - 1] = each->path;
    }
    for (uint32_t i = 0; i < count; i++) {
        if (!paths[i])
            fail(call->diags, NOWHERE,
                 "shard %" PRIu32 "/%" PRIu32 " is missing (%" PRIu32 " in all)", i + 1, count,
                 count - shards.count);
    }
    return shards;
}

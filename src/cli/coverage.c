#include "cli/coverage.h"

#include "cli/columns.h"
#include "cli/options.h"
#include "cli/shard.h"
#include "design/fault.h"

#include <inttypes.h>
#include <string.h>

static bool is_verdict(json_t *verdict)
{
    const char *text = NULL;
    int detected = 0;
    return json_unpack(verdict, "{sssssssssb}", "fault", &text, "kind", &text, "chip", &text,
                       "part", &text, "detected", &detected) == 0;
}

json_t *coverage_merge(const Call *call)
{
    merge_refuse_options(call, (const Option *[]){&json_option, NULL});
    Shards shards = shards_read(call, (const char *[]){"fingerprint", NULL});
    json_t *all = json_adopt(call->arena, json_array());
    VEC_EACH (shard, shards) {
        json_t *own = json_object_get(shard->results, "faults");
        bool is_sound =
            json_array_extend(all, own) == 0 && json_get_text(shard->results, "stimulus");
        JSON_EACH (verdict, own)
            is_sound &= is_verdict(verdict);
        if (!is_sound)
            shard_refuse(call, shard->path);
    }
    const json_t *first = shards.at->results;
    return json_pack("{sOsOsosO}", "stimulus", json_object_get(first, "stimulus"), "fingerprint",
                     json_object_get(first, "fingerprint"), "shard", shard_json((Shard){1, 1}),
                     "faults", all);
}

static int compare_verdicts(const void *first, const void *second)
{
    const json_t *a = *(json_t *const *)first, *b = *(json_t *const *)second;
    int order = name_compare(json_get_text(a, "chip"), json_get_text(b, "chip"));
    return order ? order : name_compare(json_get_text(a, "fault"), json_get_text(b, "fault"));
}

static void count_in(json_t *totals, const json_t *verdict)
{
    bool is_detected = json_get_flag(verdict, "detected");
    json_object_set_new(totals, "fault_count",
                        json_integer(json_get_integer(totals, "fault_count") + 1));
    json_object_set_new(totals, "detected_count",
                        json_integer(json_get_integer(totals, "detected_count") + is_detected));
}

static json_t *kind_totals(const json_t *verdicts)
{
    json_t *kinds = json_array();
    for (const char *const *kind = fault_kind_names; *kind; kind++) {
        json_t *totals = json_pack("{ss}", "kind", *kind);
        JSON_EACH (verdict, verdicts) {
            if (strcmp(json_get_text(verdict, "kind"), *kind) == 0)
                count_in(totals, verdict);
        }
        if (json_get_integer(totals, "fault_count"))
            json_array_append(kinds, totals);
        json_decref(totals);
    }
    return kinds;
}

void coverage_sum_up(json_t *results)
{
    json_t *verdicts = json_object_get(results, "faults"), *chips = json_array(), *chip = NULL;
    json_sort(verdicts, compare_verdicts);
    json_object_update_new(results, json_pack("{sisi}", "fault_count", 0, "detected_count", 0));
    JSON_EACH (verdict, verdicts) {
        if (!chip || !json_equal(json_object_get(chip, "chip"), json_object_get(verdict, "chip"))) {
            chip = json_pack("{sOsOs[]}", "chip", json_object_get(verdict, "chip"), "part",
                             json_object_get(verdict, "part"), "missed");
            json_array_append_new(chips, chip);
        }
        count_in(results, verdict);
        count_in(chip, verdict);
        if (!json_get_flag(verdict, "detected"))
            json_array_append(json_object_get(chip, "missed"), json_object_get(verdict, "fault"));
    }
    json_object_set_new(results, "kinds", kind_totals(verdicts));
    json_object_set_new(results, "chips", chips);
}

// Rounded down, so that 100% means all.
static const char *share_text(Arena *arena, const json_t *totals)
{
    int64_t detected = json_get_integer(totals, "detected_count"),
            total = json_get_integer(totals, "fault_count");
    int64_t thousandths = total ? 1000 * detected / total : 0;
    return arena_printf(arena, "%" PRId64 " of %" PRId64 " (%.1f%%)", detected, total,
                        (double)thousandths / 10);
}

// Without the chip's name, which heads the line.
static const char *missed_text(Arena *arena, const json_t *chip)
{
    const json_t *missed = json_object_get(chip, "missed");
    const char *text = "", *name = json_get_text(chip, "chip");
    for (size_t i = 0; i < json_array_size(missed); i++) {
        const char *fault = json_string_value(json_array_get(missed, i));
        bool has_name = g_str_has_prefix(fault, name) && fault[strlen(name)];
        text = arena_join(arena, text, " ", fault + (has_name ? strlen(name) + 1 : 0));
    }
    return text;
}

void coverage_print(Arena *arena, const json_t *results)
{
    const json_t *chips = json_object_get(results, "chips"),
                 *kinds = json_object_get(results, "kinds");
    Columns table = {0}, totals = {0};
    columns_add(arena, &table, "chip", "part", "detected", "missed", NULL);
    JSON_EACH (chip, chips) {
        columns_add(arena, &table, json_get_text(chip, "chip"), json_get_text(chip, "part"),
                    share_text(arena, chip), missed_text(arena, chip), NULL);
    }
    JSON_EACH (kind, kinds)
        columns_add(arena, &totals, json_get_text(kind, "kind"), share_text(arena, kind), NULL);
    columns_add(arena, &totals, "all", share_text(arena, results), NULL);
    columns_print(arena, &table, "");
    putchar('\n');
    columns_print(arena, &totals, "");
}

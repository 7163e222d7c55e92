#include "cli/coverage.h"

#include "cli/columns.h"
#include "cli/messages.h"
#include "cli/options.h"
#include "cli/shard.h"
#include "design/fault.h"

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
    VEC_EACH (given, call->given) {
        if (given->option != &merge_option && given->option != &json_option)
            fail_usage(call, "--merge simulates nothing, and so takes no --%s",
                       given->option->name);
    }
    Shards shards = shards_read(call, (const char *[]){"fingerprint", NULL});
    json_t *all = json_adopt(call->arena, json_array());
    VEC_EACH (shard, shards) {
        json_t *own = json_object_get(shard->results, "faults");
        bool is_sound =
            json_array_extend(all, own) == 0 && json_get_text(shard->results, "stimulus");
        for (size_t i = 0; i < json_array_size(own); i++)
            is_sound &= is_verdict(json_array_get(own, i));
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

static json_t *sorted_verdicts(const json_t *verdicts)
{
    size_t count = json_array_size(verdicts);
    g_autofree json_t **items = g_new(json_t *, count + 1);
    for (size_t i = 0; i < count; i++)
        items[i] = json_array_get(verdicts, i);
    qsort(items, count, sizeof(json_t *), compare_verdicts);
    json_t *sorted = json_array();
    for (size_t i = 0; i < count; i++)
        json_array_append(sorted, items[i]);
    return sorted;
}

static json_int_t member(const json_t *totals, const char *key)
{
    return json_integer_value(json_object_get(totals, key));
}

static void count_in(json_t *totals, const json_t *verdict)
{
    bool is_detected = json_is_true(json_object_get(verdict, "detected"));
    json_object_set_new(totals, "total", json_integer(member(totals, "total") + 1));
    json_object_set_new(totals, "detected", json_integer(member(totals, "detected") + is_detected));
}

static json_t *kind_totals(const json_t *verdicts)
{
    json_t *kinds = json_array();
    for (const char *const *kind = fault_kind_names; *kind; kind++) {
        json_t *totals = json_pack("{ss}", "kind", *kind);
        for (size_t i = 0; i < json_array_size(verdicts); i++) {
            if (strcmp(json_get_text(json_array_get(verdicts, i), "kind"), *kind) == 0)
                count_in(totals, json_array_get(verdicts, i));
        }
        if (member(totals, "total"))
            json_array_append(kinds, totals);
        json_decref(totals);
    }
    return kinds;
}

void coverage_sum_up(json_t *results)
{
    json_t *verdicts = sorted_verdicts(json_object_get(results, "faults")), *chips = json_array(),
           *chip = NULL;
    json_object_set_new(results, "faults", verdicts);
    json_object_update_new(results, json_pack("{sisi}", "total", 0, "detected", 0));
    for (size_t i = 0; i < json_array_size(verdicts); i++) {
        const json_t *verdict = json_array_get(verdicts, i);
        if (!chip || !json_equal(json_object_get(chip, "chip"), json_object_get(verdict, "chip"))) {
            chip = json_pack("{sOsOs[]}", "chip", json_object_get(verdict, "chip"), "part",
                             json_object_get(verdict, "part"), "missed");
            json_array_append_new(chips, chip);
        }
        count_in(results, verdict);
        count_in(chip, verdict);
        if (!json_is_true(json_object_get(verdict, "detected")))
            json_array_append(json_object_get(chip, "missed"), json_object_get(verdict, "fault"));
    }
    json_object_set_new(results, "kinds", kind_totals(verdicts));
    json_object_set_new(results, "chips", chips);
}

// Rounded down, so that 100% means all.
static const char *share_text(Arena *arena, const json_t *totals)
{
    json_int_t detected = member(totals, "detected"), total = member(totals, "total");
    json_int_t thousandths = total ? 1000 * detected / total : 0;
    return arena_printf(arena, "%" JSON_INTEGER_FORMAT " of %" JSON_INTEGER_FORMAT " (%.1f%%)",
                        detected, total, (double)thousandths / 10);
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
    return printable(arena, text);
}

void coverage_print(Arena *arena, const json_t *results)
{
    const json_t *chips = json_object_get(results, "chips"),
                 *kinds = json_object_get(results, "kinds");
    Columns table = {0}, totals = {0};
    columns_add(arena, &table, "chip", "part", "detected", "missed", NULL);
    for (size_t i = 0; i < json_array_size(chips); i++) {
        const json_t *chip = json_array_get(chips, i);
        columns_add(arena, &table, printable(arena, json_get_text(chip, "chip")),
                    printable(arena, json_get_text(chip, "part")), share_text(arena, chip),
                    missed_text(arena, chip), NULL);
    }
    for (size_t i = 0; i < json_array_size(kinds); i++)
        columns_add(arena, &totals, json_get_text(json_array_get(kinds, i), "kind"),
                    share_text(arena, json_array_get(kinds, i)), NULL);
    columns_add(arena, &totals, "all", share_text(arena, results), NULL);
    columns_print(arena, &table, "");
    putchar('\n');
    columns_print(arena, &totals, "");
}

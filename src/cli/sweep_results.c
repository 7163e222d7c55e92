// Gathers a sweep's cases, from its own jobs or from shards, and draws the conclusions.
#include "cli/shard.h"
#include "cli/sweep_report.h"

static int compare_cases(const void *first, const void *second)
{
    uint64_t a = case_index(*(json_t *const *)first), b = case_index(*(json_t *const *)second);
    return (a > b) - (a < b);
}

static json_t *value_in(const json_t *item, const char *name)
{
    return item ? json_object_get(json_object_get(item, "values"), name) : NULL;
}

// From the cases of one point, `first` up to `end`: the two neighbours whose results differ.
static json_t *limit_among(const json_t *cases, size_t first, size_t end, const char *name)
{
    const json_t *passing = NULL, *failing = NULL;
    bool has_error = false;
    for (size_t i = first; i < end; i++) {
        const json_t *item = json_array_get(cases, i);
        has_error |= case_is(item, "error");
        if (!passing || !failing)
            *(case_is(item, "pass") ? &passing : &failing) = item;
    }
    if (has_error)
        passing = failing = NULL;
    json_t *values = json_copy(json_object_get(json_array_get(cases, first), "values"));
    json_object_del(values, name);
    return json_pack("{sosO?sO?sO?}", "values", values, "passes", value_in(passing, name), "fails",
                     value_in(failing, name), "case", json_object_get(failing, "index"));
}

static json_t *find_limits(const json_t *sweep, const char *name)
{
    const json_t *cases = json_object_get(sweep, "cases"), *axes = json_object_get(sweep, "axes");
    uint64_t stride = axis_size(json_array_get(axes, json_array_size(axes) - 1));
    json_t *limits = json_array();
    for (size_t first = 0, end = 0; first < json_array_size(cases); first = end) {
        uint64_t point = case_index(json_array_get(cases, first)) / stride;
        while (end < json_array_size(cases) &&
               case_index(json_array_get(cases, end)) / stride == point)
            end++;
        json_array_append_new(limits, limit_among(cases, first, end, name));
    }
    return limits;
}

void sweep_sum_up(json_t *sweep)
{
    static const char *const totals[][2] = {
        {"passed", "pass"}, {"failed", "fail"}, {"errors", "error"}};
    json_t *cases = json_object_get(sweep, "cases");
    json_sort(cases, compare_cases);
    for (size_t i = 0; i < COUNT_OF(totals); i++) {
        json_int_t count = 0;
        JSON_EACH (item, cases)
            count += case_is(item, totals[i][1]);
        json_object_set_new(sweep, totals[i][0], json_integer(count));
    }
    const char *limit = json_get_text(sweep, "limit");
    json_object_set_new(sweep, "limits", limit ? find_limits(sweep, limit) : json_array());
}

static bool are_texts(const json_t *array)
{
    JSON_EACH (item, array) {
        if (!json_is_string(item))
            return false;
    }
    return json_is_array(array);
}

static bool are_expectations(const json_t *array)
{
    JSON_EACH (item, array) {
        if (!json_get_text(item, "statement"))
            return false;
    }
    return json_is_array(array);
}

static bool is_sound_case(const json_t *item, const json_t *axes)
{
    JSON_EACH (axis, axes) {
        if (!json_is_string(value_in(item, json_get_text(axis, "name"))))
            return false;
    }
    return json_is_integer(json_object_get(item, "index")) && json_get_text(item, "command") &&
           (case_is(item, "pass") || case_is(item, "fail") || case_is(item, "error")) &&
           are_expectations(json_object_get(item, "failures")) &&
           are_expectations(json_object_get(item, "measurements"));
}

// Whether all is there that the reports rely on.
static bool is_sound(const json_t *sweep)
{
    const json_t *axes = json_object_get(sweep, "axes"), *cases = json_object_get(sweep, "cases");
    JSON_EACH (axis, axes) {
        if (!json_get_text(axis, "name") || !axis_size(axis) ||
            !are_texts(json_object_get(axis, "values")))
            return false;
    }
    JSON_EACH (item, cases) {
        if (!is_sound_case(item, axes))
            return false;
    }
    return json_array_size(axes) && json_is_array(cases) && json_get_text(sweep, "stimulus") &&
           are_texts(json_object_get(sweep, "measures"));
}

json_t *sweep_merge(const Call *call)
{
    Shards shards = shards_read(
        call, (const char *[]){"axes", "limit", "measures", "strict", "fingerprint", NULL});
    json_t *whole = shards.at->results;
    VEC_EACH (shard, shards) {
        if (!is_sound(shard->results))
            shard_refuse(call, shard->path);
        if (shard->results != whole)
            json_array_extend(json_object_get(whole, "cases"),
                              json_object_get(shard->results, "cases"));
    }
    json_object_set_new(whole, "shard", shard_json((Shard){1, 1}));
    return whole;
}

#include "cli/json.h"

#include "util/quantity.h"

#include <glib.h>
#include <math.h>

// As many digits as a double always keeps, so that 0.1 is printed as such.
enum { REAL_DIGITS = 15 };

json_t *json_text(const char *text)
{
    if (!text)
        return json_null();
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    return json_string(valid);
}

json_t *json_texts(Strings texts)
{
    json_t *array = json_array();
    VEC_EACH (text, texts)
        json_array_append_new(array, json_text(*text));
    return array;
}

json_t *json_time(Time time)
{
    if (time == TIME_NEVER)
        return json_null();
    return time % TIME_NS ? json_real(time_in_ns(time)) : json_integer(time / TIME_NS);
}

static json_t *json_ordinal(uint64_t number)
{
    return number ? json_integer((json_int_t)number) : json_null();
}

void json_add_location(json_t *object, Location location)
{
    json_object_set_new(object, "file", json_text(location.file));
    json_object_set_new(object, "line", json_ordinal(location.line));
    json_object_set_new(object, "column", json_ordinal(location.column));
}

json_t *json_level(Level level)
{
    return json_stringn(&(char){level_char(level)}, 1);
}

void json_add_pin(json_t *object, const Diags *diags, const Chip *chip, int pin)
{
    Arena *arena = diags->arena;
    bool has_pin = chip && pin != NO_PIN;
    Net *net = has_pin ? chip->pins.at[pin].net : NULL;
    json_object_set_new(object, "chip", json_text(chip ? chip_path(arena, chip) : NULL));
    json_object_set_new(object, "pin",
                        json_text(has_pin ? chip_pin_label(arena, chip, pin) : NULL));
    json_object_set_new(object, "net", json_text(net ? net_path(arena, net) : NULL));
    json_add_location(object, diag_locate(diags, chip ? chip_pin_place(chip, pin) : NOWHERE));
}

static json_t *json_warning(const Diag *diag)
{
    json_t *object = json_object();
    json_object_set_new(object, "kind", json_text(diag->kind));
    json_object_set_new(object, "message", json_text(diag->message));
    json_add_location(object, diag->location);
    json_object_set_new(object, "chip", json_text(diag->chip));
    json_object_set_new(object, "pin", json_text(diag->pin));
    json_object_set_new(object, "net", json_text(diag->net));
    json_object_set_new(object, "time_ns", json_time(diag->time));
    json_object_set_new(object, "measured_ns", json_time(diag->measured));
    json_object_set_new(object, "required_ns", json_time(diag->required));
    json_object_set_new(object, "count", json_integer((json_int_t)diag->count));
    json_t *notes = json_array();
    VEC_EACH (note, diag->notes) {
        json_t *item = json_pack("{so}", "message", json_text(note->message));
        json_add_location(item, note->location);
        json_array_append_new(notes, item);
    }
    json_object_set_new(object, "notes", notes);
    json_object_set_new(object, "reason", json_text(diag->waiver));
    return object;
}

json_t *json_warnings(const Diags *diags, bool waived)
{
    json_t *array = json_array();
    VEC_EACH (diag, diags->list) {
        if ((*diag)->severity == SEVERITY_WARNING && ((*diag)->waiver != NULL) == waived)
            json_array_append_new(array, json_warning(*diag));
    }
    return array;
}

const char *json_get_text(const json_t *object, const char *key)
{
    return json_string_value(json_object_get(object, key));
}

int64_t json_get_integer(const json_t *object, const char *key)
{
    return json_integer_value(json_object_get(object, key));
}

bool json_get_flag(const json_t *object, const char *key)
{
    return json_is_true(json_object_get(object, key));
}

Location json_get_location(const json_t *object)
{
    return (Location){json_get_text(object, "file"), (uint64_t)json_get_integer(object, "line"),
                      (uint32_t)json_get_integer(object, "column"), NULL};
}

const char *json_get_time(Arena *arena, const json_t *object, const char *key)
{
    return format_time(arena, llround(json_number_value(json_object_get(object, key)) * TIME_NS));
}

const char *json_join(Arena *arena, const json_t *array, const char *separator)
{
    const char *text = "";
    for (size_t i = 0; i < json_array_size(array); i++)
        text = arena_join(arena, text, separator, json_string_value(json_array_get(array, i)));
    return text;
}

void json_sort(json_t *array, int (*compare)(const void *, const void *))
{
    g_autoptr(GPtrArray) sorted = g_ptr_array_new();
    JSON_EACH (item, array)
        g_ptr_array_add(sorted, json_incref(item));
    g_ptr_array_sort(sorted, compare);
    json_array_clear(array);
    for (guint i = 0; i < sorted->len; i++)
        json_array_append_new(array, sorted->pdata[i]);
}

static void release(void *value)
{
    json_decref(value);
}

json_t *json_adopt(Arena *arena, json_t *value)
{
    arena_defer(arena, release, value);
    return value;
}

void json_print(json_t *value)
{
    json_dumpf(value, stdout, JSON_INDENT(2) | JSON_REAL_PRECISION(REAL_DIGITS));
    putchar('\n');
    json_decref(value);
}

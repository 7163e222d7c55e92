// The pieces that every command's JSON is made of.
#ifndef TTLSIM_CLI_JSON_H
#define TTLSIM_CLI_JSON_H

#include "design/circuit.h"

#include <jansson.h>

// A string, whatever its bytes; null for NULL.
json_t *json_text(const char *text);
json_t *json_texts(Strings texts);
// Nanoseconds; null for TIME_NEVER.
json_t *json_time(Time time);
// Adds `file`, `line` and `column`.
void json_add_location(json_t *object, Location location);
json_t *json_level(Level level);
// Adds `chip`, `pin`, `net` and the pin's location. There may be no pin, or no chip.
void json_add_pin(json_t *object, const Diags *diags, const Chip *chip, int pin);
// The run's warnings: either those that are waived, or the others.
json_t *json_warnings(const Diags *diags, bool waived);

// `break` acts as `continue` here.
#define JSON_EACH(item, array)                                                           \
    for (size_t item##_index = 0; item##_index < json_array_size(array); item##_index++) \
        for (json_t *item = json_array_get(array, item##_index); item; item = NULL)

// A member that is a string, or else NULL.
const char *json_get_text(const json_t *object, const char *key);
// 0 or false if there is no such member.
int64_t json_get_integer(const json_t *object, const char *key);
bool json_get_flag(const json_t *object, const char *key);
// What json_add_location added.
Location json_get_location(const json_t *object);
// A member in nanoseconds, with the unit that suits it.
const char *json_get_time(Arena *arena, const json_t *object, const char *key);
// The strings of an array in a row.
const char *json_join(Arena *arena, const json_t *array, const char *separator);
// `compare` is given two `json_t *const *`.
void json_sort(json_t *array, int (*compare)(const void *, const void *));

// Has the arena release the value.
json_t *json_adopt(Arena *arena, json_t *value);
// Prints the value on standard output, and releases it.
void json_print(json_t *value);

#endif

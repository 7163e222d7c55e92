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

// A member that is a string, or else NULL.
const char *json_get_text(const json_t *object, const char *key);
// A member in nanoseconds, with the unit that suits it.
const char *json_get_time(Arena *arena, const json_t *object, const char *key);
// Has the arena release the value.
json_t *json_adopt(Arena *arena, json_t *value);
// Prints the value on standard output, and releases it.
void json_print(json_t *value);

#endif

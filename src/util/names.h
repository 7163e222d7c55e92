// Names as users type them: tables that ignore letter case, natural order, and near misses.
#ifndef TTLSIM_UTIL_NAMES_H
#define TTLSIM_UTIL_NAMES_H

#include "util/vec.h"

#include <stdbool.h>

typedef struct NameMap NameMap;

NameMap *name_map_new(Arena *arena);
// One in which letter case counts.
NameMap *name_map_new_exact(Arena *arena);
// The name must outlive the map.
void name_map_put(NameMap *map, const char *name, void *value);
void *name_map_get(const NameMap *map, const char *name);

bool name_equal(const char *first, const char *second);
// Whether `name` is all of `path`, or all that follows one of its dots.
bool name_ends_path(const char *name, const char *path);
// Orders U2 before U10.
int name_compare(const char *first, const char *second);
void names_sort(Strings *names);

// Finds the known name that a mistyped one most likely meant.
typedef struct {
    const char *typed;
    const char *best; // NULL until something is close enough
    size_t distance;
} Guess;

void guess_consider(Guess *guess, const char *candidate);
void guess_among(Guess *guess, const NameMap *map);
// "did you mean X?", or `otherwise` if nothing was close.
const char *guess_hint(const Guess *guess, Arena *arena, const char *otherwise);

#endif

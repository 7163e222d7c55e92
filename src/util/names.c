#include "util/names.h"

#include <glib.h>
#include <string.h>

enum { LONGEST_GUESS = 48 };
enum { TABLE_BYTES = 320, ENTRY_BYTES = 48 }; // about what GLib takes, with room to grow

struct NameMap {
    Arena *arena;
    GHashTable *table;
};

static char fold(char letter)
{
    return letter >= 'a' && letter <= 'z' ? (char)(letter - 'a' + 'A') : letter;
}

static guint hash_name(gconstpointer name)
{
    guint hash = 2166136261U;
    for (const char *letter = name; *letter; letter++)
        hash = (hash ^ (guchar)fold(*letter)) * 16777619U;
    return hash;
}

static gboolean same_name(gconstpointer first, gconstpointer second)
{
    return name_equal(first, second);
}

static void free_map(void *map)
{
    g_hash_table_unref(map);
}

static NameMap *map_new(Arena *arena, GHashFunc hash, GEqualFunc equal)
{
    NameMap *map = NEW(arena, NameMap);
    arena_charge(arena, TABLE_BYTES);
    *map = (NameMap){arena, g_hash_table_new(hash, equal)};
    arena_defer(arena, free_map, map->table);
    return map;
}

NameMap *name_map_new(Arena *arena)
{
    return map_new(arena, hash_name, same_name);
}

NameMap *name_map_new_exact(Arena *arena)
{
    return map_new(arena, g_str_hash, g_str_equal);
}

void name_map_put(NameMap *map, const char *name, void *value)
{
    if (g_hash_table_insert(map->table, (gpointer)name, value))
        arena_charge(map->arena, ENTRY_BYTES);
}

void *name_map_get(const NameMap *map, const char *name)
{
    return g_hash_table_lookup(map->table, name);
}

bool name_equal(const char *first, const char *second)
{
    while (*first && fold(*first) == fold(*second)) {
        first++;
        second++;
    }
    return fold(*first) == fold(*second);
}

bool name_ends_path(const char *name, const char *path)
{
    size_t length = strlen(path), own = strlen(name);
    return own <= length && name_equal(path + length - own, name) &&
           (own == length || path[length - own - 1] == '.');
}

static size_t digit_run(const char *text)
{
    size_t length = 0;
    while (g_ascii_isdigit(text[length]))
        length++;
    return length;
}

int name_compare(const char *first, const char *second)
{
    while (*first || *second) {
        size_t first_digits = digit_run(first), second_digits = digit_run(second);
        if (first_digits && second_digits && first_digits != second_digits)
            return first_digits < second_digits ? -1 : 1;
        for (size_t left = MAX(first_digits, 1); left > 0; left--, first++, second++) {
            if (fold(*first) != fold(*second))
                return (guchar)fold(*first) - (guchar)fold(*second);
        }
    }
    return 0;
}

static int compare_names(const void *first, const void *second)
{
    return name_compare(*(const char *const *)first, *(const char *const *)second);
}

void names_sort(Strings *names)
{
    VEC_SORT(*names, compare_names);
}

// Letters that are taken for digits in print cost half an edit.
static size_t replace_cost(char first, char second)
{
    static const char *const lookalikes[] = {"O0", "I1", "L1", "S5", "B8"};
    if (first == second)
        return 0;
    for (size_t i = 0; i < COUNT_OF(lookalikes); i++) {
        if (strchr(lookalikes[i], first) && strchr(lookalikes[i], second))
            return 1;
    }
    return 2;
}

// In half edits; a swap of neighbours is one edit.
static size_t edit_distance(const char *first, const char *second)
{
    size_t rows = strlen(first), columns = strlen(second);
    size_t cost[LONGEST_GUESS + 1][LONGEST_GUESS + 1];
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = 2 * (i + j);
                continue;
            }
            char from = fold(first[i - 1]), to = fold(second[j - 1]);
            size_t replaced = cost[i - 1][j - 1] + replace_cost(from, to);
            size_t best = MIN(replaced, MIN(cost[i - 1][j], cost[i][j - 1]) + 2);
            if (i > 1 && j > 1 && from == fold(second[j - 2]) && to == fold(first[i - 2]))
                best = MIN(best, cost[i - 2][j - 2] + 2);
            cost[i][j] = best;
        }
    }
    return cost[rows][columns];
}

void guess_consider(Guess *guess, const char *candidate)
{
    size_t length = strlen(guess->typed);
    if (length > LONGEST_GUESS || strlen(candidate) > LONGEST_GUESS)
        return;
    size_t distance = edit_distance(guess->typed, candidate);
    if (distance > (length < 2 ? 1 : length < 6 ? 2 : 4))
        return;
    if (!guess->best || distance < guess->distance ||
        (distance == guess->distance && name_compare(candidate, guess->best) < 0)) {
        guess->best = candidate;
        guess->distance = distance;
    }
}

void guess_among(Guess *guess, const NameMap *map)
{
    GHashTableIter entries;
    gpointer name = NULL;
    g_hash_table_iter_init(&entries, map->table);
    while (g_hash_table_iter_next(&entries, &name, NULL))
        guess_consider(guess, name);
}

const char *guess_hint(const Guess *guess, Arena *arena, const char *otherwise)
{
    return guess->best ? arena_printf(arena, "did you mean %s?", guess->best) : otherwise;
}

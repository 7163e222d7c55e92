// Memory that is freed all at once. Everything that a run builds lives in one arena, so an
// error can unwind from any depth and leak nothing.
#ifndef TTLSIM_UTIL_ARENA_H
#define TTLSIM_UTIL_ARENA_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

#define PRINTF_LIKE(format_index, first_index) \
    __attribute__((format(printf, format_index, first_index)))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

typedef struct Arena Arena;

Arena *arena_new(void);
void arena_free(Arena *arena);

// So that no input can take all of a machine's memory.
enum { ARENA_LIMIT_MB = 700 };
// `refuse` must not return. It is called if the arena would pass its limit or the system has no
// more memory, and may itself use a little. With none, the program aborts.
void arena_on_full(Arena *arena, void (*refuse)(void *context, bool is_at_limit), void *context);
// Counts memory toward the limit that lives as long as the arena but is held elsewhere.
void arena_charge(Arena *arena, size_t bytes);

// Takes a copy of all that is in it, to which arena_roll_back returns any number of times. What
// it holds through arena_defer, such as a NameMap, is not copied, and must be left as it is.
void arena_mark(Arena *arena);
void arena_roll_back(Arena *arena);

// Zeroed memory for `count` items.
void *arena_alloc(Arena *arena, size_t count, size_t size) __attribute__((returns_nonnull));
// Makes room for `new_count` items and zeroes the new ones. The old address is void afterwards.
void *arena_grow(Arena *arena, void *items, size_t old_count, size_t new_count, size_t size)
    __attribute__((returns_nonnull));
// Gives back one allocation, of 4096 bytes or more, before its time.
void arena_drop(Arena *arena, void *bytes, size_t length);
// Calls `release(thing)` when the arena is freed, last registered first.
void arena_defer(Arena *arena, void (*release)(void *), void *thing);

char *arena_strdup(Arena *arena, const char *text);
char *arena_strndup(Arena *arena, const char *text, size_t length);
char *arena_printf(Arena *arena, const char *format, ...) PRINTF_LIKE(2, 3);
char *arena_vprintf(Arena *arena, const char *format, va_list arguments) PRINTF_LIKE(2, 0);
// Takes over memory that GLib or malloc returned.
void *arena_adopt(Arena *arena, void *memory);
// `list`, `separator` and `item` in a row, or `item` alone if the list is NULL or empty.
const char *arena_join(Arena *arena, const char *list, const char *separator, const char *item);

#define NEW(arena, type) ((type *)arena_alloc(arena, 1, sizeof(type)))
#define NEW_ARRAY(arena, type, count) ((type *)arena_alloc(arena, count, sizeof(type)))

#endif

// A typed, growing array in an arena. A zeroed one is empty. Pushing moves the items.
#ifndef TTLSIM_UTIL_VEC_H
#define TTLSIM_UTIL_VEC_H

#include "util/arena.h"

#include <stdint.h>
#include <stdlib.h>

#define VEC(type)                 \
    struct {                      \
        type *at;                 \
        uint32_t count, capacity; \
    }

static inline void *vec_make_room(Arena *arena, void *items, uint32_t count, uint32_t *capacity,
                                  size_t size)
{
    if (count < *capacity)
        return items;
    *capacity = count ? count * 2 : 4;
    return arena_grow(arena, items, count, *capacity, size);
}

#define VEC_ITEM_SIZE(vec) sizeof(__typeof__(*(vec).at))

// The value must not refer to the same vector.
#define VEC_PUSH(arena, vec, ...)                                                                 \
    ((vec).at = vec_make_room(arena, (vec).at, (vec).count, &(vec).capacity, VEC_ITEM_SIZE(vec)), \
     (vec).at[(vec).count] = (__VA_ARGS__), (void)(vec).count++)

#define VEC_LAST(vec) ((vec).at[(vec).count - 1])

// `item` points at each element in turn.
#define VEC_EACH(item, vec)                                                                      \
    for (__typeof__(*(vec).at) *item = (vec).at, *item##_end = item ? item + (vec).count : item; \
         item != item##_end; item++)

#define VEC_SORT(vec, compare) \
    ((vec).count > 1 ? qsort((vec).at, (vec).count, VEC_ITEM_SIZE(vec), compare) : (void)0)

typedef VEC(const char *) Strings;

#endif

#include "util/arena.h"

#include <glib.h>
#include <stdalign.h>
#include <stdio.h>
#include <string.h>

enum { CHUNK_BYTES = 64 * 1024, OWN_BLOCK_BYTES = 4096, ALIGNMENT = 8 };

typedef struct Block {
    struct Block *previous, *next;
    alignas(max_align_t) char bytes[];
} Block;

typedef struct Deferred {
    struct Deferred *next;
    void (*release)(void *);
    void *thing;
} Deferred;

struct Arena {
    Block *blocks;
    char *free_start;
    size_t free_bytes;
    Deferred *deferred;
};

Arena *arena_new(void)
{
    return g_new0(Arena, 1);
}

void arena_free(Arena *arena)
{
    if (!arena)
        return;
    for (Deferred *entry = arena->deferred; entry; entry = entry->next)
        entry->release(entry->thing);
    while (arena->blocks) {
        Block *block = arena->blocks;
        arena->blocks = block->next;
        g_free(block);
    }
    g_free(arena);
}

static char *add_block(Arena *arena, size_t bytes)
{
    Block *block = g_malloc0(sizeof(Block) + bytes);
    block->next = arena->blocks;
    if (block->next)
        block->next->previous = block;
    arena->blocks = block;
    return block->bytes;
}

static void drop_block(Arena *arena, void *bytes)
{
    Block *block = (Block *)((char *)bytes - offsetof(Block, bytes));
    *(block->previous ? &block->previous->next : &arena->blocks) = block->next;
    if (block->next)
        block->next->previous = block->previous;
    g_free(block);
}

void *arena_alloc(Arena *arena, size_t count, size_t size)
{
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > G_MAXSSIZE)
        g_error("allocation of %zu items overflows", count);
    if (bytes >= OWN_BLOCK_BYTES)
        return add_block(arena, bytes);

    bytes = (MAX(bytes, 1) + ALIGNMENT - 1) & ~(size_t)(ALIGNMENT - 1);
    if (bytes > arena->free_bytes) {
        arena->free_start = add_block(arena, CHUNK_BYTES);
        arena->free_bytes = CHUNK_BYTES;
    }
    void *memory = arena->free_start;
    arena->free_start += bytes;
    arena->free_bytes -= bytes;
    return memory;
}

void *arena_grow(Arena *arena, void *items, size_t old_count, size_t new_count, size_t size)
{
    void *grown = arena_alloc(arena, new_count, size);
    if (old_count)
        memcpy(grown, items, old_count * size);
    if (old_count * size >= OWN_BLOCK_BYTES)
        drop_block(arena, items);
    return grown;
}

void arena_defer(Arena *arena, void (*release)(void *), void *thing)
{
    Deferred *entry = NEW(arena, Deferred);
    *entry = (Deferred){arena->deferred, release, thing};
    arena->deferred = entry;
}

char *arena_strdup(Arena *arena, const char *text)
{
    return arena_strndup(arena, text, strlen(text));
}

char *arena_strndup(Arena *arena, const char *text, size_t length)
{
    char *copy = arena_alloc(arena, length + 1, 1);
    memcpy(copy, text, length);
    return copy;
}

char *arena_vprintf(Arena *arena, const char *format, va_list arguments)
{
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    return arena_strdup(arena, text);
}

char *arena_printf(Arena *arena, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = arena_vprintf(arena, format, arguments);
    va_end(arguments);
    return text;
}

void *arena_adopt(Arena *arena, void *memory)
{
    arena_defer(arena, g_free, memory);
    return memory;
}

const char *arena_join(Arena *arena, const char *list, const char *separator, const char *item)
{
    return list && *list ? arena_printf(arena, "%s%s%s", list, separator, item) : item;
}

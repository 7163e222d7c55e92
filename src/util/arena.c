#include "util/arena.h"

#include <glib.h>
#include <stdalign.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// With gaps between its allocations, AddressSanitizer can see into an arena.
#ifdef __has_feature
#define HAS_ADDRESS_SANITIZER __has_feature(address_sanitizer)
#else
#define HAS_ADDRESS_SANITIZER 0
#endif
#if defined(__SANITIZE_ADDRESS__) || HAS_ADDRESS_SANITIZER
#include <sanitizer/asan_interface.h>
enum { GUARD_BYTES = 16 };
#else
#define ASAN_POISON_MEMORY_REGION(start, length) ((void)0)
#define ASAN_UNPOISON_MEMORY_REGION(start, length) ((void)0)
enum { GUARD_BYTES = 0 };
#endif

enum { CHUNK_BYTES = 64 * 1024, OWN_BLOCK_BYTES = 4096, ALIGNMENT = 8 };
enum { RESERVE_BYTES = 1 << 20, GRACE_BYTES = 256 << 20 };

typedef struct Block {
    struct Block *previous, *next;
    size_t size;
    const char *saved; // its bytes at the mark; NULL if it is younger
    alignas(max_align_t) char bytes[];
} Block;

typedef struct Deferred {
    struct Deferred *next;
    void (*release)(void *);
    void *thing;
} Deferred;

struct Arena {
    Block *blocks;
    Block *spares; // from before the last rollback; fresh pages cost more than clearing these
    char *saved;
    const Deferred *marked_deferred;
    size_t marked_used;
    char *free_start;
    size_t free_bytes;
    Deferred *deferred;
    size_t used, limit;
    void (*refuse)(void *context, bool is_at_limit);
    void *context;
    void *reserve; // given back for the message when memory has run out
};

Arena *arena_new(void)
{
    Arena *arena = g_new0(Arena, 1);
    arena->limit = (size_t)ARENA_LIMIT_MB << 20;
    arena->reserve = g_malloc(RESERVE_BYTES);
    return arena;
}

static void free_blocks(Block *block)
{
    while (block) {
        Block *next = block->next;
        g_free(block);
        block = next;
    }
}

void arena_free(Arena *arena)
{
    if (!arena)
        return;
    for (Deferred *entry = arena->deferred; entry; entry = entry->next)
        entry->release(entry->thing);
    free_blocks(arena->blocks);
    free_blocks(arena->spares);
    g_free(arena->saved);
    g_free(arena->reserve);
    g_free(arena);
}

void arena_on_full(Arena *arena, void (*refuse)(void *context, bool is_at_limit), void *context)
{
    arena->refuse = refuse;
    arena->context = context;
}

static _Noreturn void give_up(Arena *arena, bool is_at_limit)
{
    if (arena->refuse && arena->reserve) {
        g_clear_pointer(&arena->reserve, g_free);
        arena->limit = MAX(arena->limit, arena->used) + GRACE_BYTES;
        arena->refuse(arena->context, is_at_limit);
    }
    fputs("out of memory\n", stderr);
    abort();
}

void arena_charge(Arena *arena, size_t bytes)
{
    if (bytes > arena->limit - arena->used)
        give_up(arena, true);
    arena->used += bytes;
}

static Block *take_block(Arena *arena, size_t bytes)
{
    for (Block **link = &arena->spares; *link; link = &(*link)->next) {
        Block *spare = *link;
        if (spare->size != bytes)
            continue;
        *link = spare->next;
        ASAN_UNPOISON_MEMORY_REGION(spare->bytes, bytes);
        return memset(spare, 0, sizeof(Block) + bytes);
    }
    return g_try_malloc0(sizeof(Block) + bytes);
}

static char *add_block(Arena *arena, size_t bytes)
{
    arena_charge(arena, bytes);
    Block *block = take_block(arena, bytes);
    if (!block)
        give_up(arena, false);
    block->size = bytes;
    block->next = arena->blocks;
    if (block->next)
        block->next->previous = block;
    arena->blocks = block;
    return block->bytes;
}

void arena_drop(Arena *arena, void *bytes, size_t length)
{
    Block *block = (Block *)((char *)bytes - offsetof(Block, bytes));
    if (block->saved)
        return;
    *(block->previous ? &block->previous->next : &arena->blocks) = block->next;
    if (block->next)
        block->next->previous = block->previous;
    arena->used -= length;
    g_free(block);
}

void arena_mark(Arena *arena)
{
    size_t size = 1;
    for (const Block *block = arena->blocks; block; block = block->next)
        size += block->size;
    char *saved = arena->saved = g_realloc(arena->saved, size);
    for (Block *block = arena->blocks; block; saved += block->size, block = block->next) {
        ASAN_UNPOISON_MEMORY_REGION(block->bytes, block->size);
        block->saved = memcpy(saved, block->bytes, block->size);
    }
    arena->marked_deferred = arena->deferred;
    arena->marked_used = arena->used;
    arena->free_bytes = 0;
}

void arena_roll_back(Arena *arena)
{
    for (; arena->deferred != arena->marked_deferred; arena->deferred = arena->deferred->next)
        arena->deferred->release(arena->deferred->thing);
    free_blocks(arena->spares);
    arena->spares = NULL;
    while (arena->blocks && !arena->blocks->saved) {
        Block *block = arena->blocks;
        arena->blocks = block->next;
        block->next = arena->spares;
        arena->spares = block;
    }
    if (arena->blocks)
        arena->blocks->previous = NULL;
    for (Block *block = arena->blocks; block; block = block->next) {
        ASAN_UNPOISON_MEMORY_REGION(block->bytes, block->size);
        memcpy(block->bytes, block->saved, block->size);
    }
    arena->used = arena->marked_used;
    arena->free_bytes = 0;
}

void *arena_alloc(Arena *arena, size_t count, size_t size)
{
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes))
        give_up(arena, true);
    if (bytes >= OWN_BLOCK_BYTES)
        return add_block(arena, bytes);

    size_t room = (MAX(bytes, 1) + GUARD_BYTES + ALIGNMENT - 1) & ~(size_t)(ALIGNMENT - 1);
    if (room > arena->free_bytes) {
        arena->free_start = add_block(arena, CHUNK_BYTES);
        arena->free_bytes = CHUNK_BYTES;
        ASAN_POISON_MEMORY_REGION(arena->free_start, CHUNK_BYTES);
    }
    void *memory = arena->free_start;
    arena->free_start += room;
    arena->free_bytes -= room;
    ASAN_UNPOISON_MEMORY_REGION(memory, bytes);
    return memory;
}

void *arena_grow(Arena *arena, void *items, size_t old_count, size_t new_count, size_t size)
{
    void *grown = arena_alloc(arena, new_count, size);
    if (old_count)
        memcpy(grown, items, old_count * size);
    if (old_count * size >= OWN_BLOCK_BYTES)
        arena_drop(arena, items, old_count * size);
    else
        ASAN_POISON_MEMORY_REGION(items, old_count * size);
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
    va_list again;
    va_copy(again, arguments);
    char small[256];
    int printed = vsnprintf(small, sizeof small, format, arguments);
    size_t length = (size_t)MAX(printed, 0);
    char *text = arena_alloc(arena, length + 1, 1);
    if (length < sizeof small)
        memcpy(text, small, length);
    else
        vsnprintf(text, length + 1, format, again);
    va_end(again);
    return text;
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

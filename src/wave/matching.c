#include "wave/matching.h"

#include <glib.h>
#include <string.h>

typedef struct Entry {
    TraceBit bit;
    const struct Entry *partner;
    uint8_t side;
    bool is_mapped;
} Entry;

typedef struct {
    Entry *at; // every bit of every variable, in the trace's order
    size_t count;
} Entries;

// A piece of a stem between two dots.
typedef struct {
    const char *text; // NULL past the outermost scope
    size_t length;
} Piece;

// Level 0 is the name itself, 1 its scope, and so on outwards.
static Piece piece_at(const Entry *entry, uint32_t level)
{
    const TraceVariable *variable = entry->bit.variable;
    if (level > variable->depth)
        return (Piece){NULL, 0};
    const char *text = variable->stem;
    for (uint32_t skipped = level; skipped < variable->depth; skipped++)
        text = strchr(text, '.') + 1;
    return (Piece){text, strcspn(text, ".")};
}

#define ORDER(first, second) (((first) > (second)) - ((first) < (second)))

static int compare_pieces(Piece first, Piece second)
{
    if (!first.text || !second.text)
        return ORDER(first.text != NULL, second.text != NULL);
    if (first.length != second.length)
        return ORDER(first.length, second.length);
    return g_ascii_strncasecmp(first.text, second.text, first.length);
}

// What bits must share, besides their names, to be the same.
static int compare_kinds(const Entry *first, const Entry *second)
{
    const TraceVariable *one = first->bit.variable, *other = second->bit.variable;
    if (!one->value->text != !other->value->text)
        return one->value->text ? 1 : -1;
    if (!one->indexed || !other->indexed)
        return ORDER(one->indexed, other->indexed);
    return ORDER(bit_index(first->bit), bit_index(second->bit));
}

// From the innermost name outwards, so that bits with inner scopes in common lie together.
static int compare_entries(const void *first_pointer, const void *second_pointer)
{
    const Entry *first = *(Entry *const *)first_pointer, *second = *(Entry *const *)second_pointer;
    int order = compare_kinds(first, second);
    uint32_t depth = MAX(first->bit.variable->depth, second->bit.variable->depth);
    for (uint32_t level = 0; !order && level <= depth; level++)
        order = compare_pieces(piece_at(first, level), piece_at(second, level));
    if (!order)
        order = strcmp(first->bit.variable->path, second->bit.variable->path);
    if (!order)
        order = ORDER(first->side, second->side);
    return order ? order : ORDER(first, second);
}

static void join(Entry *first, Entry *second)
{
    first->partner = second;
    second->partner = first;
}

// The 8 of a variable called U61.8 is nothing without its U61.
static bool name_is_matched(const Entry *entry, uint32_t levels)
{
    uint32_t pieces = 1;
    for (const char *dot = entry->bit.variable->name; (dot = strchr(dot, '.')); dot++)
        pieces++;
    return levels >= pieces;
}

static Entry *sole_outermost(Entry *const *group, size_t count, uint8_t side, uint32_t levels)
{
    Entry *best = NULL;
    bool is_tie = false;
    for (size_t i = 0; i < count; i++) {
        Entry *entry = group[i];
        if (entry->side != side || entry->partner || !name_is_matched(entry, levels))
            continue;
        if (!best || entry->bit.variable->depth < best->bit.variable->depth) {
            best = entry;
            is_tie = false;
        } else if (entry->bit.variable->depth == best->bit.variable->depth) {
            is_tie |= !same_bit(entry->bit, best->bit);
        }
    }
    return is_tie ? NULL : best;
}

// Of bits with one whole path, but for letter case, those spelled alike are paired in order.
static void match_spellings(Entry *const *group, size_t count)
{
    for (size_t start = 0, end = 0; start < count; start = end) {
        size_t second = start;
        const char *path = group[start]->bit.variable->path;
        for (; end < count && strcmp(group[end]->bit.variable->path, path) == 0; end++)
            second += group[end]->side == 0;
        for (size_t i = 0; start + i < second && second + i < end; i++)
            join(group[start + i], group[second + i]);
    }
}

static bool belong_together(const Entry *first, const Entry *second, uint32_t level)
{
    return compare_kinds(first, second) == 0 &&
           compare_pieces(piece_at(first, level), piece_at(second, level)) == 0;
}

// The group's entries have their `levels` innermost pieces in common.
static void match_group(Entry *const *group, size_t count, uint32_t levels)
{
    for (size_t start = 0, end = 0; start < count; start = end) {
        while (end < count && belong_together(group[start], group[end], levels))
            end++;
        if (!piece_at(group[start], levels).text)
            match_spellings(group + start, end - start);
        if (end - start > 1 && piece_at(group[start], levels).text)
            match_group(group + start, end - start, levels + 1);
    }
    Entry *first = sole_outermost(group, count, 0, levels);
    Entry *second = sole_outermost(group, count, 1, levels);
    if (first && second)
        join(first, second);
}

static Entries list_entries(const Trace *trace, uint8_t side, const SignalPairs *mapped)
{
    // A level's address stands for its bit, under whatever name.
    g_autoptr(GHashTable) mapped_levels = g_hash_table_new(NULL, NULL);
    VEC_EACH (pair, *mapped) {
        const TraceSignal *signal = pair->signals[side];
        for (uint32_t i = 0; signal && i < signal->width; i++)
            g_hash_table_add(mapped_levels,
                             signal->bits[i].variable->value->levels + signal->bits[i].offset);
    }
    size_t count = 0;
    VEC_EACH (variable, trace->variables)
        count += variable->value->width;
    Entries entries = {NEW_ARRAY(trace->diags->arena, Entry, count), 0};
    VEC_EACH (variable, trace->variables) {
        for (uint32_t offset = 0; offset < variable->value->width; offset++) {
            bool is_mapped = g_hash_table_contains(mapped_levels, variable->value->levels + offset);
            entries.at[entries.count++] = (Entry){{variable, offset}, NULL, side, is_mapped};
        }
    }
    return entries;
}

static void match_entries(Arena *arena, const Entries entries[2])
{
    Entry **sorted = NEW_ARRAY(arena, Entry *, entries[0].count + entries[1].count);
    size_t count = 0;
    for (int side = 0; side < 2; side++) {
        for (size_t i = 0; i < entries[side].count; i++) {
            if (!entries[side].at[i].is_mapped)
                sorted[count++] = &entries[side].at[i];
        }
    }
    qsort(sorted, count, sizeof(Entry *), compare_entries);
    match_group(sorted, count, 0);
}

static TraceSignal *signal_of_run(Arena *arena, const Entry *run, uint32_t width, bool of_partners)
{
    TraceBit *bits = NEW_ARRAY(arena, TraceBit, width);
    for (uint32_t i = 0; i < width; i++)
        bits[i] = of_partners ? run[i].partner->bit : run[i].bit;
    return signal_of_bits(arena, bits, width);
}

// How many neighbouring bits of a variable had the same fate.
static uint32_t run_length(const Entry *run)
{
    uint32_t length = 1;
    while (run->bit.offset + length < run->bit.variable->value->width &&
           run[length].is_mapped == run->is_mapped && !run[length].partner == !run->partner)
        length++;
    return length;
}

// The other names of a signal that is compared under one of them are no loss.
static void collect(Arena *arena, Matching *matching, Entries entries, int side)
{
    g_autoptr(GHashTable) paired_levels = g_hash_table_new(NULL, NULL);
    for (const Entry *entry = entries.at; entry < entries.at + entries.count; entry++) {
        if (entry->partner)
            g_hash_table_add(paired_levels, entry->bit.variable->value->levels + entry->bit.offset);
    }
    for (const Entry *run = entries.at; run < entries.at + entries.count; run += run_length(run)) {
        uint32_t width = run_length(run);
        const uint8_t *level = run->bit.variable->value->levels + run->bit.offset;
        if (run->partner && side == 0) {
            SignalPair pair = {
                {signal_of_run(arena, run, width, false), signal_of_run(arena, run, width, true)}};
            VEC_PUSH(arena, matching->pairs, pair);
        } else if (!run->is_mapped && !g_hash_table_contains(paired_levels, level)) {
            VEC_PUSH(arena, matching->unpaired[side],
                     signal_of_run(arena, run, width, false)->name);
        }
    }
}

Matching match_signals(Trace *const traces[2], const SignalMap *map)
{
    Arena *arena = traces[0]->diags->arena;
    SignalPairs mapped = signal_map_resolve(map, traces);
    Entries entries[2] = {list_entries(traces[0], 0, &mapped), list_entries(traces[1], 1, &mapped)};
    match_entries(arena, entries);

    Matching matching = {0};
    VEC_EACH (pair, mapped) {
        if (pair->signals[0] && pair->signals[1])
            VEC_PUSH(arena, matching.pairs, *pair);
    }
    collect(arena, &matching, entries[0], 0);
    collect(arena, &matching, entries[1], 1);
    return matching;
}

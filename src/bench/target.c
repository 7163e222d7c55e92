#include "bench/state.h"

#include <string.h>

static const char *const kind_names[] = {"processor", "console", "byte-wide memory"};
static const char *const naming_hints[] = {
    "choose one with 'master CHIP'", "name one with 'in CHIP' or 'into CHIP'",
    "name one with 'in CHIP' or 'into CHIP', or load 'by bus'"};

Chip *bench_find_chip(BenchState *state, const char *name, Place place)
{
    Chip *chip = scope_find_chip(state->circuit, state->scope, name, place);
    return chip ? chip : scope_find_chip(state->circuit, state->circuit->top, name, place);
}

static Target *add_target(BenchState *state, TargetKind kind, Place place)
{
    Target *target = NEW(state->arena, Target);
    *target = (Target){kind, .place = place};
    VEC_PUSH(state->arena, state->targets, target);
    return target;
}

Target *target_read(BenchState *state, Reader *reader, TargetKind kind, bool is_named)
{
    Target *target = add_target(state, kind, reader_place(reader));
    if (is_named) {
        const char *name = reader_name(reader, "a chip");
        target->place = reader->last->place;
        target->chip = bench_find_chip(state, name, target->place);
        if (!target->chip)
            scope_require_chip(state->circuit, state->scope, name, target->place);
    }
    return target;
}

Target *target_master(BenchState *state, const Reader *reader)
{
    if (!state->master)
        state->master = add_target(state, TARGET_PROCESSOR, reader_place(reader));
    return state->master;
}

// Counts a device if the target could mean it.
static bool offer(const Target *target, const Chip *chip, bool is_usual, uint32_t *count)
{
    bool fits = target->chip ? target->chip == chip : is_usual;
    *count += fits;
    return fits;
}

static uint32_t find_devices(const Sim *sim, Target *target)
{
    uint32_t count = 0;
    if (target->kind == TARGET_PROCESSOR) {
        VEC_EACH (each, sim->processors) {
            bool is_usual = (*each)->can_run_programs || sim->processors.count == 1;
            if (offer(target, (*each)->chip, is_usual, &count))
                target->processor = *each;
        }
    } else if (target->kind == TARGET_CONSOLE) {
        VEC_EACH (each, sim->consoles) {
            if (offer(target, (*each)->chip, true, &count))
                target->console = *each;
        }
    } else {
        VEC_EACH (each, sim->memories) {
            if (offer(target, (*each)->chip, (*each)->width == 8, &count))
                target->memory = *each;
        }
    }
    return count;
}

// A 16-bit memory takes an image low byte first.
static uint32_t bytes_per_word(const Memory *memory)
{
    return (memory->width + 7) / 8;
}

// A chip that is named may sit anywhere in the address space, as a ROM at 0xE000 does.
static void require_fit(BenchState *state, const Target *target)
{
    const Memory *memory = target->memory;
    uint32_t size = memory->size * bytes_per_word(memory);
    VEC_EACH (segment, target->image) {
        uint64_t base = target->chip ? target->image.at->address / size * size : 0;
        if (segment->address < base || (uint64_t)segment->address + segment->length > base + size)
            fail(state->diags, segment->place,
                 "the bytes at 0x%04X do not fit in %s, which holds %u", segment->address,
                 chip_path(state->arena, memory->chip), size);
        for (uint32_t i = 0; memory->width < 8 && i < segment->length; i++) {
            if (segment->bytes[i] >> memory->width)
                fail(state->diags, segment->place, "%02X does not fit in the %u bits of %s",
                     segment->bytes[i], memory->width, chip_path(state->arena, memory->chip));
        }
    }
}

void targets_link(BenchState *state)
{
    VEC_EACH (each, state->targets) {
        Target *target = *each;
        uint32_t count = find_devices(state->sim, target);
        const char *kind = kind_names[target->kind];
        if (!count && target->chip)
            fail(state->diags, target->place, "%s is not a %s",
                 chip_path(state->arena, target->chip),
                 target->kind == TARGET_MEMORY ? "memory" : kind);
        if (count != 1)
            fail_hint(state->diags, target->place,
                      count || target->kind == TARGET_MEMORY ? naming_hints[target->kind] : NULL,
                      "the circuit has %s %s", count ? "more than one" : "no", kind);
        if (target->memory)
            require_fit(state, target);
    }
}

void target_load(Sim *sim, const Target *target)
{
    Memory *memory = target->memory;
    VEC_EACH (segment, target->image) {
        for (uint32_t i = 0; i < segment->length; i++) {
            uint32_t address = segment->address + i,
                     word = address / bytes_per_word(memory) % memory->size;
            uint32_t shift = address % bytes_per_word(memory) * 8;
            uint32_t others = memory_read(memory, word).ones & ~(0xFFU << shift);
            memory_write(memory, word, others | (uint32_t)segment->bytes[i] << shift);
        }
    }
    memory_changed(sim, memory);
}

Bits target_byte(const Target *target, uint32_t address)
{
    const Memory *memory = target->memory;
    Bits word = memory_read(memory, address / bytes_per_word(memory) % memory->size);
    uint32_t shift = address % bytes_per_word(memory) * 8;
    return (Bits){word.ones >> shift & 0xFF, word.unknown >> shift & 0xFF};
}

const char *byte_print(Arena *arena, Bits byte)
{
    uint8_t levels[8];
    for (uint32_t i = 0; i < 8; i++)
        levels[7 - i] = (uint8_t)(byte.unknown >> i & 1 ? LEVEL_X : byte.ones >> i & 1);
    return levels_print(arena, levels, 8);
}

bool search_console(Search *search, const Console *console)
{
    uint32_t length = (uint32_t)strlen(search->words);
    for (; search->from + length <= console->printed.count; search->from++) {
        if (!length || memcmp(console->printed.at + search->from, search->words, length) == 0) {
            search->from += length;
            return true;
        }
    }
    return false;
}

// The processor, console or memory that a statement is about.
#ifndef TTLSIM_BENCH_TARGET_H
#define TTLSIM_BENCH_TARGET_H

#include "bench/image.h"
#include "sim/memory.h"
#include "sim/processor.h"

typedef enum { TARGET_PROCESSOR, TARGET_CONSOLE, TARGET_MEMORY } TargetKind;

// It has its device once the simulation is built.
typedef struct {
    TargetKind kind;
    const Chip *chip; // NULL for the only one that there is
    Place place;
    Image image; // that must fit the memory
    Processor *processor;
    Console *console;
    Memory *memory;
} Target;

Chip *bench_find_chip(BenchState *state, const char *name, Place place);
// The chip that is named next, or the only one of its kind.
Target *target_read(BenchState *state, Reader *reader, TargetKind kind, bool is_named);
// The processor that the latest `master` names.
Target *target_master(BenchState *state, const Reader *reader);
void targets_link(BenchState *state);

void target_load(Sim *sim, const Target *target);
Bits target_byte(const Target *target, uint32_t address);
// "0x3C", or in binary if any bit is X.
const char *byte_print(Arena *arena, Bits byte);

// Follows a console's output, looking for some words.
typedef struct {
    const char *words;
    uint32_t from; // no match begins before this
} Search;

// On success, `from` is just past the words.
bool search_console(Search *search, const Console *console);

#endif

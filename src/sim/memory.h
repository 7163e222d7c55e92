// The contents of a memory chip, as the stimulus sees them.
#ifndef TTLSIM_SIM_MEMORY_H
#define TTLSIM_SIM_MEMORY_H

#include "sim/sim.h"

typedef struct ReadListener {
    void (*notice)(const Sim *sim, struct ReadListener *listener, uint32_t address);
} ReadListener;

// Chips on the same address lines and strobes share one array, each with its own bits of a word.
typedef struct Memory {
    const Chip *chip;
    uint32_t size, width;
    uint32_t shift;
    Bits *words;                    // a DRAM's row is the low half of the address
    Time retention;                 // how long a DRAM's row lasts
    Time oldest_row, oldest_row_at; // the longest that one went unrefreshed; kept by the first of
                                    // those that share
    struct Device *device;
} Memory;

static inline Bits memory_read(const Memory *memory, uint32_t address)
{
    Bits word = memory->words[address];
    uint32_t mask = low_bits(memory->width);
    return (Bits){word.ones >> memory->shift & mask, word.unknown >> memory->shift & mask};
}

// Outputs do not follow until memory_changed.
static inline void memory_write(Memory *memory, uint32_t address, uint32_t value)
{
    Bits *word = &memory->words[address];
    uint32_t mask = low_bits(memory->width) << memory->shift;
    *word = (Bits){(word->ones & ~mask) | (value << memory->shift & mask), word->unknown & ~mask};
}

// From now on, one bit of one word keeps that level.
void memory_stick(Sim *sim, Memory *memory, uint32_t address, uint32_t bit, bool level);
// Tells of each read. Chips that share an array share one listener; this returns theirs.
ReadListener **memory_listener(const Memory *memory);
void memory_changed(Sim *sim, Memory *memory);

#endif

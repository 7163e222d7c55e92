// Memory chips of one kind on the same address lines and strobes, which act as one wide chip.
#ifndef TTLSIM_SIM_BANK_H
#define TTLSIM_SIM_BANK_H

#include "sim/builder.h"
#include "sim/memory.h"

typedef struct {
    Device device;
    Bits *words;
    uint32_t size, mask;
    Memory *chips;
    uint32_t chip_count;
    bool has_stuck_cell;
    Inputs address, data;
    Port *out;
} Bank;

// Connects the address and data pins, and fills the words as power-up leaves them.
void bank_build(Bank *bank, const Site *sites, uint32_t count, uint32_t address_bits);
// Takes note of any faults that its chips were given.
void bank_start(Bank *bank);
// With an unknown address or strobe, every cell that may have been written is left in doubt.
void bank_write(Sim *sim, Bank *bank, Bits address, Bits data, Level strobe);

static inline Word bank_read(const Bank *bank, Bits address)
{
    return address.unknown ? WORD_UNKNOWN : word_of(bank->words[address.ones]);
}

static inline Level level_and(Level first, Level second)
{
    return first == LEVEL_0 || second == LEVEL_0 ? LEVEL_0 : MAX(first, second);
}

void sram_build(const Site *sites, uint32_t count);
void dram_build(const Site *sites, uint32_t count);

#endif

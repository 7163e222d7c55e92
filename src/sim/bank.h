// Memory chips of one kind on the same address lines and strobes, which act as one wide chip.
#ifndef TTLSIM_SIM_BANK_H
#define TTLSIM_SIM_BANK_H

#include "sim/builder.h"
#include "sim/memory.h"

typedef struct {
    uint32_t address, mask, ones;
} StuckCell;

typedef struct {
    Device device;
    Bits *words;
    uint32_t size, mask;
    Memory *chips;
    uint32_t chip_count;
    VEC(StuckCell) stuck_cells;
    ReadListener *listener; // may be NULL
    Inputs address, data;
    Port *out;
} Bank;

// Connects the address and data pins, and fills the words as power-up leaves them.
void bank_build(Bank *bank, const Site *sites, uint32_t count, uint32_t address_bits);
// With an unknown address or strobe, every cell that may have been written is left in doubt.
void bank_write(Sim *sim, Bank *bank, Bits address, Bits data, Level strobe);

static inline Word bank_read(const Sim *sim, const Bank *bank, Bits address)
{
    if (bank->listener)
        bank->listener->notice(sim, bank->listener, address.ones);
    return address.unknown ? WORD_UNKNOWN : word_of(bank->words[address.ones]);
}

static inline Level level_and(Level first, Level second)
{
    return first == LEVEL_0 || second == LEVEL_0 ? LEVEL_0 : MAX(first, second);
}

void sram_build(const Site *sites, uint32_t count);
void dram_build(const Site *sites, uint32_t count);

#endif

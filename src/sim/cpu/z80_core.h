// The Z80's instructions, one machine cycle at a time, on libz80ex. It knows nothing of pins.
#ifndef TTLSIM_SIM_CPU_Z80_CORE_H
#define TTLSIM_SIM_CPU_Z80_CORE_H

#include "util/arena.h"

#include <setjmp.h>
#include <stdbool.h>
#include <stdint.h>
#include <z80ex/z80ex.h>

// The first two are M1 cycles.
typedef enum { Z80_ACKNOWLEDGE, Z80_FETCH, Z80_READ, Z80_WRITE, Z80_IN, Z80_OUT } Z80CycleKind;

typedef struct {
    Z80CycleKind kind;
    uint16_t address;
    uint8_t data;
} Z80Cycle;

// Why an instruction begins.
typedef enum { CAUSE_PROGRAM, CAUSE_HALT, CAUSE_INTERRUPT, CAUSE_NMI } Z80Cause;

enum { MOST_Z80_CYCLES = 8 };

typedef struct {
    Z80EX_CONTEXT *context;
    Z80Cycle cycle;    // the one to make next
    bool ignores_data; // that it reads
    uint32_t tail;     // states that follow the one just made
    bool is_halted;

    // What is known so far of the cycles of one opcode or prefix.
    Z80Cycle plan[MOST_Z80_CYCLES];
    int starts[MOST_Z80_CYCLES + 1]; // in states; after the last comes the end of the instruction
    uint32_t planned, made, replayed;
    bool is_complete;
    Z80Cause cause;
    uint8_t vector;
    uint16_t pc, sp, r; // as they were before the opcode
    jmp_buf escape;
} Z80Core;

void z80_init(Z80Core *core, Arena *arena);
void z80_reset(Z80Core *core);
// Sets `cycle` to an instruction's first. An interrupt that the core cannot take now is ignored;
// the result says what was begun.
Z80Cause z80_begin(Z80Core *core, bool is_interrupt_asked, bool is_nmi_asked);
// Ends `cycle`, which read `data` if it read at all, and sets `tail`. False if it was the
// instruction's last; otherwise `cycle` is the next.
bool z80_advance(Z80Core *core, uint8_t data);
// What an M1 cycle puts out, if asked before z80_advance.
uint16_t z80_refresh_address(const Z80Core *core);
// Steps that address for an M1 cycle that is no instruction's.
void z80_count_refresh(Z80Core *core);

#endif

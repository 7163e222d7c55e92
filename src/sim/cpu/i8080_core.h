// The 8080's instructions, one machine cycle at a time. It knows nothing of pins or of time.
#ifndef TTLSIM_SIM_CPU_I8080_CORE_H
#define TTLSIM_SIM_CPU_I8080_CORE_H

#include <stdbool.h>
#include <stdint.h>

// The status byte that opens each kind of machine cycle.
typedef enum {
    STATUS_FETCH = 0xA2,
    STATUS_READ = 0x82,
    STATUS_WRITE = 0x00,
    STATUS_STACK_READ = 0x86,
    STATUS_STACK_WRITE = 0x04,
    STATUS_IN = 0x42,
    STATUS_OUT = 0x10,
    STATUS_INTERRUPT = 0x23,
    STATUS_HALT = 0x8A,
    STATUS_INTERRUPT_IN_HALT = 0x2B,
} I8080Status;

enum { STATUS_NOT_WRITING = 0x02, STATUS_M1 = 0x20 };

// In the order of an opcode's register field, with the flags in the place of M.
enum { REG_B, REG_C, REG_D, REG_E, REG_H, REG_L, REG_FLAGS, REG_A };

typedef struct {
    uint8_t status;
    uint8_t data; // to be written
    uint16_t address;
} I8080Cycle;

typedef struct {
    uint8_t registers[8];
    uint16_t pc, sp;
    bool is_interruptible; // the INTE pin
    bool is_halted;

    I8080Cycle cycle; // the one to make next
    uint8_t tail;     // states that follow T3 of the one just made

    uint8_t opcode, step;
    uint16_t word;
    bool is_interrupted; // the instruction comes from an interrupt, so PC stands still
} I8080Core;

void i8080_reset(I8080Core *core);
// Sets `cycle` to an instruction's first.
void i8080_begin(I8080Core *core, bool is_interrupted);
// Ends `cycle`, which read `data` if it read at all, and sets `tail`. False if it was the
// instruction's last; otherwise `cycle` is the next.
bool i8080_advance(I8080Core *core, uint8_t data);

// Between instructions. EI takes effect one instruction late.
static inline bool i8080_takes_interrupts(const I8080Core *core)
{
    return core->is_interruptible && core->opcode != 0xFB;
}

// Whether the instruction is a MOV to or from memory.
static inline bool i8080_moves_memory(const I8080Core *core)
{
    uint8_t opcode = core->opcode;
    return opcode >> 6 == 1 && ((opcode & 7) == 6) != ((opcode >> 3 & 7) == 6);
}

#endif

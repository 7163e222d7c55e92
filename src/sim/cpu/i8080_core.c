// Each instruction is a function that is called once for each of its machine cycles, with the
// cycle's number in `step` (0 is the fetch) and the byte that it read.
#include "sim/cpu/i8080_core.h"

enum { CARRY = 0x01, ALWAYS_SET = 0x02, PARITY = 0x04, HALF = 0x10, ZERO = 0x40, SIGN = 0x80 };
enum { MEMORY = 6, PAIR_DE = 1, PAIR_HL = 2, PAIR_SP = 3 };
enum { ADD, ADC, SUB, SBB, ANA, XRA, ORA, CMP };

typedef bool Instruction(I8080Core *core, uint8_t data);

static unsigned source_field(const I8080Core *core)
{
    return core->opcode & 7U;
}

static unsigned target_field(const I8080Core *core)
{
    return core->opcode >> 3 & 7U;
}

static unsigned pair_field(const I8080Core *core)
{
    return core->opcode >> 4 & 3U;
}

static uint16_t join(uint8_t high, uint8_t low)
{
    return (uint16_t)(high << 8 | low);
}

static uint16_t pair(const I8080Core *core, unsigned which)
{
    return which == PAIR_SP ? core->sp
                            : join(core->registers[which * 2], core->registers[which * 2 + 1]);
}

static void set_pair(I8080Core *core, unsigned which, unsigned value)
{
    if (which == PAIR_SP) {
        core->sp = (uint16_t)value;
        return;
    }
    core->registers[which * 2] = (uint8_t)(value >> 8);
    core->registers[which * 2 + 1] = (uint8_t)value;
}

static bool make_cycle(I8080Core *core, I8080Status status, unsigned address, unsigned data)
{
    core->cycle = (I8080Cycle){(uint8_t)status, (uint8_t)data, (uint16_t)address};
    return true;
}

static bool read_memory(I8080Core *core, unsigned address)
{
    return make_cycle(core, STATUS_READ, address, 0);
}

static bool write_memory(I8080Core *core, unsigned address, unsigned data)
{
    return make_cycle(core, STATUS_WRITE, address, data);
}

static bool read_operand(I8080Core *core)
{
    return read_memory(core, core->is_interrupted ? core->pc : core->pc++);
}

static bool pop_byte(I8080Core *core)
{
    return make_cycle(core, STATUS_STACK_READ, core->sp++, 0);
}

// The two cycles that push `value`, from step `first` on.
static bool push_word(I8080Core *core, unsigned first, unsigned value)
{
    unsigned step = core->step - first;
    return step < 2 && make_cycle(core, STATUS_STACK_WRITE, --core->sp, step ? value : value >> 8);
}

// The two cycles after the fetch, which fill `word`. False from the end of the second on.
static bool gather_word(I8080Core *core, uint8_t data, bool (*read_byte)(I8080Core *))
{
    if (core->step > 2)
        return false;
    core->word = join(data, (uint8_t)(core->word >> 8));
    return core->step < 2 && read_byte(core);
}

static void set_flags(I8080Core *core, uint8_t result, unsigned carries)
{
    core->registers[REG_FLAGS] =
        (uint8_t)((result & SIGN) | (result ? 0 : ZERO) | (__builtin_parity(result) ? 0 : PARITY) |
                  ALWAYS_SET | carries);
}

static void set_carry(I8080Core *core, unsigned carry)
{
    core->registers[REG_FLAGS] = (uint8_t)((core->registers[REG_FLAGS] & ~(unsigned)CARRY) | carry);
}

static unsigned carry(const I8080Core *core)
{
    return core->registers[REG_FLAGS] & CARRY;
}

// The chip subtracts by adding the complement, and inverts only the carry out of bit 7.
static uint8_t add(I8080Core *core, uint8_t operand, unsigned carry_in, bool subtracts)
{
    unsigned first = core->registers[REG_A], second = subtracts ? operand ^ 0xFFU : operand;
    unsigned sum = first + second + (carry_in ^ subtracts);
    set_flags(core, (uint8_t)sum, ((first ^ second ^ sum) & HALF) | (sum >> 8 ^ subtracts));
    return (uint8_t)sum;
}

static void calculate(I8080Core *core, uint8_t operand)
{
    uint8_t *a = &core->registers[REG_A];
    unsigned operation = target_field(core);
    if (operation == CMP) {
        add(core, operand, 0, true);
    } else if (operation <= SBB) {
        *a = add(core, operand, operation & carry(core), operation >= SUB);
    } else {
        unsigned half = operation == ANA ? (unsigned)(*a | operand) << 1 & HALF : 0;
        *a = operation == ANA ? *a & operand : operation == XRA ? *a ^ operand : *a | operand;
        set_flags(core, *a, half);
    }
}

static bool condition_holds(const I8080Core *core)
{
    static const uint8_t flags[] = {ZERO, CARRY, PARITY, SIGN};
    bool is_unconditional = core->opcode & 1;
    bool is_set = core->registers[REG_FLAGS] & flags[pair_field(core)];
    return is_unconditional || is_set == (target_field(core) & 1);
}

// Makes the fetch last five states in place of four.
static void lengthen_fetch(I8080Core *core)
{
    if (core->step == 0)
        core->tail++;
}

static bool nop(I8080Core *core, uint8_t data)
{
    (void)core, (void)data;
    return false;
}

static bool hlt(I8080Core *core, uint8_t data)
{
    (void)data;
    core->is_halted = core->step == 1;
    return core->step == 0 && make_cycle(core, STATUS_HALT, core->pc, 0);
}

static bool mov(I8080Core *core, uint8_t data)
{
    unsigned source = source_field(core), target = target_field(core);
    if (target == MEMORY && source == MEMORY)
        return hlt(core, data);
    if (target == MEMORY)
        return core->step == 0 && write_memory(core, pair(core, PAIR_HL), core->registers[source]);
    if (source == MEMORY && core->step == 0)
        return read_memory(core, pair(core, PAIR_HL));
    lengthen_fetch(core);
    core->registers[target] = source == MEMORY ? data : core->registers[source];
    return false;
}

static bool mvi(I8080Core *core, uint8_t data)
{
    if (core->step == 0)
        return read_operand(core);
    if (target_field(core) == MEMORY)
        return core->step == 1 && write_memory(core, pair(core, PAIR_HL), data);
    core->registers[target_field(core)] = data;
    return false;
}

static bool alu(I8080Core *core, uint8_t data)
{
    bool is_immediate = core->opcode >= 0xC0;
    if (source_field(core) == MEMORY && core->step == 0)
        return is_immediate ? read_operand(core) : read_memory(core, pair(core, PAIR_HL));
    calculate(core, core->step ? data : core->registers[source_field(core)]);
    return false;
}

static uint8_t count(I8080Core *core, uint8_t value)
{
    unsigned addend = core->opcode & 1 ? 0xFF : 1, sum = value + addend;
    set_flags(core, (uint8_t)sum, ((value ^ addend ^ sum) & HALF) | carry(core));
    return (uint8_t)sum;
}

// INR and DCR.
static bool inr(I8080Core *core, uint8_t data)
{
    unsigned target = target_field(core);
    if (target == MEMORY && core->step == 0)
        return read_memory(core, pair(core, PAIR_HL));
    if (target == MEMORY)
        return core->step == 1 && write_memory(core, pair(core, PAIR_HL), count(core, data));
    lengthen_fetch(core);
    core->registers[target] = count(core, core->registers[target]);
    return false;
}

// INX and DCX.
static bool inx(I8080Core *core, uint8_t data)
{
    (void)data;
    lengthen_fetch(core);
    set_pair(core, pair_field(core),
             pair(core, pair_field(core)) + (core->opcode & 8 ? 0xFFFFU : 1));
    return false;
}

static bool lxi(I8080Core *core, uint8_t data)
{
    if (gather_word(core, data, read_operand))
        return true;
    set_pair(core, pair_field(core), core->word);
    return false;
}

static bool dad(I8080Core *core, uint8_t data)
{
    (void)data;
    unsigned sum = (unsigned)pair(core, PAIR_HL) + pair(core, pair_field(core));
    set_pair(core, PAIR_HL, sum);
    set_carry(core, sum >> 16);
    core->tail += 6;
    return false;
}

// STAX, LDAX, STA and LDA.
static bool lda(I8080Core *core, uint8_t data)
{
    bool is_direct = pair_field(core) == PAIR_SP, loads = core->opcode & 8;
    if (is_direct && gather_word(core, data, read_operand))
        return true;
    if (core->step == (is_direct ? 2 : 0)) {
        uint16_t address = is_direct ? core->word : pair(core, pair_field(core));
        return make_cycle(core, loads ? STATUS_READ : STATUS_WRITE, address,
                          core->registers[REG_A]);
    }
    if (loads)
        core->registers[REG_A] = data;
    return false;
}

// SHLD and LHLD.
static bool lhld(I8080Core *core, uint8_t data)
{
    bool loads = core->opcode & 8;
    if (gather_word(core, data, read_operand))
        return true;
    if (loads && core->step > 2)
        core->registers[core->step == 3 ? REG_L : REG_H] = data;
    return core->step < 4 && make_cycle(core, loads ? STATUS_READ : STATUS_WRITE, core->word++,
                                        core->registers[core->step == 2 ? REG_L : REG_H]);
}

// RLC, RRC, RAL and RAR.
static bool rot(I8080Core *core, uint8_t data)
{
    (void)data;
    bool goes_right = core->opcode & 8, is_through_carry = core->opcode & 0x10;
    unsigned a = core->registers[REG_A], leaving = goes_right ? a & 1 : a >> 7;
    unsigned entering = is_through_carry ? carry(core) : leaving;
    core->registers[REG_A] = (uint8_t)(goes_right ? a >> 1 | entering << 7 : a << 1 | entering);
    set_carry(core, leaving);
    return false;
}

static bool daa(I8080Core *core, uint8_t data)
{
    (void)data;
    uint8_t a = core->registers[REG_A];
    bool fixes_low = (a & 0xF) > 9 || core->registers[REG_FLAGS] & HALF;
    bool fixes_high = a > 0x99 || carry(core);
    core->registers[REG_A] = add(core, (uint8_t)(fixes_high * 0x60 + fixes_low * 6), 0, false);
    set_carry(core, fixes_high);
    return false;
}

static bool cma(I8080Core *core, uint8_t data)
{
    (void)data;
    core->registers[REG_A] ^= 0xFF;
    return false;
}

// STC and CMC.
static bool stc(I8080Core *core, uint8_t data)
{
    (void)data;
    set_carry(core, core->opcode & 8 ? !carry(core) : 1);
    return false;
}

static bool jmp(I8080Core *core, uint8_t data)
{
    if (gather_word(core, data, read_operand))
        return true;
    if (condition_holds(core))
        core->pc = core->word;
    return false;
}

static bool call(I8080Core *core, uint8_t data)
{
    lengthen_fetch(core);
    if (gather_word(core, data, read_operand))
        return true;
    if (!condition_holds(core))
        return false;
    if (push_word(core, 2, core->pc))
        return true;
    core->pc = core->word;
    return false;
}

static bool ret(I8080Core *core, uint8_t data)
{
    if (!(core->opcode & 1))
        lengthen_fetch(core);
    if (!condition_holds(core))
        return false;
    if (gather_word(core, data, pop_byte))
        return true;
    core->pc = core->word;
    return false;
}

static bool rst(I8080Core *core, uint8_t data)
{
    (void)data;
    lengthen_fetch(core);
    if (push_word(core, 0, core->pc))
        return true;
    core->pc = core->opcode & 0x38;
    return false;
}

static bool push(I8080Core *core, uint8_t data)
{
    (void)data;
    lengthen_fetch(core);
    uint16_t status_word = join(core->registers[REG_A], core->registers[REG_FLAGS]);
    return push_word(core, 0,
                     pair_field(core) == PAIR_SP ? status_word : pair(core, pair_field(core)));
}

static bool pop(I8080Core *core, uint8_t data)
{
    if (gather_word(core, data, pop_byte))
        return true;
    if (pair_field(core) != PAIR_SP) {
        set_pair(core, pair_field(core), core->word);
        return false;
    }
    core->registers[REG_A] = data;
    core->registers[REG_FLAGS] =
        (uint8_t)((core->word & (SIGN | ZERO | HALF | PARITY | CARRY)) | ALWAYS_SET);
    return false;
}

static bool xthl(I8080Core *core, uint8_t data)
{
    if (gather_word(core, data, pop_byte) || push_word(core, 2, pair(core, PAIR_HL)))
        return true;
    set_pair(core, PAIR_HL, core->word);
    core->tail = 2;
    return false;
}

static bool xchg(I8080Core *core, uint8_t data)
{
    (void)data;
    uint16_t de = pair(core, PAIR_DE);
    set_pair(core, PAIR_DE, pair(core, PAIR_HL));
    set_pair(core, PAIR_HL, de);
    return false;
}

// PCHL and SPHL.
static bool pchl(I8080Core *core, uint8_t data)
{
    (void)data;
    lengthen_fetch(core);
    *(pair_field(core) == PAIR_SP ? &core->sp : &core->pc) = pair(core, PAIR_HL);
    return false;
}

// OUT and IN.
static bool io(I8080Core *core, uint8_t data)
{
    bool is_input = core->opcode & 8;
    if (core->step == 0)
        return read_operand(core);
    if (core->step == 1)
        return make_cycle(core, is_input ? STATUS_IN : STATUS_OUT, join(data, data),
                          core->registers[REG_A]);
    if (is_input)
        core->registers[REG_A] = data;
    return false;
}

// DI and EI.
static bool ei(I8080Core *core, uint8_t data)
{
    (void)data;
    core->is_interruptible = core->opcode & 8;
    return false;
}

#define EIGHT(name) name, name, name, name, name, name, name, name
#define SIXTY_FOUR(name)                                                                       \
    EIGHT(name), EIGHT(name), EIGHT(name), EIGHT(name), EIGHT(name), EIGHT(name), EIGHT(name), \
        EIGHT(name)

// clang-format off
static Instruction *const instructions[256] = {
    nop, lxi, lda,  inx,  inr,  inr,  mvi, rot,    nop, dad,  lda,  inx,  inr,  inr,  mvi, rot,
    nop, lxi, lda,  inx,  inr,  inr,  mvi, rot,    nop, dad,  lda,  inx,  inr,  inr,  mvi, rot,
    nop, lxi, lhld, inx,  inr,  inr,  mvi, daa,    nop, dad,  lhld, inx,  inr,  inr,  mvi, cma,
    nop, lxi, lda,  inx,  inr,  inr,  mvi, stc,    nop, dad,  lda,  inx,  inr,  inr,  mvi, stc,
    SIXTY_FOUR(mov),
    SIXTY_FOUR(alu),
    ret, pop, jmp,  jmp,  call, push, alu, rst,    ret, ret,  jmp,  jmp,  call, call, alu, rst,
    ret, pop, jmp,  io,   call, push, alu, rst,    ret, ret,  jmp,  io,   call, call, alu, rst,
    ret, pop, jmp,  xthl, call, push, alu, rst,    ret, pchl, jmp,  xchg, call, call, alu, rst,
    ret, pop, jmp,  ei,   call, push, alu, rst,    ret, pchl, jmp,  ei,   call, call, alu, rst,
};
// clang-format on

void i8080_reset(I8080Core *core)
{
    core->pc = 0;
    core->is_interruptible = core->is_halted = false;
    core->registers[REG_FLAGS] |= ALWAYS_SET;
}

void i8080_begin(I8080Core *core, bool is_interrupted)
{
    core->step = 0;
    core->is_interrupted = is_interrupted;
    if (is_interrupted) {
        make_cycle(core, core->is_halted ? STATUS_INTERRUPT_IN_HALT : STATUS_INTERRUPT, core->pc,
                   0);
        core->is_interruptible = false;
    } else {
        make_cycle(core, STATUS_FETCH, core->pc++, 0);
    }
    core->is_halted = false;
}

bool i8080_advance(I8080Core *core, uint8_t data)
{
    if (core->step == 0)
        core->opcode = data;
    core->tail = core->step == 0;
    bool goes_on = instructions[core->opcode](core, data);
    core->step++;
    return goes_on;
}

// The library runs a whole opcode in one call, and wants each byte the moment that it asks. So an
// opcode is run until it asks for a byte that the bus has not yet given, and again once it has.
// Halt and interrupts are made of NOP and RST here, since the library could not begin them twice.
#include "sim/cpu/z80_core.h"

#include <stdlib.h>

enum { NOP = 0x00, DJNZ = 0x10, HALT = 0x76, JP = 0xC3, CALL = 0xCD, EX_SP = 0xE3, RST_38 = 0xFF };
enum { NMI_ADDRESS = 0x66 };

static uint16_t get(const Z80Core *core, Z80_REG_T which)
{
    return z80ex_get_reg(core->context, which);
}

static void set(Z80Core *core, Z80_REG_T which, unsigned value)
{
    z80ex_set_reg(core->context, which, (Z80EX_WORD)value);
}

// The two wait states of an acknowledge are not in the library's count.
static int planned_end(const Z80Core *core, uint32_t index)
{
    Z80CycleKind kind = core->plan[index].kind;
    return core->starts[index] + (kind == Z80_READ || kind == Z80_WRITE ? 3 : 4);
}

// The library gives no time for an operand, which follows the cycle before it.
static void plan_cycle(Z80Core *core, Z80Cycle cycle, int start)
{
    int earliest = planned_end(core, core->planned - 1);
    core->plan[core->planned] = cycle;
    core->starts[core->planned++] = start > earliest ? start : earliest;
}

static uint8_t access_bus(Z80Core *core, Z80Cycle cycle)
{
    uint32_t index = core->replayed++;
    if (index < core->planned)
        return core->plan[index].data;
    // It times a port from the strobes, which come in the cycle's second state.
    plan_cycle(core, cycle, z80ex_op_tstate(core->context) - (cycle.kind >= Z80_IN));
    if (cycle.kind == Z80_READ || cycle.kind == Z80_IN)
        longjmp(core->escape, 1);
    return 0;
}

static Z80EX_BYTE read_memory(Z80EX_CONTEXT *context, Z80EX_WORD address, int is_m1, void *core)
{
    (void)context, (void)is_m1;
    return access_bus(core, (Z80Cycle){Z80_READ, address, 0});
}

static void write_memory(Z80EX_CONTEXT *context, Z80EX_WORD address, Z80EX_BYTE data, void *core)
{
    (void)context;
    access_bus(core, (Z80Cycle){Z80_WRITE, address, data});
}

static Z80EX_BYTE read_port(Z80EX_CONTEXT *context, Z80EX_WORD address, void *core)
{
    (void)context;
    return access_bus(core, (Z80Cycle){Z80_IN, address, 0});
}

static void write_port(Z80EX_CONTEXT *context, Z80EX_WORD address, Z80EX_BYTE data, void *core)
{
    (void)context;
    access_bus(core, (Z80Cycle){Z80_OUT, address, data});
}

static void destroy_context(void *context)
{
    z80ex_destroy(context);
}

void z80_init(Z80Core *core, Arena *arena)
{
    core->context = z80ex_create(read_memory, core, write_memory, core, read_port, core, write_port,
                                 core, NULL, NULL);
    if (!core->context)
        abort();
    arena_defer(arena, destroy_context, core->context);
    z80_reset(core);
}

void z80_reset(Z80Core *core)
{
    z80ex_reset(core->context);
    core->is_halted = false;
}

static void begin_opcode(Z80Core *core, Z80Cause cause)
{
    core->cause = cause;
    core->pc = get(core, regPC);
    core->cycle = (Z80Cycle){cause == CAUSE_INTERRUPT ? Z80_ACKNOWLEDGE : Z80_FETCH, core->pc, 0};
    core->ignores_data = cause == CAUSE_INTERRUPT ? get(core, regIM) == 1 : cause != CAUSE_PROGRAM;
    core->plan[0] = core->cycle;
    core->planned = 1;
    core->made = 0;
    core->is_complete = false;
}

Z80Cause z80_begin(Z80Core *core, bool is_interrupt_asked, bool is_nmi_asked)
{
    Z80Cause cause = core->is_halted ? CAUSE_HALT : CAUSE_PROGRAM;
    if (is_nmi_asked) {
        cause = CAUSE_NMI;
    } else if (is_interrupt_asked && z80ex_int_possible(core->context)) {
        cause = CAUSE_INTERRUPT;
        set(core, regIFF2, 0);
    }
    if (cause >= CAUSE_INTERRUPT) {
        set(core, regIFF1, 0);
        core->is_halted = false;
    }
    begin_opcode(core, cause);
    return cause;
}

static bool has_own_page(const Z80Core *core)
{
    Z80EX_BYTE prefix = z80ex_last_op_type(core->context);
    return prefix == 0xCB || prefix == 0xED;
}

// Chooses what the library is to run for the byte that an M1 cycle read.
static uint8_t choose_opcode(Z80Core *core, uint8_t data)
{
    uint8_t opcode = data;
    if (core->cause == CAUSE_HALT)
        opcode = NOP;
    else if (core->cause == CAUSE_NMI || (core->cause == CAUSE_INTERRUPT && get(core, regIM) != 0))
        opcode = RST_38;
    // What is not read from the program leaves PC where it was.
    if (core->cause != CAUSE_PROGRAM) {
        core->pc = (uint16_t)(core->pc - (opcode == CALL || opcode == JP ? 3 : 1));
        set(core, regPC, core->pc);
    }
    core->vector = data;
    core->sp = get(core, regSP);
    core->r = get(core, regR);
    if (opcode != HALT || has_own_page(core))
        return opcode;
    core->is_halted = true;
    return NOP;
}

// These are all the registers that an opcode changes before its last read.
static void rewind_opcode(Z80Core *core)
{
    set(core, regPC, core->pc);
    set(core, regSP, core->sp);
    set(core, regR, core->r);
}

static void run_opcode(Z80Core *core)
{
    core->replayed = 0;
    if (setjmp(core->escape)) {
        rewind_opcode(core);
        return;
    }
    int states = z80ex_step(core->context);
    core->starts[core->planned] = states;
    core->is_complete = true;
}

static bool is_vectored(const Z80Core *core)
{
    return core->cause == CAUSE_INTERRUPT && get(core, regIM) == 2;
}

// Where the chip's cycles differ from the library's.
static void correct_plan(Z80Core *core, bool was_on_own_page)
{
    uint8_t opcode = was_on_own_page ? NOP : core->plan[0].data;
    if (opcode == DJNZ)
        core->starts[1] = 5;
    if (opcode == EX_SP && core->is_complete) {
        Z80Cycle low = core->plan[3];
        core->plan[3] = core->plan[4];
        core->plan[4] = low;
    }
    if (core->cause == CAUSE_INTERRUPT && (opcode == CALL || opcode == JP) && !core->is_complete)
        core->plan[core->planned - 1].address = core->plan[0].address;
    if (core->cause == CAUSE_NMI)
        set(core, regPC, NMI_ADDRESS);
    if (is_vectored(core)) {
        uint16_t table = (uint16_t)(get(core, regI) << 8 | core->vector);
        plan_cycle(core, (Z80Cycle){Z80_READ, table, 0}, 0);
        plan_cycle(core, (Z80Cycle){Z80_READ, (uint16_t)(table + 1), 0}, 0);
        core->starts[core->planned] = planned_end(core, core->planned - 1);
    }
}

bool z80_advance(Z80Core *core, uint8_t data)
{
    uint32_t index = core->made++;
    core->plan[index].data = index ? data : choose_opcode(core, data);
    core->ignores_data = false;
    if (!core->is_complete) {
        bool was_on_own_page = has_own_page(core);
        run_opcode(core);
        correct_plan(core, was_on_own_page);
    }
    core->tail = (uint32_t)(core->starts[index + 1] - planned_end(core, index));
    if (core->made < core->planned) {
        core->cycle = core->plan[core->made];
        return true;
    }
    if (is_vectored(core))
        set(core, regPC, (unsigned)data << 8 | core->plan[index - 1].data);
    if (!z80ex_last_op_type(core->context))
        return false;
    begin_opcode(core, CAUSE_PROGRAM);
    return true;
}

uint16_t z80_refresh_address(const Z80Core *core)
{
    return (uint16_t)(get(core, regI) << 8 | (get(core, regR7) & 0x80) | (get(core, regR) & 0x7F));
}

void z80_count_refresh(Z80Core *core)
{
    set(core, regR, get(core, regR) + 1U);
}

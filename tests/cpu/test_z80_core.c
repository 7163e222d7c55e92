#include "sim/cpu/z80_core.h"
#include "support/support.h"
#include "util/random.h"

#include <string.h>

enum { MEMORY_SIZE = 0x10000, HALT = 0x76 };

typedef struct {
    Z80Core core;
    uint8_t memory[MEMORY_SIZE];
    uint8_t vector;
    unsigned states;
} Machine;

static Machine *machine_new(void)
{
    Machine *machine = NEW(arena, Machine);
    z80_init(&machine->core, arena);
    return machine;
}

// Each cycle as its kind and length, then its address. A port reads as its own number.
static const char *run_instruction(Machine *machine, bool interrupt, bool nmi)
{
    static const unsigned lengths[] = {6, 4, 3, 3, 4, 4};
    Z80Core *core = &machine->core;
    const char *text = "";
    z80_begin(core, interrupt, nmi);
    for (bool goes_on = true; goes_on;) {
        Z80Cycle cycle = core->cycle;
        if (cycle.kind == Z80_WRITE)
            machine->memory[cycle.address] = cycle.data;
        goes_on = z80_advance(core, cycle.kind == Z80_ACKNOWLEDGE ? machine->vector
                                    : cycle.kind == Z80_IN        ? (uint8_t)cycle.address
                                                                  : machine->memory[cycle.address]);
        unsigned length = lengths[cycle.kind] + core->tail;
        ck_assert_uint_le(core->tail, 10);
        machine->states += length;
        text = arena_join(
            arena, text, " ",
            arena_printf(arena, "%c%u:%04X", "AFRWIO"[cycle.kind], length, cycle.address));
    }
    return text;
}

static Machine *machine_with(const char *code)
{
    static const struct {
        Z80_REG_T name;
        uint16_t value;
    } registers[] = {{regAF, 0xA000}, {regBC, 0x0220}, {regDE, 0x3000}, {regHL, 0x4000},
                     {regIX, 0x5000}, {regSP, 0x6000}, {regPC, 0x0100}, {regI, 0x70}};
    Machine *machine = machine_new();
    memcpy(machine->memory + 0x100, code, strlen(code));
    for (size_t i = 0; i < COUNT_OF(registers); i++)
        z80ex_set_reg(machine->core.context, registers[i].name, registers[i].value);
    return machine;
}

// From the Z80's table of machine cycles; those with no bus cycle count with the one before.
static const struct {
    const char *code, *cycles;
} instructions[] = {
    {"\x03", "F6:0100"},
    {"\x09", "F11:0100"},
    {"\x10\x05", "F5:0100 R8:0101"},
    {"\x18\x05", "F4:0100 R8:0101"},
    {"\x34", "F4:0100 R4:4000 W3:4000"},
    {"\x22\x34\x12", "F4:0100 R3:0101 R3:0102 W3:1234 W3:1235"},
    {"\xC0", "F5:0100 R3:6000 R3:6001"},
    {"\xCD\x34\x12", "F4:0100 R3:0101 R4:0102 W3:5FFF W3:5FFE"},
    {"\xD3\x12", "F4:0100 R3:0101 O4:A012"},
    {"\xDB\x12", "F4:0100 R3:0101 I4:A012"},
    {"\xE3", "F4:0100 R3:6000 R4:6001 W3:6001 W5:6000"},
    {"\xCB\x10", "F4:0100 F4:0101"},
    {"\xCB\x76", "F4:0100 F4:0101 R4:4000"},
    {"\xDD\x7E\x05", "F4:0100 F4:0101 R8:0102 R3:5005"},
    {"\xDD\x36\x05\x01", "F4:0100 F4:0101 R3:0102 R5:0103 W3:5005"},
    {"\xDD\xCB\x05\xC6", "F4:0100 F4:0101 R3:0102 R5:0103 R4:5005 W3:5005"},
    {"\xED\xA0", "F4:0100 F4:0101 R3:4000 W5:3000"},
    {"\xED\xA2", "F4:0100 F5:0101 I4:0220 W3:4000"},
    {"\xED\xA3", "F4:0100 F5:0101 R3:4000 O4:0120"},
};

START_TEST(an_instruction_makes_the_cycles_of_the_manual)
{
    ck_assert_str_eq(run_instruction(machine_with(instructions[_i].code), false, false),
                     instructions[_i].cycles);
}
END_TEST

static const struct {
    uint16_t mode;
    uint8_t vector;
    bool is_nmi;
    const char *cycles;
    uint16_t target;
} interrupts[] = {
    {0, 0xD7, false, "A7:0102 W3:5FFF W3:5FFE", 0x10},
    {0, 0xCD, false, "A6:0102 R3:0102 R4:0102 W3:5FFF W3:5FFE", 0x3C3C},
    {1, 0xD7, false, "A7:0102 W3:5FFF W3:5FFE", 0x38},
    {2, 0x20, false, "A7:0102 W3:5FFF W3:5FFE R3:7020 R3:7021", 0x1234},
    {2, 0x20, true, "F5:0102 W3:5FFF W3:5FFE", 0x66},
};

START_TEST(an_interrupt_ends_a_halt_and_returns_behind_it)
{
    Machine *machine = machine_with("\xFB\x76\x3C");
    Z80EX_CONTEXT *context = machine->core.context;
    z80ex_set_reg(context, regIM, interrupts[_i].mode);
    memcpy(machine->memory + 0x7020, "\x34\x12", 2);
    machine->vector = interrupts[_i].vector;
    ck_assert_str_eq(run_instruction(machine, true, false), "F4:0100");
    ck_assert_str_eq(run_instruction(machine, true, false), "F4:0101");
    ck_assert_str_eq(run_instruction(machine, false, false), "F4:0102");
    ck_assert_str_eq(run_instruction(machine, false, false), "F4:0102");
    ck_assert_str_eq(run_instruction(machine, true, interrupts[_i].is_nmi), interrupts[_i].cycles);
    ck_assert_uint_eq(z80ex_get_reg(context, regPC), interrupts[_i].target);
    ck_assert_mem_eq(machine->memory + 0x5FFE, "\x02\x01", 2);
    ck_assert_uint_eq(z80ex_get_reg(context, regAF), 0xA000);
    ck_assert_uint_eq(z80ex_get_reg(context, regIFF1), 0);
    ck_assert_uint_eq(z80ex_get_reg(context, regIFF2), interrupts[_i].is_nmi);
    ck_assert_uint_eq(z80_refresh_address(&machine->core), 0x7005);
}
END_TEST

static Z80EX_BYTE read_memory(Z80EX_CONTEXT *context, Z80EX_WORD address, int is_m1, void *memory)
{
    (void)context, (void)is_m1;
    return ((uint8_t *)memory)[address];
}

static void write_memory(Z80EX_CONTEXT *context, Z80EX_WORD address, Z80EX_BYTE data, void *memory)
{
    (void)context;
    ((uint8_t *)memory)[address] = data;
}

static Z80EX_BYTE read_port(Z80EX_CONTEXT *context, Z80EX_WORD address, void *memory)
{
    (void)context, (void)memory;
    return (uint8_t)address;
}

static void write_port(Z80EX_CONTEXT *context, Z80EX_WORD address, Z80EX_BYTE data, void *memory)
{
    (void)context, (void)address, (void)data, (void)memory;
}

static void compare_instruction(Machine *machine, Z80EX_CONTEXT *plain)
{
    unsigned states = 0;
    do {
        states += (unsigned)z80ex_step(plain);
    } while (z80ex_last_op_type(plain));
    machine->states = 0;
    const char *cycles = run_instruction(machine, false, false);
    bool is_same = machine->states == states;
    for (Z80_REG_T name = regAF; name <= regIFF2; name++)
        is_same &= !((z80ex_get_reg(machine->core.context, name) ^ z80ex_get_reg(plain, name)) &
                     (name == regR ? 0x7F : 0xFFFF));
    ck_assert_msg(is_same, "the instruction with cycles %s differs", cycles);
}

// The core runs an opcode again for each byte that it reads, which must leave no trace.
START_TEST(every_opcode_ends_as_it_does_in_one_call_of_the_library)
{
    static const char *const prefixes[] = {"",     "\xCB",         "\xED",        "\xDD",
                                           "\xFD", "\xDD\xCB\x05", "\xFD\xCB\xF0"};
    Random random = {(uint64_t)_i};
    Machine *machine = machine_new();
    uint8_t *memory = NEW_ARRAY(arena, uint8_t, MEMORY_SIZE);
    Z80EX_CONTEXT *plain = z80ex_create(read_memory, memory, write_memory, memory, read_port, NULL,
                                        write_port, NULL, NULL, NULL);
    for (size_t i = 0; i < MEMORY_SIZE; i++)
        memory[i] = machine->memory[i] = (uint8_t)random_next(&random);
    for (unsigned trial = 0; trial < COUNT_OF(prefixes) * 256; trial++) {
        const char *prefix = prefixes[trial / 256];
        uint8_t code[6] = {0};
        memcpy(code, prefix, strlen(prefix));
        code[strlen(prefix)] = (uint8_t)trial;
        if ((uint8_t)trial == HALT && !strpbrk(prefix, "\xCB\xED"))
            continue;
        memcpy(memory + 0x100, code, strlen(prefix) + 2);
        memcpy(machine->memory + 0x100, code, strlen(prefix) + 2);
        for (Z80_REG_T name = regAF; name <= regSP; name++) {
            uint16_t value = name == regPC ? 0x100 : (uint16_t)random_next(&random);
            z80ex_set_reg(plain, name, value);
            z80ex_set_reg(machine->core.context, name, value);
        }
        compare_instruction(machine, plain);
    }
    ck_assert(memcmp(machine->memory, memory, MEMORY_SIZE) == 0);
    z80ex_destroy(plain);
}
END_TEST

int main(void)
{
    Suite *suite = suite_create("Z80 core");
    TCase *tests = add_case(suite, "core");
    tcase_add_loop_test(tests, an_instruction_makes_the_cycles_of_the_manual, 0,
                        COUNT_OF(instructions));
    tcase_add_loop_test(tests, an_interrupt_ends_a_halt_and_returns_behind_it, 0,
                        COUNT_OF(interrupts));
    tcase_add_loop_test(tests, every_opcode_ends_as_it_does_in_one_call_of_the_library, 0, 8);
    return run_suite(suite);
}

// The machine cycles are those of the MCS-80 user's manual, and so are the worked examples.
#include "sim/cpu/i8080_core.h"
#include "support/support.h"

#include <string.h>

// A pattern's dots match either bit, and the first that fits counts. Each cycle is its status,
// address, any byte written, and any length but 3. Memory holds 34h at odd addresses and 12h at
// even ones; the registers are as in `begin`, and every flag is clear.
static const struct {
    const char *pattern, *cycles;
} instructions[] = {
    {"00...000", "4"},
    {"00..0001", "4 82:0101 82:0102"},
    {"00..1001", "10"},
    {"00000010", "4 00:B0C0=A0"},
    {"00010010", "4 00:D0E0=A0"},
    {"00001010", "4 82:B0C0"},
    {"00011010", "4 82:D0E0"},
    {"00100010", "4 82:0101 82:0102 00:1234=70 00:1235=60"},
    {"00101010", "4 82:0101 82:0102 82:1234 82:1235"},
    {"00110010", "4 82:0101 82:0102 00:1234=A0"},
    {"00111010", "4 82:0101 82:0102 82:1234"},
    {"00...011", "5"},
    {"00110100", "4 82:6070 00:6070=13"},
    {"00110101", "4 82:6070 00:6070=11"},
    {"00...10.", "5"},
    {"00110110", "4 82:0101 00:6070=34"},
    {"00...110", "4 82:0101"},
    {"00...111", "4"},
    {"01110110", "4 8A:0101"},
    {"01110000", "4 00:6070=B0"},
    {"01110001", "4 00:6070=C0"},
    {"01110010", "4 00:6070=D0"},
    {"01110011", "4 00:6070=E0"},
    {"01110100", "4 00:6070=60"},
    {"01110101", "4 00:6070=70"},
    {"01110111", "4 00:6070=A0"},
    {"01...110", "4 82:6070"},
    {"01......", "5"},
    {"10...110", "4 82:6070"},
    {"10......", "4"},
    {"11..0000", "5 86:8000 86:8001"},
    {"11..1000", "5"},
    {"111.1001", "5"},
    {"11...001", "4 86:8000 86:8001"},
    {"11...010", "4 82:0101 82:0102"},
    {"1100.011", "4 82:0101 82:0102"},
    {"11010011", "4 82:0101 10:3434=A0"},
    {"11011011", "4 82:0101 42:3434"},
    {"11100011", "4 86:8000 86:8001 04:8001=60 04:8000=70/5"},
    {"111..011", "4"},
    {"11..1100", "5 82:0101 82:0102"},
    {"11..0100", "5 82:0101 82:0102 04:7FFF=01 04:7FFE=03"},
    {"11..1101", "5 82:0101 82:0102 04:7FFF=01 04:7FFE=03"},
    {"11000101", "5 04:7FFF=B0 04:7FFE=C0"},
    {"11010101", "5 04:7FFF=D0 04:7FFE=E0"},
    {"11100101", "5 04:7FFF=60 04:7FFE=70"},
    {"11110101", "5 04:7FFF=A0 04:7FFE=02"},
    {"11...110", "4 82:0101"},
    {"11...111", "5 04:7FFF=01 04:7FFE=01"},
};

static I8080Core begin(bool is_interrupted)
{
    I8080Core core = {.registers = {0xB0, 0xC0, 0xD0, 0xE0, 0x60, 0x70, 0, 0xA0}, .sp = 0x8000};
    i8080_reset(&core);
    core.pc = 0x100;
    i8080_begin(&core, is_interrupted);
    return core;
}

static const char *run(I8080Core *core, uint8_t opcode)
{
    bool goes_on = i8080_advance(core, opcode);
    const char *text = arena_printf(arena, "%d", 3 + core->tail);
    while (goes_on) {
        I8080Cycle cycle = core->cycle;
        goes_on = i8080_advance(core, cycle.address & 1 ? 0x34 : 0x12);
        text = arena_printf(arena, "%s %02X:%04X", text, cycle.status, cycle.address);
        if (!(cycle.status & STATUS_NOT_WRITING))
            text = arena_printf(arena, "%s=%02X", text, cycle.data);
        if (core->tail)
            text = arena_printf(arena, "%s/%d", text, 3 + core->tail);
    }
    return text;
}

static bool fits(const char *pattern, unsigned opcode)
{
    for (unsigned bit = 0; bit < 8; bit++) {
        if (pattern[7 - bit] != '.' && (pattern[7 - bit] == '1') != (opcode >> bit & 1))
            return false;
    }
    return true;
}

START_TEST(every_opcode_makes_the_cycles_of_the_manual)
{
    for (unsigned opcode = 0; opcode < 256; opcode++) {
        size_t row = 0;
        while (!fits(instructions[row].pattern, opcode))
            ck_assert_uint_lt(++row, COUNT_OF(instructions));
        I8080Core core = begin(false);
        ck_assert_uint_eq(core.cycle.status, 0xA2);
        const char *cycles = run(&core, (uint8_t)opcode);
        ck_assert_msg(strcmp(cycles, instructions[row].cycles) == 0, "%02X makes %s", opcode,
                      cycles);
    }
}
END_TEST

// The flags are S Z 0 AC 0 P 1 CY.
static const struct {
    uint8_t opcode, a, b, flags, result, result_flags;
} sums[] = {
    {0x80, 0x6C, 0x2E, 0x02, 0x9A, 0x96}, // ADD B
    {0x88, 0x42, 0x3D, 0x03, 0x80, 0x92}, // ADC B
    {0x90, 0x3E, 0x3E, 0x02, 0x00, 0x56}, // SUB B
    {0x98, 0x04, 0x02, 0x03, 0x01, 0x12}, // SBB B
    {0xA0, 0xFC, 0x0F, 0x03, 0x0C, 0x16}, // ANA B
    {0xA8, 0x5C, 0x78, 0x13, 0x24, 0x06}, // XRA B
    {0xB0, 0x33, 0x0F, 0x13, 0x3F, 0x06}, // ORA B
    {0xB8, 0x02, 0x05, 0x02, 0x02, 0x83}, // CMP B
    {0x27, 0x9B, 0x00, 0x02, 0x01, 0x13}, // DAA
    {0x3C, 0xFF, 0x00, 0x02, 0x00, 0x56}, // INR A
    {0x3D, 0x00, 0x00, 0x03, 0xFF, 0x87}, // DCR A
    {0x07, 0xF2, 0x00, 0x02, 0xE5, 0x03}, // RLC
    {0x0F, 0xF2, 0x00, 0x03, 0x79, 0x02}, // RRC
    {0x17, 0xB5, 0x00, 0x02, 0x6A, 0x03}, // RAL
    {0x1F, 0x6A, 0x00, 0x03, 0xB5, 0x02}, // RAR
    {0x2F, 0x51, 0x00, 0x02, 0xAE, 0x02}, // CMA
    {0x3F, 0x00, 0x00, 0x03, 0x00, 0x02}, // CMC
};

START_TEST(arithmetic_sets_the_flags)
{
    I8080Core core = begin(false);
    core.registers[REG_A] = sums[_i].a;
    core.registers[REG_B] = sums[_i].b;
    core.registers[REG_FLAGS] = sums[_i].flags;
    run(&core, sums[_i].opcode);
    ck_assert_uint_eq(core.registers[REG_A], sums[_i].result);
    ck_assert_uint_eq(core.registers[REG_FLAGS], sums[_i].result_flags);
}
END_TEST

START_TEST(an_interrupt_pushes_the_address_that_it_displaced)
{
    I8080Core core = begin(true);
    ck_assert_uint_eq(core.cycle.status, 0x23);
    ck_assert_str_eq(run(&core, 0xD7), "5 04:7FFF=01 04:7FFE=00");
    ck_assert_uint_eq(core.pc, 0x10);
    core = begin(true);
    ck_assert_str_eq(run(&core, 0xCD), "5 82:0100 82:0100 04:7FFF=01 04:7FFE=00");
}
END_TEST

int main(void)
{
    Suite *suite = suite_create("8080 core");
    TCase *tests = add_case(suite, "core");
    tcase_add_test(tests, every_opcode_makes_the_cycles_of_the_manual);
    tcase_add_loop_test(tests, arithmetic_sets_the_flags, 0, COUNT_OF(sums));
    tcase_add_test(tests, an_interrupt_pushes_the_address_that_it_displaced);
    return run_suite(suite);
}

// The classic CP/M tests of an 8080. They are not ours to ship, so this skips without them. The
// totals are those published with them in github.com/superzazu/8080, for the same stand-in BDOS.
#include "sim/cpu/i8080_core.h"
#include "support/support.h"

#include <glib.h>
#include <stdio.h>
#include <string.h>

enum { EXIT_SKIPPED = 77, LOAD_ADDRESS = 0x100, PRINT_CHARACTER = 2, LONGEST_SECONDS = 3600 };

static const struct {
    const char *file, *verdict;
    uint64_t states;
} exercisers[] = {
    {"TST8080.COM", "CPU IS OPERATIONAL", 4924},
    {"8080PRE.COM", "8080 Preliminary tests complete", 7817},
    {"CPUTEST.COM", "CPU TESTS OK", 255653383},
    {"8080EXM.COM", "Tests complete", 23803381171},
};

typedef struct {
    I8080Core core;
    uint8_t memory[0x10000];
    GString *printed;
    uint64_t states;
    bool has_ended;
} Machine;

static char *exerciser_path(const char *file)
{
    const char *folder = g_getenv("EXERCISER_DIR"), *reference = g_getenv("REFERENCE_DIR");
    return folder ? g_build_filename(folder, file, NULL)
                  : g_build_filename(reference ? reference : ".", "exercisers", file, NULL);
}

static void call_bdos(Machine *machine)
{
    const uint8_t *registers = machine->core.registers;
    uint16_t address = (uint16_t)(registers[REG_D] << 8 | registers[REG_E]);
    if (registers[REG_C] != PRINT_CHARACTER) {
        for (; machine->memory[address] != '$'; address++)
            g_string_append_c(machine->printed, (char)machine->memory[address]);
    } else if (registers[REG_E]) {
        g_string_append_c(machine->printed, (char)registers[REG_E]);
    }
}

static void run_instruction(Machine *machine)
{
    I8080Core *core = &machine->core;
    i8080_begin(core, false);
    for (bool goes_on = true; goes_on; machine->states += 3U + core->tail) {
        I8080Cycle cycle = core->cycle;
        if (cycle.status == STATUS_OUT && cycle.address)
            call_bdos(machine);
        else if (cycle.status == STATUS_OUT)
            machine->has_ended = true;
        else if (!(cycle.status & STATUS_NOT_WRITING))
            machine->memory[cycle.address] = cycle.data;
        goes_on = i8080_advance(core, machine->memory[cycle.address]);
    }
}

START_TEST(an_exerciser_passes_in_its_published_number_of_states)
{
    // OUT 0 at the warm start, and OUT 1, RET at the BDOS entry.
    static const uint8_t system[] = {0xD3, 0, 0, 0, 0, 0xD3, 1, 0xC9};
    Machine *machine = NEW(arena, Machine);
    g_autofree char *path = exerciser_path(exercisers[_i].file);
    g_autofree char *program = NULL;
    g_autoptr(GString) printed = machine->printed = g_string_new("");
    gsize length = 0;
    ck_assert(g_file_get_contents(path, &program, &length, NULL));
    ck_assert_uint_le(length, sizeof machine->memory - LOAD_ADDRESS);
    memcpy(machine->memory, system, sizeof system);
    memcpy(machine->memory + LOAD_ADDRESS, program, length);

    i8080_reset(&machine->core);
    machine->core.pc = LOAD_ADDRESS;
    while (!machine->has_ended && machine->states <= exercisers[_i].states)
        run_instruction(machine);
    expect_contains(printed->str, exercisers[_i].verdict);
    ck_assert_msg(!strstr(printed->str, "ERROR"), "%s", printed->str);
    ck_assert_uint_eq(machine->states, exercisers[_i].states);
}
END_TEST

// The last one takes minutes, and runs only with --long.
int main(int count, char **arguments)
{
    g_autofree char *path = exerciser_path(exercisers[0].file);
    if (!g_file_test(path, G_FILE_TEST_EXISTS)) {
        printf("skipped: there is no %s; set EXERCISER_DIR\n", path);
        return EXIT_SKIPPED;
    }
    bool is_long = count > 1 && strcmp(arguments[1], "--long") == 0;
    Suite *suite = suite_create("exercisers");
    TCase *tests = add_case(suite, "exercisers");
    tcase_set_timeout(tests, LONGEST_SECONDS);
    tcase_add_loop_test(tests, an_exerciser_passes_in_its_published_number_of_states, 0,
                        (int)COUNT_OF(exercisers) - !is_long);
    return run_suite(suite);
}

// Traces that other programs wrote. They are not ours to ship, so this skips without them.
#include "support/support.h"
#include "wave/compare.h"
#include "wave/svg.h"

#include <glib.h>
#include <stdio.h>

enum { EXIT_SKIPPED = 77 };

// Counted in the files' text.
static const struct {
    const char *name;
    uint32_t variable_count;
    Time end;
} samples[] = {
    {"analyser-jtag-unnamed-scope.vcd", 5, 13050000},
    {"chronovu-la8-spi.vcd", 8, 83886070000},
    {"ghdl-alu.vcd", 25, 500},
    {"icarus-rv32-soc.vcd", 80, 1010000},
    {"migen-fractional-time.vcd", 4, 15000},
    {"modelsim-clock-divider.vcd", 13, 510000},
    {"nvc-many-types.vcd", 32, 1050000},
    {"questa-counter.vcd", 28, 196000},
    {"sigrok-jtag.vcd", 7, 2213166625000},
    {"vcs-apb-slave.vcd", 18, 405000},
    {"verilator-makerchip.vcd", 736, 56000},
    {"vivado-ila.vcd", 10, 1014},
    {"z80-kc85-20mhz.vcd", 34, 250000000},
};

static const char *sample_path(const char *name)
{
    return arena_printf(arena, "%s/samples/vcd/%s", g_getenv("REFERENCE_DIR"), name);
}

START_TEST(a_sample_is_read_matches_itself_and_can_be_drawn)
{
    const char *path = sample_path(samples[_i].name);
    TracePair *pair = trace_pair_open(diags, (const char *[]){path, path}, &(PairOptions){0});
    const Comparison *comparison = compare_traces(pair, &(CompareOptions){.to = TIME_NEVER});
    ck_assert_uint_eq(comparison->verdicts.count, samples[_i].variable_count);
    ck_assert_int_eq(comparison->to, samples[_i].end);
    ck_assert_uint_eq(comparison->differing_count, 0);
    svg_write(diags, &(Figure){.to = TIME_NEVER}, path, test_path("a.svg"));
    expect_contains(read_file(test_path("a.svg")), "</svg>");
}
END_TEST

// Each fetch of a Z80 reads the opcode at its address; the capture's loop has CALL at F407.
START_TEST(the_z80_capture_shows_its_program)
{
    Trace *trace = trace_open(diags, sample_path("z80-kc85-20mhz.vcd"));
    const TraceSignal *fetch = signal_require(trace, "/M1", NOWHERE);
    const TraceSignal *address = signal_require(trace, "A[15:0]", NOWHERE);
    const TraceSignal *data = signal_require(trace, "D", NOWHERE);
    uint32_t calls = 0;
    while (trace->next != TIME_NEVER) {
        bool fetched_call =
            signal_level(fetch, 0) == LEVEL_0 && g_str_equal(signal_value(address).text, "F407");
        ValueText opcode = signal_value(data);
        trace_step(trace);
        if (fetched_call && signal_level(fetch, 0) == LEVEL_1) {
            ck_assert_str_eq(opcode.text, "CD");
            calls++;
        }
    }
    ck_assert_uint_ge(calls, 3);
}
END_TEST

int main(void)
{
    const char *reference = g_getenv("REFERENCE_DIR");
    g_autofree char *folder = g_strconcat(reference ? reference : "", "/samples/vcd", NULL);
    if (!reference || !g_file_test(folder, G_FILE_TEST_IS_DIR)) {
        puts("skipped: there is no $REFERENCE_DIR/samples/vcd");
        return EXIT_SKIPPED;
    }
    Suite *suite = suite_create("samples");
    TCase *tests = add_case(suite, "samples");
    tcase_add_loop_test(tests, a_sample_is_read_matches_itself_and_can_be_drawn, 0,
                        COUNT_OF(samples));
    tcase_add_test(tests, the_z80_capture_shows_its_program);
    return run_suite(suite);
}

#include "bench/bench_tests.h"

#define SYSTEM                                                                                   \
    "use \"cpu-8080\"\nuse \"host-ram\"\nuse \"console\"\nCPU cpu-8080 *\nHOST host-ram *\nTTY " \
    "console(STATUS=0, DATA=1) *\n"
// MVI A,'H'; OUT 1; MVI A,'I'; OUT 1; HLT. Intel gives 7, 10, 7, 10 and 7 states.
#define HELLO SYSTEM "code 0 3E 48 D3 01 3E 49 D3 01 76\n"
#define ROM "M 6116 A[10:0]=GND /CE=GND /OE=GND /WE=VCC\n"

static const Judgement judgements[] = {
    {SYSTEM "write 0x20 0x5A\nread 0x20 0x5A", VERDICT_PASS, "0x5A"},
    {SYSTEM "code 0x20 5A\nfetch 0x20 0xA5", VERDICT_FAIL, "0x5A"},
    {SYSTEM "code 0x20 01 02 by bus\nidle 2\nexpect memory 0x20 01 02", VERDICT_PASS, "the same"},
    {SYSTEM "load \"image.hex\" by bus\nread 0x101 1", VERDICT_PASS, "0x01"},
    {SYSTEM "load \"image.hex\"\nexpect memory 0x100 3E 02", VERDICT_FAIL,
     "0x0101 holds 0x01, not 0x02"},
    {ROM "load \"image.bin\" at 0xE010 into M\nexpect memory 0x10 0D 0A FF", VERDICT_PASS,
     "the same"},
    {ROM "code 0 01\nexpect M.9=1 at 0\nwait 1us\ncode 0 00\nwait 1us\nexpect M.9=0 at now",
     VERDICT_PASS, "M.9=0"},
    {HELLO "wait halt\nexpect text exactly \"HI\"\nexpect waits 0\nexpect states 41", VERDICT_PASS,
     "41"},
    {HELLO "wait halt\nexpect states 40", VERDICT_FAIL, "41"},
    {HELLO "wait halt\nexpect waits >= 1", VERDICT_FAIL, "0"},
    {HELLO "wait halt\nexpect text \"HO\"", VERDICT_FAIL, "\"HI\""},
    {HELLO "wait halt\nexpect text exactly \"H\"", VERDICT_FAIL, "\"HI\""},
    {HELLO "wait text \"H\"\nduring\nwait text \"I\"\nexpect text exactly \"I\"\nend", VERDICT_PASS,
     "\"I\""},
    {HELLO "start 4\nwait halt\nstart 0\nwait halt\nexpect text exactly \"IHI\"", VERDICT_PASS,
     "\"IHI\""},
    {HELLO "run 1ms until text \"HO\"", VERDICT_FAIL, "nothing: it never happened"},
    {SYSTEM "out 1 7\nidle 2\nexpect text \"\\x07\"", VERDICT_PASS, "\"\\x07\""},
    {SYSTEM "type \"ab\"\nin 1 0x61\nidle 4\nin 1 0x62", VERDICT_PASS, "0x62"},
};

START_TEST(processors_consoles_and_memories_are_judged)
{
    write_file("image.hex", ":020100003E01BE\n:00000001FF\n");
    write_file("image.bin", "\r\n\xFF");
    expect_judgement(&judgements[_i]);
}
END_TEST

START_TEST(a_bus_cycle_that_never_ends_is_given_up)
{
    // 10,000 states of 500ns have passed by the sixth millisecond.
    const Bench *bench = run_stimulus(SYSTEM "at 0 PRDY=0\nread 0", (BenchRequest){0});
    ck_assert_int_eq(bench->end, 6 * TIME_MS);
    ck_assert_uint_eq(bench->failure_count, 1);
    bench = run_stimulus(SYSTEM "at 0 PRDY=0\nat 7ms PRDY=z\nread 0", (BenchRequest){0});
    ck_assert_uint_eq(bench->failure_count, 0);
}
END_TEST

void add_processor_tests(Suite *suite)
{
    TCase *tests = add_case(suite, "processor");
    tcase_add_loop_test(tests, processors_consoles_and_memories_are_judged, 0,
                        COUNT_OF(judgements));
    tcase_add_test(tests, a_bus_cycle_that_never_ends_is_given_up);
}

#include "bench/bench_tests.h"

// A, and the same upside down; what a real Y did, which is slower; and a bus.
static void write_capture(void)
{
    write_file("capture.vcd", "$timescale 1ns $end $scope module pod $end\n"
                              "$var wire 1 a A $end $var wire 1 n CH1 $end $var wire 1 y Y $end\n"
                              "$var wire 4 d D [3:0] $end $var real 64 r volts $end\n"
                              "$upscope $end $enddefinitions $end\n"
                              "#50 0a 1n 0y b1010 d r1.5 r\n#100 1a 0n\n#115 1y\n"
                              "#200 0a 1n bzzx1 d\n#225 0y\n#300 1a 0n\n#315 1y\n#400\n");
    write_file("a=b.map", "CH1 = B\n");
    write_file("pod.map", "CH1 = !B\nD[1:0] = top.D[7:6]\nD2 = -\n");
}

#define REPLAY "replay \"capture.vcd\" "

static const struct {
    const char *text, *net, *history;
    Time end;
} replays[] = {
    {REPLAY, "Y", "0ns=0 110ns=1 220ns=0 310ns=1", 400},
    {REPLAY "\nprobe D[7:0]", "D[7:0]", "0ns=ZA 200ns=ZX", 400},
    {REPLAY "from 150ns to 250ns", "A", "0ns=1 50ns=0", 100},
    {REPLAY "at 1us", "A", "0ns=Z 1us=0 1.1us=1 1.2us=0 1.3us=1", 1400},
    {REPLAY "to 150ns\n" REPLAY "at 200ns to 150ns", "A", "0ns=0 100ns=1 200ns=0 300ns=1", 350},
    {REPLAY "\nat 0 A=1\nrun 250ns", "A", "0ns=1", 250},
    {REPLAY "\nS1 switch(on) 1=D0 2=Y", "D0", "0ns=0 110ns=1 220ns=0 310ns=1", 400},
    {REPLAY "\nfault U1=dead", "Y", "0ns=Z", 400},
    {REPLAY "onto D[3:0]", "A", "0ns=Z", 400},
    {REPLAY "onto Y A", "Y", "0ns=0 110ns=X 115ns=1 220ns=X 225ns=0 310ns=X 315ns=1", 400},
    {REPLAY "map \"pod.map\"", "B", "0ns=0 100ns=1 200ns=0 300ns=1", 400},
    {REPLAY "map \"pod.map\"\nprobe {D7,D6,D3} as \"N\"", "N", "0ns=5 200ns=X", 400},
    {REPLAY "map \"pod.map\"\nprobe D[2:0]", "D[2:0]", "0ns=Z", 400},
    {REPLAY "map \"a=b.map\"", "B", "0ns=1 100ns=0 200ns=1 300ns=0", 400},
    {REPLAY "map \"U1.A = CH1\"", "Y", "0ns=1 120ns=0 210ns=1 320ns=0", 400},
};

START_TEST(a_capture_drives_the_nets)
{
    write_capture();
    const char *path = test_path("out.vcd");
    const Bench *bench = run_stimulus(replays[_i].text, (BenchRequest){.trace_path = path});
    ck_assert_str_eq(history(path, replays[_i].net), replays[_i].history);
    ck_assert_int_eq(bench->end, replays[_i].end * TIME_NS);
}
END_TEST

START_TEST(a_long_trace_replays_to_itself)
{
    const char *first = test_path("first.vcd"), *second = test_path("second.vcd");
    run_stimulus("clock A period 70ns\nrun 500us", (BenchRequest){.trace_path = first});
    run_stimulus("replay \"first.vcd\"", (BenchRequest){.trace_path = second});
    ck_assert(g_str_equal(read_file(first), read_file(second)));
}
END_TEST

static const struct {
    const char *text;
    uint64_t line;
    const char *words;
} refusals[] = {
    {"\nreplay \"absent.vcd\"", 2, "cannot find the file"},
    {REPLAY "onto C", 1, "no signal"},
    {"port D\n" REPLAY "onto D", 2, "has 4 bits, but D has 1"},
    {"port volts\n" REPLAY "onto volts", 2, "cannot stand for a net"},
    {REPLAY "map \"CH1 = NOWHERE\"", 1, "no net NOWHERE"},
    {REPLAY "map \"pod.map\" onto D2", 1, "leaves no signal for D2"},
    {"clock A period 1us\n" REPLAY "onto A", 2, "a clock and another drive"},
    {"at 0 A=0 D[3:0]=0\n" REPLAY, 2, "none of the nets"},
    {REPLAY "from 1us", 1, "ends at 400ns"},
    {REPLAY "from 2ns to 1ns", 1, "ends before it begins"},
    {REPLAY "at 1000000s", 1, "overflows"},
    {"replay \"bad.vcd\"", 3, "q"},
};

START_TEST(a_bad_replay_is_refused)
{
    write_capture();
    write_file("bad.vcd",
               "$timescale 1ns $end $var wire 1 a A $end $enddefinitions $end\n#0 0a\n#5 1q\n");
    expect_error(run_trial, &(Trial){.text = refusals[_i].text}, refusals[_i].line,
                 refusals[_i].words);
}
END_TEST

void add_replay_tests(Suite *suite)
{
    TCase *tests = add_case(suite, "replay");
    tcase_add_loop_test(tests, a_capture_drives_the_nets, 0, COUNT_OF(replays));
    tcase_add_test(tests, a_long_trace_replays_to_itself);
    tcase_add_loop_test(tests, a_bad_replay_is_refused, 0, COUNT_OF(refusals));
}

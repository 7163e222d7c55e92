#include "bench/bench_tests.h"

// A rises at 60ns, 160ns, 260ns... and falls at 100ns, 200ns...
#define CLOCK "clock A period 100ns high 40ns\nrun 1050ns\n"
// A is high from 100ns to 200ns, and from 300ns to 350ns.
#define PULSES "at 0 A=0 B=0\nat 100ns A=1\nat 200ns A=0\nat 300ns A=1\nat +50ns A=0\n"
#define PASS VERDICT_PASS
#define FAIL VERDICT_FAIL

static const Judgement levels[] = {
    {PULSES "expect Y=0 at 109ns\nexpect Y=1 A=1 at 110ns", PASS, "Y=1 A=1"},
    {PULSES "expect Y=1 at 109999ps", FAIL, "Y=0"},
    {PULSES "expect Y!=0 at 0", FAIL, "Y=0"},
    {"at 0 A=1\nexpect Y=1 C=z at 0", PASS, "Y=1 C=z"},
    {"at 0 D[7:0]=0x3C\nexpect {D2,D0}=2 D[7:0]=3Ch at end", PASS, "{D2,D0}=0x2 D[7:0]=0x3C"},
    {"at 0 D[7:0]=0x3C\nat 5ns D0=z D7=x\nexpect D[7:0]=0x3C at 5ns", FAIL, "D[7:0]=0bx011110z"},
    {"at 5ns B=0\nat 5ns B=1\nexpect never B=0\nexpect B=1 at 5ns", PASS, "B=1"},
    {"let T=5ns\nat $T B=0\nat +$T B=1\nat +($T * 2) B=0\nexpect width high B 10ns", PASS, "10ns"},
    {CLOCK "expect A=1 at rise Y", PASS, "A=1 (10 times)"},
    {CLOCK "expect A=1 at change Y", FAIL, "A=0 (10 of 20 wrong)"},
    {CLOCK "expect A=1 at rise B", FAIL, "nothing: rise B never happened"},
    {CLOCK "expect A=1 at 2us", FAIL, "nothing: 2us never came"},
    {PULSES "expect always A=1 from 100ns to 200ns", PASS, "always"},
    {PULSES "expect always A=1 from 100ns to 200001ps", FAIL, "A=0"},
    {PULSES "expect always A=1 from 99999ps to 200ns", FAIL, "A=0"},
    {PULSES "expect always A=0", FAIL, "A=1 (2 times)"},
    {PULSES "expect B=0 while A=1", PASS, "always (2 times)"},
    {PULSES "expect Y=1 while A=1", FAIL, "Y=0 (2 times)"},
    {PULSES "expect Y=1 while B=1", FAIL, "nothing: its window never opened"},
    {PULSES "expect never A=1 B=1", PASS, "never"},
    {PULSES "expect never A=0 Y=1 to 250ns", FAIL, "A=0 Y=1"},
    {PULSES "expect never B=0", FAIL, "B=0"},
    {PULSES "expect never rise A with Y=1", PASS, "never"},
    {PULSES "expect never fall Y from 370ns", FAIL, "fall Y"},
    {PULSES "expect never fall Y from 371ns", PASS, "never"},
    {"S1 switch 1=A 2=GND\nat 100ns S1=on\nat 200ns S1=off\nexpect width low Y 90ns", PASS, "90ns"},
    {"J1 jumper(1-2) 1=VCC 2=A 3=GND\nat 50ns J1=2-3\nexpect A=1 at 0\nexpect A=0 at 50ns", PASS,
     "A=0"},
};

static const Judgement times[] = {
    {CLOCK "expect delay rise A to rise Y 10ns", PASS, "10ns (10 times)"},
    {CLOCK "expect delay change A to change Y 10ns..20ns", PASS, "10ns..20ns (20 times)"},
    {CLOCK "expect delay change A to change Y < 20ns", FAIL, "20ns (10 of 20 wrong; 10ns..20ns)"},
    {CLOCK "at 50ns B=1\nexpect delay rise B to next rise Y 20ns", PASS, "20ns"},
    {CLOCK "at 50ns B=1\nexpect delay rise B to rise Y 20ns to 200ns", FAIL,
     "120ns (1 of 2 wrong; 20ns..120ns)"},
    {CLOCK "expect delay rise A to next rise A 100ns", PASS, "100ns (9 times)"},
    {CLOCK "expect delay 0 to next rise Y 70ns", PASS, "70ns"},
    {CLOCK "expect delay rise A to rise B 10ns", FAIL, "nothing: rise B never happened"},
    {PULSES "expect delay rise A to fall Y 70ns from 101ns", PASS, "70ns"},
    {CLOCK "expect width high Y 50ns", PASS, "50ns (10 times)"},
    {CLOCK "expect width low A 60ns", PASS, "60ns (9 times)"},
    {PULSES "expect width high A >= 51ns", FAIL, "50ns (1 of 2 wrong; 50ns..100ns)"},
    {PULSES "expect width high A 100ns from 100ns to 349ns", PASS, "100ns"},
    {PULSES "expect width A=1 Y=1 40ns..90ns while A=1", PASS, "40ns..90ns (2 times)"},
    {PULSES "expect width high A 100ns to 150ns", FAIL, "nothing: it was never complete"},
    {CLOCK "expect period Y 10MHz\nexpect period fall Y 9MHz..11MHz\nexpect period Y > 9MHz", PASS,
     "100ns (9 times)"},
    {CLOCK "expect period Y >= 11MHz", FAIL, "100ns (9 of 9 wrong)"},
    {"clock A period 2MHz delay 0\nexpect A=1 at 0\nexpect width high A 250ns", PASS,
     "250ns (2 times)"},
    {CLOCK "expect period A 125ns ± 20%\nexpect period A 95ns +-5ns\nexpect period A 80ns -0 +25%",
     PASS, "100ns (9 times)"},
    {CLOCK "expect period A 125ns ± 19.9%", FAIL, "100ns (9 of 9 wrong)"},
    {CLOCK "expect period A 101ns -0 +25%", FAIL, "100ns (9 of 9 wrong)"},
    {CLOCK "expect period A 8MHz -0 +25%", PASS, "100ns (9 times)"},
};

static const Judgement counts[] = {
    {CLOCK "expect count rise Y 10", PASS, "10"},
    {CLOCK "expect count rise Y 11..12", FAIL, "10"},
    {CLOCK "expect count rise A 2 from 60ns to 160ns", PASS, "2"},
    {CLOCK "expect count rise B 0", PASS, "0"},
    {CLOCK "expect count rise A 0 from 2us", FAIL, "nothing: its window never opened"},
    {PULSES "clock C period 10ns\nexpect count rise C 15 while A=1", PASS, "15"},
    {CLOCK "clock C period 25ns\nexpect count rise C 4 per rise A", PASS, "4 (9 times)"},
    {CLOCK "expect count change Y 1 per rise A", FAIL, "2 (9 of 9 wrong)"},
    {CLOCK "expect order rise A, rise Y, fall A, fall Y", PASS, "in order (10 times)"},
    {CLOCK "expect order rise A, fall A, rise Y", FAIL, "rise Y before fall A (10 of 10 wrong)"},
    {CLOCK "expect order rise A, rise Y, rise A", PASS, "in order (9 times)"},
    {PULSES "at 400ns B=1\nexpect order rise A, rise B", FAIL,
     "rise A before rise B (1 of 2 wrong)"},
    {"at 5ns A=1 B=1\nexpect order rise A, rise B", FAIL, "rise B together with rise A"},
    {"at 0 A=0\nU2 74LS04 1=A 2=Y\nexpect warnings open 0\nexpect warnings fight 1", PASS, "1"},
    {"at 0 A=0\nexpect warnings >= 1", FAIL, "0"},
    {CLOCK "expect period A 1us disagrees \"why\"", VERDICT_DISAGREES, "100ns (9 of 9 wrong)"},
    {CLOCK "expect period A 100ns disagrees \"why\"", FAIL,
     "100ns (9 times), which agrees after all"},
    {CLOCK "expect period B 1us disagrees \"why\"", FAIL, "nothing: rise B never happened"},
    {"untestable \"heat\" \"no thermal model\"", VERDICT_UNTESTABLE, NULL},
};

#define PULSE "define pulse NET T\ndrive $NET=1\nwait $T\ndrive $NET=0\nwait 50ns\nend\ndrive A=0\n"

static const Judgement scripts[] = {
    {"drive A=1\nexpect Y=1 at now\ndrive A=0\nwait 19ns\nexpect Y=1 at now\nwait 1ns\nexpect Y=0 "
     "at now",
     PASS, "Y=0"},
    {"wait 10ns\ndrive B=1\nexpect B=1 at 10ns", PASS, "B=1"},
    {CLOCK "mark a\nwait rise Y\nwait A=1\nmark b\nexpect delay a to b 160ns", PASS, "160ns"},
    {CLOCK "wait rise Y\nwait until A=1\nmark b\nexpect delay 0 to b 69ns", FAIL, "70ns"},
    {CLOCK "wait rise B", FAIL, "the run ended at this step"},
    {"wait 1us\nwait rise B", FAIL, "the run ended at this step"},
    {"wait 1ns\ndrive B=1\nwait rise B\nexpect B=1 at now", PASS, "B=1"},
    {PULSE "wait 1ns\ndo pulse A 30ns\nduring\nexpect width high Y 50ns\ndo pulse A 40ns\nend\ndo "
           "pulse A 30ns",
     PASS, "50ns"},
    {PULSE "wait 1ns\nrepeat 3 as N\nduring\ndo pulse A (30ns + $N * 1ns)\nexpect width high A "
           "(30ns + $N * 1ns)\nend\nend",
     PASS, "30ns..32ns (3 times)"},
    {PULSE "wait 1ns\nrepeat 3 as N\nduring\nif $N!=1\ndo pulse A 30ns\nend\nexpect width high A "
           "30ns\nend\nend",
     FAIL, "nothing: rise A never happened"},
    {"repeat 3 as N\nmark a\nwait ($N * 1ns)\nmark b\nexpect delay a to b ($N * 1ns)\nend", PASS,
     "0ns..2ns (3 times)"},
    {"repeat 3 as N\nexpect delay a to b ($N * 1ns)\nmark a\nwait ($N * 1ns)\nmark b\nend", PASS,
     "0ns..2ns (3 times)"},
    {CLOCK
     "repeat 3\nwait rise A\nmark a\nwait fall A\nmark b\nend\nexpect count rise Y 3 from a to b",
     PASS, "3"},
    {CLOCK "during\nwait 300ns\nexpect count rise A 2 from 100ns\nend", PASS, "2"},
    {CLOCK "during\nwait 80ns\nexpect A=1 at end\nend", PASS, "A=1"},
    {CLOCK "mark a\nduring\nwait 99ns\nexpect delay a to rise Y 70ns\nend", PASS, "70ns"},
    {CLOCK "during\nwait 99ns\nexpect delay 0 to rise Y 70ns\nend", PASS, "70ns"},
    {CLOCK "mark a\nwait 1ps\nduring\nwait 99ns\nexpect delay a to rise Y 70ns\nend", FAIL,
     "nothing: a never came"},
    {CLOCK "during\nwait 99ns\nexpect delay rise Y to b 29ns\nend\nmark b", PASS, "29ns"},
    {CLOCK "during\nwait 99ns\nexpect delay rise Y to b 29ns\nend\nwait 1ps\nmark b", FAIL,
     "nothing: b never came"},
    {CLOCK "mark m\nduring\nwait 1ns\nexpect A=0 at m\nend\nmark m", PASS, "A=0 (2 times)"},
    {CLOCK "repeat 3\nmark a\nmark b\nwait 100ns\nmark c\nend\n"
           "expect delay a to rise Y 70ns from b to c",
     PASS, "70ns (3 times)"},
    {"clock A period 100ns\nrun until rise Y", PASS, "60ns"},
    {"clock A period 100ns\nrun 59ns until rise Y", FAIL, "nothing: it never happened"},
};

START_TEST(levels_are_judged)
{
    expect_judgement(&levels[_i]);
}
END_TEST

START_TEST(times_are_judged)
{
    expect_judgement(&times[_i]);
}
END_TEST

START_TEST(counts_and_orders_are_judged)
{
    expect_judgement(&counts[_i]);
}
END_TEST

START_TEST(the_script_takes_its_steps)
{
    expect_judgement(&scripts[_i]);
}
END_TEST

START_TEST(a_stimulus_may_be_typed_as_people_do)
{
    static const char text[] = "\xEF\xBB\xBF"
                               "CLOCK\ta PERIOD 2 µs\xC2\xA0High 500 nsec\r"
                               "R1 resistor( 2K2 ) 1 = vcc 2 = b\r\n"
                               "AT 1 us d[7:0] = 0C0h\r\nRun 10 US\r\n"
                               "Expect B = 1 D[7:0] = 192 AT 1 µs\r\n"
                               "expect width high y 500 ns .. 0.52 us\r\n"
                               "expect period Y 490 kHz ± 5 % “label”";
    expect_judgement(&(Judgement){text, PASS, "2us (4 times)"});
}
END_TEST

START_TEST(an_outcome_tells_all)
{
    const Bench *bench =
        run_stimulus(PULSES "let T=50ns\nexpect width high A $T ± 2% \"7.1\"", (BenchRequest){0});
    const Outcome *outcome = bench->outcomes.at;
    ck_assert_str_eq(outcome->statement, "expect width high A 50ns ± 2%");
    ck_assert_str_eq(outcome->label, "7.1");
    ck_assert_str_eq(outcome->expected, "49ns..51ns");
    ck_assert_uint_eq(diag_locate(diags, outcome->place).line, 7);
    ck_assert(outcome->is_numeric && outcome->is_time);
    ck_assert_int_eq(outcome->least, 50 * TIME_NS);
    ck_assert_int_eq(outcome->most, 100 * TIME_NS);
    ck_assert_int_eq(outcome->failed_at, 200 * TIME_NS);
}
END_TEST

START_TEST(repeats_are_reported_once_for_each_label)
{
    const Bench *bench = run_stimulus(
        "repeat 6 as N\nlet L=($N % 2)\nexpect B=z at now \"$L\"\nend", (BenchRequest){0});
    ck_assert_uint_eq(bench->outcomes.count, 2);
    ck_assert_uint_eq(bench->outcomes.at[1].count, 3);
}
END_TEST

START_TEST(a_run_ends_when_the_manual_says)
{
    static const struct {
        const char *text;
        Time end;
    } runs[] = {{"run 5ns\nat 1us B=1", 5},      {"at 2us B=1", 3000},
                {"expect B=z at 3us", 4000},     {"at 0 B=1\nwait 70ns", 70},
                {"at 1us B=1\nwait 70ns", 2000}, {"at 1us B=1\nwait 5us", 5000}};
    ck_assert_int_eq(run_stimulus(runs[_i].text, (BenchRequest){0})->end, runs[_i].end * TIME_NS);
}
END_TEST

START_TEST(a_run_can_stop_at_its_first_failure)
{
    const Bench *bench =
        run_stimulus(CLOCK "expect width high Y 1ns", (BenchRequest){.stops_at_failure = true});
    ck_assert_int_eq(bench->end, 120 * TIME_NS);
    ck_assert_uint_eq(bench->failure_count, 1);
}
END_TEST

static const char *random_bus(uint64_t seed)
{
    const char *text = "port W[39:0]\nat 0 W[39:0]=random\nexpect W[39:0]!=z at end";
    return run_stimulus(text, (BenchRequest){.options.seed = seed})->outcomes.at->measured;
}

START_TEST(random_drives_follow_the_seed)
{
    ck_assert_str_eq(random_bus(1), random_bus(1));
    ck_assert_str_ne(random_bus(1), random_bus(2));
}
END_TEST

START_TEST(a_stimulus_without_its_file_is_skipped)
{
    const Bench *bench =
        run_stimulus("needs \"absent.hex\"\nload \"absent.hex\"", (BenchRequest){0});
    ck_assert_ptr_null(bench->sim);
    ck_assert_str_eq(bench->design->missing_file, "absent.hex");
}
END_TEST

void add_expectation_tests(Suite *suite)
{
    TCase *tests = add_case(suite, "expectations");
    tcase_add_loop_test(tests, levels_are_judged, 0, COUNT_OF(levels));
    tcase_add_loop_test(tests, times_are_judged, 0, COUNT_OF(times));
    tcase_add_loop_test(tests, counts_and_orders_are_judged, 0, COUNT_OF(counts));
    tcase_add_loop_test(tests, the_script_takes_its_steps, 0, COUNT_OF(scripts));
    tcase_add_test(tests, a_stimulus_may_be_typed_as_people_do);
    tcase_add_test(tests, an_outcome_tells_all);
    tcase_add_test(tests, repeats_are_reported_once_for_each_label);
    tcase_add_loop_test(tests, a_run_ends_when_the_manual_says, 0, 6);
    tcase_add_test(tests, a_run_can_stop_at_its_first_failure);
    tcase_add_test(tests, random_drives_follow_the_seed);
    tcase_add_test(tests, a_stimulus_without_its_file_is_skipped);
}

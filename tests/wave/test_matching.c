#include "wave/trace_pair.h"
#include "wave/wave_tests.h"

typedef struct {
    const char *first, *second, *map;
    const char *outcome; // the pairs, then what only the first and only the second has
} Case;

static const Case cases[] = {
    {"tb{ clk u{ clk } }", "top{ u{ CLK } Clk }", NULL, "tb.clk=top.Clk tb.u.clk=top.u.CLK"},
    {"top{ MEM{ MC } }", "MC", NULL, "top.MEM.MC=MC"},
    {"top{ clk MEM{ clk } }", "clk", NULL, "top.clk=clk <top.MEM.clk"},
    {"X M1{ MC } M2{ MC }", "X MC", NULL, "X=X <M1.MC <M2.MC >MC"},
    {"GND gnd", "gnd GND", NULL, "GND=GND gnd=gnd"},
    {"A[1:0]:2", "A0 A1", NULL, "A[1:0]=A[1:0]"},
    {"A[1] A[0]", "A[0:1]:2", NULL, "A[1]=A[1] A[0]=A[0]"},
    {"A[7:0]:8", "A:4", NULL, "A[3:0]=A[3:0] <A[7:4]"},
    {"r1[10:0]:11 X", "r11[0:0] r110 X", NULL, "X=X <r1[10:0] >r11[0:0] >r110"},
    {"d1 d[1:0]:2", "d[1:0]:2 d1", NULL, "d1=d1 d[1:0]=d[1:0]"},
    {"top{ U61.8 U62.8 MEM.MC }", "U63.8 MEM{ U61.8 MC }", NULL,
     "top.U61.8=MEM.U61.8 top.MEM.MC=MEM.MC <top.U62.8 >U63.8"},
    {"D3 D4 X", "U57.6 D[4:3]:2 X", "D3=U57.6", "D3=U57.6 D4=D[4] X=X >D[3]"},
    {"U57.6 D3", "D3", "D3 = !U57.6", "U57.6=!D3 <D3"},
    {"Q[1:0]:2 WR# X", "D0 D1 W X", "# pod 1\n\n“Q[1:0]” = D[1:0]\n!WR#\t=w # strobe\nX = -",
     "Q[1:0]=D[1:0] WR#=!W >X"},
};

static const char *match(const Case *test)
{
    const char *paths[] = {write_trace("a.vcd", test->first, "0a"),
                           write_trace("b.vcd", test->second, "0a")};
    PairOptions options = {0};
    if (test->map)
        signal_map_add(diags, &options.map, write_file("map", test->map));
    const Matching *matching = &trace_pair_open(diags, paths, &options)->matching;
    const char *text = "";
    VEC_EACH (pair, matching->pairs)
        text = arena_printf(arena, "%s %s=%s%s", text, pair->signals[0]->name,
                            pair->signals[1]->inverted ? "!" : "", pair->signals[1]->name);
    for (int side = 0; side < 2; side++) {
        VEC_EACH (name, matching->unpaired[side])
            text = arena_printf(arena, "%s %c%s", text, "<>"[side], *name);
    }
    return text + 1;
}

START_TEST(signals_are_paired_by_name_and_map)
{
    ck_assert_str_eq(match(&cases[_i]), cases[_i].outcome);
}
END_TEST

static const Case bad_maps[] = {
    {"A", "B", "\nA B", "an = is missing"},
    {"A", "B", "\nA =", "a name is missing"},
    {"A", "B", "\n- = -", "a name is missing"},
    {"A", "B", "\nA = B = C", "the line should end here"},
    {"A", "B", "\nA = \"B", "quote is not closed"},
    {"A", "CAS", "\nA = CAZ", "b.vcd has no signal CAZ; did you mean CAS?"},
    {"A", "B:2", "\nA = B", "A has 1 bits, but B[1:0] has 2"},
};

static void try_match(void *test)
{
    match(test);
}

START_TEST(a_bad_map_gets_its_line_and_cause)
{
    expect_error(try_match, (void *)&bad_maps[_i], 2, bad_maps[_i].outcome);
}
END_TEST

START_TEST(no_common_signal_is_an_error)
{
    expect_error(try_match, &(Case){.first = "A", .second = "B"}, 0, "no signal in common");
}
END_TEST

void add_matching_tests(Suite *suite)
{
    TCase *tests = add_case(suite, "matching");
    tcase_add_loop_test(tests, signals_are_paired_by_name_and_map, 0, COUNT_OF(cases));
    tcase_add_loop_test(tests, a_bad_map_gets_its_line_and_cause, 0, COUNT_OF(bad_maps));
    tcase_add_test(tests, no_common_signal_is_an_error);
}

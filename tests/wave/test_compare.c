#include "util/random.h"
#include "wave/overlay.h"
#include "wave/wave_tests.h"

#include <string.h>

enum { AGREE = -1 };

// Two histories of the wire W. All times are in nanoseconds.
typedef struct {
    const char *first, *second;
    Time difference, skew;
    Time tolerance, from, to, min_pulse, shift;
    bool ignore_xz;
    const char *align;
} Case;

#define PULSE "#0 0a #100 1a #200 0a #300"

static const Case cases[] = {
    {PULSE, PULSE, .difference = AGREE},
    // A skew of exactly the tolerance passes, and is measured either way.
    {PULSE, "#0 0a #105 1a #193 0a #300", AGREE, -7, .tolerance = 7},
    {PULSE, "#0 0a #105 1a #193 0a #300", 193, -7, .tolerance = 6},
    {PULSE, "#0 0a #105 1a #200 0a #300", 100, .skew = 5},
    // A pulse may move by more than its width, but it may not go missing.
    {"#0 0a #100 1a #105 0a #300", "#0 0a #115 1a #120 0a #300", AGREE, 15, .tolerance = 20},
    {"#0 0a #100 1a #105 0a #300", "#0 0a #300", 100, .tolerance = 20},
    {"#0 0a #100 1a #105 0a #300", "#0 0a #300", AGREE, .min_pulse = 6},
    {"#0 0a #100 1a #105 0a #300", "#0 0a #300", 100, .min_pulse = 5},
    {PULSE, "#0 0a #98 xa #100 1a #150 0a #152 1a #200 0a #300", AGREE, .min_pulse = 5},
    // Windows.
    {PULSE, "#0 0a #300", AGREE, .to = 99},
    {PULSE, "#0 0a #300", 100, .to = 100},
    {PULSE, "#0 0a #300", 150, .from = 150, .to = 160},
    {PULSE, "#0 0a #300", AGREE, .from = 201},
    {PULSE, "#0 0a #110 1a #210 0a #300", AGREE, 10, .tolerance = 10, .from = 105, .to = 205},
    // X and Z.
    {"#0 za #300", "#0 xa #300", .difference = 0},
    {PULSE, "#0 xa #150 1a #180 za #250 0a #300", AGREE, .ignore_xz = true},
    {PULSE, "#0 xa #150 0a #300", 150, .ignore_xz = true},
    {PULSE, "#0 0a #95 xa #105 0a #300", 105, .ignore_xz = true},
    {"#0 1a #95 0a #100 za #300", "#0 1a #105 0a #300", AGREE, 10, .tolerance = 10,
     .ignore_xz = true},
    // Ends.
    {PULSE, "#0 0a #100 1a #200 0a", .difference = AGREE},
    {PULSE, "#0 0a #100 1a #150", .difference = 200},
    {PULSE, "#0 0a #100 1a #150", AGREE, .to = 150},
    {"#0 0a #100 1a", "#0 0a #100", .difference = 100},
    {"#0 0a #95 1a #100", "#0 0a #100", AGREE, .tolerance = 10},
    // A capture of a part, with a time base of its own.
    {PULSE, "#0 1a #30 0a #60", AGREE, .align = "fall W"},
    {PULSE, "#0 1a #30 0a #60", AGREE, .shift = 170},
    {PULSE, "#0 0a #1000 1a #1104 0a #1500 1a", AGREE, 4, .tolerance = 4, .align = "RISE w"},
    {PULSE, "#0 1a #130 0a #160", 70, .align = "fall W"},
};

static Comparison *compare(const Case *test, const char *declarations)
{
    const char *paths[] = {write_trace("a.vcd", declarations, test->first),
                           write_trace("b.vcd", declarations, test->second)};
    PairOptions pairing = {.align = test->align, .shift = test->shift * TIME_NS};
    CompareOptions options = {test->from * TIME_NS, test->to ? test->to * TIME_NS : TIME_NEVER,
                              test->tolerance * TIME_NS, test->min_pulse * TIME_NS,
                              test->ignore_xz};
    return compare_traces(trace_pair_open(diags, paths, &pairing), &options);
}

static Time first_difference(const Comparison *comparison)
{
    return comparison->first ? comparison->first->first_difference / TIME_NS : AGREE;
}

START_TEST(wires_are_judged_edge_by_edge)
{
    const Comparison *comparison = compare(&cases[_i], "W");
    ck_assert_int_eq(first_difference(comparison), cases[_i].difference);
    ck_assert_int_eq(comparison->verdicts.at[0].worst_skew, cases[_i].skew * TIME_NS);
}
END_TEST

START_TEST(a_bus_is_judged_bit_by_bit_and_reported_whole)
{
    Case test = {"#0 b0 a #10 b11 a #50 b111100 a #99",
                 "#0 b0 a #9 b1 a #12 b11 a #50 b111101 a #99", .tolerance = 2};
    const SignalVerdict *verdict = compare(&test, "D[7:0]:8")->first;
    ck_assert_int_eq(verdict->first_difference, 50 * TIME_NS);
    ck_assert_uint_eq(verdict->position, 7);
    ck_assert_str_eq(verdict->snapshot.values[0].text, "3C");
    ck_assert_str_eq(verdict->snapshot.values[1].text, "3D");
    ck_assert_int_eq(verdict->worst_skew, 2 * TIME_NS);
}
END_TEST

START_TEST(a_fast_clock_does_not_match_a_stuck_wire)
{
    Case test = {"", "#0 0a #9000", .tolerance = 1000};
    for (int time = 0; time < 600; time++)
        test.first = arena_printf(arena, "%s #%d %da", test.first, time, time % 2);
    ck_assert_int_eq(first_difference(compare(&test, "W")), 1);
}
END_TEST

// With every edge moved a little, the worst move is the least tolerance that passes.
START_TEST(the_worst_skew_is_the_least_tolerance_that_passes)
{
    Random random = {(uint64_t)_i};
    Case test = {"#0 0a", "#0 0a", .tolerance = 0};
    Time time = 20, moved = 0, worst = 0;
    for (int edge = 1; edge < 40; edge++) {
        time += 1 + (Time)(random_next(&random) % 30);
        Time wanted = time + (Time)(random_next(&random) % 25) - 12;
        moved = MAX(moved + 1, wanted);
        worst = MAX(worst, ABS(moved - time));
        test.first = arena_printf(arena, "%s #%d %da", test.first, (int)time, edge % 2);
        test.second = arena_printf(arena, "%s #%d %da", test.second, (int)moved, edge % 2);
    }
    test.first = arena_printf(arena, "%s #9999", test.first);
    test.second = arena_printf(arena, "%s #9999", test.second);

    test.tolerance = worst;
    const Comparison *comparison = compare(&test, "W");
    ck_assert_ptr_null(comparison->first);
    ck_assert_int_eq(ABS(comparison->verdicts.at[0].worst_skew), worst * TIME_NS);
    test.tolerance--;
    ck_assert_ptr_nonnull(compare(&test, "W")->first);
}
END_TEST

static const struct {
    Case test;
    const char *words;
} refusals[] = {
    {{PULSE, PULSE, .from = 400}, "there is no time to compare"},
    {{PULSE, PULSE, .shift = 400}, "there is no time to compare"},
    {{PULSE, "#0 0a", .align = "rise W"}, "W never rises in"},
    {{PULSE, PULSE, .align = "up W"}, "is not an edge"},
    {{PULSE, PULSE, .align = "rise V"}, "has no signal V"},
};

static void try_compare(void *test)
{
    compare(test, "W");
}

START_TEST(comparing_nothing_is_an_error)
{
    expect_error(try_compare, (void *)&refusals[_i].test, 0, refusals[_i].words);
}
END_TEST

START_TEST(the_overlay_marks_differences_but_not_tolerated_skew)
{
    Case test = {PULSE, "#0 0a #105 1a #230 0a #250 1a #260 0a #300", .tolerance = 10};
    const char *path = test_path("both.vcd");
    const Figure *figure = overlay_write(compare(&test, "W"), path);
    ck_assert_uint_eq(figure->rows.count, 3);
    ck_assert_str_eq(history(path, figure->rows.at[0].signal), "0ns=0 100ns=1 200ns=0");
    ck_assert_str_eq(history(path, figure->rows.at[1].signal),
                     "0ns=0 105ns=1 230ns=0 250ns=1 260ns=0");
    ck_assert_str_eq(history(path, figure->rows.at[2].signal),
                     "0ns=0 200ns=1 230ns=0 250ns=1 260ns=0");
}
END_TEST

void add_compare_tests(Suite *suite)
{
    TCase *tests = add_case(suite, "compare");
    tcase_add_loop_test(tests, wires_are_judged_edge_by_edge, 0, COUNT_OF(cases));
    tcase_add_test(tests, a_bus_is_judged_bit_by_bit_and_reported_whole);
    tcase_add_test(tests, a_fast_clock_does_not_match_a_stuck_wire);
    tcase_add_loop_test(tests, the_worst_skew_is_the_least_tolerance_that_passes, 0, 20);
    tcase_add_loop_test(tests, comparing_nothing_is_an_error, 0, COUNT_OF(refusals));
    tcase_add_test(tests, the_overlay_marks_differences_but_not_tolerated_skew);
}

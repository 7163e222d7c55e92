#include "bench/bench_tests.h"

#include <string.h>

#define CARDS                                                                             \
    "use \"card\"\nM card IN=A\nM-2 card IN=Y\nat 0 A=0 D[7:0]=0x3C\nat 100ns A=1 D7=1\n" \
    "run 1us\n"

static BenchRequest traced(void)
{
    write_file("leaf.net", "board leaf\nport IN\nuse \"buffer\"\nU1 buffer A=IN Y=DEEP\n");
    write_file("card.net",
               "board card\nport IN\nuse \"leaf\"\nL leaf IN=/OUT\nU1 buffer A=IN Y=/OUT\n");
    return (BenchRequest){.trace_path = test_path("out.vcd")};
}

static unsigned occurrences(const char *text, const char *words)
{
    unsigned count = 0;
    for (; (text = strstr(text, words)); text++)
        count++;
    return count;
}

START_TEST(with_no_probe_every_net_is_in_its_board)
{
    BenchRequest request = traced();
    run_stimulus(CARDS "expect Y=x at end", request);
    const char *path = request.trace_path;
    ck_assert_str_eq(history(path, "top.Y"), "0ns=0 110ns=1");
    ck_assert_str_eq(history(path, "top.M.IN"), "0ns=0 100ns=1");
    ck_assert_str_eq(history(path, "top.M-2.L.DEEP"), "0ns=0 130ns=1");
    ck_assert_str_eq(history(path, "top.B"), "0ns=Z");
    ck_assert_uint_eq(occurrences(read_file(path), "$scope"), 5);
    ck_assert(g_str_has_suffix(read_file(path), "#1000000\n"));
}
END_TEST

START_TEST(probes_give_the_trace_and_the_rows)
{
    static const char *const rows[][2] = {
        {"top.D[7:0]", "D[7:0]"}, {"top.M./OUT", "M./OUT"}, {"top.M-2.U1.A", "M-2.U1.A"},
        {"top.both", "both"},     {"top.Y_A", "Y,A"},       {"top.M.L.DEEP", "M.L.DEEP"}};
    BenchRequest request = traced();
    VEC_PUSH(arena, request.probes, "M.L.DEEP");
    const Bench *bench =
        run_stimulus(CARDS "probe D[7:0] M./OUT M-2.U1.A {A,Y} as \"both\" {Y,A} D[7:0]", request);
    ck_assert_uint_eq(bench->figure.rows.count, COUNT_OF(rows));
    ck_assert_uint_eq(occurrences(read_file(request.trace_path), "$var"), COUNT_OF(rows));
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        ck_assert_str_eq(bench->figure.rows.at[i].signal, rows[i][0]);
        ck_assert_str_eq(bench->figure.rows.at[i].label, rows[i][1]);
        expect_contains(history(request.trace_path, rows[i][0]), "0ns=");
    }
    ck_assert_str_eq(history(request.trace_path, "D[7:0]"), "0ns=3C 100ns=BC");
    ck_assert_str_eq(history(request.trace_path, "both"), "0ns=0 100ns=2 110ns=3");
}
END_TEST

START_TEST(the_figure_has_its_window_and_arrows)
{
    const Figure *figure =
        &run_stimulus("title \"T\"\nclock A period 100ns\nprobe Y A\nwait 200ns\nmark go\n"
                      "figure from go to 500ns\nexpect period A 100ns\n"
                      "expect delay fall A to fall Y 20ns \"tPHL\" arrow",
                      traced())
             ->figure;
    ck_assert_str_eq(figure->title, "T");
    ck_assert_int_eq(figure->from, 200 * TIME_NS);
    ck_assert_int_eq(figure->to, 500 * TIME_NS);
    ck_assert_uint_eq(figure->arrows.count, 1);
    const FigureArrow *arrow = figure->arrows.at;
    ck_assert(arrow->from_row == 1 && arrow->to_row == 0);
    ck_assert(arrow->from == 200 * TIME_NS && arrow->to == 220 * TIME_NS);
    ck_assert_str_eq(arrow->caption, "tPHL");
}
END_TEST

static bool go_on_for_a_microsecond(void *context, Time now, Time end)
{
    (void)context;
    ck_assert_int_eq(end, TIME_MS);
    return now < TIME_US;
}

START_TEST(an_interrupted_run_leaves_a_whole_trace)
{
    BenchRequest request = traced();
    request.progress = go_on_for_a_microsecond;
    const Bench *bench = run_stimulus("clock A period 100ns\nrun 1ms", request);
    ck_assert(bench->was_interrupted && bench->end < TIME_MS);
    expect_contains(history(request.trace_path, "Y"), "960ns=1");
}
END_TEST

START_TEST(a_refused_run_leaves_the_old_trace)
{
    Trial trial = {"U2 74LS00(slow=0) 1=B 2=N 3=N\nat 0 B=0\nat 5ns B=1", traced(), NULL};
    write_file("out.vcd", "old");
    expect_error(run_trial, &trial, 1, "loop");
    ck_assert_str_eq(read_file(trial.request.trace_path), "old");
}
END_TEST

void add_probe_tests(Suite *suite)
{
    TCase *tests = add_case(suite, "probes");
    tcase_add_test(tests, with_no_probe_every_net_is_in_its_board);
    tcase_add_test(tests, probes_give_the_trace_and_the_rows);
    tcase_add_test(tests, the_figure_has_its_window_and_arrows);
    tcase_add_test(tests, an_interrupted_run_leaves_a_whole_trace);
    tcase_add_test(tests, a_refused_run_leaves_the_old_trace);
}

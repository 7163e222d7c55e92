#include "bench/bench_tests.h"

void run_trial(void *context)
{
    Trial *trial = context;
    write_file("buffer.part", "part buffer\nunit A -> Y\nY = A\ndelay A -> Y rise 10 fall 20\n");
    trial->request.netlist =
        write_file("board.net", "use \"buffer\"\nport B C D[7:0]\nU1 buffer A=A Y=Y\n");
    trial->request.stimulus = write_file("test.stim", trial->text);
    trial->request.options.corner = CORNER_TYP;
    Library *library = library_new(diags, (Strings){0}, g_getenv("SOURCE_DIR"));
    trial->bench = bench_load(diags, library, &trial->request);
    bench_run(trial->bench);
}

Bench *run_stimulus(const char *text, BenchRequest request)
{
    Trial trial = {text, request, NULL};
    expect_success(run_trial, &trial);
    return trial.bench;
}

void expect_judgement(const Judgement *judgement)
{
    const Bench *bench = run_stimulus(judgement->text, (BenchRequest){0});
    ck_assert_uint_gt(bench->outcomes.count, 0);
    const Outcome *last = &VEC_LAST(bench->outcomes);
    VEC_EACH (outcome, bench->outcomes)
        ck_assert_msg(outcome->verdict == (outcome == last ? judgement->verdict : VERDICT_PASS),
                      "wrong verdict for %s: %s", outcome->statement, outcome->measured);
    ck_assert_pstr_eq(last->measured, judgement->measured);
    ck_assert_uint_eq(bench->failure_count, judgement->verdict == VERDICT_FAIL);
}

int main(void)
{
    Suite *suite = suite_create("bench");
    add_expectation_tests(suite);
    add_probe_tests(suite);
    add_processor_tests(suite);
    add_refusal_tests(suite);
    add_replay_tests(suite);
    return run_suite(suite);
}

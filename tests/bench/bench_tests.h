// Every stimulus here has a buffer from A to Y, which takes 10ns to rise and 20ns to fall, and the
// spare nets B, C and D[7:0]. So each expected figure follows from the stimulus's own times.
#ifndef TTLSIM_TESTS_BENCH_TESTS_H
#define TTLSIM_TESTS_BENCH_TESTS_H

#include "bench/bench.h"
#include "support/support.h"

typedef struct {
    const char *text;
    BenchRequest request;
    Bench *bench;
} Trial;

// The verdict and measurement of a stimulus's last outcome. Those before it must pass.
typedef struct {
    const char *text;
    Verdict verdict;
    const char *measured;
} Judgement;

// Loads and runs a Trial, for expect_error and expect_success.
void run_trial(void *trial);
Bench *run_stimulus(const char *text, BenchRequest request);
void expect_judgement(const Judgement *judgement);

void add_expectation_tests(Suite *suite);
void add_probe_tests(Suite *suite);
void add_processor_tests(Suite *suite);
void add_refusal_tests(Suite *suite);
void add_replay_tests(Suite *suite);

#endif

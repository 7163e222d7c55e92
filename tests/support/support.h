// What all the Check programs share: a fresh arena for each test, files, and expected errors.
#ifndef TTLSIM_TESTS_SUPPORT_H
#define TTLSIM_TESTS_SUPPORT_H

#include "util/diag.h"

#include <check.h>

extern Arena *arena;
extern Diags *diags;

// A test case whose tests each get their own `arena` and `diags`.
TCase *add_case(Suite *suite, const char *name);
// Runs the suite; the result is main's exit status.
int run_suite(Suite *suite);

// The path of `name` in a folder that is removed after the test.
const char *test_path(const char *name);
const char *write_bytes(const char *name, const void *bytes, size_t length);
const char *write_file(const char *name, const char *text);
const char *read_file(const char *path);
// Each change of a signal: "0ns=X 10ns=3C".
const char *history(const char *path, const char *name);

// Asserts that `work` ends in exactly one error, on that line and with those words.
void expect_error(void (*work)(void *), void *context, uint64_t line, const char *words);
// Asserts that `work` ends without an error.
void expect_success(void (*work)(void *), void *context);
void expect_contains(const char *text, const char *words);

#endif

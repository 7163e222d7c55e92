// Feeds any bytes to one of the parsers, and on through whatever uses its result. libFuzzer and
// the test of the seeds both come through here.
#ifndef TTLSIM_TESTS_FUZZ_HARNESS_H
#define TTLSIM_TESTS_FUZZ_HARNESS_H

#include "util/diag.h"

typedef struct {
    Diags *diags;
    const char *folder; // an empty one, for the harness's files
    const char *parser; // named as its folder of seeds is
    const char *bytes;
    size_t length;
} FuzzInput;

// For diag_try.
void fuzz_feed(void *input);

#endif

#ifndef TTLSIM_TESTS_WAVE_TESTS_H
#define TTLSIM_TESTS_WAVE_TESTS_H

#include "support/support.h"

void add_writer_tests(Suite *suite);
void add_reader_tests(Suite *suite);
void add_matching_tests(Suite *suite);
void add_compare_tests(Suite *suite);
void add_figure_tests(Suite *suite);

// Writes a VCD file in nanoseconds. Its declarations are in short: "top{ A D[7:0]:8 }" is a scope
// with a wire and a bus. The identifiers are a, b, c and so on.
const char *write_trace(const char *name, const char *declarations, const char *body);
// Whether GTKWave's converters are installed; it says so if they are not.
bool have_fst_tools(void);

#endif

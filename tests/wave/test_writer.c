#include "util/random.h"
#include "wave/signals.h"
#include "wave/vcd_names.h"
#include "wave/vcd_writer.h"
#include "wave/wave_tests.h"

#include <string.h>
#include <sys/stat.h>

static void write_small_trace(void *path)
{
    VcdWriter *writer = vcd_writer_open(diags, path);
    uint32_t wire = vcd_writer_add(writer, 1), bus = vcd_writer_add(writer, 4);
    vcd_writer_enter(writer, "top");
    vcd_writer_declare(writer, wire, "/RAS", -1, -1);
    vcd_writer_enter(writer, "MEM");
    vcd_writer_declare(writer, wire, "U61.8", -1, -1);
    vcd_writer_declare(writer, bus, "D", 7, 4);
    vcd_writer_leave(writer);
    vcd_writer_leave(writer);
    vcd_writer_time(writer, 0);
    vcd_writer_bit(writer, wire, LEVEL_Z);
    vcd_writer_time(writer, 0);
    vcd_writer_bus(writer, bus, (const uint8_t[]){LEVEL_1, LEVEL_0, LEVEL_1, LEVEL_1});
    vcd_writer_time(writer, 1000005);
    vcd_writer_bit(writer, wire, LEVEL_1);
    vcd_writer_close(writer, TIME_S);
}

START_TEST(a_trace_is_written_as_plain_vcd)
{
    write_small_trace((void *)test_path("a.vcd"));
    ck_assert_str_eq(read_file(test_path("a.vcd")),
                     "$version ttlsim $end\n$timescale 1ps $end\n$scope module top $end\n"
                     "$var wire 1 % /RAS $end\n$scope module MEM $end\n$var wire 1 % U61.8 $end\n"
                     "$var wire 4 & D [7:4] $end\n$upscope $end\n$upscope $end\n"
                     "$enddefinitions $end\n#0\nz%\nb1011 &\n#1000005\n1%\n#1000000000000\n");
}
END_TEST

START_TEST(many_variables_and_times_read_back)
{
    enum { VARIABLES = 9000, STEPS = 40000 };
    VcdWriter *writer = vcd_writer_open(diags, test_path("a.vcd"));
    for (int i = 0; i < VARIABLES; i++)
        vcd_writer_declare(writer, vcd_writer_add(writer, 1), "N", i, i);
    Random random = {1};
    Time time = 0;
    for (int step = 0; step < STEPS; step++) {
        time += 1 + (Time)(random_next(&random) >> (24 + step % 40));
        vcd_writer_time(writer, time);
        vcd_writer_bit(writer, (uint32_t)step % VARIABLES, (Level)(step % 7 % 4));
    }
    vcd_writer_close(writer, time);

    Trace *trace = trace_open(diags, test_path("a.vcd"));
    random = (Random){1};
    time = 0;
    int wrong = 0;
    for (int step = 0; step < STEPS; step++) {
        time += 1 + (Time)(random_next(&random) >> (24 + step % 40));
        trace_step(trace);
        wrong += trace->now != time ||
                 trace->variables.at[step % VARIABLES].value->levels[0] != step % 7 % 4;
    }
    ck_assert_int_eq(wrong, 0);
    ck_assert_int_eq(trace->next, TIME_NEVER);
}
END_TEST

enum { BATCH_VARIABLES = 200, BATCH_CHANGES = 100000 };

static VcdWriter *open_with_variables(const char *name)
{
    VcdWriter *writer = vcd_writer_open(diags, test_path(name));
    for (int i = 0; i < BATCH_VARIABLES; i++)
        vcd_writer_declare(writer, vcd_writer_add(writer, 1), "N", i, i);
    return writer;
}

// The changes pass the first microsecond, many later ones, and the end of the writer's buffer.
START_TEST(a_batch_gives_the_bytes_of_its_changes_one_by_one)
{
    VcdWriter *singly = open_with_variables("a.vcd"), *batched = open_with_variables("b.vcd");
    BitChange *changes = NEW_ARRAY(arena, BitChange, BATCH_CHANGES);
    Random random = {2};
    Time time = 0;
    for (uint32_t i = 0; i < BATCH_CHANGES; i++) {
        time += (Time)(random_next(&random) % 3 * 500);
        changes[i] = (BitChange){time, i % BATCH_VARIABLES, (Level)(i % 7 % 4)};
        vcd_writer_time(singly, time);
        vcd_writer_bit(singly, changes[i].id, changes[i].level);
    }
    vcd_writer_bits(batched, changes, BATCH_CHANGES / 2);
    vcd_writer_bits(batched, changes + BATCH_CHANGES / 2, BATCH_CHANGES / 2);
    vcd_writer_close(singly, time);
    vcd_writer_close(batched, time);
    ck_assert(strcmp(read_file(test_path("a.vcd")), read_file(test_path("b.vcd"))) == 0);
}
END_TEST

static const char *const names[][2] = {
    {"/RAS", "/RAS"},     {"U61.8", "U61.8"}, {"a b", "a%20b"},     {"a%20b", "a%2520b"},
    {"a:b", "a%3Ab"},     {"$end", "%24end"}, {"x$end", "x%24end"}, {"D[3]", "D%5B3%5D"},
    {"~{Q}", "~%7BQ%7D"}, {"φ1", "%CF%861"},  {".a.", "%2Ea%2E"},   {"a\nb", "a%0Ab"},
};

START_TEST(odd_names_are_escaped_and_can_be_restored)
{
    ck_assert_str_eq(vcd_safe_name(arena, names[_i][0]), names[_i][1]);
    ck_assert_str_eq(vcd_plain_name(arena, names[_i][1]), names[_i][0]);
}
END_TEST

START_TEST(a_foreign_percent_sign_is_not_an_escape)
{
    ck_assert_str_eq(vcd_plain_name(arena, "duty%50"), "duty%50");
    ck_assert_str_eq(vcd_plain_name(arena, "50%"), "50%");
}
END_TEST

START_TEST(fst_goes_there_and_back)
{
    const char *path = test_path("a b;c.FST");
    write_small_trace((void *)path);
    ck_assert_int_ne(read_file(path)[0], '$');
    ck_assert_str_eq(history(path, "U61.8"), "0ns=Z 1000.005ns=1");
    ck_assert_str_eq(history(path, "D"), "0ns=B");
}
END_TEST

static void open_trace(void *path)
{
    trace_open(diags, path);
}

START_TEST(a_broken_fst_file_is_refused)
{
    expect_error(open_trace, (void *)write_file("a.fst", "nonsense"), 0, "fst2vcd failed");
}
END_TEST

START_TEST(a_missing_or_failing_converter_leaves_the_old_file)
{
    const char *path = write_file("a.fst", "old");
    const char *old_search_path = arena_strdup(arena, g_getenv("PATH"));
    if (_i)
        chmod(write_file("vcd2fst", "#!/bin/sh\nexit 1\n"), 0755);
    g_setenv("PATH", test_path(""), TRUE);
    expect_error(write_small_trace, (void *)path, 0, _i ? "vcd2fst failed" : "was not found");
    g_setenv("PATH", old_search_path, TRUE);
    ck_assert_str_eq(read_file(path), "old");
}
END_TEST

void add_writer_tests(Suite *suite)
{
    TCase *tests = add_case(suite, "writer");
    tcase_add_test(tests, a_trace_is_written_as_plain_vcd);
    tcase_add_test(tests, many_variables_and_times_read_back);
    tcase_add_test(tests, a_batch_gives_the_bytes_of_its_changes_one_by_one);
    tcase_add_loop_test(tests, odd_names_are_escaped_and_can_be_restored, 0, COUNT_OF(names));
    tcase_add_test(tests, a_foreign_percent_sign_is_not_an_escape);
    tcase_add_loop_test(tests, a_missing_or_failing_converter_leaves_the_old_file, 0, 2);
    if (have_fst_tools()) {
        tcase_add_test(tests, fst_goes_there_and_back);
        tcase_add_test(tests, a_broken_fst_file_is_refused);
    }
}

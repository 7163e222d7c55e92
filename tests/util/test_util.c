#include "support/support.h"
#include "util/names.h"
#include "util/output.h"
#include "util/quantity.h"
#include "util/random.h"
#include "util/source.h"

#include <string.h>

static const struct {
    const char *text;
    Time time;
} times[] = {
    {"0", 0},
    {"12.5ns", 12500},
    {"2 µs", 2000000},
    {"500 NSEC", 500000},
    {"1MS", TIME_MS},
    {".5us", 500000},
    {"1e3ns", TIME_US},
    {"1_000ps", TIME_NS},
    {"1000000s", TIME_LIMIT},
};

START_TEST(times_are_read_exactly)
{
    Time time = -1;
    ck_assert_ptr_null(parse_time(times[_i].text, &time));
    ck_assert_int_eq(time, times[_i].time);
}
END_TEST

static const char *const bad_times[][2] = {
    {"5", "needs a unit"},   {"1,5us", "comma"},   {"99999999999999999999999s", "overflows"},
    {"0.0001ns", "finer"},   {"-5ns", "negative"}, {"5 parsecs", "not a time"},
    {"1e400s", "overflows"}, {"", "not a time"},
};

START_TEST(bad_times_say_why)
{
    Time time = 0;
    expect_contains(parse_time(bad_times[_i][0], &time), bad_times[_i][1]);
}
END_TEST

START_TEST(printed_times_read_back)
{
    Random random = {1};
    for (int i = 0; i < 2000; i++) {
        Time time = (Time)(random_next(&random) >> (5 + i % 58)), read = 0;
        ck_assert_ptr_null(parse_time(format_time(arena, time), &read));
        ck_assert_int_eq(read, time);
    }
    ck_assert_str_eq(format_time(arena, 1040 * TIME_NS), "1040ns");
    ck_assert_str_eq(format_time(arena, 1500 * TIME_NS), "1.5us");
}
END_TEST

static const struct {
    const char *text;
    double amount;
} amounts[] = {
    {"2K2", 2200}, {"2.2k", 2200}, {"100R", 100},     {"4.7uF", 4.7e-6}, {"1M", 1e6},
    {"1m", 1e-3},  {"5%", 0.05},   {"0C000h", 49152}, {"4R7", 4.7},      {"10 kΩ", 1e4},
};

START_TEST(values_are_read_as_engineers_write_them)
{
    Quantity quantity;
    ck_assert_ptr_null(parse_quantity(amounts[_i].text, &quantity));
    ck_assert_double_eq_tol(quantity.amount, amounts[_i].amount, amounts[_i].amount * 1e-12);
    ck_assert_int_eq(quantity.time_power, 0);
}
END_TEST

START_TEST(a_frequency_gives_its_period_in_any_case)
{
    Time period = 0;
    ck_assert_ptr_null(parse_period("2mhz", &period));
    ck_assert_int_eq(period, 500 * TIME_NS);
    ck_assert_ptr_nonnull(parse_period("0Hz", &period));
}
END_TEST

#define BYTES(text)            \
    {                          \
        text, sizeof(text) - 1 \
    }
static const struct {
    const char *bytes;
    size_t length;
} savings[] = {
    BYTES("a µ\nb"),
    BYTES("\xEF\xBB\xBF"
          "a µ\r\nb\r\n"),
    BYTES("a\xA0\xB5\rb\r"),
    BYTES("\xFF\xFE"
          "a\0 \0\xB5\0\n\0b\0"),
    BYTES("\0a\0 \0\xB5\0\n\0b"),
};

START_TEST(text_is_the_same_however_it_was_saved)
{
    const char *path = write_bytes("saved", savings[_i].bytes, savings[_i].length);
    ck_assert_str_eq(source_read(diags, path, NOWHERE)->text, "a µ\nb\n");
}
END_TEST

START_TEST(columns_count_characters)
{
    const Source *source = source_from_text(diags, "text", "one\nµs x\n");
    Location location = diag_locate(diags, (Place){strchr(source->text, 'x')});
    ck_assert_uint_eq(location.line, 2);
    ck_assert_uint_eq(location.column, 4);
}
END_TEST

START_TEST(a_long_run_of_carriage_returns_is_as_many_lines)
{
    enum { COUNT = 3000000 };
    char *bytes = memset(NEW_ARRAY(arena, char, COUNT + 2), '\r', COUNT);
    bytes[COUNT] = 'x';
    const Source *source = source_from_text(diags, "text", bytes);
    ck_assert_uint_eq(source->length, COUNT + 2);
    for (size_t offset = 0; offset <= COUNT; offset += offset < 10000 ? 1 : 1000)
        ck_assert_uint_eq(diag_locate(diags, (Place){source->text + offset}).line, offset + 1);
}
END_TEST

START_TEST(an_output_replaces_its_file_only_when_committed)
{
    const char *path = write_file("out", "old");
    Output *output = output_open(diags, path);
    fputs("new", output->file);
    fflush(output->file);
    ck_assert_str_eq(read_file(path), "old");
    output_commit(output);
    ck_assert_str_eq(read_file(path), "new");
}
END_TEST

static void overwrite_input(void *path)
{
    source_read(diags, path, NOWHERE);
    output_open(diags, path);
}

START_TEST(an_output_never_replaces_an_input)
{
    expect_error(overwrite_input, (void *)write_file("in", "text"), 0, "is an input");
}
END_TEST

START_TEST(names_sort_naturally_and_near_misses_are_found)
{
    ck_assert_int_lt(name_compare("U2", "u10"), 0);
    ck_assert_int_gt(name_compare("U10A", "U10"), 0);
    Guess guess = {.typed = "74LS1O9"};
    guess_consider(&guess, "74LS139");
    guess_consider(&guess, "74LS109");
    ck_assert_str_eq(guess.best, "74LS109");
}
END_TEST

int main(void)
{
    Suite *suite = suite_create("util");
    TCase *tests = add_case(suite, "util");
    tcase_add_loop_test(tests, times_are_read_exactly, 0, COUNT_OF(times));
    tcase_add_loop_test(tests, bad_times_say_why, 0, COUNT_OF(bad_times));
    tcase_add_test(tests, printed_times_read_back);
    tcase_add_loop_test(tests, values_are_read_as_engineers_write_them, 0, COUNT_OF(amounts));
    tcase_add_test(tests, a_frequency_gives_its_period_in_any_case);
    tcase_add_loop_test(tests, text_is_the_same_however_it_was_saved, 0, COUNT_OF(savings));
    tcase_add_test(tests, columns_count_characters);
    tcase_add_test(tests, a_long_run_of_carriage_returns_is_as_many_lines);
    tcase_add_test(tests, an_output_replaces_its_file_only_when_committed);
    tcase_add_test(tests, an_output_never_replaces_an_input);
    tcase_add_test(tests, names_sort_naturally_and_near_misses_are_found);
    return run_suite(suite);
}

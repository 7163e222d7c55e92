#include "util/output.h"
#include "wave/signals.h"
#include "wave/wave_tests.h"

#include <glib.h>
#include <string.h>

#define WIRE "$var wire 1 ! A $end $enddefinitions $end\n"
#define NS "$timescale 1ns $end "
#define BYTE NS "$var wire 8 ! A $end $enddefinitions $end\n"

static const char *const readings[][2] = {
    {NS WIRE "#0 0! #5 1! #7 x! #9 Z!", "0ns=0 5ns=1 7ns=X 9ns=Z"},
    {NS WIRE "#0 L! #1 H! #2 U! #3 b1 ! #4 0 !", "0ns=0 1ns=1 2ns=X 3ns=1 4ns=0"},
    {NS WIRE "$dumpvars 1! $end #3 0! 1! #3 $comment 0! $end #4 0!", "0ns=1 4ns=0"},
    {NS WIRE "#0 1! #2 $dumpoff x! $end #4 $dumpon 0! $end", "0ns=1 2ns=X 4ns=0"},
    {"$timescale\n 100\n fs\n$end " WIRE "#0 0! #26 1!", "0ns=0 0.003ns=1"},
    {"$TIMESCALE 10 µS $END " WIRE "#0 0! #3 1!", "0ns=0 30us=1"},
    {"$timescale 62.5ns $end " WIRE "#0 0! #5000000000 1!", "0ns=0 312.5s=1"},
    {"META samplerate: 1000\n" WIRE "#0 0! #3.2 1!", "0ns=0 3.2ns=1"},
    {BYTE "#0 b1 ! #1 bx ! #2 bz0000 ! #3 B0010100101 ! #4 b1x ! #5 1!",
     "0ns=01 1ns=XX 2ns=Z0 3ns=A5 4ns=0X 5ns=01"},
    {NS "$var real 64 ! A $end $enddefinitions $end #0 r1.50 ! #1 r15e-1 ! #2 r2 !",
     "0ns=1.5 2ns=2"},
    {NS "$var string 0 ! A $end $enddefinitions $end #0 sa\\040b !", "0ns=a b"},
    {NS "$var string 0 ! A $end $enddefinitions $end #0 1! #1 b10 !", "0ns=1 1ns=10"},
    {NS "$scope module $end $var wire 1 #$0 A $end $upscope $end $enddefinitions $end #0 1#$0",
     "0ns=1"},
    {NS "$var wire 2 0 A [ 0 : 1 ] $end $enddefinitions $end #0 b10 0", "0ns=2"},
};

START_TEST(values_and_times_are_read_in_every_form)
{
    ck_assert_str_eq(history(write_file("a.vcd", readings[_i][0]), "A"), readings[_i][1]);
}
END_TEST

static const struct {
    const char *text;
    uint64_t line;
    const char *words;
} faults[] = {
    {"", 1, "the file is empty"},
    {"Time,Channel 0\n", 1, "not a VCD file"},
    {"\x1F\x8B\x08", 1, "this is not text"},
    {NS "\n$var wire 1 ! A $end\n", 2, "cut off before $enddefinitions"},
    {NS "\n$var wire 1 ! A", 2, "cut off: the $var of line 2 has no $end"},
    {NS "\n$var wire 1 ! A\n$var wire 1 # B $end", 2, "this $var has no $end"},
    {NS "\n$var wire 1 ! $end", 2, "needs a type, a width, an identifier and a name"},
    {NS "\n$var wire 99999999999 ! A $end", 2, "not a number up to 65536"},
    {NS "$var wire 1 ! A $end\n$var wire 2 ! B $end", 2, "with another width"},
    {NS "$var port 1 <0 A $end", 1, "extended VCD"},
    {NS "$var wire 1 ! A $end\n#0", 2, "where a declaration or $enddefinitions should"},
    {NS "\n$upscope $end", 2, "no $scope to leave"},
    {NS "$enddefinitions $end", 1, "declares no signal"},
    {"$timescale 1 $end", 1, "the time scale \"1\" needs a unit"},
    {"$timescale 0ns $end", 1, "not between"},
    {NS WIRE "#0\n", 2, "ends before its first value"},
    {NS WIRE "$dumpvars\n0!\n", 3, "cut off: the dump of line 2 has no $end"},
    {NS WIRE "#0 0!\n#100 1!\n#1", 4, "cut off: \"#1\" goes back in time from 100ns"},
    {NS WIRE "#0 0!\n#1x\n", 3, "is not a time stamp"},
    {NS WIRE "#0 0!\n#-5\n", 3, "is not a time stamp"},
    {NS WIRE "#0 0!\n#99999999999999999999\n", 3, "later than the limit"},
    {NS WIRE "#0 0!\r\n\r1?\r", 4, "\"?\" is not the identifier of any $var"},
    {NS WIRE "#0 0!\n1", 3, "cut off: the value \"1\" has no identifier"},
    {NS WIRE "#0 0!\n2!\n", 3, "neither a time stamp nor a value"},
    {NS WIRE "#0 0!\n$scope\n", 3, "cannot stand after $enddefinitions"},
    {NS WIRE "#0 r1.5 !\n", 2, "given to a variable of bits"},
    {NS WIRE "#0 r1,5 !\n", 2, "not a real number"},
    {BYTE "#0\nb101\n#5\n", 3, "the value \"b101\" has no identifier"},
    {BYTE "#0\nb102 !\n", 3, "not a binary value"},
    {BYTE "#0\nb100000000 !\n", 3, "a value of 9 bits is given to a variable of 8"},
};

static void read_all(void *path)
{
    for (Trace *trace = trace_open(diags, path); trace->next != TIME_NEVER;)
        trace_step(trace);
}

START_TEST(a_bad_file_gets_its_line_and_cause)
{
    expect_error(read_all, (void *)write_file("a.vcd", faults[_i].text), faults[_i].line,
                 faults[_i].words);
}
END_TEST

START_TEST(a_file_cut_anywhere_is_read_or_refused)
{
    const char *text = BYTE "$dumpvars bx ! $end\n#10\nb1010 !\n$comment é $end\n#20\n";
    uint32_t read_count = 0;
    for (size_t length = 0; length <= strlen(text); length++) {
        arena_free(arena);
        diags = diags_new(arena = arena_new());
        if (diag_try(diags, read_all, (void *)write_bytes("a.vcd", text, length)))
            read_count++;
        else
            ck_assert_uint_gt(VEC_LAST(diags->list)->location.line, 0);
    }
    // After each of the dump, the value and the comment, with or without the line's end, and
    // inside the stamps at #1, #10 and #20 (twice each for the last two).
    ck_assert_uint_eq(read_count, 11);
}
END_TEST

static const struct {
    const char *encoding, *start, *blank, *line_end;
} savings[] = {
    {"UTF-8", "\uFEFF", " ", "\r\n"},    {"UTF-8", "", "\u00A0", "\r"},
    {"UTF-8", "\n", "\t", "\r\r\n"},     {"WINDOWS-1252", "", "\u00A0", "\r\n"},
    {"UTF-16LE", "\uFEFF", " ", "\r\n"}, {"UTF-16BE", "\uFEFF", "\u00A0", "\n"},
    {"UTF-16LE", "", " ", "\n"},
};

// Long enough that words and line ends fall across the reader's buffers.
static const char *save_long_trace(size_t way, const char *last_line)
{
    g_autoptr(GString) text = g_string_new(savings[way].start);
    g_string_append(text, NS "$var wire 1 ! Zähler $end $enddefinitions $end\n");
    for (int time = 0; time < 60000; time++)
        g_string_append_printf(text, "#%d%s%d!%s", time, savings[way].blank, time >= 59999,
                               savings[way].line_end);
    g_string_append(text, last_line);
    gsize length = 0;
    g_autofree char *bytes =
        g_convert(text->str, -1, savings[way].encoding, "UTF-8", NULL, &length, NULL);
    return write_bytes("a.vcd", bytes, length);
}

static void read_counter(void *path)
{
    Trace *trace = trace_open(diags, path);
    const TraceSignal *counter = signal_require(trace, "Zähler", NOWHERE);
    ck_assert_int_eq(signal_first_edge(trace, counter, LEVEL_1), 59999 * TIME_NS);
    while (trace->next != TIME_NEVER)
        trace_step(trace);
}

START_TEST(a_trace_is_the_same_however_it_was_saved)
{
    uint64_t last_line = 60002 + (*savings[_i].start == '\n');
    expect_error(read_counter, (void *)save_long_trace((size_t)_i, "#60000 ?"), last_line, "\"?\"");
}
END_TEST

static void overwrite(void *path)
{
    trace_open(diags, path);
    output_open(diags, path);
}

START_TEST(a_trace_that_was_read_is_not_overwritten)
{
    expect_error(overwrite, (void *)write_file("a.vcd", NS WIRE "0!"), 0, "is an input");
}
END_TEST

static const char *const lookups[][2] = {
    {"clk", "0ns=1"},    {"inner.CLK", "0ns=0"}, {"top.clk", "0ns=1"}, {"D", "0ns=A5"},
    {"D[7:4]", "0ns=A"}, {"D[0:3]", "0ns=A"},    {"D7", "0ns=1"},      {"d[6]", "0ns=0"},
    {"A[1:0]", "0ns=2"}, {"A", "0ns=2"},         {"A[1]", "0ns=1"},    {"U61.8", "0ns=Z"},
    {"count", "0ns=1"},  {"W", "0ns=C"},
};

static const char *write_named_trace(void)
{
    return write_trace("a.vcd",
                       "top{ clk D[7:0]:8 A0 A1 count[1] count[0] W[3:2]:2 W[1:0]:2 "
                       "inner{ clk U61.8 Q } other{ Q } }",
                       "#0 1a b10100101 b 0c 1d 0e 1f b11 g b00 h 0i zj 0k 1l");
}

START_TEST(signals_are_found_however_they_are_split)
{
    ck_assert_str_eq(history(write_named_trace(), lookups[_i][0]), lookups[_i][1]);
}
END_TEST

static const char *const bad_lookups[][2] = {
    {"Q", "Q could be top.inner.Q or top.other.Q"},
    {"clck", "did you mean clk?"},
    {"D[8:0]", "has no signal D[8:0]"},
    {"lk", "has no signal lk"},
};

static void look_up(void *name)
{
    history(write_named_trace(), name);
}

START_TEST(a_missing_or_ambiguous_name_is_refused)
{
    expect_error(look_up, (void *)bad_lookups[_i][0], 0, bad_lookups[_i][1]);
}
END_TEST

void add_reader_tests(Suite *suite)
{
    TCase *tests = add_case(suite, "reader");
    tcase_add_loop_test(tests, values_and_times_are_read_in_every_form, 0, COUNT_OF(readings));
    tcase_add_loop_test(tests, a_bad_file_gets_its_line_and_cause, 0, COUNT_OF(faults));
    tcase_add_test(tests, a_file_cut_anywhere_is_read_or_refused);
    tcase_add_loop_test(tests, a_trace_is_the_same_however_it_was_saved, 0, COUNT_OF(savings));
    tcase_add_test(tests, a_trace_that_was_read_is_not_overwritten);
    tcase_add_loop_test(tests, signals_are_found_however_they_are_split, 0, COUNT_OF(lookups));
    tcase_add_loop_test(tests, a_missing_or_ambiguous_name_is_refused, 0, COUNT_OF(bad_lookups));
}

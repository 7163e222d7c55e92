#include "bench/bench_tests.h"

#define RAM "M 6116 A0=B\n"

static const struct {
    const char *text;
    uint64_t line;
    uint32_t column;
    const char *words;
} refusals[] = {
    {"\nat 0 DD7=1", 2, 6, "no net DD7; did you mean D7?"},
    {"probe U1.Q", 1, 7, "has no pin Q"},
    {"probe A as \"N\" B as \"N\"", 1, 21, "another probe is named N"},
    {"at 5 A=1", 1, 4, "needs a unit"},
    {"at 1,5us A=1", 1, 4, "decimals with a point"},
    {"at 9999999s A=1", 1, 4, "overflows"},
    {"at 900000s A=1\nat +900000s A=0", 2, 4, "overflows"},
    {"wait 900000s\nwait 900000s", 2, 6, "overflows"},
    {"at 0 A=2", 1, 8, "too large"},
    {"at 0 A=high", 1, 8, "not 0, 1, x, z or a number"},
    {"at 0 VCC=0", 1, 6, "supply"},
    {"at 0", 1, 4, "expected NET=VALUE"},
    {"clock A period 1us\nat 0 A=1", 2, 6, "a clock and another drive"},
    {"clock A period 1us high 1us", 1, 25, "part of its period"},
    {"clock A period 0", 1, 16, "above zero"},
    {"clock D[1:0] period 1us", 1, 7, "not a bus"},
    {"run 1us\nrun 2us", 2, 1, "only one 'run'"},
    {"expct A=1 at 0", 1, 1, "did you mean expect?"},
    {"expect wdth high A 1ns", 1, 8, "delay, width"},
    {"expect A=1", 1, 8, "'at' or 'while'"},
    {"expect width high D[1:0] 1ns", 1, 19, "only one net can rise"},
    {"expect period A 2us..1us", 1, 22, "nothing lies in this range"},
    {"expect period A", 1, 15, "a time or a range"},
    {"expect period A 1MHz ± 5ns", 1, 24, "in percent"},
    {"expect count rise A 1 arrow", 1, 23, "has an arrow"},
    {"expect order rise A", 1, 19, "expected ','"},
    {"expect warnings stup 1", 1, 17, "the kinds are setup"},
    {"during\nexpect warnings 1\nend", 2, 1, "whole run"},
    {"mark begin\nexpect A=1 at begn", 2, 15, "did you mean begin?"},
    {"mark 5ns", 1, 6, "reads as a time"},
    {"during\nU2 74LS00 1=A\nend", 2, 1, "cannot stand inside"},
    {"define go\nend\ndo og", 3, 4, "no procedure named og"},
    {"define go T\nend\ndo go", 3, 4, "a value for T"},
    {"define go T\nwait $T\nend\ndo go soon", 4, 7, "is not a time"},
    {"define go\ndo go\nend\ndo go", 2, 4, "at most 64 deep"},
    {"read 0", 1, 1, "has no processor"},
    {"write 0 256", 1, 9, "too large"},
    {"master U1", 1, 8, "U1 is not a processor"},
    {"type \"x\"", 1, 1, "has no console"},
    {"code 0 76", 1, 1, "has no byte-wide memory"},
    {RAM "N 6116 A0=B\ncode 0 76", 3, 1, "more than one byte-wide memory"},
    {RAM "code 0 3E 123", 2, 11, "a byte in bare hex"},
    {RAM "code 0x7FF 00 00", 2, 6, "do not fit in M"},
    {RAM "code 0xE000 00", 2, 6, "do not fit in M"},
    {"N 2114 A0=B\ncode 0 1F into N", 2, 6, "does not fit in the 4 bits"},
    {RAM "load \"absent.hex\"", 2, 6, "cannot find the file"},
};

START_TEST(a_bad_stimulus_gets_its_place_and_cause)
{
    expect_error(run_trial, &(Trial){.text = refusals[_i].text}, refusals[_i].line,
                 refusals[_i].words);
    ck_assert_uint_eq(VEC_LAST(diags->list)->location.column, refusals[_i].column);
}
END_TEST

void add_refusal_tests(Suite *suite)
{
    TCase *tests = add_case(suite, "refusals");
    tcase_add_loop_test(tests, a_bad_stimulus_gets_its_place_and_cause, 0, COUNT_OF(refusals));
}

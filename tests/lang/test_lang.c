#include "lang/intel_hex.h"
#include "lang/walk.h"
#include "support/support.h"
#include "util/source.h"

#include <string.h>

typedef struct {
    const char *text, *result;
} Example;

typedef struct {
    const char *text;
    uint64_t line;
    uint32_t column;
    const char *words;
} Fault;

// `show` gives its items' values, `names` what they expand to, and any other line itself.
static void note_statement(void *context, Reader *reader)
{
    Example *example = context;
    Strings items = {0};
    bool shows = statement_is(reader->statement, "show");
    bool expands = statement_is(reader->statement, "names");
    for (const Node *node = shows || expands ? reader->next : reader->last; node;
         node = node->next) {
        if (expands)
            expand_names(reader->env, node, &items);
        else
            VEC_PUSH(arena, items, shows ? value_text(reader->env, node) : node_print(arena, node));
    }
    const char *line = "";
    VEC_EACH (item, items)
        line = arena_join(arena, line, "|", *item);
    example->result = arena_join(arena, example->result, "; ", line);
}

static void follow(void *context)
{
    Example *example = context;
    uint32_t count = 0;
    Env env = {.diags = diags, .random = &(Random){1}};
    const Source *source = source_from_text(diags, "text", example->text);
    walk(&(Walker){note_statement, example, &count, NULL}, &env, syntax_parse(diags, source));
}

static const Example examples[] = {
    {"a b # comment\n\n  c \\\n d", "a|b; c|d"},
    {"a \\ # why\n b", "a|b"},
    {"U1 74LS00 1 = A 2=\t/B", "U1|74LS00|1=A|2=/B"},
    {"x 10ns..25ns 1..2", "x|10ns|..|25ns|1|..|2"},
    {"x 5ns±5% 5ns +- 1ns <=3", "x|5ns|±|5%|5ns|±|1ns|<=|3"},
    {"x 2 µs 500 nsec 2 MHz", "x|2 µs|500 nsec|2 MHz"},
    {"U1 p 1=5 MS=X", "U1|p|1=5|MS=X"},
    {"unit A,B->Y", "unit|A|,|B|->|Y"},
    {"show \"a \\\"b\\\" # c\" “curly” \"\\x41\\t\"", "a \"b\" # c|curly|A\t"},
    {"x \"Zähler\\x1B\"", "x|\"Zähler\\x1B\""},
    {"names A[2:0] B[0:1] /C[1:0]N {X,Y[1:0]} \"D[1:0]\"",
     "A2|A1|A0|B0|B1|/C1N|/C0N|X|Y1|Y0|D[1:0]"},
    {"let N=3\nshow U${N} $n \"$N is $OTHER\"", "U3|3|3 is $OTHER"},
    {"let N=2\nnames A[$N:1]", "A2|A1"},
    {"show (1 + 2 * 3) ((1 + 2) * 3) (7 % 4) (1 << 4) (0xF0 & 3Ch)", "7|9|3|16|48"},
    {"show (500ns * 2 / 8) period(2MHz) (1us / 250ns) (1 / 500ns)", "125ns|500ns|4|2MHz"},
    {"show round(111ns, 5ns) min(1us, 900ns) max(2, 3) random(4, 4)", "110ns|900ns|3|4"},
    {"show (yes & on) (A = a) (1us = 1000ns) (2 >= 3) (!off) (1 ? A : B)", "1|1|1|0|1|A"},
    {"repeat 2 as I\nrepeat 2 as J\nshow $I$J\nend\nend", "00; 01; 10; 11"},
    {"let X=2\nif $X=2\na\nelse\nb\nend\nIF ($X < 2)\nc\nELSE\nd\nEND", "a; d"},
    {"repeat 74LS00 1=A\nend 74LS00 1=B", "repeat|74LS00|1=A; end|74LS00|1=B"},
};

START_TEST(text_means_what_the_manual_says)
{
    Example example = {examples[_i].text, NULL};
    expect_success(follow, &example);
    ck_assert_str_eq(example.result, examples[_i].result);
}
END_TEST

START_TEST(quoted_text_reads_back)
{
    static const char *const pieces[] = {"a",  " ",        "\"",           "\\",   "\r",
                                         "\n", "\x1B",     "x41",          "#",    "Ø",
                                         "”",  "\xC2\xA0", "\xEF\xBB\xBF", "\xFF", "\xE2\x80"};
    Random random = {1};
    for (int round = 0; round < 300; round++) {
        const char *text = "";
        for (int i = 0; i < 6; i++)
            text = arena_join(arena, text, "", pieces[random_next(&random) % COUNT_OF(pieces)]);
        const Node *node =
            syntax_parse(diags, source_from_text(diags, "text", syntax_quote(arena, text)))->first;
        ck_assert_str_eq(node->text, text);
        ck_assert_ptr_null(node->next);
    }
}
END_TEST

static const Fault faults[] = {
    {"a\nb \"open", 2, 3, "never closed"},
    {"show (1 + 2", 1, 12, "bracket is still open"},
    {"a b=c=d", 1, 6, "one name on its left"},
    {"a µ @", 1, 5, "unexpected '@'"},
    {"a 1–2", 1, 4, "plain hyphen"},
    {"a \"\\x00\"", 1, 4, "zero byte"},
    {"a\nif 1\nb", 2, 1, "has no 'end'"},
    {"a\nend", 2, 1, "belongs to no block"},
    {"let SPEED=1\nshow $SPED", 2, 6, "did you mean SPEED?"},
    {"show (1 / 0)", 1, 7, "divides by zero"},
    {"show (1ns + 1)", 1, 7, "different units"},
    {"show (1ns * 1ns)", 1, 7, "neither a number"},
    {"show (1,5)", 1, 9, "decimals with a point"},
    {"show min(1)", 1, 6, "takes two values"},
    {"show sqrt(4)", 1, 6, "sqrt"},
    {"names A[3:]", 1, 7, "is not a bus"},
    {"names A[99999:0]", 1, 7, "at most 4096 nets"},
    {"repeat 2000000\nend", 1, 8, "too large"},
    {"repeat 1000000\nrepeat 1000000\nend\nend", 2, 1, "limit of 1000000 statements"},
    {"repeat 999 as N\nlet V$N=1\nend\nlet V0=2\nlet ONE_MORE=1", 5, 1, "at most 1000 values"},
    {"let A=ab\nrepeat 99\nlet A=$A$A\nend", 3, 7, "at most 65536 characters"},
};

static void expect_fault(void (*work)(void *), const Fault *fault)
{
    expect_error(work, &(Example){fault->text, NULL}, fault->line, fault->words);
    ck_assert_uint_eq(VEC_LAST(diags->list)->location.column, fault->column);
}

START_TEST(bad_text_gets_its_place_and_cause)
{
    expect_fault(follow, &faults[_i]);
}
END_TEST

START_TEST(deep_nesting_is_refused)
{
    static const char *const openers[] = {"(", "{", "!", "(1 & ", "if 1\n"};
    GString *text = g_string_new("a\n");
    for (int i = 0; i < 100000; i++)
        g_string_append(text, openers[_i]);
    ck_assert(!diag_try(diags, follow, &(Example){text->str, NULL}));
    expect_contains(diags->list.at[0]->message, "nested");
    g_string_free(text, TRUE);
}
END_TEST

static void read_hex(void *context)
{
    Example *example = context;
    Image image = intel_hex_parse(diags, source_from_text(diags, "hex", example->text));
    example->result = "";
    VEC_EACH (segment, image) {
        example->result = arena_printf(arena, "%s@%X ", example->result, segment->address);
        for (uint32_t i = 0; i < segment->length; i++)
            example->result = arena_printf(arena, "%s%02X ", example->result, segment->bytes[i]);
    }
}

static const Example images[] = {
    {":020100003E01BE\n:00000001FF\n", "@100 3E 01 "},
    {"\xEF\xBB\xBF :020100003e01be \r\n\r\n:00000001ff\x1A\x1A", "@100 3E 01 "},
    {":020100003E01BE\n:0000000000\n", "@100 3E 01 "},
    {":020000040001F9\n:01000200AA53\n:00000001FF", "@10002 AA "},
    {":020000021000EC\n:01000200AA53\n:0400000300000100F8\n:00000001FF", "@10002 AA "},
};

START_TEST(intel_hex_gives_its_bytes)
{
    Example example = {images[_i].text, NULL};
    expect_success(read_hex, &example);
    ck_assert_str_eq(example.result, images[_i].result);
}
END_TEST

static const Fault image_faults[] = {
    {":020100003E01BF\n", 1, 14, "call for BE"},
    {":030100003E01BE\n", 1, 2, "length calls for 8"},
    {":020100003E01BE\n:0201G0", 2, 6, "pair of hex digits"},
    {":020100003E01BE\n", 1, 16, "stops before its end record"},
    {":00000009F7\n", 1, 8, "record type 09"},
    {"hello", 1, 1, "begins with ':'"},
};

START_TEST(bad_intel_hex_gets_its_place_and_cause)
{
    expect_fault(read_hex, &image_faults[_i]);
}
END_TEST

int main(void)
{
    Suite *suite = suite_create("lang");
    TCase *tests = add_case(suite, "language");
    tcase_add_loop_test(tests, text_means_what_the_manual_says, 0, COUNT_OF(examples));
    tcase_add_test(tests, quoted_text_reads_back);
    tcase_add_loop_test(tests, bad_text_gets_its_place_and_cause, 0, COUNT_OF(faults));
    tcase_add_loop_test(tests, deep_nesting_is_refused, 0, 5);
    tcase_add_loop_test(tests, intel_hex_gives_its_bytes, 0, COUNT_OF(images));
    tcase_add_loop_test(tests, bad_intel_hex_gets_its_place_and_cause, 0, COUNT_OF(image_faults));
    return run_suite(suite);
}

#include "design/elaborate.h"
#include "support/support.h"

#include <string.h>

typedef struct {
    const char *text, *setting;
    Circuit *circuit;
} Input;

static Library *shipped_library(void)
{
    return library_new(diags, (Strings){0}, g_getenv("SOURCE_DIR"));
}

static void build(void *context)
{
    static const Keyword none[] = {{NULL, NULL}};
    Input *input = context;
    write_file("card.net",
               "board card\nport IN OUT\nsetting TAP=1 choices 1 2\n"
               "U1 74LS04 1=IN 2=T1 3=T1 4=T2\nwire OUT T$TAP\nS1 switch 1=T1 2=SPARE\n");
    write_file("loop.net", "board loop\ninclude \"main.net\"\n");
    DesignRequest request = {write_file("main.net", input->text), .bench_keywords = none};
    if (input->setting)
        VEC_PUSH(arena, request.settings, input->setting);
    input->circuit = elaborate(diags, shipped_library(), &request)->circuit;
    circuit_finish(input->circuit);
}

static Circuit *circuit_of(const char *text, const char *setting)
{
    Input input = {text, setting, NULL};
    expect_success(build, &input);
    return input.circuit;
}

static Net *net_named(Circuit *circuit, const char *name)
{
    Net *net = scope_find_net(circuit, circuit->top, name, NOWHERE);
    ck_assert_msg(net, "no net %s", name);
    return net_root(net);
}

#define CARD "use \"card\"\n"

// Two names that must be one net, and a third that must be another.
static const struct {
    const char *text, *setting, *first, *second, *other;
} wirings[] = {
    {"U1 74LS00 1=A 2=B 3=Y", NULL, "U1.3", "y", "U1.2"},
    {"U1 74LS00 1=A\nU1 74ls00 2Y=Z", NULL, "U1.6", "Z", "A"},
    {"U1 SN74LS109AN 4=CLK", NULL, "U1.1CLK", "CLK", "U1.12"},
    {"U1 mc14040 10=CLK", NULL, "U1.10", "CLK", "U1.11"},
    {"U1 2114 A[9:0]=X[10:1]", NULL, "U1.A0", "X1", "X2"},
    {"U1 2114 A[9:0]=GND", NULL, "U1.A9", "U1.9", "U1.18"},
    {"U1 74LS04 1=U2.2\nU2 74LS04 2=N", NULL, "U1.1", "N", "U2.1"},
    {"U1 74LS04 1=\"odd name\" 3=+3.3V", NULL, "U1.1", "odd name", "+3.3V"},
    {"use 74LS04 1=wire 2=set", NULL, "use.1", "wire", "set"},
    {"repeat 2 as N\nU$N 74LS04 1=A$N\nend", NULL, "U1.1", "A1", "A0"},
    {CARD "M card *", NULL, "OUT", "M.U1.2", "T2"},
    {CARD "M card * OUT=Y", NULL, "Y", "T1", "IN"},
    {CARD "M card(TAP=2) *", NULL, "OUT", "T2", "T1"},
    {CARD "M card *\nset TAP=2", NULL, "OUT", "T2", "T1"},
    {CARD "M card *\nset M.TAP=2", "tap=1", "OUT", "T1", "T2"},
    {CARD "M card * OUT=X\nN card * OUT=Y\nset N.TAP=2", NULL, "Y", "N.T2", "M.T2"},
    {CARD "M card *\nset S1=on", NULL, "SPARE", "T1", "T2"},
    {CARD "M card *", NULL, "U1.2", "T1", "SPARE"},
    {"J1 jumper(1-2) 1=A 2=B 3=C", NULL, "A", "B", "C"},
    {"J1 jumper(1-2) 1=A 2=B 3=C", "J1=2-3", "C", "B", "A"},
    {"S1 dipswitch4(0b0010) 1A=P 1B=GND 2A=Q 2B=GND", NULL, "Q", "GND", "P"},
};

START_TEST(pins_land_on_their_nets)
{
    Circuit *circuit = circuit_of(wirings[_i].text, wirings[_i].setting);
    Net *first = net_named(circuit, wirings[_i].first);
    ck_assert_ptr_eq(first, net_named(circuit, wirings[_i].second));
    ck_assert_ptr_ne(first, net_named(circuit, wirings[_i].other));
}
END_TEST

START_TEST(inferred_pins_are_marked)
{
    const Chip *chip = circuit_of("U1 74LS04 1=A 2?=B\nU1? 74LS04 3=C", NULL)->chips.at[0];
    ck_assert(!chip->pins.at[0].is_inferred);
    ck_assert(chip->pins.at[1].is_inferred);
    ck_assert(chip->pins.at[2].is_inferred);
}
END_TEST

START_TEST(a_waiver_covers_its_kinds_at_its_pins)
{
    Circuit *circuit = circuit_of("waive setup,hold U1.2 \"why\"\nU1 74LS74 2=D 12=D", NULL);
    const Chip *chip = circuit->chips.at[0];
    ck_assert_str_eq(circuit_waiver(circuit, "hold", chip, 1, NULL)->reason, "why");
    ck_assert_ptr_nonnull(circuit_waiver(circuit, "setup", chip, 1, NULL));
    ck_assert_ptr_null(circuit_waiver(circuit, "width", chip, 1, NULL));
    ck_assert_ptr_null(circuit_waiver(circuit, "hold", chip, 11, NULL));
}
END_TEST

START_TEST(another_family_stands_in_with_a_warning)
{
    const Chip *chip = circuit_of("U1 74ALS00 1=A", NULL)->chips.at[0];
    ck_assert_str_eq(chip->family->names.at[0], "74LS00");
    ck_assert_str_eq(diags->list.at[0]->kind, "family");
}
END_TEST

START_TEST(one_bad_chip_does_not_hide_the_next)
{
    ck_assert(!diag_try(diags, build, &(Input){.text = "U1 nosuch 1=A\nU2 74LS00 99=A"}));
    ck_assert_uint_eq(diags->error_count, 2);
}
END_TEST

static const struct {
    const char *text;
    uint64_t line;
    uint32_t column;
    const char *words;
} faults[] = {
    {"\nU1 74LS1O9 1=A", 2, 4, "no part 74LS1O9; did you mean 74LS109?"},
    {"U1 74LS00 15=A", 1, 11, "U1 (74LS00) has no pin 15"},
    {"U1 74LS74 1CLX=A", 1, 11, "did you mean 1CLK?"},
    {"U1 74LS00 1=A\nU1 74LS00 1A=B", 2, 11, "U1.1 (1A) is wired twice"},
    {"U1 74LS00 1=A\nU1 74LS02 2=B", 2, 4, "U1 is a 74LS02 here, but a 74LS00 elsewhere"},
    {"U1 74LS00 1=U2.3", 1, 13, "no net or pin U2.3"},
    {"U1 74LS00 14=GND", 1, 11, "supply pin"},
    {"U1 2114 A[9:0]=X[7:0]", 1, 9, "10 pins on the left, but 8 nets"},
    {"U1 2114(1ns) 1=A", 1, 9, "has no grade 1ns"},
    {"U1 74LS00(corner=fast) 1=A", 1, 18, "min, typ or max"},
    {"R1 resistor(2,2k) 1=A", 1, 15, "decimals take a point"},
    {"J1 jumper(1-9) 1=A 2=B", 1, 11, "has no pin 9"},
    {"J1 connector P[1000:0]=A", 1, 14, "at most 1000 pins"},
    {"wire VCC A\nwire A GND", 2, 8, "shorts VCC to GND"},
    {"wire A[1:0] B[2:0]", 1, 13, "3 nets cannot be joined to 2"},
    {"\nuse \"absent\"", 2, 5, "cannot find the file 'absent'"},
    {"include \"main.net\"", 1, 9, "includes itself"},
    {"include \"loop.net\"", 2, 9, "includes itself"},
    {"board me\nport A\nX me *", 3, 1, "includes itself"},
    {"M card *", 1, 3, "load it first with: use \"card\""},
    {CARD "M card INN=A", 2, 8, "no port INN; did you mean IN?"},
    {CARD "M card IN=A IN=B", 2, 13, "port IN is wired twice"},
    {CARD "M card *\nset TAP=3", 3, 9, "it is one of 1, 2"},
    {CARD "M card *\nset TAPS=2", 3, 5, "did you mean TAP?"},
    {CARD "M card *\nN card *\nset TAP=2", 4, 5, "write M.TAP or N.TAP"},
    {"U1 74LS74 2=D\ninit U1.2=1", 2, 6, "not a chip's output pin"},
    {"U1 74LS74 2=D\nwaive stup U1 \"x\"", 2, 7, "a kind of warning"},
    {"U1 74LS74 2=D\nwaive setup U1 U1.2", 2, 16, "the reason"},
    {"prot A", 1, 1, "did you mean port?"},
};

START_TEST(a_bad_netlist_gets_its_place_and_cause)
{
    expect_error(build, &(Input){.text = faults[_i].text}, faults[_i].line, faults[_i].words);
    ck_assert_uint_eq(VEC_LAST(diags->list)->location.column, faults[_i].column);
}
END_TEST

#define GATE "part mine\nunit A B -> Y\n"

static const struct {
    const char *text;
    uint64_t line;
    const char *words;
} part_faults[] = {
    {"part mine\n", 1, "has no unit"},
    {GATE, 2, "does not say what it does"},
    {GATE "Y = A & C", 3, "no input or state named C"},
    {GATE "Z = A", 3, "Z is not an output"},
    {GATE "Y = A\nY = B", 4, "given twice"},
    {GATE "let X = A", 2, "nothing drives output Y"},
    {GATE "flipflop Y = A on rise Y", 3, "clock must be an input"},
    {GATE "Y = A\ndelay C -> Y 5", 4, "no pin named C"},
    {GATE "Y = A\ndelay A -> Y 9/5/1", 4, "smallest first"},
    {GATE "Y = A\nsetup A before B 5", 4, "'rise', 'fall'"},
    {GATE "delayline in=A", 3, "needs 'out='"},
    {GATE "delayline in=A out=Y rc=\"yes no\"", 3, "'rc' is one of"},
    {"part mine\npackage any\nunit A -> Y\nY = A", 3, "no pins of its own"},
    {"part mine\npackage any\npackage dip14", 3, "comes once"},
    {"part mine\npackage dip14\nunit A -> Y pins 1 15\nY = A", 3, "not a pin of this package"},
    {"part mine\npackage dip14\nunit A -> Y pins 1 7\nY = A", 3, "supply pin"},
};

START_TEST(a_bad_part_gets_its_place_and_cause)
{
    write_file("mine.part", part_faults[_i].text);
    expect_error(build, &(Input){.text = "use \"mine\"\nU1 mine A=X"}, part_faults[_i].line,
                 part_faults[_i].words);
    expect_contains(VEC_LAST(diags->list)->location.file, "mine.part");
}
END_TEST

START_TEST(missing_figures_are_derived)
{
    write_file("mine.part",
               GATE "Y = A\ntiming one -/10/-\ntiming two -/-/16\ntiming three 100 ± 5%");
    const Family *family = circuit_of("use \"mine\"\nU1 mine A=X", NULL)->chips.at[0]->family;
    const DataFigure *one = family_timing(family, "one");
    ck_assert_int_eq(one->times[CORNER_MIN], 4 * TIME_NS);
    ck_assert_int_eq(one->times[CORNER_MAX], 16 * TIME_NS);
    ck_assert(one->is_derived[CORNER_MAX] && !one->is_derived[CORNER_TYP]);
    ck_assert_int_eq(family_timing(family, "two")->times[CORNER_TYP], 10 * TIME_NS);
    ck_assert_int_eq(family_timing(family, "three")->times[CORNER_MIN], 95 * TIME_NS);
}
END_TEST

static const struct {
    const char *name;
    bool is_cmos;
} input_kinds[] = {{"74HC9999", true},
                   {"54HC9999", true},
                   {"MM74C9999", true},
                   {"CD74LS9999C", false},
                   {"C9999", false}};

START_TEST(a_family_is_cmos_by_its_letters)
{
    const char *name = input_kinds[_i].name;
    write_file("mine.part", arena_printf(arena, GATE "Y = A\nfamily %s", name));
    const Circuit *circuit = circuit_of(arena_printf(arena, "use \"mine\"\nU1 %s A=X", name), NULL);
    ck_assert_int_eq(circuit->chips.at[0]->family->is_cmos, input_kinds[_i].is_cmos);
}
END_TEST

START_TEST(a_primitive_takes_an_option_in_quotes)
{
    write_file("mine.part", GATE "delayline in=A out=Y rc=\"Yes\"");
    const Chip *chip = circuit_of("use \"mine\"\nU1 mine A=X", NULL)->chips.at[0];
    ck_assert(primitive_says(chip_primitive(chip, PRIMITIVE_DELAY_LINE), "rc", "yes"));
}
END_TEST

START_TEST(a_folder_gives_its_parts_in_any_case_and_no_hidden_file)
{
    Strings folders = {0};
    VEC_PUSH(arena, folders, test_path("."));
    write_file("MINE.PART", GATE "Y = A");
    write_bytes("._MINE.part", "\0\5\26\7\0\0", 6);
    bool is_substitute = false;
    Library *library = library_new(diags, folders, g_getenv("SOURCE_DIR"));
    ck_assert_ptr_nonnull(library_find_part(library, "mine", &is_substitute));
}
END_TEST

static void compile_library(void *context)
{
    (void)context;
    Parts parts = library_all_parts(shipped_library());
    ck_assert_uint_gt(parts.count, 100);
    VEC_EACH (part, parts) {
        VEC_EACH (family, (*part)->families)
            family_compile(diags, *family);
    }
}

START_TEST(every_shipped_family_compiles)
{
    expect_success(compile_library, NULL);
}
END_TEST

int main(void)
{
    Suite *suite = suite_create("design");
    TCase *tests = add_case(suite, "elaboration");
    tcase_add_loop_test(tests, pins_land_on_their_nets, 0, COUNT_OF(wirings));
    tcase_add_test(tests, inferred_pins_are_marked);
    tcase_add_test(tests, a_waiver_covers_its_kinds_at_its_pins);
    tcase_add_test(tests, another_family_stands_in_with_a_warning);
    tcase_add_test(tests, one_bad_chip_does_not_hide_the_next);
    tcase_add_loop_test(tests, a_bad_netlist_gets_its_place_and_cause, 0, COUNT_OF(faults));
    tcase_add_loop_test(tests, a_bad_part_gets_its_place_and_cause, 0, COUNT_OF(part_faults));
    tcase_add_test(tests, missing_figures_are_derived);
    tcase_add_loop_test(tests, a_family_is_cmos_by_its_letters, 0, COUNT_OF(input_kinds));
    tcase_add_test(tests, a_primitive_takes_an_option_in_quotes);
    tcase_add_test(tests, a_folder_gives_its_parts_in_any_case_and_no_hidden_file);
    tcase_add_test(tests, every_shipped_family_compiles);
    return run_suite(suite);
}

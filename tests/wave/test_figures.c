#include "util/random.h"
#include "wave/gtkwave.h"
#include "wave/sheet.h"
#include "wave/strokes.h"
#include "wave/svg.h"
#include "wave/wave_tests.h"

#include <string.h>
#include <sys/stat.h>

static const char *write_board_trace(void)
{
    return write_trace("board.vcd", "top{ PHI2 D[7:0]:8 MEM{ /RAS U61.8 } }",
                       "#0 0a bz b xc 0d #100 1a #150 1c #400 b111100 b #568 0c #1000");
}

static Figure *board_figure(void)
{
    Figure *figure = NEW(arena, Figure);
    figure->to = TIME_NEVER;
    static const char *const names[] = {"top.MEM./RAS", "top.PHI2", "top.D[7:0]", "top.MEM.U61.8"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        VEC_PUSH(arena, figure->rows, (FigureRow){.signal = names[i]});
    return figure;
}

static const char *draw(const Figure *figure, const char *trace_path)
{
    svg_write(diags, figure, trace_path, test_path("a.svg"));
    const char *svg = read_file(test_path("a.svg"));
    GMarkupParseContext *context = g_markup_parse_context_new(&(GMarkupParser){0}, 0, NULL, NULL);
    ck_assert(g_markup_parse_context_parse(context, svg, -1, NULL));
    ck_assert(g_markup_parse_context_end_parse(context, NULL));
    g_markup_parse_context_free(context);
    return svg;
}

START_TEST(a_diagram_has_names_values_and_measured_times)
{
    Figure *figure = board_figure();
    figure->title = "<a> & \"b\"\x01";
    VEC_PUSH(arena, figure->arrows, (FigureArrow){1, 0, 100 * TIME_NS, 568 * TIME_NS, "access"});
    VEC_PUSH(arena, figure->arrows, (FigureArrow){1, 0, 100 * TIME_NS, 2 * TIME_US, "outside"});
    const char *svg = draw(figure, write_board_trace());
    static const char *const parts[] = {">MEM.RAS<",
                                        ">φ2<",
                                        ">3C<",
                                        ">access 468 ns<",
                                        ">&#60;a&#62; &#38; &#34;b&#34; <",
                                        ">1000<",
                                        ">TIME (ns)<",
                                        "class=\"unknown\""};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        expect_contains(svg, parts[i]);
    ck_assert_ptr_null(strstr(svg, "outside"));
}
END_TEST

START_TEST(a_dense_signal_stays_small_and_a_glitch_stays_visible)
{
    g_autoptr(GString) body = g_string_new("#0 0b");
    for (int time = 0; time < 50000; time++)
        g_string_append_printf(body, " #%d %da %db", time, time % 2, time == 30000);
    const char *path = write_trace("a.vcd", "CLK GLITCH", body->str);
    Figure figure = {.to = TIME_NEVER};
    ck_assert_uint_lt(strlen(draw(&figure, path)), 10000);

    const Strokes *strokes = strokes_read(rows_open(diags, &figure, path), 50 * TIME_NS);
    ck_assert_uint_eq(strokes[1].count, 3);
    ck_assert_int_eq(strokes[1].at[1].kind, STROKE_DENSE);
    ck_assert_int_eq(strokes[1].at[1].from, 30 * TIME_US);
}
END_TEST

static bool overlap(const Dimension *first, const Dimension *second)
{
    return ABS(first->y - second->y) < LANE_HEIGHT &&
           MAX(first->right, first->text_right) > MIN(second->left, second->text_left) &&
           MAX(second->right, second->text_right) > MIN(first->left, first->text_left);
}

START_TEST(dimensions_overlap_neither_each_other_nor_the_waves)
{
    Random random = {(uint64_t)_i};
    Figure *figure = board_figure();
    for (uint32_t i = 0; i < 30; i++) {
        Time from = (Time)(random_next(&random) % 1000);
        Time to = from + (Time)(random_next(&random) % (uint64_t)(1000 - from)) / (1 + i % 3 * 9);
        VEC_PUSH(arena, figure->arrows,
                 (FigureArrow){i % 4, i / 8, from * TIME_NS, to * TIME_NS, i % 2 ? "hold" : NULL});
    }
    const Sheet *sheet = sheet_lay_out(rows_open(diags, figure, write_board_trace()));
    ck_assert_uint_eq(sheet->dimensions.count, 30);
    VEC_EACH (dimension, sheet->dimensions) {
        ck_assert(dimension->text_left >= sheet->names_right);
        ck_assert(dimension->text_right <= sheet->width);
        for (const Dimension *other = sheet->dimensions.at; other != dimension; other++)
            ck_assert(!overlap(dimension, other));
        for (uint32_t row = 0; row < figure->rows.count; row++)
            ck_assert(ABS(dimension->y - (sheet->row_top[row] + WAVE_HEIGHT / 2.0)) >=
                      (WAVE_HEIGHT + LANE_HEIGHT) / 2.0);
    }
}
END_TEST

static void draw_board(void *figure)
{
    draw(figure, write_board_trace());
}

START_TEST(a_window_outside_the_trace_is_refused)
{
    expect_error(draw_board, &(Figure){.from = 2 * TIME_US, .to = TIME_NEVER}, 0, "ends at 1us");
}
END_TEST

START_TEST(a_layout_lists_the_rows_and_names_its_trace_relatively)
{
    Figure *figure = board_figure();
    figure->from = 100 * TIME_NS;
    figure->rows.at[1].label = "a}\nb";
    const char *trace = write_board_trace();
    ck_assert_str_eq(gtkwave_write_layout(diags, figure, trace, test_path("a.gtkw"), NULL), trace);
    const char *layout = read_file(test_path("a.gtkw"));
    expect_contains(layout, "[dumpfile] \"board.vcd\"\n[savefile] \"a.gtkw\"\n[timestart] 100\n");
    expect_contains(layout, "@28\n+{MEM./RAS} top.MEM./RAS\n@28\n+{a) b} top.PHI2\n"
                            "@22\n+{D[7:0]} top.D[7:0]\n@28\n+{MEM.U61.8} top.MEM.\\U61.8\n");
}
END_TEST

START_TEST(a_trace_that_gtkwave_would_refuse_is_copied)
{
    const char *trace = write_file("a.vcd", "$timescale 1us $end $var wire 1 ! Channel 0 $end "
                                            "$enddefinitions $end #0 0! #2 1! #3");
    const char *copy = test_path("copy.vcd");
    ck_assert_str_eq(
        gtkwave_write_layout(diags, &(Figure){.to = TIME_NEVER}, trace, test_path("a.gtkw"), copy),
        copy);
    expect_contains(read_file(test_path("a.gtkw")), "+{Channel 0} top.1_Channel%200\n");
    ck_assert_str_eq(history(copy, "1_Channel 0"), "0ns=0 2us=1");
}
END_TEST

static void show(void *unused)
{
    (void)unused;
    gtkwave_show(diags, "a.vcd", "a.gtkw");
}

START_TEST(gtkwave_that_is_missing_or_fails_is_reported)
{
    static const char *const words[] = {"was not found", "no display", "gtkwave failed: broken"};
    const char *old_search_path = arena_strdup(arena, g_getenv("PATH"));
    g_setenv("PATH", test_path(""), TRUE);
    g_setenv("DISPLAY", _i == 2 ? "mock" : "", TRUE);
    g_unsetenv("WAYLAND_DISPLAY");
    if (_i)
        chmod(write_file("gtkwave", "#!/bin/sh\necho banner >&2; echo broken >&2; exit 1\n"), 0755);
    expect_error(show, NULL, 0, words[_i]);
    g_setenv("PATH", old_search_path, TRUE);
}
END_TEST

void add_figure_tests(Suite *suite)
{
    TCase *tests = add_case(suite, "figures");
    tcase_add_test(tests, a_diagram_has_names_values_and_measured_times);
    tcase_add_test(tests, a_dense_signal_stays_small_and_a_glitch_stays_visible);
    tcase_add_loop_test(tests, dimensions_overlap_neither_each_other_nor_the_waves, 0, 5);
    tcase_add_test(tests, a_window_outside_the_trace_is_refused);
    tcase_add_test(tests, a_layout_lists_the_rows_and_names_its_trace_relatively);
    tcase_add_test(tests, a_trace_that_gtkwave_would_refuse_is_copied);
    tcase_add_loop_test(tests, gtkwave_that_is_missing_or_fails_is_reported, 0, 3);
}

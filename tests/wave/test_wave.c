#include "wave/wave_tests.h"

#include <glib.h>
#include <stdio.h>
#include <string.h>

const char *write_trace(const char *name, const char *declarations, const char *body)
{
    const char *text = "$timescale 1ns $end";
    g_auto(GStrv) words = g_strsplit(declarations, " ", -1);
    char code = 'a';
    for (char **word = words; *word; word++) {
        char *last = *word + strlen(*word) - 1, *colon = strrchr(*word, ':');
        if (*last == '{') {
            *last = '\0';
            text = arena_printf(arena, "%s $scope module %s $end", text, *word);
        } else if (*last == '}') {
            text = arena_printf(arena, "%s $upscope $end", text);
        } else {
            bool has_width = colon && *last != ']';
            if (has_width)
                *colon = '\0';
            text = arena_printf(arena, "%s $var wire %s %c %s $end", text,
                                has_width ? colon + 1 : "1", code++, *word);
        }
    }
    return write_file(name, arena_printf(arena, "%s $enddefinitions $end\n%s\n", text, body));
}

bool have_fst_tools(void)
{
    g_autofree char *program = g_find_program_in_path("vcd2fst");
    if (!program)
        puts("skipped: the FST tests need vcd2fst, from GTKWave");
    return program;
}

int main(void)
{
    Suite *suite = suite_create("wave");
    add_writer_tests(suite);
    add_reader_tests(suite);
    add_matching_tests(suite);
    add_compare_tests(suite);
    add_figure_tests(suite);
    return run_suite(suite);
}

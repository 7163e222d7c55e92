#include "cli/csv.h"

#include "cli/messages.h"

#include <stdio.h>
#include <string.h>

const Option csv_option = {.name = "csv", .help = "print the results as CSV"};

static bool reads_as_formula(const char *text)
{
    text += strspn(text, " \t");
    bool is_negative_number = *text == '-' && text[1] && !text[1 + strspn(text + 1, "0123456789.")];
    return *text && strchr("=+-@", *text) && !is_negative_number;
}

static void print_cell(const char *text)
{
    const char *quote = strpbrk(text, "\",;") ? "\"" : "";
    printf("%s%s", quote, reads_as_formula(text) ? "'" : "");
    for (; *text; text++) {
        if (*text == '"')
            putchar('"');
        putchar(*text);
    }
    fputs(quote, stdout);
}

void csv_print_row(Arena *arena, Strings cells)
{
    for (uint32_t i = 0; i < cells.count; i++) {
        if (i)
            putchar(',');
        print_cell(printable(arena, cells.at[i]));
    }
    putchar('\n');
}

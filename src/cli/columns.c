#include "cli/columns.h"

#include "cli/messages.h"

#include <stdio.h>

enum { COLUMN_GAP = 2 };

void columns_add_row(Arena *arena, Columns *columns, Strings cells)
{
    VEC_EACH (cell, cells)
        *cell = printable(arena, *cell);
    while (cells.count && !*VEC_LAST(cells))
        cells.count--;
    VEC_PUSH(arena, *columns, cells);
}

void columns_add(Arena *arena, Columns *columns, ...)
{
    Strings row = {0};
    va_list cells;
    va_start(cells, columns);
    for (const char *cell = NULL; (cell = va_arg(cells, const char *));)
        VEC_PUSH(arena, row, cell);
    va_end(cells);
    columns_add_row(arena, columns, row);
}

static int text_columns(const char *text)
{
    return (int)g_utf8_strlen(text, -1);
}

void columns_print(Arena *arena, const Columns *columns, const char *indent)
{
    uint32_t count = 0;
    VEC_EACH (row, *columns)
        count = MAX(count, row->count);
    int *widths = NEW_ARRAY(arena, int, count);
    VEC_EACH (row, *columns) {
        for (uint32_t i = 0; i < row->count; i++)
            widths[i] = MAX(widths[i], text_columns(row->at[i]));
    }
    VEC_EACH (row, *columns) {
        fputs(indent, stdout);
        for (uint32_t i = 0; i < row->count; i++) {
            int padding = widths[i] - text_columns(row->at[i]) + COLUMN_GAP;
            printf("%s%*s", row->at[i], i + 1 < row->count ? padding : 0, "");
        }
        putchar('\n');
    }
}

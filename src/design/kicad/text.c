#include "design/kicad/text.h"

#include <stdbool.h>
#include <string.h>

enum { LINE_WIDTH = 100 };

static void free_string(void *string)
{
    g_string_free(string, TRUE);
}

GString *text_new(Arena *arena)
{
    GString *text = g_string_new(NULL);
    arena_defer(arena, free_string, text);
    return text;
}

const char *text_name(Arena *arena, const char *name)
{
    bool is_plain = *name && !strchr("+-", *name) && strcmp(name, "/") != 0 &&
                    !name[strspn(name, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "_/~+-")];
    return is_plain ? name : syntax_quote(arena, name);
}

void text_comment(GString *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *line = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_string_append_printf(text, "# %s\n", g_strdelimit(line, "\r\n", ' '));
}

void text_wrap(GString *text, const char *first, const char *later, Strings items)
{
    size_t start = text->len;
    g_string_append(text, first);
    VEC_EACH (item, items) {
        if (item != items.at && text->len - start + 1 + strlen(*item) > LINE_WIDTH) {
            start = g_string_append_c(text, '\n')->len;
            g_string_append(text, later);
        }
        g_string_append_printf(text, " %s", *item);
    }
    g_string_append_c(text, '\n');
}

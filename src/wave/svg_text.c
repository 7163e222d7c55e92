#include "wave/svg_text.h"

#include <glib.h>
#include <string.h>

char *svg_escape(const char *text)
{
    GString *escaped = g_string_new(NULL);
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    for (const char *at = valid; *at; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        if (character < 0x80 && strchr("<>&\"", *at))
            g_string_append_printf(escaped, "&#%d;", *at);
        else
            g_string_append_unichar(escaped, g_unichar_isprint(character) ? character : ' ');
    }
    return g_string_free(escaped, FALSE);
}

void svg_begin(FILE *file, double width, double height, const char *title)
{
    g_autofree char *escaped = svg_escape(title);
    fprintf(file,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\" "
            "viewBox=\"0 0 %.0f %.0f\" xml:space=\"preserve\" font-family=\"'DejaVu Sans Mono', "
            "Menlo, 'Liberation Mono', 'Courier New', monospace\">\n<title>%s</title>\n",
            width, height, width, height, escaped);
}

void svg_text(FILE *file, double x, double y, int size, const char *anchor, const char *text)
{
    g_autofree char *escaped = svg_escape(text);
    fprintf(file, "<text x=\"%.1f\" y=\"%.1f\" font-size=\"%d\" text-anchor=\"%s\">%s</text>\n", x,
            y + 0.36 * size, size, anchor, escaped);
}

double text_width(const char *text, int size)
{
    double columns = 0;
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    for (const char *at = valid; *at; at = g_utf8_next_char(at))
        columns += g_unichar_iswide(g_utf8_get_char(at)) ? 2 : 1;
    return 0.602 * size * columns;
}

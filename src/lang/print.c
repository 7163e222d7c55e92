// Turns nodes back into text.
#include "lang/syntax.h"

#include <glib.h>
#include <string.h>

const char *syntax_quote(Arena *arena, const char *text)
{
    static const char specials[] = "\r\n\t\"\\", letters[] = "rnt\"\\";
    GString *quoted = g_string_new("\"");
    while (*text) {
        const char *special = strchr(specials, *text);
        gunichar character = g_utf8_get_char_validated(text, -1);
        if (special) {
            g_string_append_printf(quoted, "\\%c", letters[special - specials]);
        } else if (character == ' ' ||
                   (g_unichar_validate(character) && g_unichar_isgraph(character))) {
            g_string_append_unichar(quoted, character);
            text = g_utf8_next_char(text);
            continue;
        } else {
            g_string_append_printf(quoted, "\\x%02X", (guchar)*text);
        }
        text++;
    }
    return arena_adopt(arena, g_string_free(g_string_append_c(quoted, '"'), FALSE));
}

static const char *print_children(Arena *arena, const Node *node, const char *separator)
{
    const char *text = "";
    NODE_EACH (child, node)
        text = arena_join(arena, text, separator, node_print(arena, child));
    return text;
}

const char *node_print(Arena *arena, const Node *node)
{
    switch (node->kind) {
    case NODE_STRING:
        return syntax_quote(arena, node->text);
    case NODE_CALL:
    case NODE_GROUP:
        return arena_printf(arena, "%s(%s)", node->text, print_children(arena, node, ", "));
    case NODE_LIST:
        return arena_printf(arena, "{%s}", print_children(arena, node, ","));
    case NODE_OPERATOR:
        break;
    default:
        return node->text;
    }
    const Node *left = node->first, *right = left->next;
    if (!right)
        return arena_printf(arena, "%s%s", node->text, node_print(arena, left));
    if (right->next)
        return arena_printf(arena, "%s ? %s : %s", node_print(arena, left),
                            node_print(arena, right), node_print(arena, right->next));
    bool is_tight = strchr("=!", node->text[0]) && node_is_name(right);
    return print_children(arena, node,
                          is_tight ? node->text : arena_printf(arena, " %s ", node->text));
}

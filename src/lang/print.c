// Turns nodes back into text.
#include "lang/syntax.h"

#include <glib.h>
#include <string.h>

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
        return arena_printf(arena, "\"%s\"",
                            (char *)arena_adopt(arena, g_strescape(node->text, "µ±")));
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

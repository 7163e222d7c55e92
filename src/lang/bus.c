#include "lang/bus.h"

#include <string.h>

enum { MOST_NAMES = 4096, HIGHEST_INDEX = 99999 };

static const char *read_index(const char *text, int *index)
{
    char *end = NULL;
    text += strspn(text, " ");
    if (!g_ascii_isdigit(*text))
        return NULL;
    guint64 number = g_ascii_strtoull(text, &end, 10);
    *index = (int)MIN(number, HIGHEST_INDEX);
    return number > HIGHEST_INDEX ? NULL : end + strspn(end, " ");
}

// Reads `[9:0]` or `[3]`, and returns what follows.
static const char *read_range(const char *bracket, int *high, int *low)
{
    const char *rest = read_index(bracket + 1, high);
    *low = *high;
    if (rest && *rest == ':')
        rest = read_index(rest + 1, low);
    return rest && *rest == ']' ? rest + 1 : NULL;
}

bool split_bus_name(Arena *arena, const char *name, const char **stem, int *high, int *low)
{
    const char *bracket = strchr(name, '[');
    const char *rest = bracket ? read_range(bracket, high, low) : NULL;
    if (!rest || *rest || bracket == name)
        return false;
    *stem = arena_strndup(arena, name, (size_t)(bracket - name));
    return true;
}

static void add_name(const Env *env, const Node *node, const char *name, Strings *names)
{
    if (names->count == MOST_NAMES)
        fail(env->diags, node->place, "a bus may have at most %d nets", MOST_NAMES);
    if (!*name)
        fail(env->diags, node->place, "a name cannot be empty");
    VEC_PUSH(env->diags->arena, *names, name);
}

void expand_names(const Env *env, const Node *node, Strings *names)
{
    if (node->kind == NODE_LIST) {
        NODE_EACH (child, node)
            expand_names(env, child, names);
        return;
    }
    if (!node_is_name(node) && node->kind != NODE_GROUP)
        fail(env->diags, node->place, "expected a name, not '%s'",
             node_print(env->diags->arena, node));

    const char *name = value_text(env, node);
    const char *bracket = node->kind == NODE_STRING ? NULL : strchr(name, '[');
    if (!bracket) {
        add_name(env, node, name, names);
        return;
    }
    int high = 0, low = 0;
    const char *suffix = read_range(bracket, &high, &low);
    if (!suffix || strchr(suffix, '['))
        fail(env->diags, node->place, "'%s' is not a bus such as A[7:0]", name);
    for (int step = high > low ? -1 : 1, i = high; i != low + step; i += step)
        add_name(
            env, node,
            arena_printf(env->diags->arena, "%.*s%d%s", (int)(bracket - name), name, i, suffix),
            names);
}

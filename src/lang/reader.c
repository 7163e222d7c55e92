#include "lang/reader.h"

#include "util/names.h"

#include <string.h>

enum { MOST_NAMES = 4096, HIGHEST_INDEX = 99999 };

Reader reader_begin(Env *env, const Statement *statement)
{
    return (Reader){env->diags, env, statement, statement->first, statement->first->next};
}

Place reader_place(const Reader *reader)
{
    return reader->statement->first->place;
}

_Noreturn void reader_refuse(const Reader *reader, const char *what)
{
    Arena *arena = reader->diags->arena;
    if (!reader->next)
        fail(reader->diags, reader->last->place, "expected %s after '%s'", what,
             node_print(arena, reader->last));
    fail(reader->diags, reader->next->place, "expected %s, not '%s'", what,
         node_print(arena, reader->next));
}

const Node *reader_take(Reader *reader, const char *what)
{
    if (!reader->next)
        reader_refuse(reader, what);
    reader->last = reader->next;
    reader->next = reader->next->next;
    return reader->last;
}

bool reader_accept(Reader *reader, const char *word)
{
    return node_is_word(reader->next, word) && reader_take(reader, word);
}

void reader_expect(Reader *reader, const char *word)
{
    if (!reader_accept(reader, word))
        reader_refuse(reader, arena_printf(reader->diags->arena, "'%s'", word));
}

int reader_choose(Reader *reader, const char *const *words)
{
    for (int i = 0; words[i]; i++) {
        if (reader_accept(reader, words[i]))
            return i;
    }
    return -1;
}

const Node *reader_pair(Reader *reader, const char *what)
{
    if (!node_is_operator(reader->next, "="))
        reader_refuse(reader, what);
    return reader_take(reader, what)->first;
}

const char *reader_name(Reader *reader, const char *what)
{
    if (!node_is_name(reader->next))
        reader_refuse(reader, what);
    return value_text(reader->env, reader_take(reader, what));
}

const char *reader_optional_string(Reader *reader)
{
    return reader->next && reader->next->kind == NODE_STRING ? reader_name(reader, "text") : NULL;
}

const char *reader_string(Reader *reader, const char *what)
{
    bool is_setting = node_is_name(reader->next) && reader->next->text[0] == '$';
    const char *text = is_setting ? reader_name(reader, what) : reader_optional_string(reader);
    if (!text)
        reader_refuse(reader, arena_printf(reader->diags->arena, "%s in double quotes", what));
    return text;
}

Time reader_time(Reader *reader)
{
    return value_time(reader->env, reader_take(reader, "a time"));
}

uint64_t reader_integer(Reader *reader, const char *what, uint64_t largest)
{
    return value_integer(reader->env, reader_take(reader, what), largest);
}

void reader_finish(const Reader *reader)
{
    if (reader->next)
        reader_refuse(reader, "the end of the line");
}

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

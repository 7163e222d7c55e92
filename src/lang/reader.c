#include "lang/reader.h"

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

#include "lang/walk.h"

#include <inttypes.h>

static void count_statement(const Walker *walker, const Reader *reader)
{
    reader->diags->reading = reader_place(reader);
    if (++*walker->statement_count > MOST_STATEMENTS)
        fail(reader->diags, reader_place(reader),
             "the input expands to more than the limit of %d statements", MOST_STATEMENTS);
}

static void read_let(void *walker, Reader *reader)
{
    (void)walker;
    do {
        const Node *name = reader_pair(reader, "NAME=VALUE");
        env_bind(reader->env, value_text(reader->env, name), value_text(reader->env, name->next));
    } while (reader->next);
}

static void read_if(void *walker, Reader *reader)
{
    const Node *keyword = reader->statement->first;
    const Node *condition = keyword->kind == NODE_CALL && keyword->first
                                ? keyword->first
                                : reader_take(reader, "a condition");
    reader_finish(reader);
    if (keyword->kind != NODE_CALL && node_is_operator(condition, "=") &&
        condition->first->next->kind == NODE_OPERATOR)
        fail(reader->diags, condition->place, "put a condition with several parts in brackets");
    bool holds = value_truth(reader->env, condition);
    walk(walker, reader->env, holds ? reader->statement->body : reader->statement->otherwise);
}

static void read_require(void *walker, Reader *reader)
{
    (void)walker;
    const Node *condition = reader_take(reader, "a condition");
    const char *message = reader_string(reader, "what to say if it does not hold");
    if (!value_truth(reader->env, condition))
        fail(reader->diags, condition->place, "%s", message);
}

static void read_repeat(void *walker, Reader *reader)
{
    uint64_t count = reader_integer(reader, "a count", MOST_STATEMENTS);
    const char *counter = reader_accept(reader, "as") ? reader_name(reader, "a name") : NULL;
    reader_finish(reader);
    for (uint64_t i = 0; i < count; i++) {
        if (!reader->statement->body)
            count_statement(walker, reader);
        if (counter)
            env_bind(reader->env, counter, arena_printf(reader->diags->arena, "%" PRIu64, i));
        walk(walker, reader->env, reader->statement->body);
    }
}

const Keyword *keyword_find(const Keyword *keywords, const Statement *statement)
{
    for (; keywords->keyword; keywords++) {
        if (statement_is(statement, keywords->keyword))
            return keywords;
    }
    return NULL;
}

void keyword_guess(const Keyword *keywords, Guess *guess)
{
    for (; keywords->keyword; keywords++)
        guess_consider(guess, keywords->keyword);
}

bool keyword_dispatch(const Keyword *keywords, void *context, Reader *reader)
{
    const Keyword *keyword = keyword_find(keywords, reader->statement);
    if (keyword) {
        keyword->read(context, reader);
        reader_finish(reader);
    }
    return keyword != NULL;
}

void walk(const Walker *walker, Env *env, const Statement *first)
{
    static const Keyword control[] = {{"let", read_let},
                                      {"if", read_if},
                                      {"repeat", read_repeat},
                                      {"require", read_require},
                                      {NULL, NULL}};

    Place outer = env->diags->reading;
    for (const Statement *statement = first; statement; statement = statement->next) {
        if (walker->halt && *walker->halt)
            break;
        Reader reader = reader_begin(env, statement);
        count_statement(walker, &reader);
        if (!keyword_dispatch(control, (void *)walker, &reader))
            walker->visit(walker->context, &reader);
    }
    env->diags->reading = outer;
}

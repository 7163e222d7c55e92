#include "lang/grammar.h"
#include "util/names.h"
#include "util/quantity.h"

#include <glib.h>
#include <string.h>

enum { DEEPEST_EXPRESSION = 200, DEEPEST_BLOCK = 64, MOST_ITEMS = 4096, NODES_IN_A_BLOCK = 16384 };

Node *node_new(Parse *parse)
{
    Arena *arena = parse->diags->arena;
    if (!parse->store)
        return NEW(arena, Node);
    uint32_t index = parse->stored_count++ % NODES_IN_A_BLOCK;
    if (index == 0)
        VEC_PUSH(arena, *parse->store, NEW_ARRAY(arena, Node, NODES_IN_A_BLOCK));
    return &VEC_LAST(*parse->store)[index];
}

void node_store_empty(Arena *arena, NodeStore *store)
{
    while (store->count)
        arena_drop(arena, store->at[--store->count], NODES_IN_A_BLOCK * sizeof(Node));
}

Node *node_adopt(Parse *parse, Node *parent, Node *first_child)
{
    parent->first = first_child;
    int count = 0;
    NODE_EACH (child, parent) {
        parent->depth = (uint8_t)MAX(parent->depth, child->depth + 1);
        if (++count > MOST_ITEMS)
            fail(parse->diags, parent->place, "brackets may hold at most %d items", MOST_ITEMS);
    }
    if (parent->depth > DEEPEST_EXPRESSION)
        fail(parse->diags, parent->place, "an expression may be at most %d levels deep",
             DEEPEST_EXPRESSION);
    return parent;
}

Node *node_operate(Parse *parse, Node *sign, Node *left, Node *middle, Node *right)
{
    sign->place = left->place;
    left->next = middle;
    middle->next = right;
    return node_adopt(parse, sign, left);
}

void parse_add_statement(Parse *parse, Node *first)
{
    Statement *statement = NEW(parse->diags->arena, Statement);
    statement->first = first;
    *parse->tail = statement;
    parse->tail = &statement->next;
}

bool node_is_word(const Node *node, const char *word)
{
    return node && (node->kind == NODE_WORD || node->kind == NODE_SYMBOL) &&
           name_equal(node->text, word);
}

bool node_is_operator(const Node *node, const char *sign)
{
    return node && node->kind == NODE_OPERATOR && strcmp(node->text, sign) == 0;
}

bool node_is_name(const Node *node)
{
    return node && (node->kind == NODE_WORD || node->kind == NODE_STRING);
}

// Includes most faulty times, so that the message is about the time and not about a part.
static bool looks_like_time(const char *word)
{
    size_t digits = strspn(word, "0123456789");
    if (digits == 0)
        return *word && strchr("+-.$", *word);
    Time time = 0;
    const char *problem = parse_time(word, &time);
    if (word[digits])
        return !problem || strchr(word, '.') || g_str_has_suffix(word, "s");
    return !g_str_has_prefix(word, "74") && (digits < 3 || word[digits - 1] == '0');
}

// The only statements with a chip's shape. This list is closed: adding to it could change the
// meaning of a stored netlist.
static bool only_looks_like_chip(const Node *first, const Node *second)
{
    if (node_is_word(first, "at"))
        return looks_like_time(second->text);
    if (node_is_word(first, "wait") || node_is_word(first, "run"))
        return node_is_word(second, "until");
    return node_is_word(first, "expect") &&
           (node_is_word(second, "always") || node_is_word(second, "never"));
}

bool statement_is_chip(const Statement *statement)
{
    const Node *reference = statement->first, *part = reference->next;
    if (!node_is_name(reference) || !part || !(node_is_name(part) || part->kind == NODE_CALL))
        return false;
    const Node *connection = part->next;
    if (connection && connection->kind == NODE_GROUP)
        connection = connection->next;
    if (!connection)
        return false;
    for (; connection; connection = connection->next) {
        if (!node_is_operator(connection, "=") && !node_is_word(connection, "*"))
            return false;
    }
    return !only_looks_like_chip(reference, part);
}

bool statement_is(const Statement *statement, const char *keyword)
{
    const Node *first = statement->first;
    bool is_spelled =
        (first->kind == NODE_WORD || first->kind == NODE_CALL) && name_equal(first->text, keyword);
    return is_spelled && !statement_is_chip(statement);
}

static bool is_alone(const Statement *statement, const char *keyword)
{
    return node_is_word(statement->first, keyword) && !statement->first->next;
}

static bool opens_block(const Statement *statement)
{
    return statement_is(statement, "if") || statement_is(statement, "repeat") ||
           statement_is(statement, "define") || statement_is(statement, "during");
}

// Takes statements from `*rest` up to an `else` or `end`, which it leaves there.
static Statement *nest(Diags *diags, Statement **rest, int depth)
{
    Statement *first = NULL, **tail = &first;
    while (*rest && !is_alone(*rest, "end") && !is_alone(*rest, "else")) {
        Statement *statement = *tail = *rest;
        *rest = statement->next;
        tail = &statement->next;
        if (!opens_block(statement))
            continue;

        const Node *opener = statement->first;
        if (depth == DEEPEST_BLOCK)
            fail(diags, opener->place, "blocks may be nested at most %d deep", DEEPEST_BLOCK);
        statement->body = nest(diags, rest, depth + 1);
        if (*rest && is_alone(*rest, "else") && statement_is(statement, "if")) {
            *rest = (*rest)->next;
            statement->otherwise = nest(diags, rest, depth + 1);
        }
        if (!*rest || !is_alone(*rest, "end"))
            fail(diags, opener->place, "this '%s' has no 'end'", opener->text);
        *rest = (*rest)->next;
    }
    *tail = NULL;
    return first;
}

const Statement *syntax_parse(Diags *diags, const Source *source)
{
    return syntax_parse_stored(diags, source, NULL);
}

const Statement *syntax_parse_stored(Diags *diags, const Source *source, NodeStore *store)
{
    Parse parse = {.diags = diags, .token = source->text, .cursor = source->text, .store = store};
    parse.tail = &parse.first;
    Place outer = diags->reading;
    grammar_run(&parse, source);
    diags->reading = outer;

    Statement *rest = parse.first;
    const Statement *first = nest(diags, &rest, 0);
    if (rest)
        fail(diags, rest->first->place, "this '%s' belongs to no block", rest->first->text);
    return first;
}

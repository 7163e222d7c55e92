// What the lexer and the parser share. Private to src/lang.
#ifndef TTLSIM_LANG_GRAMMAR_H
#define TTLSIM_LANG_GRAMMAR_H

#include "lang/syntax.h"

typedef struct {
    Node *first, *last;
} NodeRow;

typedef struct {
    Diags *diags;
    const char *token, *cursor; // the current token's start and end in the source
    int brackets;               // how many round ones are open
    Statement *first, **tail;
    NodeStore *store; // may be NULL
    uint32_t stored_count;
} Parse;

typedef enum { WORD_PLAIN, WORD_CALL, WORD_SUM, WORD_PRODUCT, WORD_TOLERANCE } WordRole;

// How much of the source from `token` on is one word, given that the lexer matched `length`.
size_t token_word_length(const Parse *parse, size_t length);
// Whether the token, a number and a unit with blanks between, is one quantity.
bool token_is_quantity(const Parse *parse);
WordRole token_word_role(const Parse *parse);
Node *token_word(Parse *parse);
Node *token_string(Parse *parse);
Node *token_node(Parse *parse, NodeKind kind, const char *text);
_Noreturn void token_refuse(Parse *parse);

Node *node_new(Parse *parse);
Node *node_adopt(Parse *parse, Node *parent, Node *first_child);
Node *node_operate(Parse *parse, Node *sign, Node *left, Node *middle, Node *right);
void parse_add_statement(Parse *parse, Node *first);

void grammar_run(Parse *parse, const Source *source);

#endif

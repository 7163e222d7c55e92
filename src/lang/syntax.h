// The syntax tree of netlists, stimuli and parts. The grammar knows no keyword: a statement is a
// row of items, and its reader decides from their places what each word means.
#ifndef TTLSIM_LANG_SYNTAX_H
#define TTLSIM_LANG_SYNTAX_H

#include "util/diag.h"

typedef enum {
    NODE_WORD,
    NODE_STRING,
    NODE_SYMBOL,   // .. -> , * ± <= >=
    NODE_CALL,     // text(children)
    NODE_GROUP,    // (children)
    NODE_LIST,     // {children}
    NODE_OPERATOR, // text is the sign; one to three children
} NodeKind;

typedef struct Node {
    NodeKind kind;
    bool inferred; // a `?` follows the word
    uint8_t depth;
    Place place;
    const char *text;
    struct Node *first, *next;
} Node;

typedef struct Statement {
    Node *first;
    struct Statement *next;
    struct Statement *body, *otherwise; // of a block
} Statement;

#define NODE_EACH(child, parent) \
    for (const Node *child = (parent)->first; child; child = child->next)

// Returns the first statement, or NULL if there is none.
const Statement *syntax_parse(Diags *diags, const Source *source);

// The nodes of a large file, kept apart so that they can be given back. Their texts stay.
typedef VEC(Node *) NodeStore;

const Statement *syntax_parse_stored(Diags *diags, const Source *source, NodeStore *store);
void node_store_empty(Arena *arena, NodeStore *store);

bool node_is_word(const Node *node, const char *word);
bool node_is_operator(const Node *node, const char *sign);
bool node_is_name(const Node *node);
// In double quotes, so that it reads back as the same bytes.
const char *syntax_quote(Arena *arena, const char *text);
// The node as it could have been typed.
const char *node_print(Arena *arena, const Node *node);

// `WORD PART pin=net...`, whatever WORD is, so that no keyword can ever capture a chip.
bool statement_is_chip(const Statement *statement);
bool statement_is(const Statement *statement, const char *keyword);

#endif

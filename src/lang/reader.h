// Reads the items of one statement from left to right.
#ifndef TTLSIM_LANG_READER_H
#define TTLSIM_LANG_READER_H

#include "lang/bus.h"
#include "lang/value.h"

typedef struct {
    Diags *diags;
    Env *env;
    const Statement *statement;
    const Node *last, *next;
} Reader;

// Starts after the statement's first word.
Reader reader_begin(Env *env, const Statement *statement);
Place reader_place(const Reader *reader);

// Takes the next item if it is this word or symbol.
bool reader_accept(Reader *reader, const char *word);
void reader_expect(Reader *reader, const char *word);
// The index of the next word among `words`, which ends with NULL; -1 leaves it untaken.
int reader_choose(Reader *reader, const char *const *words);
// `what` completes "expected ...".
_Noreturn void reader_refuse(const Reader *reader, const char *what);
const Node *reader_take(Reader *reader, const char *what);
// Takes NAME=VALUE and returns NAME; VALUE is its `next`.
const Node *reader_pair(Reader *reader, const char *what);
const char *reader_name(Reader *reader, const char *what);
const char *reader_string(Reader *reader, const char *what);
const char *reader_optional_string(Reader *reader);
Time reader_time(Reader *reader);
uint64_t reader_integer(Reader *reader, const char *what, uint64_t largest);
void reader_finish(const Reader *reader);

#endif

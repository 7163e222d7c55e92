// Follows `let`, `if`, `repeat` and `require`, and hands every other statement to a visitor.
#ifndef TTLSIM_LANG_WALK_H
#define TTLSIM_LANG_WALK_H

#include "lang/reader.h"
#include "util/names.h"

enum { MOST_STATEMENTS = 1000000 };

typedef struct {
    void (*visit)(void *context, Reader *reader);
    void *context;
    uint32_t *statement_count; // shared by all walks of a run, so that no input expands for ever
    const char *const *halt;   // may be NULL; the walk ends once it points to something
} Walker;

void walk(const Walker *walker, Env *env, const Statement *first);

typedef struct {
    const char *keyword;
    void (*read)(void *context, Reader *reader);
} Keyword;

// Tables of keywords end with NULLs.
const Keyword *keyword_find(const Keyword *keywords, const Statement *statement);
void keyword_guess(const Keyword *keywords, Guess *guess);
// Reads the statement to its end if one of `keywords` begins it.
bool keyword_dispatch(const Keyword *keywords, void *context, Reader *reader);

#endif

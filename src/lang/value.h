// Settings and the expressions over them. Every value is text; whoever uses one parses it as the
// time, number or name that its place calls for.
#ifndef TTLSIM_LANG_VALUE_H
#define TTLSIM_LANG_VALUE_H

#include "lang/syntax.h"
#include "util/quantity.h"
#include "util/random.h"

typedef struct Binding {
    const char *name, *value;
    Place place; // where the user gave the value, if that is the place to blame for it
    bool was_used;
} Binding;

// Links are never changed, so a copy of an Env can be kept for later.
typedef struct Link {
    Binding *binding;
    struct Link *outer;
} Link;

typedef struct Env {
    Diags *diags;
    Link *links;
    Random *random;
    // Answers calls to functions that are not built in, or returns NULL.
    const char *(*call)(const struct Env *env, const Node *call);
    const void *context;
} Env;

// Replaces any binding of that name in this Env, but not in copies made earlier.
Binding *env_bind(Env *env, const char *name, const char *value);

const char *value_text(const Env *env, const Node *node);
bool value_truth(const Env *env, const Node *node);
Quantity value_quantity(const Env *env, const Node *node);
uint64_t value_integer(const Env *env, const Node *node, uint64_t largest);
Time value_time(const Env *env, const Node *node);
Time value_period(const Env *env, const Node *node);

// Where a fault in the node's value should be reported.
Place value_place(const Env *env, const Node *node);

// Reads yes, on, true, no, off, false and every kind of number.
const char *parse_setting(const char *text, Quantity *quantity);
bool values_equal(const char *first, const char *second);
// Fails at `place` if a parser found a problem with `text`.
void value_require(Diags *diags, Place place, const char *text, const char *problem);

#endif

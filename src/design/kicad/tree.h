// KiCad's S-expressions and XML, read into one kind of tree: `(net (code 1))` and
// `<net code="1"/>` come out the same.
#ifndef TTLSIM_DESIGN_KICAD_TREE_H
#define TTLSIM_DESIGN_KICAD_TREE_H

#include "util/diag.h"

enum { DEEPEST_TREE = 100 };

typedef struct Tree {
    const char *tag;
    Place place;
    Strings atoms;
    struct Tree *first, *last, *next;
} Tree;

// Each child that has the tag.
#define TREE_EACH(child, parent, tag) \
    for (const Tree *child = tree_child(parent, tag); child; child = tree_next(child, tag))

// By the first character, with which no native file can begin.
bool tree_is_in(const Source *source);
const Tree *tree_read(Diags *diags, const Source *source);

// `parent` may be NULL. NULL if there is no such child.
const Tree *tree_child(const Tree *parent, const char *tag);
const Tree *tree_next(const Tree *child, const char *tag);
// Empty if the tree, or that atom or child of it, is not there.
const char *tree_atom(const Tree *tree, uint32_t index);
const char *tree_text(const Tree *parent, const char *tag);
bool tree_has_atom(const Tree *tree, const char *atom);

#endif

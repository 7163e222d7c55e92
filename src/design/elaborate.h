// Builds the circuit from a stimulus or netlist and all that it uses.
#ifndef TTLSIM_DESIGN_ELABORATE_H
#define TTLSIM_DESIGN_ELABORATE_H

#include "design/circuit.h"
#include "design/library.h"
#include "lang/walk.h"

typedef struct {
    const char *path;    // a stimulus or a netlist
    const char *netlist; // takes the place of the stimulus's own; may be NULL
    Strings settings;    // NAME=VALUE
    uint64_t seed;
    const Keyword *bench_keywords; // statements to keep as leftovers
} DesignRequest;

// A statement that is not about the circuit, kept for the bench.
typedef struct {
    const Statement *statement;
    Env env;
} Leftover;

typedef struct {
    Library *library;
    Circuit *circuit;
    VEC(Leftover) leftovers;
    const char *missing_file;    // one that the stimulus `needs`, or a library for its chips
    const struct Import *import; // the last KiCad file that was read, or NULL
    uint32_t statement_count;
} Design;

Design *elaborate(Diags *diags, Library *library, const DesignRequest *request);

// What `waive` and `expect warnings` may name; ends with NULL.
extern const char *const warning_kinds[];

#endif

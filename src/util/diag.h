// Diagnostics as values: one type for the parser, the rule checks and the timing checks.
// Nothing here prints. An error unwinds to the nearest diag_try.
#ifndef TTLSIM_UTIL_DIAG_H
#define TTLSIM_UTIL_DIAG_H

#include "util/level.h"
#include "util/vec.h"

#include <setjmp.h>
#include <stdbool.h>

// A file's whole text, as clean UTF-8 with a newline ending every line.
typedef struct {
    const char *path;
    const char *text;
    size_t length;
    const uint32_t *lines_before; // each stretch of SOURCE_STRETCH_BYTES
} Source;

enum { SOURCE_STRETCH_BYTES = 4096 };

// A spot in a Source's text. Its line and column are worked out only if someone asks.
typedef struct {
    const char *at;
} Place;

#define NOWHERE ((Place){NULL})

typedef struct {
    const char *file;      // NULL if there is none
    uint64_t line;         // from 1; 0 for the file as a whole
    uint32_t column;       // from 1, in characters
    const char *line_text; // may be NULL
} Location;

typedef enum { SEVERITY_ERROR, SEVERITY_WARNING } Severity;

typedef struct {
    Location location;
    const char *message;
} DiagNote;

typedef struct {
    Severity severity;
    const char *kind; // a warning's class, as waivers and JSON name it: "setup", "fight"
    Location location;
    const char *message;
    const char *hint;
    VEC(DiagNote) notes;

    // What a warning is about, where it applies. Times are TIME_NEVER otherwise.
    const char *chip, *pin, *net;
    Time time, measured, required;
    uint64_t count;
    const char *waiver; // the reason, if the netlist waives it
} Diag;

typedef struct {
    Arena *arena;
    VEC(const Source *) sources;
    VEC(Diag *) list;
    uint32_t error_count;
    jmp_buf *recovery;
    Place reading;     // the statement to blame if the input proves too large
    uint64_t steps;    // of searches through the input
    bool is_exhausted; // memory or steps have run out, so no error may be recovered from
} Diags;

// From now on, a full arena is an error.
Diags *diags_new(Arena *arena);

// Makes the places in a text known. The text must last as long as the arena.
const Source *diag_add_source(Diags *diags, const char *path, const char *text, size_t length);
Location diag_locate(const Diags *diags, Place place);

// Counts steps of a search that input can make long, and fails once there have been too many.
void diag_count_steps(Diags *diags, uint64_t count);

// Runs `work`; false if it ended in an error.
bool diag_try(Diags *diags, void (*work)(void *), void *context);
_Noreturn void diag_unwind(Diags *diags);

// Records an error without unwinding, so that the caller can add a hint or notes first.
Diag *diag_error(Diags *diags, Place place, const char *format, ...) PRINTF_LIKE(3, 4);
Diag *diag_warning(Diags *diags, Place place, const char *kind, const char *format, ...)
    PRINTF_LIKE(4, 5);
void diag_note(Diags *diags, Diag *diag, Place place, const char *format, ...) PRINTF_LIKE(4, 5);

_Noreturn void fail(Diags *diags, Place place, const char *format, ...) PRINTF_LIKE(3, 4);
_Noreturn void fail_hint(Diags *diags, Place place, const char *hint, const char *format, ...)
    PRINTF_LIKE(4, 5);
// For files that are streamed, and so have no Source.
_Noreturn void fail_at(Diags *diags, Location location, const char *format, ...) PRINTF_LIKE(3, 4);

#endif

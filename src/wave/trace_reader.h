// What the two halves of the trace reader share: trace_header.c and trace.c.
#ifndef TTLSIM_WAVE_TRACE_READER_H
#define TTLSIM_WAVE_TRACE_READER_H

#include "util/names.h"
#include "wave/trace.h"
#include "wave/words.h"

#include <glib.h>

struct TraceReader {
    Words *words;
    NameMap *values;                   // by identifier
    TraceValue **values_by_short_code; // the same, for identifiers of one or two characters
    VEC(bool) is_touched;
    char *held_word;     // a value, while its identifier is read
    uint64_t block_line; // where an unclosed $dumpvars or the like began, or 0
};

enum { SHORT_CODES = 128 * 128 };

// An index into values_by_short_code, or 0 if the identifier has none.
static inline size_t short_code(const char *code)
{
    if (!code[0] || (code[1] && code[2]) || ((code[0] | code[1]) & 0x80))
        return 0;
    return (size_t)code[1] * 128 + (size_t)code[0];
}

void trace_read_header(Trace *trace);
// Passes over the header once more, after a rewind.
void trace_skip_header(Trace *trace);
// Passes over the words up to $end.
void trace_skip_section(Trace *trace, const char *keyword);

// An error at the last word.
_Noreturn void trace_fail(const Trace *trace, const char *format, ...) PRINTF_LIKE(2, 3);
// A word as valid UTF-8, short enough for a message.
const char *trace_quote(const Trace *trace, const char *word);

#endif

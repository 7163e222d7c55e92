// A wire or a bus of a trace, found by name however the trace splits or scopes it.
#ifndef TTLSIM_WAVE_SIGNALS_H
#define TTLSIM_WAVE_SIGNALS_H

#include "wave/trace.h"

typedef struct {
    const TraceVariable *variable;
    uint32_t offset; // among its levels
} TraceBit;

typedef struct {
    const char *name; // with its scopes and range
    uint32_t width;
    TraceBit *bits; // high bit first
    bool inverted;
} TraceSignal;

// `name` may leave out outer scopes, and the outermost match wins. It may be a variable, a bit
// (A3, A[3]), a range (A[7:0]) or a bus's stem (A). NULL if there is none; two equally good
// matches are an error at `place`.
TraceSignal *signal_find(const Trace *trace, const char *name, Place place);
// The same, but a missing signal is an error too.
TraceSignal *signal_require(const Trace *trace, const char *name, Place place);
TraceSignal *signal_of_variable(Arena *arena, const TraceVariable *variable);
// Names the signal after its bits.
TraceSignal *signal_of_bits(Arena *arena, TraceBit *bits, uint32_t width);

void signal_watch(Trace *trace, const TraceSignal *signal, uint32_t tag);

static inline int32_t bit_index(TraceBit bit)
{
    int32_t offset = (int32_t)bit.offset;
    return bit.variable->high + (bit.variable->high >= bit.variable->low ? -offset : offset);
}

static inline bool same_bit(TraceBit first, TraceBit second)
{
    return first.variable->value == second.variable->value && first.offset == second.offset;
}

static inline bool bits_are_whole_variable(const TraceBit *bits, uint32_t width)
{
    const TraceVariable *variable = bits[0].variable;
    return width == variable->value->width && bits[0].offset == 0 &&
           bits[width - 1].variable == variable;
}

static inline bool signal_is_text(const TraceSignal *signal)
{
    return signal->bits[0].variable->value->text != NULL;
}

// The level of a bit now, counted from the high one.
static inline Level signal_level(const TraceSignal *signal, uint32_t position)
{
    TraceBit bit = signal->bits[position];
    uint8_t level = bit.variable->value->levels[bit.offset];
    return (Level)(signal->inverted && level <= LEVEL_1 ? level ^ 1 : level);
}

typedef struct {
    char text[24];
} ValueText;

// The value now, in hex. A digit is Z if all its bits are, else X if any is not 0 or 1. What
// does not fit is replaced by dots.
ValueText signal_value(const TraceSignal *signal);

// Takes "rise NAME" or "fall NAME", and returns the name.
const char *edge_read(Diags *diags, const char *edge, Level *to);
// When a wire first goes from the other of 0 and 1 to `to`. It leaves the trace rewound.
Time signal_first_edge(Trace *trace, const TraceSignal *signal, Level to);

// Narrows down the scopes that a set of signals has in common, which their labels do without.
typedef struct {
    const char *path;
    size_t length;
} CommonScope;

void common_scope_add(CommonScope *scope, const TraceSignal *signal);

#endif

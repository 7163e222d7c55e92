// Reads a VCD or FST trace one moment at a time, in memory that depends on its header alone.
// Times are rounded to picoseconds. VHDL's L and H are 0 and 1, and its U, W and - are X. Of
// several changes to a value at one time, the last counts. Extended VCD (ports) is not read.
#ifndef TTLSIM_WAVE_TRACE_H
#define TTLSIM_WAVE_TRACE_H

#include "util/diag.h"

enum { TRACE_WIDTH_LIMIT = 65536, TRACE_BIT_LIMIT = 4 << 20, TRACE_DEPTH_LIMIT = 256 };
enum { TRACE_TEXT_BYTES = 64 };

// What one identifier of the file holds now. Several variables may share it.
typedef struct {
    uint32_t width;
    uint8_t *levels; // high bit first; X until the trace says otherwise
    // A real or a string has one level, which is 0 once it has a value, and its text.
    char *text; // NULL for bits; cut to TRACE_TEXT_BYTES
    uint64_t text_hash;
    VEC(uint32_t) watchers;
} TraceValue;

typedef struct {
    const char *path;    // its scopes and name, joined by dots, without a range: "top.MEM.A"
    const char *name;    // the end of `path` that follows the scopes
    const char *range;   // "[7:0]", "[3]" or ""
    const char *written; // path and range as GTKWave spells them
    uint32_t depth;      // how many dots `path` has
    // However a bus is split, its bits have one stem: "top.A" for A[7:0], A[3] and A3.
    const char *stem;
    bool indexed;
    int32_t high, low; // the indices of the first and the last level
    TraceValue *value;
} TraceVariable;

typedef struct TraceReader TraceReader;

typedef struct {
    Diags *diags;
    const char *path;
    VEC(TraceVariable) variables;
    uint64_t tick_fs;   // the time scale, in femtoseconds
    bool suits_gtkwave; // false if GTKWave would refuse or misread the header

    Time start;            // the time of the first values
    Time now;              // of the last step; the end of the trace once `next` is TIME_NEVER
    Time next;             // of the next step
    VEC(uint32_t) touched; // the tags whose values the last step set, each once
    TraceReader *reader;
} Trace;

// Reads the header. No output of this run may replace the file afterwards.
Trace *trace_open(Diags *diags, const char *path);
// Makes the changes of time `next`, which must not be TIME_NEVER.
void trace_step(Trace *trace);
// Goes back to before the first step. Variables and watches stay.
void trace_rewind(Trace *trace);

// Has `tag`, a small number, listed in `touched` by each step that sets the value.
void trace_watch(Trace *trace, TraceValue *value, uint32_t tag);

// The length of a name before its range, "[7:0]" or "[3]"; 0 if it ends in none.
size_t trace_split_range(const char *name, int32_t *high, int32_t *low);
// The same for the digits that end a name such as A15. The 8 of U61.8 is no index.
size_t trace_split_number(const char *name, int32_t *index);

#endif

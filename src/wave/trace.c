// The body of a VCD file: its time stamps and value changes.
#include "util/names.h"
#include "util/quantity.h"
#include "wave/trace_reader.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

// A level plus one for each character that stands for one.
static const uint8_t level_codes[256] = {
    ['0'] = 1 + LEVEL_0, ['l'] = 1 + LEVEL_0, ['L'] = 1 + LEVEL_0, ['1'] = 1 + LEVEL_1,
    ['h'] = 1 + LEVEL_1, ['H'] = 1 + LEVEL_1, ['x'] = 1 + LEVEL_X, ['X'] = 1 + LEVEL_X,
    ['u'] = 1 + LEVEL_X, ['U'] = 1 + LEVEL_X, ['w'] = 1 + LEVEL_X, ['W'] = 1 + LEVEL_X,
    ['-'] = 1 + LEVEL_X, ['z'] = 1 + LEVEL_Z, ['Z'] = 1 + LEVEL_Z,
};

// A bad word with nothing after it is most likely half of a good one.
static _Noreturn void fail_on_word(const Trace *trace, const char *word, const char *problem)
{
    bool is_cut = words_at_last_byte(trace->reader->words);
    trace_fail(trace, "%s%s %s", is_cut ? "the file is cut off: " : "", trace_quote(trace, word),
               problem);
}

static Time parse_stamp(const Trace *trace, const char *word)
{
    uint64_t ticks = 0;
    bool overflows = false;
    const char *at = word + 1;
    for (; *at >= '0' && *at <= '9'; at++) {
        overflows |= __builtin_mul_overflow(ticks, 10, &ticks);
        overflows |= __builtin_add_overflow(ticks, (unsigned)(*at - '0'), &ticks);
    }
    bool has_fraction = *at == '.' && !at[1 + strspn(at + 1, "0123456789")];
    if (at == word + 1 || (*at && !has_fraction))
        fail_on_word(trace, word, "is not a time stamp");

    uint64_t time = 0;
    if (trace->tick_fs % 1000 == 0) {
        overflows |= __builtin_mul_overflow(ticks, trace->tick_fs / 1000, &time);
    } else {
        overflows |= __builtin_mul_overflow(ticks, trace->tick_fs, &time);
        time = time / 1000 + (time % 1000 >= 500);
    }
    if (overflows || time > TIME_LIMIT)
        fail_on_word(trace, word, "is later than the limit of 1000000 s");
    if (has_fraction)
        time += (uint64_t)llround(g_ascii_strtod(at, NULL) * (double)trace->tick_fs / 1000);
    if ((Time)time < trace->next)
        fail_on_word(trace, word,
                     arena_printf(trace->diags->arena, "goes back in time from %s",
                                  format_time(trace->diags->arena, trace->next)));
    return (Time)time;
}

static void read_keyword(Trace *trace, const char *word)
{
    TraceReader *reader = trace->reader;
    if (name_equal(word, "$end"))
        reader->block_line = 0;
    else if (name_equal(word, "$dumpvars") || name_equal(word, "$dumpall") ||
             name_equal(word, "$dumpon") || name_equal(word, "$dumpoff"))
        reader->block_line = words_location(reader->words).line;
    else if (name_equal(word, "$comment"))
        trace_skip_section(trace, "$comment");
    else
        fail_on_word(trace, word, "cannot stand after $enddefinitions");
}

static TraceValue *touch(Trace *trace, const char *code)
{
    TraceReader *reader = trace->reader;
    size_t index = short_code(code);
    TraceValue *value =
        index ? reader->values_by_short_code[index] : name_map_get(reader->values, code);
    if (!value)
        fail_on_word(trace, code, "is not the identifier of any $var");
    VEC_EACH (tag, value->watchers) {
        if (!reader->is_touched.at[*tag]) {
            reader->is_touched.at[*tag] = true;
            VEC_PUSH(trace->diags->arena, trace->touched, *tag);
        }
    }
    return value;
}

static void set_text(TraceValue *value, const char *text)
{
    g_strlcpy(value->text, text, TRACE_TEXT_BYTES);
    value->levels[0] = LEVEL_0;
    value->text_hash = UINT64_C(0xCBF29CE484222325); // FNV-1a
    for (; *text; text++)
        value->text_hash = (value->text_hash ^ (uint8_t)*text) * UINT64_C(0x100000001B3);
}

static void set_levels(const Trace *trace, TraceValue *value, const char *digits, size_t count)
{
    if (value->text) {
        set_text(value, digits);
        return;
    }
    for (; count > value->width && *digits == '0'; count--)
        digits++;
    if (count > value->width)
        trace_fail(trace, "a value of %zu bits is given to a variable of %" PRIu32, count,
                   value->width);
    size_t missing = value->width - count;
    for (size_t i = 0; i < count; i++)
        value->levels[missing + i] = (uint8_t)(level_codes[(uint8_t)digits[i]] - 1);
    if (missing) {
        uint8_t first = value->levels[missing];
        memset(value->levels, first == LEVEL_1 ? LEVEL_0 : first, missing);
    }
}

// Keeps the word in held_word and reads the identifier that follows it on its line.
static TraceValue *touch_next(Trace *trace, const char *word, size_t length)
{
    TraceReader *reader = trace->reader;
    memcpy(reader->held_word, word, length + 1);
    Location location = words_location(reader->words);
    const char *code = words_next(reader->words);
    if (!code || words_location(reader->words).line != location.line)
        fail_at(trace->diags, location, "%sthe value %s has no identifier",
                code ? "" : "the file is cut off: ", trace_quote(trace, reader->held_word));
    return touch(trace, code);
}

static void read_vector(Trace *trace, const char *word)
{
    size_t count = 0;
    while (level_codes[(uint8_t)word[count + 1]])
        count++;
    if (!count || word[count + 1])
        fail_on_word(trace, word, "is not a binary value");
    TraceValue *value = touch_next(trace, word, count + 1);
    set_levels(trace, value, trace->reader->held_word + 1, count);
}

static void read_text(Trace *trace, const char *word)
{
    char number[G_ASCII_DTOSTR_BUF_SIZE] = "";
    if (g_ascii_tolower(*word) == 'r') {
        char *end = NULL;
        g_ascii_formatd(number, sizeof number, "%.15g", g_ascii_strtod(word + 1, &end));
        if (*end || end == word + 1)
            fail_on_word(trace, word, "is not a real number");
    }
    TraceValue *value = touch_next(trace, word, strlen(word));
    if (!value->text)
        trace_fail(trace, "%s is given to a variable of bits",
                   trace_quote(trace, trace->reader->held_word));
    set_text(value, *number ? number : trace->reader->held_word + 1);
}

static void read_change(Trace *trace, const char *word)
{
    char first = *word;
    const char digit[] = {first, '\0'};
    if (level_codes[(uint8_t)first])
        set_levels(trace, word[1] ? touch(trace, word + 1) : touch_next(trace, word, 1), digit, 1);
    else if (first == 'b' || first == 'B')
        read_vector(trace, word);
    else if (strchr("rRsS", first))
        read_text(trace, word);
    else
        fail_on_word(trace, word, "is neither a time stamp nor a value");
}

static void find_first_value(Trace *trace)
{
    trace->next = 0;
    trace->reader->block_line = 0;
    for (const char *word = NULL; (word = words_next(trace->reader->words));) {
        if (*word == '#') {
            trace->next = parse_stamp(trace, word);
        } else if (*word == '$') {
            read_keyword(trace, word);
        } else {
            words_put_back(trace->reader->words);
            trace->start = trace->now = trace->next;
            return;
        }
    }
    trace_fail(trace, "the file is cut off: it ends before its first value");
}

void trace_step(Trace *trace)
{
    TraceReader *reader = trace->reader;
    VEC_EACH (tag, trace->touched)
        reader->is_touched.at[*tag] = false;
    trace->touched.count = 0;
    trace->now = trace->next;

    for (const char *word = NULL; (word = words_next(reader->words));) {
        if (*word == '#') {
            reader->block_line = 0; // some writers never close their $dumpvars
            trace->next = parse_stamp(trace, word);
            if (trace->next > trace->now)
                return;
        } else if (*word == '$') {
            read_keyword(trace, word);
        } else {
            read_change(trace, word);
        }
    }
    if (reader->block_line)
        trace_fail(trace, "the file is cut off: the dump of line %" PRIu64 " has no $end",
                   reader->block_line);
    trace->next = TIME_NEVER;
}

Trace *trace_open(Diags *diags, const char *path)
{
    Arena *arena = diags->arena;
    TraceReader *reader = NEW(arena, TraceReader);
    reader->words = words_open(diags, path);
    reader->values = name_map_new_exact(arena);
    reader->values_by_short_code = NEW_ARRAY(arena, TraceValue *, SHORT_CODES);
    reader->held_word = NEW_ARRAY(arena, char, WORD_LIMIT + 1);

    Trace *trace = NEW(arena, Trace);
    *trace = (Trace){.diags = diags, .path = path, .reader = reader};
    trace_read_header(trace);
    find_first_value(trace);
    return trace;
}

void trace_rewind(Trace *trace)
{
    VEC_EACH (variable, trace->variables)
        memset(variable->value->levels, LEVEL_X, variable->value->width);
    words_rewind(trace->reader->words);
    trace_skip_header(trace);
    find_first_value(trace);
}

void trace_watch(Trace *trace, TraceValue *value, uint32_t tag)
{
    Arena *arena = trace->diags->arena;
    while (trace->reader->is_touched.count <= tag)
        VEC_PUSH(arena, trace->reader->is_touched, false);
    if (!value->watchers.count || VEC_LAST(value->watchers) != tag)
        VEC_PUSH(arena, value->watchers, tag);
}

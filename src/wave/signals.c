#include "wave/signals.h"

#include "util/names.h"

#include <glib.h>
#include <inttypes.h>
#include <string.h>

// The best variable so far for a name.
typedef struct {
    const char *name;
    uint32_t width; // of the range that is sought; a variable as wide most likely is that range
    TraceBit best, rival; // the rival is as good, but another signal
    uint32_t rank;        // lower is better
} Search;

static void consider(Search *search, const char *path, TraceBit bit)
{
    size_t length = strlen(path), wanted = strlen(search->name);
    if (wanted > length)
        return;
    const char *tail = path + length - wanted;
    if ((tail != path && tail[-1] != '.') || !name_equal(tail, search->name))
        return;
    uint32_t rank = 4 * bit.variable->depth + (strcmp(tail, search->name) ? 2 : 0) +
                    (search->width && bit.variable->value->width != search->width);
    if (!search->best.variable || rank < search->rank)
        *search = (Search){.name = search->name, .width = search->width, .best = bit, .rank = rank};
    else if (rank == search->rank && !same_bit(bit, search->best) &&
             strcmp(bit.variable->stem, search->best.variable->stem) != 0)
        search->rival = bit;
}

static TraceBit conclude(const Trace *trace, const Search *search, Place place)
{
    if (search->rival.variable)
        fail_hint(trace->diags, place, "add its scope", "%s could be %s or %s in %s", search->name,
                  search->best.variable->path, search->rival.variable->path, trace->path);
    return search->best;
}

static bool holds_index(const TraceVariable *variable, int32_t index)
{
    return variable->indexed && index >= MIN(variable->high, variable->low) &&
           index <= MAX(variable->high, variable->low);
}

static TraceSignal *find_range(const Trace *trace, const char *stem, int32_t high, int32_t low,
                               Place place)
{
    uint32_t width = (uint32_t)abs(high - low) + 1;
    if (width > TRACE_WIDTH_LIMIT)
        return NULL;
    TraceBit *bits = NEW_ARRAY(trace->diags->arena, TraceBit, width);
    for (uint32_t position = 0; position < width; position++) {
        int32_t index = high + (high >= low ? -1 : 1) * (int32_t)position;
        Search search = {.name = stem, .width = width};
        VEC_EACH (variable, trace->variables) {
            if (holds_index(variable, index) && (width == 1 || !variable->value->text))
                consider(&search, variable->stem,
                         (TraceBit){variable, (uint32_t)abs(variable->high - index)});
        }
        if (!search.best.variable)
            return NULL;
        bits[position] = conclude(trace, &search, place);
    }
    return signal_of_bits(trace->diags->arena, bits, width);
}

// All the bits that share a variable's stem.
static TraceSignal *gather(const Trace *trace, const TraceVariable *member, Place place)
{
    int32_t high = MAX(member->high, member->low), low = MIN(member->high, member->low);
    VEC_EACH (variable, trace->variables) {
        if (variable->indexed && strcmp(variable->stem, member->stem) == 0) {
            high = MAX(high, MAX(variable->high, variable->low));
            low = MIN(low, MIN(variable->high, variable->low));
        }
    }
    return find_range(trace, member->stem, high, low, place);
}

// A is all of a bus that the trace holds as A[15:8] and A[7:0].
static TraceSignal *with_other_slices(const Trace *trace, const TraceVariable *variable,
                                      Place place)
{
    bool is_slice = variable->indexed && *variable->range;
    VEC_EACH (other, trace->variables) {
        if (is_slice && *other->range && !holds_index(variable, other->high) &&
            strcmp(other->path, variable->path) == 0) {
            TraceSignal *all = gather(trace, variable, place);
            if (all)
                return all;
            break;
        }
    }
    return signal_of_variable(trace->diags->arena, variable);
}

TraceSignal *signal_find(const Trace *trace, const char *name, Place place)
{
    Arena *arena = trace->diags->arena;
    Search whole = {.name = name}, stem = {.name = name};
    VEC_EACH (variable, trace->variables) {
        bool is_piece = variable->value->width == 1 && variable->indexed && *variable->range;
        if (!is_piece)
            consider(&whole, variable->path, (TraceBit){variable, 0});
        if (variable->indexed)
            consider(&stem, variable->stem, (TraceBit){variable, 0});
    }
    if (whole.best.variable)
        return with_other_slices(trace, conclude(trace, &whole, place).variable, place);

    int32_t high = 0, low = 0;
    size_t length = trace_split_range(name, &high, &low);
    if (!length && (length = trace_split_number(name, &high)))
        low = high;
    TraceSignal *signal =
        length ? find_range(trace, arena_strndup(arena, name, length), high, low, place) : NULL;
    if (!signal && stem.best.variable)
        signal = gather(trace, conclude(trace, &stem, place).variable, place);
    return signal;
}

TraceSignal *signal_require(const Trace *trace, const char *name, Place place)
{
    TraceSignal *signal = signal_find(trace, name, place);
    if (signal)
        return signal;
    Guess guess = {.typed = name};
    VEC_EACH (variable, trace->variables) {
        guess_consider(&guess, variable->name);
        guess_consider(&guess, variable->path);
    }
    fail_hint(trace->diags, place, guess_hint(&guess, trace->diags->arena, NULL),
              "%s has no signal %s", trace->path, name);
}

static const char *name_bits(Arena *arena, const TraceBit *bits, uint32_t width)
{
    const TraceVariable *variable = bits[0].variable;
    if (width == variable->value->width && bits[0].offset == 0 &&
        bits[width - 1].variable == variable)
        return arena_printf(arena, "%s%s", variable->path, variable->range);
    if (width == 1)
        return arena_printf(arena, "%s[%" PRId32 "]", variable->stem, bit_index(bits[0]));
    return arena_printf(arena, "%s[%" PRId32 ":%" PRId32 "]", variable->stem, bit_index(bits[0]),
                        bit_index(bits[width - 1]));
}

TraceSignal *signal_of_bits(Arena *arena, TraceBit *bits, uint32_t width)
{
    TraceSignal *signal = NEW(arena, TraceSignal);
    *signal = (TraceSignal){.name = name_bits(arena, bits, width), .width = width, .bits = bits};
    return signal;
}

TraceSignal *signal_of_variable(Arena *arena, const TraceVariable *variable)
{
    TraceBit *bits = NEW_ARRAY(arena, TraceBit, variable->value->width);
    for (uint32_t offset = 0; offset < variable->value->width; offset++)
        bits[offset] = (TraceBit){variable, offset};
    return signal_of_bits(arena, bits, variable->value->width);
}

void signal_watch(Trace *trace, const TraceSignal *signal, uint32_t tag)
{
    for (uint32_t position = 0; position < signal->width; position++)
        trace_watch(trace, signal->bits[position].variable->value, tag);
}

static char hex_digit(const TraceSignal *signal, uint32_t digits_after)
{
    uint32_t end = signal->width - 4 * digits_after;
    unsigned number = 0, levels_seen = 0;
    for (uint32_t position = end > 4 ? end - 4 : 0; position < end; position++) {
        Level level = signal_level(signal, position);
        number = 2 * number + (level == LEVEL_1);
        levels_seen |= 1U << level;
    }
    if (levels_seen == 1U << LEVEL_Z)
        return 'Z';
    return levels_seen >= 1U << LEVEL_X ? 'X' : "0123456789ABCDEF"[number];
}

static ValueText text_value(const char *text)
{
    ValueText value = {""};
    g_autofree char *unescaped = g_str_has_suffix(text, "\\") ? NULL : g_strcompress(text);
    text = unescaped ? unescaped : text;
    if (g_strlcpy(value.text, text, sizeof value.text) >= sizeof value.text)
        memcpy(value.text + sizeof value.text - sizeof "...", "...", sizeof "...");
    for (char *at = value.text; *at; at++)
        *at = g_ascii_isprint(*at) ? *at : '?';
    return value;
}

ValueText signal_value(const TraceSignal *signal)
{
    if (signal_is_text(signal) && signal_level(signal, 0) != LEVEL_X)
        return text_value(signal->bits[0].variable->value->text);
    ValueText value = {""};
    uint32_t digits = (signal->width + 3) / 4;
    uint32_t shown = MIN(digits, (uint32_t)sizeof value.text - 1);
    for (uint32_t i = 0; i < shown; i++)
        value.text[i] = hex_digit(signal, shown - 1 - i);
    if (shown < digits)
        memset(value.text, '.', 3);
    return value;
}

const char *signal_copy_name(Arena *arena, const char *label, uint32_t row)
{
    return arena_printf(arena, "%" PRIu32 "_%.*s", row + 1, (int)strcspn(label, "["), label);
}

uint32_t signal_declare(VcdWriter *writer, uint32_t width, const char *name)
{
    uint32_t id = vcd_writer_add(writer, width);
    vcd_writer_declare(writer, id, name, width > 1 ? (int)width - 1 : -1, width > 1 ? 0 : -1);
    return id;
}

void signal_write(VcdWriter *writer, uint32_t id, const TraceSignal *signal)
{
    uint8_t levels[TRACE_WIDTH_LIMIT];
    for (uint32_t position = 0; position < signal->width; position++)
        levels[position] = (uint8_t)signal_level(signal, position);
    vcd_writer_bus(writer, id, levels);
}

Time signal_first_edge(Trace *trace, const TraceSignal *signal, Level to)
{
    if (signal->width != 1 || signal_is_text(signal))
        fail(trace->diags, NOWHERE, "%s in %s is not one wire, so it has no edges", signal->name,
             trace->path);
    Time found = TIME_NEVER;
    for (Level known = LEVEL_X; found == TIME_NEVER && trace->next != TIME_NEVER;) {
        trace_step(trace);
        Level level = signal_level(signal, 0);
        if (level == to && known != to && known != LEVEL_X)
            found = trace->now;
        if (level <= LEVEL_1)
            known = level;
    }
    if (found == TIME_NEVER)
        fail(trace->diags, NOWHERE, "%s never %s in %s", signal->name,
             (to == LEVEL_1) != signal->inverted ? "rises" : "falls", trace->path);
    trace_rewind(trace);
    return found;
}

void common_scope_add(CommonScope *scope, const TraceSignal *signal)
{
    const TraceVariable *variable = signal->bits[0].variable;
    size_t own_length = (size_t)(variable->name - variable->path);
    if (!scope->path)
        *scope = (CommonScope){variable->path, own_length};
    size_t shared = 0;
    for (size_t i = 0; i < MIN(scope->length, own_length) && scope->path[i] == variable->path[i];) {
        if (scope->path[i++] == '.')
            shared = i;
    }
    scope->length = shared;
}

const char *edge_read(Diags *diags, const char *edge, Level *to)
{
    char *text = g_strstrip(arena_strdup(diags->arena, edge));
    size_t length = strlen("rise");
    bool rises = g_ascii_strncasecmp(text, "rise", length) == 0;
    if ((!rises && g_ascii_strncasecmp(text, "fall", length) != 0) ||
        !g_ascii_isspace(text[length]))
        fail_hint(diags, NOWHERE, "write \"rise NAME\" or \"fall NAME\"", "%s is not an edge",
                  edge);
    *to = rises ? LEVEL_1 : LEVEL_0;
    return g_strchug(text + length);
}

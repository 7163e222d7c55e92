#include "wave/signals.h"

#include <glib.h>
#include <inttypes.h>
#include <string.h>

static const char *name_bits(Arena *arena, const TraceBit *bits, uint32_t width)
{
    const TraceVariable *variable = bits[0].variable;
    if (bits_are_whole_variable(bits, width))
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

#include "repair/observation.h"

#include "design/primitive.h"
#include "util/source.h"
#include "wave/sniff.h"

#include <string.h>

enum { MOST_ADDRESSES = 4, ADDRESS_DIGITS = 4 };

static const char *const phrases[][6] = {
    [LOOK_LOW] = {"stays low", "is low", "stuck low", "stays 0", "low"},
    [LOOK_HIGH] = {"stays high", "is high", "stuck high", "stays 1", "high"},
    [LOOK_FLOATING] = {"floats", "is floating", "floating"},
    [LOOK_PULSING] = {"pulses", "is pulsing", "toggles", "pulsing"},
};

static const char phrase_hint[] =
    "a reading is a pin or net, then 'stays high', 'stays low', 'floats' or 'pulses'";

// The words of a line before any comment, with single spaces between them.
static char *tidy_line(Arena *arena, const char *line)
{
    char *words = arena_strndup(arena, line, strcspn(line, "#\n")), *end = words;
    for (const char *letter = words; *letter; letter++) {
        if (!g_ascii_isspace(*letter))
            *end++ = *letter;
        else if (end > words && end[-1] != ' ')
            *end++ = ' ';
    }
    while (end > words && strchr(" .,;", end[-1]))
        end--;
    *end = '\0';
    return words;
}

// Cuts the phrase off the words, and leaves the name.
static bool split_reading(Arena *arena, char *words, Reading *reading)
{
    size_t length = strlen(words);
    for (size_t look = 0; look < COUNT_OF(phrases); look++) {
        for (const char *const *phrase = phrases[look]; *phrase; phrase++) {
            size_t own = strlen(*phrase) + 1;
            if (length <= own || words[length - own] != ' ' ||
                !name_equal(words + length - own + 1, *phrase))
                continue;
            bool is_quoted = *words == '"' && length - own > 2 && words[length - own - 1] == '"';
            reading->name =
                arena_strndup(arena, words + is_quoted, length - own - (size_t)(2 * is_quoted));
            reading->look = (Look)look;
            return true;
        }
    }
    return false;
}

static bool holds_readings(Circuit *circuit, const Source *source)
{
    for (const char *line = source->text; *line; line += strcspn(line, "\n") + 1) {
        Reading reading = {0};
        if (split_reading(circuit->arena, tidy_line(circuit->arena, line), &reading) &&
            scope_find_net(circuit, circuit->top, reading.name, (Place){line}))
            return true;
    }
    VEC_EACH (chip, circuit->chips) {
        if (chip_primitive(*chip, PRIMITIVE_CONSOLE))
            return false;
    }
    return true;
}

static void add_readings(Circuit *circuit, Observation *observation, const Source *source)
{
    for (const char *line = source->text; *line; line += strcspn(line, "\n") + 1) {
        char *words = tidy_line(circuit->arena, line);
        Reading reading = {.place = {line + strspn(line, " \t")}};
        if (!*words)
            continue;
        if (!split_reading(circuit->arena, words, &reading))
            fail_hint(circuit->diags, reading.place, phrase_hint, "'%s' is not a reading", words);
        scope_require_net(circuit, circuit->top, reading.name, reading.place);
        VEC_PUSH(circuit->arena, observation->readings, reading);
    }
}

static void note_addresses(Arena *arena, Observation *observation, const char *text)
{
    for (size_t length = 0; *text && observation->addresses.count < MOST_ADDRESSES;
         text += MAX(length, 1)) {
        length = 0;
        while (g_ascii_isalnum(text[length]))
            length++;
        if (length != ADDRESS_DIGITS || strspn(text, "0123456789abcdefABCDEF") != length)
            continue;
        addresses_add(arena, &observation->addresses, (uint32_t)g_ascii_strtoull(text, NULL, 16));
    }
}

static void add_text(Circuit *circuit, Observation *observation, const Source *source)
{
    if (observation->text)
        fail(circuit->diags, (Place){source->text},
             "this is a second console text, and a run has only one");
    const char *text = source->text + strspn(source->text, " \t\n");
    const char *dots = g_str_has_prefix(text, "...") ? "..."
                       : g_str_has_prefix(text, "…") ? "…"
                                                     : "";
    char *letters = NEW_ARRAY(circuit->arena, char, source->length + 1), *end = letters;
    for (const char *rest = text + strlen(dots); *rest; rest = g_utf8_next_char(rest)) {
        gunichar letter = g_utf8_get_char(rest);
        *end = letter <= UINT8_MAX ? console_letter((char)letter) : '\0';
        end += *end != '\0';
    }
    if (!*letters)
        fail(circuit->diags, (Place){source->text}, "there is no observation here");
    observation->text = letters;
    observation->text_place = (Place){text};
    observation->is_excerpt = *dots;
    note_addresses(circuit->arena, observation, text);
}

static void add_typed_reading(Circuit *circuit, Observation *observation, const char *text)
{
    Reading reading = {0};
    if (!split_reading(circuit->arena, tidy_line(circuit->arena, text), &reading))
        fail_hint(circuit->diags, NOWHERE, phrase_hint,
                  "--observed: '%s' is neither a file nor a reading", text);
    add_readings(circuit, observation, source_from_text(circuit->diags, "--observed", text));
}

static void add_text_file(Circuit *circuit, Observation *observation, const char *path)
{
    const Source *source = source_read(circuit->diags, path, NOWHERE);
    uint32_t known = observation->readings.count;
    if (!holds_readings(circuit, source)) {
        add_text(circuit, observation, source);
        return;
    }
    add_readings(circuit, observation, source);
    if (observation->readings.count == known)
        fail_hint(circuit->diags, NOWHERE, phrase_hint, "%s holds no observation", path);
}

void observation_read(Circuit *circuit, Observation *observation, Strings seen)
{
    Strings traces = {0};
    VEC_EACH (what, seen) {
        if (is_trace_file(*what))
            VEC_PUSH(circuit->arena, traces, *what);
        else if (g_file_test(*what, G_FILE_TEST_EXISTS))
            add_text_file(circuit, observation, *what);
        else
            add_typed_reading(circuit, observation, *what);
    }
    observation_add_traces(circuit, observation, traces);
}

#include "wave/signal_map.h"

#include "util/source.h"

#include <glib.h>
#include <inttypes.h>
#include <string.h>

#define BLANKS " \t"
#define LINE_FORM "a line is NAME = NAME, with ! before an inverted one"

typedef struct {
    Diags *diags;
    const char *at;
} Cursor;

static size_t quote_length(const char *at)
{
    static const char *const quotes[] = {"\"", "“", "”"};
    for (size_t i = 0; i < COUNT_OF(quotes); i++) {
        if (g_str_has_prefix(at, quotes[i]))
            return strlen(quotes[i]);
    }
    return 0;
}

static const char *read_quoted(Cursor *cursor)
{
    const char *start = cursor->at + quote_length(cursor->at), *end = start;
    for (; !quote_length(end); end++) {
        if (*end == '\n')
            fail(cursor->diags, (Place){cursor->at}, "this quote is not closed");
    }
    cursor->at = end + quote_length(end);
    return arena_strndup(cursor->diags->arena, start, (size_t)(end - start));
}

// Analysers put blanks in their channels' names, and # in active-low ones.
static const char *read_bare(Cursor *cursor)
{
    const char *start = cursor->at;
    while (!strchr("=\n", *cursor->at) &&
           (*cursor->at != '#' || (cursor->at != start && !strchr(BLANKS, cursor->at[-1]))))
        cursor->at++;
    const char *name =
        g_strchomp(arena_strndup(cursor->diags->arena, start, (size_t)(cursor->at - start)));
    return strcmp(name, "-") == 0 ? NULL : name;
}

static void read_side(Cursor *cursor, MapLine *line, int side)
{
    cursor->at += strspn(cursor->at, BLANKS);
    if (*cursor->at == '!') {
        line->inverted = !line->inverted;
        cursor->at += 1 + strspn(cursor->at + 1, BLANKS);
    }
    line->places[side] = (Place){cursor->at};
    line->names[side] = quote_length(cursor->at) ? read_quoted(cursor) : read_bare(cursor);
    if (line->names[side] ? !*line->names[side] : side == 1 && !line->names[0])
        fail_hint(cursor->diags, line->places[side], LINE_FORM, "a name is missing here");
    cursor->at += strspn(cursor->at, BLANKS);
}

static MapLine read_line(Cursor *cursor)
{
    MapLine line = {0};
    read_side(cursor, &line, 0);
    if (*cursor->at != '=')
        fail_hint(cursor->diags, (Place){cursor->at}, LINE_FORM, "an = is missing here");
    cursor->at++;
    read_side(cursor, &line, 1);
    if (!strchr("#\n", *cursor->at))
        fail_hint(cursor->diags, (Place){cursor->at}, LINE_FORM, "the line should end here");
    return line;
}

void signal_map_read(Diags *diags, SignalMap *map, const Source *source)
{
    for (Cursor cursor = {diags, source->text}; *cursor.at;
         cursor.at = strchr(cursor.at, '\n') + 1) {
        cursor.at += strspn(cursor.at, BLANKS);
        if (!strchr("#\n", *cursor.at)) {
            MapLine line = read_line(&cursor);
            VEC_PUSH(diags->arena, *map, line);
        }
    }
}

void signal_map_add(Diags *diags, SignalMap *map, const char *text)
{
    bool is_line = strchr(text, '=') && !g_file_test(text, G_FILE_TEST_EXISTS);
    signal_map_read(diags, map,
                    is_line ? source_from_text(diags, "--map", text)
                            : source_read(diags, text, NOWHERE));
}

static uint32_t count_found(const SignalMap *map, const Trace *left, const Trace *right)
{
    uint32_t found = 0;
    VEC_EACH (line, *map) {
        found += line->names[0] && signal_find(left, line->names[0], line->places[0]);
        found += line->names[1] && signal_find(right, line->names[1], line->places[1]);
    }
    return found;
}

static void check_pair(Diags *diags, const MapLine *line, const TraceSignal *left,
                       const TraceSignal *right)
{
    if (left->width != right->width)
        fail(diags, line->places[0], "%s has %" PRIu32 " bits, but %s has %" PRIu32, left->name,
             left->width, right->name, right->width);
    if (signal_is_text(left) != signal_is_text(right) || (line->inverted && signal_is_text(left)))
        fail(diags, line->places[0], "a real or a string can only be mapped to another, as it is");
}

SignalPairs signal_map_resolve(const SignalMap *map, Trace *const traces[2])
{
    Diags *diags = traces[0]->diags;
    int left = count_found(map, traces[1], traces[0]) > count_found(map, traces[0], traces[1]);
    SignalPairs pairs = {0};
    VEC_EACH (line, *map) {
        TraceSignal *signals[2] = {NULL, NULL};
        for (int side = 0; side < 2; side++) {
            if (line->names[side])
                signals[side ^ left] =
                    signal_require(traces[side ^ left], line->names[side], line->places[side]);
        }
        if (signals[0] && signals[1]) {
            check_pair(diags, line, signals[left], signals[!left]);
            signals[1]->inverted = line->inverted;
        }
        VEC_PUSH(diags->arena, pairs, (SignalPair){{signals[0], signals[1]}});
    }
    return pairs;
}

#include "cli/messages.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

// How many characters of a long line are shown on each side of the caret.
enum { EXCERPT_REACH = 100 };

const char *printable(Arena *arena, const char *text)
{
    char *copy = arena_adopt(arena, g_utf8_make_valid(text, -1));
    for (char *at = copy; *at; at++) {
        if (g_ascii_iscntrl(*at))
            *at = g_ascii_isspace(*at) ? ' ' : '?';
    }
    return copy;
}

const char *location_text(Arena *arena, Location location)
{
    if (!location.file)
        return "ttlsim";
    const char *text = printable(arena, location.file);
    if (location.line)
        text = arena_printf(arena, "%s:%" PRIu64, text, location.line);
    if (location.line && location.column)
        text = arena_printf(arena, "%s:%" PRIu32, text, location.column);
    return text;
}

static void append_excerpt(GString *out, Arena *arena, Location location)
{
    if (!location.line_text || !location.column)
        return;
    const char *line = printable(arena, location.line_text);
    glong length = g_utf8_strlen(line, -1), caret = MIN(location.column - 1, length);
    glong from = MAX(caret - EXCERPT_REACH, 0), to = MIN(caret + EXCERPT_REACH, length);
    const char *shown = arena_adopt(arena, g_utf8_substring(line, from, to));
    const char *lead = from ? "..." : "";
    g_string_append_printf(out, "%5" PRIu64 " | %s%s%s\n      | %*s^\n", location.line, lead, shown,
                           to < length ? "..." : "", (int)(caret - from) + (int)strlen(lead), "");
}

static void append_message(GString *out, Arena *arena, Location location, const char *rank,
                           const char *message)
{
    g_string_append_printf(out, "%s: %s: %s\n", location_text(arena, location), rank,
                           printable(arena, message));
    append_excerpt(out, arena, location);
}

static void append_diag(GString *out, Arena *arena, const Diag *diag)
{
    const char *message = diag->message;
    if (diag->count > 1)
        message = arena_printf(arena, "%s (%" PRIu64 " times)", message, diag->count);
    if (diag->kind)
        message = arena_printf(arena, "%s [%s]", message, diag->kind);
    append_message(out, arena, diag->location,
                   diag->severity == SEVERITY_ERROR ? "error" : "warning", message);
    VEC_EACH (note, diag->notes)
        append_message(out, arena, note->location, "note", note->message);
    if (diag->hint)
        g_string_append_printf(out, "  hint: %s\n", printable(arena, diag->hint));
}

const char *messages_take(Call *call)
{
    GString *out = g_string_new(NULL);
    while (call->reported_count < call->diags->list.count) {
        const Diag *diag = call->diags->list.at[call->reported_count++];
        if (!diag->waiver)
            append_diag(out, call->arena, diag);
    }
    return arena_adopt(call->arena, g_string_free(out, FALSE));
}

void messages_print(Call *call)
{
    fputs(messages_take(call), stderr);
}

uint32_t warning_count(const Diags *diags)
{
    uint32_t count = 0;
    VEC_EACH (diag, diags->list)
        count += (*diag)->severity == SEVERITY_WARNING && !(*diag)->waiver;
    return count;
}

void results_flush(Diags *diags)
{
    if (fflush(stdout) != 0 || ferror(stdout))
        fail(diags, NOWHERE, "cannot write to standard output: %s", strerror(errno));
}

#include "util/diag.h"

#include <glib.h>
#include <string.h>

enum { MOST_STEPS = 200000000 };

static void refuse_memory(void *context, bool is_at_limit)
{
    Diags *diags = context;
    diags->is_exhausted = true;
    if (is_at_limit)
        fail(diags, diags->reading, "the input needs more than the limit of %d MB of memory",
             ARENA_LIMIT_MB);
    fail(diags, diags->reading, "out of memory");
}

void diag_count_steps(Diags *diags, uint64_t count)
{
    diags->steps += count;
    diags->is_exhausted |= diags->steps > MOST_STEPS;
    if (diags->steps > MOST_STEPS)
        fail(diags, diags->reading,
             "the input needs more than the limit of %d steps to look up its names", MOST_STEPS);
}

Diags *diags_new(Arena *arena)
{
    Diags *diags = NEW(arena, Diags);
    diags->arena = arena;
    arena_on_full(arena, refuse_memory, diags);
    return diags;
}

static uint32_t count_lines(const char *start, const char *end)
{
    uint32_t count = 0;
    for (; (start = memchr(start, '\n', (size_t)(end - start))); start++)
        count++;
    return count;
}

const Source *diag_add_source(Diags *diags, const char *path, const char *text, size_t length)
{
    size_t stretches = length / SOURCE_STRETCH_BYTES + 1;
    uint32_t *lines_before = NEW_ARRAY(diags->arena, uint32_t, stretches);
    for (size_t i = 1; i < stretches; i++) {
        const char *start = text + i * SOURCE_STRETCH_BYTES;
        lines_before[i] = lines_before[i - 1] + count_lines(start - SOURCE_STRETCH_BYTES, start);
    }
    Source *source = NEW(diags->arena, Source);
    *source = (Source){arena_strdup(diags->arena, path), text, length, lines_before};
    VEC_PUSH(diags->arena, diags->sources, source);
    return source;
}

static Location locate_in(Arena *arena, const Source *source, const char *at)
{
    size_t stretch = (size_t)(at - source->text) / SOURCE_STRETCH_BYTES;
    const char *line = at;
    while (line > source->text && line[-1] != '\n')
        line--;
    return (Location){
        .file = source->path,
        .line = 1 + source->lines_before[stretch] +
                count_lines(source->text + stretch * SOURCE_STRETCH_BYTES, at),
        .column = (uint32_t)g_utf8_strlen(line, at - line) + 1,
        .line_text = arena_strndup(arena, line, strcspn(line, "\n")),
    };
}

Location diag_locate(const Diags *diags, Place place)
{
    VEC_EACH (source, diags->sources) {
        if ((uintptr_t)place.at - (uintptr_t)(*source)->text <= (*source)->length)
            return locate_in(diags->arena, *source, place.at);
    }
    return (Location){0};
}

bool diag_try(Diags *diags, void (*work)(void *), void *context)
{
    jmp_buf here;
    jmp_buf *outer = diags->recovery;
    diags->recovery = &here;
    if (setjmp(here)) {
        diags->recovery = outer;
        return false;
    }
    work(context);
    diags->recovery = outer;
    return true;
}

_Noreturn void diag_unwind(Diags *diags)
{
    g_assert(diags->recovery);
    longjmp(*diags->recovery, 1);
}

PRINTF_LIKE(4, 0)
static Diag *add(Diags *diags, Severity severity, Location location, const char *format,
                 va_list arguments)
{
    Diag *diag = NEW(diags->arena, Diag);
    *diag = (Diag){
        .severity = severity,
        .location = location,
        .message = arena_vprintf(diags->arena, format, arguments),
        .time = TIME_NEVER,
        .measured = TIME_NEVER,
        .required = TIME_NEVER,
        .count = 1,
    };
    VEC_PUSH(diags->arena, diags->list, diag);
    diags->error_count += severity == SEVERITY_ERROR;
    return diag;
}

Diag *diag_error(Diags *diags, Place place, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    Diag *diag = add(diags, SEVERITY_ERROR, diag_locate(diags, place), format, arguments);
    va_end(arguments);
    return diag;
}

Diag *diag_warning(Diags *diags, Place place, const char *kind, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    Diag *diag = add(diags, SEVERITY_WARNING, diag_locate(diags, place), format, arguments);
    va_end(arguments);
    diag->kind = kind;
    return diag;
}

void diag_note(Diags *diags, Diag *diag, Place place, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    DiagNote note = {diag_locate(diags, place), arena_vprintf(diags->arena, format, arguments)};
    va_end(arguments);
    VEC_PUSH(diags->arena, diag->notes, note);
}

_Noreturn void fail(Diags *diags, Place place, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add(diags, SEVERITY_ERROR, diag_locate(diags, place), format, arguments);
    va_end(arguments);
    diag_unwind(diags);
}

_Noreturn void fail_hint(Diags *diags, Place place, const char *hint, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add(diags, SEVERITY_ERROR, diag_locate(diags, place), format, arguments)->hint = hint;
    va_end(arguments);
    diag_unwind(diags);
}

_Noreturn void fail_at(Diags *diags, Location location, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add(diags, SEVERITY_ERROR, location, format, arguments);
    va_end(arguments);
    diag_unwind(diags);
}

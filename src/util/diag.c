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

static Location locate_in(Arena *arena, const Source *source, const char *at)
{
    Location location = {.file = source->path, .line = 1};
    const char *line = source->text, *end = NULL;
    while ((end = memchr(line, '\n', (size_t)(at - line)))) {
        line = end + 1;
        location.line++;
    }
    location.column = (uint32_t)g_utf8_strlen(line, at - line) + 1;
    location.line_text = arena_strndup(arena, line, strcspn(line, "\n"));
    return location;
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

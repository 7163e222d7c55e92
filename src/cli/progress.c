#include "cli/progress.h"

#include <glib.h>
#include <stdio.h>
#include <unistd.h>

enum { QUIET_MICROSECONDS = 500000, REDRAW_MICROSECONDS = 200000 };

struct Progress {
    bool is_wanted;
    gint64 due_at;
    int shown_width;
};

static void clear(void *progress)
{
    progress_clear(progress);
}

Progress *progress_new(Arena *arena)
{
    Progress *progress = NEW(arena, Progress);
    progress->is_wanted = isatty(STDERR_FILENO);
    progress->due_at = g_get_monotonic_time() + QUIET_MICROSECONDS;
    arena_defer(arena, clear, progress);
    return progress;
}

bool progress_is_due(const Progress *progress)
{
    return progress->is_wanted && g_get_monotonic_time() >= progress->due_at;
}

void progress_show(Progress *progress, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *line = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    progress->shown_width = fprintf(stderr, "\r%-*s", progress->shown_width, line) - 1;
    progress->due_at = g_get_monotonic_time() + REDRAW_MICROSECONDS;
}

void progress_clear(Progress *progress)
{
    if (progress->shown_width > 0)
        fprintf(stderr, "\r%*s\r", progress->shown_width, "");
    progress->shown_width = 0;
}

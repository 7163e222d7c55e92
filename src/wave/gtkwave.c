#include "wave/gtkwave.h"

#include "util/interrupt.h"

#include <glib.h>
#include <string.h>

#define WITHOUT_DISPLAY "save the layout with -o, or draw an SVG with ttlsim plot"

static bool is_set(const char *variable)
{
    const char *value = g_getenv(variable);
    return value && *value;
}

void gtkwave_require(Diags *diags)
{
    if (!arena_adopt(diags->arena, g_find_program_in_path("gtkwave")))
        fail_hint(diags, NOWHERE,
                  "install it (apt install gtkwave), or draw an SVG with ttlsim plot",
                  "the program gtkwave was not found");
    if (!is_set("DISPLAY") && !is_set("WAYLAND_DISPLAY"))
        fail_hint(diags, NOWHERE, WITHOUT_DISPLAY, "there is no display for GTKWave to open on");
}

void gtkwave_show(Diags *diags, const char *trace_path, const char *layout_path)
{
    Arena *arena = diags->arena;
    gtkwave_require(diags);
    // A whole path cannot be taken for an option.
    char *arguments[] = {arena_strdup(arena, "gtkwave"),
                         arena_adopt(arena, g_canonicalize_filename(trace_path, NULL)),
                         arena_adopt(arena, g_canonicalize_filename(layout_path, NULL)), NULL};
    char *complaints = NULL;
    int status = 0;
    bool started =
        g_spawn_sync(NULL, arguments, NULL, G_SPAWN_SEARCH_PATH | G_SPAWN_STDOUT_TO_DEV_NULL, NULL,
                     NULL, NULL, &complaints, &status, NULL);
    arena_adopt(arena, complaints);
    if (!started)
        fail(diags, NOWHERE, "cannot start gtkwave");
    if (interrupt_pending())
        diag_unwind(diags);
    // GTKWave says this, and then exits as if all were well.
    if (strstr(complaints, "Could not initialize GTK"))
        fail_hint(diags, NOWHERE, WITHOUT_DISPLAY, "GTKWave cannot open the display");
    if (status != 0) {
        const char *last_line = strrchr(g_strchomp(complaints), '\n');
        fail(diags, NOWHERE, "%s",
             *complaints
                 ? arena_join(arena, "gtkwave failed", ": ", last_line ? last_line + 1 : complaints)
                 : "gtkwave failed");
    }
}

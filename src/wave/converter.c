#include "wave/converter.h"

#include <errno.h>
#include <glib.h>
#include <signal.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

struct Converter {
    Diags *diags;
    const char *program;
    const char *job; // "write x.fst"
    GPid child;      // 0 once it has been waited for
    int descriptor;  // -1 once closed
};

bool is_fst_path(const char *path)
{
    const char *ending = strrchr(path, '.');
    return ending && g_ascii_strcasecmp(ending, ".fst") == 0;
}

static bool close_and_wait(Converter *converter)
{
    if (converter->descriptor >= 0)
        close(converter->descriptor);
    converter->descriptor = -1;
    int status = 0;
    while (converter->child && waitpid(converter->child, &status, 0) < 0 && errno == EINTR)
        continue;
    converter->child = 0;
    return status == 0;
}

void converter_stop(Converter *converter)
{
    // A writer is left to end by itself, because only then does it remove its work files.
    if (converter->child && strcmp(converter->program, "fst2vcd") == 0)
        kill(converter->child, SIGKILL);
    close_and_wait(converter);
}

static void abandon(void *converter)
{
    converter_stop(converter);
}

// Out of reach of Ctrl-C, so that an interrupted run can still finish its trace.
static void leave_process_group(void *unused)
{
    (void)unused;
    setpgid(0, 0);
}

static Converter *start(Diags *diags, const char *const *arguments, const char *job, bool feeds)
{
    Converter *converter = NEW(diags->arena, Converter);
    *converter = (Converter){diags, arguments[0], job, 0, -1};
    arena_defer(diags->arena, abandon, converter);

    // A socket, unlike a pipe, can be written to without the risk of SIGPIPE.
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        fail(diags, NOWHERE, "cannot %s: %s", job, strerror(errno));
    converter->descriptor = ends[0];
    GSpawnFlags flags = G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD |
                        G_SPAWN_STDERR_TO_DEV_NULL | (feeds ? G_SPAWN_STDOUT_TO_DEV_NULL : 0);
    bool started = g_spawn_async_with_fds(NULL, (char **)arguments, NULL, flags,
                                          leave_process_group, NULL, &converter->child,
                                          feeds ? ends[1] : -1, feeds ? -1 : ends[1], -1, NULL);
    close(ends[1]);
    if (!started)
        fail_hint(diags, NOWHERE, "it comes with GTKWave (apt install gtkwave)",
                  "cannot %s: the program %s was not found", job, converter->program);
    return converter;
}

Converter *converter_to_fst(Diags *diags, const char *fst_path, const char *shown_path)
{
    const char *arguments[] = {"vcd2fst", "-v", "-", "-f", fst_path, NULL};
    return start(diags, arguments, arena_printf(diags->arena, "write %s", shown_path), true);
}

Converter *converter_from_fst(Diags *diags, const char *fst_path)
{
    const char *arguments[] = {"fst2vcd", "-f", fst_path, NULL};
    return start(diags, arguments, arena_printf(diags->arena, "read %s as FST", fst_path), false);
}

static _Noreturn void fail_to_convert(const Converter *converter)
{
    fail(converter->diags, NOWHERE, "cannot %s: %s failed", converter->job, converter->program);
}

void converter_write(Converter *converter, const char *bytes, size_t length)
{
    while (length) {
        ssize_t sent = send(converter->descriptor, bytes, length, MSG_NOSIGNAL);
        if (sent < 0 && errno != EINTR)
            fail_to_convert(converter);
        if (sent > 0) {
            bytes += sent;
            length -= (size_t)sent;
        }
    }
}

int converter_descriptor(const Converter *converter)
{
    return converter->descriptor;
}

void converter_finish(Converter *converter)
{
    if (!close_and_wait(converter))
        fail_to_convert(converter);
}

#include "util/output.h"

#include "util/source.h"

#include <errno.h>
#include <fcntl.h>
#include <glib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static void discard(void *context)
{
    Output *output = context;
    if (output->file)
        fclose(output->file);
    if (output->draft_path)
        unlink(output->draft_path);
}

static _Noreturn void fail_to_write(const Output *output)
{
    fail(output->diags, NOWHERE, "cannot write %s: %s", output->path, strerror(errno));
}

static void open_draft(Output *output, const struct stat *existing)
{
    Arena *arena = output->diags->arena;
    if (existing) {
        output->final_path = arena_adopt(arena, realpath(output->path, NULL));
        if (!output->final_path || access(output->final_path, W_OK) != 0)
            fail_to_write(output);
    }
    const char *folder = arena_adopt(arena, g_path_get_dirname(output->final_path));
    char *draft = arena_printf(arena, "%s/.ttlsim-XXXXXX", folder);
    int descriptor = g_mkstemp_full(draft, O_WRONLY | O_CLOEXEC, 0666);
    if (descriptor < 0)
        fail_to_write(output);
    output->draft_path = draft;
    if (existing)
        fchmod(descriptor, existing->st_mode & 0777);
    output->file = fdopen(descriptor, "wb");
}

Output *output_open(Diags *diags, const char *path)
{
    Output *output = NEW(diags->arena, Output);
    *output = (Output){.diags = diags, .path = path, .final_path = path};
    arena_defer(diags->arena, discard, output);

    struct stat existing;
    bool exists = stat(path, &existing) == 0;
    if (exists && !S_ISREG(existing.st_mode)) {
        output->file = fopen(path, "wb");
    } else {
        if (source_was_read(diags, path))
            fail_hint(diags, NOWHERE, "choose another name for the output",
                      "%s is an input of this run", path);
        open_draft(output, exists ? &existing : NULL);
    }
    if (!output->file)
        fail_to_write(output);
    return output;
}

void output_check(Output *output)
{
    if (ferror(output->file))
        fail_to_write(output);
}

void output_commit(Output *output)
{
    output_check(output);
    FILE *file = output->file;
    output->file = NULL;
    if (fclose(file) != 0 ||
        (output->draft_path && rename(output->draft_path, output->final_path) != 0))
        fail_to_write(output);
    output->draft_path = NULL;
}

static void remove_file(void *path)
{
    unlink(path);
}

const char *scratch_file(Diags *diags, const char *suffix)
{
    char *path = arena_printf(diags->arena, "%s/ttlsim-XXXXXX%s", g_get_tmp_dir(), suffix);
    int descriptor = g_mkstemp(path);
    if (descriptor < 0)
        fail(diags, NOWHERE, "cannot make a temporary file in %s: %s", g_get_tmp_dir(),
             strerror(errno));
    close(descriptor);
    arena_defer(diags->arena, remove_file, path);
    return path;
}

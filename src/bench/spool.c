#include "bench/spool.h"

#include "util/output.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { BUFFER_WORDS = 4096 };

struct Spool {
    Diags *diags;
    FILE *file;
    off_t offset; // of the next read
    size_t taken, count;
    uint64_t words[BUFFER_WORDS];
};

static void close_file(void *file)
{
    fclose(file);
}

static _Noreturn void refuse(const Spool *spool)
{
    fail_hint(spool->diags, NOWHERE, "TMPDIR names the folder for temporary files",
              "cannot use a temporary file: %s", strerror(errno));
}

Spool *spool_new(Diags *diags)
{
    Spool *spool = NEW(diags->arena, Spool);
    const char *path = scratch_file(diags, ".spool");
    spool->diags = diags;
    spool->file = fopen(path, "w+b");
    if (!spool->file)
        refuse(spool);
    arena_defer(diags->arena, close_file, spool->file);
    unlink(path);
    return spool;
}

void spool_put(Spool *spool, uint64_t word)
{
    if (fwrite(&word, sizeof word, 1, spool->file) != 1)
        refuse(spool);
}

void spool_finish(Spool *spool)
{
    if (fflush(spool->file) != 0)
        refuse(spool);
}

uint64_t spool_take(Spool *spool)
{
    if (spool->taken == spool->count) {
        ssize_t length =
            pread(fileno(spool->file), spool->words, sizeof spool->words, spool->offset);
        if (length < (ssize_t)sizeof *spool->words)
            refuse(spool);
        spool->taken = 0;
        spool->count = (size_t)length / sizeof *spool->words;
        spool->offset += (off_t)(spool->count * sizeof *spool->words);
    }
    return spool->words[spool->taken++];
}

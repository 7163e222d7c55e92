#include "cli/journal.h"

#include "cli/options.h"
#include "util/source.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

const Option journal_option = {
    .name = "journal",
    .value = "FILE",
    .help = "keep each verdict in FILE as it comes, and go on from those already there",
};

static const char *const verdict_words[] = {"missed ", "detected "};

struct Journal {
    Diags *diags;
    const char *path;
    FILE *file;
    NameMap *verdicts;
};

static void check_written(const Journal *journal, bool is_written)
{
    if (!is_written)
        fail(journal->diags, NOWHERE, "cannot write %s: %s", journal->path, strerror(errno));
}

// Returns how many bytes are whole lines: the last may have been cut short.
static size_t read_verdicts(Journal *journal, const Source *source, const char *heading)
{
    Diags *diags = journal->diags;
    char *text = arena_strndup(diags->arena, source->text, source->length), *line = text;
    if (!g_str_has_prefix(text, heading))
        fail_hint(diags, NOWHERE, "remove it, or name another",
                  "%s is not a journal of these files and options", journal->path);
    uint64_t number = 2;
    line += strlen(heading);
    for (char *end = NULL; (end = strchr(line, '\n')); line = end + 1, number++) {
        *end = '\0';
        bool is_detected = g_str_has_prefix(line, verdict_words[true]);
        if (!is_detected && !g_str_has_prefix(line, verdict_words[false]))
            fail_at(diags, (Location){journal->path, number, 1, NULL},
                    "expected 'detected' or 'missed'");
        name_map_put(journal->verdicts, line + strlen(verdict_words[is_detected]), line);
    }
    return (size_t)(line - text);
}

static void close_file(void *file)
{
    (void)fclose(file);
}

Journal *journal_open(const Call *call, const char *fingerprint)
{
    const char *path = option_text(call, &journal_option);
    if (!path)
        return NULL;
    Journal *journal = NEW(call->arena, Journal);
    *journal = (Journal){call->diags, path, .verdicts = name_map_new(call->arena)};
    const char *heading = arena_printf(call->arena, "ttlsim faults journal 1 %s\n", fingerprint);
    const Source *source =
        access(path, F_OK) == 0 ? source_read_binary(call->diags, path, NOWHERE) : NULL;
    size_t length = source && source->length ? read_verdicts(journal, source, heading) : 0;

    journal->file = fopen(path, "a");
    check_written(journal, journal->file);
    arena_defer(call->arena, close_file, journal->file);
    if (length)
        check_written(journal, ftruncate(fileno(journal->file), (off_t)length) == 0);
    else
        check_written(journal, fputs(heading, journal->file) >= 0 && fflush(journal->file) == 0);
    return journal;
}

bool journal_find(const Journal *journal, const char *fault, bool *is_detected)
{
    const char *line = journal ? name_map_get(journal->verdicts, fault) : NULL;
    *is_detected = line && g_str_has_prefix(line, verdict_words[true]);
    return line;
}

void journal_add(Journal *journal, const char *fault, bool is_detected)
{
    if (journal)
        check_written(journal,
                      fprintf(journal->file, "%s%s\n", verdict_words[is_detected], fault) > 0 &&
                          fflush(journal->file) == 0);
}

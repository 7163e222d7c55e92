#include "wave/words.h"

#include "util/interrupt.h"
#include "util/source.h"
#include "wave/converter.h"

#include <errno.h>
#include <fcntl.h>
#include <glib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    BUFFER_BYTES = 8 * WORD_LIMIT,
    RAW_BYTES = 32 * 1024,
    LOOK_AHEAD = WORD_LIMIT + 8,
    CPM_END_OF_FILE = 0x1A,
    LATIN_NO_BREAK_SPACE = 0xA0,
};

struct Words {
    char *at, *end; // `end` points at a zero byte
    char *word;
    char covered; // the byte at `at`, while the word's terminator stands in its place
    bool exhausted, unusual;
    uint64_t line, word_line;
    int64_t line_start; // from the buffer's start, so it may be negative
    uint32_t word_column;
    char *buffer;

    Diags *diags;
    const char *path;
    int descriptor;
    Converter *converter;
    GIConv decoder; // NULL unless the file is UTF-16
    char raw[RAW_BYTES];
    size_t raw_length;
};

static _Noreturn void fail_to_read(const Words *words)
{
    fail(words->diags, NOWHERE, "cannot read %s: %s", words->path, strerror(errno));
}

static _Noreturn void fail_as_binary(const Words *words)
{
    fail_at(words->diags, (Location){.file = words->path, .line = words->line, .column = 1},
            "this is not text; a trace is VCD, or FST with a name that ends in .fst");
}

static size_t read_some(Words *words, char *into, size_t room)
{
    if (interrupt_pending())
        diag_unwind(words->diags);
    int descriptor = words->converter ? converter_descriptor(words->converter) : words->descriptor;
    ssize_t length = 0;
    while ((length = read(descriptor, into, room)) < 0) {
        if (errno != EINTR)
            fail_to_read(words);
    }
    if (length == 0) {
        words->exhausted = true;
        if (words->converter)
            converter_finish(words->converter);
    }
    return (size_t)length;
}

static void decode_raw(Words *words)
{
    char *in = words->raw;
    gsize room = (gsize)(words->buffer + BUFFER_BYTES - words->end);
    if (g_iconv(words->decoder, &in, &words->raw_length, &words->end, &room) == (gsize)-1 &&
        errno != EINVAL)
        fail_as_binary(words);
    memmove(words->raw, in, words->raw_length);
}

// Makes sure that the longest word lies wholly in the buffer.
static void refill(Words *words)
{
    size_t kept = (size_t)(words->end - words->at);
    words->line_start -= words->at - words->buffer;
    memmove(words->buffer, words->at, kept);
    words->at = words->buffer;
    words->end = words->buffer + kept;
    while (!words->exhausted && words->end - words->buffer < BUFFER_BYTES / 2) {
        if (words->decoder) {
            words->raw_length +=
                read_some(words, words->raw + words->raw_length, RAW_BYTES - words->raw_length);
            decode_raw(words);
        } else {
            words->end += read_some(words, words->end, BUFFER_BYTES / 2);
        }
    }
    *words->end = '\0';
}

static void start(Words *words)
{
    if (is_fst_path(words->path))
        words->converter = converter_from_fst(words->diags, words->path);
    words->at = words->end = words->buffer;
    words->exhausted = false;
    words->line = words->word_line = words->word_column = 1;
    words->line_start = 0;
    words->raw_length = 0;
    while (!words->exhausted && words->raw_length < 2)
        words->raw_length += read_some(words, words->raw + words->raw_length, 2);

    const char *encoding = source_wide_encoding(words->raw, words->raw_length);
    if (encoding) {
        words->unusual = true;
        if (!words->decoder)
            words->decoder = g_iconv_open("UTF-8", encoding);
    } else {
        memcpy(words->buffer, words->raw, words->raw_length);
        words->end += words->raw_length;
    }
    refill(words);
    words->covered = *words->at;
}

static void release(void *context)
{
    Words *words = context;
    close(words->descriptor);
    if (words->decoder)
        g_iconv_close(words->decoder);
}

Words *words_open(Diags *diags, const char *path)
{
    Words *words = NEW(diags->arena, Words);
    words->diags = diags;
    words->path = path;
    words->descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (words->descriptor < 0)
        fail_to_read(words);
    arena_defer(diags->arena, release, words);
    source_from_text(diags, path, ""); // so that no output of this run replaces the file
    words->buffer = NEW_ARRAY(diags->arena, char, BUFFER_BYTES + 1);
    start(words);
    return words;
}

void words_rewind(Words *words)
{
    if (lseek(words->descriptor, 0, SEEK_SET) != 0)
        fail_hint(words->diags, NOWHERE, "save it as a file first",
                  "%s must be read twice, which a pipe does not allow", words->path);
    if (words->converter)
        converter_stop(words->converter);
    start(words);
}

// The length of the character at `at`, which is not ASCII. A stray byte is Windows-1252.
static size_t measure_wide(Words *words, const char *at, bool *blank)
{
    words->unusual = true;
    gunichar character = g_utf8_get_char_validated(at, words->end - at);
    if (!g_unichar_validate(character)) {
        *blank = (guchar)*at == LATIN_NO_BREAK_SPACE;
        return 1;
    }
    *blank = g_unichar_isspace(character) || g_unichar_type(character) == G_UNICODE_FORMAT;
    return (size_t)(g_utf8_next_char(at) - at);
}

static inline bool is_graphic(char byte)
{
    return (signed char)byte > ' ';
}

static void begin_line(Words *words, const char *at)
{
    words->line++;
    words->line_start = at - words->buffer;
}

// False at the end of the file.
static bool skip_blanks(Words *words)
{
    for (;;) {
        if (words->end - words->at < LOOK_AHEAD && !words->exhausted)
            refill(words);
        const char *at = words->at;
        if (is_graphic(*at))
            return true;
        size_t length = 1;
        if (*at == '\n') {
            begin_line(words, at + 1);
        } else if (*at == '\r') {
            if (at[1] != '\n' && (at[1] != '\r' || at[2] != '\n'))
                begin_line(words, at + 1);
        } else if (*at & 0x80) {
            bool blank = false;
            length = measure_wide(words, at, &blank);
            if (!blank)
                return true;
        } else if (at == words->end) {
            return false;
        } else if (*at != ' ' && (*at < '\t' || *at > '\f') && *at != CPM_END_OF_FILE) {
            fail_as_binary(words);
        }
        words->at += length;
    }
}

const char *words_next(Words *words)
{
    *words->at = words->covered;
    if (!skip_blanks(words)) {
        words->covered = '\0';
        return NULL;
    }
    char *at = words->word = words->at;
    words->word_line = words->line;
    words->word_column = (uint32_t)(at - words->buffer - words->line_start + 1);
    for (bool blank = false; !blank;) {
        while (is_graphic(*at))
            at++;
        if (!(*at & 0x80))
            break;
        size_t length = measure_wide(words, at, &blank);
        at += blank ? 0 : length;
    }
    if (at - words->word > WORD_LIMIT)
        fail_at(words->diags, words_location(words), "a word is longer than the limit of %d bytes",
                WORD_LIMIT);
    words->at = at;
    words->covered = *at;
    *at = '\0';
    return words->word;
}

void words_put_back(Words *words)
{
    *words->at = words->covered;
    words->at = words->word;
    words->covered = *words->at;
}

Location words_location(const Words *words)
{
    return (Location){.file = words->path, .line = words->word_line, .column = words->word_column};
}

bool words_at_last_byte(const Words *words)
{
    return words->exhausted && words->at == words->end && words->line == words->word_line;
}

bool words_were_plain(const Words *words)
{
    return !words->unusual;
}

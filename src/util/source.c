#include "util/source.h"

#include <errno.h>
#include <glib.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

static void free_string(void *string)
{
    g_string_free(string, TRUE);
}

static GString *read_bytes(Diags *diags, const char *path, Place named_at)
{
    FILE *file = fopen(path, "rb");
    if (!file)
        fail(diags, named_at, "cannot read %s: %s", path, strerror(errno));

    GString *bytes = g_string_new(NULL);
    arena_defer(diags->arena, free_string, bytes);
    char chunk[16384];
    size_t length = 0;
    while (bytes->len <= SOURCE_SIZE_LIMIT && (length = fread(chunk, 1, sizeof chunk, file)) > 0)
        g_string_append_len(bytes, chunk, (gssize)length);
    int cause = ferror(file) ? errno : 0;
    fclose(file);

    if (cause)
        fail(diags, named_at, "cannot read %s: %s", path, strerror(cause));
    if (bytes->len > SOURCE_SIZE_LIMIT)
        fail(diags, named_at, "%s is larger than the limit of %zu MB", path,
             SOURCE_SIZE_LIMIT >> 20);
    arena_charge(diags->arena, bytes->allocated_len);
    return bytes;
}

// Our files begin with an ASCII character, so a zero byte beside it means UTF-16.
const char *source_wide_encoding(const char *bytes, size_t length)
{
    const guchar *start = (const guchar *)bytes;
    if (length >= 2) {
        if ((start[0] == 0xFF && start[1] == 0xFE) || (start[0] && !start[1]))
            return "UTF-16LE";
        if ((start[0] == 0xFE && start[1] == 0xFF) || (!start[0] && start[1]))
            return "UTF-16BE";
    }
    return NULL;
}

// NULL for UTF-8.
static const char *detect_encoding(const GString *bytes)
{
    const char *wide = source_wide_encoding(bytes->str, bytes->len);
    if (wide)
        return wide;
    return g_utf8_validate_len(bytes->str, bytes->len, NULL) ? NULL : "WINDOWS-1252";
}

static void decode(Diags *diags, const char *path, GString *bytes)
{
    const char *encoding = detect_encoding(bytes);
    if (!encoding)
        return;
    gsize length = 0;
    char *text = g_convert(bytes->str, (gssize)bytes->len, "UTF-8", encoding, NULL, &length, NULL);
    arena_adopt(diags->arena, text);
    if (!text || memchr(text, '\0', length))
        fail_at(diags, (Location){.file = path, .line = 1, .column = 1},
                "this is not a text file (tried UTF-8, UTF-16 and Windows-1252)");
    g_string_assign(bytes, text);
}

static bool is_invisible(gunichar character)
{
    enum { BYTE_ORDER_MARK = 0xFEFF, ZERO_WIDTH_SPACE = 0x200B, CPM_END_OF_FILE = 0x1A };
    return character == BYTE_ORDER_MARK || character == ZERO_WIDTH_SPACE ||
           character == CPM_END_OF_FILE;
}

static void clean(GString *text)
{
    char *out = text->str;
    for (const char *in = text->str; *in;) {
        if (*in >= ' ' && *in <= '~') {
            *out++ = *in++;
            continue;
        }
        gunichar character = g_utf8_get_char(in);
        const char *next = g_utf8_next_char(in);
        if (character == '\r' || character == '\n') {
            // CR CR LF is what a second conversion to Windows' line ends leaves.
            size_t returns = strspn(in, "\r");
            bool has_feed = in[returns] == '\n';
            size_t line_ends = has_feed ? 1 : returns;
            next = in + returns + has_feed;
            memset(out, '\n', line_ends);
            out += line_ends;
        } else if (character != '\t' && g_unichar_isspace(character)) {
            *out++ = ' ';
        } else if (!is_invisible(character)) {
            memmove(out, in, (size_t)(next - in));
            out += next - in;
        }
        in = next;
    }
    g_string_truncate(text, (gsize)(out - text->str));
    if (text->len == 0 || out[-1] != '\n')
        g_string_append_c(text, '\n');
}

static const Source *add_text(Diags *diags, const char *path, GString *bytes)
{
    decode(diags, path, bytes);
    clean(bytes);
    return diag_add_source(diags, path, bytes->str, bytes->len);
}

const Source *source_read(Diags *diags, const char *path, Place named_at)
{
    return add_text(diags, path, read_bytes(diags, path, named_at));
}

const Source *source_read_binary(Diags *diags, const char *path, Place named_at)
{
    GString *bytes = read_bytes(diags, path, named_at);
    return diag_add_source(diags, path, bytes->str, bytes->len);
}

const Source *source_from_text(Diags *diags, const char *name, const char *text)
{
    GString *bytes = g_string_new(text);
    arena_defer(diags->arena, free_string, bytes);
    return add_text(diags, name, bytes);
}

const char *source_path_of(const Diags *diags, Place place)
{
    return diag_locate(diags, place).file;
}

static bool same_file(const char *first_path, const char *second_path)
{
    struct stat first, second;
    return stat(first_path, &first) == 0 && stat(second_path, &second) == 0 &&
           first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

bool source_was_read(const Diags *diags, const char *path)
{
    VEC_EACH (source, diags->sources) {
        if (same_file((*source)->path, path))
            return true;
    }
    return false;
}

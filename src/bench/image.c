#include "bench/image.h"

#include "bench/state.h"
#include "util/source.h"

#include <string.h>

// Bare hex, or any number that a setting or an expression gives.
static bool accept_byte(Reader *reader, uint8_t *byte)
{
    const Node *next = reader->next;
    if (!next || next->kind == NODE_STRING)
        return false;
    bool is_bare = next->kind == NODE_WORD && *next->text != '$' &&
                   g_ascii_strncasecmp(next->text, "0x", 2) != 0;
    if (!is_bare) {
        *byte = (uint8_t)reader_integer(reader, "a byte", UINT8_MAX);
        return true;
    }
    size_t digits = strspn(next->text, "0123456789abcdefABCDEF");
    if (next->text[digits] && !g_ascii_isdigit(*next->text))
        return false;
    if (next->text[digits] || digits > 2)
        reader_refuse(reader, "a byte in bare hex, such as 3E");
    *byte = (uint8_t)g_ascii_strtoull(reader_take(reader, "a byte")->text, NULL, 16);
    return true;
}

static Image image_of(Arena *arena, Segment segment)
{
    Image image = {0};
    VEC_PUSH(arena, image, segment);
    return image;
}

Image image_read_bytes(Reader *reader)
{
    uint32_t address = (uint32_t)reader_integer(reader, "an address", UINT32_MAX);
    Place place = reader->last->place;
    VEC(uint8_t) bytes = {0};
    for (uint8_t byte = 0; accept_byte(reader, &byte);)
        VEC_PUSH(reader->diags->arena, bytes, byte);
    if (!bytes.count)
        reader_refuse(reader, "a byte in bare hex, such as 3E");
    return image_of(reader->diags->arena, (Segment){address, bytes.count, bytes.at, place});
}

static bool is_named_as_hex(const char *path)
{
    const char *ending = strrchr(path, '.');
    return ending && (name_equal(ending, ".hex") || name_equal(ending, ".ihx"));
}

Image image_read_file(BenchState *state, Reader *reader)
{
    const char *name = reader_name(reader, "a file's name");
    Place place = reader->last->place;
    const char *path = bench_require_file(state, name, place);
    bool is_binary = reader_accept(reader, "at");
    if (is_binary && is_named_as_hex(path))
        fail(state->diags, reader->last->place,
             "Intel HEX has its own addresses, and takes no 'at'");
    const Source *source = is_binary ? source_read_binary(state->diags, path, place)
                                     : source_read(state->diags, path, place);
    if (!is_binary)
        return intel_hex_parse(state->diags, source);
    if (!source->length)
        fail(state->diags, place, "%s is empty", name);
    uint32_t address = (uint32_t)reader_integer(reader, "an address", UINT32_MAX);
    return image_of(state->arena, (Segment){address, (uint32_t)source->length,
                                            (const uint8_t *)source->text, place});
}

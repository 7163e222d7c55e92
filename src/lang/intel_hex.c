#include "lang/intel_hex.h"

#include <glib.h>
#include <string.h>

enum { DATA, END, SEGMENT_BASE, SEGMENT_START, LINEAR_BASE, LINEAR_START };
enum { HEADER_BYTES = 4, LONGEST_RECORD = HEADER_BYTES + 255 + 1 };

// Returns the record's bytes, with its length and checksum verified.
static const uint8_t *read_record(Diags *diags, const char *line)
{
    if (*line != ':')
        fail_hint(diags, (Place){line}, "a binary image needs 'at ADDRESS'",
                  "a record of Intel HEX begins with ':'");
    uint8_t bytes[LONGEST_RECORD] = {0};
    size_t count = 0;
    uint8_t sum = 0;
    const char *digits = line + 1;
    for (; count < LONGEST_RECORD && g_ascii_isxdigit(digits[0]) && g_ascii_isxdigit(digits[1]);
         digits += 2) {
        bytes[count] =
            (uint8_t)(g_ascii_xdigit_value(digits[0]) * 16 + g_ascii_xdigit_value(digits[1]));
        sum = (uint8_t)(sum + bytes[count++]);
    }
    if (digits[strspn(digits, " \t")] != '\n')
        fail(diags, (Place){digits}, "expected a pair of hex digits");
    size_t wanted = (size_t)HEADER_BYTES + bytes[0] + 1;
    if (count != wanted)
        fail(diags, (Place){line + 1}, "this record has %zu bytes, but its length calls for %zu",
             count, wanted);
    if (sum)
        fail(diags, (Place){digits - 2}, "wrong checksum: the record's bytes call for %02X",
             (uint8_t)(bytes[count - 1] - sum));
    return memcpy(NEW_ARRAY(diags->arena, uint8_t, count), bytes, count);
}

Image intel_hex_parse(Diags *diags, const Source *source)
{
    Image image = {0};
    uint32_t base = 0;
    const char *line = source->text;
    for (; *(line += strspn(line, " \t\n")); line = strchr(line, '\n')) {
        const uint8_t *record = read_record(diags, line), *data = record + HEADER_BYTES;
        uint32_t length = record[0], address = (uint32_t)record[1] << 8 | record[2];
        uint8_t type = record[3];
        // CP/M's assemblers end a file with an empty data record.
        if (type == END || (type == DATA && length == 0))
            return image;
        if (type == DATA)
            VEC_PUSH(diags->arena, image, (Segment){base + address, length, data, {line}});
        else if ((type == SEGMENT_BASE || type == LINEAR_BASE) && length == 2)
            base = ((uint32_t)data[0] << 8 | data[1]) << (type == LINEAR_BASE ? 16 : 4);
        else if (type != SEGMENT_START && type != LINEAR_START)
            fail(diags, (Place){line + 7}, "unknown or malformed record type %02X", type);
    }
    fail(diags, (Place){line - 1}, "the file stops before its end record, :00000001FF");
}

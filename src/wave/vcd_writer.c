#include "wave/vcd_writer.h"

#include "util/output.h"
#include "wave/converter.h"
#include "wave/vcd_names.h"

#include <glib.h>
#include <inttypes.h>
#include <string.h>

enum {
    BUFFER_BYTES = 256 * 1024,
    CODE_BYTES = 7,
    STAMP_BYTES = 24,
    SLACK_BYTES = 64, // what may be written past the buffer's limit between two checks
    MILLION = 1000000,
};

typedef struct {
    char code[CODE_BYTES]; // the identifier and a newline
    uint8_t code_length;
    uint32_t width;
} Variable;

struct VcdWriter {
    char *next, *limit;
    VEC(Variable) variables;
    Time now; // -1 in the header

    // Neighbouring stamps share all but their last six digits, so that part is kept as text.
    Time stamp_base, stamp_end; // the end is 0 while there is no such part
    char stamp_head[STAMP_BYTES];
    size_t stamp_head_length;
    char digit_triples[1000][4];

    char *buffer;
    uint32_t depth;
    Diags *diags;
    Output *output;
    Converter *converter; // NULL for VCD
    const char *converted_path;
};

static void flush(VcdWriter *writer)
{
    size_t length = (size_t)(writer->next - writer->buffer);
    writer->next = writer->buffer;
    if (writer->converter) {
        converter_write(writer->converter, writer->buffer, length);
    } else {
        fwrite(writer->buffer, 1, length, writer->output->file);
        output_check(writer->output);
    }
}

static inline void advance(VcdWriter *writer, char *next)
{
    writer->next = next;
    if (next >= writer->limit)
        flush(writer);
}

static void put_char(VcdWriter *writer, char character)
{
    *writer->next = character;
    advance(writer, writer->next + 1);
}

static PRINTF_LIKE(2, 3) void put_text(VcdWriter *writer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = arena_vprintf(writer->diags->arena, format, arguments);
    va_end(arguments);
    while (*text)
        put_char(writer, *text++);
}

VcdWriter *vcd_writer_open(Diags *diags, const char *path)
{
    VcdWriter *writer = NEW(diags->arena, VcdWriter);
    writer->diags = diags;
    writer->output = output_open(diags, path);
    if (is_fst_path(path)) {
        // vcd2fst must seek and does not report a full disk, so its file is copied afterwards.
        writer->converted_path = scratch_file(diags, ".fst");
        writer->converter = converter_to_fst(diags, writer->converted_path, path);
    }
    writer->buffer = writer->next = NEW_ARRAY(diags->arena, char, BUFFER_BYTES + SLACK_BYTES);
    writer->limit = writer->buffer + BUFFER_BYTES;
    writer->now = -1;
    for (unsigned number = 0; number < COUNT_OF(writer->digit_triples); number++)
        snprintf(writer->digit_triples[number], sizeof writer->digit_triples[0], "%03u", number);
    put_text(writer, "$version ttlsim $end\n$timescale 1ps $end\n");
    return writer;
}

void vcd_writer_enter(VcdWriter *writer, const char *scope)
{
    put_text(writer, "$scope module %s $end\n", vcd_safe_name(writer->diags->arena, scope));
    writer->depth++;
}

void vcd_writer_leave(VcdWriter *writer)
{
    put_text(writer, "$upscope $end\n");
    writer->depth--;
}

uint32_t vcd_writer_add(VcdWriter *writer, uint32_t width)
{
    // The codes start after $ so that none can be taken for a keyword or a time stamp.
    enum { FIRST = '%', SYMBOLS = '~' - FIRST + 1 };
    uint32_t id = writer->variables.count;
    Variable variable = {.width = width};
    for (uint32_t rest = id + 1; rest; rest = (rest - 1) / SYMBOLS)
        variable.code[variable.code_length++] = (char)(FIRST + (rest - 1) % SYMBOLS);
    variable.code[variable.code_length++] = '\n';
    VEC_PUSH(writer->diags->arena, writer->variables, variable);
    return id;
}

void vcd_writer_declare(VcdWriter *writer, uint32_t id, const char *name, int high, int low)
{
    const Variable *variable = &writer->variables.at[id];
    put_text(writer, "$var wire %" PRIu32 " %.*s %s", variable->width, variable->code_length - 1,
             variable->code, vcd_safe_name(writer->diags->arena, name));
    if (high != low)
        put_text(writer, " [%d:%d]", high, low);
    else if (high >= 0)
        put_text(writer, " [%d]", high);
    put_text(writer, " $end\n");
}

static void end_header(VcdWriter *writer)
{
    while (writer->depth)
        vcd_writer_leave(writer);
    put_text(writer, "$enddefinitions $end\n");
}

static void put_early_stamp(VcdWriter *writer, Time time)
{
    if (writer->now < 0)
        end_header(writer);
    advance(writer, writer->next + snprintf(writer->next, STAMP_BYTES, "#%" PRId64 "\n", time));
}

static void prepare_stamp_head(VcdWriter *writer, Time time)
{
    char digits[STAMP_BYTES];
    size_t count = 0;
    for (Time rest = time / MILLION; rest; rest /= 10)
        digits[count++] = (char)('0' + rest % 10);
    writer->stamp_base = time - time % MILLION;
    writer->stamp_end = writer->stamp_base + MILLION;
    writer->stamp_head_length = count + 1;
    writer->stamp_head[0] = '#';
    for (size_t i = 1; count; i++)
        writer->stamp_head[i] = digits[--count];
}

// For a time before `stamp_end`. These two return where the text ends.
static inline char *print_stamp(const VcdWriter *writer, char *out, Time time)
{
    uint32_t tail = (uint32_t)(time - writer->stamp_base);
    memcpy(out, writer->stamp_head, STAMP_BYTES);
    out += writer->stamp_head_length;
    memcpy(out, writer->digit_triples[tail / 1000], 4);
    memcpy(out + 3, writer->digit_triples[tail % 1000], 4);
    out[6] = '\n';
    return out + 7;
}

static inline char *print_code(char *out, char before, const Variable *variable)
{
    size_t length = variable->code_length;
    *out = before;
    memcpy(out + 1, variable, CODE_BYTES + 1); // one move of a whole word
    return out + 1 + length;
}

void vcd_writer_time(VcdWriter *writer, Time time)
{
    if (time <= writer->now)
        return;
    if (time < MILLION || writer->now < 0) {
        put_early_stamp(writer, time);
    } else {
        if (time >= writer->stamp_end)
            prepare_stamp_head(writer, time);
        advance(writer, print_stamp(writer, writer->next, time));
    }
    writer->now = time;
}

static void put_code(VcdWriter *writer, char before, const Variable *variable)
{
    advance(writer, print_code(writer->next, before, variable));
}

void vcd_writer_bit(VcdWriter *writer, uint32_t id, Level level)
{
    put_code(writer, level_char(level), &writer->variables.at[id]);
}

// As many as share the head of their stamps and fit the buffer. Returns the first of the rest.
static const BitChange *put_bits(VcdWriter *writer, const BitChange *change, const BitChange *end)
{
    const Variable *variables = writer->variables.at;
    char *out = writer->next, *limit = writer->limit;
    Time now = writer->now, stamp_end = writer->stamp_end;
    for (; change != end && change->time < stamp_end && out < limit; change++) {
        if (change->time != now)
            out = print_stamp(writer, out, now = change->time);
        out = print_code(out, level_char(change->level), &variables[change->id]);
    }
    writer->now = now;
    advance(writer, out);
    return change;
}

void vcd_writer_bits(VcdWriter *writer, const BitChange *changes, size_t count)
{
    for (const BitChange *end = changes + count; changes != end;) {
        vcd_writer_time(writer, changes->time);
        vcd_writer_bit(writer, changes->id, changes->level);
        changes = put_bits(writer, changes + 1, end);
    }
}

void vcd_writer_bus(VcdWriter *writer, uint32_t id, const uint8_t *levels)
{
    const Variable *variable = &writer->variables.at[id];
    if (variable->width == 1) {
        put_code(writer, level_char((Level)levels[0]), variable);
        return;
    }
    put_char(writer, 'b');
    for (uint32_t left = variable->width; left;) {
        uint32_t count = MIN(left, (uint32_t)SLACK_BYTES);
        char *out = writer->next;
        for (uint32_t bit = 0; bit < count; bit++)
            *out++ = level_char((Level)*levels++);
        advance(writer, out);
        left -= count;
    }
    put_code(writer, ' ', variable);
}

static void copy_converted(VcdWriter *writer)
{
    size_t total = 0;
    FILE *file = fopen(writer->converted_path, "rb");
    if (file) {
        for (size_t length = 0; (length = fread(writer->buffer, 1, BUFFER_BYTES, file));) {
            fwrite(writer->buffer, 1, length, writer->output->file);
            total += length;
        }
        fclose(file);
    }
    if (!total)
        fail(writer->diags, NOWHERE, "cannot write %s: vcd2fst made no file", writer->output->path);
}

void vcd_writer_close(VcdWriter *writer, Time end)
{
    vcd_writer_time(writer, end);
    flush(writer);
    if (writer->converter) {
        converter_finish(writer->converter);
        copy_converted(writer);
    }
    output_commit(writer->output);
}

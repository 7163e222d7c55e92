// The declarations of a VCD file: its time scale, scopes and variables.
#include "util/names.h"
#include "util/quantity.h"
#include "wave/converter.h"
#include "wave/trace_reader.h"
#include "wave/vcd_names.h"

#include <inttypes.h>
#include <string.h>

enum { SECTION_WORD_LIMIT = 32, PATH_LIMIT = 4096, INDEX_DIGITS = 9, QUOTE_LIMIT = 40 };

typedef struct {
    const char *path, *written; // each ends in a dot, unless it is empty
} Scope;

typedef struct {
    Trace *trace;
    Arena *arena;
    VEC(Scope) scopes;
    uint64_t bit_count;
    Strings section; // the words between the last keyword and its $end
} Header;

_Noreturn void trace_fail(const Trace *trace, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vprintf(trace->diags->arena, format, arguments);
    va_end(arguments);
    fail_at(trace->diags, words_location(trace->reader->words), "%s", message);
}

static const char *as_utf8(Arena *arena, const char *word)
{
    if (g_utf8_validate(word, -1, NULL))
        return arena_strdup(arena, word);
    char *text = g_convert(word, -1, "UTF-8", "WINDOWS-1252", NULL, NULL, NULL);
    return arena_adopt(arena, text ? text : g_utf8_make_valid(word, -1));
}

const char *trace_quote(const Trace *trace, const char *word)
{
    Arena *arena = trace->diags->arena;
    const char *text = as_utf8(arena, word);
    if (g_utf8_strlen(text, -1) <= QUOTE_LIMIT)
        return arena_printf(arena, "\"%s\"", text);
    int length = (int)(g_utf8_offset_to_pointer(text, QUOTE_LIMIT) - text);
    return arena_printf(arena, "\"%.*s...\"", length, text);
}

// NULL at the section's $end.
static const char *next_in_section(Trace *trace, const char *keyword, uint64_t line)
{
    const char *word = words_next(trace->reader->words);
    if (!word)
        trace_fail(trace, "the file is cut off: the %s of line %" PRIu64 " has no $end", keyword,
                   line);
    return name_equal(word, "$end") ? NULL : word;
}

void trace_skip_section(Trace *trace, const char *keyword)
{
    uint64_t line = words_location(trace->reader->words).line;
    while (next_in_section(trace, keyword, line))
        continue;
}

static bool is_declaration(const char *word)
{
    return name_equal(word, "$var") || name_equal(word, "$scope") || name_equal(word, "$upscope") ||
           name_equal(word, "$enddefinitions");
}

static void read_section(Header *header, const char *keyword)
{
    Trace *trace = header->trace;
    Location location = words_location(trace->reader->words);
    header->section.count = 0;
    for (const char *word = NULL; (word = next_in_section(trace, keyword, location.line));) {
        if (is_declaration(word) || header->section.count == SECTION_WORD_LIMIT)
            fail_at(trace->diags, location, "this %s has no $end", keyword);
        VEC_PUSH(header->arena, header->section, as_utf8(header->arena, word));
    }
}

// The section's words from `first` on. Blanks are kept, except around a range.
static const char *join_section(const Header *header, uint32_t first)
{
    const char *text = "";
    for (uint32_t i = first; i < header->section.count; i++) {
        const char *word = header->section.at[i];
        const char *bracket = strrchr(text, '[');
        bool in_range = *word == '[' || (bracket && !strchr(bracket, ']'));
        text = arena_join(header->arena, text, in_range ? "" : " ", word);
    }
    return text;
}

static void read_time_scale(Header *header)
{
    read_section(header, "$timescale");
    const char *text = join_section(header, 0);
    char *in_ps = arena_adopt(header->arena, g_ascii_strdown(text, -1));
    char *femto = strstr(in_ps, "fs");
    if (femto)
        *femto = 'p';
    Time tick = 0;
    const char *problem = parse_time(in_ps, &tick);
    if (!problem && (tick <= 0 || tick > 1000 * TIME_S))
        problem = "is not between 1 fs and 1000 s";
    if (problem)
        trace_fail(header->trace, "the time scale %s %s", trace_quote(header->trace, text),
                   problem);
    header->trace->tick_fs = (uint64_t)tick * (femto ? 1 : 1000);

    while (tick % 10 == 0)
        tick /= 10;
    if (tick != 1 || strchr(text, '.'))
        header->trace->suits_gtkwave = false;
}

static const char *checked_path(const Header *header, const char *path)
{
    if (strlen(path) > PATH_LIMIT)
        trace_fail(header->trace, "a name with its scopes is longer than the limit of %d bytes",
                   PATH_LIMIT);
    return path;
}

static void check_depth(const Header *header, uint32_t depth)
{
    if (depth > TRACE_DEPTH_LIMIT)
        trace_fail(header->trace, "scopes nest deeper than the limit of %d", TRACE_DEPTH_LIMIT);
}

static void enter_scope(Header *header)
{
    read_section(header, "$scope");
    check_depth(header, header->scopes.count);
    Scope scope = VEC_LAST(header->scopes);
    const char *name = join_section(header, 1);
    if (!*name || strchr(name, ' '))
        header->trace->suits_gtkwave = false;
    if (*name) {
        const char *plain = vcd_plain_name(header->arena, name);
        scope.path = checked_path(header, arena_printf(header->arena, "%s%s.", scope.path, plain));
        scope.written = arena_printf(header->arena, "%s%s.", scope.written, name);
    }
    VEC_PUSH(header->arena, header->scopes, scope);
}

static void leave_scope(Header *header)
{
    read_section(header, "$upscope");
    if (header->scopes.count == 1)
        trace_fail(header->trace, "this $upscope has no $scope to leave");
    header->scopes.count--;
}

static TraceValue *value_for(Header *header, const char *code, uint32_t width, bool is_text)
{
    TraceReader *reader = header->trace->reader;
    header->bit_count += width;
    if (header->bit_count > TRACE_BIT_LIMIT)
        trace_fail(header->trace, "the trace has more bits than the limit of %d", TRACE_BIT_LIMIT);
    TraceValue *value = name_map_get(reader->values, code);
    if (value) {
        if (value->width != width || is_text != (value->text != NULL))
            trace_fail(header->trace, "the identifier %s was declared before with another width",
                       trace_quote(header->trace, code));
        return value;
    }
    value = NEW(header->arena, TraceValue);
    value->width = width;
    value->levels = memset(NEW_ARRAY(header->arena, uint8_t, width), LEVEL_X, width);
    value->text = is_text ? NEW_ARRAY(header->arena, char, TRACE_TEXT_BYTES) : NULL;
    name_map_put(reader->values, code, value);
    if (short_code(code))
        reader->values_by_short_code[short_code(code)] = value;
    return value;
}

static const char *parse_index(const char *text, int32_t *index)
{
    const char *digits = text + (*text == '-');
    size_t count = strspn(digits, "0123456789");
    if (count == 0 || count > INDEX_DIGITS)
        return NULL;
    *index = (int32_t)strtol(text, NULL, 10);
    return digits + count;
}

size_t trace_split_range(const char *name, int32_t *high, int32_t *low)
{
    const char *bracket = strrchr(name, '[');
    const char *rest = bracket && bracket != name ? parse_index(bracket + 1, high) : NULL;
    *low = *high;
    if (rest && *rest == ':')
        rest = parse_index(rest + 1, low);
    return rest && strcmp(rest, "]") == 0 ? (size_t)(bracket - name) : 0;
}

size_t trace_split_number(const char *name, int32_t *index)
{
    size_t length = strlen(name);
    while (length && g_ascii_isdigit(name[length - 1]))
        length--;
    return length && name[length - 1] != '.' && parse_index(name + length, index) ? length : 0;
}

static void name_variable(Header *header, TraceVariable *variable, const char *name)
{
    Arena *arena = header->arena;
    const Scope *scope = &VEC_LAST(header->scopes);
    uint32_t width = variable->value->width;
    // GTKWave escapes a VCD name with a dot in it.
    bool escaped = strchr(name, '.') && *name != '\\' && !is_fst_path(header->trace->path);
    variable->written = arena_printf(arena, "%s%s%s", scope->written, escaped ? "\\" : "", name);

    // A range that does not fit the width picks a word of an array, and so is part of the name.
    size_t length = trace_split_range(name, &variable->high, &variable->low);
    if (length && (uint32_t)abs(variable->high - variable->low) + 1 == width) {
        variable->range = name + length;
        variable->indexed = strcmp(variable->range, "[0:0]") != 0;
        name = arena_strndup(arena, name, length);
    } else {
        variable->high = (int32_t)width - 1;
        variable->low = 0;
        variable->indexed = width > 1;
        variable->range = width > 1 ? arena_printf(arena, "[%" PRIu32 ":0]", width - 1) : "";
        variable->written = arena_printf(arena, "%s%s", variable->written, variable->range);
    }
    if (strpbrk(name, " :"))
        header->trace->suits_gtkwave = false;

    name = vcd_plain_name(arena, name + (name[0] == '\\' && name[1]));
    variable->path = checked_path(header, arena_printf(arena, "%s%s", scope->path, name));
    variable->name = variable->path + strlen(scope->path);
    variable->stem = variable->path;
    if (!variable->indexed && (length = trace_split_number(variable->path, &variable->high))) {
        variable->stem = arena_strndup(arena, variable->path, length);
        variable->low = variable->high;
        variable->indexed = true;
    }
    for (const char *dot = variable->path; (dot = strchr(dot, '.')); dot++)
        variable->depth++;
    check_depth(header, variable->depth);
}

static void declare_variable(Header *header)
{
    enum { TYPE, WIDTH, CODE, NAME };
    read_section(header, "$var");
    const char **word = header->section.at;
    if (header->section.count <= NAME)
        trace_fail(header->trace, "a $var needs a type, a width, an identifier and a name");
    if (name_equal(word[TYPE], "port"))
        trace_fail(header->trace, "this is extended VCD, which is not read; dump plain VCD");
    guint64 width = 0;
    if (!g_ascii_string_to_unsigned(word[WIDTH], 10, 0, TRACE_WIDTH_LIMIT, &width, NULL))
        trace_fail(header->trace, "the width %s is not a number up to %d",
                   trace_quote(header->trace, word[WIDTH]), TRACE_WIDTH_LIMIT);

    bool is_text = width == 0 || name_equal(word[TYPE], "string") ||
                   name_equal(word[TYPE], "shortreal") ||
                   g_ascii_strncasecmp(word[TYPE], "real", strlen("real")) == 0;
    TraceVariable variable = {
        .value = value_for(header, word[CODE], is_text ? 1 : (uint32_t)width, is_text),
    };
    name_variable(header, &variable, join_section(header, NAME));
    if (name_equal(word[TYPE], "integer") && *variable.range) // GTKWave drops its range
        variable.written = arena_strndup(header->arena, variable.written,
                                         strlen(variable.written) - strlen(variable.range));
    VEC_PUSH(header->arena, header->trace->variables, variable);
}

// NULL after $enddefinitions.
static const char *next_keyword(Trace *trace, bool is_first)
{
    Words *words = trace->reader->words;
    const char *word = words_next(words);
    if (is_first && word && strcmp(word, "META") == 0) { // sigrok's note of its sample rate
        while (word && *word != '$')
            word = words_next(words);
    }
    if (!word)
        trace_fail(trace,
                   is_first ? "the file is empty" : "the file is cut off before $enddefinitions");
    if (*word != '$' && is_first)
        trace_fail(trace, "this is not a VCD file: it begins with %s", trace_quote(trace, word));
    if (*word != '$' || name_equal(word, "$end") || name_equal(word, "$dumpvars"))
        trace_fail(trace, "%s stands where a declaration or $enddefinitions should",
                   trace_quote(trace, word));
    if (!name_equal(word, "$enddefinitions"))
        return word;
    trace_skip_section(trace, "$enddefinitions");
    return NULL;
}

void trace_skip_header(Trace *trace)
{
    for (bool is_first = true; next_keyword(trace, is_first); is_first = false)
        trace_skip_section(trace, "section");
}

void trace_read_header(Trace *trace)
{
    Header header = {.trace = trace, .arena = trace->diags->arena};
    VEC_PUSH(header.arena, header.scopes, (Scope){"", ""});
    trace->suits_gtkwave = true;
    for (const char *word = next_keyword(trace, true); word; word = next_keyword(trace, false)) {
        if (name_equal(word, "$var"))
            declare_variable(&header);
        else if (name_equal(word, "$scope"))
            enter_scope(&header);
        else if (name_equal(word, "$upscope"))
            leave_scope(&header);
        else if (name_equal(word, "$timescale"))
            read_time_scale(&header);
        else
            trace_skip_section(trace, as_utf8(header.arena, word));
    }
    if (!trace->variables.count)
        trace_fail(trace, "the trace declares no signal");
    if (!trace->tick_fs || !words_were_plain(trace->reader->words))
        trace->suits_gtkwave = false;
    if (!trace->tick_fs) {
        trace->tick_fs = 1000 * TIME_NS;
        diag_warning(trace->diags, NOWHERE, "timescale", "there is no $timescale; taking 1 ns")
            ->location = (Location){.file = trace->path};
    }
}

#include "design/family.h"

#include "design/part_number.h"
#include "design/primitive.h"
#include "util/names.h"

#include <math.h>
#include <string.h>

#define MISSING ((Time)-1)

const char *const corner_names[] = {"min", "typ", "max", "mixed", NULL};
const char *const edge_names[] = {"rise",         "fall",        "enable-high", "enable-low",
                                  "disable-high", "disable-low", NULL};

enum { LINE_DELAY, LINE_TIMING, LINE_SOURCE, LINE_INPUTS, LINE_THRESHOLD, LINE_FAMILY };
static const char *const line_names[] = {"delay",     "timing", "source", "inputs",
                                         "threshold", "family", NULL};

static bool begins_line(const Node *node)
{
    Reader probe = {.next = node};
    return reader_choose(&probe, line_names) >= 0 || reader_choose(&probe, check_names) >= 0;
}

bool family_statement(const Statement *statement)
{
    return begins_line(statement->first);
}

// A bare number is in ns.
static Time parse_figure_time(Diags *diags, Place place, const char *text)
{
    Time time = 0;
    bool is_bare = text[strspn(text, "0123456789.")] == '\0';
    const char *with_unit = is_bare ? arena_printf(diags->arena, "%sns", text) : text;
    if (parse_time(with_unit, &time))
        value_require(diags, place, text, parse_period(with_unit, &time));
    return time;
}

Time family_read_time(Reader *reader)
{
    const Node *node = reader_take(reader, "a time");
    return parse_figure_time(reader->diags, node->place, value_text(reader->env, node));
}

// Leaves the reader at whatever else the line holds.
static void read_heading(Reader *reader, Family *family)
{
    do {
        const char *name = reader_name(reader, "a part number");
        VEC_PUSH(reader->diags->arena, family->names, name);
    } while (reader->next && !begins_line(reader->next) && !node_is_word(reader->next, "grade"));
    if (reader_accept(reader, "grade"))
        family->grade = family_read_time(reader);
}

void family_declare(Env *env, Part *part, const Statement *statement)
{
    Family *family = NEW(env->diags->arena, Family);
    *family = (Family){.part = part, .statement = statement};
    if (statement) {
        Reader reader = reader_begin(env, statement);
        read_heading(&reader, family);
    } else {
        VEC_PUSH(env->diags->arena, family->names, part->name);
    }
    VEC_PUSH(env->diags->arena, part->families, family);
}

void family_check_pin(const Family *family, Diags *diags, Place place, const char *name)
{
    Guess guess = {.typed = name};
    VEC_EACH (unit, family->part->units) {
        if (unit_find_pin(*unit, name) != NO_PIN)
            return;
    }
    VEC_EACH (pin, family->part->pins) {
        if (pin->name && name_equal(pin->name, name))
            return;
        if (pin->name)
            guess_consider(&guess, pin->name);
    }
    fail_hint(diags, place, guess_hint(&guess, diags->arena, NULL), "part %s has no pin named %s",
              family->part->name, name);
}

Strings family_read_pins(const Family *family, Reader *reader)
{
    Strings pins = {0};
    if (reader_accept(reader, "*"))
        return pins;
    do {
        const Node *item = reader_take(reader, "a pin");
        uint32_t known = pins.count;
        expand_names(reader->env, item, &pins);
        for (; known < pins.count; known++)
            family_check_pin(family, reader->diags, item->place, pins.at[known]);
    } while (reader_accept(reader, ","));
    return pins;
}

bool pins_include(const Strings *pins, const char *unit_pin, const char *part_pin)
{
    VEC_EACH (pin, *pins) {
        if (name_equal(*pin, unit_pin) || name_equal(*pin, part_pin))
            return true;
    }
    return pins->count == 0;
}

static Time whole_ns(double time)
{
    return MAX(llround(time / TIME_NS), 1) * TIME_NS;
}

static void derive_missing(Diags *diags, Place place, DataFigure *figure)
{
    Time *min = &figure->times[CORNER_MIN], *typ = &figure->times[CORNER_TYP],
         *max = &figure->times[CORNER_MAX];
    for (int corner = CORNER_MIN; corner <= CORNER_MAX; corner++)
        figure->is_derived[corner] = figure->times[corner] == MISSING;
    if (*typ == MISSING && *max == MISSING)
        fail(diags, place, "a figure needs its typical or its maximum value");
    if (*typ == MISSING)
        *typ = MIN(MAX(whole_ns((double)*max / 1.6), *min), *max);
    if (*max == MISSING)
        *max = MAX(whole_ns((double)*typ * 1.6), *typ);
    if (*min == MISSING)
        *min = MIN(whole_ns((double)*typ * 0.4), *typ);
    if (*min > *typ || *typ > *max)
        fail(diags, place, "a figure's values go MIN/TYP/MAX, smallest first");
}

static void read_three_times(Diags *diags, const Node *node, DataFigure *figure)
{
    const char *rest = node->text;
    for (int corner = CORNER_MIN; corner <= CORNER_MAX; corner++) {
        size_t length = strcspn(rest, "/");
        if (rest[length] != (corner == CORNER_MAX ? '\0' : '/'))
            fail(diags, node->place, "expected MIN/TYP/MAX, with - for a missing value");
        const char *text = arena_strndup(diags->arena, rest, length);
        figure->times[corner] =
            strcmp(text, "-") ? parse_figure_time(diags, node->place, text) : MISSING;
        rest += length + 1;
    }
    derive_missing(diags, node->place, figure);
}

static DataFigure read_figure(Reader *reader, Origin origin)
{
    DataFigure figure = {.origin = origin};
    const Node *node = reader_take(reader, "a figure, such as -/9/15");
    if (node->kind == NODE_WORD && strchr(node->text, '/')) {
        read_three_times(reader->diags, node, &figure);
        return figure;
    }
    if (reader_accept(reader, "±"))
        figure.tolerance = value_quantity(reader->env, reader_take(reader, "a percentage")).amount;
    if (figure.tolerance < 0 || figure.tolerance > 1)
        fail(reader->diags, reader->last->place, "expected a tolerance from 0%% to 100%%");
    if (node->kind != NODE_WORD || strchr(node->text, '$')) {
        figure.expression = node;
        return figure;
    }
    Time time = parse_figure_time(reader->diags, node->place, node->text);
    for (int corner = CORNER_MIN; corner <= CORNER_MAX; corner++)
        figure.times[corner] =
            time + (corner - CORNER_TYP) * llround((double)time * figure.tolerance);
    return figure;
}

static void read_delay(Family *family, Reader *reader, Origin origin)
{
    Delay delay = {.from = family_read_pins(family, reader)};
    reader_expect(reader, "->");
    delay.to = family_read_pins(family, reader);
    do {
        int first = reader_choose(reader, edge_names), last = first;
        if (first < 0 && reader_accept(reader, "enable"))
            last = (first = EDGE_ENABLE_HIGH) + 1;
        else if (first < 0 && reader_accept(reader, "disable"))
            last = (first = EDGE_DISABLE_HIGH) + 1;
        else if (first < 0)
            last = (first = 0) + EDGE_COUNT - 1;
        delay.figure = read_figure(reader, origin);
        for (int edge = first; edge <= last; edge++) {
            delay.edge = (Edge)edge;
            VEC_PUSH(reader->diags->arena, family->delays, delay);
        }
    } while (reader->next && !node_is_word(reader->next, "unverified"));
}

static void read_threshold(Family *family, Reader *reader)
{
    Threshold threshold = {0};
    if (!node_is_word(reader->next, "rise"))
        threshold.pins = family_read_pins(family, reader);
    reader_expect(reader, "rise");
    threshold.rising = value_quantity(reader->env, reader_take(reader, "a voltage")).amount;
    reader_expect(reader, "fall");
    threshold.falling = value_quantity(reader->env, reader_take(reader, "a voltage")).amount;
    if (threshold.falling > threshold.rising)
        fail(reader->diags, reader->last->place, "the falling threshold is above the rising one");
    VEC_PUSH(reader->diags->arena, family->thresholds, threshold);
}

static void read_line(Family *family, Reader *reader, Origin *source)
{
    static const char *const input_kinds[] = {"ttl", "cmos", NULL};
    Arena *arena = reader->diags->arena;
    Origin origin = *source;
    for (const Node *item = reader->next; item; item = item->next)
        origin.is_unverified |= !item->next && node_is_word(item, "unverified");

    int check = reader_choose(reader, check_names);
    int line = check < 0 ? reader_choose(reader, line_names) : -1;
    if (check >= 0) {
        CheckRule rule = family_read_check(family, reader, (CheckKind)check);
        rule.origin = origin;
        VEC_PUSH(arena, family->checks, rule);
    } else if (line == LINE_DELAY) {
        read_delay(family, reader, origin);
    } else if (line == LINE_TIMING) {
        NamedTiming timing = {.name = reader_name(reader, "the timing's name")};
        timing.figure = read_figure(reader, origin);
        VEC_PUSH(arena, family->timings, timing);
    } else if (line == LINE_SOURCE) {
        source->text = reader_string(reader, "the source");
        source->is_unverified = reader_accept(reader, "unverified");
    } else if (line == LINE_INPUTS) {
        int kind = reader_choose(reader, input_kinds);
        if (kind < 0)
            reader_refuse(reader, "'ttl' or 'cmos'");
        family->is_cmos = kind == 1;
    } else if (line == LINE_THRESHOLD) {
        read_threshold(family, reader);
    }
    reader_accept(reader, "unverified");
    reader_finish(reader);
}

// Among those between the 74 or 54 and the part's number.
static bool has_letter(const Family *family, char letter)
{
    for (const char *name = part_family_letters(family->names.at[0]);
         name && g_ascii_isalpha(*name); name++) {
        if (g_ascii_toupper(*name) == letter)
            return true;
    }
    return false;
}

static bool is_mos_by_default(const Family *family)
{
    VEC_EACH (unit, family->part->units) {
        const Primitive *primitive = (*unit)->primitive;
        if (primitive && (primitive->kind == PRIMITIVE_SRAM || primitive->kind == PRIMITIVE_DRAM ||
                          primitive->kind == PRIMITIVE_I8080 || primitive->kind == PRIMITIVE_Z80))
            return true;
    }
    return has_letter(family, 'C');
}

void family_compile(Diags *diags, Family *family)
{
    if (family->is_compiled)
        return;
    part_compile(diags, family->part);
    family->is_cmos = is_mos_by_default(family);

    Env env = {.diags = diags};
    Origin source = {.text = ""};
    bool applies = true;
    for (const Statement *line = family->part->statement->next;
         line && !node_is_word(line->first, "part"); line = line->next) {
        Reader reader = reader_begin(&env, line);
        if (node_is_word(line->first, "family")) {
            applies = line == family->statement;
            if (applies)
                read_heading(&reader, &(Family){0});
        } else {
            reader.next = family_statement(line) ? line->first : NULL;
        }
        if (applies && reader.next)
            read_line(family, &reader, &source);
    }
    family->is_compiled = true;
}

const DataFigure *family_timing(const Family *family, const char *name)
{
    const DataFigure *found = NULL;
    VEC_EACH (timing, family->timings) {
        if (name_equal(timing->name, name))
            found = &timing->figure;
    }
    return found;
}

Threshold family_threshold(const Family *family, const char *unit_pin, const char *part_pin)
{
    double volts = has_letter(family, 'C') && !has_letter(family, 'T') ? 2.5 : 1.4;
    Threshold found = {.rising = volts, .falling = volts};
    VEC_EACH (threshold, family->thresholds) {
        if (pins_include(&threshold->pins, unit_pin, part_pin))
            found = *threshold;
    }
    return found;
}

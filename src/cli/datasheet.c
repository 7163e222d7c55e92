#include "cli/datasheet.h"

#include "cli/columns.h"
#include "cli/messages.h"

#include <string.h>

static void append_text(json_t *array, const char *text)
{
    json_array_append_new(array, json_text(text));
}

json_t *part_json(const Part *part)
{
    json_t *numbers = json_array();
    VEC_EACH (family, part->families) {
        VEC_EACH (name, (*family)->names)
            append_text(numbers, *name);
    }
    return json_pack("{sososo}", "part", json_text(part->name), "title", json_text(part->title),
                     "families", numbers);
}

static const char *pin_role(const PartPin *pin)
{
    static const char *const supplies[] = {
        [SUPPLY_POWER] = "power", [SUPPLY_GROUND] = "ground", [SUPPLY_OTHER] = "supply"};
    if (pin->supply != SUPPLY_NONE)
        return supplies[pin->supply];
    if (!pin->name)
        return "not connected";
    if (pin->is_internal)
        return "internal";
    if (pin->is_input)
        return pin->is_output ? "bidirectional" : "input";
    if (pin->is_open_collector)
        return "open-collector";
    if (pin->can_float)
        return "three-state";
    return pin->is_output ? "output" : "passive";
}

static json_t *pins_json(const Part *part)
{
    json_t *pins = json_array();
    VEC_EACH (pin, part->pins) {
        json_t *number = pin->number ? json_integer(pin->number) : json_null();
        json_array_append_new(pins, json_pack("{sososs}", "number", number, "name",
                                              json_text(pin->name), "role", pin_role(pin)));
    }
    return pins;
}

// The statement there as its file has it, on one line.
static const char *statement_text(Arena *arena, Place place)
{
    const char *text = "";
    for (const char *at = place.at; at;) {
        size_t length = strcspn(at, "\n");
        char *line = g_strstrip(arena_strndup(arena, at, length));
        at = g_str_has_suffix(line, "\\") && at[length + 1] ? at + length + 1 : NULL;
        if (at)
            line[strlen(line) - 1] = '\0';
        text = arena_join(arena, text, " ", g_strchomp(line));
    }
    return text;
}

static json_t *function_json(Arena *arena, const Part *part)
{
    json_t *lines = json_array();
    VEC_EACH (unit, part->units) {
        const Statement *heading = (*unit)->statement;
        for (const Statement *line = heading; line != (*unit)->body_end; line = line->next) {
            const Node *start = line->first;
            while (start->kind == NODE_OPERATOR && start->first->place.at < start->place.at)
                start = start->first;
            append_text(lines, arena_printf(arena, "%s%s", line == heading ? "" : "    ",
                                            statement_text(arena, start->place)));
        }
    }
    return lines;
}

static json_t *with_origin(json_t *object, Origin origin)
{
    json_object_set_new(object, "source", json_text(*origin.text ? origin.text : NULL));
    json_object_set_new(object, "unverified", json_boolean(origin.is_unverified));
    return object;
}

static json_t *with_figure(Arena *arena, json_t *object, const DataFigure *figure)
{
    json_t *derived = json_array();
    for (int corner = CORNER_MIN; corner <= CORNER_MAX; corner++) {
        json_object_set_new(object, arena_printf(arena, "%s_ns", corner_names[corner]),
                            json_time(figure->expression ? TIME_NEVER : figure->times[corner]));
        if (figure->is_derived[corner])
            append_text(derived, corner_names[corner]);
    }
    json_object_set_new(object, "derived", derived);
    json_object_set_new(
        object, "expression",
        json_text(figure->expression ? node_print(arena, figure->expression) : NULL));
    return with_origin(object, figure->origin);
}

static void add_timing(Arena *arena, json_t *sheet, const Family *family)
{
    json_t *delays = json_array(), *timings = json_array(), *checks = json_array();
    VEC_EACH (delay, family->delays) {
        json_t *path = json_pack("{sososs}", "from", json_texts(delay->from), "to",
                                 json_texts(delay->to), "edge", edge_names[delay->edge]);
        json_array_append_new(delays, with_figure(arena, path, &delay->figure));
    }
    VEC_EACH (timing, family->timings) {
        json_t *named = json_pack("{so}", "name", json_text(timing->name));
        json_array_append_new(timings, with_figure(arena, named, &timing->figure));
    }
    VEC_EACH (check, family->checks) {
        json_t *rule = json_pack("{sssososo}", "kind", check_names[check->kind], "statement",
                                 json_text(statement_text(arena, check->place)), "min_ns",
                                 json_time(check->least), "max_ns", json_time(check->most));
        json_array_append_new(checks, with_origin(rule, check->origin));
    }
    json_object_set_new(sheet, "delays", delays);
    json_object_set_new(sheet, "timings", timings);
    json_object_set_new(sheet, "checks", checks);
}

json_t *datasheet_json(const Diags *diags, const Family *family)
{
    const Part *part = family->part;
    json_t *sheet = part_json(part), *parameters = json_array();
    VEC_EACH (parameter, part->parameters)
        append_text(parameters, parameter->name);
    json_object_set_new(sheet, "family", json_text(family->names.at[0]));
    json_add_location(sheet, diag_locate(diags, part->statement->first->place));
    json_object_set_new(sheet, "parameters", parameters);
    json_object_set_new(sheet, "pins", pins_json(part));
    json_object_set_new(sheet, "function", function_json(diags->arena, part));
    add_timing(diags->arena, sheet, family);
    return sheet;
}

typedef struct {
    Arena *arena;
    Columns columns; // of the section being written
    Strings sources;
    bool has_derived;
} Page;

// "[1]", for the list at the foot of the page.
static const char *cite(Page *page, const json_t *item)
{
    const char *source = json_get_text(item, "source");
    const char *doubt = json_get_flag(item, "unverified") ? "unverified" : "";
    if (!source)
        return doubt;
    uint32_t index = 0;
    while (index < page->sources.count && strcmp(page->sources.at[index], source) != 0)
        index++;
    if (index == page->sources.count)
        VEC_PUSH(page->arena, page->sources, source);
    return arena_printf(page->arena, "[%u]%s%s", index + 1, *doubt ? " " : "", doubt);
}

static const char *corner_text(Page *page, const json_t *item, Corner corner)
{
    const char *name = corner_names[corner], *expression = json_get_text(item, "expression");
    if (expression)
        return corner == CORNER_TYP ? expression : "";
    const char *derived = json_join(page->arena, json_object_get(item, "derived"), " ");
    const json_t *time = json_object_get(item, arena_printf(page->arena, "%s_ns", name));
    page->has_derived |= *derived != '\0';
    return arena_printf(page->arena, "%.10g%s", json_number_value(time),
                        strstr(derived, name) ? "*" : "");
}

static void add_figure(Page *page, const char *name, const char *edge, const json_t *item)
{
    if (!page->columns.count)
        columns_add(page->arena, &page->columns, "", "", "min", "typ", "max", NULL);
    columns_add(page->arena, &page->columns, name, edge, corner_text(page, item, CORNER_MIN),
                corner_text(page, item, CORNER_TYP), corner_text(page, item, CORNER_MAX),
                cite(page, item), NULL);
}

static void add_delay(Page *page, const json_t *delay)
{
    const char *from = json_join(page->arena, json_object_get(delay, "from"), ",");
    const char *to = json_join(page->arena, json_object_get(delay, "to"), ",");
    add_figure(page, arena_printf(page->arena, "%s -> %s", *from ? from : "*", *to ? to : "*"),
               json_get_text(delay, "edge"), delay);
}

static void add_named_timing(Page *page, const json_t *timing)
{
    add_figure(page, json_get_text(timing, "name"), "", timing);
}

static void add_check(Page *page, const json_t *check)
{
    columns_add(page->arena, &page->columns, json_get_text(check, "statement"), cite(page, check),
                NULL);
}

static void add_pin(Page *page, const json_t *pin)
{
    int64_t number = json_get_integer(pin, "number");
    const char *name = json_get_text(pin, "name");
    columns_add(page->arena, &page->columns,
                number ? arena_printf(page->arena, "%2d", (int)number) : "", name ? name : "",
                json_get_text(pin, "role"), NULL);
}

static void add_line(Page *page, const json_t *line)
{
    columns_add(page->arena, &page->columns, json_string_value(line), NULL);
}

static void print_section(Page *page, const char *heading, const json_t *items,
                          void (*add)(Page *page, const json_t *item))
{
    if (!json_array_size(items))
        return;
    page->columns = (Columns){0};
    for (size_t i = 0; i < json_array_size(items); i++)
        add(page, json_array_get(items, i));
    printf("\n%s\n", heading);
    columns_print(page->arena, &page->columns, "  ");
}

void datasheet_print(Arena *arena, const json_t *sheet)
{
    Page page = {.arena = arena};
    printf("%s: %s\n", printable(arena, json_get_text(sheet, "family")),
           printable(arena, json_get_text(sheet, "title")));
    printf("Families: %s\n",
           printable(arena, json_join(arena, json_object_get(sheet, "families"), " ")));
    printf("File: %s\n", printable(arena, json_get_text(sheet, "file")));
    print_section(&page, "Parameters", json_object_get(sheet, "parameters"), add_line);
    print_section(&page, "Pins", json_object_get(sheet, "pins"), add_pin);
    print_section(&page, "Function", json_object_get(sheet, "function"), add_line);
    print_section(&page, "Delays (ns)", json_object_get(sheet, "delays"), add_delay);
    print_section(&page, "Times (ns)", json_object_get(sheet, "timings"), add_named_timing);
    print_section(&page, "Checks (ns)", json_object_get(sheet, "checks"), add_check);
    if (page.sources.count || page.has_derived)
        printf("\nSources\n");
    for (uint32_t i = 0; i < page.sources.count; i++)
        printf("  [%u] %s\n", i + 1, printable(arena, page.sources.at[i]));
    if (page.has_derived)
        printf("  *   derived from the other figures, where the source is silent\n");
}

#include "design/part.h"

#include "design/family.h"
#include "design/logic.h"
#include "design/primitive.h"
#include "lang/walk.h"
#include "util/names.h"

#include <string.h>

int unit_find_pin(const Unit *unit, const char *name)
{
    for (uint32_t i = 0; i < unit->pins.count; i++) {
        if (name_equal(unit->pins.at[i].name, name))
            return (int)i;
    }
    return NO_PIN;
}

static int find_pin_named(const Part *part, const char *name, bool ignore_bar)
{
    for (uint32_t i = 0; i < part->pins.count; i++) {
        const char *own = part->pins.at[i].name;
        if (own &&
            (ignore_bar ? name_equal(own + name_is_active_low(own), name + name_is_active_low(name))
                        : name_equal(own, name)))
            return (int)i;
    }
    return NO_PIN;
}

static int pin_number(const char *name)
{
    size_t digits = strspn(name, "0123456789");
    return digits && digits < 6 && !name[digits] ? (int)g_ascii_strtoll(name, NULL, 10) : -1;
}

int part_find_pin(const Part *part, const char *name)
{
    int number = pin_number(name);
    if (number >= 1 && number <= part->package_pins)
        return number - 1;
    int pin = find_pin_named(part, name, false);
    return pin != NO_PIN ? pin : find_pin_named(part, name, true);
}

static PartPin *read_numbered_pin(Part *part, Reader *reader, const Node *node)
{
    int number = pin_number(node->text);
    if (node->kind != NODE_WORD || number < 1 || number > part->package_pins)
        fail(reader->diags, node->place, "'%s' is not a pin of this package",
             node_print(reader->diags->arena, node));
    return &part->pins.at[number - 1];
}

static void read_supplies(Part *part, Reader *reader)
{
    static const char *const words[] = {"power", "ground", "other", NULL};
    static const char *const names[] = {"VCC", "GND", NULL};
    PartPin *usual[] = {&VEC_LAST(part->pins), &part->pins.at[part->package_pins / 2 - 1], NULL};
    for (int which = 0; (which = reader_choose(reader, words)) >= 0;) {
        usual[which] = NULL;
        if (reader_accept(reader, "none"))
            continue;
        do {
            PartPin *pin = read_numbered_pin(part, reader, reader_take(reader, "a pin number"));
            pin->supply = (Supply)(SUPPLY_POWER + which);
            pin->name = names[which];
        } while (reader->next && pin_number(reader->next->text) > 0);
    }
    for (int which = 0; which < 2; which++) {
        if (usual[which] && !usual[which]->supply) {
            usual[which]->supply = (Supply)(SUPPLY_POWER + which);
            usual[which]->name = names[which];
        }
    }
}

static void read_package(void *context, Reader *reader)
{
    Part *part = context;
    if (part->pins.count || part->takes_any_pin)
        fail(reader->diags, reader_place(reader), "'package' comes once, before the first unit");
    part->takes_any_pin = reader_accept(reader, "any");
    if (part->takes_any_pin)
        return;
    const char *name = reader_name(reader, "a package, such as dip14");
    part->package_pins = pin_number(name + strcspn(name, "0123456789"));
    if (part->package_pins < 2 || part->package_pins > MOST_PART_PINS)
        fail(reader->diags, reader->last->place, "'%s' is not a package such as dip14", name);
    for (int number = 1; number <= part->package_pins; number++)
        VEC_PUSH(reader->diags->arena, part->pins, (PartPin){.number = number});
    read_supplies(part, reader);
}

static void read_parameter(void *context, Reader *reader)
{
    Part *part = context;
    do {
        Parameter parameter = {0};
        if (node_is_operator(reader->next, "=")) {
            const Node *name = reader_pair(reader, "NAME=DEFAULT");
            parameter = (Parameter){value_text(reader->env, name), name->next};
        } else {
            parameter.name = reader_name(reader, "a parameter's name");
        }
        VEC_PUSH(reader->diags->arena, part->parameters, parameter);
    } while (reader->next);
}

static void read_unit_pins(Unit *unit, Reader *reader, bool are_outputs)
{
    Strings names = {0};
    while (reader->next && !node_is_word(reader->next, are_outputs ? "pins" : "->") &&
           !node_is_word(reader->next, "pins")) {
        if (!reader_accept(reader, ","))
            expand_names(reader->env, reader_take(reader, "a pin"), &names);
    }
    VEC_EACH (name, names) {
        int index = unit_find_pin(unit, *name);
        if (index == NO_PIN) {
            if (unit->pins.count == MOST_UNIT_PINS)
                fail(reader->diags, reader_place(reader), "a unit has at most %d pins",
                     MOST_UNIT_PINS);
            index = (int)unit->pins.count;
            VEC_PUSH(reader->diags->arena, unit->pins, (UnitPin){.name = *name});
        }
        bool *side = are_outputs ? &unit->pins.at[index].is_output : &unit->pins.at[index].is_input;
        if (*side)
            fail(reader->diags, reader_place(reader), "pin %s is listed twice", *name);
        *side = true;
    }
}

static uint16_t pin_by_name(Part *part, Reader *reader, const char *name)
{
    int index = find_pin_named(part, name, false);
    if (index != NO_PIN)
        return (uint16_t)index;
    if (part->pins.count >= MOST_PART_PINS)
        fail(reader->diags, reader_place(reader), "a part has at most %d pins", MOST_PART_PINS);
    VEC_PUSH(reader->diags->arena, part->pins,
             (PartPin){.name = name, .is_internal = part->package_pins > 0});
    return (uint16_t)(part->pins.count - 1);
}

static uint16_t read_copy_pin(Part *part, Reader *reader)
{
    const Node *item = reader_take(reader, "a pin number");
    bool is_named = node_is_operator(item, "=");
    if (item->kind == NODE_WORD && pin_number(item->text) < 0)
        return pin_by_name(part, reader, item->text);
    PartPin *pin = read_numbered_pin(part, reader, is_named ? item->first : item);
    if (pin->supply)
        fail_hint(reader->diags, item->place, "say where the supplies are on the 'package' line",
                  "pin %d is a supply pin", pin->number);
    if (is_named)
        pin->name = value_text(reader->env, item->first->next);
    return (uint16_t)(pin->number - 1);
}

static void read_copies(Part *part, Unit *unit, Reader *reader)
{
    bool is_numbered = reader_accept(reader, "pins");
    do {
        uint16_t *copy = NEW_ARRAY(reader->diags->arena, uint16_t, unit->pins.count);
        for (uint32_t i = 0; i < unit->pins.count; i++) {
            const char *name = unit->pins.at[i].name;
            if (is_numbered && (!reader->next || node_is_word(reader->next, ",")))
                reader_refuse(reader, arena_printf(reader->diags->arena, "a number for %s", name));
            copy[i] = is_numbered ? read_copy_pin(part, reader) : pin_by_name(part, reader, name);
        }
        VEC_PUSH(reader->diags->arena, unit->copies, copy);
    } while (is_numbered && reader_accept(reader, ","));
}

static void name_part_pins(Arena *arena, Part *part, const Unit *unit)
{
    for (uint32_t i = 0; i < unit->pins.count; i++) {
        const UnitPin *own = &unit->pins.at[i];
        bool is_shared = true, has_bar = name_is_active_low(own->name);
        VEC_EACH (copy, unit->copies)
            is_shared &= (*copy)[i] == unit->copies.at[0][i];
        for (uint32_t copy = 0; copy < unit->copies.count; copy++) {
            PartPin *pin = &part->pins.at[unit->copies.at[copy][i]];
            pin->is_input |= own->is_input;
            pin->is_output |= own->is_output;
            if (!pin->name)
                pin->name = is_shared ? own->name
                                      : arena_printf(arena, "%s%u%s", has_bar ? "/" : "", copy + 1,
                                                     own->name + has_bar);
        }
    }
}

static bool ends_unit(const Statement *statement)
{
    const Node *first = statement->first;
    return node_is_word(first, "unit") || node_is_word(first, "part") ||
           node_is_word(first, "parameter") || family_statement(statement);
}

static void note_output_kinds(Part *part, const Unit *unit)
{
    VEC_EACH (copy, unit->copies) {
        if (unit->primitive) {
            for (uint32_t i = 0; i < unit->pins.count; i++)
                part->pins.at[(*copy)[i]].can_float |= primitive_can_float(unit->primitive, i);
            continue;
        }
        VEC_EACH (output, unit->logic->outputs) {
            PartPin *pin = &part->pins.at[(*copy)[output->pin]];
            pin->can_float = output->enable || output->is_open_collector;
            pin->is_open_collector = output->is_open_collector;
        }
    }
}

static void read_unit(void *context, Reader *reader)
{
    Part *part = context;
    Unit *unit = NEW(reader->diags->arena, Unit);
    read_unit_pins(unit, reader, false);
    if (reader_accept(reader, "->"))
        read_unit_pins(unit, reader, true);
    if (part->takes_any_pin && unit->pins.count)
        fail(reader->diags, reader_place(reader),
             "with 'package any', a unit has no pins of its own");
    read_copies(part, unit, reader);
    reader_finish(reader);
    name_part_pins(reader->diags->arena, part, unit);

    unit->statement = reader->statement;
    const Statement *body = unit->body_end = unit->statement->next;
    while (unit->body_end && !ends_unit(unit->body_end))
        unit->body_end = unit->body_end->next;
    if (body == unit->body_end)
        fail(reader->diags, reader_place(reader), "this unit does not say what it does");
    unit->primitive = primitive_read(reader->env, unit);
    if (!unit->primitive)
        unit->logic = logic_read(reader->env, unit);
    note_output_kinds(part, unit);
    VEC_PUSH(reader->diags->arena, part->units, unit);
}

static bool continues_part(const Statement *statement)
{
    return statement && !node_is_word(statement->first, "part");
}

Part *part_declare(Diags *diags, const Statement *statement)
{
    Env env = {.diags = diags};
    Reader reader = reader_begin(&env, statement);
    Part *part = NEW(diags->arena, Part);
    part->statement = statement;
    part->name = reader_name(&reader, "the part's name");
    part->title = reader.next ? reader_string(&reader, "its title") : "";
    reader_finish(&reader);

    for (const Statement *line = statement->next; continues_part(line); line = line->next) {
        if (node_is_word(line->first, "family"))
            family_declare(&env, part, line);
    }
    if (part->families.count == 0)
        family_declare(&env, part, NULL);
    return part;
}

void part_compile(Diags *diags, Part *part)
{
    static const Keyword keywords[] = {{"package", read_package},
                                       {"parameter", read_parameter},
                                       {"unit", read_unit},
                                       {NULL, NULL}};
    if (part->is_compiled)
        return;
    Env env = {.diags = diags};
    part->pins.count = part->parameters.count = part->units.count = 0;

    for (const Statement *line = part->statement->next; continues_part(line);) {
        Reader reader = reader_begin(&env, line);
        const Keyword *keyword = keywords;
        while (keyword->keyword && !node_is_word(line->first, keyword->keyword))
            keyword++;
        if (keyword->read) {
            keyword->read(part, &reader);
            reader_finish(&reader);
        } else if (!family_statement(line)) {
            fail_hint(diags, line->first->place, "logic belongs right under its 'unit' line",
                      "unknown statement '%s' in a part", node_print(diags->arena, line->first));
        }
        line = keyword->read == read_unit ? VEC_LAST(part->units)->body_end : line->next;
    }
    if (part->units.count == 0)
        fail(diags, part->statement->first->place, "part %s has no unit", part->name);
    part->is_compiled = true;
}

#include "design/primitive.h"

#include "util/names.h"

#include <string.h>

enum { INPUT = 1, OUTPUT = 2, FLOATS = 4, END = 8, OPTIONAL = 16 };
enum { MOST_ROLES = 20, BUS = OUTPUT | FLOATS };

typedef struct {
    const char *name;
    int flags;
    uint32_t fewest, most; // pins; none for an option
    const char *choices;
} RoleRule;

#define ONE(name, flags)        \
    {                           \
        name, flags, 1, 1, NULL \
    }
#define SOME(name, flags, fewest, most) \
    {                                   \
        name, flags, fewest, most, NULL \
    }
#define OPTION(name, flags, choices) \
    {                                \
        name, flags, 0, 0, choices   \
    }

// clang-format off
static const struct {
    const char *name;
    RoleRule roles[MOST_ROLES];
} rules[] = {
    [PRIMITIVE_SRAM] = {"sram", {
        SOME("address", INPUT, 1, 22), SOME("select", INPUT, 1, 4), SOME("out", BUS, 1, 16),
        ONE("write", INPUT | OPTIONAL), SOME("in", INPUT | OPTIONAL, 1, 16),
        ONE("enable", INPUT | OPTIONAL), OPTION("write-output", OPTIONAL, "float input"),
        OPTION("blank", OPTIONAL, NULL)}},
    [PRIMITIVE_DRAM] = {"dram", {
        SOME("address", INPUT, 1, 11), ONE("ras", INPUT), ONE("cas", INPUT), ONE("write", INPUT),
        SOME("in", INPUT, 1, 16), SOME("out", BUS, 1, 16), ONE("select", INPUT | OPTIONAL),
        OPTION("latched", OPTIONAL, "yes no"), OPTION("write-output", OPTIONAL, "float input high"),
        OPTION("refresh-rows", OPTIONAL, NULL)}},
    [PRIMITIVE_DELAY_LINE] = {"delayline", {
        ONE("in", INPUT), ONE("out", OUTPUT), OPTION("rc", OPTIONAL, "yes no")}},
    [PRIMITIVE_OSCILLATOR] = {"oscillator", {ONE("out", OUTPUT)}},
    [PRIMITIVE_ONE_SHOT] = {"oneshot", {
        ONE("trigger", INPUT), ONE("out", OUTPUT), ONE("clear", INPUT | OPTIONAL),
        OPTION("retrigger", OPTIONAL, "yes no")}},
    [PRIMITIVE_I8080] = {"i8080", {
        ONE("phase1", INPUT), ONE("phase2", INPUT), ONE("reset", INPUT), ONE("ready", INPUT),
        ONE("hold", INPUT), ONE("interrupt", INPUT), SOME("data", INPUT | BUS, 8, 8),
        SOME("address", BUS, 16, 16), ONE("sync", OUTPUT), ONE("read", OUTPUT),
        ONE("write", OUTPUT), ONE("waiting", OUTPUT), ONE("holding", OUTPUT),
        ONE("interruptible", OUTPUT), ONE("polling", OUTPUT), ONE("taking", OUTPUT),
        OPTION("program", OPTIONAL, "yes no")}},
    [PRIMITIVE_Z80] = {"z80", {
        ONE("clock", INPUT), ONE("reset", INPUT), ONE("wait", INPUT), ONE("hold", INPUT),
        ONE("interrupt", INPUT), ONE("nmi", INPUT), SOME("data", INPUT | BUS, 8, 8),
        SOME("address", BUS, 16, 16), ONE("m1", OUTPUT), ONE("memory", BUS), ONE("io", BUS),
        ONE("read", BUS), ONE("write", BUS), ONE("refresh", OUTPUT), ONE("halted", OUTPUT),
        ONE("holding", OUTPUT), ONE("polling", OUTPUT), ONE("taking", OUTPUT)}},
    [PRIMITIVE_CONSOLE] = {"console", {
        SOME("in", INPUT, 8, 8), ONE("print", INPUT), ONE("take", INPUT), SOME("key", OUTPUT, 8, 8),
        ONE("ready", OUTPUT)}},
    [PRIMITIVE_RESISTOR] = {"resistor", {SOME("ends", END | OPTIONAL, 2, 2), OPTION("value", 0, NULL)}},
    [PRIMITIVE_CAPACITOR] = {"capacitor", {SOME("ends", END, 2, 2), OPTION("value", 0, NULL)}},
    [PRIMITIVE_STRAY] = {"stray", {{0}}},
    [PRIMITIVE_DIODE] = {"diode", {
        ONE("anode", END), ONE("cathode", END), OPTION("drop", 0, NULL), ONE("lit", OUTPUT | OPTIONAL)}},
    [PRIMITIVE_CONTACTS] = {"contacts", {
        OPTION("closed", 0, NULL), SOME("from", END | OPTIONAL, 1, 32), SOME("to", END | OPTIONAL, 1, 32)}},
};
// clang-format on

const Role *primitive_role(const Primitive *primitive, const char *name)
{
    VEC_EACH (role, primitive->roles) {
        if (name_equal(role->name, name))
            return role;
    }
    return NULL;
}

static bool says(const Node *value, const char *word)
{
    return node_is_name(value) && name_equal(value->text, word);
}

bool primitive_says(const Primitive *primitive, const char *name, const char *word)
{
    const Role *role = primitive_role(primitive, name);
    return role && says(role->value, word);
}

bool primitive_can_float(const Primitive *primitive, uint32_t pin)
{
    VEC_EACH (role, primitive->roles) {
        if (role->can_float && memchr(role->pins.at, (int)pin, role->pins.count))
            return true;
    }
    return false;
}

static void read_role_pins(Env *env, const Unit *unit, const RoleRule *rule, Role *role)
{
    Place place = role->value->place;
    Strings names = {0};
    expand_names(env, role->value, &names);
    if (names.count < rule->fewest || names.count > rule->most)
        fail(env->diags, place, "'%s' takes from %u to %u pins", rule->name, rule->fewest,
             rule->most);
    VEC_EACH (name, names) {
        int pin = unit_find_pin(unit, *name);
        if (pin == NO_PIN || ((rule->flags & INPUT) && !unit->pins.at[pin].is_input) ||
            ((rule->flags & OUTPUT) && !unit->pins.at[pin].is_output))
            fail(env->diags, place, "%s is not an %s of this unit", *name,
                 rule->flags & OUTPUT ? "output" : "input");
        VEC_PUSH(env->diags->arena, role->pins, (uint8_t)pin);
    }
}

static void check_choice(Env *env, const RoleRule *rule, const Node *value)
{
    for (const char *rest = rule->choices; *rest; rest += strspn(rest, " ")) {
        const char *choice = arena_strndup(env->diags->arena, rest, strcspn(rest, " "));
        if (says(value, choice))
            return;
        rest += strlen(choice);
    }
    fail(env->diags, value->place, "'%s' is one of: %s", rule->name, rule->choices);
}

static void read_role(Reader *reader, const Unit *unit, Primitive *primitive)
{
    const Node *name = reader_pair(reader, "ROLE=PINS");
    const RoleRule *rule = rules[primitive->kind].roles;
    const char *known = "";
    for (; rule->name && !node_is_word(name, rule->name); rule++)
        known = arena_join(reader->diags->arena, known, ", ", rule->name);
    if (!rule->name)
        fail(reader->diags, name->place, "the roles of %s are %s", primitive->name, known);
    if (primitive_role(primitive, rule->name))
        fail(reader->diags, name->place, "'%s' is given twice", rule->name);

    Role role = {.name = rule->name, .value = name->next, .can_float = rule->flags & FLOATS};
    if (rule->most)
        read_role_pins(reader->env, unit, rule, &role);
    else if (rule->choices)
        check_choice(reader->env, rule, role.value);
    VEC_PUSH(reader->diags->arena, primitive->roles, role);
}

static void check_same_width(Env *env, const Primitive *primitive, const char *one,
                             const char *other)
{
    const Role *first = primitive_role(primitive, one), *second = primitive_role(primitive, other);
    if (first && (!second || first->pins.count != second->pins.count))
        fail(env->diags, primitive->place, "'%s' needs as many pins as '%s'", other, one);
}

const Primitive *primitive_read(Env *env, const Unit *unit)
{
    const Statement *line = unit->statement->next;
    size_t kind = 0;
    while (!node_is_word(line->first, rules[kind].name)) {
        if (++kind == COUNT_OF(rules))
            return NULL;
    }
    if (line->next != unit->body_end)
        fail(env->diags, line->next->first->place, "a unit with a primitive holds nothing else");

    Primitive *primitive = NEW(env->diags->arena, Primitive);
    *primitive = (Primitive){(PrimitiveKind)kind, rules[kind].name, .place = line->first->place};
    for (Reader reader = reader_begin(env, line); reader.next;)
        read_role(&reader, unit, primitive);
    for (const RoleRule *rule = rules[kind].roles; rule->name; rule++) {
        if (!(rule->flags & OPTIONAL) && !primitive_role(primitive, rule->name))
            fail(env->diags, primitive->place, "%s needs '%s='", primitive->name, rule->name);
    }
    if (kind != PRIMITIVE_CONSOLE)
        check_same_width(env, primitive, "in", "out");
    if (kind == PRIMITIVE_SRAM && primitive_role(primitive, "write"))
        check_same_width(env, primitive, "out", "in");
    check_same_width(env, primitive, "from", "to");
    return primitive;
}

#include "bench/state.h"

#include <string.h>

Net *bench_find_net(BenchState *state, const char *name, Place place)
{
    Net *net = scope_find_net(state->circuit, state->scope, name, place);
    return net ? net : scope_find_net(state->circuit, state->circuit->top, name, place);
}

static Bus *add_bus(BenchState *state, const char *name, uint32_t width)
{
    Bus *bus = NEW(state->arena, Bus);
    *bus = (Bus){name, width, NEW_ARRAY(state->arena, Net *, width),
                 NEW_ARRAY(state->arena, Signal *, width)};
    VEC_PUSH(state->arena, state->buses, bus);
    return bus;
}

const Bus *bus_read(BenchState *state, const Env *env, const Node *node)
{
    Arena *arena = state->arena;
    const char *name = node->kind == NODE_LIST ? arena_printf(arena, "{%s}", value_text(env, node))
                                               : value_text(env, node);
    // A long script names the same few buses again and again.
    const char *key = arena_printf(arena, "%d %s %s", node->kind, state->scope->path, name);
    Bus *bus = name_map_get(state->known_buses, key);
    if (bus)
        return bus;

    Strings names = {0};
    expand_names(env, node, &names);
    bus = add_bus(state, name, names.count);
    for (uint32_t i = 0; i < names.count; i++) {
        Net *net = bench_find_net(state, names.at[i], node->place);
        bus->nets[i] =
            net ? net : scope_require_net(state->circuit, state->scope, names.at[i], node->place);
    }
    name_map_put(state->known_buses, key, bus);
    return bus;
}

const Bus *bus_of_net(BenchState *state, Net *net)
{
    Bus *bus = add_bus(state, net->name, 1);
    bus->nets[0] = net;
    return bus;
}

void buses_link(BenchState *state)
{
    VEC_EACH (bus, state->buses) {
        for (uint32_t i = 0; i < (*bus)->width; i++)
            (*bus)->signals[i] = sim_signal(state->sim, (*bus)->nets[i]);
    }
}

uint8_t *levels_read(const Env *env, const Node *node, uint32_t width)
{
    uint8_t *levels = NEW_ARRAY(env->diags->arena, uint8_t, width);
    Node value = {.kind = NODE_WORD, .place = value_place(env, node)};
    value.text = value_text(env, node);
    if (name_equal(value.text, "x") || name_equal(value.text, "z"))
        return memset(levels, name_equal(value.text, "x") ? LEVEL_X : LEVEL_Z, width);

    Quantity quantity;
    if (parse_setting(value.text, &quantity))
        fail(env->diags, value.place, "'%s' is not 0, 1, x, z or a number", value.text);
    uint64_t number =
        value_integer(env, &value, width < 64 ? (UINT64_C(1) << width) - 1 : UINT64_MAX);
    for (uint32_t i = width; i-- > 0; number >>= 1)
        levels[i] = number & 1;
    return levels;
}

const char *levels_print(Arena *arena, const uint8_t *levels, uint32_t width)
{
    char *bits = NEW_ARRAY(arena, char, width + 1);
    for (uint32_t i = 0; i < width; i++)
        bits[i] = level_char((Level)levels[i]);
    if (width == 1 || !bits[strspn(bits, "x")] || !bits[strspn(bits, "z")])
        return arena_strndup(arena, bits, 1);
    if (strpbrk(bits, "xz"))
        return arena_printf(arena, "0b%s", bits);

    char *digits = NEW_ARRAY(arena, char, width / 4 + 2), *out = digits;
    for (uint32_t i = 0, digit = 0; i < width; i++) {
        digit = digit * 2 % 16 + levels[i];
        if ((width - 1 - i) % 4 == 0)
            *out++ = "0123456789ABCDEF"[digit];
    }
    return arena_printf(arena, "0x%s", digits);
}

bool condition_is_next(const Reader *reader)
{
    return node_is_operator(reader->next, "=") || node_is_operator(reader->next, "!=");
}

Condition condition_read(BenchState *state, Reader *reader)
{
    Condition condition = {0};
    if (!condition_is_next(reader))
        reader_refuse(reader, "NET=VALUE");
    while (condition_is_next(reader)) {
        const Node *pair = reader_take(reader, "NET=VALUE");
        Term term = {bus_read(state, reader->env, pair->first), .is_negated = *pair->text == '!'};
        term.levels = levels_read(reader->env, pair->first->next, term.bus->width);
        VEC_PUSH(state->arena, condition, term);
    }
    return condition;
}

static const char *print_term(Arena *arena, const Term *term)
{
    return arena_printf(arena, "%s%s%s", term->bus->name, term->is_negated ? "!=" : "=",
                        levels_print(arena, term->levels, term->bus->width));
}

const char *condition_print(Arena *arena, const Condition *condition)
{
    const char *text = "";
    VEC_EACH (term, *condition)
        text = arena_join(arena, text, " ", print_term(arena, term));
    return text;
}

const char *condition_print_levels(Arena *arena, const Condition *condition)
{
    const char *text = "";
    VEC_EACH (term, *condition) {
        Term seen = {term->bus, NEW_ARRAY(arena, uint8_t, term->bus->width), false};
        bus_sample(seen.bus, seen.levels);
        text = arena_join(arena, text, " ", print_term(arena, &seen));
    }
    return text;
}

static const char *const motions[] = {"fall", "rise", "change", NULL};

bool trigger_is_next(const Reader *reader)
{
    Reader ahead = *reader;
    return condition_is_next(reader) || (reader_choose(&ahead, motions) >= 0 && ahead.next);
}

static Trigger read_motion(BenchState *state, Reader *reader, TriggerKind kind, const char *verb)
{
    Term term = {.bus = bus_read(state, reader->env, reader_take(reader, "a net"))};
    term.levels = NEW_ARRAY(state->arena, uint8_t, term.bus->width);
    Trigger trigger = {kind, .name = arena_join(state->arena, verb, " ", term.bus->name)};
    VEC_PUSH(state->arena, trigger.condition, term);
    return trigger;
}

Trigger trigger_read_edge(BenchState *state, Reader *reader, Level level)
{
    Trigger trigger = read_motion(state, reader, TRIGGER_CONDITION, motions[level]);
    Term *term = trigger.condition.at;
    if (term->bus->width != 1)
        fail_hint(state->diags, reader->last->place, "for a bus, write 'change BUS' or BUS=VALUE",
                  "%s is a bus, and only one net can rise or fall", term->bus->name);
    term->levels[0] = (uint8_t)level;
    return trigger;
}

static Trigger trigger_of_condition(Arena *arena, Condition condition)
{
    return (Trigger){TRIGGER_CONDITION, condition, .name = condition_print(arena, &condition)};
}

Trigger trigger_read(BenchState *state, Reader *reader)
{
    Trigger trigger;
    int motion = reader_choose(reader, motions);
    if (motion == LEVEL_0 || motion == LEVEL_1)
        trigger = trigger_read_edge(state, reader, (Level)motion);
    else if (motion >= 0)
        trigger = read_motion(state, reader, TRIGGER_CHANGE, motions[motion]);
    else if (condition_is_next(reader))
        trigger = trigger_of_condition(state->arena, condition_read(state, reader));
    else
        reader_refuse(reader, "an event, such as rise NET, fall NET, change BUS or NET=VALUE");
    if (reader_accept(reader, "with")) {
        trigger.with = condition_read(state, reader);
        trigger.name = arena_join(state->arena, trigger.name, " with ",
                                  condition_print(state->arena, &trigger.with));
    }
    return trigger;
}

bool triggers_coincide(const Trigger *first, const Trigger *second)
{
    if (first->kind != second->kind || first->condition.count != second->condition.count)
        return false;
    for (uint32_t i = 0; i < first->condition.count; i++) {
        const Term *a = &first->condition.at[i], *b = &second->condition.at[i];
        if (a->bus != b->bus || a->is_negated != b->is_negated ||
            memcmp(a->levels, b->levels, a->bus->width) != 0)
            return false;
    }
    return first->kind != TRIGGER_CUE || name_equal(first->name, second->name);
}

bool trigger_poll(Trigger *trigger)
{
    bool has_happened = false;
    if (trigger->kind == TRIGGER_CHANGE) {
        has_happened = bus_sample(trigger->condition.at->bus, trigger->condition.at->levels);
    } else if (trigger->kind == TRIGGER_CONDITION) {
        bool held = trigger->held;
        trigger->held = condition_holds(&trigger->condition);
        has_happened = trigger->held && !held;
    }
    return has_happened && condition_holds(&trigger->with);
}

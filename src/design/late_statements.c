// `init`, `waive` and `alias`. They may name chips that are placed further down, so they are read
// when the rest of their board has been.
#include "design/elaboration.h"

const char *const warning_kinds[] = {"setup",    "hold",     "recovery", "width",   "period",
                                     "spacing",  "steady",   "fight",    "open",    "refresh",
                                     "unknown",  "family",   "missing",  "assumed", "pullup",
                                     "undriven", "dangling", "supply",   "level",   NULL};

void keep_late_statement(void *context, Reader *reader)
{
    Board *board = context;
    VEC_PUSH(board->run->arena, board->late_statements,
             (Leftover){reader->statement, *reader->env});
    reader->next = NULL;
}

static void init_pin(Board *board, const char *name, Place place, bool level)
{
    Circuit *circuit = board->run->circuit;
    PinRef ref = scope_find_pin(circuit, board->scope, name, place);
    if (!ref.chip || ref.chip->family->part->takes_any_pin ||
        !(ref.chip->family->part->pins.at[ref.pin].is_output ||
          chip_primitive(ref.chip, PRIMITIVE_CAPACITOR)))
        fail(circuit->diags, place, "%s is not a chip's output pin, such as U1.6", name);
    chip_pin_net(circuit, ref.chip, ref.pin);
    ref.chip->pins.at[ref.pin].has_init = true;
    ref.chip->pins.at[ref.pin].init = level;
}

static void read_init(void *context, Reader *reader)
{
    do {
        const Node *pins = reader_pair(reader, "PIN=0 or PIN=1");
        Strings names = {0};
        expand_names(reader->env, pins, &names);
        uint64_t value =
            value_integer(reader->env, pins->next,
                          names.count < 64 ? (UINT64_C(1) << names.count) - 1 : UINT64_MAX);
        for (uint32_t i = names.count; i-- > 0; value >>= 1)
            init_pin(context, names.at[i], pins->place, value & 1);
    } while (reader->next);
}

static Waiver find_waived(Board *board, const char *name, Place place)
{
    Circuit *circuit = board->run->circuit;
    Chip *chip = scope_find_chip(circuit, board->scope, name, place);
    PinRef ref = chip ? (PinRef){chip, NO_PIN} : scope_find_pin(circuit, board->scope, name, place);
    return (Waiver){.chip = ref.chip,
                    .pin = ref.pin,
                    .net = ref.chip ? NULL : scope_require_net(circuit, board->scope, name, place)};
}

static void read_waive(void *context, Reader *reader)
{
    Board *board = context;
    Circuit *circuit = board->run->circuit;
    Strings kinds = {0}, names = {0};
    do {
        int kind = reader_choose(reader, warning_kinds);
        if (kind < 0)
            reader_refuse(reader, "a kind of warning, such as setup, hold or fight");
        VEC_PUSH(circuit->arena, kinds, warning_kinds[kind]);
    } while (reader_accept(reader, ","));
    Place place = reader->next ? reader->next->place : reader->last->place;
    do {
        expand_names(reader->env, reader_take(reader, "a pin, chip or net"), &names);
    } while (reader->next && reader->next->next);
    const char *reason = reader_string(reader, "the reason");
    VEC_EACH (name, names) {
        Waiver waiver = find_waived(board, *name, place);
        waiver.reason = reason;
        VEC_EACH (kind, kinds) {
            waiver.kind = *kind;
            VEC_PUSH(circuit->arena, circuit->waivers, waiver);
        }
    }
}

static bool alias_open_pin(const Board *board, const char *name, const char *target, Place place)
{
    if (name_map_get(board->scope->net_names, target))
        return false;
    PinRef ref = scope_find_pin(board->run->circuit, board->scope, target, place);
    if (!ref.chip || ref.chip->pins.at[ref.pin].net)
        return false;
    PinRef *kept = NEW(board->run->arena, PinRef);
    *kept = ref;
    name_map_put(board->scope->pin_names, name, kept);
    return true;
}

static void read_alias(void *context, Reader *reader)
{
    Board *board = context;
    Circuit *circuit = board->run->circuit;
    Scope *scope = board->scope;
    bool is_exact = statement_is(reader->statement, "exact-alias");
    do {
        const Node *pair = reader_pair(reader, "NAME=NET");
        const char *name = value_text(reader->env, pair),
                   *target = value_text(reader->env, pair->next);
        bool is_taken = name_map_get(scope->net_names, name) || name_is_supply(name);
        if (!is_exact && !is_taken && alias_open_pin(board, name, target, pair->next->place))
            continue;
        Net *net = scope_require_net(circuit, scope, target, pair->next->place);
        if (is_exact)
            VEC_PUSH(circuit->arena, scope->exact_names, (ExactName){name, net});
        else if (is_taken)
            circuit_join(circuit, circuit_net(circuit, scope, name, pair->place), net, pair->place);
        else
            name_map_put(scope->net_names, name, net);
    } while (reader->next);
}

void read_late_statements(Board *board)
{
    static const Keyword keywords[] = {{"init", read_init},
                                       {"waive", read_waive},
                                       {"alias", read_alias},
                                       {"exact-alias", read_alias},
                                       {NULL, NULL}};
    VEC_EACH (late, board->late_statements) {
        Reader reader = reader_begin(&late->env, late->statement);
        keyword_dispatch(keywords, board, &reader);
    }
}

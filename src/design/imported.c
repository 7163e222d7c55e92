// What imported boards need of an elaboration: their statements, aliases and missing chips.
#include "design/elaboration.h"
#include "design/kicad/import.h"

static const char *chip_setting(void *board, const char *reference, const char *argument)
{
    const Override *override = find_chip_override(board, reference, argument);
    return override ? override->value : NULL;
}

const Statement *read_schematic(Board *board, const File *file)
{
    Design *design = board->run->design;
    Importer importer = {board->run->diags, design->library, chip_setting, board};
    design->import = kicad_import(&importer, file->schematic, file->board_name);
    return import_statements(board->run->arena, design->import);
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

void read_alias(void *context, Reader *reader)
{
    Board *board = context;
    Circuit *circuit = board->run->circuit;
    Scope *scope = board->scope;
    bool is_exact = statement_is(reader->statement, "exact-alias");
    do {
        const Node *pair = reader_pair(reader, "NAME=NET");
        const char *name = value_text(reader->env, pair),
                   *target = value_text(reader->env, pair->next);
        bool is_taken = name_map_get(scope->net_names, name) || name_equal(name, "VCC") ||
                        name_equal(name, "GND");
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

static const char *missing_name(const Chip *chip)
{
    const Part *part = chip->family->part;
    for (uint32_t i = 0; i < part->parameters.count; i++) {
        if (name_equal(part->parameters.at[i].name, "name") && chip->arguments[i].text)
            return chip->arguments[i].text;
    }
    return "unnamed";
}

static void note_advice(const Design *design, Diag *warning)
{
    if (!design->import)
        return;
    VEC_EACH (chip, design->import->chips) {
        if (chip->advice)
            diag_note(design->circuit->diags, warning, chip->component->place, "%s: %s",
                      chip->component->reference, chip->advice);
    }
}

void warn_of_missing_chips(const Design *design)
{
    const Circuit *circuit = design->circuit;
    Arena *arena = circuit->arena;
    const Chip *first = NULL;
    g_autoptr(GString) list = g_string_new(NULL);
    VEC_EACH (chip, circuit->chips) {
        if (!chip_is(*chip, MISSING_PART) ||
            circuit_waiver(circuit, "missing", *chip, NO_PIN, NULL))
            continue;
        g_string_append_printf(list, "%s%s (%s)", first ? ", " : "", chip_path(arena, *chip),
                               missing_name(*chip));
        first = first ? first : *chip;
    }
    if (!first)
        return;
    Diag *warning = diag_warning(
        circuit->diags, first->place, "missing",
        "the library has no part for %s; the rest of the board runs without", list->str);
    warning->chip = chip_path(arena, first);
    warning->hint = arena_printf(
        arena,
        "map one to a part with the same pins (set %s.part=PART), define it in a .part file "
        "(use \"file\"), or drive its pins from the stimulus",
        warning->chip);
    note_advice(design, warning);
}

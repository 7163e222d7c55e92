// Warns of chips that the library lacks, or has only in another family or grade.
#include "design/elaboration.h"
#include "design/kicad/import.h"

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

void warn_of_substitutes(const Circuit *circuit)
{
    NameMap *warnings = name_map_new(circuit->arena);
    VEC_EACH (each, circuit->chips) {
        const Chip *chip = *each;
        if (!chip->is_substitute || circuit_waiver(circuit, "family", chip, NO_PIN, NULL))
            continue;
        Diag *warning = name_map_get(warnings, chip->code);
        if (warning) {
            warning->count++;
            continue;
        }
        const char *path = chip_path(circuit->arena, chip);
        warning = diag_warning(circuit->diags, chip->place, "family",
                               "the library has no figures for %s; %s uses those of the %s",
                               chip->code, path, chip->family->names.at[0]);
        warning->chip = path;
        name_map_put(warnings, chip->code, warning);
    }
}

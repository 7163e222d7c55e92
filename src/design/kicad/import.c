#include "design/kicad/import.h"

#include "design/circuit.h"

enum { MOST_NAMED = 12 };

// Decoupling capacitors, holes and logos, and whatever else touches no signal.
static bool is_needless(const Importer *importer, const ImportedChip *chip, const Supply *supplies)
{
    bool is_inert = chip->kind == KIND_CAPACITOR || chip->kind == KIND_LOAD ||
                    name_equal(chip->code, MISSING_PART);
    if (chip->is_chosen || importer->setting(importer->context, chip->component->reference, NULL))
        return false;
    VEC_EACH (pin, chip->pins) {
        const KicadNet *net = pin->kicad_net;
        if (net && (!is_inert || (!supplies[net->index] && !kicad_net_is_loose(net))))
            return false;
    }
    return true;
}

static void warn_of_assumptions(Diags *diags, const Import *import)
{
    const ImportedChip *first = NULL;
    const char *list = "";
    uint32_t count = 0;
    VEC_EACH (chip, import->chips) {
        if (!chip->assumption)
            continue;
        first = first ? first : chip;
        if (++count <= MOST_NAMED)
            list = arena_join(diags->arena, list, ", ",
                              arena_printf(diags->arena, "%s (\"%s\") as %s",
                                           chip->component->reference, chip->component->value,
                                           chip->assumption));
    }
    if (!first)
        return;
    const char *more =
        count > MOST_NAMED ? arena_printf(diags->arena, ", and %u more", count - MOST_NAMED) : "";
    diag_warning(diags, first->component->place, "assumed",
                 "for want of a known value, taking %s%s", list, more)
        ->hint = arena_printf(diags->arena, "a stimulus can give it: set %s%s=%s",
                              first->component->reference, first->family ? ".part" : "",
                              first->family ? first->code : first->argument);
}

const Import *kicad_import(const Importer *importer, const Schematic *schematic,
                           const char *board_name)
{
    Arena *arena = importer->diags->arena;
    Import *import = NEW(arena, Import);
    *import = (Import){schematic, .board_name = board_name};
    VEC_EACH (component, schematic->components) {
        ImportedChip chip = import_component(importer, schematic, *component);
        VEC_PUSH(arena, import->chips, chip);
    }
    const Supply *supplies = import_supplies(arena, import);
    VEC_EACH (chip, import->chips) {
        if (!chip->code || is_needless(importer, chip, supplies))
            *chip = (ImportedChip){.component = chip->component};
    }
    import_net_names(arena, import, supplies);
    warn_of_assumptions(importer->diags, import);
    return import;
}

bool import_is_contacts(const ImportedChip *chip)
{
    return !chip->is_chosen && (chip->kind == KIND_SWITCH || chip->kind == KIND_DIP_SWITCH ||
                                chip->kind == KIND_JUMPER);
}

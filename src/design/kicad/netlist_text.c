// An import as a .net file: sheet by sheet, and gate by gate.
#include "design/kicad/import.h"
#include "design/kicad/text.h"

#include <string.h>

enum { REFERENCE_WIDTH = 5, PART_WIDTH = 18 };

typedef VEC(const ImportedChip *) ChipList;

static const char *part_text(Arena *arena, const ImportedChip *chip)
{
    if (!chip->argument)
        return chip->code;
    if (chip->argument_name)
        return arena_printf(arena, "%s(%s=%s)", chip->code, chip->argument_name,
                            syntax_quote(arena, chip->argument));
    // A value's point needs no quotes here, where it cannot be taken for a pin's.
    const char *pointless = g_strdelimit(arena_strdup(arena, chip->argument), ".", '0');
    bool is_plain = text_name(arena, pointless) == pointless && !strstr(chip->argument, "..");
    return arena_printf(arena, "%s(%s)", chip->code,
                        is_plain ? chip->argument : syntax_quote(arena, chip->argument));
}

// The copy of a unit that has the pin to itself, counted from 1; 0 if it has none or several.
static uint32_t gate_of(const ImportedChip *chip, const ImportedPin *pin)
{
    const PartPin *own = imported_part_pin(chip, pin);
    if (!own || !chip->family || chip->family->part->units.count > 1)
        return 0;
    const Unit *unit = chip->family->part->units.at[0];
    uint32_t gate = 0;
    for (uint32_t copy = 0; copy < unit->copies.count; copy++) {
        for (uint32_t i = 0; i < unit->pins.count; i++) {
            if (&chip->family->part->pins.at[unit->copies.at[copy][i]] != own)
                continue;
            if (gate && gate != copy + 1)
                return 0;
            gate = copy + 1;
        }
    }
    return gate;
}

static void write_chip(Arena *arena, GString *text, const ImportedChip *chip)
{
    const char *reference = text_name(arena, chip->component->reference),
               *part = part_text(arena, chip);
    const char *first =
        arena_printf(arena, "%-*s %-*s", REFERENCE_WIDTH, reference, PART_WIDTH, part);
    const char *later =
        arena_printf(arena, "%-*s %-*s", REFERENCE_WIDTH, reference, PART_WIDTH, chip->code);
    if (chip->advice)
        text_comment(text, "%s: %s", reference, chip->advice);
    if (chip->assumption)
        text_comment(text, "%s is \"%s\" in KiCad; taken as %s", reference, chip->component->value,
                     chip->assumption);
    uint32_t gates = chip->family ? chip->family->part->units.at[0]->copies.count : 0;
    for (uint32_t gate = 0; gate <= gates; gate++) {
        Strings pairs = {0};
        VEC_EACH (pin, chip->pins) {
            if (pin->net && gate_of(chip, pin) == gate)
                VEC_PUSH(
                    arena, pairs,
                    arena_join(arena, text_name(arena, pin->pin), "=", text_name(arena, pin->net)));
        }
        if (pairs.count) {
            text_wrap(text, first, later, pairs);
            first = later;
        }
    }
    if (first != later)
        g_string_append_printf(text, "%-*s %s\n", REFERENCE_WIDTH, reference, part);
}

static int section_of(const ImportedChip *chip)
{
    return chip->kind == KIND_CONNECTOR ? 3
           : import_is_contacts(chip)   ? 2
           : chip->kind == KIND_CHIP    ? 0
                                        : 1;
}

static int compare_chips(const void *first, const void *second)
{
    const ImportedChip *a = *(const ImportedChip *const *)first,
                       *b = *(const ImportedChip *const *)second;
    int order = strcmp(a->component->sheet, b->component->sheet);
    order = order ? order : section_of(a) - section_of(b);
    return order ? order : (a > b) - (a < b);
}

static void write_chips(Arena *arena, GString *text, const Import *import)
{
    ChipList chips = {0};
    Strings left_out = {0};
    VEC_EACH (chip, import->chips) {
        if (chip->code)
            VEC_PUSH(arena, chips, chip);
        else
            VEC_PUSH(arena, left_out, text_name(arena, chip->component->reference));
    }
    VEC_SORT(chips, compare_chips);
    const ImportedChip *last = NULL;
    VEC_EACH (each, chips) {
        const ImportedChip *chip = *each;
        const char *sheet = chip->component->sheet;
        bool is_new_sheet = !last || strcmp(sheet, last->component->sheet) != 0;
        if (is_new_sheet || section_of(chip) != section_of(last) || section_of(chip) == 0)
            g_string_append_c(text, '\n');
        if (is_new_sheet && strlen(sheet) > 1)
            text_comment(text, "---- Sheet %s", sheet);
        if (chip->kind == KIND_CHIP && chip->family)
            text_comment(text, "%s", chip->family->part->title);
        write_chip(arena, text, chip);
        last = chip;
    }
    if (left_out.count)
        text_wrap(g_string_append(text, "\n# Left out, being unfitted or on no signal:\n"), "#",
                  "#", left_out);
}

static void write_aliases(Arena *arena, GString *text, const Import *import)
{
    Strings pairs[2] = {{0}, {0}};
    VEC_EACH (alias, import->aliases) {
        if (!alias->is_loose)
            VEC_PUSH(arena, pairs[alias->is_exact],
                     arena_join(arena, syntax_quote(arena, alias->name), "=",
                                text_name(arena, alias->net)));
    }
    if (pairs[0].count || pairs[1].count)
        g_string_append(text, "\n# The nets' other names in KiCad.\n");
    if (pairs[0].count)
        text_wrap(text, "alias", "alias", pairs[0]);
    if (pairs[1].count)
        text_wrap(text, "exact-alias", "exact-alias", pairs[1]);
}

const char *import_netlist_text(Arena *arena, const Import *import)
{
    GString *text = text_new(arena);
    text_comment(text, "Imported from %s.",
                 (char *)arena_adopt(arena, g_filename_display_basename(import->schematic->path)));
    g_string_append_printf(text, "board %s\n", text_name(arena, import->board_name));
    Strings ports = {0};
    // Bare, a port called 5 and one called us would read as a time.
    VEC_EACH (port, import->ports)
        VEC_PUSH(arena, ports,
                 g_ascii_isdigit(**port) ? syntax_quote(arena, *port) : text_name(arena, *port));
    if (ports.count)
        text_wrap(text, "port", "port", ports);
    write_chips(arena, text, import);
    write_aliases(arena, text, import);
    return text->str;
}

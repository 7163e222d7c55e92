// Chooses the library's part for one KiCad component.
#include "design/kicad/import.h"

#include "design/circuit.h"
#include "design/part_number.h"
#include "design/primitive.h"

#include <glib.h>
#include <string.h>

enum { MOST_POLES = 12, MOST_PACK_PINS = 24, LONGEST_VALUE = 200 };

typedef struct {
    const Importer *importer;
    Arena *arena;
    const Schematic *schematic;
    const Component *component;
    ImportedChip chip;
} Choice;

static const char *setting(const Choice *choice, const char *argument)
{
    return choice->importer->setting(choice->importer->context, choice->component->reference,
                                     argument);
}

static const Family *find_family(const Choice *choice, const char *code)
{
    bool is_substitute = false;
    return library_find_part(choice->importer->library, code, &is_substitute);
}

// 0 for a pad such as a shield's, which has no number.
static uint32_t pad_number(const char *text)
{
    guint64 number = 0;
    return g_ascii_string_to_unsigned(text, 10, 1, 99999, &number, NULL) ? (uint32_t)number : 0;
}

static uint32_t highest_pad(const Component *component)
{
    uint32_t highest = 0;
    VEC_EACH (pad, component->pads)
        highest = MAX(highest, pad_number(pad->number));
    return highest;
}

static void add_pin(Choice *choice, const char *pin, const Pad *pad)
{
    if (pad)
        VEC_PUSH(choice->arena, choice->chip.pins,
                 (ImportedPin){pin, pad->net, .place = pad->place});
}

static void use_part(Choice *choice, const char *code, bool takes_any_pin)
{
    choice->chip.code = code;
    VEC_EACH (pad, choice->component->pads) {
        if (takes_any_pin || pad_number(pad->number))
            add_pin(choice, pad->number, pad);
    }
}

// For a part with no pin numbers, such as a transistor.
static void use_by_pin_names(Choice *choice, const char *code)
{
    choice->chip.code = code;
    VEC_EACH (pad, choice->component->pads)
        add_pin(choice, *pad->function ? pad->function : pad->number, pad);
}

static bool is_label(const char *text)
{
    return *text && strcmp(text, "~") != 0;
}

void import_as_missing(ImportedChip *chip, const char *advice)
{
    const Component *component = chip->component;
    *chip =
        (ImportedChip){component,        chip->kind,        MISSING_PART, .argument_name = "name",
                       .advice = advice, .pins = chip->pins};
    chip->argument = is_label(component->value) ? component->value
                     : *component->symbol       ? component->symbol
                                                : component->footprint;
}

static void use_missing(Choice *choice, const char *advice)
{
    use_part(choice, MISSING_PART, true);
    import_as_missing(&choice->chip, advice);
}

static bool fits(const Choice *choice, const Part *part)
{
    uint32_t highest = highest_pad(choice->component), size = (uint32_t)part->package_pins;
    // A symbol may leave out the power pins, but a footprint has every pad.
    return highest == size ||
           (highest < size && !choice->schematic->is_layout && choice->component->pads.count > 2);
}

// The first word that names a chip with the right pins. `misfit` keeps one with the wrong pins.
static bool try_chip(Choice *choice, const char *text, const char **misfit)
{
    static const char *const letters = G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "_-/+";
    for (const char *word = text; *word && word - text < LONGEST_VALUE;
         word += strcspn(word, letters)) {
        const char *code = arena_strndup(choice->arena, word, strspn(word, letters));
        const Family *family = *code ? find_family(choice, code) : NULL;
        word += strlen(code);
        if (!family || !family->part->package_pins || unit_is_passive(family->part->units.at[0]))
            continue;
        if (fits(choice, family->part)) {
            choice->chip.family = family;
            use_part(choice, code, false);
            return true;
        }
        *misfit = arena_printf(choice->arena, "the library's %s has %d pins, and this has %u",
                               family->part->name, family->part->package_pins,
                               highest_pad(choice->component));
    }
    return false;
}

static size_t count_digits(const char *text)
{
    size_t count = 0;
    for (; *text; text++)
        count += g_ascii_isdigit(*text) != 0;
    return count;
}

// People put one part's number on another's symbol when the pins agree, so the value comes first.
static bool try_value_then_symbol(Choice *choice, const char **misfit)
{
    const char *value = choice->component->value, *symbol = choice->component->symbol;
    if (try_chip(choice, value, misfit))
        return true;
    bool is_other_logic =
        part_family_letters(value) &&
        !name_equal(part_file_for(choice->arena, value), part_file_for(choice->arena, symbol));
    if (is_other_logic || !try_chip(choice, symbol, misfit))
        return false;
    if (count_digits(value) >= 3 && !name_equal(value, symbol))
        choice->chip.assumption = arena_printf(choice->arena, "its symbol, %s", choice->chip.code);
    return true;
}

// The 4.7k of "4,7k 1%" or "8x4.7k", the 100n of "100n/50V", and "4.7 k".
static const char *find_quantity(Arena *arena, const char *text, int time_power, double *amount)
{
    char *value =
        g_strdelimit(arena_strndup(arena, text, MIN(strlen(text), LONGEST_VALUE)), ",", '.');
    char **words = g_strsplit_set(value, " _/()xX*-", -1);
    const char *found = NULL;
    for (char **word = words; *word && !found; word++) {
        const char *next = word[1] ? word[1] : "";
        bool is_count = **word && strchr("xX*", value[strlen(*word)]) && *next && word == words;
        for (int joined = g_ascii_isalpha(*next) || (*next & 0x80);
             joined >= 0 && !found && !is_count; joined--) {
            const char *candidate = arena_printf(arena, "%s%s", *word, joined ? next : "");
            Quantity quantity;
            bool is_rating = *candidate && strchr("%Vv", candidate[strlen(candidate) - 1]);
            if (!is_rating && !parse_quantity(candidate, &quantity) &&
                quantity.time_power == time_power && quantity.amount >= 0) {
                found = candidate;
                *amount = quantity.amount;
            }
        }
    }
    g_strfreev(words);
    return found;
}

static void use_valued(Choice *choice, const char *code, const char *usual)
{
    double amount = 0;
    const char *value = choice->component->value;
    bool is_lettered = g_ascii_isalpha(*value),
         has_initial = is_lettered && strchr("RC", *value) && g_ascii_isdigit(value[1]);
    const char *found = find_quantity(choice->arena, value + has_initial, 0, &amount);
    // R47k is a value, but R47 and C_0805 are names; and a capacitor's bare 104 is not in farads.
    if (found && is_lettered && !found[strspn(found, G_CSET_DIGITS)])
        found = NULL;
    if (found && amount == 0 && choice->chip.kind == KIND_RESISTOR) {
        choice->chip.kind = KIND_LINK;
        choice->chip.argument = "1-2";
        use_part(choice, "jumper", false);
        return;
    }
    if (amount == 0 || (choice->chip.kind == KIND_CAPACITOR && amount >= 0.1))
        found = NULL;
    use_part(choice, code, false);
    choice->chip.argument = found ? found : usual;
    choice->chip.assumption = found || setting(choice, NULL) ? NULL : usual;
}

static const Pad *pad_named(const Component *component, const char *function)
{
    VEC_EACH (pad, component->pads) {
        if (name_equal(pad->function, function))
            return pad;
    }
    return NULL;
}

// Some libraries put the anode on pin 1, and a three-pin package may hold one diode.
static bool try_diode(Choice *choice, const char *code)
{
    const Component *component = choice->component;
    const Pad *anode = pad_named(component, "A"), *cathode = pad_named(component, "K");
    uint32_t wired = 0;
    VEC_EACH (pad, component->pads)
        wired += pad->net && pad->net->pad_count > 1;
    if (!anode || !cathode) {
        bool has_two = component->pads.count == 2;
        anode =
            has_two ? component_pad(component, component_pad(component, "A") ? "A" : "2") : NULL;
        cathode =
            has_two ? component_pad(component, component_pad(component, "A") ? "K" : "1") : NULL;
    }
    if (!anode || !cathode || wired > 2)
        return false;
    choice->chip.code = code;
    add_pin(choice, "A", anode);
    add_pin(choice, "K", cathode);
    return true;
}

static bool mentions(const Choice *choice, const char *words)
{
    const Component *component = choice->component;
    bool is_named = *component->symbol || strstr(component->value, "Jumper");
    const char *name = *component->symbol ? component->symbol : component->value;
    return strstr(name, words) || (!is_named && strstr(component->footprint, words));
}

// A button with four legs is still one contact if they lie on two nets.
static bool try_single_pole(Choice *choice)
{
    const Pad *ends[2] = {NULL, NULL};
    uint32_t count = choice->component->pads.count;
    if (count == 3 || count > 4)
        return false;
    VEC_EACH (pad, choice->component->pads) {
        if (count == 4 && (!pad->net || kicad_net_is_loose(pad->net)))
            continue;
        if (!ends[0] || (!ends[1] && pad->net != ends[0]->net))
            ends[ends[0] != NULL] = pad;
        else if (pad->net != ends[0]->net && pad->net != ends[1]->net)
            return false;
    }
    if (!ends[1])
        return false;
    choice->chip.code = "switch";
    add_pin(choice, "1", ends[0]);
    add_pin(choice, "2", ends[1]);
    return true;
}

// A changeover switch starts as KiCad draws it, and a solder jumper as it is made.
static const char *resting_position(const Choice *choice)
{
    uint32_t highest = highest_pad(choice->component);
    if (choice->chip.kind == KIND_LINK) {
        const char *chain = "";
        VEC_EACH (pad, choice->component->pads)
            chain = arena_join(choice->arena, chain, "-", pad->number);
        return chain;
    }
    if (choice->chip.kind == KIND_SWITCH && highest == choice->component->pads.count)
        return highest == 3 ? "1-2" : highest == 6 ? "1-2,4-5" : NULL;
    if (!component_pad(choice->component, "1") || !component_pad(choice->component, "2"))
        return NULL;
    return mentions(choice, "Bridged123") && highest >= 3 ? "1-2-3"
           : mentions(choice, "Bridged")                  ? "1-2"
                                                          : NULL;
}

static void use_oscillator(Choice *choice)
{
    uint32_t highest = highest_pad(choice->component);
    double amount = 0;
    const char *rate = find_quantity(choice->arena, choice->component->value, -1, &amount);
    const char *code = arena_printf(choice->arena, "oscillator%u", highest),
               *name = choice->component->reference;
    bool is_can = highest == 4 || highest == 8 || highest == 14,
         has_rate = rate || setting(choice, NULL);
    // Some footprints name their pads, and number none.
    const Pad *named = component_pad(choice->component, "OUT");
    if (is_can && has_rate) {
        use_part(choice, code, false);
        choice->chip.family = find_family(choice, code);
        choice->chip.argument = rate;
    } else if (named && has_rate) {
        choice->chip.code = "oscillator";
        choice->chip.argument = rate;
        add_pin(choice, "OUT", named);
    } else {
        use_missing(choice, is_can
                                ? arena_printf(choice->arena,
                                               "its frequency is not given: set %s.part=%s %s=1MHz",
                                               name, code, name)
                                : "drive its output with 'clock'");
    }
}

// The part for a component that has a value, if there is one with so many pins.
static const char *valued_part(const Choice *choice)
{
    uint32_t size = highest_pad(choice->component);
    bool is_pack = size >= 2 && size <= MOST_PACK_PINS;
    switch (choice->chip.kind) {
    case KIND_CAPACITOR:
        return size == 2 ? "capacitor" : NULL;
    case KIND_RESISTOR:
    case KIND_POTENTIOMETER:
        return size == 2 ? "resistor" : size == 3 ? "potentiometer" : NULL;
    case KIND_BUSSED_PACK:
        return is_pack ? "resistors-bussed" : NULL;
    case KIND_INLINE_PACK:
        return is_pack ? "resistors-paired" : NULL;
    case KIND_DUAL_PACK:
        return is_pack && size % 2 == 0 && size > 2
                   ? arena_printf(choice->arena, "resistors%u", size / 2)
                   : NULL;
    default:
        return NULL;
    }
}

static void use_contacts(Choice *choice)
{
    uint32_t size = highest_pad(choice->component);
    Kind kind = choice->chip.kind;
    if (kind == KIND_DIP_SWITCH && size > 2 && size % 2 == 0 && size / 2 <= MOST_POLES) {
        use_part(choice, arena_printf(choice->arena, "dipswitch%u", size / 2), false);
    } else if ((kind != KIND_SWITCH && kind != KIND_DIP_SWITCH) || !try_single_pole(choice)) {
        use_part(choice, "jumper", true);
        choice->chip.argument = resting_position(choice);
    }
}

static void use_kind(Choice *choice, const char *misfit)
{
    Kind kind = choice->chip.kind;
    const char *valued = valued_part(choice);
    bool is_link = kind == KIND_LINK && choice->component->pads.count >= 2;
    if (valued)
        use_valued(choice, valued,
                   kind == KIND_CAPACITOR       ? "100nF"
                   : kind == KIND_POTENTIOMETER ? "10k"
                                                : "1k");
    else if ((kind == KIND_DIODE || kind == KIND_LED) &&
             try_diode(choice, kind == KIND_LED ? "led" : "diode"))
        return;
    else if (is_link || kind == KIND_SWITCH || kind == KIND_DIP_SWITCH || kind == KIND_JUMPER)
        use_contacts(choice);
    else if (kind == KIND_OSCILLATOR)
        use_oscillator(choice);
    else if (kind == KIND_CONNECTOR)
        use_part(choice, CONNECTOR_PART, true);
    else if (kind == KIND_LOAD || kind == KIND_LED)
        use_part(choice, LOAD_PART, true);
    else
        use_missing(choice, misfit);
}

ImportedChip import_component(const Importer *importer, const Schematic *schematic,
                              const Component *component)
{
    Choice choice = {importer,
                     importer->diags->arena,
                     schematic,
                     component,
                     {component, .kind = kind_by_drawing(component)}};
    const char *chosen = setting(&choice, "part"), *misfit = NULL;
    if (chosen) {
        const Family *family = find_family(&choice, chosen);
        if (family && !family->part->package_pins && !family->part->takes_any_pin)
            use_by_pin_names(&choice, chosen);
        else
            use_part(&choice, chosen, !family || family->part->takes_any_pin);
        choice.chip.family = family && family->part->package_pins ? family : NULL;
        choice.chip.is_chosen = true;
    } else if (component->is_unfitted) {
        return choice.chip;
    } else if (choice.chip.kind != KIND_CHIP) {
        use_kind(&choice, NULL);
    } else if (!try_value_then_symbol(&choice, &misfit)) {
        choice.chip.kind = kind_by_any_sign(component);
        use_kind(&choice, misfit);
    }
    if (setting(&choice, NULL) && !choice.chip.argument_name)
        choice.chip.argument = setting(&choice, NULL);
    return choice.chip;
}

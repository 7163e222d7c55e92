// A stimulus to start from. It runs as it is, and lists what the KiCad file could not say.
#include "design/circuit.h"
#include "design/kicad/import.h"
#include "design/kicad/text.h"
#include "design/primitive.h"

#include <string.h>

static const char *pin_and_net(Arena *arena, const ImportedPin *pin)
{
    return arena_join(arena, text_name(arena, pin->pin), "=", text_name(arena, pin->net));
}

static void describe(Arena *arena, GString *text, const ImportedChip *chip)
{
    Strings pins = {0};
    VEC_EACH (pin, chip->pins) {
        const KicadNet *net = pin->kicad_net;
        if (net && pin->net && !kicad_net_is_loose(net))
            VEC_PUSH(arena, pins, pin_and_net(arena, pin));
    }
    const char *heading =
        arena_printf(arena, "# %s %s:", text_name(arena, chip->component->reference),
                     syntax_quote(arena, chip->component->value));
    text_wrap(text, heading, "#    ", pins);
}

static void write_contacts(Arena *arena, GString *text, const ImportedChip *chip)
{
    const char *position = chip->argument ? chip->argument : "open";
    if (g_str_has_prefix(chip->code, "dipswitch"))
        position = "0";
    else if (name_equal(chip->code, "switch"))
        position = "off";
    describe(arena, text, chip);
    g_string_append_printf(text, "set %s=%s\n", text_name(arena, chip->component->reference),
                           text_name(arena, position));
}

static bool is_rom(const ImportedChip *chip)
{
    const Primitive *primitive = chip->family ? chip->family->part->units.at[0]->primitive : NULL;
    return primitive && primitive->kind == PRIMITIVE_SRAM && !primitive_role(primitive, "write");
}

static void write_gaps(Arena *arena, GString *text, const ImportedChip *chip)
{
    const char *reference = text_name(arena, chip->component->reference);
    if (chip->advice)
        text_comment(text, "%s: %s", reference, chip->advice);
    else if (name_equal(chip->code, MISSING_PART))
        text_comment(text, "set %s.part=PART   # the library has no %s", reference, chip->argument);
    else if (chip->assumption && !chip->family)
        text_comment(text, "set %s=%s   # assumed; its value is \"%s\"", reference, chip->argument,
                     chip->component->value);
    if (is_rom(chip))
        text_comment(text, "load \"%s.hex\" into %s", chip->component->reference, reference);
}

static void write_connector(Arena *arena, GString *text, const ImportedChip *chip)
{
    if (chip->kind == KIND_CONNECTOR)
        describe(arena, text, chip);
}

static void write_if_contacts(Arena *arena, GString *text, const ImportedChip *chip)
{
    if (import_is_contacts(chip))
        write_contacts(arena, text, chip);
}

static void write_section(Arena *arena, GString *text, const Import *import, const char *heading,
                          void (*write)(Arena *, GString *, const ImportedChip *))
{
    GString *body = text_new(arena);
    VEC_EACH (chip, import->chips) {
        if (chip->code)
            write(arena, body, chip);
    }
    if (body->len)
        g_string_append_printf(text, "\n# ---- %s\n%s", heading, body->str);
}

// The named nets that chips read and no chip drives.
static Strings find_inputs(Arena *arena, const Import *import)
{
    enum { READ = 1, DRIVEN = 2 };
    uint8_t *roles = NEW_ARRAY(arena, uint8_t, import->schematic->nets.count);
    Strings inputs = {0};
    VEC_EACH (chip, import->chips) {
        VEC_EACH (pin, chip->pins) {
            const PartPin *own = imported_part_pin(chip, pin);
            if (own && pin->kicad_net)
                roles[pin->kicad_net->index] |= own->is_output || own->supply ? DRIVEN
                                                : own->is_input               ? READ
                                                                              : 0;
        }
    }
    VEC_EACH (chip, import->chips) {
        VEC_EACH (pin, chip->pins) {
            const KicadNet *net = pin->kicad_net;
            if (chip->kind != KIND_CONNECTOR || !net || roles[net->index] != READ ||
                name_is_supply(pin->net))
                continue;
            roles[net->index] = 0;
            VEC_PUSH(arena, inputs, arena_printf(arena, "%s=0", text_name(arena, pin->net)));
        }
    }
    return inputs;
}

const char *import_stimulus_text(Arena *arena, const Import *import, const char *netlist)
{
    GString *text = text_new(arena);
    g_string_append_printf(text, "netlist %s\n", syntax_quote(arena, netlist));
    write_section(arena, text, import, "Jumpers and switches. A jumper is open, or joins pins: 1-2",
                  write_if_contacts);
    write_section(arena, text, import, "What the KiCad file does not say", write_gaps);
    write_section(arena, text, import,
                  "Connectors. Drive a pin by its number or its net: at 1us J1.3=1",
                  write_connector);
    Strings inputs = find_inputs(arena, import);
    if (inputs.count)
        text_wrap(g_string_append(text, "\n# ---- The inputs on them\n"), "at 0", "at 0", inputs);
    g_string_append(text, "\nrun 10us\n");
    return text->str;
}

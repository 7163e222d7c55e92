// Gives each KiCad net a name of its own, and its other spellings as aliases. KiCad tells names
// apart by letter case and ttlsim does not, so no two nets may be left with names that are alike.
#include "design/kicad/import.h"

#include "design/circuit.h"

#include <glib.h>
#include <string.h>

typedef struct {
    Arena *arena;
    Import *import;
    NameMap *claims;    // how many nets answer to each exact spelling
    NameMap *owners;    // for each name in use, the own name of its net
    const char **names; // by each net's index
    bool *is_wired;     // likewise; a net may have only parts that are left out
} Namer;

static uint32_t claim_count(const Namer *namer, const char *spelling)
{
    return GPOINTER_TO_UINT(name_map_get(namer->claims, spelling));
}

static void claim(Namer *namer, const char *spelling)
{
    name_map_put(namer->claims, spelling, GUINT_TO_POINTER(claim_count(namer, spelling) + 1));
}

static bool has_own_label(const Namer *namer, const KicadNet *net)
{
    return *net->label && claim_count(namer, net->label) == 1;
}

static const char *take_name(Namer *namer, const char *wish)
{
    const char *name = wish;
    for (uint32_t copy = 2; name_map_get(namer->owners, name); copy++)
        name = arena_printf(namer->arena, "%s~%u", wish, copy);
    name_map_put(namer->owners, name, (void *)name);
    return name;
}

static const char *name_labelled(Namer *namer, const KicadNet *net)
{
    bool is_free = has_own_label(namer, net) && !name_map_get(namer->owners, net->label);
    return take_name(namer, is_free ? net->label : net->name);
}

static void add_alias(Namer *namer, const KicadNet *net, const char *spelling)
{
    const char *name = namer->names[net->index], *owner = name_map_get(namer->owners, spelling);
    if (!namer->is_wired[net->index] || !*spelling || (owner && strcmp(owner, name) == 0))
        return;
    if (!owner)
        name_map_put(namer->owners, spelling, (void *)name);
    VEC_PUSH(namer->arena, namer->import->aliases,
             (Alias){spelling, name, .is_exact = owner != NULL, .place = net->place});
}

// A chip's pin can be named though nothing is on it, but a connector has only the pins listed.
static void name_loose_pin(Namer *namer, const ImportedChip *chip, ImportedPin *pin)
{
    const KicadNet *net = pin->kicad_net;
    const char *reference = chip->component->reference;
    if (name_equal(chip->code, MISSING_PART))
        return;
    if (!chip->family)
        pin->net = take_name(namer, arena_join(namer->arena, reference, "-", pin->pin));
    if (!net || !*net->name || claim_count(namer, net->name) > 1 ||
        name_map_get(namer->owners, net->name))
        return;
    const char *target = pin->net ? pin->net : arena_join(namer->arena, reference, ".", pin->pin);
    name_map_put(namer->owners, net->name, (void *)target);
    VEC_PUSH(namer->arena, namer->import->aliases,
             (Alias){net->name, target, .is_loose = true, .place = net->place});
}

static void name_pin(Namer *namer, const ImportedChip *chip, ImportedPin *pin)
{
    const KicadNet *net = pin->kicad_net;
    const PartPin *own = imported_part_pin(chip, pin);
    if (own && (own->supply == SUPPLY_POWER || own->supply == SUPPLY_GROUND) && !chip->is_chosen)
        return;
    if (!net || (kicad_net_is_loose(net) && !namer->names[net->index])) {
        name_loose_pin(namer, chip, pin);
        return;
    }
    const char **name = &namer->names[net->index];
    if (!*name)
        *name = take_name(namer, *net->name ? net->name
                                            : arena_printf(namer->arena, "Net-(%s-Pad%s)",
                                                           chip->component->reference, pin->pin));
    pin->net = *name;
    namer->is_wired[net->index] = true;
}

static int compare_aliases(const void *first, const void *second)
{
    const char *a = ((const Alias *)first)->name, *b = ((const Alias *)second)->name;
    return name_compare(a, b) ? name_compare(a, b) : strcmp(a, b);
}

static void list_aliases(Namer *namer)
{
    NameMap *seen = name_map_new_exact(namer->arena);
    VEC_EACH (each, namer->import->schematic->nets) {
        KicadNet *net = *each;
        if (!name_map_get(seen, net->name))
            add_alias(namer, net, net->name);
        name_map_put(seen, net->name, net);
        if (has_own_label(namer, net) && strcmp(net->label, net->name) != 0)
            add_alias(namer, net, net->label);
    }
    VEC_SORT(namer->import->aliases, compare_aliases);
}

static void list_ports(Namer *namer, const Supply *supplies)
{
    bool *is_listed = NEW_ARRAY(namer->arena, bool, namer->import->schematic->nets.count);
    VEC_EACH (chip, namer->import->chips) {
        VEC_EACH (pin, chip->pins) {
            const KicadNet *net = pin->kicad_net;
            if (!name_equal(chip->code, CONNECTOR_PART) || !net || kicad_net_is_unnamed(net) ||
                supplies[net->index] || is_listed[net->index])
                continue;
            is_listed[net->index] = true;
            VEC_PUSH(namer->arena, namer->import->ports, pin->net);
        }
    }
    names_sort(&namer->import->ports);
}

void import_net_names(Arena *arena, Import *import, const Supply *supplies)
{
    const Schematic *schematic = import->schematic;
    Namer namer = {arena,
                   import,
                   name_map_new_exact(arena),
                   name_map_new(arena),
                   NEW_ARRAY(arena, const char *, schematic->nets.count),
                   NEW_ARRAY(arena, bool, schematic->nets.count)};
    const char *power = take_name(&namer, "VCC"), *ground = take_name(&namer, "GND");
    VEC_EACH (net, schematic->nets) {
        claim(&namer, (*net)->name);
        if (strcmp((*net)->label, (*net)->name) != 0)
            claim(&namer, (*net)->label);
    }
    VEC_EACH (each, schematic->nets) {
        const KicadNet *net = *each;
        namer.is_wired[net->index] = supplies[net->index] != SUPPLY_NONE;
        if (supplies[net->index])
            namer.names[net->index] = supplies[net->index] == SUPPLY_POWER ? power : ground;
        else if (!kicad_net_is_unnamed(net))
            namer.names[net->index] = name_labelled(&namer, net);
    }
    VEC_EACH (chip, import->chips) {
        VEC_EACH (pin, chip->pins)
            name_pin(&namer, chip, pin);
    }
    list_aliases(&namer);
    list_ports(&namer, supplies);
}

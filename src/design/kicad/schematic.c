#include "design/kicad/schematic.h"

#include "design/kicad/tree.h"
#include "util/names.h"

#include <glib.h>
#include <string.h>

enum { MOST_PADS = 1000, MOST_SHEETS = 1000 };

typedef struct {
    Diags *diags;
    Arena *arena;
    Schematic *schematic;
    Strings sheets;
    NameMap *components;
    NameMap *nets; // of a layout, by code or else by name
} Reading;

bool kicad_net_is_unnamed(const KicadNet *net)
{
    return !*net->name || g_str_has_prefix(net->name, "Net-(") ||
           g_str_has_prefix(net->name, "unconnected-(") || g_str_has_prefix(net->name, "N-000");
}

bool kicad_net_is_loose(const KicadNet *net)
{
    return net->pad_count < 2 && kicad_net_is_unnamed(net);
}

const Pad *component_pad(const Component *component, const char *number)
{
    VEC_EACH (pad, component->pads) {
        if (name_equal(pad->number, number))
            return pad;
    }
    return NULL;
}

static const char *without_library(const char *name)
{
    const char *colon = strrchr(name, ':');
    return colon ? colon + 1 : name;
}

// Old versions let a label hold a slash, so the list of sheets decides where it starts.
static const char *label_of(const Reading *reading, const char *name)
{
    size_t start =
        *name == '/' && reading->sheets.count == 0 ? (size_t)(strrchr(name, '/') + 1 - name) : 0;
    VEC_EACH (sheet, reading->sheets) {
        if (g_str_has_prefix(name, *sheet))
            start = MAX(start, strlen(*sheet));
    }
    g_auto(GStrv) pieces = g_strsplit(name + start, "{slash}", -1);
    return arena_adopt(reading->arena, g_strjoinv("/", pieces));
}

static KicadNet *add_net(Reading *reading, const char *name, Place place)
{
    KicadNet *net = NEW(reading->arena, KicadNet);
    *net =
        (KicadNet){name, label_of(reading, name), place, .index = reading->schematic->nets.count};
    VEC_PUSH(reading->arena, reading->schematic->nets, net);
    return net;
}

static bool is_unconnected(const KicadNet *net)
{
    return !net || g_str_has_prefix(net->name, "unconnected-(");
}

// A netlist repeats a pin for each gate that shows it, and a footprint may repeat a pad.
static void add_pad(Reading *reading, Component *component, Pad pad)
{
    Pad *known = (Pad *)component_pad(component, pad.number);
    if (!*pad.number)
        return;
    if (!known) {
        if (component->pads.count == MOST_PADS)
            fail(reading->diags, pad.place, "%s has more than the limit of %d pins",
                 component->reference, MOST_PADS);
        VEC_PUSH(reading->arena, component->pads, pad);
    } else if (pad.net && is_unconnected(known->net)) {
        pad.function = *pad.function ? pad.function : known->function;
        *known = pad;
    } else if (!is_unconnected(pad.net) && pad.net != known->net) {
        diag_warning(reading->diags, pad.place, "assumed",
                     "pin %s of %s is on both %s and %s; only the first is taken", pad.number,
                     component->reference, known->net->name, pad.net->name);
    }
}

static Component *add_component(Reading *reading, Component fields)
{
    Component *component = NEW(reading->arena, Component);
    *component = fields;
    component->is_unfitted |= name_equal(fields.value, "DNP") || name_equal(fields.value, "DNF");
    name_map_put(reading->components, component->reference, component);
    VEC_PUSH(reading->arena, reading->schematic->components, component);
    return component;
}

// KiCad renames a symbol that it has rescued from an old library.
static const char *original_symbol(Arena *arena, const char *name)
{
    const char *mark = strstr(name, "-RESCUE-");
    return mark ? arena_strndup(arena, name, (size_t)(mark - name)) : name;
}

static NameMap *index_symbols(Arena *arena, const Tree *root)
{
    NameMap *symbols = name_map_new(arena);
    TREE_EACH (symbol, tree_child(root, "libparts"), "libpart") {
        const char *library = tree_text(symbol, "lib");
        TREE_EACH (alias, tree_child(symbol, "aliases"), "alias")
            name_map_put(symbols, arena_join(arena, library, ":", tree_atom(alias, 0)),
                         (void *)symbol);
        name_map_put(symbols, arena_join(arena, library, ":", tree_text(symbol, "part")),
                     (void *)symbol);
    }
    return symbols;
}

static void read_comp(Reading *reading, const Tree *comp, const NameMap *symbols)
{
    const Tree *source = tree_child(comp, "libsource");
    const char *reference = tree_text(comp, "ref"), *symbol = tree_text(source, "part");
    if (!*reference)
        fail(reading->diags, comp->place, "this component has no reference");
    if (name_map_get(reading->components, reference))
        fail_hint(reading->diags, comp->place, "annotate the schematic, and export it again",
                  "two components are called %s", reference);
    Component *component = add_component(
        reading, (Component){reference, tree_text(comp, "value"),
                             tree_text(tree_child(comp, "sheetpath"), "names"),
                             original_symbol(reading->arena, without_library(symbol)),
                             without_library(tree_text(comp, "footprint")), .place = comp->place});
    TREE_EACH (property, comp, "property")
        component->is_unfitted |= strcmp(tree_text(property, "name"), "dnp") == 0;

    const Tree *drawn =
        name_map_get(symbols, arena_join(reading->arena, tree_text(source, "lib"), ":", symbol));
    TREE_EACH (pin, tree_child(drawn, "pins"), "pin")
        add_pad(reading, component,
                (Pad){tree_text(pin, "num"), tree_text(pin, "name"), .place = comp->place});
}

static void read_netlist(Reading *reading, const Tree *root)
{
    if (!tree_child(root, "components") || !tree_child(root, "nets"))
        fail(reading->diags, root->place, "this netlist lacks its components or its nets");
    TREE_EACH (sheet, tree_child(root, "design"), "sheet") {
        if (reading->sheets.count < MOST_SHEETS)
            VEC_PUSH(reading->arena, reading->sheets, tree_text(sheet, "name"));
    }
    if (reading->sheets.count)
        VEC_PUSH(reading->arena, reading->sheets, "/");
    const NameMap *symbols = index_symbols(reading->arena, root);
    TREE_EACH (comp, tree_child(root, "components"), "comp")
        read_comp(reading, comp, symbols);

    TREE_EACH (entry, tree_child(root, "nets"), "net") {
        KicadNet *net = add_net(reading, tree_text(entry, "name"), entry->place);
        TREE_EACH (node, entry, "node") {
            Component *component = name_map_get(reading->components, tree_text(node, "ref"));
            if (!component)
                fail(reading->diags, node->place, "'%s' is not among the components",
                     tree_text(node, "ref"));
            add_pad(
                reading, component,
                (Pad){tree_text(node, "pin"), tree_text(node, "pinfunction"), net, node->place});
        }
    }
}

// (net 5 "name"), or (net "name") alone. Net 0 is no net.
static KicadNet *layout_net(Reading *reading, const Tree *entry)
{
    const char *key = tree_atom(entry, 0);
    if (!*key || (strcmp(key, "0") == 0 && !*tree_atom(entry, 1)))
        return NULL;
    KicadNet *net = name_map_get(reading->nets, key);
    if (!net) {
        net = add_net(reading, entry->atoms.count > 1 ? tree_atom(entry, 1) : key, entry->place);
        name_map_put(reading->nets, key, net);
    }
    return net;
}

// A property since version 8, and a text before.
static const char *footprint_field(const Tree *footprint, const char *name)
{
    for (const Tree *child = footprint->first; child; child = child->next) {
        bool is_field = strcmp(child->tag, "property") == 0 || strcmp(child->tag, "fp_text") == 0;
        if (is_field && name_equal(tree_atom(child, 0), name))
            return tree_atom(child, 1);
    }
    return "";
}

static void read_footprint(Reading *reading, const Tree *footprint)
{
    // Logos, holes and parts added in the layout often share a reference, such as REF**.
    const char *reference = footprint_field(footprint, "reference");
    if (!*reference || name_map_get(reading->components, reference))
        reference = arena_printf(reading->arena, "%s~%u", reference,
                                 reading->schematic->components.count + 1);
    const Tree *attributes = tree_child(footprint, "attr");
    Component *component = add_component(
        reading,
        (Component){reference, footprint_field(footprint, "value"),
                    tree_text(footprint, "sheetname"), "", without_library(tree_atom(footprint, 0)),
                    footprint->place, .is_unfitted = tree_has_atom(attributes, "dnp")});
    TREE_EACH (pad, footprint, "pad")
        add_pad(reading, component,
                (Pad){tree_atom(pad, 0), tree_text(pad, "pinfunction"),
                      layout_net(reading, tree_child(pad, "net")), pad->place});
}

static void read_layout(Reading *reading, const Tree *root)
{
    reading->schematic->is_layout = true;
    reading->nets = name_map_new_exact(reading->arena);
    TREE_EACH (entry, root, "net")
        layout_net(reading, entry);
    TREE_EACH (footprint, root, "module")
        read_footprint(reading, footprint);
    TREE_EACH (footprint, root, "footprint")
        read_footprint(reading, footprint);
    if (reading->schematic->components.count == 0)
        fail_hint(reading->diags, root->place, "export a netlist from the schematic instead",
                  "this layout has no footprints");
}

static int compare_components(const void *first, const void *second)
{
    return name_compare((*(Component *const *)first)->reference,
                        (*(Component *const *)second)->reference);
}

static int compare_pads(const void *first, const void *second)
{
    return name_compare(((const Pad *)first)->number, ((const Pad *)second)->number);
}

const Schematic *schematic_read(Diags *diags, const Source *source)
{
    if (!tree_is_in(source))
        return NULL;
    const Tree *root = tree_read(diags, source);
    Schematic *schematic = NEW(diags->arena, Schematic);
    *schematic = (Schematic){source->path, .place = root->place};
    Reading reading = {diags, diags->arena, schematic, .components = name_map_new(diags->arena)};
    if (strcmp(root->tag, "export") == 0)
        read_netlist(&reading, root);
    else if (strcmp(root->tag, "kicad_pcb") == 0)
        read_layout(&reading, root);
    else
        fail_hint(diags, root->place,
                  "in KiCad, use File > Export > Netlist, or give the .kicad_pcb",
                  "this is %s, not a KiCad netlist or layout",
                  strcmp(root->tag, "kicad_sch") == 0
                      ? "a schematic"
                      : arena_printf(diags->arena, "a file of '%s'", root->tag));

    VEC_SORT(schematic->components, compare_components);
    VEC_EACH (component, schematic->components) {
        VEC_SORT((*component)->pads, compare_pads);
        VEC_EACH (pad, (*component)->pads) {
            if (pad->net)
                pad->net->pad_count++;
        }
    }
    return schematic;
}

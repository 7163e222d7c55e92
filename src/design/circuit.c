#include "design/circuit.h"

#include "design/contacts.h"

Circuit *circuit_new(Diags *diags)
{
    Circuit *circuit = NEW(diags->arena, Circuit);
    circuit->diags = diags;
    circuit->arena = diags->arena;
    circuit->top = circuit_add_scope(circuit, NULL, "");
    circuit->power = circuit_unlisted_net(circuit, circuit->top, "VCC", NOWHERE);
    circuit->ground = circuit_unlisted_net(circuit, circuit->top, "GND", NOWHERE);
    circuit->power->supply = SUPPLY_POWER;
    circuit->ground->supply = SUPPLY_GROUND;
    return circuit;
}

const char *scope_path(Arena *arena, const Scope *scope, const char *name)
{
    return arena_join(arena, scope->path, ".", name);
}

const char *net_path(Arena *arena, const Net *net)
{
    return scope_path(arena, net->scope, net->name);
}

Scope *circuit_add_scope(Circuit *circuit, Scope *parent, const char *name)
{
    Arena *arena = circuit->arena;
    Scope *scope = NEW(arena, Scope);
    *scope = (Scope){
        .name = name,
        .path = parent ? scope_path(arena, parent, name) : name,
        .parent = parent,
        .net_names = name_map_new(arena),
        .chip_names = name_map_new(arena),
        .child_names = name_map_new(arena),
        .procedures = name_map_new(arena),
        .pin_names = name_map_new(arena),
    };
    if (parent)
        name_map_put(parent->child_names, name, scope);
    VEC_PUSH(arena, circuit->scopes, scope);
    return scope;
}

Net *circuit_unlisted_net(Circuit *circuit, const Scope *scope, const char *name, Place place)
{
    Net *net = NEW(circuit->arena, Net);
    *net = (Net){.name = name, .scope = scope, .place = place, .index = circuit->nets.count};
    VEC_PUSH(circuit->arena, circuit->nets, net);
    return net;
}

bool name_is_supply(const char *name)
{
    return name_equal(name, "VCC") || name_equal(name, "GND");
}

Net *circuit_net(Circuit *circuit, Scope *scope, const char *name, Place place)
{
    if (name_equal(name, "VCC"))
        return circuit->power;
    if (name_equal(name, "GND"))
        return circuit->ground;
    Net *net = name_map_get(scope->net_names, name);
    if (!net) {
        net = circuit_unlisted_net(circuit, scope, name, place);
        name_map_put(scope->net_names, name, net);
        VEC_PUSH(circuit->arena, scope->nets, net);
    }
    return net;
}

Net *net_root(Net *net)
{
    while (net->joined) {
        if (net->joined->joined)
            net->joined = net->joined->joined;
        net = net->joined;
    }
    return net;
}

static int compare_in_scopes(const Scope *first_scope, const char *first, const Scope *second_scope,
                             const char *second)
{
    return first_scope == second_scope ? name_compare(first, second)
                                       : name_compare(first_scope->path, second_scope->path);
}

static bool is_listed(const Net *net)
{
    return name_map_get(net->scope->net_names, net->name) == net;
}

// The root's name is the one that messages use.
static bool makes_better_root(const Net *net, const Net *other)
{
    if (net->supply || other->supply)
        return net->supply;
    if (is_listed(net) != is_listed(other))
        return is_listed(net);
    return compare_in_scopes(net->scope, net->name, other->scope, other->name) < 0;
}

void circuit_join(Circuit *circuit, Net *first, Net *second, Place place)
{
    first = net_root(first);
    second = net_root(second);
    if (first == second)
        return;
    if (first->supply && second->supply)
        fail(circuit->diags, place, "this shorts VCC to GND");
    if (makes_better_root(first, second))
        second->joined = first;
    else
        first->joined = second;
}

const Waiver *circuit_waiver(const Circuit *circuit, const char *kind, const Chip *chip, int pin,
                             Net *net)
{
    VEC_EACH (waiver, circuit->waivers) {
        bool is_here = waiver->chip
                           ? waiver->chip == chip && (waiver->pin == NO_PIN || waiver->pin == pin)
                           : net && net_root(waiver->net) == net_root(net);
        if (is_here && name_equal(waiver->kind, kind))
            return waiver;
    }
    return NULL;
}

static int compare_chips(const void *first, const void *second)
{
    const Chip *a = *(Chip *const *)first, *b = *(Chip *const *)second;
    return compare_in_scopes(a->scope, a->name, b->scope, b->name);
}

static int compare_nets(const void *first, const void *second)
{
    return name_compare((*(Net *const *)first)->name, (*(Net *const *)second)->name);
}

static int compare_scopes(const void *first, const void *second)
{
    return name_compare((*(Scope *const *)first)->path, (*(Scope *const *)second)->path);
}

void circuit_finish(Circuit *circuit)
{
    VEC_SORT(circuit->chips, compare_chips);
    VEC_SORT(circuit->scopes, compare_scopes);
    VEC_EACH (scope, circuit->scopes)
        VEC_SORT((*scope)->nets, compare_nets);
    VEC_EACH (chip, circuit->chips)
        contacts_close_fixed(circuit, *chip);
}

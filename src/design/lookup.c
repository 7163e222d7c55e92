// Finds nets, chips, pins and procedures by their paths.
#include "design/circuit.h"

#include <string.h>

typedef enum { WANT_NET, WANT_CHIP, WANT_PROCEDURE, WANT_PIN } Wanted;

bool scope_answers_to(const Scope *scope, const Scope *from, const char *path, size_t length,
                      bool *is_whole)
{
    for (; length > 0; scope = scope->parent) {
        size_t own = strlen(scope->name) + 1;
        if (scope == from || !scope->parent || own > length || path[length - 1] != '.' ||
            g_ascii_strncasecmp(path + length - own, scope->name, own - 1) != 0)
            return false;
        length -= own;
    }
    *is_whole = scope == from;
    while (scope->parent && scope != from)
        scope = scope->parent;
    return scope == from;
}

static const NameMap *names_of(const Scope *scope, Wanted wanted)
{
    return (const NameMap *[]){scope->net_names, scope->chip_names, scope->procedures,
                               scope->pin_names}[wanted];
}

static void *find_in(const Scope *scope, const char *name, Wanted wanted)
{
    VEC_EACH (exact, scope->exact_names) {
        if (wanted == WANT_NET && strcmp(exact->name, name) == 0)
            return exact->net;
    }
    return name_map_get(names_of(scope, wanted), name);
}

static const char *next_component(const char *name)
{
    const char *dot = strchr(name, '.');
    return dot ? dot + 1 : NULL;
}

static void *search(const Circuit *circuit, const Scope *from, const char *path, Place place,
                    Wanted wanted)
{
    void *found = find_in(from, path, wanted);
    if (found)
        return found;
    diag_count_steps(circuit->diags, (uint64_t)circuit->scopes.count * (strlen(path) + 1));
    const char *candidates = "";
    bool is_ambiguous = false, is_whole = false;
    VEC_EACH (scope, circuit->scopes) {
        for (const char *name = path; name; name = next_component(name)) {
            void *thing = find_in(*scope, name, wanted);
            if (!thing || !scope_answers_to(*scope, from, path, (size_t)(name - path), &is_whole))
                continue;
            if (is_whole)
                return thing;
            is_ambiguous |=
                found && (wanted == WANT_NET ? net_root(found) != net_root(thing) : found != thing);
            found = found ? found : thing;
            candidates = arena_join(circuit->arena, candidates, " or ",
                                    scope_path(circuit->arena, *scope, name));
        }
    }
    if (is_ambiguous)
        fail_hint(circuit->diags, place, arena_printf(circuit->arena, "write %s", candidates),
                  "several boards have a %s", path);
    return found;
}

// A name may be copied from a trace, whose outermost scope is `top`.
static void *find(const Circuit *circuit, const Scope *from, const char *path, Place place,
                  Wanted wanted)
{
    void *found = search(circuit, from, path, place, wanted);
    if (found || from->parent || g_ascii_strncasecmp(path, "top.", strlen("top.")) != 0)
        return found;
    return search(circuit, from, path + strlen("top."), place, wanted);
}

Chip *scope_find_chip(const Circuit *circuit, const Scope *scope, const char *path, Place place)
{
    return find(circuit, scope, path, place, WANT_CHIP);
}

const Procedure *scope_find_procedure(const Circuit *circuit, const Scope *scope, const char *path,
                                      Place place)
{
    return find(circuit, scope, path, place, WANT_PROCEDURE);
}

PinRef scope_find_pin(const Circuit *circuit, const Scope *scope, const char *path, Place place)
{
    const char *dot = strrchr(path, '.');
    PinRef found = {0};
    if (dot)
        found.chip = scope_find_chip(
            circuit, scope, arena_strndup(circuit->arena, path, (size_t)(dot - path)), place);
    if (found.chip && (found.pin = chip_find_pin(found.chip, dot + 1)) == NO_PIN)
        chip_refuse_pin(circuit->diags, found.chip, dot + 1, place);
    return found;
}

Net *scope_find_net(Circuit *circuit, const Scope *scope, const char *path, Place place)
{
    if (name_is_supply(path) && !find_in(scope, path, WANT_NET))
        return circuit_net(circuit, circuit->top, path, place);
    Net *net = find(circuit, scope, path, place, WANT_NET);
    if (net)
        return net;
    const PinRef *aliased = find(circuit, scope, path, place, WANT_PIN);
    PinRef pin = aliased ? *aliased : scope_find_pin(circuit, scope, path, place);
    return pin.chip ? chip_pin_net(circuit, pin.chip, pin.pin) : NULL;
}

static const char *guess_name(const Circuit *circuit, const char *name, Wanted wanted)
{
    const char *dot = strrchr(name, '.');
    Guess guess = {.typed = dot ? dot + 1 : name};
    VEC_EACH (scope, circuit->scopes)
        guess_among(&guess, names_of(*scope, wanted));
    return guess_hint(&guess, circuit->arena, NULL);
}

Chip *scope_require_chip(const Circuit *circuit, const Scope *scope, const char *path, Place place)
{
    Chip *chip = scope_find_chip(circuit, scope, path, place);
    if (!chip)
        fail_hint(circuit->diags, place, guess_name(circuit, path, WANT_CHIP), "no chip %s", path);
    return chip;
}

// In KiCad, several sheets may use one label.
static const char *guess_net(const Circuit *circuit, const char *label)
{
    enum { MOST_NAMED = 4 };
    const char *names = NULL;
    uint32_t count = 0;
    VEC_EACH (net, circuit->nets) {
        const char *name = (*net)->name, *slash = strrchr(name, '/');
        if (*name == '/' && slash > name && name_equal(slash + 1, label) && count++ < MOST_NAMED)
            names = arena_join(circuit->arena, names, " or ",
                               arena_printf(circuit->arena, "\"%s\"", name));
    }
    return names ? arena_printf(circuit->arena, "name its sheet too: %s", names)
                 : guess_name(circuit, label, WANT_NET);
}

Net *scope_require_net(Circuit *circuit, const Scope *scope, const char *path, Place place)
{
    Net *net = scope_find_net(circuit, scope, path, place);
    if (!net)
        fail_hint(circuit->diags, place, guess_net(circuit, path), "no net%s %s",
                  strchr(path, '.') ? " or pin" : "", path);
    return net;
}

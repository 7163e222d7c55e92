#include "bench/state.h"
#include "util/source.h"

#include <string.h>

const char *probe_path(Arena *arena, const Probe *probe)
{
    const char *path = scope_path(arena, probe->scope, probe->name);
    if (probe->high < 0)
        return arena_printf(arena, "top.%s", path);
    return arena_printf(arena, "top.%s[%d:%d]", path, probe->high, probe->low);
}

// The probe that already has this name, if there is one.
static const Bus *add_probe(BenchState *state, Probe probe)
{
    const char *path = probe_path(state->arena, &probe);
    const Bus *known = name_map_get(state->probes.by_path, path);
    if (!known) {
        name_map_put(state->probes.by_path, path, (void *)probe.bus);
        VEC_PUSH(state->arena, state->probes.list, probe);
    }
    return known;
}

// A net goes under the name that it was asked for by, in the board that has that name.
static void name_after_net(BenchState *state, Probe *probe, const char *typed, Place place)
{
    const Net *net = probe->bus->nets[0];
    probe->scope = net->scope;
    probe->name = net->name;
    if (name_ends_path(net->name, typed))
        return;
    PinRef pin = scope_find_pin(state->circuit, state->scope, typed, place);
    if (pin.chip) {
        probe->scope = pin.chip->scope;
        probe->name = arena_printf(state->arena, "%s%s", pin.chip->name, strrchr(typed, '.'));
    }
}

static void name_probe(BenchState *state, Probe *probe, const Env *env, const Node *node)
{
    Arena *arena = state->arena;
    Strings names = {0};
    expand_names(env, node, &names);
    name_after_net(state, probe, names.at[0], node->place);
    if (names.count == 1)
        return;
    const char *stem = NULL;
    if (node->kind != NODE_LIST &&
        split_bus_name(arena, probe->bus->name, &stem, &probe->high, &probe->low)) {
        size_t digits = strlen(names.at[0]) - strlen(stem), length = strlen(probe->name);
        probe->name = arena_strndup(arena, probe->name, length - MIN(digits, length));
        return;
    }
    probe->scope = state->scope;
    probe->high = probe->low = -1;
    probe->name = g_strdelimit(arena_strdup(arena, value_text(env, node)), ",[:]", '_');
}

static bool have_same_nets(const Bus *first, const Bus *second)
{
    for (uint32_t i = 0; first->width == second->width && i < first->width; i++) {
        if (net_root(first->nets[i]) != net_root(second->nets[i]))
            return false;
    }
    return first->width == second->width;
}

static void read_one_probe(BenchState *state, Reader *reader)
{
    const Node *node = reader_take(reader, "a net");
    Probe probe = {bus_read(state, reader->env, node), state->scope, .high = -1, .low = -1};
    const Node *next = reader->next;
    if (node_is_word(next, "as") && next->next && next->next->kind == NODE_STRING) {
        reader_expect(reader, "as");
        probe.label = probe.name = reader_string(reader, "a name");
        if (!*probe.name)
            fail(state->diags, reader->last->place, "a name cannot be empty");
    } else {
        name_probe(state, &probe, reader->env, node);
        probe.label = node->kind == NODE_LIST ? value_text(reader->env, node) : probe.bus->name;
    }
    const Bus *known = add_probe(state, probe);
    if (known && !have_same_nets(known, probe.bus))
        fail(state->diags, reader->last->place, "another probe is named %s", probe.name);
}

void read_probe(void *state, Reader *reader)
{
    do {
        read_one_probe(state, reader);
        reader_accept(reader, ",");
    } while (reader->next);
}

static bool is_whole_name(BenchState *state, const char *text, Place place)
{
    return !strpbrk(text, "[,\"") && scope_find_net(state->circuit, state->scope, text, place);
}

void probes_read_request(BenchState *state)
{
    VEC_EACH (text, state->request.probes) {
        const Source *source = source_from_text(state->diags, "--probe", *text);
        Place place = {source->text};
        // The shell has taken the quotes off a name that needs them.
        Node name = {NODE_STRING, .place = place, .text = *text};
        const Statement *statement = is_whole_name(state, *text, place)
                                         ? &(Statement){.first = &name}
                                         : syntax_parse(state->diags, source);
        if (!statement || statement->next)
            fail(state->diags, place, "expected a net");
        Env env = {.diags = state->diags};
        read_probe(state,
                   &(Reader){state->diags, &env, statement, statement->first, statement->first});
    }
}

void probes_complete(BenchState *state)
{
    Probes *probes = &state->probes;
    probes->row_count = probes->list.count;
    if (!state->request.trace_path || (probes->row_count && !state->request.probes_all))
        return;
    VEC_EACH (scope, state->circuit->scopes) {
        VEC_EACH (net, (*scope)->nets)
            add_probe(state, (Probe){bus_of_net(state, *net), *scope, (*net)->name, -1, -1,
                                     net_path(state->arena, *net)});
    }
    if (!probes->row_count)
        probes->row_count = probes->list.count;
}

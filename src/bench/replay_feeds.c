// Works out which bit of a capture drives which net.
#include "bench/state.h"

#include <string.h>

typedef struct {
    BenchState *state;
    const Replay *replay;
    Feeds mapped;        // one with no net is a bit left out, and one with no bit a net
    bool *is_spoken_for; // by the index of a net's root
    Feeds feeds;
} Pairing;

// A map may name a net as a simulated trace does, from `top`. Empty if any net is unknown.
static Nets find_nets(BenchState *state, const char *name, Place place)
{
    Nets nets = {0};
    Strings names = {0};
    const char *stem = NULL;
    int high = 0, low = 0;
    if (g_ascii_strncasecmp(name, "top.", 4) == 0 && !bench_find_net(state, name, place))
        name += 4;
    bool is_bus = !strchr(name, '$') && !bench_find_net(state, name, place) &&
                  split_bus_name(state->arena, name, &stem, &high, &low);
    if (is_bus)
        expand_names(&(Env){.diags = state->diags},
                     &(Node){NODE_WORD, .place = place, .text = name}, &names);
    else
        VEC_PUSH(state->arena, names, name);
    VEC_EACH (each, names) {
        Net *net = bench_find_net(state, *each, place);
        if (!net)
            return (Nets){0};
        VEC_PUSH(state->arena, nets, net);
    }
    return nets;
}

static uint32_t count_found(const Pairing *pairing, int trace_side)
{
    uint32_t count = 0;
    VEC_EACH (line, pairing->replay->map) {
        const char *signal = line->names[trace_side], *net = line->names[!trace_side];
        count += signal && signal_find(pairing->replay->trace, signal, line->places[trace_side]);
        count += net && find_nets(pairing->state, net, line->places[!trace_side]).count;
    }
    return count;
}

static void require_bits(Diags *diags, const TraceSignal *signal, uint32_t width, const char *name,
                         Place place)
{
    if (signal_is_text(signal))
        fail(diags, place, "%s is a real or a string, which cannot drive a net", signal->name);
    if (signal->width != width)
        fail(diags, place, "%s has %u bits, but %s has %u", signal->name, signal->width, name,
             width);
}

static void add_map_line(Pairing *pairing, const MapLine *line, int trace_side)
{
    BenchState *state = pairing->state;
    const char *signal_name = line->names[trace_side], *net_name = line->names[!trace_side];
    Place place = line->places[!trace_side];
    const TraceSignal *signal =
        signal_name ? signal_require(pairing->replay->trace, signal_name, line->places[trace_side])
                    : NULL;
    Nets nets = net_name ? find_nets(state, net_name, place) : (Nets){0};
    if (net_name && !nets.count)
        scope_require_net(state->circuit, state->scope, net_name, place);
    if (signal && net_name)
        require_bits(state->diags, signal, nets.count, net_name, place);
    for (uint32_t i = 0; i < (signal ? signal->width : nets.count); i++)
        VEC_PUSH(state->arena, pairing->mapped,
                 (Feed){nets.count ? nets.at[i] : NULL, signal ? signal->bits[i] : (TraceBit){0},
                        line->inverted});
}

// By the map, or else by its name, unless the map has given that bit to another net.
static bool find_feed(const Pairing *pairing, NamedNet named, bool is_required, Feed *feed)
{
    VEC_EACH (mapped, pairing->mapped) {
        if (mapped->net && net_root(mapped->net) == net_root(named.net)) {
            *feed = *mapped;
            return mapped->bit.variable != NULL;
        }
    }
    const TraceSignal *signal = (is_required ? signal_require : signal_find)(
        pairing->replay->trace, named.name, named.place);
    if (is_required)
        require_bits(pairing->state->diags, signal, 1, named.name, named.place);
    if (!signal || signal->width != 1 || signal_is_text(signal))
        return false;
    VEC_EACH (mapped, pairing->mapped) {
        if (mapped->bit.variable && same_bit(mapped->bit, signal->bits[0]))
            return false;
    }
    *feed = (Feed){named.net, signal->bits[0], false};
    return true;
}

static void add_feed(Pairing *pairing, NamedNet named, bool is_required)
{
    bool *is_spoken_for = &pairing->is_spoken_for[net_root(named.net)->index];
    Feed feed;
    if (*is_spoken_for)
        return;
    *is_spoken_for = find_feed(pairing, named, is_required, &feed);
    if (*is_spoken_for)
        VEC_PUSH(pairing->state->arena, pairing->feeds, feed);
    else if (is_required)
        fail(pairing->state->diags, named.place, "the map leaves no signal for %s", named.name);
}

static void leave_out_driven_nets(Pairing *pairing)
{
    const Circuit *circuit = pairing->state->circuit;
    bool *is_spoken_for = pairing->is_spoken_for;
    is_spoken_for[circuit->power->index] = is_spoken_for[circuit->ground->index] = true;
    VEC_EACH (drive, circuit->drives)
        is_spoken_for[net_root(drive->net)->index] = true;
    VEC_EACH (chip, circuit->chips) {
        const Part *part = (*chip)->family->part;
        for (uint32_t pin = 0; !part->takes_any_pin && pin < part->pins.count; pin++) {
            Net *net = (*chip)->pins.at[pin].net;
            if (net && part->pins.at[pin].is_output)
                is_spoken_for[net_root(net)->index] = true;
        }
    }
}

// Switches and jumpers have not yet joined their nets.
static void leave_out_nets_behind_contacts(Pairing *pairing)
{
    Circuit *circuit = pairing->state->circuit;
    VEC(bool *) ends = {0};
    VEC_EACH (chip, circuit->chips) {
        PinPairs pairs = contacts_fixed(circuit, *chip);
        VEC_EACH (pair, pairs) {
            Net *nets[2] = {(*chip)->pins.at[pair->pins[0]].net,
                            (*chip)->pins.at[pair->pins[1]].net};
            for (int i = 0; nets[0] && nets[1] && i < 2; i++)
                VEC_PUSH(circuit->arena, ends, &pairing->is_spoken_for[net_root(nets[i])->index]);
        }
    }
    for (bool has_spread = true; has_spread;) {
        has_spread = false;
        for (uint32_t i = 0; i < ends.count; i += 2) {
            if (*ends.at[i] != *ends.at[i + 1])
                has_spread = *ends.at[i] = *ends.at[i + 1] = true;
        }
    }
}

static void feed_all_inputs(Pairing *pairing)
{
    Place place = pairing->replay->place;
    leave_out_driven_nets(pairing);
    leave_out_nets_behind_contacts(pairing);
    VEC_EACH (mapped, pairing->mapped) {
        if (mapped->net)
            add_feed(pairing, (NamedNet){mapped->net->name, mapped->net, place}, false);
    }
    VEC_EACH (net, pairing->state->circuit->top->nets)
        add_feed(pairing, (NamedNet){(*net)->name, *net, place}, false);
    if (!pairing->feeds.count)
        fail_hint(pairing->state->diags, place,
                  "give its signals' nets with 'map', or choose nets with 'onto'",
                  "the trace has none of the nets that nothing else drives");
}

Feeds replay_find_feeds(BenchState *state, const Replay *replay)
{
    Pairing pairing = {.state = state, .replay = replay};
    int trace_side = count_found(&pairing, 1) > count_found(&pairing, 0);
    VEC_EACH (line, replay->map)
        add_map_line(&pairing, line, trace_side);
    pairing.is_spoken_for = NEW_ARRAY(state->arena, bool, state->circuit->nets.count);
    VEC_EACH (named, replay->chosen)
        add_feed(&pairing, *named, true);
    if (!replay->chosen.count)
        feed_all_inputs(&pairing);
    return pairing.feeds;
}

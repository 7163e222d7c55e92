// Works out which bit of a capture drives which net.
#include "bench/state.h"

typedef struct {
    BenchState *state;
    const Replay *replay;
    NetBits mapped;
    bool *is_spoken_for; // by the index of a net's root
    NetBits feeds;
} Pairing;

// By the map, or else by its name, unless the map has given that bit to another net.
static bool find_feed(const Pairing *pairing, NamedNet named, bool is_required, NetBit *feed)
{
    const NetBit *mapped = net_bits_find_net(&pairing->mapped, named.net);
    if (mapped) {
        *feed = *mapped;
        return mapped->bit.variable != NULL;
    }
    const TraceSignal *signal = (is_required ? signal_require : signal_find)(
        pairing->replay->trace, named.name, named.place);
    if (is_required)
        net_map_require_width(pairing->state->diags, signal, 1, named.name, named.place);
    if (!signal || signal->width != 1 || signal_is_text(signal) ||
        net_bits_find_bit(&pairing->mapped, signal->bits[0]))
        return false;
    *feed = (NetBit){named, signal->bits[0], false};
    return true;
}

static void add_feed(Pairing *pairing, NamedNet named, bool is_required)
{
    bool *is_spoken_for = &pairing->is_spoken_for[net_root(named.net)->index];
    NetBit feed;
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
        if (mapped->to.net)
            add_feed(pairing, mapped->to, false);
    }
    VEC_EACH (net, pairing->state->circuit->top->nets)
        add_feed(pairing, (NamedNet){(*net)->name, *net, place}, false);
    if (!pairing->feeds.count)
        fail_hint(pairing->state->diags, place,
                  "give its signals' nets with 'map', or choose nets with 'onto'",
                  "the trace has none of the nets that nothing else drives");
}

NetBits replay_find_feeds(BenchState *state, const Replay *replay)
{
    Pairing pairing = {.state = state, .replay = replay};
    int trace_side = net_map_trace_side(state->circuit, replay->trace, &replay->map);
    VEC_EACH (line, replay->map)
        net_map_add_line(state->circuit, replay->trace, line, trace_side, &pairing.mapped);
    pairing.is_spoken_for = NEW_ARRAY(state->arena, bool, state->circuit->nets.count);
    VEC_EACH (named, replay->chosen)
        add_feed(&pairing, *named, true);
    if (!replay->chosen.count)
        feed_all_inputs(&pairing);
    return pairing.feeds;
}

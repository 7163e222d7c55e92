#include "bench/net_map.h"

#include "lang/reader.h"

#include <string.h>

static Strings net_names(Circuit *circuit, const char *name, Place place)
{
    Strings names = {0};
    const char *stem = NULL;
    int high = 0, low = 0;
    if (!strchr(name, '$') && !scope_find_net(circuit, circuit->top, name, place) &&
        split_bus_name(circuit->arena, name, &stem, &high, &low))
        expand_names(&(Env){.diags = circuit->diags},
                     &(Node){NODE_WORD, .place = place, .text = name}, &names);
    else
        VEC_PUSH(circuit->arena, names, name);
    return names;
}

int net_map_trace_side(Circuit *circuit, const Trace *trace, const SignalMap *map)
{
    uint32_t scores[2] = {0, 0};
    VEC_EACH (line, *map) {
        for (int side = 0; side < 2; side++) {
            const char *name = line->names[side];
            Place place = line->places[side];
            if (!name)
                continue;
            scores[side] += signal_find(trace, name, place) != NULL;
            scores[!side] += scope_find_net(circuit, circuit->top,
                                            net_names(circuit, name, place).at[0], place) != NULL;
        }
    }
    return scores[1] > scores[0];
}

void net_map_require_width(Diags *diags, const TraceSignal *signal, uint32_t width,
                           const char *name, Place place)
{
    if (signal_is_text(signal))
        fail(diags, place, "%s is a real or a string, which cannot stand for a net", signal->name);
    if (signal->width != width)
        fail(diags, place, "%s has %u bits, but %s has %u", signal->name, signal->width, name,
             width);
}

void net_map_add_line(Circuit *circuit, const Trace *trace, const MapLine *line, int trace_side,
                      NetBits *bits)
{
    const char *signal_name = line->names[trace_side], *net_name = line->names[!trace_side];
    Place place = line->places[!trace_side];
    const TraceSignal *signal =
        signal_name ? signal_require(trace, signal_name, line->places[trace_side]) : NULL;
    Strings names = net_name ? net_names(circuit, net_name, place) : (Strings){0};
    if (signal && net_name)
        net_map_require_width(circuit->diags, signal, names.count, net_name, place);
    for (uint32_t i = 0; i < (signal ? signal->width : names.count); i++) {
        NetBit pair = {.is_inverted = line->inverted};
        if (signal)
            pair.bit = signal->bits[i];
        if (net_name)
            pair.to = (NamedNet){
                names.at[i], scope_require_net(circuit, circuit->top, names.at[i], place), place};
        VEC_PUSH(circuit->arena, *bits, pair);
    }
}

const NetBit *net_bits_find_net(const NetBits *bits, Net *net)
{
    VEC_EACH (pair, *bits) {
        if (pair->to.net && net_root(pair->to.net) == net_root(net))
            return pair;
    }
    return NULL;
}

const NetBit *net_bits_find_bit(const NetBits *bits, TraceBit bit)
{
    VEC_EACH (pair, *bits) {
        if (pair->bit.variable && same_bit(pair->bit, bit))
            return pair;
    }
    return NULL;
}

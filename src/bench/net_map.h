// A map's word on which bit of a capture is which net of a circuit.
#ifndef TTLSIM_BENCH_NET_MAP_H
#define TTLSIM_BENCH_NET_MAP_H

#include "design/circuit.h"
#include "wave/signal_map.h"

typedef struct {
    const char *name; // as scope_find_net takes it, from the top
    Net *net;
    Place place;
} NamedNet;

// A map's `-` leaves one half empty: then there is no `to.net`, or no `bit.variable`.
typedef struct {
    NamedNet to;
    TraceBit bit;
    bool is_inverted;
} NetBit;

typedef VEC(NetBit) NetBits;

// Which side of the map's lines has the trace's names.
int net_map_trace_side(Circuit *circuit, const Trace *trace, const SignalMap *map);
// Adds the bits of one line.
void net_map_add_line(Circuit *circuit, const Trace *trace, const MapLine *line, int trace_side,
                      NetBits *bits);
// NULL if it is not among them.
const NetBit *net_bits_find_net(const NetBits *bits, Net *net);
const NetBit *net_bits_find_bit(const NetBits *bits, TraceBit bit);
// Fails unless the signal can stand for that many nets.
void net_map_require_width(Diags *diags, const TraceSignal *signal, uint32_t width,
                           const char *name, Place place);

// What the trace has for the net now.
static inline Level net_bit_level(const NetBit *pair)
{
    uint8_t level = pair->bit.variable->value->levels[pair->bit.offset];
    return (Level)(level ^ (pair->is_inverted && level <= LEVEL_1));
}

#endif

// Takes the wires of a captured trace, each under the name of its net in the circuit.
#include "bench/net_map.h"
#include "repair/observation.h"

#include <string.h>

#define MAP_HINT "say which pins they are with --map"

enum { MOST_CHANGES = 1 << 24 };

typedef struct {
    Circuit *circuit;
    Trace *trace;
    int side; // of the map, that has this trace's names
    NetBits mapped;
    NetBits wires; // those that have both a net and a bit
} Capture;

static Net *find_net(const Capture *capture, const char *name)
{
    return scope_find_net(capture->circuit, capture->circuit->top, name, NOWHERE);
}

// A line is for each trace that has its signal. The first refuses one that none has.
static void follow_map_line(Capture *captures, uint32_t count, const MapLine *line)
{
    bool is_followed = false;
    for (Capture *each = captures; each < captures + count; each++) {
        const char *name = line->names[each->side];
        if (name && !signal_find(each->trace, name, line->places[each->side]))
            continue;
        net_map_add_line(each->circuit, each->trace, line, each->side, &each->mapped);
        is_followed = true;
    }
    if (!is_followed)
        signal_require(captures->trace, line->names[captures->side], line->places[captures->side]);
}

// The longest ending of the bit's path that names a net.
static const char *net_named_as(const Capture *capture, TraceBit bit)
{
    const TraceVariable *variable = bit.variable;
    const char *name = variable->path;
    if (*variable->range && variable->indexed)
        name = arena_printf(capture->circuit->arena, "%s%d", variable->path, bit_index(bit));
    else if (variable->value->width > 1)
        return NULL;
    for (; !find_net(capture, name); name = strchr(name, '.') + 1) {
        if (!strchr(name, '.'))
            return NULL;
    }
    return name;
}

static void pair_by_name(Capture *capture)
{
    Diags *diags = capture->circuit->diags;
    uint32_t unpaired_count = 0;
    const char *unpaired = NULL;
    VEC_EACH (variable, capture->trace->variables) {
        for (uint32_t offset = 0; !variable->value->text && offset < variable->value->width;
             offset++) {
            TraceBit bit = {variable, offset};
            if (net_bits_find_bit(&capture->mapped, bit))
                continue;
            const char *name = net_named_as(capture, bit);
            Net *net = name ? find_net(capture, name) : NULL;
            if (net && !net_bits_find_net(&capture->mapped, net))
                VEC_PUSH(diags->arena, capture->wires, (NetBit){{name, net, NOWHERE}, bit, false});
            else if (!net && unpaired_count++ == 0)
                unpaired = variable->path;
        }
    }
    if (unpaired)
        diag_warning(diags, NOWHERE, "unpaired",
                     "%s: %u wires, such as %s, are named like no net and are left out",
                     capture->trace->path, unpaired_count, unpaired)
            ->hint = MAP_HINT;
}

// `wires` has one for each of the capture's.
static void read_changes(const Capture *capture, ObservedWire *wires)
{
    Trace *trace = capture->trace;
    for (uint32_t i = 0; i < capture->wires.count; i++)
        trace_watch(trace, capture->wires.at[i].bit.variable->value, i);
    for (uint32_t count = 0; trace->next != TIME_NEVER;) {
        trace_step(trace);
        VEC_EACH (index, trace->touched) {
            Waveform *waveform = &wires[*index].waveform;
            count -= waveform->count;
            waveform_add(trace->diags->arena, waveform, trace->now,
                         net_bit_level(&capture->wires.at[*index]));
            count += waveform->count;
        }
        if (count > MOST_CHANGES)
            fail(trace->diags, NOWHERE, "%s has more than the limit of %d changes", trace->path,
                 MOST_CHANGES);
    }
    if (trace->now <= trace->start)
        fail(trace->diags, NOWHERE, "%s covers no time", trace->path);
    for (uint32_t i = 0; i < capture->wires.count; i++) {
        wires[i].start = trace->start;
        wires[i].end = trace->now;
    }
}

static void add_wires(Capture *capture, Observation *observation)
{
    Arena *arena = capture->circuit->arena;
    const Trace *trace = capture->trace;
    VEC_EACH (pair, capture->mapped) {
        if (pair->to.net && pair->bit.variable)
            VEC_PUSH(arena, capture->wires, *pair);
    }
    pair_by_name(capture);
    if (!capture->wires.count)
        fail_hint(trace->diags, NOWHERE, MAP_HINT, "no signal of %s is named like a net or pin",
                  trace->path);
    uint32_t first = observation->wires.count;
    VEC_EACH (pair, capture->wires)
        VEC_PUSH(arena, observation->wires,
                 (ObservedWire){pair->to.name, pair->to.place,
                                .channel = signal_of_bits(arena, &pair->bit, 1)->name});
    read_changes(capture, observation->wires.at + first);
    observation->length = MAX(observation->length, trace->now - trace->start);
}

static void find_aligning_wire(Circuit *circuit, Observation *observation)
{
    const char *name =
        edge_read(circuit->diags, observation->leeway.align, &observation->align_level);
    Net *net = scope_find_net(circuit, circuit->top, name, NOWHERE);
    for (uint32_t i = observation->wires.count; i-- > 0;) {
        const ObservedWire *wire = &observation->wires.at[i];
        if (name_ends_path(name, wire->channel) ||
            (net && net_root(net) == net_root(scope_require_net(circuit, circuit->top, wire->name,
                                                                wire->place))))
            observation->align_wire = (int)i;
    }
    if (observation->align_wire < 0)
        fail(circuit->diags, NOWHERE, "--align: no trace has %s", name);
    if (waveform_first_edge(&observation->wires.at[observation->align_wire].waveform,
                            observation->align_level) == TIME_NEVER)
        fail(circuit->diags, NOWHERE, "--align: %s has no such edge in the trace", name);
}

void observation_add_traces(Circuit *circuit, Observation *observation, Strings paths)
{
    const SignalMap *map = &observation->leeway.map;
    if (map->count && !paths.count)
        fail(circuit->diags, NOWHERE, "--map needs a trace among what was observed");
    Capture *captures = NEW_ARRAY(circuit->arena, Capture, paths.count + 1);
    for (uint32_t i = 0; i < paths.count; i++) {
        Trace *trace = trace_open(circuit->diags, paths.at[i]);
        captures[i] = (Capture){circuit, trace, .side = net_map_trace_side(circuit, trace, map)};
    }
    VEC_EACH (line, *map)
        follow_map_line(captures, paths.count, line);
    for (uint32_t i = 0; i < paths.count; i++)
        add_wires(&captures[i], observation);
    observation->align_wire = -1;
    if (observation->leeway.align)
        find_aligning_wire(circuit, observation);
}

// Takes the wires of a captured trace, each under the name of its net in the circuit.
#include "repair/observation.h"

#include <string.h>

enum { MOST_CHANGES = 1 << 24 };

typedef struct {
    TraceBit bit;
    bool is_inverted;
    uint32_t wire; // in the observation; UINT32_MAX if the map leaves the bit out
} Channel;

typedef struct {
    Circuit *circuit;
    Observation *observation;
    Trace *trace;
    VEC(Channel) channels;
} Capture;

static void add_channel(Capture *capture, TraceBit bit, bool is_inverted, const char *name,
                        Place place)
{
    Arena *arena = capture->circuit->arena;
    VEC_PUSH(arena, capture->channels,
             (Channel){bit, is_inverted, name ? capture->observation->wires.count : UINT32_MAX});
    if (name)
        VEC_PUSH(arena, capture->observation->wires,
                 (ObservedWire){name, place, .channel = signal_of_bits(arena, &bit, 1)->name});
}

static bool is_net(const Capture *capture, const char *name, Place place)
{
    return scope_find_net(capture->circuit, capture->circuit->top, name, place);
}

static Strings bus_members(const Capture *capture, const char *name, Place place)
{
    Strings names = {0};
    if (is_net(capture, name, place) || strchr(name, '$'))
        VEC_PUSH(capture->circuit->arena, names, name);
    else
        expand_names(&(Env){.diags = capture->circuit->diags},
                     &(Node){NODE_WORD, .place = place, .text = name}, &names);
    return names;
}

// The side of the map that has the trace's names; -1 if the map is about another trace.
static int trace_side(const Capture *capture)
{
    int scores[2] = {0, 0}, found = 0;
    VEC_EACH (line, capture->observation->leeway.map) {
        for (int side = 0; side < 2; side++) {
            const char *name = line->names[side];
            bool is_signal = name && signal_find(capture->trace, name, line->places[side]);
            found += is_signal;
            scores[side] += is_signal;
            scores[!side] +=
                name && is_net(capture, bus_members(capture, name, line->places[side]).at[0],
                               line->places[side]);
        }
    }
    return found ? scores[1] > scores[0] : -1;
}

static void follow_map_line(Capture *capture, const MapLine *line, int side)
{
    Circuit *circuit = capture->circuit;
    Place place = line->places[!side];
    if (!line->names[side])
        return;
    const TraceSignal *signal =
        signal_require(capture->trace, line->names[side], line->places[side]);
    Strings nets =
        line->names[!side] ? bus_members(capture, line->names[!side], place) : (Strings){0};
    if (nets.count && (nets.count != signal->width || signal_is_text(signal)))
        fail(circuit->diags, place, "%s does not have the %u bits of %s", signal->name, nets.count,
             line->names[!side]);
    for (uint32_t i = 0; i < signal->width; i++) {
        if (nets.count)
            scope_require_net(circuit, circuit->top, nets.at[i], place);
        add_channel(capture, signal->bits[i], line->inverted, nets.count ? nets.at[i] : NULL,
                    place);
    }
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
    for (; !is_net(capture, name, NOWHERE); name = strchr(name, '.') + 1) {
        if (!strchr(name, '.'))
            return NULL;
    }
    return name;
}

static bool is_mapped(const Capture *capture, uint32_t mapped_count, TraceBit bit)
{
    for (uint32_t i = 0; i < mapped_count; i++) {
        if (same_bit(capture->channels.at[i].bit, bit))
            return true;
    }
    return false;
}

static void pair_by_name(Capture *capture)
{
    Diags *diags = capture->circuit->diags;
    uint32_t mapped_count = capture->channels.count, unpaired_count = 0;
    const char *unpaired = NULL;
    VEC_EACH (variable, capture->trace->variables) {
        for (uint32_t offset = 0; !variable->value->text && offset < variable->value->width;
             offset++) {
            TraceBit bit = {variable, offset};
            if (is_mapped(capture, mapped_count, bit))
                continue;
            const char *name = net_named_as(capture, bit);
            if (name)
                add_channel(capture, bit, false, name, NOWHERE);
            else if (unpaired_count++ == 0)
                unpaired = variable->path;
        }
    }
    if (unpaired)
        diag_warning(diags, NOWHERE, "unpaired",
                     "%s: %u wires, such as %s, are named like no net and are left out",
                     capture->trace->path, unpaired_count, unpaired)
            ->hint = "say which pins they are with --map";
}

static void read_changes(const Capture *capture, uint32_t first_wire)
{
    Trace *trace = capture->trace;
    Observation *observation = capture->observation;
    for (uint32_t i = 0; i < capture->channels.count; i++) {
        if (capture->channels.at[i].wire != UINT32_MAX)
            trace_watch(trace, capture->channels.at[i].bit.variable->value, i);
    }
    for (uint32_t count = 0; trace->next != TIME_NEVER;) {
        trace_step(trace);
        VEC_EACH (index, trace->touched) {
            const Channel *channel = &capture->channels.at[*index];
            Waveform *waveform = &observation->wires.at[channel->wire].waveform;
            uint8_t level = channel->bit.variable->value->levels[channel->bit.offset];
            count -= waveform->count;
            waveform_add(trace->diags->arena, waveform, trace->now,
                         (Level)(level ^ (channel->is_inverted && level <= LEVEL_1)));
            count += waveform->count;
        }
        if (count > MOST_CHANGES)
            fail(trace->diags, NOWHERE, "%s has more than the limit of %d changes", trace->path,
                 MOST_CHANGES);
    }
    if (trace->now <= trace->start)
        fail(trace->diags, NOWHERE, "%s covers no time", trace->path);
    for (uint32_t i = first_wire; i < observation->wires.count; i++) {
        observation->wires.at[i].start = trace->start;
        observation->wires.at[i].end = trace->now;
    }
    observation->length = MAX(observation->length, trace->now - trace->start);
}

void observation_add_trace(Circuit *circuit, Observation *observation, const char *path)
{
    Capture capture = {circuit, observation, .trace = trace_open(circuit->diags, path)};
    uint32_t first_wire = observation->wires.count;
    int side = trace_side(&capture);
    VEC_EACH (line, observation->leeway.map) {
        if (side >= 0)
            follow_map_line(&capture, line, side);
    }
    pair_by_name(&capture);
    if (observation->wires.count == first_wire)
        fail_hint(circuit->diags, NOWHERE, "say which pins they are with --map",
                  "no signal of %s is named like a net or pin", path);
    read_changes(&capture, first_wire);
}

static bool ends_with_name(const char *path, const char *name)
{
    size_t length = strlen(path), own = strlen(name);
    return own <= length && name_equal(path + length - own, name) &&
           (own == length || path[length - own - 1] == '.');
}

void observation_align(Circuit *circuit, Observation *observation)
{
    observation->align_wire = -1;
    if (!observation->leeway.align)
        return;
    const char *name =
        edge_read(circuit->diags, observation->leeway.align, &observation->align_level);
    Net *net = scope_find_net(circuit, circuit->top, name, NOWHERE);
    for (uint32_t i = observation->wires.count; i-- > 0;) {
        const ObservedWire *wire = &observation->wires.at[i];
        if (ends_with_name(wire->channel, name) ||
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

#include "wave/trace_pair.h"

#include <glib.h>
#include <string.h>

// The wanted bits with their twins; NULLs unless all have one, and all or none are inverted.
static SignalPair narrow_to(Arena *arena, const SignalPairs *pairs, int side,
                            const TraceSignal *wanted)
{
    TraceBit *bits[2] = {NEW_ARRAY(arena, TraceBit, wanted->width),
                         NEW_ARRAY(arena, TraceBit, wanted->width)};
    uint32_t width = 0, inverted_count = 0;
    for (uint32_t position = 0; position < wanted->width; position++) {
        VEC_EACH (pair, *pairs) {
            uint32_t i = 0;
            const TraceSignal *own = pair->signals[side];
            while (i < own->width && !same_bit(own->bits[i], wanted->bits[position]))
                i++;
            if (i < own->width) {
                bits[side][width] = wanted->bits[position];
                bits[!side][width++] = pair->signals[!side]->bits[i];
                inverted_count += pair->signals[1]->inverted;
                break;
            }
        }
    }
    if (width < wanted->width || (inverted_count && inverted_count < width))
        return (SignalPair){{NULL, NULL}};
    TraceSignal *second = signal_of_bits(arena, bits[1], width);
    second->inverted = inverted_count;
    return (SignalPair){{signal_of_bits(arena, bits[0], width), second}};
}

// The signal of that name in either trace, with its twin.
static SignalPair find_pair(const TracePair *pair, const char *name)
{
    Diags *diags = pair->traces[0]->diags;
    int known_to = -1;
    for (int side = 0; side < 2; side++) {
        const TraceSignal *wanted = signal_find(pair->traces[side], name, NOWHERE);
        if (!wanted)
            continue;
        SignalPair found = narrow_to(diags->arena, &pair->matching.pairs, side, wanted);
        if (found.signals[0])
            return found;
        known_to = side;
    }
    if (known_to < 0)
        signal_require(pair->traces[0], name, NOWHERE);
    fail_hint(diags, NOWHERE, "say which it is with --map, or name its bits one by one",
              "%s has no one twin in %s", name, pair->traces[known_to == 0]->path);
}

static Time align_on_edge(const TracePair *pair, const char *edge)
{
    Diags *diags = pair->traces[0]->diags;
    Level to = LEVEL_1;
    SignalPair wires = find_pair(pair, edge_read(diags, edge, &to));
    Time first = signal_first_edge(pair->traces[0], wires.signals[0], to);
    return first - signal_first_edge(pair->traces[1], wires.signals[1], to);
}

static void keep_only(TracePair *pair, const Strings *names)
{
    Matching kept = {0};
    VEC_EACH (name, *names) {
        SignalPair found = find_pair(pair, *name);
        VEC_PUSH(pair->traces[0]->diags->arena, kept.pairs, found);
    }
    pair->matching = kept;
}

TracePair *trace_pair_open(Diags *diags, const char *const paths[2], const PairOptions *options)
{
    TracePair *pair = NEW(diags->arena, TracePair);
    for (int side = 0; side < 2; side++)
        pair->traces[side] = trace_open(diags, paths[side]);
    pair->matching = match_signals(pair->traces, &options->map);
    if (!pair->matching.pairs.count)
        fail_hint(diags, NOWHERE, "say which is which with --map",
                  "%s and %s have no signal in common", paths[0], paths[1]);

    pair->is_aligned = options->align || options->shift;
    pair->shifts[1] = options->shift + (options->align ? align_on_edge(pair, options->align) : 0);
    if (options->signals.count)
        keep_only(pair, &options->signals);
    for (uint32_t i = 0; i < pair->matching.pairs.count; i++) {
        for (int side = 0; side < 2; side++)
            signal_watch(pair->traces[side], pair->matching.pairs.at[i].signals[side], i);
    }
    return pair;
}

static Time next_of(const TracePair *pair, int side)
{
    Time next = pair->traces[side]->next;
    return next == TIME_NEVER ? next : next + pair->shifts[side];
}

Time trace_pair_next(const TracePair *pair)
{
    return MIN(next_of(pair, 0), next_of(pair, 1));
}

void trace_pair_step(TracePair *pair)
{
    pair->now = trace_pair_next(pair);
    for (int side = 0; side < 2; side++) {
        pair->stepped[side] = next_of(pair, side) == pair->now;
        if (pair->stepped[side])
            trace_step(pair->traces[side]);
    }
}

void trace_pair_rewind(TracePair *pair)
{
    trace_rewind(pair->traces[0]);
    trace_rewind(pair->traces[1]);
}

Time trace_pair_start(const TracePair *pair, int side)
{
    return pair->traces[side]->start + pair->shifts[side];
}

Time trace_pair_end(const TracePair *pair, int side)
{
    const Trace *trace = pair->traces[side];
    return trace->next == TIME_NEVER ? trace->now + pair->shifts[side] : TIME_NEVER;
}

// Finds a signal by its name, however the trace splits or scopes it.
#include "util/names.h"
#include "wave/signals.h"

#include <glib.h>
#include <string.h>

// The best variable so far for a name.
typedef struct {
    const char *name;
    uint32_t width; // of the range that is sought; a variable as wide most likely is that range
    TraceBit best, rival; // the rival is as good, but another signal
    uint32_t rank;        // lower is better
} Search;

static void consider(Search *search, const char *path, TraceBit bit)
{
    if (!name_ends_path(search->name, path))
        return;
    const char *tail = path + strlen(path) - strlen(search->name);
    uint32_t rank = 4 * bit.variable->depth + (strcmp(tail, search->name) ? 2 : 0) +
                    (search->width && bit.variable->value->width != search->width);
    if (!search->best.variable || rank < search->rank)
        *search = (Search){.name = search->name, .width = search->width, .best = bit, .rank = rank};
    else if (rank == search->rank && !same_bit(bit, search->best) &&
             strcmp(bit.variable->stem, search->best.variable->stem) != 0)
        search->rival = bit;
}

static TraceBit conclude(const Trace *trace, const Search *search, Place place)
{
    if (search->rival.variable)
        fail_hint(trace->diags, place, "add its scope", "%s could be %s or %s in %s", search->name,
                  search->best.variable->path, search->rival.variable->path, trace->path);
    return search->best;
}

static bool holds_index(const TraceVariable *variable, int32_t index)
{
    return variable->indexed && index >= MIN(variable->high, variable->low) &&
           index <= MAX(variable->high, variable->low);
}

static TraceSignal *find_range(const Trace *trace, const char *stem, int32_t high, int32_t low,
                               Place place)
{
    uint32_t width = (uint32_t)abs(high - low) + 1;
    if (width > TRACE_WIDTH_LIMIT)
        return NULL;
    TraceBit *bits = NEW_ARRAY(trace->diags->arena, TraceBit, width);
    for (uint32_t position = 0; position < width; position++) {
        int32_t index = high + (high >= low ? -1 : 1) * (int32_t)position;
        Search search = {.name = stem, .width = width};
        VEC_EACH (variable, trace->variables) {
            if (holds_index(variable, index) && (width == 1 || !variable->value->text))
                consider(&search, variable->stem,
                         (TraceBit){variable, (uint32_t)abs(variable->high - index)});
        }
        if (!search.best.variable)
            return NULL;
        bits[position] = conclude(trace, &search, place);
    }
    return signal_of_bits(trace->diags->arena, bits, width);
}

// All the bits that share a variable's stem.
static TraceSignal *gather(const Trace *trace, const TraceVariable *member, Place place)
{
    int32_t high = MAX(member->high, member->low), low = MIN(member->high, member->low);
    VEC_EACH (variable, trace->variables) {
        if (variable->indexed && strcmp(variable->stem, member->stem) == 0) {
            high = MAX(high, MAX(variable->high, variable->low));
            low = MIN(low, MIN(variable->high, variable->low));
        }
    }
    return find_range(trace, member->stem, high, low, place);
}

// A is all of a bus that the trace holds as A[15:8] and A[7:0].
static TraceSignal *with_other_slices(const Trace *trace, const TraceVariable *variable,
                                      Place place)
{
    bool is_slice = variable->indexed && *variable->range;
    VEC_EACH (other, trace->variables) {
        if (is_slice && *other->range && !holds_index(variable, other->high) &&
            strcmp(other->path, variable->path) == 0) {
            TraceSignal *all = gather(trace, variable, place);
            if (all)
                return all;
            break;
        }
    }
    return signal_of_variable(trace->diags->arena, variable);
}

TraceSignal *signal_find(const Trace *trace, const char *name, Place place)
{
    Arena *arena = trace->diags->arena;
    Search whole = {.name = name}, stem = {.name = name};
    VEC_EACH (variable, trace->variables) {
        bool is_piece = variable->value->width == 1 && variable->indexed && *variable->range;
        if (!is_piece)
            consider(&whole, variable->path, (TraceBit){variable, 0});
        if (variable->indexed)
            consider(&stem, variable->stem, (TraceBit){variable, 0});
    }
    if (whole.best.variable)
        return with_other_slices(trace, conclude(trace, &whole, place).variable, place);

    int32_t high = 0, low = 0;
    size_t length = trace_split_range(name, &high, &low);
    if (!length && (length = trace_split_number(name, &high)))
        low = high;
    TraceSignal *signal =
        length ? find_range(trace, arena_strndup(arena, name, length), high, low, place) : NULL;
    if (!signal && stem.best.variable)
        signal = gather(trace, conclude(trace, &stem, place).variable, place);
    return signal;
}

TraceSignal *signal_require(const Trace *trace, const char *name, Place place)
{
    TraceSignal *signal = signal_find(trace, name, place);
    if (signal)
        return signal;
    Guess guess = {.typed = name};
    VEC_EACH (variable, trace->variables) {
        guess_consider(&guess, variable->name);
        guess_consider(&guess, variable->path);
    }
    fail_hint(trace->diags, place, guess_hint(&guess, trace->diags->arena, NULL),
              "%s has no signal %s", trace->path, name);
}

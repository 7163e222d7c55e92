#include "wave/compare.h"

#include "util/quantity.h"

#include <glib.h>

typedef struct {
    Referee referee; // first, so that its callbacks find the rest
    Comparison *comparison;
    Lane **lanes; // for each pair, one a bit
} Comparer;

static SignalVerdict *verdict_of(Referee *referee, const Lane *lane)
{
    return &((Comparer *)referee)->comparison->verdicts.at[lane->signal];
}

static void note_difference(Referee *referee, const Lane *lane, Time time, const Snapshot *snapshot)
{
    SignalVerdict *verdict = verdict_of(referee, lane);
    if (time < verdict->first_difference) {
        verdict->first_difference = time;
        verdict->position = lane->position;
        verdict->snapshot = *snapshot;
        verdict->ended_side = time > referee->ends[0] ? 0 : time > referee->ends[1] ? 1 : -1;
    }
    uint32_t count = verdict->difference_times.count;
    if (count < DIFFERENCE_TIMES_LIMIT && (!count || VEC_LAST(verdict->difference_times) != time))
        VEC_PUSH(referee->arena, verdict->difference_times, time);
}

static void note_skew(Referee *referee, const Lane *lane, Time time, Time skew)
{
    SignalVerdict *verdict = verdict_of(referee, lane);
    if (ABS(skew) > ABS(verdict->worst_skew)) {
        verdict->worst_skew = skew;
        verdict->worst_skew_time = time;
    }
}

static LaneValue lane_value(const TraceSignal *signal, uint32_t position)
{
    const TraceValue *value = signal->bits[position].variable->value;
    Level level = signal_level(signal, position);
    return value->text && level != LEVEL_X ? value->text_hash | (LEVEL_Z + 1) : level;
}

static Snapshot snapshot_of(const SignalPair *pair)
{
    return (Snapshot){{signal_value(pair->signals[0]), signal_value(pair->signals[1])}};
}

static bool outlasts_the_other(const Comparer *comparer, Time time)
{
    const Referee *referee = &comparer->referee;
    return time - referee->options.tolerance > MIN(referee->ends[0], referee->ends[1]) &&
           !comparer->comparison->pair->is_aligned && time >= referee->options.from &&
           time <= referee->options.to;
}

static void compare_signal(Comparer *comparer, uint32_t index, Time time)
{
    Referee *referee = &comparer->referee;
    const SignalVerdict *verdict = &comparer->comparison->verdicts.at[index];
    const TraceSignal *const *signals = verdict->pair.signals;
    Snapshot snapshot = {0};
    bool needs_snapshot = time <= verdict->first_difference;
    for (uint32_t position = 0; position < signals[0]->width; position++) {
        Lane *lane = &comparer->lanes[index][position];
        LaneValue values[2] = {lane_value(signals[0], position), lane_value(signals[1], position)};
        if (values[0] == lane->read[0] && values[1] == lane->read[1])
            continue;
        if (needs_snapshot && !lane_stays_even(referee, lane, values)) {
            snapshot = snapshot_of(&verdict->pair);
            needs_snapshot = false;
        }
        lane_change(referee, lane, time, values, &snapshot);
        if (outlasts_the_other(comparer, time))
            note_difference(referee, lane, time, &snapshot);
    }
}

static void add_lanes(Comparer *comparer)
{
    Arena *arena = comparer->referee.arena;
    Comparison *comparison = comparer->comparison;
    const SignalPairs *pairs = &comparison->pair->matching.pairs;
    g_assert(pairs->count > 0);
    uint64_t bit_count = 0;
    VEC_EACH (pair, *pairs)
        bit_count += pair->signals[0]->width;
    if (bit_count > COMPARED_BIT_LIMIT)
        fail_hint(comparison->pair->traces[0]->diags, NOWHERE, "choose some with --signal",
                  "the traces share more bits than the limit of %d", COMPARED_BIT_LIMIT);

    comparer->lanes = NEW_ARRAY(arena, Lane *, pairs->count);
    for (uint32_t index = 0; index < pairs->count; index++) {
        SignalVerdict verdict = {.pair = pairs->at[index], .first_difference = TIME_NEVER};
        VEC_PUSH(arena, comparison->verdicts, verdict);
        uint32_t width = verdict.pair.signals[0]->width;
        comparer->lanes[index] = NEW_ARRAY(arena, Lane, width);
        for (uint32_t position = 0; position < width; position++)
            lane_init(&comparer->lanes[index][position], index, position);
    }
}

static void take_step(Comparer *comparer)
{
    TracePair *pair = comparer->comparison->pair;
    trace_pair_step(pair);
    for (int side = 0; side < 2; side++)
        comparer->referee.ends[side] = trace_pair_end(pair, side);
    for (int side = 0; side < 2; side++) {
        if (!pair->stepped[side])
            continue;
        VEC_EACH (index, pair->traces[side]->touched)
            compare_signal(comparer, *index, pair->now);
    }
}

// A bus that differs as the window opens is reported with the values that it has then, which its
// other bits may have changed since the lane last did.
static void refresh_snapshots(Comparer *comparer)
{
    const Comparison *comparison = comparer->comparison;
    for (uint32_t index = 0; index < comparison->verdicts.count; index++) {
        const SignalPair *pair = &comparison->verdicts.at[index].pair;
        Snapshot snapshot = snapshot_of(pair);
        for (uint32_t position = 0; position < pair->signals[0]->width; position++)
            comparer->lanes[index][position].last.snapshot = snapshot;
    }
}

static void conclude(Comparer *comparer, Time horizon)
{
    Comparison *comparison = comparer->comparison;
    for (uint32_t index = 0; index < comparison->verdicts.count; index++) {
        const SignalVerdict *verdict = &comparison->verdicts.at[index];
        for (uint32_t position = 0; position < verdict->pair.signals[0]->width; position++)
            lane_finish(&comparer->referee, &comparer->lanes[index][position], horizon);
        if (verdict->first_difference == TIME_NEVER)
            continue;
        comparison->differing_count++;
        if (!comparison->first || verdict->first_difference < comparison->first->first_difference)
            comparison->first = verdict;
    }
}

static void find_extent(const Comparer *comparer)
{
    Comparison *comparison = comparer->comparison;
    const Referee *referee = &comparer->referee;
    Arena *arena = referee->arena;
    Time common_end = MIN(referee->ends[0], referee->ends[1]);
    comparison->from = referee->options.from;
    comparison->to = MIN(referee->options.to, common_end);
    if (comparison->to < comparison->from)
        fail(comparison->pair->traces[0]->diags, NOWHERE,
             "there is no time to compare: the %s at %s, before %s",
             comparison->to == common_end ? "shorter trace ends" : "window ends",
             format_time(arena, comparison->to), format_time(arena, comparison->from));
}

Comparison *compare_traces(TracePair *pair, const CompareOptions *options)
{
    Arena *arena = pair->traces[0]->diags->arena;
    Comparison *comparison = NEW(arena, Comparison);
    *comparison = (Comparison){.pair = pair, .options = *options};
    Comparer comparer = {
        .referee = {arena, *options, 0, {TIME_NEVER, TIME_NEVER}, note_difference, note_skew},
        .comparison = comparison,
    };
    Referee *referee = &comparer.referee;
    Time starts[2] = {trace_pair_start(pair, 0), trace_pair_start(pair, 1)};
    Time start = pair->is_aligned ? MAX(starts[0], starts[1]) : MIN(starts[0], starts[1]);
    referee->options.from = MAX(options->from, start);
    referee->edges_from = MAX(options->from, pair->is_aligned ? start + options->tolerance + 1 : 0);
    add_lanes(&comparer);

    while (trace_pair_next(pair) <= referee->options.from)
        take_step(&comparer);
    refresh_snapshots(&comparer);
    // An edge in the window may have its twin, or the end of its short pulse, beyond it.
    Time horizon = options->to == TIME_NEVER
                       ? TIME_NEVER
                       : options->to + options->tolerance + options->min_pulse + 1;
    while (trace_pair_next(pair) < horizon)
        take_step(&comparer);

    find_extent(&comparer);
    conclude(&comparer, horizon == TIME_NEVER ? pair->now : horizon);
    return comparison;
}

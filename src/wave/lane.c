#include "wave/lane.h"

#include <glib.h>

// More edges than this within one tolerance, all without a twin, are a difference.
enum { QUEUE_LIMIT = 256 };

#define LONG_AGO (-4 * TIME_LIMIT)

static LaneEdge *queue_at(const EdgeQueue *queue, uint32_t index)
{
    return &queue->at[(queue->first + index) & (queue->capacity - 1)];
}

static const LaneEdge *queue_take(EdgeQueue *queue)
{
    const LaneEdge *edge = queue_at(queue, 0);
    queue->first++;
    queue->count--;
    return edge;
}

static void queue_add(Arena *arena, EdgeQueue *queue, const LaneEdge *edge)
{
    if (queue->count == queue->capacity) {
        EdgeQueue grown = {.count = queue->count, .capacity = MAX(2 * queue->capacity, 1)};
        grown.at = NEW_ARRAY(arena, LaneEdge, grown.capacity);
        for (uint32_t i = 0; i < queue->count; i++)
            grown.at[i] = *queue_at(queue, i);
        *queue = grown;
    }
    *queue_at(queue, queue->count++) = *edge;
}

void lane_init(Lane *lane, uint32_t signal, uint32_t position)
{
    *lane = (Lane){.signal = signal, .position = position, .last_has_twin = true};
    lane->last.time = LONG_AGO;
    for (int side = 0; side < 2; side++) {
        lane->read[side] = lane->values[side] = LEVEL_X;
        for (int level = LEVEL_0; level <= LEVEL_Z; level++)
            lane->left_at[side][level] = LONG_AGO;
    }
}

static bool is_ignored(const Referee *referee, LaneValue value)
{
    return referee->options.ignore_xz && (value == LEVEL_X || value == LEVEL_Z);
}

static bool held_since(const Lane *lane, int side, LaneValue value, Time time)
{
    return lane->values[side] == value || (value <= LEVEL_Z && lane->left_at[side][value] > time);
}

// Whether an edge needs no twin.
static bool is_excused(const Referee *referee, const Lane *lane, const LaneEdge *edge)
{
    const CompareOptions *options = &referee->options;
    int other = !edge->side;
    if (edge->time < referee->edges_from || edge->time > options->to ||
        edge->time + options->tolerance > referee->ends[other])
        return true;
    Time since = edge->time - options->tolerance;
    return options->ignore_xz &&
           (held_since(lane, other, LEVEL_X, since) || held_since(lane, other, LEVEL_Z, since) ||
            (is_ignored(referee, edge->from) && held_since(lane, other, edge->to, since)));
}

static void give_up_on_oldest(Referee *referee, Lane *lane, int side)
{
    const LaneEdge *edge = queue_take(&lane->waiting[side]);
    if (!is_excused(referee, lane, edge))
        referee->differs(referee, lane, edge->time, &edge->snapshot);
}

// Judges what can be known just before an edge at `time`. Levels that stay apart for longer than
// the tolerance differ, whether or not the edge that parted them was excused.
static void catch_up(Referee *referee, Lane *lane, Time time)
{
    const CompareOptions *options = &referee->options;
    for (int side = 0; side < 2; side++) {
        const EdgeQueue *queue = &lane->waiting[side];
        while (queue->count && queue_at(queue, 0)->time + options->tolerance < time)
            give_up_on_oldest(referee, lane, side);
    }
    if (lane->values[0] == lane->values[1] || is_ignored(referee, lane->values[0]) ||
        is_ignored(referee, lane->values[1]))
        return;
    Time until = MIN(time, MIN(referee->ends[0], referee->ends[1]));
    if (until - lane->last.time > options->tolerance && until > options->from &&
        lane->last.time <= options->to)
        referee->differs(referee, lane, MAX(lane->last.time, options->from), &lane->last.snapshot);
}

static void note_twins(Referee *referee, const Lane *lane, const LaneEdge *early,
                       const LaneEdge *late)
{
    if (early->time < MAX(referee->options.from, referee->edges_from) ||
        early->time > referee->options.to || is_ignored(referee, early->from) ||
        is_ignored(referee, late->from))
        return;
    const LaneEdge *first = early->side == 0 ? early : late,
                   *second = early->side == 0 ? late : early;
    referee->skewed(referee, lane, first->time, second->time - first->time);
}

static bool find_twin(Referee *referee, Lane *lane, const LaneEdge *edge)
{
    int other = !edge->side;
    EdgeQueue *queue = &lane->waiting[other];
    for (uint32_t i = 0; i < queue->count; i++) {
        if (queue_at(queue, i)->to == edge->to) {
            for (; i; i--)
                give_up_on_oldest(referee, lane, other);
            note_twins(referee, lane, queue_take(queue), edge);
            return true;
        }
    }
    // A twin that is too late has been found to differ already, but its skew is worth knowing.
    const LaneEdge *last = &lane->last;
    if (lane->last_has_twin || last->side != other || last->from != edge->from ||
        last->to != edge->to)
        return false;
    note_twins(referee, lane, last, edge);
    return true;
}

static void take_edge(Referee *referee, Lane *lane, const LaneEdge *edge)
{
    catch_up(referee, lane, edge->time);
    bool has_twin = is_ignored(referee, edge->to) || find_twin(referee, lane, edge);
    if (!has_twin) {
        if (lane->waiting[edge->side].count == QUEUE_LIMIT)
            give_up_on_oldest(referee, lane, edge->side);
        queue_add(referee->arena, &lane->waiting[edge->side], edge);
    }
    if (edge->from <= LEVEL_Z)
        lane->left_at[edge->side][edge->from] = edge->time;
    lane->values[edge->side] = edge->to;
    lane->last = *edge;
    lane->last_has_twin = has_twin;
}

// Takes the held edges that have lasted long enough by `time`, the earlier first.
static void release_held(Referee *referee, Lane *lane, Time time)
{
    int earlier = lane->held[1].time < lane->held[0].time;
    for (int turn = 0; turn < 2; turn++) {
        int side = earlier ^ turn;
        if (lane->read[side] != lane->values[side] &&
            time - lane->held[side].time >= referee->options.min_pulse)
            take_edge(referee, lane, &lane->held[side]);
    }
}

// The usual case, and so a short cut: both traces make the same edge at once.
static void change_evenly(Lane *lane, Time time, LaneValue value)
{
    for (int side = 0; side < 2; side++) {
        if (lane->values[side] <= LEVEL_Z)
            lane->left_at[side][lane->values[side]] = time;
        lane->read[side] = lane->values[side] = value;
    }
    lane->last.time = time;
    lane->last_has_twin = true;
}

void lane_change(Referee *referee, Lane *lane, Time time, const LaneValue values[2],
                 const Snapshot *snapshot)
{
    if (lane_stays_even(referee, lane, values)) {
        change_evenly(lane, time, values[0]);
        return;
    }
    release_held(referee, lane, time);
    for (int side = 0; side < 2; side++) {
        if (values[side] != lane->read[side]) {
            lane->held[side] = (LaneEdge){time, lane->values[side], values[side], side, *snapshot};
            lane->read[side] = values[side];
        }
    }
    release_held(referee, lane, time);
}

void lane_finish(Referee *referee, Lane *lane, Time time)
{
    release_held(referee, lane, time + referee->options.min_pulse); // a last pulse is not short
    catch_up(referee, lane, time);
    for (int side = 0; side < 2; side++) {
        while (lane->waiting[side].count)
            give_up_on_oldest(referee, lane, side);
    }
}

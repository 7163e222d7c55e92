#include "bench/state.h"
#include "util/source.h"

#include <string.h>

enum { MOST_REPLAYS = 100 };

// The spool holds each time with this bit set, and after it the changes: a drive and its level.
#define STAMP (UINT64_C(1) << 63)

static void read_map(BenchState *state, Reader *reader, Replay *replay)
{
    const char *text = reader_string(reader, "a map's file, or one line of a map,");
    Place place = reader->last->place;
    bool is_line =
        strchr(text, '=') && !library_find_file(state->bench->design->library, text, place);
    const Source *source =
        is_line ? source_from_text(state->diags, "map", text)
                : source_read(state->diags, bench_require_file(state, text, place), place);
    signal_map_read(state->diags, &replay->map, source);
}

static void read_chosen(BenchState *state, Reader *reader, Replay *replay)
{
    do {
        const Node *node = reader_take(reader, "a net");
        const Bus *bus = bus_read(state, reader->env, node);
        Strings names = {0};
        expand_names(reader->env, node, &names);
        for (uint32_t i = 0; i < names.count; i++)
            VEC_PUSH(state->arena, replay->chosen,
                     (NamedNet){names.at[i], bus->nets[i], node->place});
    } while (reader->next);
}

void read_replay(void *context, Reader *reader)
{
    BenchState *state = context;
    if (state->replays.count == MOST_REPLAYS)
        fail(state->diags, reader_place(reader), "a stimulus may have at most %d replays",
             MOST_REPLAYS);
    const char *name = reader_name(reader, "a trace's file");
    Replay replay = {reader->last->place, .to = TIME_NEVER};
    const char *path = bench_require_file(state, name, replay.place);
    while (reader->next) {
        if (reader_accept(reader, "map"))
            read_map(state, reader, &replay);
        else if (reader_accept(reader, "from"))
            replay.from = reader_time(reader);
        else if (reader_accept(reader, "to"))
            replay.to = reader_time(reader);
        else if (reader_accept(reader, "at"))
            replay.at = reader_time(reader);
        else if (reader_accept(reader, "onto"))
            read_chosen(state, reader, &replay);
        else
            reader_refuse(reader, "map, from, to, at or onto");
    }
    if (replay.from >= replay.to)
        fail(state->diags, replay.place, "this replay ends before it begins");
    replay.trace = trace_open(state->diags, path);
    VEC_PUSH(state->arena, state->replays, replay);
}

typedef struct {
    BenchState *state;
    Replay *replay;
    NetBits feeds;
    uint8_t *levels; // the last that each feed was given
} Recording;

static void spool_change(Recording *recording, uint32_t index, Time time, Time *stamped)
{
    const NetBit *feed = &recording->feeds.at[index];
    uint8_t level = (uint8_t)net_bit_level(feed);
    if (level == recording->levels[index])
        return;
    recording->levels[index] = level;
    if (*stamped != time)
        spool_put(recording->replay->spool, STAMP | (uint64_t)time);
    *stamped = time;
    spool_put(recording->replay->spool,
              (uint64_t)net_drive(recording->state, feed->to.net) << 2 | level);
}

static Time time_in_run(const BenchState *state, const Replay *replay, Time time)
{
    if (time - replay->from > TIME_LIMIT - replay->at)
        fail(state->diags, replay->place, "the replay's time overflows: the longest is %s",
             format_time(state->arena, TIME_LIMIT));
    return replay->at + (time - replay->from);
}

static void record(Recording *recording)
{
    BenchState *state = recording->state;
    Replay *replay = recording->replay;
    Trace *trace = replay->trace;
    // The first levels of a capture that begins late hold from the start.
    while (trace->next <= MAX(replay->from, trace->start))
        trace_step(trace);
    if (trace->next == TIME_NEVER && trace->now < replay->from)
        fail(state->diags, replay->place, "the trace ends at %s, before 'from'",
             format_time(state->arena, trace->now));
    Time stamped = TIME_NEVER;
    for (uint32_t i = 0; i < recording->feeds.count; i++)
        spool_change(recording, i, replay->at, &stamped);
    while (trace->next != TIME_NEVER && trace->next <= replay->to) {
        trace_step(trace);
        VEC_EACH (index, trace->touched)
            spool_change(recording, *index, time_in_run(state, replay, trace->now), &stamped);
    }
    Time end = time_in_run(state, replay, trace->next == TIME_NEVER ? trace->now : replay->to);
    state->replay_end = MAX(state->replay_end, end);
    spool_put(replay->spool, STAMP | TIME_NEVER);
    spool_finish(replay->spool);
    replay->next = (Time)(spool_take(replay->spool) & ~STAMP);
}

void replays_prepare(BenchState *state)
{
    // Every replay chooses its nets before any claims them, so that two may follow each other.
    NetBits *feeds = NEW_ARRAY(state->arena, NetBits, state->replays.count);
    for (uint32_t i = 0; i < state->replays.count; i++)
        feeds[i] = replay_find_feeds(state, &state->replays.at[i]);
    VEC_EACH (replay, state->replays) {
        Recording recording = {state, replay, *feeds++, NULL};
        uint32_t count = recording.feeds.count;
        recording.levels = memset(NEW_ARRAY(state->arena, uint8_t, count), UINT8_MAX, count);
        for (uint32_t i = 0; i < count; i++) {
            const NetBit *feed = &recording.feeds.at[i];
            net_make_driven(state, feed->to.net, replay->place);
            trace_watch(replay->trace, feed->bit.variable->value, i);
        }
        replay->spool = spool_new(state->diags);
        record(&recording);
    }
}

Time replays_next(const BenchState *state)
{
    Time next = TIME_NEVER;
    VEC_EACH (replay, state->replays)
        next = MIN(next, replay->next);
    return next;
}

void replays_serve(BenchState *state, Time time)
{
    VEC_EACH (replay, state->replays) {
        if (replay->next != time)
            continue;
        uint64_t word = 0;
        while (!((word = spool_take(replay->spool)) & STAMP))
            sim_drive(state->sim, (uint32_t)(word >> 2), (Level)(word & 3), time);
        replay->next = (Time)(word & ~STAMP);
    }
}

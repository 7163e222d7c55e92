// Streams the probed nets to the trace. Each placed board is a scope.
#include "bench/state.h"

enum { BATCH = 512 };

// A variable of the trace. All the names of one net share it.
typedef struct {
    Observer observer;
    VcdWriter *writer; // NULL until the board has settled
    const Bus *bus;
    uint32_t id;
    uint8_t levels[];
} Channel;

// Single nets come through the simulation's log, and only buses are observed.
typedef struct Recorder {
    Logger logger;
    VcdWriter *writer;
    uint32_t *ids; // by the index of a signal
    VEC(Channel *) channels;
} Recorder;

static void take_log(Logger *logger, const LogEntry *entries, size_t count)
{
    const Recorder *recorder = (const Recorder *)logger;
    BitChange changes[BATCH];
    for (size_t done = 0, part = 0; done < count; done += part) {
        part = MIN(count - done, (size_t)BATCH);
        for (size_t i = 0; i < part; i++) {
            const LogEntry *entry = &entries[done + i];
            changes[i] =
                (BitChange){entry->time, recorder->ids[entry->signal], (Level)entry->level};
        }
        vcd_writer_bits(recorder->writer, changes, part);
    }
}

static void notice_bus(Sim *sim, Observer *observer)
{
    Channel *channel = (Channel *)observer;
    if (!bus_sample(channel->bus, channel->levels) || !channel->writer)
        return;
    log_flush(sim);
    vcd_writer_time(channel->writer, sim->now);
    vcd_writer_bus(channel->writer, channel->id, channel->levels);
}

static Channel *add_channel(BenchState *state, const Bus *bus)
{
    Channel *channel = arena_alloc(state->arena, 1, sizeof *channel + bus->width);
    channel->observer.notice = notice_bus;
    channel->bus = bus;
    channel->id = vcd_writer_add(state->probes.writer, bus->width);
    for (uint32_t i = 0; bus->width > 1 && i < bus->width; i++)
        sim_watch(state->sim, bus->signals[i], &channel->observer);
    VEC_PUSH(state->arena, state->probes.recorder->channels, channel);
    return channel;
}

static bool is_within(const Scope *scope, const Scope *outer)
{
    while (scope && scope != outer)
        scope = scope->parent;
    return scope != NULL;
}

static void enter_from(VcdWriter *writer, const Scope *from, const Scope *to)
{
    if (to == from)
        return;
    enter_from(writer, from, to->parent);
    vcd_writer_enter(writer, to->name);
}

static void change_scope(VcdWriter *writer, const Scope *from, const Scope *to)
{
    for (; !is_within(to, from); from = from->parent)
        vcd_writer_leave(writer);
    enter_from(writer, from, to);
}

static int depth_of(const Scope *scope)
{
    return scope->parent ? depth_of(scope->parent) + 1 : 0;
}

// A board comes before those in it, and they before its next neighbour.
static int compare_scopes(const Scope *first, const Scope *second)
{
    if (first == second)
        return 0;
    if (first->parent == second->parent)
        return name_compare(first->name, second->name);
    int deeper = depth_of(first) - depth_of(second);
    int order =
        compare_scopes(deeper >= 0 ? first->parent : first, deeper <= 0 ? second->parent : second);
    return order ? order : deeper;
}

static int compare_probes(const void *first, const void *second)
{
    const Probe *a = *(const Probe *const *)first, *b = *(const Probe *const *)second;
    int order = compare_scopes(a->scope, b->scope);
    return order ? order : (a > b) - (a < b);
}

void recorder_open(BenchState *state)
{
    VcdWriter *writer = vcd_writer_open(state->diags, state->request.trace_path);
    state->probes.writer = writer;
    state->probes.recorder = NEW(state->arena, Recorder);
    *state->probes.recorder = (Recorder){
        {take_log}, writer, .ids = NEW_ARRAY(state->arena, uint32_t, state->sim->signal_count)};
    VEC(const Probe *) sorted = {0};
    VEC_EACH (probe, state->probes.list)
        VEC_PUSH(state->arena, sorted, probe);
    VEC_SORT(sorted, compare_probes);

    Channel **of_signals = NEW_ARRAY(state->arena, Channel *, state->sim->signal_count);
    const Scope *scope = state->circuit->top;
    vcd_writer_enter(writer, "top");
    VEC_EACH (each, sorted) {
        const Probe *probe = *each;
        change_scope(writer, scope, probe->scope);
        scope = probe->scope;
        Channel *own = NULL, **channel = &own;
        if (probe->bus->width == 1)
            channel = &of_signals[probe->bus->signals[0] - state->sim->signals];
        if (!*channel)
            *channel = add_channel(state, probe->bus);
        vcd_writer_declare(writer, (*channel)->id, probe->name, probe->high, probe->low);
    }
}

void recorder_start(BenchState *state)
{
    Recorder *recorder = state->probes.recorder;
    vcd_writer_time(recorder->writer, 0);
    VEC_EACH (each, recorder->channels) {
        Channel *channel = *each;
        channel->writer = recorder->writer;
        bus_sample(channel->bus, channel->levels);
        vcd_writer_bus(recorder->writer, channel->id, channel->levels);
        if (channel->bus->width == 1) {
            Signal *signal = channel->bus->signals[0];
            recorder->ids[signal - state->sim->signals] = channel->id;
            sim_log(state->sim, signal, &recorder->logger);
        }
    }
}

// The event loop. Each step makes all the changes that are due, and then lets their readers react.
#include "sim/checks.h"
#include "sim/device.h"
#include "sim/reports.h"

#define INLINE static inline __attribute__((always_inline))
#define RARELY(condition) __builtin_expect(!!(condition), 0)

enum { MOST_SETTLING_CHANGES = 64, COUNT_BITS = 21 };

#define COUNT_MASK ((UINT64_C(1) << COUNT_BITS) - 1)

static const uint64_t count_steps[] = {1, UINT64_C(1) << COUNT_BITS, UINT64_C(1) << 2 * COUNT_BITS,
                                       0};

// What a step works with. As a local it stays in registers, which a Sim's members cannot.
typedef struct {
    Sim *sim;
    Time now;
    Cell **due_end;
    Notice *notice_end;
    // A constant in each copy of the loop, so that the usual one pays nothing for it.
    bool is_traced;
} Step;

INLINE Step step_begin(Sim *sim, bool is_traced)
{
    return (Step){sim, sim->now, sim->due_cells + sim->due_count, sim->notices, is_traced};
}

INLINE void step_store(const Step *step)
{
    step->sim->due_count = (uint32_t)(step->due_end - step->sim->due_cells);
}

// Copies more than most signals have, as a loop over the true number could not be predicted.
INLINE void notify_listeners(Step *step, uint32_t first, uint32_t last, uint32_t difference)
{
    typedef Notice Batch
        __attribute__((vector_size(NOTICES_AT_ONCE * sizeof(Notice)), aligned(4), may_alias));
    const Notice *listeners = step->sim->listeners + first;
    uint32_t count = last - first;
    *(Batch *)step->notice_end = *(const Batch *)listeners | difference;
    for (uint32_t i = NOTICES_AT_ONCE; RARELY(i < count); i += NOTICES_AT_ONCE)
        *(Batch *)(step->notice_end + i) = *(const Batch *)(listeners + i) | difference;
    step->notice_end += count;
}

// A cell may be queued twice by this, which is harmless once the board has settled.
INLINE void deliver_notices(Step *step, bool is_settling)
{
    Cell *cells = step->sim->cells;
    for (const Notice *notice = step->sim->notices; notice != step->notice_end; notice++) {
        Cell *cell = &cells[*notice >> NOTICE_CELL_SHIFT];
        uint32_t input = *notice / 4 % 32;
        uint64_t key = cell->key ^= (uint64_t)(*notice % 4) << 2 * input;
        bool wakes = is_settling ? !cell->changed : cell->table[(uint16_t)key] != cell->resting;
        cell->changed |= UINT32_C(1) << input;
        *step->due_end = cell;
        step->due_end += wakes;
    }
    step->notice_end = step->sim->notices;
}

INLINE void store_value(const Step *step, Signal *signal, uint32_t level)
{
    signal->value = (uint8_t)level;
    signal->changed = step->now;
    signal->alert_until = step->now + signal->quiet;
}

INLINE void change_value(Step *step, Signal *signal, uint32_t driven)
{
    uint32_t level = driven == LEVEL_Z ? signal->pull : driven, old = signal->value;
    if (level == old)
        return;
    if (step->now < signal->alert_until && !signal->is_alerted) {
        signal->is_alerted = true;
        step->sim->alerts[step->sim->alert_count++] = (Alert){signal, signal->changed};
    }
    if (!RARELY(signal->changed == step->now))
        signal->previous = (uint8_t)old;
    store_value(step, signal, level);
    notify_listeners(step, signal->bounds[level == LEVEL_1], signal->bounds[3 - (level == LEVEL_0)],
                     level ^ old);
}

// Most changes need none of that. A second one in an instant raises an alert, and is not plain.
INLINE void change_plainly(Step *step, Signal *signal, uint32_t level)
{
    uint32_t old = signal->previous = signal->value;
    signal->driven = (uint8_t)level;
    store_value(step, signal, level);
    notify_listeners(step, signal->bounds[0], signal->bounds[3], level ^ old);
}

INLINE void trace_change(const Step *step, Signal *signal)
{
    if (step->is_traced && step->sim->tracer->changed)
        step->sim->tracer->changed(step->sim, step->sim->tracer, signal);
}

INLINE void change_driver(Step *step, Signal *signal, uint32_t level)
{
    Sim *sim = step->sim;
    Junction *junction = signal->junction;
    if (junction) {
        junction->counts += count_steps[level] - count_steps[signal->driven];
        sim->due_junctions[sim->junction_count] = junction;
        sim->junction_count += !junction->is_queued;
        junction->is_queued = true;
    } else {
        change_value(step, signal, level);
    }
    signal->driven = (uint8_t)level;
    trace_change(step, signal);
}

static uint32_t resolve_with_care(Sim *sim, Junction *junction, bool low, bool high, bool unknown)
{
    bool is_fight = low && high && !junction->is_short;
    if (is_fight || junction->fight_began != TIME_NEVER)
        (is_fight ? fight_follow : fight_end)(sim, junction);
    if (junction->stray && !junction->counts)
        stray_float(sim, junction);
    junction->needs_care = is_fight || junction->is_short || junction->stray;
    if (is_fight || (unknown && !(low && junction->is_short)))
        return LEVEL_X;
    return low ? LEVEL_0 : high ? LEVEL_1 : LEVEL_Z;
}

INLINE void resolve_junctions(Step *step)
{
    static const uint8_t levels[] = {LEVEL_Z, LEVEL_0, LEVEL_1, LEVEL_X,
                                     LEVEL_X, LEVEL_X, LEVEL_X, LEVEL_X};
    Sim *sim = step->sim;
    for (uint32_t i = 0, count = sim->junction_count; i < count; i++) {
        Junction *junction = sim->due_junctions[i];
        junction->is_queued = false;
        uint64_t counts = junction->counts;
        uint32_t low = (counts & COUNT_MASK) != 0, high = (counts >> COUNT_BITS & COUNT_MASK) != 0;
        uint32_t unknown = counts >> 2 * COUNT_BITS != 0,
                 level = levels[low + 2 * high + 4 * unknown];
        if (RARELY((low & high) | junction->needs_care))
            level = resolve_with_care(sim, junction, low, high, unknown);
        junction->net->driven = (uint8_t)level;
        change_value(step, junction->net, level);
        trace_change(step, junction->net);
    }
    sim->junction_count = 0;
}

INLINE void change_port(Step *step, Port *port)
{
    Word word = port->changes[0].word;
    port->change_count--;
    for (uint32_t i = 0; i + 1 < MOST_PORT_CHANGES; i++)
        port->changes[i] = port->changes[i + 1];
    uint32_t moved = (word.low ^ port->driven.low) | (word.high ^ port->driven.high);
    port->driven = word;
    for (; moved; moved &= moved - 1) {
        uint32_t bit = (uint32_t)__builtin_ctz(moved);
        change_driver(step, port->signals[bit], word_level(word, bit));
    }
}

INLINE void queue_cell(Step *step, Cell *cell, uint32_t changed)
{
    *step->due_end = cell;
    step->due_end += !cell->changed;
    cell->changed |= changed;
}

void cell_queue(Sim *sim, Cell *cell, uint32_t changed)
{
    Step step = step_begin(sim, false);
    queue_cell(&step, cell, changed);
    step_store(&step);
}

INLINE void commit_events(Step *step, Event *events)
{
    Queue *queue = &step->sim->queue;
    Event *event = events;
    for (;; event = event->next) {
        if (!RARELY(event->action >= ACTION_PORT)) {
            Signal *signal = event->subject;
            signal->pending = &queue->nothing;
            if (signal->is_plain && step->now >= signal->alert_until && !step->is_traced)
                change_plainly(step, signal, event->action);
            else
                change_driver(step, signal, event->action);
        } else if (event->action == ACTION_PORT) {
            change_port(step, event->subject);
        } else if (event->action == ACTION_WAKE) {
            queue_cell(step, event->subject, WOKEN);
        }
        if (event->next == &queue->end)
            break;
    }
    event->next = queue->unused;
    queue->unused = events;
}

INLINE void evaluate_gate(const Step *step, Cell *cell, uint32_t changed)
{
    Signal *output = cell->output;
    Level level = gate_level(cell);
    cell->resting = (uint8_t)(level + 1) | cell->restless;
    if (RARELY(level == output->target))
        return;
    Time delay = cell->delays[(changed & cell->path_mask) * 16 + output->driven * 4U + level];
    if (step->is_traced)
        trace_retarget(step->sim, output, level, step->now + delay);
    signal_aim(&step->sim->queue, step->now, output, level, delay);
}

INLINE void evaluate_cells(Step *step)
{
    Sim *sim = step->sim;
    for (Cell **due = sim->due_cells; due != step->due_end; due++) {
        Cell *cell = *due;
        uint32_t changed = cell->changed;
        cell->changed = 0;
        if (step->is_traced)
            sim->reacting = cell;
        if (cell->output)
            evaluate_gate(step, cell, changed);
        else if (changed)
            cell->device->react(sim, cell->device, changed);
    }
    step->due_end = sim->due_cells;
    if (step->is_traced)
        sim->reacting = NULL;
}

// True if an observer was called, which may have set something in motion.
static bool handle_alerts(Sim *sim)
{
    checks_judge(sim);
    bool has_called = false;
    uint64_t round = ++sim->round;
    for (uint32_t i = 0, count = sim->alert_count; i < count; i++) {
        Signal *signal = sim->alerts[i].signal;
        const SignalInfo *info = signal_info(sim, signal);
        signal->is_alerted = false;
        // Backwards, as one may take itself off the list.
        for (uint32_t place = info->observers.count; place-- > 0;) {
            Observer *observer = info->observers.at[place];
            if (observer->round == round)
                continue;
            observer->round = round;
            observer->notice(sim, observer);
            has_called = true;
        }
    }
    sim->alert_count = 0;
    return has_called;
}

INLINE void run_steps(Sim *sim, Time until, bool is_traced)
{
    Queue *queue = &sim->queue;
    // No chain without a loop takes more steps than there are signals.
    uint32_t steps = 0;
    Step step = step_begin(sim, is_traced);
    sim->due_count = 0;
    for (;;) {
        evaluate_cells(&step);
        uint32_t slot = queue_first_slot(queue, step.now);
        Time near = queue->busy_words ? queue->slots[slot]->time : TIME_NEVER;
        Time time = MIN(near, queue->far_time);
        if (!RARELY(time == step.now)) {
            if (sim->alert_count && handle_alerts(sim))
                continue;
            if (RARELY(sim->is_stopping || time > until))
                break;
            sim->now = step.now = time;
            steps = 0;
        } else if (++steps > 1000 + 2 * sim->signal_count) {
            report_endless_loop(sim, sim->due_cells[0]);
        }
        Event *events = near == time ? queue_take_slot(queue, slot) : &queue->end;
        if (RARELY(queue->far_time == time))
            events = queue_take_far(queue, events);
        commit_events(&step, events);
        if (sim->junction_count)
            resolve_junctions(&step);
        deliver_notices(&step, false);
    }
}

bool sim_run(Sim *sim, Time until)
{
    if (sim->tracer)
        run_steps(sim, until, true);
    else
        run_steps(sim, until, false);
    bool was_stopped = sim->is_stopping;
    sim->is_stopping = false;
    if (!was_stopped)
        sim->now = MAX(sim->now, until);
    return !was_stopped;
}

void sim_stop(Sim *sim)
{
    sim->is_stopping = true;
}

Time sim_now(const Sim *sim)
{
    return sim->now;
}

// An oscillator never settles, so each signal has only so many changes.
void signal_force(Sim *sim, Signal *signal, Level level)
{
    if (level == signal->driven ||
        ++signal_info(sim, signal)->settling_changes > MOST_SETTLING_CHANGES)
        return;
    signal->target = (uint8_t)level;
    Step step = step_begin(sim, false);
    change_driver(&step, signal, level);
    resolve_junctions(&step);
    deliver_notices(&step, true);
    step_store(&step);
}

// The net's drivers go on working, but into a junction that leads nowhere.
void sim_hold(Sim *sim, Net *net, Level level)
{
    Step step = step_begin(sim, false);
    Signal *nowhere = sim->nowhere->net;
    for (uint32_t i = 0; i < sim->signal_count; i++) {
        Signal *signal = &sim->signals[i];
        if (sim->infos[i].net != net_root(net) ||
            (signal->junction && signal->junction != sim->nowhere))
            continue;
        if (sim->infos[i].junction) {
            sim->infos[i].junction->net = nowhere;
            sim->infos[i].junction->is_short = sim->infos[i].junction->needs_care = true;
        }
        signal->junction = sim->nowhere;
        signal->is_plain = false;
        change_value(&step, signal, level);
        deliver_notices(&step, sim->is_settling);
    }
    step_store(&step);
}

void trace_retarget(Sim *sim, Signal *signal, Level level, Time due)
{
    if (level != signal->driven)
        sim->tracer->posted(sim, sim->tracer, signal, level, due);
    else
        sim->tracer->swallowed(sim, sim->tracer, signal, signal->pending->time);
}

void signal_post(Sim *sim, Signal *signal, Level level, Time due)
{
    if (sim->is_settling) {
        signal_force(sim, signal, level);
        return;
    }
    if (level == signal->target)
        return;
    if (sim->tracer)
        sim->tracer->posted(sim, sim->tracer, signal, level, due);
    signal->target = (uint8_t)level;
    if (signal->pending->time == due) {
        // That may now change nothing, which a plain signal's events always do.
        signal->pending->action = (Action)level;
        signal->is_plain = false;
    } else {
        signal->pending = queue_post(&sim->queue, sim->now, due, signal, (Action)level);
    }
}

void junction_join(Junction *junction, Signal *driver)
{
    driver->junction = junction;
    junction->counts += count_steps[driver->driven];
}

void sim_drive(Sim *sim, uint32_t drive, Level level, Time time)
{
    Signal *signal = sim->drive_signals[drive];
    if (sim->is_settling && time > 0) {
        signal->target = (uint8_t)level;
        signal->pending = queue_post(&sim->queue, sim->now, time, signal, (Action)level);
    } else {
        signal_post(sim, signal, level, time);
    }
}

Signal *sim_signal(const Sim *sim, Net *net)
{
    return net->index < sim->net_count ? sim->net_signals[net_root(net)->index] : NULL;
}

void sim_watch(Sim *sim, Signal *signal, Observer *observer)
{
    SignalInfo *info = signal_info(sim, signal);
    if (!info->observers.count)
        info->unwatched_quiet = signal->quiet;
    VEC_PUSH(sim->arena, info->observers, observer);
    signal->quiet = signal->alert_until = ALWAYS;
    if (sim->is_settling && observer->round != UINT64_MAX) {
        observer->round = UINT64_MAX;
        VEC_PUSH(sim->arena, sim->first_observers, observer);
    }
}

void sim_unwatch(Sim *sim, Signal *signal, Observer *observer)
{
    SignalInfo *info = signal_info(sim, signal);
    uint32_t kept = 0;
    VEC_EACH (other, info->observers) {
        if (*other != observer)
            info->observers.at[kept++] = *other;
    }
    info->observers.count = kept;
    if (!kept)
        signal->quiet = MAX(info->unwatched_quiet, 1);
}

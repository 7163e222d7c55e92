#include "sim/causes.h"

typedef struct {
    Cause *latest;
    VEC(Cause *) pending;
    uint64_t order; // of its last change among all
    bool is_explained;
} History;

struct Causes {
    Tracer tracer;
    Sim *sim;
    History *histories;
    Cause *unused;
    uint64_t change_count;
};

static History *history_of(const Causes *causes, const Signal *signal)
{
    return &causes->histories[signal - causes->sim->signals];
}

static Cause *hold(Cause *cause)
{
    if (cause)
        cause->holders++;
    return cause;
}

static void release(Causes *causes, Cause *cause)
{
    while (cause && --cause->holders == 0) {
        Cause *before = cause->before;
        cause->before = causes->unused;
        causes->unused = cause;
        cause = before;
    }
}

// Takes over the caller's hold on `model.before`.
static Cause *cause_new(Causes *causes, Cause model)
{
    Cause *cause = causes->unused ? causes->unused : NEW(causes->sim->arena, Cause);
    causes->unused = cause->before;
    *cause = model;
    cause->holders = 1;
    cause->depth = model.before ? model.before->depth + 1 : 0;
    return cause;
}

static Cause *copy_end(Causes *causes, const Cause *cause, uint32_t length)
{
    Cause model = *cause;
    model.before = length > 1 ? copy_end(causes, cause->before, length - 1) : NULL;
    model.is_cut = length == 1;
    return cause_new(causes, model);
}

// The chain behind an oscillator's edge has no end, so only its last links are kept.
static Cause *hold_latest(Causes *causes, const Signal *input)
{
    Cause *latest = input ? history_of(causes, input)->latest : NULL;
    if (latest && latest->depth >= 4 * KEPT_CHAIN_LENGTH)
        return copy_end(causes, latest, KEPT_CHAIN_LENGTH);
    return hold(latest);
}

typedef struct {
    const Unit *unit;
    const uint16_t *pins;
} Section;

static Section section_of(const SignalInfo *output)
{
    VEC_EACH (unit, output->chip->family->part->units) {
        VEC_EACH (copy, (*unit)->copies) {
            for (uint32_t i = 0; i < (*unit)->pins.count; i++) {
                if ((*copy)[i] == output->pin && (*unit)->pins.at[i].is_output)
                    return (Section){*unit, *copy};
            }
        }
    }
    return (Section){0};
}

int output_input_pin(const Sim *sim, const Signal *driver, const Signal *input)
{
    const SignalInfo *info = signal_info(sim, driver);
    Section section = info->chip ? section_of(info) : (Section){0};
    for (uint32_t i = 0; section.unit && i < section.unit->pins.count; i++) {
        Net *net = info->chip->pins.at[section.pins[i]].net;
        if (section.unit->pins.at[i].is_input &&
            (net ? net_root(net) : NULL) == signal_info(sim, input)->net)
            return section.pins[i];
    }
    return NO_PIN;
}

static bool decides_gate(const Device *device, uint32_t index)
{
    const Signal *input = device->inputs.at[index];
    const uint8_t *entry = device->gate->entry;
    return gate_level(device, entry + (ptrdiff_t)(input->previous - input->value) *
                                          gate_stride(index)) != gate_level(device, entry);
}

const Signal *reacting_input(const Sim *sim)
{
    const Device *device = sim->reacting;
    const Signal *best = NULL;
    for (uint32_t i = 0; device && i < device->inputs.count; i++) {
        const Signal *input = device->inputs.at[i];
        if (input->changed == sim->now && device->gate && decides_gate(device, i))
            return input;
        if (!best || input->changed > best->changed)
            best = input;
    }
    return best;
}

static const Signal *later_unknown(const Causes *causes, const SignalInfo *output,
                                   const Signal *input, const Signal *best)
{
    bool is_cmos = output->chip && output->chip->family->is_cmos;
    if (input_level((Level)input->value, is_cmos) != LEVEL_X ||
        signal_info(causes->sim, input)->net == output->net)
        return best;
    return !best || history_of(causes, input)->order > history_of(causes, best)->order ? input
                                                                                       : best;
}

// Of an output's unknown inputs, sampled ones too, the one that became so last.
static const Signal *unknown_input(const Causes *causes, const Signal *driver)
{
    const SignalInfo *info = signal_info(causes->sim, driver);
    const Signal *best = NULL;
    for (uint32_t i = 0; info->device && i < info->device->inputs.count; i++)
        best = later_unknown(causes, info, info->device->inputs.at[i], best);
    Section section = !best && info->chip && info->device && !info->device->gate ? section_of(info)
                                                                                 : (Section){0};
    for (uint32_t i = 0; section.unit && i < section.unit->pins.count; i++) {
        Net *net = info->chip->pins.at[section.pins[i]].net;
        // A memory's data inputs have no bearing on what it reads.
        if (section.unit->pins.at[i].is_input && section.unit->logic)
            best = later_unknown(causes, info,
                                 net ? sim_signal(causes->sim, net) : causes->sim->open, best);
    }
    return best;
}

static void drop_pending(Causes *causes, History *history, Time from, Time to)
{
    uint32_t kept = 0;
    VEC_EACH (cause, history->pending) {
        if ((*cause)->time >= from && (*cause)->time <= to)
            release(causes, *cause);
        else
            history->pending.at[kept++] = *cause;
    }
    history->pending.count = kept;
}

static void note_posted(Sim *sim, Tracer *tracer, Signal *driver, Level level, Time due)
{
    Causes *causes = (Causes *)tracer;
    History *history = history_of(causes, driver);
    const Signal *input = level == LEVEL_X ? unknown_input(causes, driver) : NULL;
    input = input ? input : reacting_input(sim);
    Cause *cause = cause_new(
        causes, (Cause){driver, level, due, sim->now, input, .before = hold_latest(causes, input)});
    drop_pending(causes, history, due, TIME_NEVER);
    VEC_PUSH(sim->arena, history->pending, cause);
}

static void note_swallowed(Sim *sim, Tracer *tracer, Signal *driver, Time due)
{
    (void)sim;
    drop_pending((Causes *)tracer, history_of((Causes *)tracer, driver), due, due);
}

static const Signal *driver_at(const Causes *causes, const Junction *junction, Level level)
{
    const Signal *best = NULL;
    VEC_EACH (driver, junction->drivers) {
        bool fits = level == LEVEL_Z || (*driver)->driven == level;
        if (fits && (!best || history_of(causes, *driver)->order > history_of(causes, best)->order))
            best = *driver;
    }
    return best;
}

// A net of several drivers takes the history of the one that decided it.
static Cause *junction_cause(Causes *causes, const Junction *junction)
{
    if (junction->fight_began == TIME_NEVER) {
        const Signal *driver = driver_at(causes, junction, LEVEL_Z),
                     *unknown = driver_at(causes, junction, LEVEL_X);
        return hold(history_of(causes, unknown ? unknown : driver)->latest);
    }
    const Signal *low = driver_at(causes, junction, LEVEL_0),
                 *high = driver_at(causes, junction, LEVEL_1);
    const Signal *driver =
        history_of(causes, low)->order > history_of(causes, high)->order ? low : high;
    const Cause *own = history_of(causes, driver)->latest;
    Cause model = own ? *own : (Cause){driver, (Level)driver->driven, .time = TIME_NEVER};
    model.rival = driver == low ? high : low;
    hold(model.before);
    return cause_new(causes, model);
}

static Cause *driver_cause(Causes *causes, const Signal *driver)
{
    Time now = causes->sim->now;
    History *history = history_of(causes, driver);
    Cause *found = NULL;
    VEC_EACH (cause, history->pending)
        found = (*cause)->time == now ? *cause : found;
    found = found ? hold(found)
                  : cause_new(causes, (Cause){driver, (Level)driver->driven, now, .began = now});
    drop_pending(causes, history, 0, now);
    return found;
}

static void note_changed(Sim *sim, Tracer *tracer, Signal *signal)
{
    Causes *causes = (Causes *)tracer;
    const Junction *junction = signal_info(sim, signal)->junction;
    History *history = history_of(causes, signal);
    Cause *cause = junction ? junction_cause(causes, junction) : driver_cause(causes, signal);
    if (!signal->junction && signal->changed != sim->now) {
        release(causes, cause);
        return;
    }
    release(causes, history->latest);
    history->latest = cause;
    history->order = ++causes->change_count;
}

// What is X before time 0 gets its chain from the inputs that are X too.
static void explain_unknown(Causes *causes, const Signal *signal, uint32_t depth)
{
    History *history = history_of(causes, signal);
    const Junction *junction = signal_info(causes->sim, signal)->junction;
    if (history->is_explained || signal->driven != LEVEL_X || depth > 4 * KEPT_CHAIN_LENGTH)
        return;
    history->is_explained = true;
    if (junction && junction->net == signal) {
        VEC_EACH (driver, junction->drivers)
            explain_unknown(causes, *driver, depth + 1);
        history->latest = junction_cause(causes, junction);
        return;
    }
    const Signal *input = unknown_input(causes, signal);
    if (input)
        explain_unknown(causes, input, depth + 1);
    history->latest = cause_new(causes, (Cause){signal, LEVEL_X, TIME_NEVER, .input = input,
                                                .before = hold_latest(causes, input)});
}

static void explain_power_up(Sim *sim, Tracer *tracer)
{
    for (uint32_t i = 0; i < sim->signal_count; i++)
        explain_unknown((Causes *)tracer, &sim->signals[i], 0);
}

Causes *causes_follow(Sim *sim)
{
    Causes *causes = NEW(sim->arena, Causes);
    *causes = (Causes){{explain_power_up, note_posted, note_swallowed, note_changed},
                       sim,
                       .histories = NEW_ARRAY(sim->arena, History, sim->signal_count)};
    sim->tracer = &causes->tracer;
    return causes;
}

const Cause *causes_latest(const Causes *causes, const Signal *signal)
{
    return history_of(causes, signal)->latest;
}

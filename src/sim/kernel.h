// What the kernel works on. A signal is an output, or a net, or both at once if the net has only
// that one driver. A cell is whatever reads signals: a gate, or a device with code of its own.
#ifndef TTLSIM_SIM_KERNEL_H
#define TTLSIM_SIM_KERNEL_H

#include "sim/queue.h"
#include "sim/sim.h"

#define LONG_AGO (-2 * TIME_LIMIT)
#define ALWAYS (2 * TIME_LIMIT)

enum { NEVER_RESTING = UINT8_MAX };

typedef struct Device Device;

typedef struct Cell {
    uint64_t key;     // two bits for the Level of each input
    uint32_t changed; // a bit for each input that has moved
    // A change that leaves the table's entry at `resting` does not wake the cell.
    uint8_t resting;
    uint8_t restless;     // NEVER_RESTING if it must hear of every change; else 0
    uint8_t path_mask;    // the bits of `changed` that a gate's delay depends on
    const uint8_t *table; // by key: a gate's output Level plus one, or 0 until worked out
    // These two are for a gate, which has one output and no state.
    Signal *output;
    const uint32_t *delays; // by changed inputs, level now, and level to come
    Device *device;
} Cell;

// Tells a cell that an input has changed. From the top: the cell's index, the input's number, and
// two bits for the difference of its levels, which a listener leaves clear.
typedef uint32_t Notice;

enum { NOTICE_CELL_SHIFT = 7, NOTICES_AT_ONCE = 4 };

// Joins the drivers of a net that has several.
typedef struct Junction {
    uint64_t counts; // how many drive 0, 1 and X
    Signal *net;
    bool is_queued;
    bool needs_care;     // it may be in a fight, or shorted, or have stray capacitance
    bool is_short;       // made by a fault: low wins, as it does between TTL outputs
    Time fight_began;    // TIME_NEVER while the drivers agree
    struct Stray *stray; // may be NULL
    Signal *fighters[2];
    VEC(Signal *) drivers;
} Junction;

struct Signal {
    uint8_t value, previous; // as inputs see it, with any pull-up
    uint8_t driven, target;  // what its driver gives now, and will once `pending` has happened
    uint8_t pull;            // what Z becomes
    bool is_alerted;
    bool is_plain; // it has no junction, no pull, and no listener to one edge
    // Listeners to falls alone come first, then those to any change, then those to rises alone.
    uint32_t bounds[4];
    Time changed;
    Time alert_until; // a change before then concerns a check or an observer
    Time quiet;       // how long after each change that is so
    Event *pending;
    Junction *junction; // if it is one of several drivers
};

// What is known of a signal but not needed to run it.
typedef struct {
    Net *net;
    const Chip *chip; // its driver, if that is a pin
    int pin;
    const Drive *drive; // or else the stimulus
    Cell *cell;         // whose reactions change it; may be NULL
    Junction *junction; // whose net it is; may be NULL
    VEC(Observer *) observers;
    struct Checked *checked;
    Time unwatched_quiet;
    uint32_t settling_changes;
} SignalInfo;

typedef struct {
    Signal *signal;
    Time previous_change;
} Alert;

struct Device {
    // `changed` has the bits given to site_listen, and WOKEN after device_wake.
    void (*react)(Sim *sim, Device *device, uint32_t changed);
    // At time 0, when the board has settled, and at the end. Either may be NULL.
    void (*start)(Sim *sim, Device *device);
    void (*finish)(Sim *sim, Device *device);
    Cell *cell;
    const Chip *chip;     // NULL if it is no one chip's
    bool is_logic;        // its outputs follow from its inputs and flip-flops alone
    VEC(Signal *) inputs; // that it listens to
};

#define WOKEN (UINT32_C(1) << 31)

// Hears how changes come about, at some cost in speed. `settled` and `changed` may be NULL.
typedef struct Tracer {
    void (*settled)(Sim *sim, struct Tracer *tracer);
    // `sim->reacting` is the cell that has set the change in motion, or NULL.
    void (*posted)(Sim *sim, struct Tracer *tracer, Signal *driver, Level level, Time due);
    // A change that was on its way, and due then, will not happen.
    void (*swallowed)(Sim *sim, struct Tracer *tracer, Signal *driver, Time due);
    // A driver has changed, or the net of a junction.
    void (*changed)(Sim *sim, struct Tracer *tracer, Signal *signal);
} Tracer;

struct Sim {
    Time now;
    Cell **due_cells;
    uint32_t due_count, alert_count, junction_count;
    bool is_stopping;
    bool is_settling; // before time 0: outputs follow at once, and nothing is a clock edge
    bool is_hopeful;  // early in settling: an X on a preset or clear leaves the state alone
    Cell *cells;
    Notice *listeners, *notices;
    Alert *alerts;
    Junction **due_junctions;
    Tracer *tracer;
    Cell *reacting;
    uint64_t round; // of calling observers
    Queue queue;

    Circuit *circuit;
    Diags *diags;
    Arena *arena;
    SimOptions options;
    Signal *signals;
    SignalInfo *infos;
    uint32_t signal_count, net_count;
    Signal **net_signals;   // by the index of a net's root
    Signal **drive_signals; // by the index of a drive
    VEC(Device *) devices;
    VEC(Junction *) junctions;
    Signal *open;                    // what a pin with nothing on it sees
    Junction *nowhere;               // takes the changes of outputs whose net is held
    VEC(Observer *) first_observers; // that wait for the board to settle
    VEC(struct Memory *) memories;
    VEC(struct Processor *) processors;
    VEC(struct Console *) consoles;
    struct Checks *checks;
    struct Reports *reports;
};

static inline SignalInfo *signal_info(const Sim *sim, const Signal *signal)
{
    return &sim->infos[signal - sim->signals];
}

// A supply, or a pin with nothing on it.
static inline bool signal_is_constant(const Sim *sim, const Signal *signal)
{
    const Net *net = signal_info(sim, signal)->net;
    return !net || net->supply;
}

// What a flip-flop takes at an edge: the level just before this instant.
static inline Level signal_before(const Sim *sim, const Signal *signal)
{
    uint8_t previous = signal->previous, value = signal->value;
    return (Level)(signal->changed == sim->now ? previous : value);
}

static inline Level input_level(Level level, bool is_cmos)
{
    return level != LEVEL_Z ? level : is_cmos ? LEVEL_X : LEVEL_1;
}

void trace_retarget(Sim *sim, Signal *signal, Level level, Time due);

static inline void signal_aim(Queue *queue, Time now, Signal *signal, Level level, Time delay)
{
    signal->pending->action = ACTION_NONE;
    signal->target = (uint8_t)level;
    signal->pending = __builtin_expect(level == signal->driven, 0)
                          ? &queue->nothing
                          : queue_post(queue, now, now + delay, signal, (Action)level);
}

// Inertial: it takes the place of a change that is still on its way. The level must be a new
// target.
static inline void signal_retarget(Sim *sim, Signal *signal, Level level, Time delay)
{
    if (__builtin_expect(sim->tracer != NULL, 0))
        trace_retarget(sim, signal, level, sim->now + delay);
    signal_aim(&sim->queue, sim->now, signal, level, delay);
}

// Changes an output with no event. Only for settling.
void signal_force(Sim *sim, Signal *signal, Level level);

static inline void signal_drive(Sim *sim, Signal *signal, Level level, Time delay)
{
    if (sim->is_settling)
        signal_force(sim, signal, level);
    else if (level != signal->target)
        signal_retarget(sim, signal, level, delay);
}

// Transport: it comes after all the changes posted before it, which must be due no later.
void signal_post(Sim *sim, Signal *signal, Level level, Time due);
// Only between runs; a device that reacts uses device_wake.
void cell_queue(Sim *sim, Cell *cell, uint32_t changed);
// Holds a net at a level from now on, whatever drives it.
void sim_hold(Sim *sim, Net *net, Level level);
void junction_join(Junction *junction, Signal *driver);
// No driver is on. It is called before the net is told so.
void stray_float(Sim *sim, const Junction *junction);
// Works out the entry of a gate's table for its present inputs.
uint8_t gate_learn(const Cell *cell);

static inline Level gate_level(const Cell *cell)
{
    uint8_t entry = cell->table[cell->key];
    return (Level)((entry ? entry : gate_learn(cell)) - 1);
}

#endif

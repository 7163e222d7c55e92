// What the kernel works on. A signal is an output, or a net, or both at once if the net has only
// that one driver. Gates and devices read signals. A gate has one output and no state, and lives
// in its output's signal; a device has code of its own.
#ifndef TTLSIM_SIM_SIGNALS_H
#define TTLSIM_SIM_SIGNALS_H

#include "sim/queue.h"
#include "sim/sim.h"

#define LONG_AGO (-2 * TIME_LIMIT)
#define ALWAYS (2 * TIME_LIMIT)

typedef struct Device Device;

// An entry of a gate's table is the output's Level, or this until it has been worked out.
enum { ENTRY_UNKNOWN = LEVEL_Z + 1, ENTRY_COUNT = 8 };

// The pins of one gate that a signal is on.
typedef struct {
    Signal *gate;
    ptrdiff_t stride; // in the gate's table, from one Level on them to the next
} GateInput;

typedef struct {
    Device *device;
    uint32_t bit;   // in `changed`
    uint32_t shift; // of its level in the key
} DeviceInput;

// The devices that hear of a signal's change to one level.
typedef struct {
    const DeviceInput *first, *end;
} Audience;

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

enum { NEAR_GATES = 2 };

// Two cache lines. A gate needs only the first to react.
struct Signal {
    Event event;          // waits while `target` is not `driven`, unless Errands drive it
    const uint8_t *entry; // of its gate's table, for the present inputs; with no gate, `target`
    // By `driven` and entry. It is 0 where gate_react must decide, as when inputs differ in speed.
    const uint32_t *delays;
    // Those that are written together stand apart, or a compiler would make one store of them,
    // which a processor is slow to read a byte from.
    uint8_t driven; // what its driver gives now
    uint8_t pull;   // what Z becomes
    uint8_t value;  // as inputs see it, with any pull-up
    bool is_alerted;
    uint8_t previous;
    bool is_logged;
    uint8_t changed_step; // see Sim
    uint8_t target;       // what its driver will give
    Time changed;

    Time alert_until; // a change before then concerns a check or an observer
    Time quiet;       // how long after each change that is so
    // The first gates that read it. A place to spare has the signal itself, and no stride.
    Signal *gates[NEAR_GATES];
    int32_t strides[NEAR_GATES];
    const GateInput *more_gates; // NULL, or a list that ends with no gate
    const Audience *audiences;   // by Level; NULL if no device listens
    Junction *junction;          // if it is one of several drivers
};

struct Device {
    // `changed` has the bits given to site_listen, and WOKEN after device_wake.
    void (*react)(Sim *sim, Device *device, uint32_t changed);
    uint64_t key;     // two bits for the Level of each input
    uint32_t changed; // not 0 while it waits to react
    bool is_logic;    // its outputs follow from its inputs and flip-flops alone
    // At time 0, when the board has settled, and at the end. Either may be NULL.
    void (*start)(Sim *sim, Device *device);
    void (*finish)(Sim *sim, Device *device);
    Signal *gate;         // if it stands for one, whose `react` then serves only for settling
    const Chip *chip;     // NULL if it is no one chip's
    VEC(Signal *) inputs; // that it listens to
};

#define WOKEN (UINT32_C(1) << 31)

// A change that no later one takes back, or a device's wish to be woken.
typedef struct Errand {
    Event event;
    void *subject;
    Level level;
    bool is_waiting;
    struct Errand *next_spare;
} Errand;

// An oscillator's output, which needs no device to keep it going.
typedef struct {
    Event event;
    Signal *signal;
    Level level;       // that it goes to next
    Time durations[2]; // of low and of high
} Cycle;

typedef enum { LISTEN_FALL, LISTEN_ANY, LISTEN_RISE } Listening;

typedef struct {
    Device *device;
    uint32_t signal;
    uint8_t input, listening;
} Subscription;

// What is known of a signal but not needed to run it.
typedef struct {
    Net *net;
    const Chip *chip; // its driver, if that is a pin
    int pin;
    uint32_t settling_changes;
    const Drive *drive;  // or else the stimulus
    Device *device;      // whose reactions change it; may be NULL
    Junction *junction;  // whose net it is; may be NULL
    Errand *last_errand; // which may since have been put to another use
    struct Checked *checked;
    VEC(Observer *) observers;
} SignalInfo;

// Fills in that entry of the gate's table, if need be.
Level gate_level(const Device *device, const uint8_t *entry);

// How far apart the entries for neighbouring Levels on one of a gate's inputs are.
static inline int32_t gate_stride(uint32_t input)
{
    return INT32_C(1) << 2 * input;
}

static inline Level input_level(Level level, bool is_cmos)
{
    return level != LEVEL_Z ? level : is_cmos ? LEVEL_X : LEVEL_1;
}

#endif

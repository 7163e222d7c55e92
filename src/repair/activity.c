#include "repair/activity.h"

#include "design/primitive.h"
#include "sim/kernel.h"
#include "sim/processor.h"

// How long the data of a read may take to show outside.
#define READ_LAG (2 * TIME_US)

enum { MOST_NEAR_READS = 16 };

// When a net was first anything but 0, and anything but 1.
typedef struct {
    Time left[2];
} Departures;

typedef struct {
    Observer observer;
    Signal *signal;
    Departures *departures;
} Lookout;

struct Activity {
    Sim *sim;
    Departures *nets; // by the index of a root
    Addresses named;
    VEC(const Signal *) address_pins; // the processor's, high bit first
};

// Both are 0 for an address that has not been read.
typedef struct {
    Time first, last;
} ReadTimes;

typedef struct {
    ReadListener listener;
    const Activity *activity;
    ReadTimes *times;
    Addresses named_cells;
} Reads;

static void note_read(const Sim *sim, ReadListener *listener, uint32_t address)
{
    Reads *reads = (Reads *)listener;
    ReadTimes *times = &reads->times[address];
    times->last = MAX(sim->now, 1);
    times->first = times->first ? times->first : times->last;
    uint32_t on_bus = 0;
    VEC_EACH (pin, reads->activity->address_pins)
        on_bus = on_bus * 2 + ((*pin)->value != LEVEL_0);
    VEC_EACH (named, reads->activity->named) {
        if (*named == on_bus && reads->named_cells.count < MOST_NEAR_READS)
            addresses_add(sim->arena, &reads->named_cells, address);
    }
}

static void find_address_pins(Activity *activity, const Chip *processor)
{
    VEC_EACH (unit, processor->family->part->units) {
        const Role *role =
            (*unit)->primitive ? primitive_role((*unit)->primitive, "address") : NULL;
        for (uint32_t i = 0; role && i < role->pins.count; i++) {
            Net *net = processor->pins.at[(*unit)->copies.at[0][role->pins.at[i]]].net;
            VEC_PUSH(activity->sim->arena, activity->address_pins,
                     net ? sim_signal(activity->sim, net) : activity->sim->open);
        }
    }
}

static void watch_reads(Activity *activity)
{
    Sim *sim = activity->sim;
    VEC_EACH (processor, sim->processors) {
        if (activity->named.count && (*processor)->can_run_programs &&
            !activity->address_pins.count)
            find_address_pins(activity, (*processor)->chip);
    }
    VEC_EACH (memory, sim->memories) {
        if (*memory_listener(*memory))
            continue;
        Reads *reads = NEW(sim->arena, Reads);
        *reads = (Reads){
            {note_read}, activity, .times = NEW_ARRAY(sim->arena, ReadTimes, (*memory)->size)};
        *memory_listener(*memory) = &reads->listener;
    }
}

static const Reads *reads_of(const Memory *memory)
{
    return (const Reads *)*memory_listener(memory);
}

static void notice(Sim *sim, Observer *observer)
{
    Lookout *lookout = (Lookout *)observer;
    Time *left = lookout->departures->left;
    for (uint32_t level = LEVEL_0; level <= LEVEL_1; level++) {
        if (lookout->signal->value != level)
            left[level] = MIN(left[level], sim->now);
    }
    if (left[LEVEL_0] != TIME_NEVER && left[LEVEL_1] != TIME_NEVER)
        sim_unwatch(sim, lookout->signal, observer);
}

Activity *activity_watch(Sim *sim, Addresses named)
{
    Activity *activity = NEW(sim->arena, Activity);
    *activity = (Activity){sim, NEW_ARRAY(sim->arena, Departures, sim->net_count), .named = named};
    for (uint32_t i = 0; i < sim->signal_count; i++) {
        Signal *signal = &sim->signals[i];
        const Net *net = sim->infos[i].net;
        if (!net || (signal->junction && signal->junction != sim->nowhere))
            continue;
        Lookout *lookout = NEW(sim->arena, Lookout);
        *lookout = (Lookout){{.notice = notice}, signal, &activity->nets[net->index]};
        *lookout->departures = (Departures){{TIME_NEVER, TIME_NEVER}};
        sim_watch(sim, signal, &lookout->observer);
    }
    watch_reads(activity);
    return activity;
}

static Memory *memory_of(const Activity *activity, const Chip *chip)
{
    VEC_EACH (memory, activity->sim->memories) {
        if ((*memory)->chip == chip)
            return *memory;
    }
    return NULL;
}

Time activity_onset(const Activity *activity, const Fault *fault)
{
    if (fault->kind == FAULT_STUCK)
        return activity->nets[net_root(fault->chip->pins.at[fault->pin].net)->index]
            .left[fault->level];
    if (fault->kind != FAULT_CELL)
        return 0;
    Time first = reads_of(memory_of(activity, fault->chip))->times[fault->address].first;
    return first ? first - 1 : TIME_NEVER;
}

bool activity_first_read(const Activity *activity, const Chip *chip, uint32_t *address)
{
    Memory *memory = memory_of(activity, chip);
    const ReadTimes *times = memory ? reads_of(memory)->times : NULL;
    Time earliest = TIME_NEVER;
    for (uint32_t i = 0; memory && i < memory->size; i++) {
        if (times[i].first && times[i].first < earliest) {
            earliest = times[i].first;
            *address = i;
        }
    }
    return earliest != TIME_NEVER;
}

void addresses_add(Arena *arena, Addresses *addresses, uint32_t address)
{
    VEC_EACH (known, *addresses) {
        if (*known == address)
            return;
    }
    VEC_PUSH(arena, *addresses, address);
}

Addresses activity_likely_cells(const Activity *activity, const Chip *chip, Time time)
{
    Memory *memory = memory_of(activity, chip);
    const ReadTimes *times = reads_of(memory)->times;
    Addresses addresses = {0};
    for (uint32_t i = 0; i < memory->size && addresses.count < MOST_NEAR_READS; i++) {
        if (times[i].first && times[i].first <= time && times[i].last >= time - READ_LAG)
            VEC_PUSH(activity->sim->arena, addresses, i);
    }
    VEC_EACH (cell, reads_of(memory)->named_cells)
        addresses_add(activity->sim->arena, &addresses, *cell);
    return addresses;
}

bool fault_can_begin_late(const Fault *fault)
{
    return fault->kind == FAULT_CELL || (fault->kind == FAULT_STUCK && fault->net);
}

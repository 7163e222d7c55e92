#include "repair/activity.h"

#include "sim/kernel.h"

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
};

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

Activity *activity_watch(Sim *sim)
{
    Activity *activity = NEW(sim->arena, Activity);
    *activity = (Activity){sim, NEW_ARRAY(sim->arena, Departures, sim->net_count)};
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
    VEC_EACH (memory, sim->memories)
        memory_time_reads(sim, *memory);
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
    Time first =
        memory_time_reads(activity->sim, memory_of(activity, fault->chip))[fault->address].first;
    return first ? first - 1 : TIME_NEVER;
}

bool activity_first_read(const Activity *activity, const Chip *chip, uint32_t *address)
{
    Memory *memory = memory_of(activity, chip);
    const ReadTimes *times = memory ? memory_time_reads(activity->sim, memory) : NULL;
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

Addresses activity_reads_near(const Activity *activity, const Chip *chip, Time time)
{
    Memory *memory = memory_of(activity, chip);
    const ReadTimes *times = memory_time_reads(activity->sim, memory);
    Addresses addresses = {0};
    for (uint32_t i = 0; i < memory->size && addresses.count < MOST_NEAR_READS; i++) {
        if (times[i].first && times[i].first <= time && times[i].last >= time - READ_LAG)
            VEC_PUSH(activity->sim->arena, addresses, i);
    }
    return addresses;
}

bool fault_can_begin_late(const Fault *fault)
{
    return fault->kind == FAULT_CELL || (fault->kind == FAULT_STUCK && fault->net);
}

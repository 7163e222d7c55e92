// Stuck pins that no test can tell apart. Each is followed downstream as far as it stays alike.
#include "design/primitive.h"
#include "repair/candidates.h"
#include "sim/kernel.h"

#include <inttypes.h>

enum { LONGEST_CHAIN = 64 };

typedef struct {
    uint32_t count; // the stimulus counts as several
    PinRef last;
} Readers;

static Readers *count_readers(const Bench *bench, bool sees_every_net)
{
    const Circuit *circuit = bench->design->circuit;
    Readers *readers = NEW_ARRAY(circuit->arena, Readers, circuit->nets.count);
    if (sees_every_net)
        return readers;
    VEC_EACH (chip, circuit->chips) {
        for (int pin = 0; pin < (int)(*chip)->pins.count; pin++) {
            Net *net = (*chip)->pins.at[pin].net;
            if (!net || (!chip_is_passive(*chip) && !(*chip)->family->part->pins.at[pin].is_input))
                continue;
            Readers *own = &readers[net_root(net)->index];
            *own = (Readers){own->count + (pin_is_only_input(*chip, pin) ? 1 : 2), {*chip, pin}};
        }
    }
    Nets named = bench_named_nets(bench);
    VEC_EACH (net, named)
        readers[net_root(*net)->index].count += 2;
    return readers;
}

static const Chip *sole_driver(const Sim *sim, Net *net)
{
    return signal_info(sim, sim_signal(sim, net))->chip;
}

// The frame of a gate that knows nothing but the stuck input; all unknown if that is not one of
// its.
static Bits frame_with(const Unit *unit, const uint16_t *pins, const Fault *fault)
{
    Bits frame = {0, UINT32_MAX};
    uint32_t bit = 1;
    for (uint32_t i = 0; i < unit->pins.count; i++) {
        if (unit->pins.at[i].is_input && pins[i] == fault->pin)
            frame = (Bits){frame.ones | (fault->level ? bit : 0), frame.unknown & ~bit};
        bit <<= unit->pins.at[i].is_input;
    }
    return frame;
}

// An input stuck at a level that decides its gate is that gate's output stuck.
static bool follow_gate(const Sim *sim, Fault *fault)
{
    Fault output = {.kind = FAULT_STUCK};
    uint32_t reached = 0;
    VEC_EACH (unit, fault->chip->family->part->units) {
        const Logic *logic = (*unit)->logic;
        VEC_EACH (copy, (*unit)->copies) {
            Bits frame = frame_with(*unit, *copy, fault);
            if (frame.unknown == UINT32_MAX)
                continue;
            if (!logic || logic->storage.count || logic->outputs.count != 1)
                return false;
            Level level = logic_output(logic->outputs.at, frame);
            output.net = fault->chip->pins.at[(*copy)[logic->outputs.at->pin]].net;
            output.level = level == LEVEL_1;
            reached += level <= LEVEL_1 ? 1 : 2;
        }
    }
    if (reached != 1 || !output.net || sole_driver(sim, output.net) != fault->chip)
        return false;
    *fault = output;
    return true;
}

// A held net that only one input sees is that input stuck.
static bool follow_net(const Sim *sim, const Readers *readers, Fault *fault)
{
    const Readers *own = &readers[net_root(fault->net)->index];
    if (own->count != 1 || !sole_driver(sim, fault->net))
        return false;
    *fault =
        (Fault){FAULT_STUCK, .chip = own->last.chip, .pin = own->last.pin, .level = fault->level};
    return true;
}

// NULL if the fault is like no other.
static const char *effect_of(const Sim *sim, const Readers *readers, Fault fault)
{
    if (fault.kind == FAULT_SHORT)
        return arena_printf(sim->arena, "%u with %u", MIN(fault.net->index, fault.other->index),
                            MAX(fault.net->index, fault.other->index));
    if (fault.kind == FAULT_OPEN && pin_is_only_input(fault.chip, fault.pin) &&
        !fault.chip->family->is_cmos)
        fault = (Fault){FAULT_STUCK, .chip = fault.chip, .pin = fault.pin, .level = true};
    if (fault.kind != FAULT_STUCK)
        return NULL;
    for (int step = 0; step < LONGEST_CHAIN; step++) {
        if (!(fault.net ? follow_net(sim, readers, &fault) : follow_gate(sim, &fault)))
            break;
    }
    if (fault.net)
        return arena_printf(sim->arena, "%u at %d", net_root(fault.net)->index, fault.level);
    return arena_printf(sim->arena, "%" PRIxPTR ".%d at %d", (uintptr_t)fault.chip, fault.pin,
                        fault.level);
}

void candidates_collapse(const Bench *bench, Candidates *list, bool sees_every_net)
{
    const Readers *readers = count_readers(bench, sees_every_net);
    NameMap *firsts = name_map_new(bench->sim->arena);
    for (uint32_t i = 0; i < list->count; i++) {
        Candidate *candidate = &list->at[i];
        // Chips that are already faulty are not what their parts say.
        const char *effect =
            bench_has_faults(bench) ? NULL : effect_of(bench->sim, readers, candidate->fault);
        const Candidate *first = effect ? name_map_get(firsts, effect) : NULL;
        candidate->same_as = first ? (uint32_t)(first - list->at) : i;
        if (effect && !first)
            name_map_put(firsts, effect, candidate);
    }
}

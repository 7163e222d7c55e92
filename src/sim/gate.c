#include "sim/gate.h"

#include <string.h>

enum { MOST_GATE_INPUTS = 8 };

typedef struct {
    Device device;
    const LogicOutput *output;
    const Paths *paths;
    uint8_t *table;
} Gate;

static uint32_t output_uses(const LogicOutput *output)
{
    return output->value->uses | (output->enable ? output->enable->uses : 0);
}

uint32_t unit_input_pins(const Unit *unit, uint32_t bits, uint8_t *pins)
{
    uint32_t count = 0;
    for (uint32_t pin = 0; pin < unit->pins.count; pin++) {
        if (!unit->pins.at[pin].is_input)
            continue;
        if (bits & 1)
            pins[count++] = (uint8_t)pin;
        bits >>= 1;
    }
    return count;
}

Paths *output_paths(const Site *site, const uint8_t *pins, uint32_t count,
                    const LogicOutput *output)
{
    if (!site->chip->pins.at[site->pins[output->pin]].net)
        return NULL;
    return site_paths(site, pins, count, output->pin, output->is_open_collector);
}

static uint16_t edges_to(Level edge, bool is_cmos, bool must_be_sure)
{
    uint16_t edges = 0;
    for (uint32_t which = 0; which < TRANSITION_COUNT; which++) {
        Level from = input_level((Level)(which / 4), is_cmos),
              to = input_level((Level)(which % 4), is_cmos);
        if (must_be_sure ? from == (edge ^ 1) && to == edge
                         : from != to && from != edge && to != (edge ^ 1))
            edges |= (uint16_t)(1U << which);
    }
    return edges;
}

uint16_t possible_edges(Level edge, bool is_cmos)
{
    return edges_to(edge, is_cmos, false);
}

uint16_t sure_edges(Level edge, bool is_cmos)
{
    return edges_to(edge, is_cmos, true);
}

Level gate_level(const Device *device, const uint8_t *entry)
{
    if (*entry != ENTRY_UNKNOWN)
        return (Level)*entry;
    const Gate *gate = (const Gate *)device;
    Bits frame = {0};
    size_t levels = (size_t)(entry - gate->table);
    for (uint32_t uses = output_uses(gate->output); uses; uses &= uses - 1, levels >>= 2) {
        Level level = input_level((Level)(levels & 3), device->chip->family->is_cmos);
        frame.ones |= level == LEVEL_1 ? uses & -uses : 0;
        frame.unknown |= level == LEVEL_X ? uses & -uses : 0;
    }
    return (Level)(gate->table[entry - gate->table] = (uint8_t)logic_output(gate->output, frame));
}

void gate_react(Sim *sim, Signal *signal)
{
    Device *device = sim->reacting = signal_info(sim, signal)->device;
    Level level = gate_level(device, signal->entry);
    if (level == signal->target)
        return;
    uint32_t changed = 0;
    for (uint32_t i = 0; i < device->inputs.count; i++)
        changed |= (uint32_t)signal_has_just_changed(sim, device->inputs.at[i]) << i;
    // No input has changed at time 0, when a gate that never settled starts to move.
    signal_retarget(sim, signal, level,
                    paths_delay(((Gate *)device)->paths, changed ? changed : UINT32_MAX,
                                transition(signal->driven, level)));
}

static void react_while_settling(Sim *sim, Device *device, uint32_t changed)
{
    (void)changed;
    signal_force(sim, device->gate, gate_level(device, device->gate->entry));
}

static uint8_t *shared_table(const Site *site, const LogicOutput *output, uint32_t input_count)
{
    uintptr_t key[] = {(uintptr_t)output, site->chip->family->is_cmos};
    size_t size = (size_t)1 << 2 * input_count;
    void **table = builder_share(site->builder, "table", key, sizeof key);
    if (!*table)
        *table = memset(arena_alloc(site->sim->arena, size, 1), ENTRY_UNKNOWN, size);
    return *table;
}

static const uint32_t *quick_delays(Arena *arena, Paths *paths)
{
    if (paths->quick_delays)
        return paths->quick_delays;
    paths->quick_delays = NEW_ARRAY(arena, uint32_t, (size_t)(LEVEL_Z + 1) * ENTRY_COUNT);
    for (uint32_t which = 0; which < TRANSITION_COUNT; which++) {
        Time delay = paths->slowest[which];
        if (which / 4 != which % 4 && delay <= WHEEL_REACH &&
            paths_delay(paths, UINT32_MAX, which) == delay)
            paths->quick_delays[which / 4 * ENTRY_COUNT + which % 4] = (uint32_t)delay;
    }
    return paths->quick_delays;
}

static void build_gate(const Site *site, const LogicOutput *output, Paths *paths)
{
    uint8_t pins[MOST_LOGIC_BITS];
    uint32_t count = unit_input_pins(site->unit, output_uses(output), pins);
    Gate *gate = NEW(site->sim->arena, Gate);
    *gate = (Gate){{.react = react_while_settling, .is_logic = true},
                   output,
                   paths,
                   shared_table(site, output, count)};
    site_add_device(site, &gate->device);

    Signal *signal = gate->device.gate = site_output(site, &gate->device, site->pins[output->pin]);
    signal->entry = gate->table;
    signal->delays = quick_delays(site->sim->arena, paths);
    for (uint32_t i = 0; i < count; i++)
        builder_listen(site->builder, site_input(site, site->pins[pins[i]]), LISTEN_ANY,
                       &gate->device, i);
}

bool gates_build(const Site *site)
{
    const Logic *logic = site->unit->logic;
    Paths *paths[MOST_LOGIC_OUTPUTS] = {NULL};
    uint32_t listener_count = 0;
    if (logic->storage.count)
        return false;
    for (uint32_t i = 0; i < logic->outputs.count; i++) {
        uint8_t pins[MOST_LOGIC_BITS];
        uint32_t count = unit_input_pins(site->unit, output_uses(&logic->outputs.at[i]), pins);
        paths[i] = output_paths(site, pins, count, &logic->outputs.at[i]);
        if (paths[i] && count > MOST_GATE_INPUTS)
            return false;
        listener_count += paths[i] ? count : 0;
    }
    // Where every input reaches every output, as in a decoder, one look-up beats many.
    if (listener_count > 2 * logic->input_count + 2)
        return false;
    for (uint32_t i = 0; i < logic->outputs.count; i++) {
        if (paths[i])
            build_gate(site, &logic->outputs.at[i], paths[i]);
    }
    return true;
}

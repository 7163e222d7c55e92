#include "sim/gate.h"

#include "sim/delays.h"

enum { MOST_GATE_INPUTS = 8 };

typedef struct {
    Device device;
    const LogicOutput *output;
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

uint8_t gate_learn(const Cell *cell)
{
    const Gate *gate = (const Gate *)cell->device;
    Bits frame = {0};
    uint64_t key = cell->key;
    for (uint32_t uses = output_uses(gate->output); uses; uses &= uses - 1, key >>= 2) {
        Level level = input_level((Level)(key & 3), gate->device.chip->family->is_cmos);
        frame.ones |= level == LEVEL_1 ? uses & -uses : 0;
        frame.unknown |= level == LEVEL_X ? uses & -uses : 0;
    }
    return gate->table[cell->key] = (uint8_t)(logic_output(gate->output, frame) + 1);
}

static void react_while_settling(Sim *sim, Device *device, uint32_t changed)
{
    (void)changed;
    signal_force(sim, device->cell->output, gate_level(device->cell));
}

static uint8_t *shared_table(const Site *site, const LogicOutput *output, uint32_t input_count)
{
    uintptr_t key[] = {(uintptr_t)output, site->chip->family->is_cmos};
    void **table = builder_share(site->builder, "table", key, sizeof key);
    if (!*table)
        *table = NEW_ARRAY(site->sim->arena, uint8_t, (size_t)1 << 2 * input_count);
    return *table;
}

static const uint32_t *gate_delays(Arena *arena, Paths *paths, uint32_t path_mask)
{
    if (paths->gate_delays)
        return paths->gate_delays;
    uint32_t count = (path_mask + 1) * TRANSITION_COUNT;
    paths->gate_delays = NEW_ARRAY(arena, uint32_t, count);
    for (uint32_t i = 0; i < count; i++)
        paths->gate_delays[i] =
            (uint32_t)paths_delay(paths, i / TRANSITION_COUNT, i % TRANSITION_COUNT);
    return paths->gate_delays;
}

static void build_gate(const Site *site, const LogicOutput *output, Paths *paths)
{
    uint8_t pins[MOST_LOGIC_BITS];
    uint32_t count = unit_input_pins(site->unit, output_uses(output), pins);
    Gate *gate = NEW(site->sim->arena, Gate);
    *gate = (Gate){{.react = react_while_settling, .is_logic = true},
                   output,
                   shared_table(site, output, count)};
    site_add_device(site, &gate->device);

    Cell *cell = gate->device.cell;
    cell->table = gate->table;
    cell->restless = paths->is_uniform ? 0 : NEVER_RESTING;
    cell->path_mask = paths->is_uniform ? 0 : (uint8_t)low_bits(count);
    cell->delays = gate_delays(site->sim->arena, paths, cell->path_mask);
    cell->output = site_output(site, &gate->device, site->pins[output->pin]);
    for (uint32_t i = 0; i < count; i++)
        builder_listen(site->builder, site_input(site, site->pins[pins[i]]), LISTEN_ANY, cell, i);
}

static bool fits_gate(const Paths *paths)
{
    for (uint32_t which = 0; which < TRANSITION_COUNT; which++) {
        if (paths->slowest[which] > UINT32_MAX)
            return false;
    }
    return paths->input_count <= MOST_GATE_INPUTS;
}

bool gates_build(const Site *site)
{
    const Logic *logic = site->unit->logic;
    Paths *paths[MOST_LOGIC_OUTPUTS] = {NULL};
    uint32_t listener_count = 0;
    if (logic->storage.count)
        return false;
    for (uint32_t i = 0; i < logic->outputs.count; i++) {
        const LogicOutput *output = &logic->outputs.at[i];
        if (!site->chip->pins.at[site->pins[output->pin]].net)
            continue;
        uint8_t pins[MOST_LOGIC_BITS];
        uint32_t count = unit_input_pins(site->unit, output_uses(output), pins);
        paths[i] = site_paths(site, pins, count, output->pin, output->is_open_collector);
        listener_count += count;
        if (!fits_gate(paths[i]))
            return false;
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

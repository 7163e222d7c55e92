#include "design/survey.h"

#include "design/logic.h"
#include "design/primitive.h"

#include <glib.h>

typedef struct {
    Circuit *circuit;
    Survey survey;
    Junction **by_index;
} Surveyor;

// One copy of a unit in one chip.
typedef struct {
    const Unit *unit;
    const uint16_t *copy;
    Terminal *terminals; // the chip's
} Gate;

static Junction *junction_of(Surveyor *surveyor, Net *net)
{
    Arena *arena = surveyor->circuit->arena;
    net = net_root(net);
    Junction **junction = &surveyor->by_index[net->index];
    if (!*junction) {
        *junction = NEW(arena, Junction);
        **junction = (Junction){net, .can_go_high = net->supply == SUPPLY_POWER,
                                .can_go_low = net->supply == SUPPLY_GROUND};
        VEC_PUSH(arena, surveyor->survey.junctions, *junction);
    }
    return *junction;
}

static Terminal *add_terminals(Surveyor *surveyor, Chip *chip)
{
    Arena *arena = surveyor->circuit->arena;
    Terminal *terminals = NEW_ARRAY(arena, Terminal, chip->pins.count);
    bool leads_outside = chip_is(chip, CONNECTOR_PART) || chip_is(chip, MISSING_PART);
    bool has_contacts = chip_primitive(chip, PRIMITIVE_CONTACTS) && !chip_is(chip, LOAD_PART);
    for (uint32_t pin = 0; pin < chip->pins.count; pin++) {
        Net *net = chip->pins.at[pin].net;
        Junction *junction = net ? junction_of(surveyor, net) : NULL;
        terminals[pin] = (Terminal){chip, (int)pin, .junction = junction};
        VEC_PUSH(arena, surveyor->survey.terminals, &terminals[pin]);
        if (!junction)
            continue;
        VEC_PUSH(arena, junction->terminals, &terminals[pin]);
        junction->is_outside |= leads_outside;
        if (has_contacts && !junction->contacts)
            junction->contacts = chip;
    }
    return terminals;
}

static Terminal *gate_terminal(Gate gate, uint32_t pin)
{
    return &gate.terminals[gate.copy[pin]];
}

static Supply terminal_supply(const Terminal *terminal)
{
    return terminal->junction ? terminal->junction->net->supply : SUPPLY_NONE;
}

static Bits tied_inputs(Gate gate)
{
    Bits frame = {0, UINT32_MAX};
    for (uint32_t pin = 0; pin < gate.unit->logic->input_count; pin++) {
        Supply supply = terminal_supply(gate_terminal(gate, pin));
        frame.unknown &= ~((uint32_t)(supply != SUPPLY_NONE) << pin);
        frame.ones |= (uint32_t)(supply == SUPPLY_POWER) << pin;
    }
    return frame;
}

static OutputKind logic_output_kind(Gate gate, const LogicOutput *output)
{
    Bits enable = output->enable ? expr_evaluate(output->enable, tied_inputs(gate)) : (Bits){1, 0};
    if (!enable.ones && !enable.unknown)
        return OUTPUT_NONE;
    if (output->is_open_collector)
        return OUTPUT_OPEN_COLLECTOR;
    return enable.ones ? OUTPUT_ALWAYS_ON : OUTPUT_THREE_STATE;
}

static OutputKind output_kind(Gate gate, uint32_t pin)
{
    if (!gate.unit->pins.at[pin].is_output)
        return OUTPUT_NONE;
    if (gate.unit->primitive)
        return primitive_can_float(gate.unit->primitive, pin) ? OUTPUT_THREE_STATE
                                                              : OUTPUT_ALWAYS_ON;
    VEC_EACH (output, gate.unit->logic->outputs) {
        if (output->pin == pin)
            return logic_output_kind(gate, output);
    }
    return OUTPUT_NONE;
}

static bool has_signal_input(Gate gate)
{
    bool has_inputs = false;
    for (uint32_t pin = 0; pin < gate.unit->pins.count; pin++) {
        const Terminal *terminal = gate_terminal(gate, pin);
        if (!gate.unit->pins.at[pin].is_input)
            continue;
        if (terminal->junction && !terminal_supply(terminal))
            return true;
        has_inputs = true;
    }
    return !has_inputs;
}

// A named output that leads nowhere still counts, unless the gate is a spare with tied inputs.
static bool is_wanted(Gate gate, uint32_t pin)
{
    const Terminal *terminal = gate_terminal(gate, pin);
    const Junction *junction = terminal->junction;
    if (terminal->chip->family->part->pins.at[terminal->pin].is_internal && terminal->is_read)
        return true;
    if (!junction || junction->net->supply)
        return false;
    return junction->is_outside || junction->terminals.count > 1 ||
           (terminal->chip->pins.at[terminal->pin].place.at && has_signal_input(gate));
}

static uint32_t uses(const Expr *expr)
{
    return expr ? expr->uses : 0;
}

// The inputs behind these outputs, through any state.
static PinSet logic_inputs(const Logic *logic, PinSet outputs)
{
    uint32_t bits = 0, before = 0;
    VEC_EACH (output, logic->outputs) {
        if (outputs >> output->pin & 1)
            bits |= uses(output->value) | uses(output->enable);
    }
    while (bits != before) {
        before = bits;
        VEC_EACH (storage, logic->storage) {
            if (storage->mask & bits)
                bits |= storage->clock | uses(storage->next) | uses(storage->set) |
                        uses(storage->clear) | uses(storage->load) | uses(storage->loading);
        }
    }
    return bits & low_bits(logic->input_count);
}

static PinSet primitive_inputs(const Unit *unit)
{
    PinSet inputs = 0;
    VEC_EACH (role, unit->primitive->roles) {
        VEC_EACH (pin, role->pins)
            inputs |= (PinSet)unit->pins.at[*pin].is_input << *pin;
    }
    return inputs;
}

// True if it learnt something new.
static bool survey_gate(Gate gate)
{
    PinSet wanted = 0;
    for (uint32_t pin = 0; pin < gate.unit->pins.count; pin++) {
        Terminal *terminal = gate_terminal(gate, pin);
        OutputKind kind = output_kind(gate, pin);
        terminal->output = MAX(terminal->output, kind);
        wanted |= (PinSet)(kind != OUTPUT_NONE && is_wanted(gate, pin)) << pin;
    }
    if (!wanted)
        return false;
    PinSet read =
        gate.unit->logic ? logic_inputs(gate.unit->logic, wanted) : primitive_inputs(gate.unit);
    bool has_learnt = false;
    for (uint32_t pin = 0; pin < gate.unit->pins.count; pin++) {
        Terminal *terminal = gate_terminal(gate, pin);
        has_learnt |= (read >> pin & 1) && !terminal->is_read;
        terminal->is_read |= read >> pin & 1;
        terminal->is_in_use |= (read | wanted) >> pin & 1;
    }
    return has_learnt;
}

static void add_paths(Surveyor *surveyor, Junction *anode, Junction *cathode, bool is_two_way)
{
    if (!anode || !cathode)
        return;
    VEC_PUSH(surveyor->circuit->arena, anode->paths, (Path){cathode, is_two_way, true});
    VEC_PUSH(surveyor->circuit->arena, cathode->paths, (Path){anode, true, is_two_way});
}

static void survey_passive(Surveyor *surveyor, const Chip *chip, Gate gate)
{
    const Primitive *primitive = gate.unit->primitive;
    const Role *ends = primitive_role(primitive, "ends");
    Terminal *first = NULL, *second = NULL;
    if (primitive->kind == PRIMITIVE_DIODE) {
        first = gate_terminal(gate, primitive_role(primitive, "anode")->pins.at[0]);
        second = gate_terminal(gate, primitive_role(primitive, "cathode")->pins.at[0]);
    } else if (ends) {
        first = gate_terminal(gate, ends->pins.at[0]);
        second = gate_terminal(gate, ends->pins.at[1]);
    } else if (primitive->kind == PRIMITIVE_RESISTOR) {
        for (uint32_t pin = 0; pin < chip->pins.count; pin++)
            add_paths(surveyor, junction_of(surveyor, surveyor->circuit->power),
                      gate.terminals[pin].junction, true);
    }
    if (!first)
        return;
    // A pack's spare resistor, or a potentiometer's free end, is no more a fault than a spare gate.
    first->is_in_use = second->is_in_use =
        gate.unit->copies.count == 1 && chip->family->part->units.count == 1;
    if (primitive->kind != PRIMITIVE_CAPACITOR)
        add_paths(surveyor, first->junction, second->junction,
                  primitive->kind == PRIMITIVE_RESISTOR);
}

static void survey_chip(Surveyor *surveyor, const Chip *chip, Terminal *terminals)
{
    // Units feed each other through nodes inside the package, so go round until nothing changes.
    for (bool is_first = true, has_learnt = true; has_learnt; is_first = false) {
        has_learnt = false;
        VEC_EACH (unit, chip->family->part->units) {
            VEC_EACH (copy, (*unit)->copies) {
                Gate gate = {*unit, *copy, terminals};
                if (!unit_is_passive(*unit))
                    has_learnt |= survey_gate(gate);
                else if (is_first)
                    survey_passive(surveyor, chip, gate);
            }
        }
    }
}

// Whatever can move one net can move its neighbours through their resistors and diodes.
static void spread_levels(Surveyor *surveyor)
{
    Arena *arena = surveyor->circuit->arena;
    VEC(Junction *) pending = {0};
    VEC_EACH (each, surveyor->survey.junctions) {
        Junction *junction = *each;
        VEC_PUSH(arena, pending, junction);
        if (junction->net->supply)
            continue;
        junction->can_go_high = junction->can_go_low = junction->is_outside;
        VEC_EACH (terminal, junction->terminals) {
            junction->can_go_high |= (*terminal)->output > OUTPUT_OPEN_COLLECTOR;
            junction->can_go_low |= (*terminal)->output != OUTPUT_NONE;
        }
    }
    while (pending.count) {
        const Junction *from = pending.at[--pending.count];
        VEC_EACH (path, from->paths) {
            Junction *to = path->other;
            bool raises = from->can_go_high && path->can_lower && !to->can_go_high;
            bool lowers = from->can_go_low && path->can_raise && !to->can_go_low;
            if (to->net->supply || !(raises || lowers))
                continue;
            to->can_go_high |= raises;
            to->can_go_low |= lowers;
            VEC_PUSH(arena, pending, to);
        }
    }
}

Survey survey_circuit(Circuit *circuit)
{
    Arena *arena = circuit->arena;
    Surveyor surveyor = {circuit, .by_index = NEW_ARRAY(arena, Junction *, circuit->nets.count)};
    Terminal **terminals = NEW_ARRAY(arena, Terminal *, circuit->chips.count);
    for (uint32_t i = 0; i < circuit->chips.count; i++)
        terminals[i] = add_terminals(&surveyor, circuit->chips.at[i]);
    VEC_EACH (scope, circuit->scopes) {
        VEC_EACH (port, (*scope)->ports)
            junction_of(&surveyor, *port)->is_outside = true;
    }
    VEC_EACH (drive, circuit->drives)
        junction_of(&surveyor, drive->net)->is_outside = true;
    for (uint32_t i = 0; i < circuit->chips.count; i++)
        survey_chip(&surveyor, circuit->chips.at[i], terminals[i]);
    spread_levels(&surveyor);
    return surveyor.survey;
}

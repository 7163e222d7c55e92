#include "design/fault.h"

#include "design/primitive.h"

#include <string.h>

#define USUAL_SLOWNESS 4.0

const char *const fault_kind_names[] = {"stuck", "open", "short",     "dead",
                                        "slow",  "cell", "retention", NULL};

static const char forms[] =
    "faults are PIN=0, PIN=1, PIN=open, NET=NET, CHIP=dead, CHIP=missing, CHIP=slow, "
    "CHIP.slow=FACTOR, CHIP.cell.ADDRESS.BIT=0 or 1, and CHIP.retention=TIME";

static bool read_level(const Env *env, const Node *node)
{
    return value_integer(env, node, 1);
}

static uint32_t read_index(Diags *diags, Place place, const char *text, uint32_t count,
                           const char *what)
{
    uint64_t index = 0;
    value_require(diags, place, text, parse_integer(text, &index));
    if (index >= count)
        fail(diags, place, "the chip's %s go from 0 to %u", what, count - 1);
    return (uint32_t)index;
}

// "0x345.1", or only "0x345" in a chip that is one bit wide.
static void read_cell(Circuit *circuit, Fault *fault, const char *cell)
{
    Diags *diags = circuit->diags;
    uint32_t size = 0, width = 0;
    if (!chip_memory_shape(fault->chip, &size, &width))
        fail(diags, fault->place, "%s is not a memory", chip_path(circuit->arena, fault->chip));
    size_t length = strcspn(cell, ".");
    if (!cell[length] && width > 1)
        fail(diags, fault->place,
             "%s is %u bits wide, so the address needs a bit after it: cell.%s.0",
             chip_path(circuit->arena, fault->chip), width, cell);
    fault->address = read_index(diags, fault->place, arena_strndup(circuit->arena, cell, length),
                                size, "addresses");
    fault->bit =
        cell[length] ? read_index(diags, fault->place, cell + length + 1, width, "bits") : 0;
}

// What follows ".WORD" in the name, if all before it names a chip. Else NULL.
static const char *after_word(Circuit *circuit, Fault *fault, const char *name, const char *word)
{
    size_t length = strlen(word);
    for (const char *dot = strchr(name, '.'); dot; dot = strchr(dot + 1, '.')) {
        if (g_ascii_strncasecmp(dot + 1, word, length) != 0 ||
            (word[length - 1] != '.' && dot[1 + length]))
            continue;
        fault->chip = scope_require_chip(circuit, circuit->top,
                                         arena_strndup(circuit->arena, name, (size_t)(dot - name)),
                                         fault->place);
        return dot + 1 + length;
    }
    return NULL;
}

static bool read_property(Circuit *circuit, Fault *fault, const char *name, const Env *env,
                          const Node *value)
{
    const char *cell = after_word(circuit, fault, name, "cell.");
    if (cell) {
        fault->kind = FAULT_CELL;
        fault->level = read_level(env, value);
        read_cell(circuit, fault, cell);
    } else if (after_word(circuit, fault, name, "slow")) {
        Quantity factor = value_quantity(env, value);
        if (factor.time_power || !(factor.amount > 0 && factor.amount <= 1e6))
            fail(env->diags, value->place, "expected a factor above 0, such as 3");
        fault->kind = FAULT_SLOW;
        fault->slowness = factor.amount;
    } else if (after_word(circuit, fault, name, "retention")) {
        if (!chip_primitive(fault->chip, PRIMITIVE_DRAM))
            fail(env->diags, fault->place, "%s is not a dynamic RAM",
                 chip_path(circuit->arena, fault->chip));
        fault->kind = FAULT_RETENTION;
        fault->retention = value_time(env, value);
    }
    return fault->chip != NULL;
}

static void read_stuck(Circuit *circuit, Fault *fault, const char *name)
{
    PinRef pin = scope_find_pin(circuit, circuit->top, name, fault->place);
    fault->chip = pin.chip;
    fault->pin = pin.pin;
    if (pin.chip && pin_is_only_input(pin.chip, pin.pin))
        return;
    fault->net = scope_require_net(circuit, circuit->top, name, fault->place);
    if (net_root(fault->net)->supply)
        fail_hint(circuit->diags, fault->place, "a chip with no power is CHIP=dead",
                  "%s is a supply, and cannot be stuck", name);
}

static void read_open(Circuit *circuit, Fault *fault, const char *name)
{
    PinRef pin = scope_find_pin(circuit, circuit->top, name, fault->place);
    if (!pin.chip) {
        scope_require_net(circuit, circuit->top, name, fault->place);
        fail(circuit->diags, fault->place, "%s is a net; name the pin that is open, as in U1.2",
             name);
    }
    *fault = (Fault){chip_pin_supply(pin.chip, pin.pin) ? FAULT_DEAD : FAULT_OPEN, fault->place,
                     .chip = pin.chip, .pin = pin.pin};
}

static void read_short(Circuit *circuit, Fault *fault, const char *name, const char *other,
                       Place other_place)
{
    fault->kind = FAULT_SHORT;
    fault->other = scope_find_net(circuit, circuit->top, other, other_place);
    if (!fault->other)
        fail_hint(circuit->diags, other_place, forms, "'%s' is no kind of fault, and no net",
                  other);
    fault->net = scope_require_net(circuit, circuit->top, name, fault->place);
}

Fault fault_read(Circuit *circuit, Reader *reader)
{
    if (!node_is_operator(reader->next, "="))
        fail_hint(reader->diags, reader_place(reader), forms, "expected a fault, such as U57.6=0");
    const Node *subject = reader_pair(reader, "a fault"), *value = subject->next;
    const char *name = value_text(reader->env, subject), *how = value_text(reader->env, value);
    Fault fault = {.place = subject->place, .pin = NO_PIN, .slowness = USUAL_SLOWNESS};
    if (read_property(circuit, &fault, name, reader->env, value))
        return fault;

    if (name_equal(how, "0") || name_equal(how, "1")) {
        fault.level = read_level(reader->env, value);
        read_stuck(circuit, &fault, name);
    } else if (name_equal(how, "open")) {
        read_open(circuit, &fault, name);
    } else if (name_equal(how, "dead") || name_equal(how, "missing") || name_equal(how, "slow")) {
        fault.kind = name_equal(how, "slow") ? FAULT_SLOW : FAULT_DEAD;
        fault.chip = scope_require_chip(circuit, circuit->top, name, fault.place);
    } else {
        read_short(circuit, &fault, name, how, value->place);
    }
    return fault;
}

static void disconnect(Circuit *circuit, Chip *chip, int pin)
{
    chip->pins.at[pin].net = NULL;
    VEC_PUSH(circuit->arena, circuit->waivers,
             (Waiver){"open", "it is the fault", chip, pin, NULL});
}

void fault_rewire(Circuit *circuit, const Fault *fault)
{
    Chip *chip = fault->chip;
    if (fault->kind == FAULT_STUCK && !fault->net) {
        chip->pins.at[fault->pin].net = fault->level ? circuit->power : circuit->ground;
    } else if (fault->kind == FAULT_OPEN) {
        disconnect(circuit, chip, fault->pin);
    } else if (fault->kind == FAULT_SHORT) {
        circuit_join(circuit, fault->net, fault->other, fault->place);
        net_root(fault->net)->is_shorted = true;
    } else if (fault->kind == FAULT_SLOW) {
        chip->slow *= fault->slowness;
    }
    for (int pin = 0; fault->kind == FAULT_DEAD && pin < (int)chip->pins.count; pin++) {
        if (!pin_is_only_input(chip, pin))
            disconnect(circuit, chip, pin);
    }
}

#include "design/circuit.h"

#include <string.h>

bool chip_is(const Chip *chip, const char *part_name)
{
    return name_equal(chip->family->part->name, part_name);
}

const char *chip_path(Arena *arena, const Chip *chip)
{
    return scope_path(arena, chip->scope, chip->name);
}

int chip_find_pin(const Chip *chip, const char *name)
{
    for (uint32_t i = 0; i < chip->pin_names.count; i++) {
        if (name_equal(chip->pin_names.at[i], name))
            return (int)i;
    }
    return part_find_pin(chip->family->part, name);
}

_Noreturn void chip_refuse_pin(Diags *diags, const Chip *chip, const char *name, Place place)
{
    const Part *part = chip->family->part;
    Guess guess = {.typed = name};
    const char *known = "";
    for (uint32_t i = 0; i < chip->pins.count; i++) {
        const char *own = part->takes_any_pin ? chip->pin_names.at[i] : part->pins.at[i].name;
        if (own && !g_ascii_isdigit(name[strlen(name) - (*name != '\0')]))
            guess_consider(&guess, own);
        if (own)
            known = arena_join(diags->arena, known, " ", own);
    }
    const char *listing =
        part->package_pins
            ? arena_printf(diags->arena, "its pins are 1 to %d, or: %s", part->package_pins, known)
            : arena_printf(diags->arena, "its pins are: %s", known);
    fail_hint(diags, place, guess_hint(&guess, diags->arena, listing), "%s (%s) has no pin %s",
              chip_path(diags->arena, chip), chip->code, name);
}

const char *chip_pin_label(Arena *arena, const Chip *chip, int pin)
{
    if (chip->family->part->takes_any_pin)
        return chip->pin_names.at[pin];
    const PartPin *own = &chip->family->part->pins.at[pin];
    return own->number ? arena_printf(arena, "%d", own->number) : own->name;
}

const char *chip_pin_describe(Arena *arena, const Chip *chip, int pin)
{
    const Part *part = chip->family->part;
    const char *path =
        arena_join(arena, chip_path(arena, chip), ".", chip_pin_label(arena, chip, pin));
    bool has_both = !part->takes_any_pin && part->pins.at[pin].number && part->pins.at[pin].name;
    return has_both ? arena_printf(arena, "%s (%s)", path, part->pins.at[pin].name) : path;
}

Place chip_pin_place(const Chip *chip, int pin)
{
    return pin != NO_PIN && chip->pins.at[pin].place.at ? chip->pins.at[pin].place : chip->place;
}

Supply chip_pin_supply(const Chip *chip, int pin)
{
    const Part *part = chip->family->part;
    return part->takes_any_pin ? SUPPLY_NONE : part->pins.at[pin].supply;
}

Net *chip_pin_net(Circuit *circuit, Chip *chip, int pin)
{
    ChipPin *own = &chip->pins.at[pin];
    Supply supply = chip_pin_supply(chip, pin);
    if (!own->net && (supply == SUPPLY_POWER || supply == SUPPLY_GROUND))
        return supply == SUPPLY_POWER ? circuit->power : circuit->ground;
    if (!own->net) {
        const char *name =
            arena_join(circuit->arena, chip->name, ".", chip_pin_label(circuit->arena, chip, pin));
        own->net = circuit_unlisted_net(circuit, chip->scope, name, chip->place);
    }
    return own->net;
}

const Primitive *chip_primitive(const Chip *chip, PrimitiveKind kind)
{
    VEC_EACH (unit, chip->family->part->units) {
        if ((*unit)->primitive && (*unit)->primitive->kind == kind)
            return (*unit)->primitive;
    }
    return NULL;
}

bool chip_is_passive(const Chip *chip)
{
    return unit_is_passive(chip->family->part->units.at[0]);
}

bool pin_is_only_input(const Chip *chip, int pin)
{
    if (chip->family->part->takes_any_pin || chip_is_passive(chip))
        return false;
    const PartPin *own = &chip->family->part->pins.at[pin];
    return own->is_input && !own->is_output;
}

bool chip_memory_shape(const Chip *chip, uint32_t *size, uint32_t *width)
{
    const Primitive *dynamic = chip_primitive(chip, PRIMITIVE_DRAM);
    const Primitive *memory = dynamic ? dynamic : chip_primitive(chip, PRIMITIVE_SRAM);
    if (!memory)
        return false;
    *size = UINT32_C(1) << primitive_role(memory, "address")->pins.count * (dynamic ? 2 : 1);
    *width = primitive_role(memory, "out")->pins.count;
    return true;
}

typedef struct {
    const Circuit *circuit;
    const Chip *chip;
    const Unit *unit; // whose pins' names may be used too; may be NULL
    const uint16_t *pins;
} ChipContext;

static bool touches(const Chip *chip, Net *net)
{
    VEC_EACH (pin, chip->pins) {
        if (pin->net && net_root(pin->net) == net_root(net))
            return true;
    }
    return false;
}

// resistance(PIN) and capacitance(PIN): all such parts on the pin's net, in parallel.
// A second argument stands in if there is none.
static const char *call_for_chip(const Env *env, const Node *call)
{
    const ChipContext *context = env->context;
    bool is_resistance = name_equal(call->text, "resistance");
    if ((!is_resistance && !name_equal(call->text, "capacitance")) || !call->first)
        return NULL;
    int pin = context->unit ? unit_find_pin(context->unit, call->first->text) : NO_PIN;
    pin = pin != NO_PIN ? context->pins[pin] : chip_find_pin(context->chip, call->first->text);
    if (pin == NO_PIN)
        chip_refuse_pin(env->diags, context->chip, call->first->text, call->first->place);

    Net *net = context->chip->pins.at[pin].net;
    double sum = 0;
    VEC_EACH (other, context->circuit->chips) {
        const Primitive *passive =
            chip_primitive(*other, is_resistance ? PRIMITIVE_RESISTOR : PRIMITIVE_CAPACITOR);
        if (!passive || !net || *other == context->chip || !touches(*other, net))
            continue;
        Env other_env = chip_env(context->circuit, *other);
        other_env.call = NULL;
        double value = value_quantity(&other_env, primitive_role(passive, "value")->value).amount;
        sum += is_resistance ? 1 / value : value;
    }
    if (sum == 0 && call->first->next)
        return value_text(env, call->first->next);
    if (sum == 0)
        fail(env->diags, chip_pin_place(context->chip, pin), "%s needs a %s, which sets its time",
             chip_pin_describe(env->diags->arena, context->chip, pin),
             is_resistance ? "resistor" : "capacitor");
    return format_quantity(env->diags->arena, (Quantity){is_resistance ? 1 / sum : sum, 0});
}

Env chip_env(const Circuit *circuit, const Chip *chip)
{
    return unit_env(circuit, chip, NULL, NULL);
}

Env unit_env(const Circuit *circuit, const Chip *chip, const Unit *unit, const uint16_t *pins)
{
    ChipContext *context = NEW(circuit->arena, ChipContext);
    *context = (ChipContext){circuit, chip, unit, pins};
    Env env = {.diags = circuit->diags, .call = call_for_chip, .context = context};

    const Part *part = chip->family->part;
    for (uint32_t i = 0; i < part->parameters.count; i++) {
        const Parameter *parameter = &part->parameters.at[i];
        const Argument *argument = &chip->arguments[i];
        if (!argument->text && !parameter->fallback)
            fail(circuit->diags, chip->place, "%s needs its %s, in brackets after %s",
                 chip_path(circuit->arena, chip), parameter->name, chip->code);
        const char *text = argument->text ? argument->text : value_text(&env, parameter->fallback);
        env_bind(&env, parameter->name, text)->place = argument->place;
    }
    return env;
}

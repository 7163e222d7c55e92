#include "sim/power_up.h"

// Sets each bit of state that decides the output, whatever the inputs are.
static Bits with_initial_level(const Logic *logic, const LogicOutput *output, bool level,
                               Bits state)
{
    for (uint32_t rest = output->value->uses & logic->state_mask; rest; rest &= rest - 1) {
        uint32_t bit = rest & -rest;
        Bits low = expr_evaluate(output->value, (Bits){0, ~bit});
        Bits high = expr_evaluate(output->value, (Bits){bit, ~bit});
        int lean = (int)(2 * (high.ones & 1) + (high.unknown & 1)) -
                   (int)(2 * (low.ones & 1) + (low.unknown & 1));
        if (lean)
            state =
                (Bits){(state.ones & ~bit) | ((lean > 0) == level ? bit : 0), state.unknown & ~bit};
    }
    return state;
}

Bits power_up_state(const Site *site)
{
    const Logic *logic = site->unit->logic;
    const SimOptions *options = &site->sim->options;
    Bits state = {0, options->power_up == POWER_UP_UNKNOWN ? logic->state_mask : 0};
    if (logic->state_mask && options->power_up == POWER_UP_RANDOM) {
        int pin = site->pins[logic->outputs.at[0].pin];
        Random random =
            random_named(options->seed, chip_pin_describe(site->sim->arena, site->chip, pin));
        state.ones = (uint32_t)random_next(&random) & logic->state_mask;
    }
    VEC_EACH (output, logic->outputs) {
        const ChipPin *pin = &site->chip->pins.at[site->pins[output->pin]];
        if (pin->has_init)
            state = with_initial_level(logic, output, pin->init, state);
    }
    return state;
}

Bits power_up_settle(const Sim *sim, const Logic *logic, Bits frame)
{
    Bits after = logic_settle(logic, frame);
    if (!sim->is_hopeful)
        return after;
    return (Bits){after.ones | (frame.ones & after.unknown), after.unknown & frame.unknown};
}

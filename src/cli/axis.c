#include "cli/axis.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum { MOST_VALUES = 100000 };

typedef struct {
    const Call *call;
    const Option *given;
    Axis axis;
} Reading;

static _Noreturn void refuse(const Reading *reading, const char *text, const char *problem)
{
    fail_hint(reading->call->diags, NOWHERE, "values are written 1,2,5 or 1..9 or 1us..2us:50ns",
              "--%s: '%s' %s", reading->given->name, text, problem);
}

static const char *trimmed(Arena *arena, const char *start, const char *end)
{
    return g_strstrip(arena_strndup(arena, start, (size_t)(end - start)));
}

static void add_value(Reading *reading, const char *value)
{
    Arena *arena = reading->call->arena;
    if (reading->axis.values.count == MOST_VALUES)
        refuse(reading, reading->axis.name,
               arena_printf(arena, "has more than the limit of %d values", MOST_VALUES));
    VEC_PUSH(arena, reading->axis.values, value);
}

static Quantity read_quantity(const Reading *reading, const char *start, const char *end)
{
    Quantity quantity;
    const char *text = trimmed(reading->call->arena, start, end);
    const char *problem = parse_quantity(text, &quantity);
    if (problem)
        refuse(reading, text, problem);
    return quantity;
}

static bool is_whole(Quantity quantity)
{
    return !quantity.time_power && quantity.amount == trunc(quantity.amount) &&
           fabs(quantity.amount) < 0x1p53;
}

static void add_range(Reading *reading, const char *text, const char *dots)
{
    Arena *arena = reading->call->arena;
    const char *end = text + strlen(text), *colon = strchr(dots, ':');
    Quantity from = read_quantity(reading, text, dots);
    Quantity to = read_quantity(reading, dots + 2, colon ? colon : end);
    if (!colon && !(is_whole(from) && is_whole(to)))
        refuse(reading, text, "needs a step after a colon");
    Quantity step = colon ? read_quantity(reading, colon + 1, end) : (Quantity){1, 0};
    if ((from.amount != 0 && from.time_power != step.time_power) ||
        (to.amount != 0 && to.time_power != step.time_power))
        refuse(reading, text, "needs the same kind of unit on its ends and its step");
    if (step.amount <= 0 || (step.time_power == 1 && step.amount < 1))
        refuse(reading, text, "needs a step above zero");

    bool is_hex = (g_ascii_strncasecmp(text, "0x", 2) == 0 || g_ascii_tolower(dots[-1]) == 'h') &&
                  is_whole(from) && is_whole(to) && is_whole(step) && to.amount >= 0;
    // The slack keeps the last value of 0.1..0.3:0.1.
    double steps = fabs(to.amount - from.amount) / step.amount + 1e-9;
    for (uint32_t i = 0; i <= steps; i++) {
        double amount = from.amount + copysign(i * step.amount, to.amount - from.amount);
        add_value(reading, is_hex ? arena_printf(arena, "0x%" PRIX64, (uint64_t)amount)
                                  : format_quantity(arena, (Quantity){amount, step.time_power}));
    }
}

// Commas in braces belong to one value, such as a jumper's {1-2,5-6}.
static void add_values(Reading *reading, const char *list)
{
    for (const char *rest = list;; rest++) {
        rest += strspn(rest, " ");
        const char *brace = *rest == '{' ? strchr(rest, '}') : NULL;
        const char *end = brace ? brace + 1 + strspn(brace + 1, " ") : rest + strcspn(rest, ",");
        const char *item =
            trimmed(reading->call->arena, rest + (brace != NULL), brace ? brace : end);
        const char *dots = brace ? NULL : strstr(item, "..");
        if (!*item || *item == '{' || (*end && *end != ','))
            refuse(reading, list, "is not a list of values");
        if (dots)
            add_range(reading, item, dots);
        else
            add_value(reading, item);
        if (!*(rest = end))
            return;
    }
}

GivenOption axis_option(Arena *arena, const Axis *axis, uint32_t index)
{
    const char *name = axis->option == &set_option ? axis->name : NULL;
    return (GivenOption){axis->option, arena_join(arena, name, "=", axis->values.at[index])};
}

static void check_values(const Reading *reading)
{
    const Axis *axis = &reading->axis;
    NameMap *seen = name_map_new_exact(reading->call->arena);
    VEC_EACH (value, axis->values) {
        if (!g_utf8_validate(*value, -1, NULL))
            refuse(reading, *value, "is not UTF-8");
        if (name_map_get(seen, *value))
            refuse(reading, *value, "comes twice");
        name_map_put(seen, *value, (void *)*value);
        // Has `run`'s own option refuse what it would.
        Call trial = *reading->call;
        trial.given.at = &(GivenOption){axis->option, *value};
        trial.given.count = 1;
        if (axis->option != &set_option)
            simulation_request(&trial);
    }
}

Axis axis_read(const Call *call, const Option *option, const Option *given, const char *text)
{
    Reading reading = {call, given, {option->name, option, {0}}};
    if (option == &set_option) {
        const char *sign = strchr(text, '=');
        reading.axis.name = sign ? trimmed(call->arena, text, sign) : "";
        if (!*reading.axis.name || !g_utf8_validate(reading.axis.name, -1, NULL))
            refuse(&reading, text, "is not NAME=VALUES");
        text = sign + 1;
    }
    add_values(&reading, text);
    check_values(&reading);
    return reading.axis;
}

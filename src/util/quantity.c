#include "util/quantity.h"

#include "util/names.h"

#include <glib.h>
#include <inttypes.h>
#include <math.h>
#include <string.h>

// digits * 10^exponent, kept exact.
typedef struct {
    uint64_t digits;
    int exponent;
    bool negative, has_point, too_long;
} Decimal;

typedef struct {
    const char *name;
    int exponent;
} Unit;

static const Unit time_units[] = {
    {"ps", 0},   {"psec", 0}, {"ns", 3},   {"nsec", 3}, {"us", 6},   {"usec", 6}, {"µs", 6},
    {"µsec", 6}, {"μs", 6},   {"μsec", 6}, {"ms", 9},   {"msec", 9}, {"s", 12},   {"sec", 12},
};
static const Unit frequency_units[] = {{"Hz", -12}, {"kHz", -9}, {"MHz", -6}, {"GHz", -3}};
static const Unit prefixes[] = {
    {"p", -12}, {"P", -12}, {"n", -9}, {"N", -9}, {"u", -6}, {"U", -6}, {"µ", -6},
    {"μ", -6},  {"m", -3},  {"k", 3},  {"K", 3},  {"M", 6},  {"R", 0},  {"r", 0},
};
static const Unit plain_units[] = {
    {"", 0}, {"%", -2}, {"V", 0}, {"F", 0}, {"Ω", 0}, {"Ω", 0}, {"ohm", 0}, {"ohms", 0},
};

static const char *const comma_problem = "has a comma; write decimals with a point";

static const Unit *find_unit(const char *name, const Unit *units, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (name_equal(name, units[i].name))
            return &units[i];
    }
    return NULL;
}

static const char *read_digits(const char *text, Decimal *number, bool is_fraction)
{
    for (; g_ascii_isdigit(*text) || (*text == '_' && g_ascii_isdigit(text[1])); text++) {
        if (*text == '_')
            continue;
        if (number->digits < UINT64_MAX / 10 - 1) {
            number->digits = number->digits * 10 + (uint64_t)(*text - '0');
            number->exponent -= is_fraction;
        } else {
            number->too_long |= *text != '0';
            number->exponent += !is_fraction;
        }
    }
    return text;
}

// Returns the rest of the text, or NULL if it does not begin with a number.
static const char *read_decimal(const char *text, Decimal *number)
{
    *number = (Decimal){.negative = *text == '-'};
    text += *text == '-' || *text == '+';
    if (!g_ascii_isdigit(text[*text == '.']))
        return NULL;
    text = read_digits(text, number, false);
    if (*text == '.') {
        number->has_point = true;
        text = read_digits(text + 1, number, true);
    }
    if ((*text == 'e' || *text == 'E') && g_ascii_isdigit(text[1 + (text[1] == '-')])) {
        char *end = NULL;
        gint64 power = g_ascii_strtoll(text + 1, &end, 10);
        number->exponent += (int)CLAMP(power, -400, 400);
        text = end;
    }
    return text + strspn(text, " \t");
}

static double scaled(Decimal number, int exponent)
{
    exponent += number.exponent;
    double power = 1;
    for (int i = 0; i < abs(exponent) && isfinite(power); i++)
        power *= 10;
    double amount = exponent < 0 ? (double)number.digits / power : (double)number.digits * power;
    return number.negative ? -amount : amount;
}

const char *parse_integer(const char *text, uint64_t *value)
{
    size_t length = strlen(text);
    unsigned base = 10;
    if (length > 1 && g_ascii_tolower(text[length - 1]) == 'h') {
        base = 16;
        length--;
    } else if (length > 2 && text[0] == '0' && strchr("xXbB", text[1])) {
        base = g_ascii_tolower(text[1]) == 'x' ? 16 : 2;
        text += 2;
        length -= 2;
    }
    *value = 0;
    for (size_t i = 0; i < length; i++) {
        if (text[i] == '_' && i > 0)
            continue;
        int digit = g_ascii_xdigit_value(text[i]);
        if (digit < 0 || (unsigned)digit >= base)
            return "is not a whole number, such as 42, 0x2A or 2Ah";
        if (__builtin_mul_overflow(*value, base, value) ||
            __builtin_add_overflow(*value, (unsigned)digit, value))
            return "is too large";
    }
    return length ? NULL : "is not a whole number";
}

const char *parse_time(const char *text, Time *time)
{
    Decimal number;
    const char *rest = read_decimal(text, &number);
    *time = 0;
    if (strchr(text, ','))
        return comma_problem;
    if (rest && !*rest)
        return number.digits ? "needs a unit, such as ns or us" : NULL;
    const Unit *unit = rest ? find_unit(rest, time_units, COUNT_OF(time_units)) : NULL;
    if (!unit)
        return "is not a time, such as 250ns or 1.5us";
    if (number.negative && number.digits)
        return "is a negative time";
    if (scaled(number, unit->exponent) > (double)TIME_LIMIT)
        return "overflows: the longest time is 1000000s";

    int exponent = number.exponent + unit->exponent;
    for (; exponent < 0 && number.digits % 10 == 0; exponent++)
        number.digits /= 10;
    if (exponent < 0 || number.too_long)
        return "is finer than a picosecond";
    for (; exponent > 0; exponent--)
        number.digits *= 10;
    *time = (Time)number.digits;
    return NULL;
}

const char *parse_period(const char *text, Time *period)
{
    Quantity rate;
    if (!parse_quantity(text, &rate) && rate.time_power == -1) {
        if (!(rate.amount <= 1 && rate.amount >= 1 / (double)TIME_LIMIT))
            return "is out of range for a frequency";
        *period = llround(1 / rate.amount);
        return NULL;
    }
    const char *problem = parse_time(text, period);
    return problem || *period > 0 ? problem : "must be above zero";
}

// 2.2k, or 2K2 with the prefix standing for the point.
static const char *read_prefix(const char *text, Decimal *number)
{
    if (g_ascii_strncasecmp(text, "meg", 3) == 0) {
        number->exponent += 6;
        return text + 3;
    }
    for (size_t i = 0; i < COUNT_OF(prefixes); i++) {
        if (g_str_has_prefix(text, prefixes[i].name)) {
            text += strlen(prefixes[i].name);
            number->exponent += prefixes[i].exponent;
            return number->has_point ? text : read_digits(text, number, true);
        }
    }
    return text;
}

const char *parse_quantity(const char *text, Quantity *quantity)
{
    static const char *const problem = "is not a number, such as 5, 250ns, 2MHz or 2.2k";
    uint64_t whole = 0;
    *quantity = (Quantity){0};
    if (!parse_integer(text, &whole)) {
        quantity->amount = (double)whole;
        return NULL;
    }
    if (strchr(text, ','))
        return comma_problem;

    Decimal number;
    const char *rest = read_decimal(text, &number);
    if (!rest)
        return problem;
    const Unit *unit = find_unit(rest, time_units, COUNT_OF(time_units));
    quantity->time_power = unit ? 1 : 0;
    if (!unit && (unit = find_unit(rest, frequency_units, COUNT_OF(frequency_units))))
        quantity->time_power = -1;
    if (!unit)
        unit = find_unit(read_prefix(rest, &number), plain_units, COUNT_OF(plain_units));
    if (!unit)
        return problem;
    quantity->amount = scaled(number, unit->exponent);
    return isfinite(quantity->amount) ? NULL : "is too large";
}

const char *format_quantity(Arena *arena, Quantity quantity)
{
    double amount = quantity.amount;
    if (quantity.time_power == 1 && fabs(amount) <= (double)TIME_LIMIT)
        return format_time(arena, llround(amount));
    if (quantity.time_power == 1)
        return arena_printf(arena, "%.0fs", amount / (double)TIME_S);
    if (quantity.time_power == -1)
        return arena_printf(arena, "%.12gMHz", amount * 1e6);
    return arena_printf(arena, amount == trunc(amount) ? "%.0f" : "%.15g", amount + 0.0);
}

const char *format_time(Arena *arena, Time time)
{
    static const struct {
        Time size;
        int decimals;
        const char *name;
    } units[] = {{TIME_S, 12, "s"}, {TIME_MS, 9, "ms"}, {TIME_US, 6, "us"}, {TIME_NS, 3, "ns"}};

    // Manuals say 1040 ns, not 1.04 us: move up only at ten of the larger unit, or when exact.
    Time size = time < 0 ? -time : time;
    size_t i = 0;
    while (i + 1 < COUNT_OF(units) && size < 10 * units[i].size &&
           (size < units[i].size || size % (units[i].size / 10) != 0))
        i++;
    char digits[48];
    int length = g_snprintf(digits, sizeof digits, "%" PRId64 ".%0*" PRId64, size / units[i].size,
                            units[i].decimals, size % units[i].size);
    while (digits[length - 1] == '0')
        length--;
    length -= digits[length - 1] == '.';
    return arena_printf(arena, "%s%.*s%s", time < 0 ? "-" : "", length, digits, units[i].name);
}

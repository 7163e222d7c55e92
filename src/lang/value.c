#include "lang/value.h"

#include "util/names.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum { LONGEST_VALUE = 65536, MOST_BINDINGS = 1000 };

static Link *links_without(Env *env, Link *links, const Binding *dropped)
{
    if (links->binding == dropped)
        return links->outer;
    Link *copy = NEW(env->diags->arena, Link);
    *copy = (Link){links->binding, links_without(env, links->outer, dropped)};
    return copy;
}

static Binding *env_find(const Env *env, const char *name)
{
    for (Link *link = env->links; link; link = link->outer) {
        diag_count_steps(env->diags, 1);
        if (name_equal(link->binding->name, name))
            return link->binding;
    }
    return NULL;
}

Binding *env_bind(Env *env, const char *name, const char *value)
{
    size_t count = 0;
    for (Link *link = env->links; link; link = link->outer)
        count++;
    const Binding *old = env_find(env, name);
    if (!old && count == MOST_BINDINGS)
        fail(env->diags, env->diags->reading, "a file may name at most %d values", MOST_BINDINGS);

    Link *link = NEW(env->diags->arena, Link);
    link->binding = NEW(env->diags->arena, Binding);
    *link->binding = (Binding){.name = name, .value = value};
    link->outer = old ? links_without(env, env->links, old) : env->links;
    env->links = link;
    return link->binding;
}

void value_require(Diags *diags, Place place, const char *text, const char *problem)
{
    if (problem)
        fail(diags, place, "'%s' %s", text, problem);
}

Place value_place(const Env *env, const Node *node)
{
    const Binding *binding =
        node_is_name(node) && *node->text == '$' ? env_find(env, node->text + 1) : NULL;
    return binding && binding->place.at ? binding->place : node->place;
}

static _Noreturn void fail_unbound(const Env *env, Place place, const char *name)
{
    Guess guess = {.typed = name};
    for (Link *link = env->links; link; link = link->outer)
        guess_consider(&guess, link->binding->name);
    fail_hint(env->diags, place,
              guess_hint(&guess, env->diags->arena, "declare it above with 'setting' or 'let'"),
              "no setting named '%s'", name);
}

// In quoted text, a `$` that names nothing stays as it is.
static const char *substitute(const Env *env, const Node *node)
{
    Arena *arena = env->diags->arena;
    const char *done = "", *rest = node->text, *sign = NULL;
    while ((sign = strchr(rest, '$'))) {
        bool is_braced = sign[1] == '{';
        const char *start = sign + 1 + is_braced, *end = start;
        while (g_ascii_isalnum(*end) || *end == '_')
            end++;
        const char *name = arena_strndup(arena, start, (size_t)(end - start));
        Binding *binding = is_braced && *end != '}' ? NULL : env_find(env, name);
        if (!binding && node->kind != NODE_STRING)
            fail_unbound(env, node->place, name);
        if (binding)
            binding->was_used = true;

        const char *after = binding ? end + is_braced : sign + 1;
        const char *value = binding ? binding->value : "$";
        if (sign == node->text && !*after)
            return value;
        done = arena_printf(arena, "%s%.*s%s", done, (int)(sign - rest), rest, value);
        if (strlen(done) > LONGEST_VALUE)
            fail(env->diags, node->place, "a value may be at most %d characters", LONGEST_VALUE);
        rest = after;
    }
    return rest == node->text ? rest : arena_printf(arena, "%s%s", done, rest);
}

const char *parse_setting(const char *text, Quantity *quantity)
{
    static const char *const words[] = {"no", "yes", "off", "on", "false", "true"};
    for (size_t i = 0; !g_ascii_isdigit(*text) && i < COUNT_OF(words); i++) {
        if (name_equal(text, words[i])) {
            *quantity = (Quantity){.amount = (double)(i % 2)};
            return NULL;
        }
    }
    return parse_quantity(text, quantity);
}

bool values_equal(const char *first, const char *second)
{
    Quantity left, right;
    if (parse_setting(first, &left) || parse_setting(second, &right))
        return name_equal(first, second);
    return left.amount == right.amount && (left.time_power == right.time_power || left.amount == 0);
}

Quantity value_quantity(const Env *env, const Node *node)
{
    Quantity quantity;
    const char *text = value_text(env, node);
    value_require(env->diags, value_place(env, node), text, parse_setting(text, &quantity));
    return quantity;
}

bool value_truth(const Env *env, const Node *node)
{
    return value_quantity(env, node).amount != 0;
}

uint64_t value_integer(const Env *env, const Node *node, uint64_t largest)
{
    uint64_t integer = 0;
    Quantity word;
    const char *text = value_text(env, node), *problem = parse_integer(text, &integer);
    if (problem && g_ascii_isalpha(*text) && !parse_setting(text, &word))
        integer = word.amount != 0;
    else
        value_require(env->diags, value_place(env, node), text, problem);
    if (integer > largest)
        fail(env->diags, value_place(env, node),
             "%s is too large: the most here is %" PRIu64 " (0x%" PRIX64 ")", text, largest,
             largest);
    return integer;
}

Time value_time(const Env *env, const Node *node)
{
    Time time = 0;
    const char *text = value_text(env, node), *problem = parse_time(text, &time);
    const Node *comma = node->next;
    if (node_is_word(comma, ",") && comma->next && comma->next->place.at == comma->place.at + 1 &&
        g_ascii_isdigit(comma->place.at[1]) && g_ascii_isdigit(comma->place.at[-1]))
        problem = "is followed by a comma; write decimals with a point";
    value_require(env->diags, value_place(env, node), text, problem);
    return time;
}

Time value_period(const Env *env, const Node *node)
{
    Time period = 0;
    const char *text = value_text(env, node);
    if (node_is_word(node->next, ","))
        value_time(env, node);
    value_require(env->diags, value_place(env, node), text, parse_period(text, &period));
    return period;
}

static const char *result(const Env *env, const Node *node, double amount, int time_power)
{
    if (!isfinite(amount))
        fail(env->diags, node->place, "this divides by zero or overflows");
    if (abs(time_power) > 1)
        fail(env->diags, node->place, "this is neither a number, a time nor a frequency");
    return format_quantity(env->diags->arena, (Quantity){amount, time_power});
}

// The unit that both have; a bare 0 fits any.
static int common_power(const Env *env, const Node *node, Quantity left, Quantity right)
{
    if (left.time_power != right.time_power && left.amount != 0 && right.amount != 0)
        fail(env->diags, node->place, "these two values have different units");
    return left.time_power ? left.time_power : right.time_power;
}

static const char *arithmetic(const Env *env, const Node *node)
{
    Quantity left = value_quantity(env, node->first),
             right = value_quantity(env, node->first->next);
    double a = left.amount, b = right.amount;
    char sign = node->text[0];
    if (sign == '*')
        return result(env, node, a * b, left.time_power + right.time_power);
    if (sign == '/')
        return result(env, node, a / b, left.time_power - right.time_power);

    int power = common_power(env, node, left, right);
    if (sign == '<' || sign == '>')
        return (a == b ? node->text[1] == '=' : (a < b) == (sign == '<')) ? "1" : "0";
    return result(env, node, sign == '+' ? a + b : sign == '-' ? a - b : fmod(a, b), power);
}

static const char *bitwise(const Env *env, const Node *node)
{
    char sign = node->text[0];
    bool is_shift = sign == '<' || sign == '>';
    uint64_t a = value_integer(env, node->first, UINT64_MAX);
    uint64_t b = value_integer(env, node->first->next, is_shift ? 63 : UINT64_MAX);
    uint64_t bits = sign == '&' ? a & b : sign == '|' ? a | b : a ^ b;
    if (is_shift)
        bits = sign == '<' ? a << b : a >> b;
    return arena_printf(env->diags->arena, "%" PRIu64, bits);
}

static const char *operate(const Env *env, const Node *node)
{
    const Node *left = node->first, *right = left->next;
    if (!right)
        return value_truth(env, left) ? "0" : "1";
    if (right->next)
        return value_text(env, value_truth(env, left) ? right : right->next);
    if (strchr("=!", node->text[0])) {
        bool equal = values_equal(value_text(env, left), value_text(env, right));
        return equal == (node->text[0] == '=') ? "1" : "0";
    }
    bool is_bitwise = strchr("&|^", node->text[0]) || node->text[0] == node->text[1];
    return is_bitwise ? bitwise(env, node) : arithmetic(env, node);
}

static const char *call_with_two(const Env *env, const Node *call)
{
    if (!call->first || !call->first->next || call->first->next->next)
        fail(env->diags, call->place, "%s takes two values", call->text);
    Quantity left = value_quantity(env, call->first),
             right = value_quantity(env, call->first->next);
    double a = left.amount, b = right.amount;
    int power = common_power(env, call, left, right);
    if (name_equal(call->text, "round"))
        return result(env, call, round(a / b) * b, power);
    if (!name_equal(call->text, "random"))
        return result(env, call, name_equal(call->text, "min") ? fmin(a, b) : fmax(a, b), power);
    if (!env->random || b < a)
        fail(env->diags, call->place, "random needs a stimulus, and its lower value first");
    return result(env, call, a + floor(random_fraction(env->random) * (b - a + 1)), power);
}

static const char *call_function(const Env *env, const Node *call)
{
    static const char *const with_two[] = {"round", "min", "max", "random"};
    for (size_t i = 0; i < COUNT_OF(with_two); i++) {
        if (name_equal(call->text, with_two[i]))
            return call_with_two(env, call);
    }
    if (name_equal(call->text, "period") && call->first && !call->first->next)
        return format_time(env->diags->arena, value_period(env, call->first));
    const char *answer = env->call ? env->call(env, call) : NULL;
    if (!answer)
        fail_hint(env->diags, call->place, "there are period(F), round, min, max and random",
                  "no function named '%s' takes these values", call->text);
    return answer;
}

const char *value_text(const Env *env, const Node *node)
{
    const char *list = "";
    switch (node->kind) {
    case NODE_WORD:
    case NODE_STRING:
        return substitute(env, node);
    case NODE_OPERATOR:
        return operate(env, node);
    case NODE_CALL:
        return call_function(env, node);
    case NODE_GROUP:
        if (node->first->next)
            fail_hint(env->diags, node->first->next->place, "write decimals with a point",
                      "expected one value in these brackets");
        return value_text(env, node->first);
    case NODE_LIST:
        NODE_EACH (child, node) {
            list = arena_join(env->diags->arena, list, ",", value_text(env, child));
            if (strlen(list) > LONGEST_VALUE)
                fail(env->diags, node->place, "a value may be at most %d characters",
                     LONGEST_VALUE);
        }
        return list;
    default:
        fail(env->diags, node->place, "expected a value, not '%s'", node->text);
    }
}

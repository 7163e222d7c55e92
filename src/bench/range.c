#include "bench/range.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

typedef struct {
    int64_t value;
    bool is_rate; // typed as a frequency, so that more means a shorter time
} Bound;

static Node word_of_value(const Reader *reader, const Node *node, const char *text)
{
    return (Node){NODE_WORD, .place = value_place(reader->env, node), .text = text,
                  .next = node->next};
}

static Bound parse_bound(const Reader *reader, const Node *word, RangeKind kind)
{
    Quantity quantity;
    if (kind == RANGE_OF_NUMBERS)
        return (Bound){(int64_t)value_integer(reader->env, word, TIME_LIMIT), false};
    if (kind == RANGE_OF_PERIODS && !parse_quantity(word->text, &quantity) &&
        quantity.time_power == -1)
        return (Bound){value_period(reader->env, word), true};
    return (Bound){value_time(reader->env, word), false};
}

static Bound read_bound(Reader *reader, RangeKind kind)
{
    const Node *node =
        reader_take(reader, kind == RANGE_OF_NUMBERS ? "a number or a range, such as 3 or 1..2"
                                                     : "a time or a range, such as 10ns..25ns");
    Node word = word_of_value(reader, node, value_text(reader->env, node));
    return parse_bound(reader, &word, kind);
}

// Takes a word such as +20%, or the sign and then a value. NULL if neither is next.
static const char *accept_signed(Reader *reader, const char *sign)
{
    const Node *next = reader->next;
    bool is_apart = reader_accept(reader, sign);
    if (!is_apart && (!next || next->kind != NODE_WORD || !g_str_has_prefix(next->text, sign)))
        return NULL;
    const Node *node = reader_take(reader, "a tolerance, such as 5% or 20ns");
    const char *text = value_text(reader->env, node) + (is_apart ? 0 : strlen(sign));
    return reader_accept(reader, "%") ? arena_printf(reader->diags->arena, "%s%%", text) : text;
}

// The limit on one side of the middle. The tolerance is the item that was last taken.
static int64_t stretch(const Reader *reader, Bound middle, const char *text, int side,
                       RangeKind kind)
{
    Node word = word_of_value(reader, reader->last, text);
    if (!g_str_has_suffix(text, "%")) {
        int64_t amount = parse_bound(reader, &word, MIN(kind, RANGE_OF_TIMES)).value;
        if (middle.is_rate && amount)
            fail(reader->diags, word.place, "give a frequency's tolerance in percent");
        return MAX(middle.value + side * amount, 0);
    }
    double fraction = value_quantity(reader->env, &word).amount;
    if (fraction < 0)
        fail(reader->diags, word.place, "a tolerance cannot be negative");
    double value = (double)middle.value, factor = fmax(1 + side * fraction, 0);
    double change = middle.is_rate ? value / fmax(factor, 1e-9) - value : side * value * fraction;
    // Toward the middle, but not so that rounding shuts out a value exactly at the limit.
    change = trunc(fmin(fmax(change * (1 + 1e-12), -value), (double)TIME_LIMIT));
    return MAX(middle.value + (int64_t)change, 0);
}

static void read_tolerance(Reader *reader, Bound middle, RangeKind kind, int64_t ends[2])
{
    static const char *const both_ways[] = {"±", "+-", "+/-"};
    const char *text = NULL;
    for (size_t i = 0; i < COUNT_OF(both_ways); i++) {
        if ((text = accept_signed(reader, both_ways[i]))) {
            ends[0] = stretch(reader, middle, text, -1, kind);
            ends[1] = stretch(reader, middle, text, 1, kind);
            return;
        }
    }
    bool has_lower = (text = accept_signed(reader, "-")) != NULL;
    if (has_lower)
        ends[0] = stretch(reader, middle, text, -1, kind);
    if ((text = accept_signed(reader, "+")))
        ends[1] = stretch(reader, middle, text, 1, kind);
    if (!has_lower && (text = accept_signed(reader, "-")))
        ends[0] = stretch(reader, middle, text, -1, kind);
}

Range range_read(Reader *reader, RangeKind kind)
{
    static const char *const comparisons[] = {"<=", "<", ">=", ">", NULL};
    Range range = {0, INT64_MAX, kind != RANGE_OF_NUMBERS};
    int comparison = reader_choose(reader, comparisons);
    Bound first = read_bound(reader, kind);
    if (comparison >= 0) {
        if ((comparison < 2) != first.is_rate)
            range.most = first.value - comparison % 2;
        else
            range.least = first.value + comparison % 2;
    } else if (reader_accept(reader, "..")) {
        Bound second = read_bound(reader, kind);
        range.least = first.is_rate ? second.value : first.value;
        range.most = first.is_rate ? first.value : second.value;
    } else {
        int64_t ends[2] = {first.value, first.value};
        read_tolerance(reader, first, kind, ends);
        range.least = ends[first.is_rate];
        range.most = ends[!first.is_rate];
    }
    if (range.least > range.most)
        fail_hint(reader->diags, reader->last->place, "write the lower limit first",
                  "nothing lies in this range");
    return range;
}

static const char *print_bound(Arena *arena, int64_t value, bool is_time)
{
    return is_time ? format_time(arena, value) : arena_printf(arena, "%" PRId64, value);
}

const char *range_print(Arena *arena, Range range)
{
    const char *least = print_bound(arena, range.least, range.is_time);
    if (range.least == range.most)
        return least;
    if (range.most == INT64_MAX)
        return arena_printf(arena, ">= %s", least);
    return arena_printf(arena, "%s..%s", least, print_bound(arena, range.most, range.is_time));
}

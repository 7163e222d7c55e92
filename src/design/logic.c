#include "design/logic.h"

static const Bits all_unknown = {0, UINT32_MAX};

static uint32_t maybe_ones(Bits bits)
{
    return bits.ones | bits.unknown;
}

static Bits from_bounds(uint32_t surely, uint32_t maybe)
{
    return (Bits){surely, maybe & ~surely};
}

static Level truth(Bits bits)
{
    return bits.ones ? LEVEL_1 : bits.unknown ? LEVEL_X : LEVEL_0;
}

static Bits choose(Level condition, Bits if_true, Bits if_false)
{
    if (condition == LEVEL_X)
        return bits_either(if_true, if_false);
    return condition == LEVEL_1 ? if_true : if_false;
}

// An unknown bit may carry into every bit above it.
static Bits with_carries(uint32_t sum, uint32_t unknown)
{
    unknown |= ~unknown + 1;
    return (Bits){sum & ~unknown, unknown};
}

static Bits shift(Bits bits, uint32_t count, bool leftwards)
{
    if (count >= 32)
        return (Bits){0};
    return leftwards ? (Bits){bits.ones << count, bits.unknown << count}
                     : (Bits){bits.ones >> count, bits.unknown >> count};
}

// An unknown count gives what all its possible values agree on, as a multiplexer does.
static Bits shift_by(Bits bits, Bits count, bool leftwards)
{
    if (count.unknown >= 32)
        return all_unknown;
    Bits shifted = shift(bits, count.ones, leftwards);
    for (uint32_t extra = count.unknown; extra; extra = (extra - 1) & count.unknown)
        shifted = bits_either(shifted, shift(bits, count.ones | extra, leftwards));
    return shifted;
}

static Bits combine(const Expr *expr, Bits a, Bits b)
{
    uint32_t unknown = a.unknown | b.unknown;
    switch (expr->kind) {
    case EXPR_AND:
        return from_bounds(a.ones & b.ones, maybe_ones(a) & maybe_ones(b));
    case EXPR_OR:
        return from_bounds(a.ones | b.ones, maybe_ones(a) | maybe_ones(b));
    case EXPR_XOR:
        return (Bits){(a.ones ^ b.ones) & ~unknown, unknown};
    case EXPR_EQUAL:
        return (a.ones ^ b.ones) & ~unknown ? (Bits){0} : (Bits){!unknown, !!unknown};
    case EXPR_LESS:
        return from_bounds(maybe_ones(a) < b.ones, a.ones < maybe_ones(b));
    case EXPR_ADD:
        return with_carries(a.ones + b.ones, unknown);
    case EXPR_SUBTRACT:
        return with_carries(a.ones - b.ones, unknown);
    case EXPR_JOIN:
        a = shift(a, expr->operands[1]->width, true);
        return (Bits){a.ones | b.ones, a.unknown | b.unknown};
    default:
        return shift_by(a, b, expr->kind == EXPR_SHIFT_LEFT);
    }
}

static Bits evaluate_unmasked(const Expr *expr, Bits frame)
{
    if (expr->kind == EXPR_CONSTANT)
        return (Bits){expr->number, 0};
    if (expr->kind == EXPR_BIT)
        return shift(frame, expr->number, false);

    Bits first = expr_evaluate(expr->operands[0], frame);
    if (expr->kind == EXPR_NOT)
        return (Bits){~maybe_ones(first), first.unknown};
    if (expr->kind == EXPR_SPREAD)
        return (Bits){0 - first.ones, 0 - first.unknown};

    Bits second = expr_evaluate(expr->operands[1], frame);
    if (expr->kind == EXPR_CHOOSE)
        return choose(truth(first), second, expr_evaluate(expr->operands[2], frame));
    return combine(expr, first, second);
}

Bits expr_evaluate(const Expr *expr, Bits frame)
{
    Bits bits = evaluate_unmasked(expr, frame);
    uint32_t mask = low_bits(expr->width);
    return (Bits){bits.ones & mask, bits.unknown & mask};
}

static Level test(const Expr *condition, Bits frame)
{
    return condition ? truth(expr_evaluate(condition, frame)) : LEVEL_0;
}

static Bits store(const Storage *storage, Bits frame, Bits value)
{
    value = shift(value, storage->shift, true);
    return (Bits){(frame.ones & ~storage->mask) | (value.ones & storage->mask),
                  (frame.unknown & ~storage->mask) | (value.unknown & storage->mask)};
}

static Bits overridden(const Storage *storage, Bits frame, Bits held, Bits value)
{
    static const Bits ones = {UINT32_MAX, 0}, zeros = {0, 0};
    Level set = test(storage->set, frame);
    return choose(test(storage->clear, frame), choose(set, held, zeros), choose(set, ones, value));
}

Bits logic_clock(const Logic *logic, uint32_t clock, Level edge, Bits frame)
{
    Bits after = frame;
    VEC_EACH (storage, logic->storage) {
        if (storage->clock != clock || storage->edge != edge)
            continue;
        Bits held = shift(frame, storage->shift, false),
             value = expr_evaluate(storage->next, frame);
        value = choose(test(storage->loading, frame), held, value);
        after = store(storage, after, overridden(storage, frame, held, value));
    }
    return after;
}

Bits logic_settle(const Logic *logic, Bits frame)
{
    VEC_EACH (storage, logic->storage) {
        Bits held = shift(frame, storage->shift, false), value = held;
        if (storage->load)
            value =
                choose(test(storage->loading, frame), expr_evaluate(storage->load, frame), held);
        frame = store(storage, frame, overridden(storage, frame, held, value));
    }
    return frame;
}

Level logic_output(const LogicOutput *output, Bits frame)
{
    Bits bits = expr_evaluate(output->value, frame);
    Level level = truth((Bits){bits.ones & 1, bits.unknown & 1});
    Level enabled = output->enable ? test(output->enable, frame) : LEVEL_1;
    if (enabled == LEVEL_0 || (output->is_open_collector && level == LEVEL_1))
        return LEVEL_Z;
    return enabled == LEVEL_X ? LEVEL_X : level;
}

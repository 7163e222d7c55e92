// A unit's function: expressions over its inputs and state, worked out in three-valued logic.
#ifndef TTLSIM_DESIGN_LOGIC_H
#define TTLSIM_DESIGN_LOGIC_H

#include "design/part.h"

enum { MOST_LOGIC_BITS = 32, MOST_LOGIC_OUTPUTS = 16 };

// A bit that is set in `unknown` is X, and is clear in `ones`.
typedef struct {
    uint32_t ones, unknown;
} Bits;

typedef enum {
    EXPR_CONSTANT,
    EXPR_BIT,
    EXPR_NOT,
    EXPR_SPREAD, // one bit copied to every place
    EXPR_AND,
    EXPR_OR,
    EXPR_XOR,
    EXPR_EQUAL,
    EXPR_LESS,
    EXPR_ADD,
    EXPR_SUBTRACT,
    EXPR_SHIFT_LEFT,
    EXPR_SHIFT_RIGHT,
    EXPR_JOIN,
    EXPR_CHOOSE,
} ExprKind;

typedef struct Expr {
    ExprKind kind;
    uint32_t width, number;
    uint32_t uses; // the bits of the frame that it reads
    uint32_t size, depth;
    const struct Expr *operands[3];
} Expr;

// A flip-flop or latch, one or more bits wide.
typedef struct {
    uint32_t shift, mask; // its place in the frame
    uint32_t clock;       // the input's bit as a mask; 0 for a latch
    Level edge;           // the level that the clock goes to
    const Expr *next, *set, *clear, *load, *loading;
} Storage;

typedef struct {
    uint32_t pin;
    const Expr *value, *enable;
    bool is_open_collector;
} LogicOutput;

// Expressions read a frame: a bit for each input, in the unit's order, and then the state.
typedef struct Logic {
    uint32_t input_count, bit_count;
    uint32_t state_mask;
    uint32_t direct_inputs; // those that matter between clock edges
    VEC(Storage) storage;
    VEC(LogicOutput) outputs;
} Logic;

const Logic *logic_read(Env *env, const Unit *unit);

Bits expr_evaluate(const Expr *expr, Bits frame);
// The frame after an edge of `clock`, given the frame just before it.
Bits logic_clock(const Logic *logic, uint32_t clock, Level edge, Bits frame);
// The frame after presets, clears and open latches have acted.
Bits logic_settle(const Logic *logic, Bits frame);
Level logic_output(const LogicOutput *output, Bits frame);

static inline uint32_t low_bits(uint32_t count)
{
    return count >= 32 ? UINT32_MAX : (UINT32_C(1) << count) - 1;
}

// What is known of a value that may be either of two.
static inline Bits bits_either(Bits first, Bits second)
{
    uint32_t unknown = first.unknown | second.unknown | (first.ones ^ second.ones);
    return (Bits){first.ones & ~unknown, unknown};
}

#endif

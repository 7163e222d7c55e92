// Compiles the statements under a `unit` line.
#include "design/logic.h"
#include "util/names.h"

#include <string.h>

enum { LARGEST_EXPRESSION = 20000, DEEPEST_EXPRESSION = 500, UNSIZED = 32 };

typedef struct {
    Diags *diags;
    Env *env;
    const Unit *unit;
    Logic *logic;
    NameMap *names; // of Expr
} Compiler;

static const Expr *make(Compiler *compiler, Place place, Expr shape)
{
    Expr *expr = NEW(compiler->diags->arena, Expr);
    *expr = shape;
    expr->width = MIN(expr->width, UNSIZED);
    expr->size = 1;
    for (size_t i = 0; i < COUNT_OF(expr->operands) && expr->operands[i]; i++) {
        expr->uses |= expr->operands[i]->uses;
        expr->size += expr->operands[i]->size;
        expr->depth = MAX(expr->depth, expr->operands[i]->depth + 1);
    }
    if (expr->size > LARGEST_EXPRESSION || expr->depth > DEEPEST_EXPRESSION)
        fail(compiler->diags, place, "this expression is too large; split the unit");
    return expr;
}

static const Expr *frame_bits(Compiler *compiler, uint32_t first, uint32_t width)
{
    return make(compiler, NOWHERE,
                (Expr){EXPR_BIT, width, .number = first, .uses = low_bits(width) << first});
}

static const Expr *join(Compiler *compiler, Place place, const Expr *high, const Expr *low)
{
    if (!high)
        return low;
    if (high->width + low->width > UNSIZED)
        fail(compiler->diags, place, "a bus in a part is at most %d bits wide", UNSIZED);
    return make(compiler, place,
                (Expr){EXPR_JOIN, high->width + low->width, .operands = {high, low}});
}

static const Expr *slice(Compiler *compiler, Place place, const Expr *whole, uint32_t lowest,
                         uint32_t width)
{
    if (lowest == 0 && whole->width == width)
        return whole;
    const Expr *count = make(compiler, place, (Expr){EXPR_CONSTANT, UNSIZED, .number = lowest});
    return make(compiler, place, (Expr){EXPR_SHIFT_RIGHT, width, .operands = {whole, count}});
}

static const Expr *compile_word(Compiler *compiler, const Node *node)
{
    const Expr *whole = name_map_get(compiler->names, node->text);
    uint64_t number = 0;
    if (whole)
        return whole;
    if (!parse_integer(node->text, &number) && number <= UINT32_MAX)
        return make(compiler, node->place,
                    (Expr){EXPR_CONSTANT, UNSIZED, .number = (uint32_t)number});

    Strings names = {0};
    expand_names(compiler->env, node, &names);
    VEC_EACH (name, names) {
        const Expr *bit = name_map_get(compiler->names, *name);
        if (!bit) {
            Guess guess = {.typed = *name};
            guess_among(&guess, compiler->names);
            fail_hint(compiler->diags, node->place,
                      guess_hint(&guess, compiler->diags->arena, NULL),
                      "this unit has no input or state named %s", *name);
        }
        whole = join(compiler, node->place, whole, bit);
    }
    return whole;
}

// A number is as wide as what it meets.
static uint32_t own_width(const Expr *expr)
{
    return expr->kind == EXPR_CONSTANT ? g_bit_storage(expr->number) : expr->width;
}

static uint32_t common_width(const Expr *first, const Expr *second)
{
    return MAX(own_width(first), own_width(second));
}

static const Expr *spread(Compiler *compiler, Place place, const Expr *expr, uint32_t width)
{
    return expr->width == 1 && width > 1
               ? make(compiler, place, (Expr){EXPR_SPREAD, width, .operands = {expr}})
               : expr;
}

static const Expr *compile_binary(Compiler *compiler, const Node *node, const Expr *a,
                                  const Expr *b)
{
    static const struct {
        const char *sign;
        ExprKind kind;
        bool is_swapped, is_inverted;
    } operators[] = {
        {"&", EXPR_AND, false, false},          {"|", EXPR_OR, false, false},
        {"^", EXPR_XOR, false, false},          {"=", EXPR_EQUAL, false, false},
        {"!=", EXPR_EQUAL, false, true},        {"<", EXPR_LESS, false, false},
        {">", EXPR_LESS, true, false},          {"<=", EXPR_LESS, true, true},
        {">=", EXPR_LESS, false, true},         {"+", EXPR_ADD, false, false},
        {"-", EXPR_SUBTRACT, false, false},     {"<<", EXPR_SHIFT_LEFT, false, false},
        {">>", EXPR_SHIFT_RIGHT, false, false},
    };
    size_t i = 0;
    while (strcmp(operators[i].sign, node->text) != 0) {
        if (++i == COUNT_OF(operators))
            fail(compiler->diags, node->place, "a part's logic cannot use '%s'", node->text);
    }
    ExprKind kind = operators[i].kind;
    uint32_t width = common_width(a, b);
    if (kind == EXPR_AND || kind == EXPR_OR || kind == EXPR_XOR) {
        a = spread(compiler, node->place, a, width);
        b = spread(compiler, node->place, b, width);
    } else if (kind == EXPR_EQUAL || kind == EXPR_LESS) {
        width = 1;
    } else {
        width = kind == EXPR_SHIFT_LEFT ? UNSIZED : kind == EXPR_SHIFT_RIGHT ? a->width : width + 1;
    }
    bool swap = operators[i].is_swapped;
    const Expr *expr =
        make(compiler, node->place, (Expr){kind, width, .operands = {swap ? b : a, swap ? a : b}});
    return operators[i].is_inverted
               ? make(compiler, node->place, (Expr){EXPR_NOT, 1, .operands = {expr}})
               : expr;
}

static const Expr *compile(Compiler *compiler, const Node *node)
{
    if (node_is_name(node))
        return compile_word(compiler, node);
    if (node->kind == NODE_GROUP && !node->first->next)
        return compile(compiler, node->first);
    if (node->kind == NODE_LIST) {
        const Expr *whole = NULL;
        NODE_EACH (child, node) {
            const Expr *piece = compile(compiler, child);
            if (piece->kind == EXPR_CONSTANT && piece->number <= 1)
                piece = slice(compiler, child->place, piece, 0, 1);
            whole = join(compiler, child->place, whole, piece);
        }
        return whole;
    }
    if (node->kind != NODE_OPERATOR)
        fail(compiler->diags, node->place, "expected an expression, not '%s'",
             node_print(compiler->diags->arena, node));

    const Node *second = node->first->next;
    const Expr *a = compile(compiler, node->first);
    if (!second)
        return make(compiler, node->place, (Expr){EXPR_NOT, a->width, .operands = {a}});
    const Expr *b = compile(compiler, second);
    if (!second->next)
        return compile_binary(compiler, node, a, b);
    const Expr *c = compile(compiler, second->next);
    return make(compiler, node->place,
                (Expr){EXPR_CHOOSE, common_width(b, c), .operands = {a, b, c}});
}

static const Expr *read_expression(Compiler *compiler, Reader *reader)
{
    return compile(compiler, reader_take(reader, "an expression"));
}

static Strings target_names(Compiler *compiler, const Node *target)
{
    Strings names = {0};
    expand_names(compiler->env, target, &names);
    if (names.count > UNSIZED)
        fail(compiler->diags, target->place, "a bus in a part is at most %d bits wide", UNSIZED);
    return names;
}

// Gives each bit its name, and a bus such as S[3:0] the name S too.
static void define(Compiler *compiler, const Node *target, const Expr *value)
{
    Arena *arena = compiler->diags->arena;
    Strings names = target_names(compiler, target);
    const char *stem = NULL;
    int high = 0, low = 0;
    if (names.count == 1) {
        name_map_put(compiler->names, names.at[0], (void *)value);
        return;
    }
    for (uint32_t i = 0; i < names.count; i++) {
        const Expr *bit = slice(compiler, target->place, value, names.count - 1 - i, 1);
        name_map_put(compiler->names, names.at[i], (void *)bit);
    }
    if (split_bus_name(arena, target->text, &stem, &high, &low))
        name_map_put(compiler->names, stem,
                     (void *)slice(compiler, target->place, value, 0, names.count));
}

static bool is_storage(const Statement *statement)
{
    return node_is_word(statement->first, "flipflop") || node_is_word(statement->first, "latch");
}

static const Node *storage_target(Reader *reader)
{
    const Node *item = reader_take(reader, "a name for the state");
    return node_is_operator(item, "=") ? item->first : item;
}

static void declare_storage(Compiler *compiler, Reader *reader)
{
    Logic *logic = compiler->logic;
    const Node *target = storage_target(reader);
    uint32_t width = target_names(compiler, target).count, shift = logic->bit_count;
    logic->bit_count += width;
    if (logic->bit_count > MOST_LOGIC_BITS)
        fail(compiler->diags, target->place, "a unit has at most %d inputs and bits of state",
             MOST_LOGIC_BITS);
    VEC_PUSH(compiler->diags->arena, logic->storage,
             (Storage){.shift = shift, .mask = low_bits(width) << shift});
    logic->state_mask |= VEC_LAST(logic->storage).mask;
    define(compiler, target, frame_bits(compiler, shift, width));
}

static void read_clock(Compiler *compiler, Reader *reader, Storage *storage)
{
    static const char *const edges[] = {"fall", "rise", NULL};
    reader_expect(reader, "on");
    int edge = reader_choose(reader, edges);
    if (edge < 0)
        reader_refuse(reader, "'rise' or 'fall'");
    int pin = unit_find_pin(compiler->unit, reader_name(reader, "the clock pin"));
    if (pin == NO_PIN || !compiler->unit->pins.at[pin].is_input)
        fail(compiler->diags, reader->last->place, "the clock must be an input of this unit");
    storage->edge = (Level)edge;
    storage->clock = UINT32_C(1) << pin;
}

static void read_storage(Compiler *compiler, Reader *reader, Storage *storage)
{
    bool has_value = node_is_operator(reader->next, "=");
    const Node *target = storage_target(reader);
    const Expr *value = has_value ? compile(compiler, target->next) : NULL;
    if (node_is_word(reader->statement->first, "flipflop")) {
        if (!value)
            fail(compiler->diags, target->place, "a flip-flop needs its next state: S = D");
        storage->next = value;
        read_clock(compiler, reader, storage);
    } else if (value) {
        storage->load = value;
        reader_expect(reader, "when");
        storage->loading = read_expression(compiler, reader);
    }
    while (reader->next) {
        if (!storage->set && reader_accept(reader, "set")) {
            storage->set = read_expression(compiler, reader);
        } else if (!storage->clear && reader_accept(reader, "clear")) {
            storage->clear = read_expression(compiler, reader);
        } else if (!storage->load && reader_accept(reader, "load")) {
            storage->load = read_expression(compiler, reader);
            reader_expect(reader, "when");
            storage->loading = read_expression(compiler, reader);
        } else {
            reader_refuse(reader, "one 'set', 'clear' or 'load'");
        }
    }
    const Expr *direct[] = {storage->set, storage->clear, storage->load, storage->loading};
    for (size_t i = 0; i < COUNT_OF(direct); i++)
        compiler->logic->direct_inputs |= direct[i] ? direct[i]->uses : 0;
}

static bool is_driven(const Logic *logic, uint32_t pin)
{
    VEC_EACH (output, logic->outputs) {
        if (output->pin == pin)
            return true;
    }
    return false;
}

static void add_output(Compiler *compiler, Place place, const char *name, LogicOutput output)
{
    Logic *logic = compiler->logic;
    int pin = unit_find_pin(compiler->unit, name);
    if (pin == NO_PIN || !compiler->unit->pins.at[pin].is_output)
        fail_hint(compiler->diags, place, "use 'let' for a name that is no pin",
                  "%s is not an output of this unit", name);
    output.pin = (uint32_t)pin;
    if (is_driven(logic, output.pin))
        fail(compiler->diags, place, "output %s is given twice", name);
    if (logic->outputs.count == MOST_LOGIC_OUTPUTS)
        fail(compiler->diags, place, "a unit has at most %d outputs", MOST_LOGIC_OUTPUTS);
    VEC_PUSH(compiler->diags->arena, logic->outputs, output);
    logic->direct_inputs |= output.value->uses | (output.enable ? output.enable->uses : 0);
    if (!name_map_get(compiler->names, name))
        name_map_put(compiler->names, name, (void *)output.value);
}

static void read_outputs(Compiler *compiler, Reader *reader)
{
    const Node *assignment = reader->statement->first;
    if (!node_is_operator(assignment, "="))
        fail_hint(compiler->diags, assignment->place,
                  "a unit holds OUTPUT = EXPRESSION, let, flipflop, latch, or one primitive",
                  "unknown statement '%s'", node_print(compiler->diags->arena, assignment));
    const Node *target = assignment->first;
    const Expr *value = compile(compiler, target->next);
    LogicOutput output = {0};
    if (reader_accept(reader, "when"))
        output.enable = read_expression(compiler, reader);
    output.is_open_collector = reader_accept(reader, "open-collector");

    Strings names = target_names(compiler, target);
    for (uint32_t i = 0; i < names.count; i++) {
        output.value = slice(compiler, target->place, value, names.count - 1 - i, 1);
        add_output(compiler, target->place, names.at[i], output);
    }
}

// An output with no line of its own shows the state or `let` of the same name.
static void add_implied_outputs(Compiler *compiler)
{
    Place place = compiler->unit->statement->first->place;
    for (uint32_t i = 0; i < compiler->unit->pins.count; i++) {
        const UnitPin *pin = &compiler->unit->pins.at[i];
        if (!pin->is_output || is_driven(compiler->logic, i))
            continue;
        const Expr *value = name_map_get(compiler->names, pin->name);
        if (!value || pin->is_input)
            fail(compiler->diags, place, "nothing drives output %s", pin->name);
        add_output(compiler, place, pin->name, (LogicOutput){.value = value});
    }
}

const Logic *logic_read(Env *env, const Unit *unit)
{
    Arena *arena = env->diags->arena;
    Logic *logic = NEW(arena, Logic);
    Compiler compiler = {env->diags, env, unit, logic, name_map_new(arena)};
    VEC_EACH (pin, unit->pins) {
        if (!pin->is_input)
            break;
        if (logic->input_count == MOST_LOGIC_BITS)
            fail(env->diags, unit->statement->first->place, "a unit has at most %d inputs",
                 MOST_LOGIC_BITS);
        name_map_put(compiler.names, pin->name,
                     (void *)frame_bits(&compiler, logic->input_count++, 1));
    }
    logic->bit_count = logic->input_count;

    // State is declared first, so that flip-flops can feed each other.
    for (const Statement *line = unit->statement->next; line != unit->body_end; line = line->next) {
        Reader reader = reader_begin(env, line);
        if (is_storage(line))
            declare_storage(&compiler, &reader);
    }
    Storage *storage = logic->storage.at;
    for (const Statement *line = unit->statement->next; line != unit->body_end; line = line->next) {
        Reader reader = reader_begin(env, line);
        if (storage && is_storage(line)) {
            read_storage(&compiler, &reader, storage++);
        } else if (node_is_word(line->first, "let")) {
            const Node *target = reader_pair(&reader, "NAME = EXPRESSION");
            define(&compiler, target, compile(&compiler, target->next));
        } else {
            read_outputs(&compiler, &reader);
        }
        reader_finish(&reader);
    }
    add_implied_outputs(&compiler);
    logic->direct_inputs &= low_bits(logic->input_count);
    return logic;
}

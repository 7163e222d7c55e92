// What a stimulus says about nets: buses, conditions on them, and the events at which they change.
#ifndef TTLSIM_BENCH_CONDITION_H
#define TTLSIM_BENCH_CONDITION_H

#include "lang/reader.h"
#include "sim/kernel.h"

typedef struct BenchState BenchState;

// One net or several, high bit first. It has its signals once the simulation is built.
typedef struct {
    const char *name; // as typed
    uint32_t width;
    Net **nets;
    Signal **signals;
} Bus;

typedef struct {
    const Bus *bus;
    uint8_t *levels;
    bool is_negated;
} Term;

typedef VEC(Term) Condition;

typedef enum {
    TRIGGER_CONDITION, // coming true, as at a rise or fall
    TRIGGER_CHANGE,    // of the one term's bus, whose levels are the last that were seen
    TRIGGER_CUE,       // a time or a mark
} TriggerKind;

typedef struct {
    TriggerKind kind;
    Condition condition, with;
    bool held;
    const char *name;
} Trigger;

// Looks where the statement stands, and then from the top, as a procedure's arguments need.
Net *bench_find_net(BenchState *state, const char *name, Place place);
const Bus *bus_read(BenchState *state, const Env *env, const Node *node);
const Bus *bus_of_net(BenchState *state, Net *net);
void buses_link(BenchState *state);
// 0, 1, x, z or a number, as a Level for each bit.
uint8_t *levels_read(const Env *env, const Node *node, uint32_t width);
// "1", "z", "0x3C", "0b01xx".
const char *levels_print(Arena *arena, const uint8_t *levels, uint32_t width);

bool condition_is_next(const Reader *reader);
Condition condition_read(BenchState *state, Reader *reader);
const char *condition_print(Arena *arena, const Condition *condition);
// The levels that its nets have now.
const char *condition_print_levels(Arena *arena, const Condition *condition);

bool trigger_is_next(const Reader *reader);
Trigger trigger_read(BenchState *state, Reader *reader);
// A single net going to that level.
Trigger trigger_read_edge(BenchState *state, Reader *reader, Level level);
// Whether both wait for the same change, whatever their `with`.
bool triggers_coincide(const Trigger *first, const Trigger *second);
// Whether it has happened since the last call.
bool trigger_poll(Trigger *trigger);

static inline bool term_matches(const Term *term)
{
    for (uint32_t i = 0; i < term->bus->width; i++) {
        if (term->bus->signals[i]->value != term->levels[i])
            return false;
    }
    return true;
}

static inline bool condition_holds(const Condition *condition)
{
    VEC_EACH (term, *condition) {
        if (term_matches(term) == term->is_negated)
            return false;
    }
    return true;
}

// Copies the bus's levels; true if any differed.
static inline bool bus_sample(const Bus *bus, uint8_t *levels)
{
    uint32_t differences = 0;
    for (uint32_t i = 0; i < bus->width; i++) {
        differences |= levels[i] ^ bus->signals[i]->value;
        levels[i] = bus->signals[i]->value;
    }
    return differences != 0;
}

#endif

// A unit with state or many outputs. Its frame is packed, two bits to a Level, and what the
// expressions made of each frame is remembered, for all chips of the kind.
#include "sim/delays.h"
#include "sim/gate.h"
#include "sim/power_up.h"

enum { MOST_MEMO_BITS = 12 };

typedef struct {
    uint64_t frame, state;
    uint32_t outputs;
    bool is_known;
} Answer;

typedef struct {
    Answer *answers;
    uint32_t shift; // from a hash to an index
    uint64_t uses;  // the bits of a frame that matter
} Memo;

typedef struct {
    const Signal *signal;
    uint32_t shift;
} Sample;

typedef struct {
    uint32_t bit;                        // of the input
    uint16_t possible_edges, sure_edges; // a bit for each transition
    VEC(Sample) samples;
    uint64_t tied; // the levels of those inputs that never change
    Signal *signal;
    Level edge;
    uint64_t stored; // the state that it clocks
    Memo memo;
} Clock;

typedef struct {
    Signal *signal;
    const Paths *paths;
} Output;

typedef struct {
    Device device;
    uint64_t state;
    uint32_t levels, connected; // of the outputs
    uint32_t direct_bits, clock_bits, clock_count;
    bool is_cmos;
    Memo memo;
    const Logic *logic;
    Clock *clocks;
    Signal **inputs;
    Output *outputs;
} LogicDevice;

static uint64_t widen(uint32_t bits)
{
    uint64_t wide = 0;
    for (; bits; bits &= bits - 1)
        wide |= UINT64_C(1) << 2 * __builtin_ctz(bits);
    return wide;
}

static uint64_t pack(Bits bits)
{
    return widen(bits.ones) | widen(bits.unknown) << 1;
}

static Bits unpack(const LogicDevice *self, uint64_t frame)
{
    Bits bits = {0};
    for (uint32_t i = 0; frame; i++, frame >>= 2) {
        Level level = input_level((Level)(frame & 3), self->is_cmos);
        bits.ones |= (uint32_t)(level == LEVEL_1) << i;
        bits.unknown |= (uint32_t)(level == LEVEL_X) << i;
    }
    return bits;
}

static Answer answer_for(const LogicDevice *self, uint64_t frame, Bits after)
{
    const Logic *logic = self->logic;
    Answer answer = {frame, pack(after) & widen(logic->state_mask) * 3, 0, true};
    for (uint32_t i = 0; i < logic->outputs.count; i++)
        answer.outputs |= (uint32_t)logic_output(&logic->outputs.at[i], after) << 2 * i;
    return answer;
}

static inline Answer *memo_find(const Memo *memo, uint64_t frame)
{
    return &memo->answers[frame * UINT64_C(0x9E3779B97F4A7C15) >> memo->shift];
}

static void __attribute__((noinline))
learn_edge(const LogicDevice *self, const Clock *clock, uint64_t frame, Answer *answer)
{
    Bits after = logic_clock(self->logic, clock->bit, clock->edge, unpack(self, frame));
    *answer = (Answer){frame, pack(after) & clock->stored, 0, true};
}

static void __attribute__((noinline))
learn_frame(const LogicDevice *self, uint64_t frame, Answer *answer)
{
    *answer = answer_for(self, frame, logic_settle(self->logic, unpack(self, frame)));
}

static uint64_t __attribute__((noinline))
either_state(const LogicDevice *self, uint64_t first, uint64_t second)
{
    return pack(bits_either(unpack(self, first), unpack(self, second)));
}

// An edge through X may or may not have clocked.
static inline uint64_t after_edge(const Sim *sim, const LogicDevice *self, const Clock *clock,
                                  uint64_t state)
{
    uint32_t which = transition(signal_before(sim, clock->signal), clock->signal->value);
    if (!(clock->possible_edges >> which & 1))
        return state;
    uint64_t frame = (self->state & clock->memo.uses) | clock->tied;
    VEC_EACH (sample, clock->samples)
        frame |= (uint64_t)signal_before(sim, sample->signal) << sample->shift;
    Answer *answer = memo_find(&clock->memo, frame);
    if (answer->frame != frame || !answer->is_known)
        learn_edge(self, clock, frame, answer);
    uint64_t clocked = (state & ~clock->stored) | answer->state;
    return clock->sure_edges >> which & 1 ? clocked : either_state(self, state, clocked);
}

static void __attribute__((noinline)) settle(Sim *sim, LogicDevice *self)
{
    uint64_t frame = (self->device.key & self->memo.uses) | self->state;
    Answer answer = answer_for(self, frame, power_up_settle(sim, self->logic, unpack(self, frame)));
    self->state = answer.state;
    self->levels = 0;
    for (uint32_t i = 0; i < self->logic->outputs.count; i++) {
        Signal *signal = self->outputs[i].signal;
        if (!signal)
            continue;
        signal_force(sim, signal, (Level)(answer.outputs >> 2 * i & 3));
        self->levels |= (uint32_t)signal->driven << 2 * i;
    }
}

static void react(Sim *sim, Device *device, uint32_t changed)
{
    LogicDevice *self = (LogicDevice *)device;
    if (sim->is_settling) {
        settle(sim, self);
        return;
    }
    uint64_t state = self->state;
    for (uint32_t i = 0; (changed & self->clock_bits) && i < self->clock_count; i++) {
        if (changed & self->clocks[i].bit)
            state = after_edge(sim, self, &self->clocks[i], state);
    }
    if (state == self->state && !(changed & self->direct_bits))
        return;
    uint64_t frame = (device->key & self->memo.uses) | state;
    Answer *answer = memo_find(&self->memo, frame);
    if (answer->frame != frame || !answer->is_known)
        learn_frame(self, frame, answer);
    self->state = answer->state;

    uint32_t levels = answer->outputs & self->connected, moved = levels ^ self->levels;
    self->levels = levels;
    while (moved) {
        uint32_t place = (uint32_t)__builtin_ctz(moved) & ~1U, level = levels >> place & 3;
        const Output *output = &self->outputs[place / 2];
        moved &= ~(3U << place);
        signal_retarget(
            sim, output->signal, (Level)level,
            paths_delay(output->paths, changed, transition(output->signal->driven, level)));
    }
}

static Memo shared_memo(const Site *site, uint32_t clock, Level edge, uint32_t uses,
                        uint32_t bit_count)
{
    uintptr_t key[] = {(uintptr_t)site->unit->logic, site->chip->family->is_cmos, clock, edge};
    uint32_t bits = MIN(bit_count + 3, MOST_MEMO_BITS);
    void **answers = builder_share(site->builder, "memo", key, sizeof key);
    if (!*answers)
        *answers = NEW_ARRAY(site->sim->arena, Answer, (size_t)1 << bits);
    return (Memo){*answers, 64 - bits, widen(uses) * 3};
}

static uint32_t storage_uses(const Storage *storage)
{
    const Expr *const overrides[] = {storage->set, storage->clear, storage->loading};
    uint32_t uses = storage->next->uses;
    for (size_t i = 0; i < COUNT_OF(overrides); i++)
        uses |= overrides[i] ? overrides[i]->uses | storage->mask : 0;
    return uses;
}

static void list_samples(const Sim *sim, const LogicDevice *self, Clock *clock, uint32_t uses)
{
    for (uint32_t i = 0; i < self->logic->input_count; i++) {
        if (!(uses >> i & 1))
            continue;
        if (signal_is_constant(sim, self->inputs[i]))
            clock->tied |= (uint64_t)self->inputs[i]->value << 2 * i;
        else
            VEC_PUSH(sim->arena, clock->samples, (Sample){self->inputs[i], 2 * i});
    }
}

// Returns whether the input clocks anything on that edge.
static bool add_clock(const Site *site, LogicDevice *self, uint32_t input, Level edge)
{
    uint32_t bit = UINT32_C(1) << input, uses = 0, stored = 0;
    VEC_EACH (storage, self->logic->storage) {
        if (storage->clock == bit && storage->edge == edge) {
            uses |= storage_uses(storage);
            stored |= storage->mask;
        }
    }
    if (!stored)
        return false;
    self->clock_bits |= bit;
    Clock *clock = &self->clocks[self->clock_count++];
    *clock =
        (Clock){bit,
                possible_edges(edge, self->is_cmos),
                sure_edges(edge, self->is_cmos),
                .signal = self->inputs[input],
                .edge = edge,
                .stored = widen(stored) * 3,
                .memo = shared_memo(site, bit, edge, uses, (uint32_t)__builtin_popcount(uses))};
    list_samples(site->sim, self, clock, uses);
    return true;
}

// Data that is only sampled needs no listener, nor does a clock's idle edge.
static void connect_input(const Site *site, LogicDevice *self, uint32_t input)
{
    bool rises = add_clock(site, self, input, LEVEL_1),
         falls = add_clock(site, self, input, LEVEL_0);
    bool is_direct = self->logic->direct_inputs >> input & 1;
    if (is_direct || rises || falls)
        builder_listen(site->builder, self->inputs[input],
                       is_direct || rises == falls ? LISTEN_ANY
                       : rises                     ? LISTEN_RISE
                                                   : LISTEN_FALL,
                       &self->device, input);
}

void logic_build(const Site *site)
{
    if (gates_build(site) || flip_flop_build(site))
        return;
    Arena *arena = site->sim->arena;
    const Logic *logic = site->unit->logic;
    uint32_t direct = logic->direct_inputs & low_bits(logic->input_count);
    LogicDevice *self = NEW(arena, LogicDevice);
    *self = (LogicDevice){
        .device = {.react = react, .is_logic = true},
        .state = pack(power_up_state(site)),
        .is_cmos = site->chip->family->is_cmos,
        .memo = shared_memo(site, 0, LEVEL_X, direct,
                            (uint32_t)__builtin_popcount(direct | logic->state_mask)),
        .direct_bits = direct | ~low_bits(logic->input_count),
        .logic = logic,
        .clocks = NEW_ARRAY(arena, Clock, logic->storage.count),
        .inputs = NEW_ARRAY(arena, Signal *, logic->input_count),
        .outputs = NEW_ARRAY(arena, Output, logic->outputs.count),
    };
    site_add_device(site, &self->device);

    uint8_t pins[MOST_LOGIC_BITS];
    uint32_t count = unit_input_pins(site->unit, UINT32_MAX, pins);
    for (uint32_t i = 0; i < count; i++)
        self->inputs[i] = site_input(site, site->pins[pins[i]]);
    for (uint32_t i = 0; i < count; i++)
        connect_input(site, self, i);
    for (uint32_t i = 0; i < logic->outputs.count; i++) {
        const LogicOutput *output = &logic->outputs.at[i];
        const Paths *paths = output_paths(site, pins, count, output);
        if (!paths)
            continue;
        self->connected |= 3U << 2 * i;
        self->outputs[i] =
            (Output){site_output(site, &self->device, site->pins[output->pin]), paths};
    }
}

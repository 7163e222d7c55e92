// One flip-flop, run from tables. Those on one edge of a clock share a listener, which passes over
// the ones that the edge would not change.
#include "sim/delays.h"
#include "sim/gate.h"
#include "sim/power_up.h"

// Of each: data inputs, which are only sampled; controls, such as a clear; and outputs.
enum { MOST_PINS = 2, LEVEL_PAIRS = 16 };
// A set of changed inputs has a bit for each control, and then the clock's.
enum { CLOCK = 4, CHANGE_SETS = 8 };

// Each kind of input by its place in the unit's frame.
typedef struct {
    uint32_t data[MOST_PINS], controls[MOST_PINS], clock;
    uint32_t data_count, control_count;
} Roles;

// What it does in one state, with one pair of levels on its controls.
typedef struct {
    uint8_t settled;              // the state that the controls leave
    uint8_t outputs[MOST_PINS];   // and the levels that follow
    uint16_t stirring;            // a bit for each pair of data levels that `clocked` changes
    uint8_t clocked[LEVEL_PAIRS]; // the state after an edge, by the data's levels
} Row;

typedef const uint32_t (*Delays)[TRANSITION_COUNT]; // by the inputs that have changed

typedef struct {
    const Signal *data[MOST_PINS]; // the second may be NULL
    struct FlipFlop *flip_flop;
    uint32_t stirring;
} Member;

typedef struct {
    Device device;
    const Signal *signal;
    Level edge;
    uint32_t possible_edges, sure_edges; // a bit for each transition
    VEC(Member) members;
    Member **stirred;
} Clock;

typedef struct FlipFlop {
    Device device; // its key holds the levels of the controls
    const Row *rows;
    uint32_t state;
    uint32_t controls, controls_before; // as it last saw them, and before the instant of that
    Time controls_changed;
    Signal *outputs[MOST_PINS]; // NULL if it is not connected
    Delays delays[MOST_PINS];
    Member *member;
    Clock *clock;
    const Logic *logic;
    Roles roles;
} FlipFlop;

INLINE const Row *row_of(const FlipFlop *self, uint32_t state, uint32_t controls)
{
    return &self->rows[controls * 4 + state];
}

INLINE uint32_t sample(const Member *member, Time now)
{
    uint32_t levels = level_before(member->data[0], now);
    return member->data[1] ? levels + 4 * level_before(member->data[1], now) : levels;
}

INLINE uint32_t controls_before(const FlipFlop *self, Time now)
{
    return RARELY(self->controls_changed == now) ? self->controls_before : self->controls;
}

// An edge through X may or may not have clocked.
INLINE uint32_t after_edge(const FlipFlop *self, Time now, bool is_sure)
{
    uint32_t state =
        row_of(self, self->state, controls_before(self, now))->clocked[sample(self->member, now)];
    return is_sure || state == self->state ? state : LEVEL_X;
}

INLINE void enter(Sim *sim, FlipFlop *self, uint32_t state, uint32_t changed)
{
    const Row *row = row_of(self, state, self->controls);
    self->state = row->settled;
    self->member->stirring = row_of(self, self->state, self->controls)->stirring;
    if (self->controls_changed == sim->now)
        self->member->stirring |= row_of(self, self->state, self->controls_before)->stirring;
#pragma GCC unroll 2
    for (uint32_t i = 0; i < MOST_PINS; i++) {
        Signal *output = self->outputs[i];
        Level level = (Level)row->outputs[i];
        if (output && level != output->target)
            signal_retarget(sim, output, level,
                            self->delays[i][changed][transition(output->driven, level)]);
    }
}

static uint32_t transition_of(const Sim *sim, const Clock *clock)
{
    return transition(signal_before(sim, clock->signal), clock->signal->value);
}

// A member whose controls have changed too is left to take both together.
static void tick(Sim *sim, Device *device, uint32_t changed)
{
    Clock *clock = (Clock *)device;
    uint32_t which = transition_of(sim, clock);
    if (!changed || sim->is_settling || !(clock->possible_edges >> which & 1))
        return;
    Time now = sim->now;
    Member **end = clock->stirred;
    VEC_EACH (member, clock->members) {
        *end = member;
        end += member->stirring >> sample(member, now) & 1;
    }
    bool is_sure = clock->sure_edges >> which & 1;
    for (Member **member = clock->stirred; member != end; member++) {
        FlipFlop *self = (*member)->flip_flop;
        if (RARELY(self->device.changed))
            continue;
        sim->reacting = &self->device;
        enter(sim, self, after_edge(self, now, is_sure), CLOCK);
    }
}

static Bits with_level(Bits frame, uint32_t place, uint32_t level, bool is_cmos)
{
    level = input_level((Level)level, is_cmos);
    return (Bits){frame.ones | (uint32_t)(level == LEVEL_1) << place,
                  frame.unknown | (uint32_t)(level == LEVEL_X) << place};
}

static Bits frame_of(const FlipFlop *self, uint32_t state, uint32_t controls, uint32_t data)
{
    const Roles *roles = &self->roles;
    bool is_cmos = self->device.chip->family->is_cmos;
    Bits frame = with_level((Bits){0}, self->logic->input_count, state, is_cmos);
    for (uint32_t i = 0; i < roles->control_count; i++)
        frame = with_level(frame, roles->controls[i], controls >> 2 * i & 3, is_cmos);
    for (uint32_t i = 0; i < roles->data_count; i++)
        frame = with_level(frame, roles->data[i], data >> 2 * i & 3, is_cmos);
    return frame;
}

static uint8_t state_in(const Logic *logic, Bits frame)
{
    return frame.unknown & logic->state_mask ? LEVEL_X : (frame.ones & logic->state_mask) != 0;
}

static void settle(Sim *sim, FlipFlop *self)
{
    const Logic *logic = self->logic;
    self->controls = (uint32_t)self->device.key;
    Bits frame = power_up_settle(sim, logic, frame_of(self, self->state, self->controls, 0));
    self->state = state_in(logic, frame);
    for (uint32_t i = 0; i < MOST_PINS; i++) {
        if (self->outputs[i])
            signal_force(sim, self->outputs[i], logic_output(&logic->outputs.at[i], frame));
    }
}

// The clock has its turn first, so that it cannot come to this member again afterwards.
static uint32_t __attribute__((noinline)) take_edge_too(Sim *sim, FlipFlop *self)
{
    Clock *clock = self->clock;
    self->device.changed = CLOCK;
    tick(sim, &clock->device, clock->device.changed);
    self->device.changed = clock->device.changed = 0;
    sim->reacting = &self->device;
    uint32_t which = transition_of(sim, clock);
    return clock->possible_edges >> which & 1
               ? after_edge(self, sim->now, clock->sure_edges >> which & 1)
               : self->state;
}

static void react_to_controls(Sim *sim, Device *device, uint32_t changed)
{
    FlipFlop *self = (FlipFlop *)device;
    if (RARELY(sim->is_settling)) {
        settle(sim, self);
        return;
    }
    self->controls_before = controls_before(self, sim->now);
    self->controls = (uint32_t)device->key;
    self->controls_changed = sim->now;
    uint32_t state = self->state;
    const Clock *clock = self->clock;
    if (RARELY(signal_has_just_changed(sim, clock->signal) &&
               clock->signal->value != (clock->edge ^ 1))) {
        state = take_edge_too(sim, self);
        changed |= CLOCK;
    }
    enter(sim, self, state, changed % CHANGE_SETS);
}

static void fill_row(const FlipFlop *self, uint32_t state, uint32_t controls, Row *row)
{
    const Logic *logic = self->logic;
    const Storage *storage = logic->storage.at;
    Bits settled = logic_settle(logic, frame_of(self, state, controls, 0));
    row->settled = state_in(logic, settled);
    for (uint32_t i = 0; i < logic->outputs.count; i++)
        row->outputs[i] = (uint8_t)logic_output(&logic->outputs.at[i], settled);
    uint32_t count = UINT32_C(1) << 2 * self->roles.data_count;
    for (uint32_t data = 0; data < LEVEL_PAIRS; data++) {
        row->clocked[data] =
            data >= count ? row->clocked[data % count]
                          : state_in(logic, logic_clock(logic, storage->clock, storage->edge,
                                                        frame_of(self, state, controls, data)));
        row->stirring |= (uint16_t)((row->clocked[data] != state) << data);
    }
}

static const Row *shared_rows(const Site *site, const FlipFlop *self)
{
    uintptr_t key[] = {(uintptr_t)self->logic, site->chip->family->is_cmos};
    void **shared = builder_share(site->builder, "rows", key, sizeof key);
    if (*shared)
        return *shared;
    uint32_t count = UINT32_C(1) << 2 * self->roles.control_count;
    Row *rows = *shared = NEW_ARRAY(site->sim->arena, Row, (size_t)count * 4);
    for (uint32_t controls = 0; controls < count; controls++) {
        for (uint32_t state = LEVEL_0; state <= LEVEL_X; state++)
            fill_row(self, state, controls, &rows[controls * 4 + state]);
    }
    return rows;
}

static Delays shared_delays(const Site *site, const Roles *roles, const Paths *paths)
{
    uintptr_t key[] = {(uintptr_t)site->unit->logic, (uintptr_t)paths};
    void **shared = builder_share(site->builder, "flip-flop delays", key, sizeof key);
    if (*shared)
        return *shared;
    uint32_t(*delays)[TRANSITION_COUNT] = *shared =
        arena_alloc(site->sim->arena, CHANGE_SETS, sizeof *delays);
    for (uint32_t changed = 0; changed < CHANGE_SETS; changed++) {
        uint32_t inputs = changed & CLOCK ? UINT32_C(1) << roles->clock : 0;
        for (uint32_t i = 0; i < roles->control_count; i++)
            inputs |= (changed >> i & 1) << roles->controls[i];
        for (uint32_t which = 0; which < TRANSITION_COUNT; which++)
            delays[changed][which] = (uint32_t)paths_delay(paths, inputs, which);
    }
    return *shared;
}

static void start_clock(Sim *sim, Device *device)
{
    Clock *clock = (Clock *)device;
    clock->stirred = NEW_ARRAY(sim->arena, Member *, clock->members.count + 1);
    VEC_EACH (member, clock->members)
        member->flip_flop->member = member;
}

static Clock *shared_clock(const Site *site, Signal *signal, Level edge)
{
    bool is_cmos = site->chip->family->is_cmos;
    uintptr_t key[] = {(uintptr_t)signal, edge, is_cmos};
    void **shared = builder_share(site->builder, "clock", key, sizeof key);
    if (*shared)
        return *shared;
    Clock *clock = *shared = NEW(site->sim->arena, Clock);
    *clock = (Clock){{.react = tick, .start = start_clock},
                     signal,
                     edge,
                     .possible_edges = possible_edges(edge, is_cmos),
                     .sure_edges = sure_edges(edge, is_cmos)};
    site_add_device(site, &clock->device);
    builder_listen(site->builder, signal, edge == LEVEL_1 ? LISTEN_RISE : LISTEN_FALL,
                   &clock->device, 0);
    return clock;
}

static bool find_roles(const Logic *logic, Roles *roles)
{
    const Storage *storage = logic->storage.at;
    if (logic->storage.count != 1 || logic->state_mask != UINT32_C(1) << logic->input_count ||
        !storage->clock || storage->clock & logic->direct_inputs ||
        storage->clock & storage->next->uses || logic->outputs.count > MOST_PINS)
        return false;
    for (uint32_t i = 0; i < logic->input_count; i++) {
        bool is_control = logic->direct_inputs >> i & 1;
        uint32_t *count = is_control ? &roles->control_count : &roles->data_count;
        if (storage->clock >> i & 1)
            roles->clock = i;
        else if (*count == MOST_PINS)
            return false;
        else
            (is_control ? roles->controls : roles->data)[(*count)++] = i;
    }
    return true;
}

static void connect_inputs(const Site *site, FlipFlop *self, const uint8_t *pins)
{
    const Roles *roles = &self->roles;
    Member member = {{site->sim->open, NULL}, self, 0};
    for (uint32_t i = 0, data = 0, controls = 0; i < self->logic->input_count; i++) {
        Signal *signal = site_input(site, site->pins[pins[i]]);
        if (i == roles->clock) {
            self->clock = shared_clock(site, signal, self->logic->storage.at->edge);
            VEC_PUSH(site->sim->arena, self->device.inputs, signal);
        } else if (self->logic->direct_inputs >> i & 1) {
            builder_listen(site->builder, signal, LISTEN_ANY, &self->device, controls++);
        } else {
            member.data[data++] = signal;
        }
    }
    VEC_PUSH(site->sim->arena, self->clock->members, member);
}

bool flip_flop_build(const Site *site)
{
    const Logic *logic = site->unit->logic;
    Roles roles = {0};
    if (!find_roles(logic, &roles))
        return false;
    uint8_t pins[MOST_LOGIC_BITS];
    uint32_t count = unit_input_pins(site->unit, UINT32_MAX, pins);
    const Paths *paths[MOST_PINS] = {NULL};
    for (uint32_t i = 0; i < logic->outputs.count; i++) {
        paths[i] = output_paths(site, pins, count, &logic->outputs.at[i]);
        if (paths[i] && paths_longest(paths[i]) > UINT32_MAX)
            return false;
    }
    FlipFlop *self = NEW(site->sim->arena, FlipFlop);
    *self = (FlipFlop){.device = {.react = react_to_controls, .is_logic = true},
                       .state = state_in(logic, power_up_state(site)),
                       .controls_changed = LONG_AGO,
                       .logic = logic,
                       .roles = roles};
    site_add_device(site, &self->device);
    self->rows = shared_rows(site, self);
    connect_inputs(site, self, pins);
    for (uint32_t i = 0; i < logic->outputs.count; i++) {
        if (!paths[i])
            continue;
        self->outputs[i] = site_output(site, &self->device, site->pins[logic->outputs.at[i].pin]);
        self->delays[i] = shared_delays(site, &roles, paths[i]);
    }
    return true;
}

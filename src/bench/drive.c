#include "bench/state.h"
#include "design/primitive.h"

// One more than the index of the drive on this net, or 0. A name keeps the drive that it first
// had, though a switch may join its net to others later.
static uint32_t *drive_slot(BenchState *state, const Net *net)
{
    while (state->net_drives.count <= net->index)
        VEC_PUSH(state->arena, state->net_drives, 0);
    return &state->net_drives.at[net->index];
}

static void claim_net(BenchState *state, Drive drive)
{
    Circuit *circuit = state->circuit;
    Net *root = net_root(drive.net);
    if (root->supply)
        fail(state->diags, drive.place, "%s is a supply, which cannot be driven",
             net_path(state->arena, drive.net));
    uint32_t slot = *drive_slot(state, root);
    if (!slot) {
        VEC_PUSH(state->arena, circuit->drives, drive);
        slot = *drive_slot(state, root) = circuit->drives.count;
    } else if (drive.period || circuit->drives.at[slot - 1].period) {
        Diag *diag =
            diag_error(state->diags, drive.place, "%s cannot have a clock and another drive",
                       net_path(state->arena, drive.net));
        diag_note(state->diags, diag, circuit->drives.at[slot - 1].place, "it is driven here too");
        diag_unwind(state->diags);
    }
    *drive_slot(state, drive.net) = slot;
}

void net_make_driven(BenchState *state, Net *net, Place place)
{
    claim_net(state, (Drive){.net = net, .place = place});
}

uint32_t net_drive(const BenchState *state, const Net *net)
{
    return state->net_drives.at[net->index] - 1;
}

void read_clock(void *context, Reader *reader)
{
    BenchState *state = context;
    const Node *name = reader_take(reader, "a net");
    const Bus *bus = bus_read(state, reader->env, name);
    if (bus->width != 1)
        fail(state->diags, name->place, "a clock drives one net, not a bus");
    reader_expect(reader, "period");
    Drive drive = {bus->nets[0], name->place, .delay = -1};
    drive.period = value_period(reader->env, reader_take(reader, "a time or frequency"));
    drive.high = drive.period / 2;
    Place high_place = reader->last->place;
    while (reader->next) {
        if (reader_accept(reader, "high")) {
            drive.high = reader_time(reader);
            high_place = reader->last->place;
        } else if (reader_accept(reader, "delay")) {
            drive.delay = reader_time(reader);
        } else {
            reader_refuse(reader, "'high' or 'delay'");
        }
    }
    if (drive.high <= 0 || drive.high >= drive.period)
        fail(state->diags, high_place, "a clock must be high for part of its period of %s",
             format_time(state->arena, drive.period));
    if (drive.delay < 0)
        drive.delay = drive.period - drive.high;
    claim_net(state, drive);
}

// A net may share its name with a switch; then a level means the net.
static Chip *find_switch(BenchState *state, const Env *env, const Node *name, const char *value)
{
    if (!node_is_name(name))
        return NULL;
    const char *path = value_text(env, name);
    Chip *chip = bench_find_chip(state, path, name->place);
    if (!chip || !chip_primitive(chip, PRIMITIVE_CONTACTS))
        return NULL;
    bool is_level = (*value && !value[1]) || name_equal(value, "random");
    return is_level && bench_find_net(state, path, name->place) ? NULL : chip;
}

static void move_switch(BenchState *state, Change *change, Chip *chip, const char *position,
                        Place place)
{
    if (!chip->is_switched) {
        Change *first = NEW(state->arena, Change);
        *first = (Change){.chip = chip, .next = state->first_positions};
        first->closed = contacts_move(state->circuit, chip, NULL, NOWHERE);
        state->first_positions = first;
    }
    change->chip = chip;
    change->closed = contacts_move(state->circuit, chip, position, place);
}

static const uint8_t *random_levels(BenchState *state, uint32_t width)
{
    uint8_t *levels = NEW_ARRAY(state->arena, uint8_t, width);
    for (uint32_t i = 0; i < width; i++)
        levels[i] = random_next(&state->random) & 1;
    return levels;
}

static Change *read_change(BenchState *state, Reader *reader)
{
    Change *change = NEW(state->arena, Change);
    const Node *name = reader_pair(reader, "NET=VALUE");
    Node value = {NODE_STRING, .place = value_place(reader->env, name->next)};
    value.text = value_text(reader->env, name->next);
    Chip *chip = find_switch(state, reader->env, name, value.text);
    if (chip) {
        move_switch(state, change, chip, value.text, value.place);
        return change;
    }
    change->bus = bus_read(state, reader->env, name);
    for (uint32_t i = 0; i < change->bus->width; i++)
        net_make_driven(state, change->bus->nets[i], name->place);
    change->levels = name_equal(value.text, "random")
                         ? random_levels(state, change->bus->width)
                         : levels_read(reader->env, &value, change->bus->width);
    return change;
}

const Change *changes_read(BenchState *state, Reader *reader)
{
    Change *first = read_change(state, reader);
    for (Change *last = first; reader->next; last = last->next)
        last->next = read_change(state, reader);
    return first;
}

void read_at(void *context, Reader *reader)
{
    BenchState *state = context;
    bool is_relative = reader_accept(reader, "+");
    Node node = *reader_take(reader, "a time");
    if (node.kind == NODE_CALL && name_equal(node.text, "+")) {
        node.kind = NODE_GROUP;
        is_relative = node.first != NULL;
        if (!is_relative)
            fail(state->diags, node.place, "expected a time in these brackets");
    }
    is_relative |= node.kind == NODE_WORD && *node.text == '+';
    Time time = value_time(reader->env, &node) + (is_relative ? state->last_at : 0);
    if (time > TIME_LIMIT)
        fail(state->diags, node.place, "this time overflows: the longest is %s",
             format_time(state->arena, TIME_LIMIT));
    state->last_at = time;
    agenda_add(state, time, (Cue){CUE_DRIVE, .changes = changes_read(state, reader)});
}

static void bus_drive(BenchState *state, const Bus *bus, const uint8_t *levels, Time time)
{
    for (uint32_t i = 0; i < bus->width; i++)
        sim_drive(state->sim, net_drive(state, bus->nets[i]), (Level)levels[i], time);
}

static void apply_position(BenchState *state, const Change *change, Time time)
{
    VEC_EACH (contact, state->circuit->moving_contacts) {
        if (contact->chip != change->chip)
            continue;
        bool is_closed = false;
        VEC_EACH (drive, change->closed)
            is_closed |= *drive == contact->drive;
        sim_drive(state->sim, contact->drive, is_closed ? LEVEL_1 : LEVEL_0, time);
    }
}

void changes_apply(BenchState *state, const Change *first, Time time)
{
    for (const Change *change = first; change; change = change->next) {
        if (change->chip)
            apply_position(state, change, time);
        else
            bus_drive(state, change->bus, change->levels, time);
    }
}

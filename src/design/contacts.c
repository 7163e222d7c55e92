#include "design/contacts.h"

#include "design/primitive.h"

#include <string.h>

// "1-2,5-6", or a chain such as "1-2-3".
static void read_links(Circuit *circuit, const Chip *chip, const char *links, Place place,
                       PinPairs *pairs)
{
    if (name_equal(links, "open") || values_equal(links, "off"))
        return;
    if (chip->pins.count == 2 &&
        (name_equal(links, "closed") || name_equal(links, "on") || name_equal(links, "yes"))) {
        VEC_PUSH(circuit->arena, *pairs, (PinPair){{0, 1}});
        return;
    }
    int previous = NO_PIN;
    for (const char *rest = links;; rest++) {
        size_t length = strcspn(rest, "-,");
        const char *name = g_strstrip(arena_strndup(circuit->arena, rest, length));
        int pin = chip_find_pin(chip, name);
        rest += length;
        if (previous == NO_PIN && *rest != '-')
            fail(circuit->diags, place, "'%s' is not a position of %s, such as 1-2 or open", links,
                 chip_path(circuit->arena, chip));
        if (pin == NO_PIN)
            chip_refuse_pin(circuit->diags, chip, name, place);
        if (previous != NO_PIN)
            VEC_PUSH(circuit->arena, *pairs, (PinPair){{MIN(previous, pin), MAX(previous, pin)}});
        previous = *rest == '-' ? pin : NO_PIN;
        if (!*rest)
            return;
    }
}

static void read_poles(Circuit *circuit, const Unit *unit, const Env *env, PinPairs *pairs)
{
    const Role *from = primitive_role(unit->primitive, "from"),
               *to = primitive_role(unit->primitive, "to");
    const Node *position = primitive_role(unit->primitive, "closed")->value;
    uint32_t poles = from->pins.count;
    const char *text = value_text(env, position);
    uint64_t all = (UINT64_C(1) << poles) - 1;
    uint64_t closed = name_equal(text, "closed") ? all
                      : name_equal(text, "open") ? 0
                                                 : value_integer(env, position, all);
    VEC_EACH (copy, unit->copies) {
        for (uint32_t i = 0; i < poles; i++) {
            if (closed >> (poles - 1 - i) & 1)
                VEC_PUSH(circuit->arena, *pairs,
                         (PinPair){{(*copy)[from->pins.at[i]], (*copy)[to->pins.at[i]]}});
        }
    }
}

static PinPairs closed_pairs(Circuit *circuit, const Chip *chip, const char *position, Place place)
{
    const Part *part = chip->family->part;
    PinPairs pairs = {0};
    Env env = chip_env(circuit, chip);
    if (position && part->parameters.count)
        env_bind(&env, part->parameters.at[0].name, position)->place = place;
    VEC_EACH (unit, part->units) {
        const Primitive *primitive = (*unit)->primitive;
        if (!primitive || primitive->kind != PRIMITIVE_CONTACTS)
            continue;
        const Node *closed = primitive_role(primitive, "closed")->value;
        if (primitive_role(primitive, "from"))
            read_poles(circuit, *unit, &env, &pairs);
        else
            read_links(circuit, chip, value_text(&env, closed), value_place(&env, closed), &pairs);
    }
    return pairs;
}

PinPairs contacts_fixed(Circuit *circuit, const Chip *chip)
{
    if (chip->is_switched || !chip_primitive(chip, PRIMITIVE_CONTACTS))
        return (PinPairs){0};
    return closed_pairs(circuit, chip, NULL, NOWHERE);
}

void contacts_close_fixed(Circuit *circuit, Chip *chip)
{
    PinPairs pairs = contacts_fixed(circuit, chip);
    VEC_EACH (pair, pairs)
        circuit_join(circuit, chip_pin_net(circuit, chip, pair->pins[0]),
                     chip_pin_net(circuit, chip, pair->pins[1]), chip->place);
}

static uint32_t drive_of(Circuit *circuit, Chip *chip, PinPair pair)
{
    VEC_EACH (contact, circuit->moving_contacts) {
        if (contact->chip == chip && memcmp(contact->pins, pair.pins, sizeof pair.pins) == 0)
            return contact->drive;
    }
    MovingContact contact = {chip, {pair.pins[0], pair.pins[1]}, circuit->drives.count};
    chip_pin_net(circuit, chip, pair.pins[0]);
    chip_pin_net(circuit, chip, pair.pins[1]);
    Net *control = circuit_unlisted_net(circuit, chip->scope, chip->name, chip->place);
    VEC_PUSH(circuit->arena, circuit->drives, (Drive){.net = control, .place = chip->place});
    VEC_PUSH(circuit->arena, circuit->moving_contacts, contact);
    return contact.drive;
}

DriveIndices contacts_move(Circuit *circuit, Chip *chip, const char *position, Place place)
{
    DriveIndices drives = {0};
    PinPairs pairs = closed_pairs(circuit, chip, position, place);
    chip->is_switched = true;
    VEC_EACH (pair, pairs) {
        uint32_t drive = drive_of(circuit, chip, *pair);
        VEC_PUSH(circuit->arena, drives, drive);
    }
    return drives;
}

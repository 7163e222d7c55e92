// Finds the supplies from the chips' own power pins, since their names may be anything.
#include "design/kicad/import.h"

#include <glib.h>
#include <string.h>

typedef struct {
    uint32_t power, ground;
    bool has_output;
    const ImportedChip *voter; // the last chip with a power pin on it
    const ImportedChip *user;  // the last with a signal pin
    bool has_users;            // more than one
} Votes;

// KiCad's power symbols. A local label has a sheet's path, and never counts.
static Supply supply_by_name(const char *name)
{
    static const char *const power[] = {"VCC",  "VDD",  "+5V", "5V",    "+5VD", "+5VA",
                                        "+5VP", "+3V3", "3V3", "+3.3V", NULL};
    static const char *const ground[] = {"GND",  "VSS",    "0V",     "GNDD",  "GNDA", "DGND",
                                         "AGND", "GNDREF", "GNDPWR", "Earth", NULL};
    return g_strv_contains(power, name)    ? SUPPLY_POWER
           : g_strv_contains(ground, name) ? SUPPLY_GROUND
                                           : SUPPLY_NONE;
}

const PartPin *imported_part_pin(const ImportedChip *chip, const ImportedPin *pin)
{
    int index = chip->family ? part_find_pin(chip->family->part, pin->pin) : NO_PIN;
    return index == NO_PIN ? NULL : &chip->family->part->pins.at[index];
}

static void count_votes(const ImportedChip *chip, Votes *votes)
{
    VEC_EACH (pin, chip->pins) {
        const PartPin *own = imported_part_pin(chip, pin);
        if (!own || !pin->kicad_net)
            continue;
        Votes *net = &votes[pin->kicad_net->index];
        net->power += own->supply == SUPPLY_POWER;
        net->ground += own->supply == SUPPLY_GROUND;
        net->has_output |= own->is_output && !own->is_input;
        if (own->supply) {
            net->voter = chip;
        } else if (own->name) {
            net->has_users |= net->user && net->user != chip;
            net->user = chip;
        }
    }
}

// One chip's word does not make a supply of other chips' signal, where the board has a better one.
static bool is_doubtful(const Votes *net, const Votes *best)
{
    bool is_outvoted = net->power ? best->power > 1 : best->ground > 1;
    return net->power + net->ground == 1 && is_outvoted &&
           (net->has_users || (net->user && net->user != net->voter));
}

static Supply choose_supply(const Votes *net, const Votes *best, Supply named)
{
    uint32_t count = net->power + net->ground;
    if (count == 0)
        return net->has_output ? SUPPLY_NONE : named;
    if (net->power == net->ground || (count == 1 && named))
        return named;
    return is_doubtful(net, best)     ? SUPPLY_NONE
           : net->power > net->ground ? SUPPLY_POWER
                                      : SUPPLY_GROUND;
}

static Supply *elect(Arena *arena, const Import *import)
{
    uint32_t count = import->schematic->nets.count;
    Votes *votes = NEW_ARRAY(arena, Votes, count), best = {0};
    Supply *supplies = NEW_ARRAY(arena, Supply, count);
    VEC_EACH (chip, import->chips)
        count_votes(chip, votes);
    for (uint32_t i = 0; i < count; i++) {
        best.power = MAX(best.power, votes[i].power);
        best.ground = MAX(best.ground, votes[i].ground);
    }
    for (uint32_t i = 0; i < count; i++)
        supplies[i] =
            choose_supply(&votes[i], &best, supply_by_name(import->schematic->nets.at[i]->name));
    return supplies;
}

// Such a chip is another part with a like number, or is in another package.
static void refuse_if_unpowered(Arena *arena, ImportedChip *chip, const Supply *supplies)
{
    VEC_EACH (pin, chip->pins) {
        const PartPin *own = imported_part_pin(chip, pin);
        if (own && own->supply && own->supply != SUPPLY_OTHER && pin->kicad_net &&
            supplies[pin->kicad_net->index] != own->supply) {
            import_as_missing(
                chip,
                arena_printf(arena, "pin %s of the library's %s is %s, but this is on %s", pin->pin,
                             chip->family->part->name, own->name, pin->kicad_net->name));
            return;
        }
    }
}

const Supply *import_supplies(Arena *arena, Import *import)
{
    const Supply *supplies = elect(arena, import);
    VEC_EACH (chip, import->chips) {
        if (!chip->is_chosen)
            refuse_if_unpowered(arena, chip, supplies);
    }
    return elect(arena, import);
}

#include "repair/probe_points.h"

static bool is_on_suspect_board(const Ranking *ranking, const Chip *chip)
{
    VEC_EACH (suspect, ranking->suspects) {
        if (suspect->chip->scope == chip->scope)
            return true;
    }
    return false;
}

// A pin that a document gives is better than an inferred one, and an output better than an input.
static int merit_of(const ProbePoint *point)
{
    if (!point->chip)
        return -1;
    return 2 * !point->chip->pins.at[point->pin].is_inferred +
           point->chip->family->part->pins.at[point->pin].is_output;
}

ProbePoints probe_points(Circuit *circuit, const Ranking *ranking, const Observation *observation)
{
    ProbePoint *best = NEW_ARRAY(circuit->arena, ProbePoint, circuit->nets.count);
    VEC_EACH (each, circuit->chips) {
        const Chip *chip = *each;
        if (chip_is_passive(chip) || !is_on_suspect_board(ranking, chip))
            continue;
        for (int pin = 0; pin < chip->family->part->package_pins; pin++) {
            const ChipPin *wired = &chip->pins.at[pin];
            if (!wired->net || !wired->place.at || net_root(wired->net)->supply)
                continue;
            ProbePoint point = {chip, pin, wired->net->index},
                       *known = &best[net_root(wired->net)->index];
            *known = merit_of(&point) > merit_of(known) ? point : *known;
        }
    }
    VEC_EACH (wire, observation->wires)
        best[net_root(scope_require_net(circuit, circuit->top, wire->name, wire->place))->index]
            .chip = NULL;
    VEC_EACH (reading, observation->readings)
        best[net_root(scope_require_net(circuit, circuit->top, reading->name, reading->place))
                 ->index]
            .chip = NULL;
    ProbePoints points = {0};
    for (uint32_t i = 0; i < circuit->nets.count; i++) {
        if (best[i].chip)
            VEC_PUSH(circuit->arena, points, best[i]);
    }
    return points;
}

typedef struct {
    uint64_t shown;
    uint32_t owner;
    double weight;
} Showing;

static int compare_showings(const void *first, const void *second)
{
    const Showing *a = first, *b = second;
    return a->shown != b->shown ? (a->shown > b->shown) - (a->shown < b->shown)
                                : (int)a->owner - (int)b->owner;
}

// The Gini impurity of the chips within each group of faults that show the same.
double remaining_confusion(const Ranking *ranking, const uint64_t *shown)
{
    uint32_t count = ranking->faults.count;
    g_autofree Showing *showings = g_new(Showing, count);
    for (uint32_t i = 0; i < count; i++)
        showings[i] =
            (Showing){shown ? shown[i] : 0, ranking->owners.at[i], ranking->weights.at[i]};
    qsort(showings, count, sizeof *showings, compare_showings);
    double confusion = 0, total = 0, group = 0, chip = 0, squares = 0;
    for (uint32_t i = 0; i < count; i++) {
        bool ends_group = i + 1 == count || showings[i + 1].shown != showings[i].shown;
        total += showings[i].weight;
        group += showings[i].weight;
        chip += showings[i].weight;
        if (ends_group || showings[i + 1].owner != showings[i].owner) {
            squares += chip * chip;
            chip = 0;
        }
        if (ends_group) {
            confusion += group - squares / group;
            group = squares = 0;
        }
    }
    return confusion / total;
}

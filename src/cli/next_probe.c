// Finds the pin whose waveform best tells the suspects apart.
#include "cli/diagnosis.h"
#include "repair/probe_points.h"

// A scope shows a long program's pattern well before this.
#define LONGEST_LOOK (50 * TIME_MS)
#define SHORTEST_LOOK (100 * TIME_US)
// Less than this is not worth a probe.
#define LEAST_GAIN 0.02

enum { LOOK_BITS = 3, LOOK_MASK = (1 << LOOK_BITS) - 1 };

typedef struct {
    const Diagnosis *diagnosis;
    ProbePoints points;
    Meter **meters, **good_meters;
    uint64_t *shown; // by point, then by fault: a fingerprint of its edges, and its Look
} Probing;

static void watch(void *context, Bench *bench)
{
    Probing *probing = context;
    const Circuit *circuit = bench->design->circuit;
    const Leeway *leeway = &probing->diagnosis->observation.leeway;
    probing->meters = NEW_ARRAY(circuit->arena, Meter *, probing->points.count);
    for (uint32_t i = 0; i < probing->points.count; i++)
        probing->meters[i] = meter_new(
            bench->sim, sim_signal(bench->sim, circuit->nets.at[probing->points.at[i].net]),
            leeway->from, leeway->to,
            probing->diagnosis->observation.wires.count ? leeway->min_pulse : 0);
}

static json_t *conclude(void *context, Bench *bench, bool has_ended)
{
    const Probing *probing = context;
    (void)has_ended;
    json_t *shown = json_array();
    for (uint32_t i = 0; bench && i < probing->points.count; i++) {
        Look look = meter_finish(probing->meters[i], sim_now(bench->sim));
        uint64_t fingerprint =
            look == LOOK_PULSING ? probing->meters[i]->fingerprint % UINT32_MAX : 0;
        json_array_append_new(shown, json_integer((json_int_t)(fingerprint << LOOK_BITS | look)));
    }
    return shown;
}

static void collect(void *context, uint32_t index, json_t *result)
{
    const Probing *probing = context;
    size_t fault_count = probing->diagnosis->ranking.faults.count;
    for (size_t i = 0; i < json_array_size(result); i++)
        probing->shown[i * fault_count + index] =
            (uint64_t)json_integer_value(json_array_get(result, i));
}

// A probe cannot well tell a floating TTL net from a high one.
static uint64_t plain_look(uint64_t shown)
{
    return (shown & LOOK_MASK) == LOOK_FLOATING ? LOOK_HIGH : shown & LOOK_MASK;
}

// UINT32_MAX if no point helps. Of equals, a stated pin is better than an inferred one.
static uint32_t best_point(const Probing *probing, bool needs_trace)
{
    const Ranking *ranking = &probing->diagnosis->ranking;
    uint32_t count = ranking->faults.count, best = UINT32_MAX;
    uint64_t *column = NEW_ARRAY(probing->diagnosis->call->arena, uint64_t, count);
    double least = remaining_confusion(ranking, NULL) - LEAST_GAIN;
    for (uint32_t point = 0; point < probing->points.count; point++) {
        for (uint32_t i = 0; i < count; i++) {
            uint64_t shown = probing->shown[(size_t)point * count + i];
            column[i] =
                needs_trace && (shown & LOOK_MASK) == LOOK_PULSING ? shown : plain_look(shown);
        }
        const ProbePoint *own = &probing->points.at[point];
        double confusion = remaining_confusion(ranking, column) +
                           own->chip->pins.at[own->pin].is_inferred * LEAST_GAIN / 100;
        if (confusion < least) {
            least = confusion;
            best = point;
        }
    }
    return best;
}

static json_t *good_json(const Meter *meter, Look look, Time end)
{
    return json_pack("{sssIsoso}", "reading", look_names[look], "edge_count",
                     (json_int_t)meter->edge_count, "length_ns",
                     json_time(MAX(MIN(end, meter->to) - meter->from, 0)), "high_ns",
                     json_time(meter->high_time));
}

// The chips of that outcome, which is added if it is new.
static json_t *chips_of(json_t *outcomes, Look look, bool is_like_good)
{
    JSON_EACH (outcome, outcomes) {
        if (g_str_equal(json_get_text(outcome, "reading"), look_names[look]) &&
            json_get_flag(outcome, "like_good") == is_like_good)
            return json_object_get(outcome, "chips");
    }
    json_t *chips = json_array();
    json_array_append_new(outcomes, json_pack("{sssbso}", "reading", look_names[look], "like_good",
                                              is_like_good, "chips", chips));
    return chips;
}

// For each thing that the pin may show, the suspects that would then be left.
static json_t *outcomes_json(const Probing *probing, uint32_t point, uint64_t good,
                             bool needs_trace)
{
    const Ranking *ranking = &probing->diagnosis->ranking;
    Arena *arena = probing->diagnosis->call->arena;
    json_t *outcomes = json_array();
    for (uint32_t owner = 0; owner < ranking->suspects.count; owner++) {
        json_t *chip =
            json_adopt(arena, json_text(chip_path(arena, ranking->suspects.at[owner].chip)));
        for (uint32_t i = 0; i < ranking->faults.count; i++) {
            uint64_t shown = probing->shown[(size_t)point * ranking->faults.count + i];
            if (ranking->owners.at[i] != owner)
                continue;
            Look look = (Look)plain_look(shown);
            bool is_like_good =
                needs_trace && look == LOOK_PULSING ? shown == good : look == plain_look(good);
            json_t *chips = chips_of(outcomes, look, is_like_good);
            if (json_array_get(chips, json_array_size(chips) - 1) != chip)
                json_array_append(chips, chip);
        }
    }
    return outcomes;
}

static json_t *point_json(const Probing *probing, const Campaign *campaign, uint32_t index,
                          bool needs_trace)
{
    const ProbePoint *point = &probing->points.at[index];
    uint64_t good = (uint64_t)json_integer_value(json_array_get(campaign->good_result, index));
    json_t *object = json_object();
    json_add_pin(object, campaign->call->diags, point->chip, point->pin);
    json_object_set_new(object, "inferred",
                        json_boolean(point->chip->pins.at[point->pin].is_inferred));
    json_object_set_new(object, "needs_trace", json_boolean(needs_trace));
    json_object_set_new(
        object, "good",
        good_json(probing->good_meters[index], (Look)(good & LOOK_MASK), campaign->decided_at));
    json_object_set_new(object, "outcomes", outcomes_json(probing, index, good, needs_trace));
    return object;
}

// Whatever made a trace part from the good board's had shown inside by then.
static Time end_of_look(const Diagnosis *diagnosis)
{
    const Leeway *leeway = &diagnosis->observation.leeway;
    Time end = diagnosis->parting == TIME_NEVER ? leeway->from + LONGEST_LOOK
                                                : 2 * diagnosis->parting + SHORTEST_LOOK;
    // Past where even the best of them parts from it, the simulation is no guide.
    end = MIN(end, diagnosis->ranking.parting);
    return MIN(MAX(end, leeway->from + TIME_US), leeway->to);
}

json_t *next_probe_json(const Diagnosis *diagnosis)
{
    const Ranking *ranking = &diagnosis->ranking;
    if (ranking->suspects.count < 2)
        return json_null();
    Arena *arena = diagnosis->call->arena;
    Probing probing = {diagnosis, .points = probe_points(diagnosis->good->design->circuit, ranking,
                                                         &diagnosis->observation)};
    probing.shown =
        NEW_ARRAY(arena, uint64_t, (size_t)probing.points.count * ranking->faults.count + 1);
    Campaign campaign = {
        diagnosis->call, diagnosis->request,
        .judge = {.watch = watch, .conclude = conclude, .collect = collect, .context = &probing},
        .limit = end_of_look(diagnosis)};
    campaign_begin(&campaign);
    probing.good_meters = probing.meters;
    campaign.limit = campaign.decided_at;

    Candidates faults = campaign_adopt(&campaign, &ranking->faults);
    campaign_run(&campaign, &faults);

    uint32_t by_look = best_point(&probing, false), by_trace = best_point(&probing, true);
    bool prefers_trace = diagnosis->observation.wires.count || by_look == UINT32_MAX;
    if (by_trace == UINT32_MAX)
        return json_null();
    return point_json(&probing, &campaign, prefers_trace ? by_trace : by_look, prefers_trace);
}

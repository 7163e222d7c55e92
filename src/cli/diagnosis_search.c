// Which faults to simulate against an observation, and with which delays.
#include "cli/diagnosis.h"

// Where a board has races, such as a request against a refresh timer, its trace depends on its own
// delays. A few sets of mixed ones are tried for it.
enum { DELAY_SETS = 6, MOST_RETRIED = 200 };

typedef struct {
    Diagnosis *diagnosis;
    Candidates candidates;
    Fit *fits, good;
    const uint32_t *places; // among the candidates, of those that are being tried again; or NULL
} Search;

static void *prepare(void *context, Bench *bench)
{
    Search *search = context;
    return match_new(bench->design->circuit, &search->diagnosis->observation);
}

static void watch(void *match, Bench *bench)
{
    match_watch(match, bench->sim);
}

static bool is_decided(void *match)
{
    return match_update(match);
}

static json_t *conclude(void *match, Bench *bench, bool has_ended)
{
    (void)has_ended;
    Fit fit = bench ? match_finish(match) : (Fit){0};
    json_t *result = json_pack("[bfI]", fit.fits, fit.agreement, (json_int_t)fit.parting);
    for (uint32_t i = 0; i < DOUBT_MARKS; i++)
        json_array_append_new(result, json_integer(fit.doubts[i]));
    return result;
}

static Fit fit_of(const json_t *result)
{
    Fit fit = {json_is_true(json_array_get(result, 0)), json_real_value(json_array_get(result, 1)),
               .parting = json_integer_value(json_array_get(result, 2))};
    for (uint32_t i = 0; i < DOUBT_MARKS; i++)
        fit.doubts[i] = json_integer_value(json_array_get(result, 3 + i));
    return fit;
}

static void collect(void *context, uint32_t index, json_t *result)
{
    Search *search = context;
    Fit fit = fit_of(result),
        *known = &search->fits[search->places ? search->places[index] : index];
    if (!search->places || fit.agreement > known->agreement)
        *known = fit;
}

// Set 0 is the delays that were asked for.
static Campaign begin(Search *search, uint32_t delay_set)
{
    const Diagnosis *diagnosis = search->diagnosis;
    const Observation *observation = &diagnosis->observation;
    Campaign campaign = {diagnosis->call,
                         diagnosis->request,
                         {prepare, watch, is_decided, conclude, collect, search},
                         observation->text ? TIME_NEVER : 0,
                         .named = observation->addresses};
    campaign.request.options.delay_set = delay_set;
    campaign_begin(&campaign);
    if (campaign.limit == TIME_NEVER && !observation->text)
        campaign.limit = 2 * (campaign.decided_at + observation->length);
    return campaign;
}

static bool may_vary_delays(const Diagnosis *diagnosis)
{
    return diagnosis->observation.wires.count && !diagnosis->observation.text &&
           !option_given(diagnosis->call, &corner_option);
}

// The delays under which the good board follows the trace for longest.
static Campaign begin_with_best_delays(Search *search)
{
    Campaign best = begin(search, 0);
    search->good = fit_of(best.good_result);
    for (uint32_t set = 1;
         set <= DELAY_SETS && may_vary_delays(search->diagnosis) && !search->good.fits; set++) {
        Campaign other = begin(search, set);
        Fit fit = fit_of(other.good_result);
        if (fit_beats(&fit, &search->good)) {
            best = other;
            search->good = fit;
        }
    }
    return best;
}

static void rank(Search *search)
{
    search->diagnosis->ranking = rank_suspects(search->diagnosis->call->arena, &search->candidates,
                                               search->fits, search->good);
}

// Tries those from `first` on.
static void try_candidates(Search *search, Campaign *campaign, uint32_t first)
{
    search->fits = arena_grow(campaign->call->arena, search->fits, first,
                              search->candidates.count + 1, sizeof(Fit));
    for (uint32_t i = 0; i < first; i++)
        search->candidates.at[i].same_as = UINT32_MAX;
    if (first < search->candidates.count)
        campaign_run(campaign, &search->candidates);
    rank(search);
}

// Those that explain the first symptom but not all the rest may do so with other delays.
static void retry_with_other_delays(Search *search, uint32_t tried_set)
{
    Arena *arena = search->diagnosis->call->arena;
    Candidates hopeful = {0};
    VEC(uint32_t) places = {0};
    for (uint32_t i = 0; i < search->candidates.count; i++) {
        if (!search->fits[i].fits && fit_beats(&search->fits[i], &search->good)) {
            VEC_PUSH(arena, hopeful, search->candidates.at[i]);
            VEC_PUSH(arena, places, i);
        }
    }
    search->places = places.at;
    for (uint32_t set = 0; set <= DELAY_SETS && hopeful.count && hopeful.count <= MOST_RETRIED;
         set++) {
        if (set == tried_set || search->diagnosis->ranking.fits)
            continue;
        Campaign campaign = begin(search, set);
        Candidates own = campaign_adopt(&campaign, &hopeful);
        campaign_run(&campaign, &own);
        rank(search);
    }
}

// There are too many cells to try. The likely ones are those that a console's text names, and
// those that were being read as a trace parted from the good board's.
static void add_likely_cells(Search *search, const Campaign *campaign)
{
    Chips chips = suspect_chips(campaign->good);
    VEC_EACH (chip, chips) {
        uint32_t size = 0, width = 0;
        if (!chip_memory_shape(*chip, &size, &width))
            continue;
        Addresses addresses =
            activity_likely_cells(campaign->activity, *chip, search->good.parting);
        VEC_EACH (address, addresses)
            candidates_add_cell(campaign->good, *chip, *address, &search->candidates);
    }
}

// A text that names no cell may still tell of one, in a chip that comes near to explaining it.
static void add_any_cells(Search *search, const Campaign *campaign)
{
    const Ranking *ranking = &search->diagnosis->ranking;
    Chips chips = search->candidates.count ? (Chips){0} : suspect_chips(campaign->good);
    if (ranking->agreement > search->good.agreement) {
        VEC_EACH (suspect, ranking->suspects)
            VEC_PUSH(campaign->call->arena, chips, (Chip *)suspect->chip);
    }
    VEC_EACH (chip, chips) {
        uint32_t address = 0;
        if (activity_first_read(campaign->activity, *chip, &address))
            candidates_add_cell(campaign->good, *chip, address, &search->candidates);
    }
}

// In a window with nothing in it, every fault would fit.
static void require_window(const Diagnosis *diagnosis, Time end)
{
    const Call *call = diagnosis->call;
    Time from = diagnosis->observation.leeway.from;
    if (!diagnosis->observation.text && from && end <= from)
        fail(call->diags, NOWHERE, "--from: the run or the trace is over by %s",
             format_time(call->arena, end));
}

void diagnosis_search(Diagnosis *diagnosis)
{
    Search search = {.diagnosis = diagnosis};
    Campaign campaign = begin_with_best_delays(&search);
    require_window(diagnosis, campaign.decided_at);
    bool has_cells = campaign_kinds(diagnosis->call) >> FAULT_CELL & 1;
    search.candidates = campaign_candidates(&campaign);
    if (has_cells)
        add_likely_cells(&search, &campaign);
    candidates_collapse(campaign.good, &search.candidates, true);
    try_candidates(&search, &campaign, 0);
    if (has_cells && !diagnosis->ranking.fits && diagnosis->observation.text) {
        uint32_t first = search.candidates.count;
        add_any_cells(&search, &campaign);
        try_candidates(&search, &campaign, first);
    }
    if (may_vary_delays(diagnosis))
        retry_with_other_delays(&search, campaign.request.options.delay_set);
    diagnosis->request = campaign.request;
    diagnosis->good = campaign.good;
    diagnosis->good_board_fits = search.good.fits;
    diagnosis->parting = search.good.parting;
    diagnosis->tried_count = search.candidates.count;
}

#include "cli/comparison.h"
#include "cli/diagnosis.h"
#include "cli/messages.h"
#include "cli/pool.h"

// A real board's delays lie anywhere within its data sheets', so edges need room, and its runt
// pulses are not the model's.
#define USUAL_TOLERANCE (150 * TIME_NS)
#define USUAL_MIN_PULSE (80 * TIME_NS)

static const Option observed_option = {
    .name = "observed",
    .value = "FILE",
    .help = "a trace, a console's text, or readings such as 'U57.6 stays high'; may be repeated",
};
static const Option leeway_option = {
    .name = "tolerance",
    .value = "TIME",
    .help = "how far an edge of a trace may be from the simulated one (default: 150ns)",
};
static const Option runt_option = {
    .name = "min-pulse",
    .value = "TIME",
    .help = "pay no heed to a trace's shorter pulses (default: 80ns)",
};

typedef struct {
    Diagnosis *diagnosis;
    Candidates candidates;
    Fit *fits;
} Search;

static void read_observation(const Call *call, Circuit *circuit, Observation *observation)
{
    observation->leeway = (Leeway){
        .tolerance = option_time(call, &leeway_option, USUAL_TOLERANCE),
        .min_pulse = option_time(call, &runt_option, USUAL_MIN_PULSE),
        .from = option_time(call, &from_option, 0),
        .to = option_time(call, &to_option, TIME_NEVER),
        .align = option_text(call, &align_option),
        .shift = option_offset(call, &shift_option),
    };
    if (observation->leeway.from >= observation->leeway.to)
        fail_usage(call, "--to must come after --from");
    Strings maps = option_list(call, &map_option), files = option_list(call, &observed_option);
    VEC_EACH (map, maps)
        signal_map_add(call->diags, &observation->leeway.map, *map);
    VEC_EACH (file, files)
        observation_add(circuit, observation, *file);
    observation_align(circuit, observation);
}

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
    return json_pack("[bfI]", fit.fits, fit.agreement, (json_int_t)fit.doubt);
}

static Fit fit_of(const json_t *result)
{
    return (Fit){json_is_true(json_array_get(result, 0)),
                 json_real_value(json_array_get(result, 1)),
                 json_integer_value(json_array_get(result, 2))};
}

static void collect(void *context, uint32_t index, json_t *result)
{
    ((Search *)context)->fits[index] = fit_of(result);
}

// Tries those from `first` on, and ranks all.
static void try_candidates(Search *search, Campaign *campaign, uint32_t first)
{
    Arena *arena = campaign->call->arena;
    search->fits =
        arena_grow(arena, search->fits, first, search->candidates.count + 1, sizeof(Fit));
    for (uint32_t i = 0; i < first; i++)
        search->candidates.at[i].same_as = UINT32_MAX;
    if (first < search->candidates.count)
        campaign_run(campaign, &search->candidates);
    search->diagnosis->ranking = rank_suspects(arena, &search->candidates, search->fits);
}

// There are too many cells to try. The likely ones are those that a console's text names, and
// those that were being read as a trace parted from the good board's.
static void add_likely_cells(Search *search, const Campaign *campaign)
{
    Chips chips = suspect_chips(campaign->good);
    Time parting = search->diagnosis->parting;
    VEC_EACH (chip, chips) {
        uint32_t size = 0, width = 0;
        if (!chip_memory_shape(*chip, &size, &width))
            continue;
        Addresses addresses = activity_reads_near(campaign->activity, *chip, parting);
        VEC_EACH (named, search->diagnosis->observation.addresses)
            addresses_add(campaign->call->arena, &addresses, *named % size);
        VEC_EACH (address, addresses)
            candidates_add_cell(campaign->good, *chip, *address, &search->candidates);
    }
}

// A text that names no cell may still tell of one, in a chip that comes near to explaining it.
static void add_any_cells(Search *search, const Campaign *campaign)
{
    const Ranking *ranking = &search->diagnosis->ranking;
    bool are_all_cells = !search->candidates.count;
    Chips chips = are_all_cells ? suspect_chips(campaign->good) : (Chips){0};
    if (!are_all_cells && ranking->agreement > fit_of(campaign->good_result).agreement) {
        VEC_EACH (suspect, ranking->suspects)
            VEC_PUSH(campaign->call->arena, chips, (Chip *)suspect->chip);
    }
    VEC_EACH (chip, chips) {
        uint32_t address = 0;
        if (activity_first_read(campaign->activity, *chip, &address))
            candidates_add_cell(campaign->good, *chip, address, &search->candidates);
    }
}

static void find_suspects(Diagnosis *diagnosis)
{
    Search search = {.diagnosis = diagnosis};
    Campaign campaign = {diagnosis->call, diagnosis->request,
                         .judge = {prepare, watch, is_decided, conclude, collect, &search}};
    campaign.limit = diagnosis->observation.text ? TIME_NEVER : 0;
    campaign_begin(&campaign);
    if (campaign.limit == TIME_NEVER && !diagnosis->observation.text)
        campaign.limit = 2 * (campaign.decided_at + diagnosis->observation.length);
    diagnosis->good = campaign.good;
    diagnosis->parting = match_parting(campaign.good_trial);
    diagnosis->good_board_fits = fit_of(campaign.good_result).fits;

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
    diagnosis->tried_count = search.candidates.count;
}

static Status diagnose(Call *call)
{
    if (!option_given(call, &observed_option))
        fail_usage(call, "say what was seen, with --observed");
    Diagnosis diagnosis = {call, .request = simulation_request(call)};
    simulation_take_files(call, &diagnosis.request, call->operands.count);
    Bench *bench = simulation_read(call, diagnosis.request);
    simulation_refuse_skip(call, bench);
    read_observation(call, bench->design->circuit, &diagnosis.observation);
    messages_print(call);
    // Nobody knows what the real board's RAM held, so what is read from it unwritten fits any
    // trace.
    diagnosis.request.options.has_unknown_ram =
        diagnosis.observation.wires.count > 0 && !diagnosis.observation.text;

    diagnosis.request.options.skips_checks = true;

    find_suspects(&diagnosis);
    json_t *results = diagnosis_json(&diagnosis, next_probe_json(&diagnosis));
    if (option_given(call, &json_option))
        json_print(results);
    else
        diagnosis_print(call->arena, json_adopt(call->arena, results));
    return diagnosis.ranking.fits || diagnosis.good_board_fits ? STATUS_HELD : STATUS_FAILED;
}

const Command diagnose_command = {
    .name = "diagnose",
    .operands = "[NETLIST] STIMULUS",
    .fewest_operands = 1,
    .most_operands = 2,
    .summary = "rank the chips whose fault explains what was seen",
    .description = "Simulates each single fault under the stimulus, keeps those that show what the "
                   "real board did, and "
                   "names the pin to probe next. For --map, --align and --shift, A is the "
                   "simulation and B the trace.",
    .options = (const Option *const[]){&observed_option, &chip_option, &kind_option, &map_option,
                                       &align_option, &shift_option, &leeway_option, &runt_option,
                                       &from_option, &to_option, SIMULATION_OPTIONS, &json_option,
                                       &jobs_option, NULL},
    .perform = diagnose,
};

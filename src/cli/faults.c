#include "cli/campaign.h"
#include "cli/coverage.h"
#include "cli/journal.h"
#include "cli/pool.h"
#include "cli/shard.h"

typedef struct {
    Candidates candidates;
    bool *is_detected;
    Journal *journal;
} Survey;

// A board that hangs, or that cannot be simulated at all, has been found out too.
static json_t *conclude(void *survey, Bench *bench, bool has_ended)
{
    (void)survey;
    if (has_ended)
        bench_end(bench);
    return json_boolean(!has_ended || bench->failure_count);
}

static void collect(void *context, uint32_t index, json_t *result)
{
    Survey *survey = context;
    survey->is_detected[index] = json_is_true(result);
    journal_add(survey->journal, survey->candidates.at[index].text, json_is_true(result));
}

static void require_passing(const Campaign *campaign)
{
    const Bench *good = campaign->good;
    bool can_fail = false;
    VEC_EACH (outcome, good->outcomes) {
        can_fail |= outcome->verdict != VERDICT_UNTESTABLE;
        if (outcome->verdict == VERDICT_FAIL)
            fail_hint(campaign->call->diags, outcome->place, "'ttlsim run' says why",
                      "this fails with no fault at all");
    }
    if (!can_fail)
        fail(campaign->call->diags, NOWHERE, "%s expects nothing, and so can detect nothing",
             campaign->request.stimulus);
}

// One word of each memory stands for all: the first that the good board read.
static void add_cells(const Campaign *campaign, Candidates *candidates)
{
    Chips chips = suspect_chips(campaign->good);
    VEC_EACH (chip, chips) {
        uint32_t address = 0;
        if (activity_first_read(campaign->activity, *chip, &address))
            candidates_add_cell(campaign->good, *chip, address, candidates);
    }
}

static const char *job_fingerprint(const Campaign *campaign, const Candidates *candidates)
{
    const BenchRequest *request = &campaign->request;
    Arena *arena = campaign->call->arena;
    g_autoptr(GString) text = g_string_new(sources_fingerprint(campaign->call->diags));
    g_string_append_printf(text, " %d %d %" G_GUINT64_FORMAT, request->options.corner,
                           request->options.power_up, request->options.seed);
    VEC_EACH (setting, request->settings)
        g_string_append_printf(text, "\n%s", *setting);
    VEC_EACH (candidate, *candidates)
        g_string_append_printf(text, "\n%s", candidate->text);
    return arena_adopt(arena, g_compute_checksum_for_string(G_CHECKSUM_MD5, text->str, -1));
}

// Faults that are alike stay in one shard. Returns which are this shard's.
static bool *choose_shard(const Candidates *candidates, Shard shard, Arena *arena)
{
    bool *is_mine = NEW_ARRAY(arena, bool, candidates->count);
    for (uint32_t i = 0, turn = 0; i < candidates->count; i++) {
        uint32_t first = candidates->at[i].same_as;
        is_mine[i] = first == i ? turn++ % shard.count == shard.number - 1 : is_mine[first];
    }
    return is_mine;
}

static void pass_over_known(Survey *survey, const bool *is_mine)
{
    for (uint32_t i = 0; i < survey->candidates.count; i++) {
        Candidate *candidate = &survey->candidates.at[i];
        uint32_t first = candidate->same_as;
        if (first < i && survey->candidates.at[first].same_as == UINT32_MAX) {
            survey->is_detected[i] = survey->is_detected[first];
            candidate->same_as = UINT32_MAX;
        } else if (first == i && (!is_mine[i] || journal_find(survey->journal, candidate->text,
                                                              &survey->is_detected[i]))) {
            candidate->same_as = UINT32_MAX;
        }
    }
}

static json_t *verdicts_json(Arena *arena, const Survey *survey, const bool *is_mine)
{
    json_t *list = json_array();
    for (uint32_t i = 0; i < survey->candidates.count; i++) {
        const Candidate *candidate = &survey->candidates.at[i];
        if (is_mine[i])
            json_array_append_new(list,
                                  json_pack("{sosssososb}", "fault", json_text(candidate->text),
                                            "kind", fault_kind_names[candidate->fault.kind], "chip",
                                            json_text(chip_path(arena, candidate->fault.chip)),
                                            "part", json_text(candidate->fault.chip->code),
                                            "detected", survey->is_detected[i]));
    }
    return list;
}

static json_t *simulate(Call *call)
{
    if (call->operands.count > 2)
        fail_usage(call, "faults takes one stimulus, or --merge and the shards' files");
    Shard shard = shard_from_options(call);
    Survey survey = {0};
    Campaign campaign = {call, simulation_request(call),
                         .judge = {.conclude = conclude, .collect = collect, .context = &survey}};
    campaign.request.stops_at_failure = campaign.request.ignores_warnings = true;
    simulation_take_files(call, &campaign.request, call->operands.count);
    campaign_begin(&campaign);
    require_passing(&campaign);

    survey.candidates = campaign_candidates(&campaign);
    if (campaign_kinds(call) >> FAULT_CELL & 1)
        add_cells(&campaign, &survey.candidates);
    if (!survey.candidates.count)
        fail(call->diags, NOWHERE, "those chips can have no fault of those kinds");
    candidates_collapse(campaign.good, &survey.candidates, false);
    const char *fingerprint = job_fingerprint(&campaign, &survey.candidates);
    const bool *is_mine = choose_shard(&survey.candidates, shard, call->arena);
    survey.is_detected = NEW_ARRAY(call->arena, bool, survey.candidates.count);
    survey.journal = journal_open(call, fingerprint);
    pass_over_known(&survey, is_mine);
    campaign_run(&campaign, &survey.candidates);
    return json_pack("{sosssoso}", "stimulus", json_text(campaign.request.stimulus), "fingerprint",
                     fingerprint, "shard", shard_json(shard), "faults",
                     verdicts_json(call->arena, &survey, is_mine));
}

static Status faults(Call *call)
{
    json_t *results = json_adopt(
        call->arena, option_given(call, &merge_option) ? coverage_merge(call) : simulate(call));
    coverage_sum_up(results);
    if (option_given(call, &json_option))
        json_print(json_incref(results));
    else
        coverage_print(call->arena, results);
    return STATUS_HELD;
}

const Command faults_command = {
    .name = "faults",
    .operands = "[NETLIST] STIMULUS | --merge FILE...",
    .fewest_operands = 1,
    .most_operands = UINT32_MAX,
    .summary = "find which single faults a stimulus detects",
    .description = "Tries every single fault of the suspect chips, on all cores, and prints the "
                   "coverage of each chip with the faults that were missed. A fault is detected if "
                   "an expectation fails or the board hangs.",
    .options =
        (const Option *const[]){&suspect_option, &kind_option, SIMULATION_OPTIONS, &journal_option,
                                &json_option, &jobs_option, &shard_option, &merge_option, NULL},
    .perform = faults,
};

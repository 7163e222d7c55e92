#include "cli/campaign.h"

#include "cli/messages.h"
#include "cli/pool.h"
#include "util/interrupt.h"
#include "util/source.h"

#define SHORTEST_STRIDE (2 * TIME_US)
#define LONGEST_STRIDE (10 * TIME_MS)
#define HANG_MARGIN (10 * TIME_US)

const Option chip_option = {
    .name = "chip",
    .value = "NAME",
    .help = "suspect only this chip, placed board or part number; may be repeated",
};
const Option kind_option = {
    .name = "kind",
    .choices = fault_kind_names,
    .help = "try only this kind of fault; may be repeated (default: all but short)",
};

typedef struct {
    uint32_t index; // of the candidate
    Time onset;
} Job;

typedef struct {
    Campaign *campaign;
    const Candidates *candidates;
    Bench *bench;
    void *trial;
    VEC(Job) early, late;
    const Job *jobs;
    uint32_t *next_alike; // by candidate; 0 after the last
    const char *fault;
    json_t *result;
} Round;

// The runs' warnings are of no interest.
static void hush(Call *call)
{
    call->reported_count = call->diags->list.count;
}

static void build(const Campaign *campaign, Bench *bench, void *trial)
{
    bench_build(bench);
    if (campaign->judge.watch)
        campaign->judge.watch(trial, bench);
}

static void heed_interrupt(const Campaign *campaign)
{
    if (interrupt_pending())
        diag_unwind(campaign->call->diags);
}

// The stops are the same wherever a run was taken up, and so is what is concluded.
static Time next_stop(Time now)
{
    Time stride = SHORTEST_STRIDE;
    while (stride < LONGEST_STRIDE && stride * 16 <= now)
        stride *= 2;
    return (now / stride + 1) * stride;
}

// True if the run came to its own end.
static bool run_until_decided(const Campaign *campaign, Bench *bench, void *trial, Time limit)
{
    const Judge *judge = &campaign->judge;
    bool goes_on = true;
    while (goes_on && sim_now(bench->sim) < limit &&
           !(judge->is_decided && judge->is_decided(trial)))
        goes_on = bench_advance(bench, MIN(next_stop(sim_now(bench->sim)), limit));
    heed_interrupt(campaign);
    return !goes_on;
}

static void *prepare(const Campaign *campaign, Bench *bench)
{
    const Judge *judge = &campaign->judge;
    return judge->prepare ? judge->prepare(judge->context, bench) : judge->context;
}

static void run_good(void *context)
{
    Campaign *campaign = context;
    Bench *bench = campaign->good;
    bench_begin(bench);
    bool has_ended = run_until_decided(campaign, bench, campaign->good_trial,
                                       campaign->limit ? campaign->limit : TIME_NEVER);
    campaign->decided_at = sim_now(bench->sim);
    campaign->good_result = json_adopt(
        campaign->call->arena, campaign->judge.conclude(campaign->good_trial, bench, has_ended));
    if (!campaign->limit)
        campaign->limit = has_ended ? 2 * campaign->decided_at + HANG_MARGIN : TIME_NEVER;
    hush(campaign->call);
}

static void narrow_suspects(const Call *call, Bench *bench)
{
    Strings names = option_list(call, &chip_option);
    if (names.count)
        bench->suspects.count = 0;
    VEC_EACH (name, names)
        bench_add_suspects(bench, *name,
                           (Place){source_from_text(call->diags, "--chip", *name)->text});
}

void campaign_begin(Campaign *campaign)
{
    Call *call = campaign->call;
    Bench *bench = campaign->good = simulation_read(call, campaign->request);
    simulation_refuse_skip(call, bench);
    narrow_suspects(call, bench);
    campaign->good_trial = prepare(campaign, bench);
    build(campaign, bench, campaign->good_trial);
    campaign->activity = activity_watch(bench->sim);
    simulation_perform(call, bench, run_good, campaign);
}

uint32_t campaign_kinds(const Call *call)
{
    Strings names = option_list(call, &kind_option);
    uint32_t kinds = 0;
    VEC_EACH (name, names) {
        for (uint32_t kind = 0; kind < FAULT_KIND_COUNT; kind++)
            kinds |= (uint32_t)name_equal(*name, fault_kind_names[kind]) << kind;
    }
    return names.count ? kinds : low_bits(FAULT_KIND_COUNT) & ~(UINT32_C(1) << FAULT_SHORT);
}

Candidates campaign_candidates(const Campaign *campaign)
{
    Candidates candidates = {0};
    Chips chips = suspect_chips(campaign->good);
    VEC_EACH (chip, chips)
        candidates_list(campaign->good, *chip, campaign_kinds(campaign->call), &candidates);
    return candidates;
}

static void try_fault(void *context)
{
    Round *round = context;
    const Campaign *campaign = round->campaign;
    Bench *bench = round->bench;
    Fault fault = bench_parse_fault(bench, round->fault);
    if (bench->sim) {
        bench_inject(bench, &fault);
    } else {
        bench_add_fault(bench, fault);
        build(campaign, bench, round->trial);
        bench_begin(bench);
    }
    bool has_ended = run_until_decided(campaign, bench, round->trial, campaign->limit);
    round->result = campaign->judge.conclude(round->trial, bench, has_ended);
}

static json_t *work(void *context, uint32_t index)
{
    Round *round = context;
    Campaign *campaign = round->campaign;
    round->fault = round->candidates->at[round->jobs[index].index].text;
    if (!diag_try(campaign->call->diags, try_fault, round))
        round->result = campaign->judge.conclude(round->trial, NULL, false);
    hush(campaign->call);
    heed_interrupt(campaign);
    return round->result;
}

static void share_result(const Round *round, uint32_t index, json_t *result)
{
    const Judge *judge = &round->campaign->judge;
    do {
        judge->collect(judge->context, index, result);
        index = round->next_alike[index];
    } while (index);
}

static void collect(void *context, const JobResult *result)
{
    const Round *round = context;
    uint32_t index = round->jobs[result->index].index;
    if (!result->value)
        fail(round->campaign->call->diags, NOWHERE, "the run with %s gave no result: %s",
             round->candidates->at[index].text,
             g_strchomp(arena_strdup(round->campaign->call->arena, result->messages)));
    share_result(round, index, result->value);
}

// The parent's own run moves on to just before the fault's onset, and the child takes it from
// there.
static void approach(void *context, uint32_t index)
{
    const Round *round = context;
    bench_advance(round->bench, round->jobs[index].onset - 1);
    hush(round->campaign->call);
}

static int compare_onsets(const void *first, const void *second)
{
    const Job *a = first, *b = second;
    return a->onset != b->onset ? (a->onset > b->onset) - (a->onset < b->onset)
                                : (int)a->index - (int)b->index;
}

static void plan_jobs(Round *round)
{
    const Campaign *campaign = round->campaign;
    const Candidates *candidates = round->candidates;
    for (uint32_t i = candidates->count; i-- > 0;) {
        uint32_t first = candidates->at[i].same_as;
        if (first < i) {
            round->next_alike[i] = round->next_alike[first];
            round->next_alike[first] = i;
        }
    }
    for (uint32_t i = 0; i < candidates->count; i++) {
        if (candidates->at[i].same_as != i)
            continue;
        const Fault *fault = &candidates->at[i].fault;
        Job job = {i, activity_onset(campaign->activity, fault)};
        if (job.onset > campaign->decided_at)
            share_result(round, i, campaign->good_result);
        else if (job.onset > 0 && fault_can_begin_late(fault))
            VEC_PUSH(campaign->call->arena, round->late, job);
        else
            VEC_PUSH(campaign->call->arena, round->early, job);
    }
    VEC_SORT(round->late, compare_onsets);
}

void campaign_run(Campaign *campaign, const Candidates *candidates)
{
    Call *call = campaign->call;
    Round round = {campaign, candidates,
                   .next_alike = NEW_ARRAY(call->arena, uint32_t, candidates->count + 1)};
    plan_jobs(&round);
    round.bench = bench_read(call->diags, campaign->good->design->library, &campaign->request);
    round.trial = prepare(campaign, round.bench);
    hush(call);
    round.jobs = round.early.at;
    pool_run(call, &(Jobs){round.early.count, "faults", work, collect, .context = &round});

    build(campaign, round.bench, round.trial);
    bench_begin(round.bench);
    hush(call);
    round.jobs = round.late.at;
    pool_run(call, &(Jobs){round.late.count, "faults that begin late", work, collect,
                           .context = &round, .prepare = approach});
}

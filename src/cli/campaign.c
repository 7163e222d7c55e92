#include "cli/campaign.h"

#include "cli/messages.h"
#include "cli/pool.h"
#include "util/interrupt.h"
#include "util/source.h"

#define SHORTEST_STRIDE (2 * TIME_US)
#define LONGEST_STRIDE (10 * TIME_MS)
#define HANG_MARGIN (10 * TIME_US)
// A process costs about as much as simulating this long. So an earlier onset is not worth one, and
// short runs take turns in one.
#define PROCESS_COST TIME_MS

enum { LARGEST_BATCH = 128, COSTS_IN_A_BATCH = 200, FEWEST_BATCHES = 6 };

const Option suspect_option = {
    .name = "suspect",
    .value = "NAME",
    .help = "try only this chip, placed board or part number, in place of the stimulus's suspects; "
            "may be repeated",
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
    uint32_t job_count, batch_size;
    uint32_t *next_alike; // by candidate; 0 after the last
    const char *fault;
    json_t *result;
} Round;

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
    // Its warnings are for `run` to show.
    campaign->call->reported_count = campaign->call->diags->list.count;
}

static void narrow_suspects(const Call *call, Bench *bench)
{
    Strings names = option_list(call, &suspect_option);
    if (names.count)
        bench->suspects.count = 0;
    VEC_EACH (name, names)
        bench_add_suspects(bench, *name,
                           (Place){source_from_text(call->diags, "--suspect", *name)->text});
}

void campaign_begin(Campaign *campaign)
{
    Call *call = campaign->call;
    Bench *bench = campaign->good = simulation_read(call, campaign->request);
    narrow_suspects(call, bench);
    campaign->good_trial = prepare(campaign, bench);
    build(campaign, bench, campaign->good_trial);
    campaign->activity = activity_watch(bench->sim, campaign->named);
    simulation_perform(call, bench, run_good, campaign);
}

uint32_t campaign_kinds(const Call *call)
{
    Strings names = option_list(call, &kind_option);
    uint32_t kinds = 0;
    VEC_EACH (name, names)
        kinds |= UINT32_C(1) << option_index(call, &kind_option, *name);
    return names.count ? kinds : low_bits(FAULT_KIND_COUNT) & ~(UINT32_C(1) << FAULT_SHORT);
}

Candidates campaign_candidates(const Campaign *campaign)
{
    Candidates candidates = {0};
    Chips chips = suspect_chips(campaign->good);
    if (!chips.count)
        fail(campaign->call->diags, NOWHERE,
             "there is no chip to suspect: passive parts are not tried");
    VEC_EACH (chip, chips)
        candidates_list(campaign->good, *chip, campaign_kinds(campaign->call), &candidates);
    return candidates;
}

Candidates campaign_adopt(const Campaign *campaign, const Candidates *others)
{
    Candidates own = {0};
    VEC_EACH (other, *others) {
        Candidate candidate = {other->text, bench_parse_fault(campaign->good, other->text), 0};
        VEC_PUSH(campaign->call->arena, own, candidate);
    }
    candidates_collapse(campaign->good, &own, true);
    return own;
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

static uint32_t batch_end(const Round *round, uint32_t batch)
{
    return MIN((batch + 1) * round->batch_size, round->job_count);
}

static json_t *work(void *context, uint32_t batch)
{
    Round *round = context;
    const Campaign *campaign = round->campaign;
    Diags *diags = round->bench->design->circuit->diags;
    json_t *results = json_adopt(campaign->call->arena, json_array());
    for (uint32_t i = batch * round->batch_size; i < batch_end(round, batch); i++) {
        if (json_array_size(results))
            arena_roll_back(diags->arena);
        round->fault = round->candidates->at[round->jobs[i].index].text;
        if (!diag_try(diags, try_fault, round))
            round->result = campaign->judge.conclude(round->trial, NULL, false);
        json_array_append_new(results, round->result);
        heed_interrupt(campaign);
    }
    return json_incref(results);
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
    Call *call = round->campaign->call;
    const Job *jobs = &round->jobs[(size_t)result->index * round->batch_size];
    if (!result->value)
        fail(call->diags, NOWHERE, "the runs from %s on gave no result: %s",
             round->candidates->at[jobs->index].text,
             g_strchomp(arena_strdup(call->arena, result->messages)));
    for (size_t i = 0; i < json_array_size(result->value); i++)
        share_result(round, jobs[i].index, json_array_get(result->value, i));
}

// The parent's own run moves on to just before the fault's onset, for the child to take it up.
static void approach(void *context, uint32_t index)
{
    const Round *round = context;
    bench_advance(round->bench, round->jobs[index].onset - 1);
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
        else if (job.onset > PROCESS_COST && fault_can_begin_late(fault))
            VEC_PUSH(campaign->call->arena, round->late, job);
        else
            VEC_PUSH(campaign->call->arena, round->early, job);
    }
    VEC_SORT(round->late, compare_onsets);
}

static void free_arena(void *arena)
{
    arena_free(arena);
}

// The faulty runs have an arena of their own, to roll back. The good one has met any error first.
static Diags *diags_apart(const Call *call)
{
    Arena *arena = arena_new();
    arena_defer(call->arena, free_arena, arena);
    Diags *diags = diags_new(arena);
    VEC_EACH (source, call->diags->sources)
        VEC_PUSH(arena, diags->sources, *source);
    diags->recovery = call->diags->recovery;
    return diags;
}

static void run_jobs(Round *round, const Job *jobs, uint32_t count, uint32_t batch_size,
                     void (*before)(void *, uint32_t))
{
    round->jobs = jobs;
    round->job_count = count;
    round->batch_size = MAX(batch_size, 1);
    uint32_t batches = (count + round->batch_size - 1) / round->batch_size;
    pool_run(round->campaign->call,
             &(Jobs){batches, round->batch_size > 1 ? "batches of faults" : "faults", work, collect,
                     round, before});
}

void campaign_run(Campaign *campaign, const Candidates *candidates)
{
    Call *call = campaign->call;
    Round round = {campaign, candidates,
                   .next_alike = NEW_ARRAY(call->arena, uint32_t, candidates->count + 1)};
    plan_jobs(&round);
    Diags *diags = diags_apart(call);
    round.bench = bench_read(diags, campaign->good->design->library, &campaign->request);
    round.trial = prepare(campaign, round.bench);
    arena_mark(diags->arena);
    Time size = MIN(COSTS_IN_A_BATCH * PROCESS_COST / (campaign->decided_at + 1), LARGEST_BATCH);
    run_jobs(&round, round.early.at, round.early.count,
             MIN((uint32_t)size, round.early.count / FEWEST_BATCHES), NULL);
    if (!round.late.count)
        return;
    build(campaign, round.bench, round.trial);
    bench_begin(round.bench);
    run_jobs(&round, round.late.at, round.late.count, 1, approach);
}

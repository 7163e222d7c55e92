#include "repair/ranking.h"

#include <math.h>

// Partings closer than this are a tie, which other delays could turn either way.
#define NEARLY (2 * TIME_US)
#define DOUBT_SCALE (4 * TIME_US)
#define VAGUE 0.1
#define LEAST_WEIGHT 0.0001

bool fit_beats(const Fit *fit, const Fit *good)
{
    if (fit->parting != TIME_NEVER && good->parting != TIME_NEVER)
        return fit->parting > good->parting + NEARLY;
    return fit->agreement > good->agreement;
}

typedef struct {
    Fit good, best;          // the best of those that are not vague
    Time least[DOUBT_MARKS]; // doubt, of the faults that hold up to each mark
} Standard;

// A fault that gives X fits anything, and so explains less than one that gives the very levels.
static double sureness(const Standard *standard, const Fit *fit)
{
    Time excess = 0;
    for (uint32_t i = 0; i < DOUBT_MARKS && doubt_mark(i) <= fit->parting; i++)
        excess = MAX(excess, fit->doubts[i] - standard->least[i]);
    return 1 / (1 + pow((double)excess / (double)DOUBT_SCALE, 2));
}

static Standard find_standard(const Fit *fits, uint32_t count, Fit good)
{
    Standard standard = {good, .best.parting = TIME_NEVER};
    for (uint32_t mark = 0; mark < DOUBT_MARKS; mark++) {
        standard.least[mark] = TIME_NEVER;
        for (uint32_t i = 0; i < count; i++) {
            if ((fits[i].fits || fit_beats(&fits[i], &good)) && doubt_mark(mark) <= fits[i].parting)
                standard.least[mark] = MIN(standard.least[mark], fits[i].doubts[mark]);
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        if (fits[i].agreement > standard.best.agreement && sureness(&standard, &fits[i]) >= VAGUE)
            standard.best = fits[i];
    }
    return standard;
}

// 0 for a fault that is ruled out. A real board's delays can lead it away from the simulation of
// its own fault, so where none fits a trace, any that gets past the first symptom stays suspect.
static double weight_of(const Standard *standard, const Fit *fit)
{
    bool is_past_symptom = standard->good.parting != TIME_NEVER && fit_beats(fit, &standard->good);
    bool is_near = fit->agreement > 0 && (is_past_symptom || !fit_beats(&standard->best, fit));
    if (standard->best.fits ? !fit->fits : !is_near)
        return 0;
    double nearness =
        fit->agreement < standard->best.agreement ? fit->agreement / standard->best.agreement : 1;
    return MAX(sureness(standard, fit) * pow(nearness, 4), LEAST_WEIGHT);
}

static uint32_t suspect_index(Arena *arena, Ranking *ranking, const Chip *chip)
{
    for (uint32_t i = ranking->suspects.count; i-- > 0;) {
        if (ranking->suspects.at[i].chip == chip)
            return i;
    }
    VEC_PUSH(arena, ranking->suspects, (Suspect){.chip = chip});
    return ranking->suspects.count - 1;
}

static gint compare_suspects(gconstpointer first, gconstpointer second, gpointer unused)
{
    const Suspect *a = first, *b = second;
    (void)unused;
    return (a->share < b->share) - (a->share > b->share);
}

Ranking rank_suspects(Arena *arena, const Candidates *candidates, const Fit *fits, Fit good)
{
    Standard standard = find_standard(fits, candidates->count, good);
    Ranking ranking = {standard.best.fits, standard.best.agreement,
                       .parting = standard.best.parting};
    double total = 0;
    for (uint32_t i = 0; i < candidates->count; i++) {
        const Candidate *candidate = &candidates->at[i];
        double weight = weight_of(&standard, &fits[i]);
        if (weight == 0)
            continue;
        uint32_t owner = suspect_index(arena, &ranking, candidate->fault.chip);
        ranking.suspects.at[owner].share += weight;
        total += weight;
        VEC_PUSH(arena, ranking.suspects.at[owner].faults, *candidate);
        VEC_PUSH(arena, ranking.faults, *candidate);
        VEC_PUSH(arena, ranking.weights, weight);
    }
    VEC_EACH (suspect, ranking.suspects)
        suspect->share /= total;
    g_qsort_with_data(ranking.suspects.at, (gint)ranking.suspects.count, sizeof(Suspect),
                      compare_suspects, NULL);
    VEC_EACH (candidate, ranking.faults) {
        uint32_t owner = suspect_index(arena, &ranking, candidate->fault.chip);
        VEC_PUSH(arena, ranking.owners, owner);
    }
    return ranking;
}

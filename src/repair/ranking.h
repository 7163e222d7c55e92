// From the faults that fit to the chips to suspect.
#ifndef TTLSIM_REPAIR_RANKING_H
#define TTLSIM_REPAIR_RANKING_H

#include "repair/candidates.h"
#include "repair/match.h"

typedef struct {
    const Chip *chip;
    double share; // of the likelihood, taking all single faults as equally common
    Candidates faults;
} Suspect;

typedef struct {
    bool fits;        // or else the suspects are only the nearest
    double agreement; // the best
    Time parting;     // of the fault that has it
    VEC(Suspect) suspects;
    // The same faults in one list, each with its weight and the index of its suspect.
    Candidates faults;
    VEC(double) weights;
    VEC(uint32_t) owners;
} Ranking;

Ranking rank_suspects(Arena *arena, const Candidates *candidates, const Fit *fits, Fit good);
// Whether it explains more than the good board does.
bool fit_beats(const Fit *fit, const Fit *good);

#endif

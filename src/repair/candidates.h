// Every single fault of some chips, and which of them come to the same thing.
#ifndef TTLSIM_REPAIR_CANDIDATES_H
#define TTLSIM_REPAIR_CANDIDATES_H

#include "bench/bench.h"

typedef struct {
    const char *text; // as --fault takes it
    Fault fault;
    uint32_t same_as; // the first candidate that behaves as this one does; often itself
} Candidate;

typedef VEC(Candidate) Candidates;
typedef VEC(Chip *) Chips;

// The stimulus's suspects, or else all chips; no passive parts. The bench must have been built.
Chips suspect_chips(const Bench *bench);
// `kinds` has a bit for each FaultKind. There are too many cells to list, so this lists none.
void candidates_list(const Bench *bench, const Chip *chip, uint32_t kinds, Candidates *list);
// Each bit of that word, stuck at 0 and at 1.
void candidates_add_cell(const Bench *bench, const Chip *chip, uint32_t address, Candidates *list);
// Sets `same_as`. If only the nets that the stimulus names are seen, more faults are alike.
void candidates_collapse(const Bench *bench, Candidates *list, bool sees_every_net);

#endif

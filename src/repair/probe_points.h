// The pins that could be probed next, and how well each tells the suspects apart.
#ifndef TTLSIM_REPAIR_PROBE_POINTS_H
#define TTLSIM_REPAIR_PROBE_POINTS_H

#include "repair/ranking.h"

typedef struct {
    const Chip *chip;
    int pin;
    uint32_t net; // its index, which is the same in every reading of the stimulus
} ProbePoint;

typedef VEC(ProbePoint) ProbePoints;

// One pin for each net of the suspects' boards that has not been observed.
ProbePoints probe_points(Circuit *circuit, const Ranking *ranking, const Observation *observation);
// How likely the wrong chip is to be blamed, once the faults are parted by what each shows.
double remaining_confusion(const Ranking *ranking, const uint64_t *shown);

#endif

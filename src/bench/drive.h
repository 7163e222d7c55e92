// The stimulus's own outputs: `clock`, and the NET=VALUE lists of `at` and `drive`.
#ifndef TTLSIM_BENCH_DRIVE_H
#define TTLSIM_BENCH_DRIVE_H

#include "bench/condition.h"
#include "design/contacts.h"

// New levels for the drives of a bus, or a new position for a switch.
typedef struct Change {
    const Bus *bus;
    const uint8_t *levels;
    const Chip *chip;
    DriveIndices closed;
    struct Change *next;
} Change;

void read_clock(void *state, Reader *reader);
void read_at(void *state, Reader *reader);
const Change *changes_read(BenchState *state, Reader *reader);
// Gives the net a drive, if it has none yet. Before the simulation is built.
void net_make_driven(BenchState *state, Net *net, Place place);
uint32_t net_drive(const BenchState *state, const Net *net);
void changes_apply(BenchState *state, const Change *first, Time time);

#endif

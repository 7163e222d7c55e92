// When each fault would first make a difference to the good board's run. Until then the two runs
// are the same, and need to be simulated only once.
#ifndef TTLSIM_REPAIR_ACTIVITY_H
#define TTLSIM_REPAIR_ACTIVITY_H

#include "design/fault.h"
#include "sim/memory.h"

typedef struct Activity Activity;

typedef VEC(uint32_t) Addresses;

// Before the board settles. A processor's `named` addresses are followed to the cells behind them.
Activity *activity_watch(Sim *sim, Addresses named);
// TIME_NEVER if it has made none so far.
Time activity_onset(const Activity *activity, const Fault *fault);
// The address that a memory chip read first; false if it is no memory, or read none.
bool activity_first_read(const Activity *activity, const Chip *chip, uint32_t *address);

// A few that it read around that time, which may be TIME_NEVER, and those behind the named ones.
Addresses activity_likely_cells(const Activity *activity, const Chip *chip, Time time);
// Unless it is there already.
void addresses_add(Arena *arena, Addresses *addresses, uint32_t address);
// Whether the fault can be given to a run that is under way.
bool fault_can_begin_late(const Fault *fault);

#endif

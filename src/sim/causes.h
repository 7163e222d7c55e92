// Why a net is as it is: the chain of changes behind its last one.
#ifndef TTLSIM_SIM_CAUSES_H
#define TTLSIM_SIM_CAUSES_H

#include "sim/kernel.h"

enum { KEPT_CHAIN_LENGTH = 100 };

// One change of an output.
typedef struct Cause {
    const Signal *driver;
    Level level;
    Time time;            // TIME_NEVER for a level that has stood since power-up
    Time began;           // when the chip set it in motion
    const Signal *input;  // the one that it followed; NULL if it began here
    const Signal *rival;  // the other driver, if the change began a fight
    struct Cause *before; // the change of `input`
    bool is_cut;          // what came before has been forgotten
    uint32_t depth, holders;
} Cause;

typedef struct Causes Causes;

// Before the board settles. Memory does not grow with the length of the run.
Causes *causes_follow(Sim *sim);
// NULL if the signal has never changed and is not X.
const Cause *causes_latest(const Causes *causes, const Signal *signal);

// The pin of an output's own gate or section that reads the signal; NO_PIN if there is none.
int output_input_pin(const Sim *sim, const Signal *driver, const Signal *input);
// The input that has made the reacting cell move; NULL if it has none.
const Signal *reacting_input(const Sim *sim);

#endif

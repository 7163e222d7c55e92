// A processor and a console as the stimulus sees them.
#ifndef TTLSIM_SIM_PROCESSOR_H
#define TTLSIM_SIM_PROCESSOR_H

#include "sim/sim.h"

typedef enum {
    ORDER_FETCH,
    ORDER_READ,
    ORDER_WRITE,
    ORDER_IN,
    ORDER_OUT,
    ORDER_IDLE,
    ORDER_START
} OrderKind;

typedef struct {
    OrderKind kind;
    uint32_t address; // or the port; or how many states to idle
    uint8_t data;
} Order;

typedef struct Processor {
    const Chip *chip;
    bool can_run_programs; // a DMA master cannot
    // Set before settling: after reset it idles, with no bus cycle, until it has an order.
    bool is_scripted;

    // An order is taken at the next boundary between instructions or orders, and ends any program
    // or halt. When it is done the processor clears `has_order` and calls sim_stop, early enough
    // for the next order to follow with no idle state. ORDER_START is done once it is taken.
    bool has_order;
    Order order;
    Bits data; // what the last order read

    bool is_halted;               // sim_stop is called when this becomes true
    uint64_t states, wait_states; // of programs and orders, up to the end of any halt instruction
} Processor;

typedef struct Console {
    const Chip *chip;
    VEC(char) printed; // sim_stop is called after each character
    VEC(char) keys;
    uint32_t keys_taken;
} Console;

// The optional library that the circuit needs and this build lacks, or NULL.
const char *processor_missing_library(const Circuit *circuit);

void console_type(Sim *sim, Console *console, const char *keys);

#endif

// The kernel's observers are for good. A watcher can come and go, so that the thousands of
// expectations in a long script cost nothing outside their windows.
#ifndef TTLSIM_BENCH_WATCH_H
#define TTLSIM_BENCH_WATCH_H

#include "bench/condition.h"

// From a watcher to one of its signals.
typedef struct {
    struct Watcher *watcher;
    struct Tap *tap;
    uint32_t rank; // among the tap's leads, from 1; 0 if it is not among them
} Lead;

typedef struct Watcher {
    // May be called more than once for an instant, and must not start or stop any watcher.
    void (*notice)(BenchState *state, struct Watcher *watcher);
    VEC(Lead) leads;
} Watcher;

// Before the board settles.
void watcher_add(BenchState *state, Watcher *watcher, const Condition *condition);
void watcher_start(BenchState *state, Watcher *watcher);
void watcher_stop(Watcher *watcher);

#endif

#include "bench/state.h"

// The one observer of a signal.
typedef struct Tap {
    Observer observer;
    BenchState *state;
    VEC(Watcher *) watchers;
} Tap;

static void notice(Sim *sim, Observer *observer)
{
    (void)sim;
    Tap *tap = (Tap *)observer;
    VEC_EACH (watcher, tap->watchers)
        (*watcher)->notice(tap->state, *watcher);
}

static Tap *tap_of(BenchState *state, Signal *signal)
{
    if (!state->taps)
        state->taps = NEW_ARRAY(state->arena, Tap *, state->sim->signal_count);
    Tap **tap = &state->taps[signal - state->sim->signals];
    if (!*tap) {
        *tap = NEW(state->arena, Tap);
        **tap = (Tap){.observer.notice = notice, .state = state};
        sim_watch(state->sim, signal, &(*tap)->observer);
    }
    return *tap;
}

void watcher_add(BenchState *state, Watcher *watcher, const Condition *condition)
{
    VEC_EACH (term, *condition) {
        for (uint32_t i = 0; i < term->bus->width; i++)
            VEC_PUSH(state->arena, watcher->taps, tap_of(state, term->bus->signals[i]));
    }
}

void watcher_start(BenchState *state, Watcher *watcher)
{
    VEC_EACH (each, watcher->taps) {
        Tap *tap = *each;
        if (!tap->watchers.count || VEC_LAST(tap->watchers) != watcher)
            VEC_PUSH(state->arena, tap->watchers, watcher);
    }
}

void watcher_stop(Watcher *watcher)
{
    VEC_EACH (each, watcher->taps) {
        Tap *tap = *each;
        uint32_t after = tap->watchers.count;
        while (after > 0 && tap->watchers.at[after - 1] != watcher)
            after--;
        if (after > 0)
            tap->watchers.at[after - 1] = tap->watchers.at[--tap->watchers.count];
    }
}

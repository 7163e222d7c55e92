#include "bench/state.h"

// The one observer of a signal.
typedef struct Tap {
    Observer observer;
    BenchState *state;
    VEC(Lead *) leads; // of the watchers that are at work
} Tap;

static void notice(Sim *sim, Observer *observer)
{
    (void)sim;
    Tap *tap = (Tap *)observer;
    VEC_EACH (lead, tap->leads)
        (*lead)->watcher->notice(tap->state, (*lead)->watcher);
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
            VEC_PUSH(state->arena, watcher->leads,
                     (Lead){watcher, tap_of(state, term->bus->signals[i]), 0});
    }
}

void watcher_start(BenchState *state, Watcher *watcher)
{
    VEC_EACH (lead, watcher->leads) {
        Tap *tap = lead->tap;
        if (tap->leads.count && VEC_LAST(tap->leads)->watcher == watcher)
            continue;
        VEC_PUSH(state->arena, tap->leads, lead);
        lead->rank = tap->leads.count;
    }
}

void watcher_stop(Watcher *watcher)
{
    VEC_EACH (lead, watcher->leads) {
        if (!lead->rank)
            continue;
        Lead *last = lead->tap->leads.at[--lead->tap->leads.count];
        lead->tap->leads.at[lead->rank - 1] = last;
        last->rank = lead->rank;
        lead->rank = 0;
    }
}

// Follows each expectation's window, and measures what happens on the nets inside it.
#include "bench/state.h"

enum { FIRST = 1, SECOND = 2 }; // bits for the events that have just happened

static void measure_since(BenchState *state, Expectation *expectation, Time time)
{
    if (expectation->since == TIME_NEVER)
        return;
    claim_measure(state, expectation, time - expectation->since, time);
    figure_offer_arrow(state, expectation, expectation->since, time);
}

static void judge_delay(BenchState *state, Expectation *expectation, uint32_t events, Time time)
{
    if (events & FIRST && !expectation->events_coincide)
        expectation->since = time;
    if (events & SECOND) {
        measure_since(state, expectation, time);
        if (expectation->kind == EXPECT_NEXT_DELAY)
            expectation->since = TIME_NEVER;
    }
    if (events & FIRST && expectation->events_coincide)
        expectation->since = time;
}

static void judge_width(BenchState *state, Expectation *expectation, uint32_t events, Time time)
{
    if (events) {
        expectation->since = time;
    } else if (!expectation->events.at->held) {
        measure_since(state, expectation, time);
        expectation->since = TIME_NEVER;
    }
}

static void judge_count_per(BenchState *state, Expectation *expectation, uint32_t events, Time time)
{
    if (events & SECOND) {
        if (expectation->since != TIME_NEVER)
            claim_measure(state, expectation, (int64_t)expectation->tally, time);
        expectation->since = time;
        expectation->tally = 0;
    }
    expectation->tally += events & FIRST;
}

// `tally` is the index of the event that is due, or 0 between rounds.
static void judge_order(BenchState *state, Expectation *expectation, uint32_t events, Time time)
{
    const Trigger *all = expectation->events.at;
    uint32_t due = (uint32_t)expectation->tally;
    bool is_due = events >> due & 1;
    if (!due && !is_due)
        return;
    uint32_t early = events & ~low_bits(due + 1);
    // An event that is listed twice is not early for its second turn.
    for (uint32_t i = due + 1; is_due && i < expectation->events.count; i++) {
        if (name_equal(all[i].name, all[due].name))
            early &= ~(UINT32_C(1) << i);
    }
    if (!is_due)
        early |= events & FIRST;
    if (early) {
        if (claim_count(state, expectation, false, time))
            claim_describe(expectation,
                           arena_printf(state->arena, "%s %s %s", all[__builtin_ctz(early)].name,
                                        is_due ? "together with" : "before", all[due].name));
        expectation->tally = due && events & FIRST;
    } else if (is_due && ++expectation->tally == expectation->events.count) {
        if (claim_count(state, expectation, true, time))
            claim_describe(expectation, "in order");
        expectation->tally = events & FIRST;
    }
}

static const char *print_breach(Arena *arena, const Expectation *expectation)
{
    Condition seen = {0};
    uint8_t *levels = expectation->breach;
    VEC_EACH (term, expectation->condition) {
        VEC_PUSH(arena, seen, (Term){term->bus, levels, false});
        levels += term->bus->width;
    }
    return condition_print(arena, &seen);
}

// A breach counts only once it has lasted, so that a window may begin and end with the very
// changes that it is about. `tally` says that this one has been counted.
static void confirm_breach(BenchState *state, Expectation *expectation, Time time)
{
    if (expectation->since >= time || expectation->tally)
        return;
    expectation->tally = 1;
    if (claim_count(state, expectation, false, expectation->since))
        claim_describe(expectation, print_breach(state->arena, expectation));
}

static void judge_throughout(BenchState *state, Expectation *expectation, Time time)
{
    confirm_breach(state, expectation, time);
    if (condition_holds(&expectation->condition) == (expectation->kind == EXPECT_ALWAYS)) {
        expectation->since = TIME_NEVER;
        expectation->tally = 0;
    } else if (!expectation->tally) {
        expectation->since = time;
        uint8_t *levels = expectation->breach;
        VEC_EACH (term, expectation->condition) {
            bus_sample(term->bus, levels);
            levels += term->bus->width;
        }
    }
}

static bool holds_throughout(const Expectation *expectation)
{
    return expectation->kind == EXPECT_ALWAYS || expectation->kind == EXPECT_NEVER_HOLDS;
}

static void judge(BenchState *state, Expectation *expectation, uint32_t events, Time time)
{
    expectation->events_met |= events;
    switch (expectation->kind) {
    case EXPECT_AT:
        if (events)
            claim_sample(state, expectation, time);
        break;
    case EXPECT_ALWAYS:
    case EXPECT_NEVER_HOLDS:
        judge_throughout(state, expectation, time);
        break;
    case EXPECT_NEVER_HAPPENS:
        if (events && claim_count(state, expectation, false, time))
            claim_describe(expectation, expectation->events.at->name);
        break;
    case EXPECT_DELAY:
    case EXPECT_NEXT_DELAY:
        judge_delay(state, expectation, events, time);
        break;
    case EXPECT_WIDTH:
        judge_width(state, expectation, events, time);
        break;
    case EXPECT_PERIOD:
        if (events) {
            measure_since(state, expectation, time);
            expectation->since = time;
        }
        break;
    case EXPECT_COUNT:
        expectation->tally += events;
        break;
    case EXPECT_COUNT_PER:
        judge_count_per(state, expectation, events, time);
        break;
    case EXPECT_ORDER:
        judge_order(state, expectation, events, time);
        break;
    default:
        break;
    }
}

static void enter_window(BenchState *state, Expectation *expectation, Time time)
{
    expectation->is_open = expectation->was_open = true;
    expectation->since = TIME_NEVER;
    if (expectation->kind >= EXPECT_AT_END)
        totals_open(expectation);
    else if (expectation->kind != EXPECT_COUNT)
        expectation->tally = 0;
    if (expectation->early_cue == time)
        judge(state, expectation, FIRST, time);
    expectation->early_cue = TIME_NEVER;
}

static void leave_window(BenchState *state, Expectation *expectation, Time time)
{
    expectation->is_open = false;
    if (expectation->kind >= EXPECT_AT_END)
        totals_close(state, expectation, time);
    if (holds_throughout(expectation))
        confirm_breach(state, expectation, time);
    bool is_unbroken = holds_throughout(expectation) ? !expectation->tally
                                                     : expectation->kind == EXPECT_NEVER_HAPPENS;
    if (is_unbroken && claim_count(state, expectation, true, time))
        claim_describe(expectation, expectation->kind == EXPECT_ALWAYS ? "always" : "never");
}

static uint32_t poll_events(Expectation *expectation)
{
    uint32_t events = 0;
    for (uint32_t i = 0; i < expectation->events.count; i++)
        events |= (uint32_t)trigger_poll(&expectation->events.at[i]) << i;
    return events;
}

static void review(BenchState *state, Expectation *expectation, uint32_t events, Time time)
{
    bool is_inside = condition_holds(&expectation->window);
    if (is_inside && !expectation->is_open)
        enter_window(state, expectation, time);
    if (!expectation->is_open)
        return;
    // A stretch of time may end with the change that ends its `while`.
    bool is_stretch = expectation->kind >= EXPECT_DELAY && expectation->kind <= EXPECT_ORDER &&
                      expectation->kind != EXPECT_COUNT;
    if (is_inside || is_stretch)
        judge(state, expectation, events, time);
    if (!is_inside)
        leave_window(state, expectation, time);
}

static void notice(BenchState *state, Watcher *watcher)
{
    Expectation *expectation = (Expectation *)watcher;
    review(state, expectation, poll_events(expectation), state->sim->now);
}

void expectation_link(BenchState *state, Expectation *expectation)
{
    expectation->watcher.notice = notice;
    watcher_add(state, &expectation->watcher, &expectation->window);
    VEC_EACH (event, expectation->events)
        watcher_add(state, &expectation->watcher, &event->condition);
    if (!holds_throughout(expectation))
        return;
    size_t width = 0;
    VEC_EACH (term, expectation->condition)
        width += term->bus->width;
    expectation->breach = NEW_ARRAY(state->arena, uint8_t, width);
    watcher_add(state, &expectation->watcher, &expectation->condition);
}

void expectation_open(BenchState *state, Expectation *expectation, Gate gate, Time time)
{
    expectation->shut_gates &= ~(uint32_t)gate;
    if (expectation->shut_gates || expectation->is_started)
        return;
    expectation->is_started = true;
    watcher_start(state, &expectation->watcher);
    poll_events(expectation);
    review(state, expectation, 0, time);
}

void expectation_close(BenchState *state, Expectation *expectation, Gate gate, Time time)
{
    expectation->shut_gates |= gate;
    if (!expectation->is_started)
        return;
    expectation->is_started = false;
    watcher_stop(&expectation->watcher);
    if (!expectation->is_open)
        return;
    leave_window(state, expectation, time);
    expectation->closed_at = time;
}

void expectation_cue(BenchState *state, Expectation *expectation, uint32_t event, Time time)
{
    bool is_inside = expectation->is_open || expectation->closed_at == time;
    if (is_inside)
        judge(state, expectation, UINT32_C(1) << event, time);
    // A sample is taken once, but a delay's start holds for a window that opens again at once.
    if (event == 0 && (!is_inside || expectation->kind != EXPECT_AT))
        expectation->early_cue = time;
}

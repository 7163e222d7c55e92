// Takes turns between the simulation, the script and the agenda, until the run is over.
#include "bench/state.h"
#include "design/rules.h"

#define USUAL_LIMIT (10 * TIME_S)
#define USUAL_TAIL TIME_US
#define STALL_CHECK TIME_MS

enum { REPORT_MICROSECONDS = 20000, MOST_WAIT_STATES = 10000 };

void read_run(void *context, Reader *reader)
{
    BenchState *state = context;
    Ending *ending = &state->ending;
    if (ending->has_line)
        fail_hint(state->diags, reader_place(reader), "to let time pass in the script, use 'wait'",
                  "a stimulus has only one 'run' line");
    ending->has_line = true;
    ending->limit = node_is_word(reader->next, "until")
                        ? USUAL_LIMIT
                        : value_time(reader->env, reader_take(reader, "a time or 'until'"));
    if (reader_accept(reader, "until")) {
        ending->goal = goal_read(state, reader, GOAL_EVENT);
        ending->expectation = expectation_of_goal(state, reader, ending->limit);
    }
}

// With no `run` line, a script that hangs is given up on in the end.
static Time latest_end(const BenchState *state)
{
    if (state->ending.has_line)
        return state->ending.limit;
    const Script *script = &state->script;
    Time named = state->agenda.last_time;
    if (!script_is_done(script))
        return MAX(named, state->replay_end) + script->total_delay + USUAL_LIMIT;
    bool has_own_end = script->takes_time || state->replay_end;
    return MAX(named || !has_own_end ? named + USUAL_TAIL : 0, state->replay_end);
}

static bool may_stall(const BenchState *state)
{
    return !state->ending.has_line && state->script.ordered && state->script.ordered->has_order;
}

// A board that holds a bus cycle for ever would take minutes to reach the usual limit. Looking only
// at fixed times makes the end the same however the run is cut into stages.
static bool has_stalled(const BenchState *state)
{
    const Script *script = &state->script;
    return may_stall(state) && state->now % STALL_CHECK == 0 &&
           state->now >= MAX(state->agenda.last_time, state->replay_end) + STALL_CHECK &&
           script->ordered->wait_states - script->waits_before > MOST_WAIT_STATES;
}

// The stride follows the wall clock, which has no bearing on the results.
static void report_progress(BenchState *state)
{
    int64_t clock = g_get_monotonic_time();
    Time end = latest_end(state), stride = state->report_stride;
    stride = clock - state->reported_at < REPORT_MICROSECONDS ? stride * 2 : stride / 2;
    state->report_stride = CLAMP(stride, TIME_NS, MAX(end / 1000, TIME_US));
    state->reported_at = clock;
    state->next_report = state->now + state->report_stride;
    if (!state->request.progress(state->request.context, state->now, end))
        state->is_over = state->bench->was_interrupted = true;
}

// Does all that follows from the changes up to now.
static void react(BenchState *state)
{
    script_advance(state);
    Goal *goal = state->ending.goal;
    state->is_over =
        state->now >= latest_end(state) || (goal && goal_is_reached(goal)) || has_stalled(state);
    agenda_serve(state, state->now, !state->is_over);
    if (!state->is_over)
        replays_serve(state, state->now + 1);
    state->is_over |= state->has_failed && state->request.stops_at_failure;
    if (!state->is_over && state->now >= state->next_report)
        report_progress(state);
}

static void simulate(BenchState *state, Time until)
{
    state->now = sim_run(state->sim, until) ? until : sim_now(state->sim);
    react(state);
}

void bench_begin(Bench *bench)
{
    BenchState *state = bench->state;
    if (!state->request.options.skips_checks)
        rules_check_supplies(state->circuit);
    if (state->request.trace_path)
        recorder_open(state);
    changes_apply(state, state->first_positions, 0);
    replays_serve(state, 0);
    agenda_preset(state);
    script_preset(state);
    sim_settle(state->sim);

    if (state->probes.writer)
        recorder_start(state);
    VEC_EACH (expectation, state->expectations) {
        if (expectation_has_window(*expectation))
            expectation_open(state, *expectation, GATE_RUN, 0);
    }
    if (state->ending.goal)
        goal_start(state, state->ending.goal);
    agenda_serve(state, -1, true);
    state->report_stride = TIME_NS;
    state->next_report = state->request.progress ? 0 : TIME_NEVER;
    simulate(state, 0);
}

bool bench_advance(Bench *bench, Time until)
{
    BenchState *state = bench->state;
    while (!state->is_over && state->now < until) {
        Time next = MIN(agenda_next(&state->agenda), state->script.wake);
        Time limit = MIN(latest_end(state), until);
        Time replayed = replays_next(state) - 1;
        next = MIN(next, MIN(replayed, state->next_report));
        if (may_stall(state))
            next = MIN(next, state->now - state->now % STALL_CHECK + STALL_CHECK);
        simulate(state, MIN(next, limit));
    }
    return !state->is_over;
}

void bench_end(Bench *bench)
{
    BenchState *state = bench->state;
    bench->end = state->now;
    VEC_EACH (each, state->expectations) {
        Expectation *expectation = *each;
        expectation_close(state, expectation, GATE_RUN, state->now);
        if (expectation->kind == EXPECT_COUNT && expectation->was_open)
            claim_measure(state, expectation, (int64_t)expectation->tally, TIME_NEVER);
    }
    if (state->ending.goal && goal_is_reached(state->ending.goal))
        claim_measure(state, state->ending.expectation, state->now, state->now);
    sim_finish(state->sim);
    totals_count_warnings(state);
    outcomes_collect(state);
    figure_complete(state);
    if (state->probes.writer)
        vcd_writer_close(state->probes.writer, state->now);
}

void bench_run(Bench *bench)
{
    if (!bench->sim)
        return;
    bench_begin(bench);
    bench_advance(bench, TIME_NEVER);
    bench_end(bench);
}

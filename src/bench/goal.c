#include "bench/state.h"

static void notice(BenchState *state, Watcher *watcher)
{
    Goal *goal = (Goal *)watcher;
    if (trigger_poll(&goal->trigger)) {
        goal->has_happened = true;
        sim_stop(state->sim);
    }
}

Goal *goal_read(BenchState *state, Reader *reader, GoalKind of_a_condition)
{
    Goal *goal = NEW(state->arena, Goal);
    goal->watcher.notice = notice;
    if (reader_accept(reader, "halt")) {
        goal->kind = GOAL_HALT;
        goal->target = target_master(state, reader);
    } else if (reader_accept(reader, "text")) {
        goal->kind = GOAL_TEXT;
        goal->search.words = reader_string(reader, "the words");
        goal->target = target_read(state, reader, TARGET_CONSOLE, reader_accept(reader, "in"));
    } else {
        bool is_condition = condition_is_next(reader);
        goal->trigger = trigger_read(state, reader);
        goal->kind = is_condition && !goal->trigger.with.count ? of_a_condition : GOAL_EVENT;
    }
    return goal;
}

void goal_link(BenchState *state, Goal *goal)
{
    if (goal->kind == GOAL_HALT && !goal->target->processor->can_run_programs)
        fail_hint(state->diags, goal->target->place,
                  "name the processor with 'master' again before waiting for it",
                  "%s runs no program, and so never halts",
                  chip_path(state->arena, goal->target->processor->chip));
    watcher_add(state, &goal->watcher, &goal->trigger.condition);
}

void goal_start(BenchState *state, Goal *goal)
{
    trigger_poll(&goal->trigger);
    goal->has_happened = goal->kind == GOAL_CONDITION && goal->trigger.held;
    watcher_start(state, &goal->watcher);
}

bool goal_is_reached(Goal *goal)
{
    if (goal->kind == GOAL_HALT)
        return goal->target->processor->is_halted && !goal->target->processor->has_order;
    if (goal->kind == GOAL_TEXT && !goal->has_happened)
        goal->has_happened = search_console(&goal->search, goal->target->console);
    return goal->has_happened;
}

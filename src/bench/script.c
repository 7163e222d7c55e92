#include "bench/state.h"

void script_link(BenchState *state)
{
    VEC_EACH (step, state->script.steps) {
        if (step->kind == STEP_WAIT)
            goal_link(state, step->goal);
        if (step->kind != STEP_ORDER && step->kind != STEP_LOAD_BY_BUS)
            continue;
        Processor *processor = step->target->processor;
        processor->is_scripted = true;
        if (step->kind == STEP_ORDER && step->order.kind == ORDER_START &&
            !processor->can_run_programs)
            fail(state->diags, step->statement->first->place, "%s cannot run a program",
                 chip_path(state->arena, processor->chip));
    }
}

static bool looks_at_board(const Step *step)
{
    VEC_EACH (cue, step->cues) {
        if (cue->kind == CUE_SAMPLE || cue->kind == CUE_CLOSE)
            return true;
    }
    return false;
}

void script_preset(BenchState *state)
{
    VEC_EACH (step, state->script.steps) {
        if ((step->kind == STEP_CUES && !looks_at_board(step)) || step->kind == STEP_TYPE)
            continue;
        if (step->kind == STEP_DRIVE)
            changes_apply(state, step->changes, 0);
        else if (step->kind == STEP_LOAD)
            target_load(state->sim, step->target);
        else
            return;
        *step = (Step){STEP_CUES, .statement = step->statement};
    }
}

// Drives in a row take effect together, and before anything looks at the nets.
static void make_changes(BenchState *state)
{
    if (state->script.has_driven)
        sim_run(state->sim, state->now);
    state->script.has_driven = false;
}

static void give_order(Script *script, Processor *processor, Order order)
{
    script->ordered = processor;
    script->waits_before = processor->wait_states;
    processor->order = order;
    processor->has_order = true;
}

static bool take_order(BenchState *state, const Step *step, bool is_new)
{
    Processor *processor = step->target->processor;
    if (is_new)
        give_order(&state->script, processor, step->order);
    if (processor->has_order)
        return false;
    if (step->expectation)
        expectation_take_byte(state, step->expectation, processor->data);
    return true;
}

static bool take_load_by_bus(Script *script, const Step *step, bool is_new)
{
    Processor *processor = step->target->processor;
    if (is_new)
        script->segment = script->byte = 0;
    if (processor->has_order)
        return false;
    if (script->segment == step->image.count)
        return true;
    const Segment *segment = &step->image.at[script->segment];
    give_order(script, processor,
               (Order){ORDER_WRITE, segment->address + script->byte, segment->bytes[script->byte]});
    if (++script->byte == segment->length) {
        script->segment++;
        script->byte = 0;
    }
    return false;
}

static bool take_wait(BenchState *state, Goal *goal, bool is_new)
{
    if (is_new) {
        // An event may be the very change that the step before has asked for.
        if (goal->kind == GOAL_CONDITION)
            make_changes(state);
        goal->search.from = state->script.text_seen;
        goal_start(state, goal);
        make_changes(state);
    }
    if (!goal_is_reached(goal))
        return false;
    watcher_stop(&goal->watcher);
    if (goal->kind == GOAL_TEXT)
        state->script.text_seen = goal->search.from;
    return true;
}

static bool take_delay(BenchState *state, Time delay, bool is_new)
{
    Script *script = &state->script;
    if (is_new)
        script->wake = state->now + delay;
    if (state->now < script->wake)
        return false;
    script->wake = TIME_NEVER;
    return true;
}

// True once the step is over.
static bool take_step(BenchState *state, const Step *step, bool is_new)
{
    switch (step->kind) {
    case STEP_CUES:
        make_changes(state);
        VEC_EACH (cue, step->cues)
            cue_perform(state, cue, state->now);
        return true;
    case STEP_DRIVE:
        changes_apply(state, step->changes, state->now);
        return state->script.has_driven = true;
    case STEP_LOAD:
        target_load(state->sim, step->target);
        return state->script.has_driven = true;
    case STEP_TYPE:
        console_type(state->sim, step->target->console, step->keys);
        return state->script.has_driven = true;
    case STEP_DELAY:
        return take_delay(state, step->delay, is_new);
    case STEP_WAIT:
        return take_wait(state, step->goal, is_new);
    case STEP_ORDER:
        return take_order(state, step, is_new);
    case STEP_LOAD_BY_BUS:
        return take_load_by_bus(&state->script, step, is_new);
    }
    return true;
}

void script_advance(BenchState *state)
{
    Script *script = &state->script;
    while (!script_is_done(script)) {
        bool is_over = take_step(state, &script->steps.at[script->done], !script->is_within_step);
        script->is_within_step = !is_over;
        script->done += is_over;
        if (!is_over && !script->has_driven)
            return;
        if (!is_over)
            make_changes(state);
    }
    make_changes(state);
}

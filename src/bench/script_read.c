#include "bench/state.h"

enum { DEEPEST_CALL = 64 };

Step *script_add(BenchState *state, const Reader *reader, StepKind kind)
{
    Script *script = &state->script;
    VEC_PUSH(state->arena, script->steps, (Step){kind, .statement = reader->statement});
    script->takes_time |=
        kind == STEP_DELAY || kind == STEP_WAIT || kind == STEP_ORDER || kind == STEP_LOAD_BY_BUS;
    return &VEC_LAST(script->steps);
}

void script_add_cue(BenchState *state, const Reader *reader, Cue cue)
{
    Step *step = script_add(state, reader, STEP_CUES);
    step->cues = (Cues){NEW(state->arena, Cue), 1, 1};
    *step->cues.at = cue;
}

void read_drive(void *state, Reader *reader)
{
    const Change *changes = changes_read(state, reader);
    script_add(state, reader, STEP_DRIVE)->changes = changes;
}

void read_wait(void *context, Reader *reader)
{
    BenchState *state = context;
    bool is_until = reader_accept(reader, "until");
    if (is_until || trigger_is_next(reader) || node_is_word(reader->next, "halt") ||
        node_is_word(reader->next, "text")) {
        Goal *goal = goal_read(state, reader, is_until ? GOAL_CONDITION : GOAL_EVENT);
        script_add(state, reader, STEP_WAIT)->goal = goal;
        return;
    }
    Time delay = value_time(reader->env, reader_take(reader, "a time, an event or 'until'"));
    state->script.total_delay += delay;
    if (state->script.total_delay > TIME_LIMIT)
        fail(state->diags, reader->last->place, "the script's time overflows: the longest is %s",
             format_time(state->arena, TIME_LIMIT));
    script_add(state, reader, STEP_DELAY)->delay = delay;
}

void read_during(void *context, Reader *reader)
{
    BenchState *state = context;
    reader_finish(reader);
    During during = {.first_step = state->script.steps.count}, *outer = state->during;
    script_add(state, reader, STEP_CUES);
    state->during = &during;
    bench_read_block(state, reader->env, reader->statement->body);
    state->during = outer;
    script_add(state, reader, STEP_CUES)->cues = during.closings;
}

static const Procedure *require_procedure(BenchState *state, const char *name, Place place)
{
    const Circuit *circuit = state->circuit;
    const Procedure *procedure = scope_find_procedure(circuit, state->scope, name, place);
    if (procedure || (procedure = scope_find_procedure(circuit, circuit->top, name, place)))
        return procedure;
    Guess guess = {.typed = name};
    VEC_EACH (scope, circuit->scopes)
        guess_among(&guess, (*scope)->procedures);
    fail_hint(state->diags, place, guess_hint(&guess, state->arena, "give its steps with 'define'"),
              "no procedure named %s", name);
}

void read_do(void *context, Reader *reader)
{
    BenchState *state = context;
    const char *name = reader_name(reader, "a procedure's name");
    const Procedure *procedure = require_procedure(state, name, reader->last->place);
    if (state->call_depth == DEEPEST_CALL)
        fail(state->diags, reader->last->place, "procedures may be nested at most %d deep",
             DEEPEST_CALL);
    Env env = procedure->env;
    VEC_EACH (parameter, procedure->parameters) {
        if (!reader->next)
            reader_refuse(reader, arena_printf(state->arena, "a value for %s", *parameter));
        const Node *argument = reader_take(reader, *parameter);
        Binding *binding = env_bind(&env, *parameter, value_text(reader->env, argument));
        binding->place = value_place(reader->env, argument);
    }
    reader_finish(reader);

    const Scope *scope = state->scope;
    Target *master = state->master;
    state->scope = procedure->scope;
    state->call_depth++;
    bench_read_block(state, &env, procedure->body);
    state->call_depth--;
    state->scope = scope;
    state->master = master;
}

void read_order(void *context, Reader *reader)
{
    static const struct {
        const char *keyword, *what;
        uint32_t largest;
    } forms[] = {
        [ORDER_FETCH] = {"fetch", "an address", UINT16_MAX},
        [ORDER_READ] = {"read", "an address", UINT16_MAX},
        [ORDER_WRITE] = {"write", "an address", UINT16_MAX},
        [ORDER_IN] = {"in", "a port", UINT16_MAX},
        [ORDER_OUT] = {"out", "a port", UINT16_MAX},
        [ORDER_IDLE] = {"idle", "a number of states", UINT32_MAX},
        [ORDER_START] = {"start", "an address", UINT16_MAX},
    };
    BenchState *state = context;
    Order order = {0};
    while (!statement_is(reader->statement, forms[order.kind].keyword))
        order.kind++;
    order.address =
        (uint32_t)reader_integer(reader, forms[order.kind].what, forms[order.kind].largest);
    bool is_checked = reader->next && (order.kind <= ORDER_READ || order.kind == ORDER_IN);
    if (is_checked || order.kind == ORDER_WRITE || order.kind == ORDER_OUT)
        order.data = (uint8_t)reader_integer(reader, "a byte", UINT8_MAX);
    if (order.kind == ORDER_IDLE && !order.address)
        return;

    Expectation *expectation = is_checked ? expectation_of_byte(state, reader, order.data) : NULL;
    Step *step = script_add(state, reader, STEP_ORDER);
    step->target = target_master(state, reader);
    step->order = order;
    step->expectation = expectation;
}

void read_master(void *context, Reader *reader)
{
    BenchState *state = context;
    state->master = target_read(state, reader, TARGET_PROCESSOR, true);
}

static void add_load(BenchState *state, Reader *reader, Image image)
{
    if (!reader_accept(reader, "by")) {
        Target *target = target_read(state, reader, TARGET_MEMORY, reader_accept(reader, "into"));
        target->image = image;
        script_add(state, reader, STEP_LOAD)->target = target;
        return;
    }
    reader_expect(reader, "bus");
    VEC_EACH (segment, image) {
        if ((uint64_t)segment->address + segment->length > UINT16_MAX + 1)
            fail(state->diags, segment->place,
                 "these bytes run past the bus's last address, 0xFFFF");
    }
    Step *step = script_add(state, reader, STEP_LOAD_BY_BUS);
    step->target = target_master(state, reader);
    step->image = image;
}

void read_load(void *state, Reader *reader)
{
    add_load(state, reader, image_read_file(state, reader));
}

void read_code(void *state, Reader *reader)
{
    Image image = image_read_bytes(reader);
    add_load(state, reader, image);
}

void read_type(void *state, Reader *reader)
{
    const char *keys = reader_string(reader, "the keys");
    Step *step = script_add(state, reader, STEP_TYPE);
    step->keys = keys;
    step->target = target_read(state, reader, TARGET_CONSOLE, reader_accept(reader, "into"));
}

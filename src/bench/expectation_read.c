#include "bench/state.h"

enum { MOST_CLAIMS = 20000, MOST_EVENTS = 32 };

static Expectation *add_expectation(BenchState *state, const Reader *reader, ExpectationKind kind)
{
    Expectation *expectation = NEW(state->arena, Expectation);
    *expectation = (Expectation){.kind = kind,
                                 .source = {reader->statement, *reader->env},
                                 .position = state->script.steps.count,
                                 .since = TIME_NEVER,
                                 .early_cue = TIME_NEVER,
                                 .closed_at = TIME_NEVER};
    VEC_PUSH(state->arena, state->expectations, expectation);
    return expectation;
}

static void join_claim(BenchState *state, Expectation *expectation, Claim wording)
{
    const char *key =
        arena_printf(state->arena, "%p %s", (const void *)expectation->source.statement,
                     wording.label ? wording.label : "");
    Claim *claim = name_map_get(state->known_claims, key);
    if (claim) {
        expectation->earlier = claim->last;
        claim->last->later = expectation;
    } else {
        if (state->claims.count == MOST_CLAIMS)
            fail_hint(state->diags, expectation->source.statement->first->place,
                      "a repeated expectation with one label counts once",
                      "the stimulus has more than the limit of %d results", MOST_CLAIMS);
        claim = NEW(state->arena, Claim);
        *claim = wording;
        claim->first = expectation;
        claim->failed_at = TIME_NEVER;
        name_map_put(state->known_claims, key, claim);
        VEC_PUSH(state->arena, state->claims, claim);
    }
    claim->last = expectation;
    expectation->claim = claim;
}

static void add_event(BenchState *state, Expectation *expectation, Trigger trigger)
{
    VEC_PUSH(state->arena, expectation->events, trigger);
}

// An event on the nets, or a time or mark.
static void read_moment(BenchState *state, Reader *reader, Expectation *expectation, CueKind kind)
{
    Trigger trigger = {.kind = TRIGGER_CUE};
    if (trigger_is_next(reader))
        trigger = trigger_read(state, reader);
    else
        trigger.name = agenda_read_when(state, reader, (Cue){kind, .expectation = expectation});
    add_event(state, expectation, trigger);
}

static void read_levels(BenchState *state, Reader *reader, Expectation *expectation)
{
    expectation->condition = condition_read(state, reader);
    if (node_is_word(reader->next, "while")) {
        expectation->kind = EXPECT_ALWAYS;
        return;
    }
    if (!reader_accept(reader, "at"))
        reader_refuse(reader, "'at' or 'while'");
    expectation->kind = reader_accept(reader, "end") ? EXPECT_AT_END : EXPECT_AT;
    if (expectation->kind == EXPECT_AT)
        read_moment(state, reader, expectation, CUE_SAMPLE);
}

static void read_always(BenchState *state, Reader *reader, Expectation *expectation)
{
    expectation->condition = condition_read(state, reader);
}

static void read_never(BenchState *state, Reader *reader, Expectation *expectation)
{
    bool is_condition = condition_is_next(reader);
    Trigger trigger = trigger_read(state, reader);
    if (is_condition && !trigger.with.count) {
        expectation->kind = EXPECT_NEVER_HOLDS;
        expectation->condition = trigger.condition;
    } else {
        add_event(state, expectation, trigger);
    }
}

static void read_delay(BenchState *state, Reader *reader, Expectation *expectation)
{
    read_moment(state, reader, expectation, CUE_FIRST_EVENT);
    reader_expect(reader, "to");
    if (reader_accept(reader, "next"))
        expectation->kind = EXPECT_NEXT_DELAY;
    read_moment(state, reader, expectation, CUE_SECOND_EVENT);
    const Trigger *events = expectation->events.at;
    expectation->events_coincide = triggers_coincide(&events[0], &events[1]);
    if (expectation->events_coincide && events->kind == TRIGGER_CUE)
        fail(state->diags, reader->last->place, "a delay needs two different moments");
    expectation->range = range_read(reader, RANGE_OF_TIMES);
}

static void read_width(BenchState *state, Reader *reader, Expectation *expectation)
{
    static const char *const levels[] = {"low", "high", NULL};
    int level = reader_choose(reader, levels);
    if (level < 0 && !condition_is_next(reader))
        reader_refuse(reader, "'high', 'low' or NET=VALUE");
    add_event(state, expectation,
              level < 0 ? trigger_read(state, reader)
                        : trigger_read_edge(state, reader, (Level)level));
    expectation->range = range_read(reader, RANGE_OF_TIMES);
}

static void read_period(BenchState *state, Reader *reader, Expectation *expectation)
{
    add_event(state, expectation,
              trigger_is_next(reader) ? trigger_read(state, reader)
                                      : trigger_read_edge(state, reader, LEVEL_1));
    expectation->range = range_read(reader, RANGE_OF_PERIODS);
}

static void read_count(BenchState *state, Reader *reader, Expectation *expectation)
{
    add_event(state, expectation, trigger_read(state, reader));
    expectation->range = range_read(reader, RANGE_OF_NUMBERS);
    if (reader_accept(reader, "per")) {
        expectation->kind = EXPECT_COUNT_PER;
        add_event(state, expectation, trigger_read(state, reader));
    }
}

static void read_sequence(BenchState *state, Reader *reader, Expectation *expectation)
{
    add_event(state, expectation, trigger_read(state, reader));
    reader_expect(reader, ",");
    do {
        if (expectation->events.count == MOST_EVENTS)
            fail(state->diags, reader->last->place, "an order may have at most %d events",
                 MOST_EVENTS);
        add_event(state, expectation, trigger_read(state, reader));
    } while (reader_accept(reader, ","));
}

static void read_text(BenchState *state, Reader *reader, Expectation *expectation)
{
    if (reader_accept(reader, "exactly"))
        expectation->kind = EXPECT_EXACT_TEXT;
    expectation->text = reader_string(reader, "the words");
    if (!*expectation->text && expectation->kind == EXPECT_TEXT)
        fail_hint(state->diags, reader->last->place, "for silence, write: text exactly \"\"",
                  "there are no words to look for");
    expectation->target = target_read(state, reader, TARGET_CONSOLE, reader_accept(reader, "in"));
}

static void read_memory(BenchState *state, Reader *reader, Expectation *expectation)
{
    Image image = image_read_bytes(reader);
    Target *target = target_read(state, reader, TARGET_MEMORY, reader_accept(reader, "in"));
    target->image = image;
    expectation->target = target;
}

static void read_states(BenchState *state, Reader *reader, Expectation *expectation)
{
    expectation->range = range_read(reader, RANGE_OF_NUMBERS);
    expectation->target = target_master(state, reader);
}

static void read_warnings(BenchState *state, Reader *reader, Expectation *expectation)
{
    int kind = reader_choose(reader, warning_kinds);
    const Node *next = reader->next;
    if (kind < 0 && next && next->kind == NODE_WORD && g_ascii_isalpha(*next->text)) {
        const char *kinds = NULL;
        for (int i = 0; warning_kinds[i]; i++)
            kinds = arena_join(state->arena, kinds, ", ", warning_kinds[i]);
        fail_hint(state->diags, next->place, arena_printf(state->arena, "the kinds are %s", kinds),
                  "no kind of warning is called %s", next->text);
    }
    expectation->text = kind < 0 ? NULL : warning_kinds[kind];
    expectation->range = range_read(reader, RANGE_OF_NUMBERS);
}

static bool accept_wording(Reader *reader, Claim *wording)
{
    if (!wording->reason && reader_accept(reader, "disagrees"))
        return (wording->reason = reader_string(reader, "the reason")) != NULL;
    const Node *next = reader->next;
    if (wording->label || !node_is_name(next) || (next->kind != NODE_STRING && *next->text != '$'))
        return false;
    return (wording->label = reader_string(reader, "a label")) != NULL;
}

static void read_endings(BenchState *state, Reader *reader, Expectation *expectation)
{
    Claim wording = {0};
    bool has_end = false;
    while (reader->next) {
        if (accept_wording(reader, &wording))
            continue;
        if (!expectation_has_window(expectation))
            reader_refuse(reader, "a label in double quotes");
        if (!expectation->shut_gates && reader_accept(reader, "from")) {
            agenda_read_when(state, reader,
                             (Cue){CUE_OPEN, GATE_FROM_TO, .expectation = expectation});
            expectation->shut_gates = GATE_FROM_TO;
        } else if (!has_end && reader_accept(reader, "to")) {
            if (!reader_accept(reader, "end"))
                agenda_read_when(state, reader,
                                 (Cue){CUE_CLOSE, GATE_FROM_TO, .expectation = expectation});
            has_end = true;
        } else if (!expectation->window.count && reader_accept(reader, "while")) {
            expectation->window = condition_read(state, reader);
        } else if (reader_accept(reader, "arrow")) {
            if (expectation->kind < EXPECT_DELAY || expectation->kind > EXPECT_PERIOD)
                fail(state->diags, reader->last->place,
                     "only a delay, width or period has an arrow");
            wording.wants_arrow = true;
        } else {
            reader_refuse(reader,
                          "a label in double quotes, or from, to, while, arrow or disagrees");
        }
    }
    join_claim(state, expectation, wording);
}

static void confine_to_during(BenchState *state, Expectation *expectation)
{
    if (expectation->kind == EXPECT_WARNINGS)
        fail(state->diags, expectation->source.statement->first->place,
             "warnings are counted for the whole run, so this cannot stand in a 'during'");
    Step *opening = &state->script.steps.at[state->during->first_step];
    VEC_PUSH(state->arena, opening->cues, (Cue){CUE_OPEN, GATE_DURING, .expectation = expectation});
    VEC_PUSH(state->arena, state->during->closings,
             (Cue){CUE_CLOSE, GATE_DURING, .expectation = expectation});
    expectation->shut_gates |= GATE_DURING;
}

void read_expect(void *context, Reader *reader)
{
    static const struct {
        const char *keyword;
        ExpectationKind kind;
        void (*read)(BenchState *state, Reader *reader, Expectation *expectation);
    } forms[] = {
        {"always", EXPECT_ALWAYS, read_always}, {"never", EXPECT_NEVER_HAPPENS, read_never},
        {"delay", EXPECT_DELAY, read_delay},    {"width", EXPECT_WIDTH, read_width},
        {"period", EXPECT_PERIOD, read_period}, {"count", EXPECT_COUNT, read_count},
        {"order", EXPECT_ORDER, read_sequence}, {"text", EXPECT_TEXT, read_text},
        {"memory", EXPECT_MEMORY, read_memory}, {"states", EXPECT_STATES, read_states},
        {"waits", EXPECT_WAITS, read_states},   {"warnings", EXPECT_WARNINGS, read_warnings},
    };
    BenchState *state = context;
    Expectation *expectation = add_expectation(state, reader, EXPECT_AT);
    size_t form = 0;
    while (form < COUNT_OF(forms) && !reader_accept(reader, forms[form].keyword))
        form++;
    if (form < COUNT_OF(forms)) {
        expectation->kind = forms[form].kind;
        forms[form].read(state, reader, expectation);
    } else if (condition_is_next(reader)) {
        read_levels(state, reader, expectation);
    } else {
        const char *keywords = "NET=VALUE";
        for (form = 0; form < COUNT_OF(forms); form++)
            keywords = arena_join(state->arena, keywords,
                                  form + 1 < COUNT_OF(forms) ? ", " : " or ", forms[form].keyword);
        reader_refuse(reader, keywords);
    }
    read_endings(state, reader, expectation);
    if (state->during)
        confine_to_during(state, expectation);
}

void read_untestable(void *state, Reader *reader)
{
    Claim wording = {.label = reader_string(reader, "a label")};
    wording.reason = reader_string(reader, "the reason");
    join_claim(state, add_expectation(state, reader, EXPECT_UNTESTABLE), wording);
}

Expectation *expectation_of_byte(BenchState *state, Reader *reader, uint8_t byte)
{
    Expectation *expectation = add_expectation(state, reader, EXPECT_BYTE);
    expectation->range = (Range){byte, byte, false};
    read_endings(state, reader, expectation);
    return expectation;
}

Expectation *expectation_of_goal(BenchState *state, Reader *reader, Time limit)
{
    Expectation *expectation = add_expectation(state, reader, EXPECT_GOAL);
    expectation->range = (Range){0, limit, true};
    read_endings(state, reader, expectation);
    return expectation;
}

#include "bench/state.h"

#include <string.h>

typedef VEC(uint32_t) StepIndices;

typedef struct MarkUse {
    const char *name;
    Place place;
    Cue cue;
} MarkUse;

void agenda_add(BenchState *state, Time time, Cue cue)
{
    Agenda *agenda = &state->agenda;
    Appointment appointment = {time, agenda->appointments.count, cue};
    VEC_PUSH(state->arena, agenda->appointments, appointment);
    agenda->last_time = MAX(agenda->last_time, time);
}

static bool names_a_time(const char *text)
{
    return !*text || g_ascii_isdigit(*text) || strchr("+-.", *text);
}

const char *agenda_read_when(BenchState *state, Reader *reader, Cue cue)
{
    if (reader_accept(reader, "now")) {
        script_add_cue(state, reader, cue);
        return "now";
    }
    const Node *node = reader_take(reader, "a time or a mark");
    Node word = {NODE_STRING, .place = value_place(reader->env, node), .next = node->next};
    word.text = value_text(reader->env, node);
    if (names_a_time(word.text))
        agenda_add(state, value_time(reader->env, &word), cue);
    else
        VEC_PUSH(state->arena, state->agenda.mark_uses, (MarkUse){word.text, word.place, cue});
    return word.text;
}

void read_mark(void *context, Reader *reader)
{
    BenchState *state = context;
    const char *name = reader_name(reader, "a name for this moment");
    if (names_a_time(name) || name_equal(name, "now") || name_equal(name, "end"))
        fail(state->diags, reader->last->place,
             "a mark cannot be named '%s', which reads as a time", name);
    StepIndices *steps = name_map_get(state->agenda.marks, name);
    if (!steps) {
        steps = NEW(state->arena, StepIndices);
        name_map_put(state->agenda.marks, name, steps);
    }
    VEC_PUSH(state->arena, *steps, state->script.steps.count);
    script_add(state, reader, STEP_CUES);
}

static uint32_t count_below(const StepIndices *steps, uint32_t position)
{
    uint32_t low = 0, high = steps->count;
    while (low < high) {
        uint32_t middle = (low + high) / 2;
        if (steps->at[middle] < position)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

// An expectation takes every mark of a name, unless it is repeated along with them. Then each
// copy takes those of its own round, which lie above or below it as they do for the first.
static void narrow_to_round(const Expectation *expectation, const StepIndices *steps,
                            uint32_t *first, uint32_t *end)
{
    const Expectation *earlier = expectation->earlier, *later = expectation->later;
    uint32_t own = count_below(steps, expectation->position);
    uint32_t from = own, to = own;
    if (steps->at[0] < expectation->claim->first->position)
        from = earlier ? count_below(steps, earlier->position) : 0;
    else
        to = later ? count_below(steps, later->position) : steps->count;
    if ((earlier || later) && from < to) {
        *first = from;
        *end = to;
    }
}

static void link_mark(BenchState *state, const MarkUse *use)
{
    const StepIndices *steps = name_map_get(state->agenda.marks, use->name);
    if (!steps) {
        Guess guess = {.typed = use->name};
        guess_among(&guess, state->agenda.marks);
        fail_hint(state->diags, use->place,
                  guess_hint(&guess, state->arena, "an event begins with rise, fall or change"),
                  "no mark named %s", use->name);
    }
    state->diags->reading = use->place;
    uint32_t first = 0, end = steps->count;
    if (use->cue.expectation)
        narrow_to_round(use->cue.expectation, steps, &first, &end);
    for (uint32_t i = first; i < end; i++)
        VEC_PUSH(state->arena, state->script.steps.at[steps->at[i]].cues, use->cue);
}

static bool comes_before_changes(const Appointment *appointment)
{
    return appointment->cue.kind <= CUE_FIRST_EVENT;
}

static int compare_appointments(const void *first, const void *second)
{
    const Appointment *a = first, *b = second;
    if (a->time != b->time)
        return a->time < b->time ? -1 : 1;
    if (a->cue.kind != b->cue.kind)
        return a->cue.kind < b->cue.kind ? -1 : 1;
    return a->order < b->order ? -1 : a->order > b->order;
}

void agenda_link(BenchState *state)
{
    // A mark opens a window, then measures, then closes it, however the statement is worded.
    for (CueKind kind = CUE_DRIVE; kind <= CUE_FIGURE_TO; kind++) {
        VEC_EACH (use, state->agenda.mark_uses) {
            if (use->cue.kind == kind)
                link_mark(state, use);
        }
    }
    state->diags->reading = NOWHERE;
    VEC_SORT(state->agenda.appointments, compare_appointments);
}

Time agenda_next(const Agenda *agenda)
{
    if (agenda->done == agenda->appointments.count)
        return TIME_NEVER;
    const Appointment *next = &agenda->appointments.at[agenda->done];
    return next->time - comes_before_changes(next);
}

void agenda_preset(BenchState *state)
{
    Agenda *agenda = &state->agenda;
    while (agenda_next(agenda) < 0 && agenda->appointments.at[agenda->done].cue.kind == CUE_DRIVE)
        cue_perform(state, &agenda->appointments.at[agenda->done++].cue, 0);
}

void agenda_serve(BenchState *state, Time time, bool prepares_next)
{
    Agenda *agenda = &state->agenda;
    while (agenda_next(agenda) <= time) {
        const Appointment *next = &agenda->appointments.at[agenda->done];
        if (next->time > time && !prepares_next)
            return;
        agenda->done++;
        cue_perform(state, &next->cue, next->time);
    }
}

void cue_perform(BenchState *state, const Cue *cue, Time time)
{
    switch (cue->kind) {
    case CUE_DRIVE:
        changes_apply(state, cue->changes, time);
        break;
    case CUE_OPEN:
        expectation_open(state, cue->expectation, cue->gate, time);
        break;
    case CUE_CLOSE:
        expectation_close(state, cue->expectation, cue->gate, time);
        break;
    case CUE_FIRST_EVENT:
    case CUE_SAMPLE:
    case CUE_SECOND_EVENT:
        expectation_cue(state, cue->expectation, cue->kind == CUE_SECOND_EVENT, time);
        break;
    case CUE_FIGURE_FROM:
    case CUE_FIGURE_TO:
        figure_cue(state, cue->kind == CUE_FIGURE_TO, time);
        break;
    }
}

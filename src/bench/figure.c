#include "bench/state.h"

#include <string.h>

enum { LONGEST_CAPTION = 24 };

void read_figure(void *context, Reader *reader)
{
    BenchState *state = context;
    if (state->probes.has_figure_line)
        fail(state->diags, reader_place(reader), "a stimulus has only one 'figure' line");
    state->probes.has_figure_line = true;
    if (!node_is_word(reader->next, "to")) {
        reader_expect(reader, "from");
        agenda_read_when(state, reader, (Cue){.kind = CUE_FIGURE_FROM});
        state->bench->figure.from = TIME_NEVER;
    }
    if (reader_accept(reader, "to") && !reader_accept(reader, "end"))
        agenda_read_when(state, reader, (Cue){.kind = CUE_FIGURE_TO});
}

// Of marks that are made again and again, the figure takes the first.
void figure_cue(BenchState *state, bool is_end, Time time)
{
    Figure *figure = &state->bench->figure;
    if (!is_end)
        figure->from = MIN(figure->from, time);
    else if (figure->from < time)
        figure->to = MIN(figure->to, time);
}

void figure_offer_arrow(BenchState *state, const Expectation *expectation, Time from, Time to)
{
    const Figure *figure = &state->bench->figure;
    Claim *claim = expectation->claim;
    if (claim->drawn || from < figure->from || to > figure->to || from == to)
        return;
    claim->drawn = expectation;
    claim->arrow_from = from;
    claim->arrow_to = to;
}

// A row of the event's net alone is better than a bus that has it.
static bool find_row(const Probes *probes, const Trigger *event, uint32_t *row)
{
    if (event->kind == TRIGGER_CUE)
        return false;
    const Bus *wanted = event->condition.at->bus;
    bool is_found = false;
    for (uint32_t i = 0; i < probes->row_count; i++) {
        const Bus *bus = probes->list.at[i].bus;
        for (uint32_t bit = 0; bit < bus->width; bit++) {
            if (bus->signals[bit] != wanted->signals[0] ||
                (is_found && bus->width != wanted->width))
                continue;
            *row = i;
            is_found = true;
            if (bus->width == wanted->width)
                return true;
        }
    }
    return is_found;
}

static void add_arrow(BenchState *state, const Claim *claim)
{
    FigureArrow arrow = {.from = claim->arrow_from, .to = claim->arrow_to};
    if (claim->label && strlen(claim->label) <= LONGEST_CAPTION)
        arrow.caption = claim->label;
    if (find_row(&state->probes, claim->drawn->events.at, &arrow.from_row) &&
        find_row(&state->probes, &VEC_LAST(claim->drawn->events), &arrow.to_row))
        VEC_PUSH(state->arena, state->bench->figure.arrows, arrow);
}

void figure_complete(BenchState *state)
{
    Figure *figure = &state->bench->figure;
    figure->title = state->bench->title;
    if (figure->from >= state->now)
        figure->from = 0;
    for (uint32_t i = 0; i < state->probes.row_count; i++) {
        const Probe *probe = &state->probes.list.at[i];
        VEC_PUSH(state->arena, figure->rows,
                 (FigureRow){probe_path(state->arena, probe), probe->label, ROW_PLAIN});
    }
    bool are_chosen = false;
    VEC_EACH (claim, state->claims)
        are_chosen |= (*claim)->wants_arrow;
    VEC_EACH (claim, state->claims) {
        if ((*claim)->drawn && ((*claim)->wants_arrow || !are_chosen))
            add_arrow(state, *claim);
    }
}

// Expectations of how things stand at the end of a window: console, memory, counts and warnings.
#include "bench/state.h"

#include <string.h>

static uint64_t running_total(const Expectation *expectation)
{
    switch (expectation->kind) {
    case EXPECT_TEXT:
    case EXPECT_EXACT_TEXT:
        return expectation->target->console->printed.count;
    case EXPECT_STATES:
        return expectation->target->processor->states;
    case EXPECT_WAITS:
        return expectation->target->processor->wait_states;
    default:
        return 0;
    }
}

void totals_open(Expectation *expectation)
{
    expectation->tally = running_total(expectation);
}

static void judge_text(BenchState *state, Expectation *expectation, Time time)
{
    const Console *console = expectation->target->console;
    Search search = {expectation->text, (uint32_t)expectation->tally};
    size_t length = console->printed.count - search.from;
    const char *printed = length ? console->printed.at + search.from : "";
    bool is_right = search_console(&search, console) &&
                    (expectation->kind == EXPECT_TEXT || length == strlen(search.words));
    if (claim_count(state, expectation, is_right, time))
        claim_describe(expectation,
                       is_right ? text_print(state->arena, search.words, strlen(search.words))
                                : text_print(state->arena, printed, length));
}

static void judge_memory(BenchState *state, Expectation *expectation, Time time)
{
    const Segment *wanted = expectation->target->image.at;
    for (uint32_t i = 0; i < wanted->length; i++) {
        Bits byte = target_byte(expectation->target, wanted->address + i);
        if (!byte.unknown && byte.ones == wanted->bytes[i])
            continue;
        if (claim_count(state, expectation, false, time))
            claim_describe(expectation,
                           arena_printf(state->arena, "0x%04X holds %s, not 0x%02X",
                                        wanted->address + i, byte_print(state->arena, byte),
                                        wanted->bytes[i]));
        return;
    }
    if (claim_count(state, expectation, true, time))
        claim_describe(expectation, "the same");
}

void totals_close(BenchState *state, Expectation *expectation, Time time)
{
    if (expectation->kind == EXPECT_AT_END)
        claim_sample(state, expectation, time);
    else if (expectation->kind == EXPECT_TEXT || expectation->kind == EXPECT_EXACT_TEXT)
        judge_text(state, expectation, time);
    else if (expectation->kind == EXPECT_MEMORY)
        judge_memory(state, expectation, time);
    else
        claim_measure(state, expectation,
                      (int64_t)(running_total(expectation) - expectation->tally), time);
}

static bool counts_warning(const Expectation *expectation, const Diag *diag)
{
    return expectation->kind == EXPECT_WARNINGS && diag->severity == SEVERITY_WARNING &&
           !diag->waiver && (!expectation->text || name_equal(expectation->text, diag->kind));
}

void totals_count_warnings(BenchState *state)
{
    Diag **diags = state->diags->list.at;
    VEC_EACH (each, state->expectations) {
        if ((*each)->kind != EXPECT_WARNINGS)
            continue;
        int64_t count = 0;
        for (uint32_t i = state->first_diag; i < state->diags->list.count; i++)
            count += counts_warning(*each, diags[i]);
        claim_measure(state, *each, count, TIME_NEVER);
    }
    VEC_EACH (claim, state->claims) {
        for (uint32_t i = state->first_diag; i < state->diags->list.count; i++) {
            if (!(*claim)->offender && counts_warning((*claim)->first, diags[i]))
                diags[i]->waiver = "the stimulus expects it";
        }
    }
}

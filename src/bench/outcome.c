// Words each claim's score as an outcome, once the run is over.
#include "bench/state.h"

#include <inttypes.h>
#include <string.h>

enum { LONGEST_TEXT = 400, MOST_BYTES_SHOWN = 16 };

const char *text_print(Arena *arena, const char *text, size_t length)
{
    static const char specials[] = "\r\n\t\"\\", letters[] = "rnt\"\\";
    GString *out = g_string_new("\"");
    for (size_t i = 0; i < length; i++) {
        if (i == LONGEST_TEXT / 2 && length > LONGEST_TEXT) {
            g_string_append(out, "\" ... \"");
            i = length - LONGEST_TEXT / 2;
        }
        const char *special = text[i] ? strchr(specials, text[i]) : NULL;
        if (special)
            g_string_append_printf(out, "\\%c", letters[special - specials]);
        else if (g_ascii_isprint(text[i]))
            g_string_append_c(out, text[i]);
        else
            g_string_append_printf(out, "\\x%02X", (uint8_t)text[i]);
    }
    return arena_adopt(arena, g_string_free(g_string_append_c(out, '"'), FALSE));
}

// A copy of the node with each $NAME replaced. Nothing is worked out, so nothing random is drawn.
static Node *fill_in(const Env *env, const Node *node)
{
    Node *copy = NEW(env->diags->arena, Node), **tail = &copy->first;
    *copy = (Node){node->kind, .text = node->text};
    if (node_is_name(node)) {
        Node quoted = {NODE_STRING, .place = node->place, .text = node->text};
        copy->text = value_text(env, &quoted);
    }
    NODE_EACH (child, node) {
        *tail = fill_in(env, child);
        tail = &(*tail)->next;
    }
    return copy;
}

// Without its label and reason, which an outcome has apart.
static const char *print_statement(Arena *arena, Leftover source, const Claim *claim)
{
    const char *text = "", *gap = "";
    const Node *previous = NULL;
    for (const Node *node = source.statement->first; node; previous = node, node = node->next) {
        const Node *filled = fill_in(&source.env, node);
        bool is_words = node_is_word(previous, "text") || node_is_word(previous, "exactly");
        if (claim && claim->reason && node_is_word(node, "disagrees") && node->next) {
            node = node->next;
            continue;
        }
        if (claim && claim->label && !is_words && node_is_name(node) &&
            (node->kind == NODE_STRING || *node->text == '$') &&
            strcmp(filled->text, claim->label) == 0)
            continue;
        bool is_dots = node_is_word(node, "..");
        text = arena_join(arena, text, is_dots || node_is_word(node, ",") ? "" : gap,
                          node_print(arena, filled));
        gap = is_dots ? "" : " ";
    }
    return text;
}

static const char *print_bytes(Arena *arena, const Segment *segment)
{
    const char *text = "";
    for (uint32_t i = 0; i < MIN(segment->length, MOST_BYTES_SHOWN); i++)
        text = arena_join(arena, text, " ", arena_printf(arena, "%02X", segment->bytes[i]));
    return segment->length > MOST_BYTES_SHOWN ? arena_join(arena, text, " ", "...") : text;
}

static const char *print_expected(Arena *arena, const Expectation *expectation)
{
    switch (expectation->kind) {
    case EXPECT_AT:
    case EXPECT_AT_END:
        return condition_print(arena, &expectation->condition);
    case EXPECT_ALWAYS:
        return "always";
    case EXPECT_NEVER_HOLDS:
    case EXPECT_NEVER_HAPPENS:
        return "never";
    case EXPECT_ORDER:
        return "in order";
    case EXPECT_TEXT:
    case EXPECT_EXACT_TEXT:
        return text_print(arena, expectation->text, strlen(expectation->text));
    case EXPECT_MEMORY:
        return print_bytes(arena, expectation->target->image.at);
    case EXPECT_BYTE:
        return byte_print(arena, (Bits){(uint32_t)expectation->range.least, 0});
    case EXPECT_UNTESTABLE:
        return NULL;
    default:
        return range_print(arena, expectation->range);
    }
}

static const char *print_measured(Arena *arena, const Claim *claim, const Expectation *shown)
{
    const char *extremes =
        range_print(arena, (Range){claim->least, claim->most, shown->range.is_time});
    if (claim->count == 1)
        return claim->seen;
    if (!claim->offender)
        return arena_printf(arena, "%s (%" PRIu64 " times)",
                            claim->is_numeric ? extremes : claim->seen, claim->count);
    if (shown->kind >= EXPECT_ALWAYS && shown->kind <= EXPECT_NEVER_HAPPENS)
        return claim->wrong_count == 1
                   ? claim->seen
                   : arena_printf(arena, "%s (%" PRIu64 " times)", claim->seen, claim->wrong_count);
    return arena_printf(arena, "%s (%" PRIu64 " of %" PRIu64 " wrong%s%s)", claim->seen,
                        claim->wrong_count, claim->count, claim->least < claim->most ? "; " : "",
                        claim->least < claim->most ? extremes : "");
}

static const char *explain_silence(Arena *arena, const Expectation *expectation)
{
    if (expectation->kind == EXPECT_BYTE)
        return "nothing: the script never made this cycle";
    if (expectation->kind == EXPECT_GOAL)
        return "nothing: it never happened";
    if (!expectation->was_open)
        return "nothing: its window never opened";
    for (uint32_t i = 0; i < expectation->events.count; i++) {
        const Trigger *event = &expectation->events.at[i];
        if (!(expectation->events_met >> i & 1))
            return arena_printf(arena, "nothing: %s never %s", event->name,
                                event->kind == TRIGGER_CUE ? "came" : "happened");
    }
    return "nothing: it was never complete";
}

static Verdict verdict_of(const Claim *claim, const Expectation *silent)
{
    if (claim->first->kind == EXPECT_UNTESTABLE)
        return VERDICT_UNTESTABLE;
    if (silent || (claim->offender != NULL) != (claim->reason != NULL))
        return VERDICT_FAIL;
    return claim->reason ? VERDICT_DISAGREES : VERDICT_PASS;
}

static Outcome outcome_of(Arena *arena, const Claim *claim)
{
    g_assert(claim->first);
    const Expectation *silent = claim->first;
    while (silent && silent->was_measured)
        silent = silent->later;
    if (claim->offender && !claim->reason)
        silent = NULL;
    const Expectation *shown = silent ? silent : claim->offender ? claim->offender : claim->first;
    Outcome outcome = {
        .place = shown->source.statement->first->place,
        .label = claim->label,
        .statement = print_statement(arena, shown->source, claim),
        .expected = print_expected(arena, shown),
        .reason = claim->reason,
        .verdict = verdict_of(claim, silent),
        .count = claim->count,
        .is_numeric = claim->is_numeric,
        .is_time = shown->range.is_time,
        .least = claim->least,
        .most = claim->most,
        .failed_at = claim->reason ? TIME_NEVER : claim->failed_at,
    };
    if (outcome.verdict == VERDICT_UNTESTABLE)
        outcome.statement = "untestable";
    else
        outcome.measured =
            silent ? explain_silence(arena, silent) : print_measured(arena, claim, shown);
    if (outcome.verdict == VERDICT_FAIL && claim->reason && !silent)
        outcome.measured = arena_printf(arena, "%s, which agrees after all", outcome.measured);
    return outcome;
}

static Outcome outcome_of_unfinished_script(const BenchState *state)
{
    const Statement *statement = state->script.steps.at[state->script.done].statement;
    Leftover source = {statement, {.diags = state->diags}};
    return (Outcome){.place = statement->first->place,
                     .statement = print_statement(state->arena, source, NULL),
                     .expected = "the script to finish",
                     .measured = "the run ended at this step",
                     .verdict = VERDICT_FAIL,
                     .failed_at = state->now};
}

void outcomes_collect(BenchState *state)
{
    Bench *bench = state->bench;
    VEC_EACH (claim, state->claims)
        VEC_PUSH(state->arena, bench->outcomes, outcome_of(state->arena, *claim));
    if (!script_is_done(&state->script))
        VEC_PUSH(state->arena, bench->outcomes, outcome_of_unfinished_script(state));
    VEC_EACH (outcome, bench->outcomes)
        bench->failure_count += outcome->verdict == VERDICT_FAIL;
}

#include "cli/claims.h"

#include "cli/messages.h"
#include "cli/results.h"

#include <string.h>

typedef struct {
    const json_t *expectation;
    const char *stimulus;
    uint32_t position;
} Claim;

typedef VEC(Claim) Claims;

static const char *stimulus_name(Arena *arena, const json_t *run)
{
    char *name = arena_adopt(arena, g_path_get_basename(json_get_text(run, "stimulus")));
    if (g_str_has_suffix(name, ".stim"))
        *strrchr(name, '.') = '\0';
    return name;
}

static Claims gather(Arena *arena, const json_t *runs, bool needs_label)
{
    Claims claims = {0};
    JSON_EACH (run, runs) {
        JSON_EACH (expectation, json_object_get(run, "expectations")) {
            Claim claim = {expectation, stimulus_name(arena, run), claims.count};
            if (!needs_label || json_get_text(claim.expectation, "label") ||
                expectation_verdict(claim.expectation) == VERDICT_FAIL)
                VEC_PUSH(arena, claims, claim);
        }
    }
    return claims;
}

static bool has_label(const Claims *claims)
{
    VEC_EACH (claim, *claims) {
        if (json_get_text(claim->expectation, "label"))
            return true;
    }
    return false;
}

static int compare_claims(const void *first, const void *second)
{
    const Claim *one = first, *other = second;
    int order =
        name_compare(expectation_name(one->expectation), expectation_name(other->expectation));
    return order ? order : (one->position > other->position) - (one->position < other->position);
}

// Only what Markdown would misread is escaped, so that the table reads well as plain text too.
static void print_text(Arena *arena, const char *text)
{
    for (const char *at = printable(arena, text ? text : ""); *at; at++) {
        bool opens_markup = (*at == '<' && !strchr("= ", at[1])) || (*at == ']' && at[1] == '(') ||
                            (*at == '&' && at[1] != ' ');
        if (opens_markup || strchr("\\|*_`~$", *at))
            putchar('\\');
        putchar(*at);
    }
}

static void print_claim(Arena *arena, const Claim *claim)
{
    const json_t *expectation = claim->expectation;
    const char *result = json_get_text(expectation, "result");
    const char *reason = json_get_text(expectation, "reason");
    const char *cells[] = {
        expectation_name(expectation),
        json_get_text(expectation, "expected"),
        json_get_text(expectation, "measured"),
        reason ? arena_join(arena, result, ": ", reason) : result,
        claim->stimulus,
    };
    for (size_t i = 0; i < COUNT_OF(cells); i++) {
        printf("| ");
        print_text(arena, cells[i]);
        putchar(' ');
    }
    puts("|");
}

static void print_absences(Arena *arena, const json_t *runs)
{
    JSON_EACH (run, runs) {
        const char *name = stimulus_name(arena, run), *needs = json_get_text(run, "needs");
        const char *remark = NULL;
        if (needs)
            remark = arena_printf(arena, "Not run: %s, which needs %s.", name, needs);
        else if (json_object_get(run, "error"))
            remark = arena_printf(arena, "Not run: %s, which has an error.", name);
        else if (results_expect_nothing(run))
            remark = arena_printf(arena, "Nothing is expected in %s.", name);
        else
            continue;
        putchar('\n');
        print_text(arena, remark);
        putchar('\n');
    }
}

void claims_print(Arena *arena, const json_t *runs)
{
    Claims claims = gather(arena, runs, true);
    if (has_label(&claims))
        VEC_SORT(claims, compare_claims);
    else
        claims = gather(arena, runs, false);

    uint32_t counts[VERDICT_UNTESTABLE + 1] = {0};
    puts("| Claim | Manual | Measured | Result | Stimulus |\n|---|---|---|---|---|");
    VEC_EACH (claim, claims) {
        print_claim(arena, claim);
        counts[expectation_verdict(claim->expectation)]++;
    }
    printf("\n%s.\n", verdict_totals(arena, counts));
    print_absences(arena, runs);
}

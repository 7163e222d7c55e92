#include "cli/claims.h"
#include "cli/files.h"
#include "cli/messages.h"
#include "cli/pool.h"
#include "cli/results.h"

#include <inttypes.h>
#include <string.h>

static const Option markdown_option = {
    .name = "markdown",
    .help = "print the labelled expectations, manual against measured, as a Markdown table",
};

typedef struct {
    Call *call;
    BenchRequest request;
    Library *library;
    Strings paths;
    json_t *runs; // NULL when each is printed as TAP, and not kept
    uint32_t passed, failed, errors, skipped;
    uint32_t empty; // of those that passed, the ones that expect nothing
} Suite;

static json_t *run_stimulus(void *context, uint32_t index)
{
    Suite *suite = context;
    suite->request.stimulus = suite->paths.at[index];
    Bench *bench = bench_load(suite->call->diags, suite->library, &suite->request);
    bench_run(bench);
    return results_json(suite->call, &suite->request, bench);
}

// A # in a file's name must not read as a directive.
static void print_description(Arena *arena, const char *text)
{
    for (const char *at = printable(arena, text); *at; at++) {
        if (*at == '#' || *at == '\\')
            putchar('\\');
        putchar(*at);
    }
}

static void print_tap(Arena *arena, uint32_t index, const json_t *run, bool has_failed)
{
    const char *needs = json_get_text(run, "needs");
    printf("%sok %" PRIu32 " - ", has_failed ? "not " : "", index + 1);
    print_description(arena, json_get_text(run, "stimulus"));
    printf("%s%s\n", needs ? " # SKIP needs " : "", needs ? printable(arena, needs) : "");
    if (results_expect_nothing(run))
        puts("# it expects nothing");
    if (has_failed && !json_object_get(run, "error")) {
        results_print_expectations(arena, run, "# ", true);
        printf("# ");
        results_print_totals(arena, run);
    }
}

static json_t *error_json(const char *path, const char *messages)
{
    return json_pack("{sosssos[]}", "stimulus", json_text(path), "result", "error", "error",
                     json_text(messages), "expectations");
}

static void collect(void *context, const JobResult *result)
{
    Suite *suite = context;
    Call *call = suite->call;
    json_t *run = result->value;
    if (!run)
        run = json_adopt(call->arena, error_json(suite->paths.at[result->index], result->messages));

    const char *word = json_get_text(run, "result");
    suite->passed += strcmp(word, "pass") == 0;
    suite->skipped += strcmp(word, "skip") == 0;
    suite->errors += !result->value;
    suite->empty += results_expect_nothing(run);
    bool has_failed = strcmp(word, "pass") != 0 && strcmp(word, "skip") != 0;
    suite->failed += has_failed && result->value;
    if (suite->runs)
        json_array_append(suite->runs, run);
    else
        print_tap(call->arena, result->index, run, has_failed);
    results_flush(call->diags);
    fputs(result->messages, stderr);
}

static Strings find_stimuli(const Call *call)
{
    Strings paths = {0};
    VEC_EACH (operand, call->operands)
        files_find(call->diags, *operand, ".stim", &paths);
    if (!paths.count)
        fail(call->diags, NOWHERE, "there is no .stim file under %s",
             call->operands.count == 1 ? call->operands.at[0] : "any of these paths");
    return paths;
}

static void print_totals(const Suite *suite)
{
    printf("# %" PRIu32 " passed", suite->passed);
    if (suite->empty)
        printf(" (%" PRIu32 " with nothing expected)", suite->empty);
    printf(", %" PRIu32 " failed, %" PRIu32 " skipped", suite->failed, suite->skipped);
    if (suite->errors)
        printf(", %" PRIu32 " could not run", suite->errors);
    putchar('\n');
}

static Status test(Call *call)
{
    bool wants_json = option_given(call, &json_option);
    bool wants_markdown = option_given(call, &markdown_option);
    if (wants_json && wants_markdown)
        fail_usage(call, "choose one of --json and --markdown");
    Suite suite = {
        .call = call,
        .request = simulation_request(call),
        .library = library_from_options(call),
        .paths = find_stimuli(call),
        .runs = wants_json || wants_markdown ? json_adopt(call->arena, json_array()) : NULL,
    };
    if (!suite.runs)
        printf("TAP version 13\n1..%" PRIu32 "\n", suite.paths.count);
    pool_run(call, &(Jobs){suite.paths.count, "stimuli", run_stimulus, collect, .context = &suite});

    if (wants_markdown)
        claims_print(call->arena, suite.runs);
    else if (wants_json)
        json_print(json_pack("{sIsIsIsIsO}", "passed", (json_int_t)suite.passed, "failed",
                             (json_int_t)suite.failed, "errors", (json_int_t)suite.errors,
                             "skipped", (json_int_t)suite.skipped, "runs", suite.runs));
    else
        print_totals(&suite);
    return suite.errors ? STATUS_BAD_INPUT : suite.failed ? STATUS_FAILED : STATUS_HELD;
}

const Command test_command = {
    .name = "test",
    .operands = "PATH...",
    .fewest_operands = 1,
    .most_operands = UINT32_MAX,
    .summary = "run every stimulus under the paths, on all cores",
    .description = "Runs each file, and every .stim file under each folder, and reports in TAP. A "
                   "stimulus is skipped if a file that it needs is absent.",
    .options = (const Option *const[]){SIMULATION_OPTIONS, &strict_option, &jobs_option,
                                       &markdown_option, &json_option, NULL},
    .perform = test,
};

#include "support/support.h"
#include "util/quantity.h"
#include "wave/signals.h"

#include <glib.h>
#include <glib/gstdio.h>
#include <string.h>

enum { TIMEOUT_SECONDS = 120 };

Arena *arena;
Diags *diags;
static char *folder;

static void set_up(void)
{
    arena = arena_new();
    diags = diags_new(arena);
    folder = g_dir_make_tmp("ttlsim-test-XXXXXX", NULL);
}

static void tear_down(void)
{
    arena_free(arena);
    g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);
    for (const char *name = NULL; (name = g_dir_read_name(entries));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_remove(path);
    }
    g_rmdir(folder);
    g_free(folder);
}

TCase *add_case(Suite *suite, const char *name)
{
    TCase *test_case = tcase_create(name);
    tcase_add_checked_fixture(test_case, set_up, tear_down);
    tcase_set_timeout(test_case, TIMEOUT_SECONDS);
    suite_add_tcase(suite, test_case);
    return test_case;
}

int run_suite(Suite *suite)
{
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}

const char *test_path(const char *name)
{
    return arena_printf(arena, "%s/%s", folder, name);
}

const char *write_bytes(const char *name, const void *bytes, size_t length)
{
    const char *path = test_path(name);
    // GLib does not cut off what an older, longer file has beyond these bytes.
    g_remove(path);
    ck_assert(g_file_set_contents_full(path, bytes, (gssize)length, G_FILE_SET_CONTENTS_NONE, 0666,
                                       NULL));
    return path;
}

const char *write_file(const char *name, const char *text)
{
    return write_bytes(name, text, strlen(text));
}

const char *read_file(const char *path)
{
    char *text = NULL;
    ck_assert_msg(g_file_get_contents(path, &text, NULL, NULL), "cannot read %s", path);
    return arena_adopt(arena, text);
}

const char *history(const char *path, const char *name)
{
    Trace *trace = trace_open(diags, path);
    const TraceSignal *signal = signal_require(trace, name, NOWHERE);
    const char *text = "";
    for (ValueText last = {""}; trace->next != TIME_NEVER;) {
        trace_step(trace);
        ValueText value = signal_value(signal);
        if (strcmp(value.text, last.text) != 0)
            text = arena_join(
                arena, text, " ",
                arena_printf(arena, "%s=%s", format_time(arena, trace->now), value.text));
        last = value;
    }
    return text;
}

static const Diag *first_error(void)
{
    VEC_EACH (diag, diags->list) {
        if ((*diag)->severity == SEVERITY_ERROR)
            return *diag;
    }
    abort();
}

void expect_error(void (*work)(void *), void *context, uint64_t line, const char *words)
{
    ck_assert_msg(!diag_try(diags, work, context), "no error; wanted \"%s\"", words);
    const Diag *error = first_error();
    expect_contains(arena_join(arena, error->message, "; ", error->hint ? error->hint : ""), words);
    ck_assert_uint_eq(error->location.line, line);
    ck_assert_uint_eq(diags->error_count, 1);
}

void expect_success(void (*work)(void *), void *context)
{
    if (!diag_try(diags, work, context))
        ck_abort_msg("line %d: %s", (int)first_error()->location.line, first_error()->message);
}

void expect_contains(const char *text, const char *words)
{
    ck_assert_msg(strstr(text, words), "\"%s\" is not in \"%.2000s\"", words, text);
}

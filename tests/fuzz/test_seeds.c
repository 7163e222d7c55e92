// Every seed is taken or refused as its name says. Inputs that once found a fault are among them.
#include "fuzz/harness.h"
#include "support/support.h"

#include <glib.h>

typedef struct {
    char *parser, *path;
    bool is_good;
} Seed;

static GArray *seeds;

static void find_seeds(void)
{
    g_autofree char *top = g_build_filename(g_getenv("SOURCE_DIR"), "tests/fuzz/seeds", NULL);
    g_autoptr(GDir) parsers = g_dir_open(top, 0, NULL);
    seeds = g_array_new(FALSE, FALSE, sizeof(Seed));
    for (const char *parser = NULL; parsers && (parser = g_dir_read_name(parsers));) {
        g_autofree char *folder = g_build_filename(top, parser, NULL);
        g_autoptr(GDir) names = g_dir_open(folder, 0, NULL);
        for (const char *name = NULL; (name = g_dir_read_name(names));) {
            Seed seed = {g_strdup(parser), g_build_filename(folder, name, NULL),
                         !g_str_has_prefix(name, "bad-")};
            g_array_append_val(seeds, seed);
        }
    }
}

START_TEST(a_seed_is_taken_or_refused)
{
    const Seed *seed = &g_array_index(seeds, Seed, _i);
    FuzzInput input = {diags, test_path("."), seed->parser, NULL, 0};
    char *bytes = NULL;
    ck_assert(g_file_get_contents(seed->path, &bytes, &input.length, NULL));
    input.bytes = arena_adopt(arena, bytes);
    bool is_taken = diag_try(diags, fuzz_feed, &input);
    ck_assert_msg(is_taken == seed->is_good, "%s: %s", seed->path,
                  is_taken ? "no error" : VEC_LAST(diags->list)->message);
}
END_TEST

int main(void)
{
    find_seeds();
    Suite *suite = suite_create("fuzz");
    tcase_add_loop_test(add_case(suite, "seeds"), a_seed_is_taken_or_refused, 0, (int)seeds->len);
    return seeds->len ? run_suite(suite) : EXIT_FAILURE;
}

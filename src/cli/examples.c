#include "cli/columns.h"
#include "cli/files.h"
#include "cli/messages.h"
#include "cli/options.h"
#include "util/output.h"
#include "util/source.h"

#include <errno.h>
#include <string.h>

#define SIBLING_PATH "include \"../"

static const Option output_option = {
    .name = "output",
    .letter = 'o',
    .value = "DIR",
    .help = "copy them to DIR/NAME, with the board's netlist beside its stimuli",
};

typedef struct {
    const char *path;
    const char *name; // the set's name, a slash, and the file's
} Example;

typedef VEC(Example) Examples;

static const char *set_of(Arena *arena, const char *name)
{
    return arena_strndup(arena, name, strcspn(name, "/"));
}

// A stimulus looks beside itself first, so the user's changes to this copy take effect.
static void add_netlist(Arena *arena, Examples *examples, const char *set)
{
    const char *path = arena_printf(arena, "%s/netlists/%s.net", shipped_folder(arena), set);
    if (g_file_test(path, G_FILE_TEST_EXISTS))
        VEC_PUSH(arena, *examples, (Example){path, arena_printf(arena, "%s/%s.net", set, set)});
}

static Examples find_examples(const Call *call, const char *wanted)
{
    Arena *arena = call->arena;
    const char *folder = arena_printf(arena, "%s/stimuli/", shipped_folder(arena));
    Strings paths = {0};
    files_find(call->diags, folder, NULL, &paths);

    Examples examples = {0};
    Guess guess = {.typed = wanted};
    const char *last_set = "";
    VEC_EACH (path, paths) {
        const char *name = *path + strlen(folder), *set = set_of(arena, name);
        if (wanted && !name_equal(set, wanted)) {
            guess_consider(&guess, set);
            continue;
        }
        if (strcmp(set, last_set) != 0)
            add_netlist(arena, &examples, set);
        last_set = set;
        VEC_PUSH(arena, examples, (Example){*path, name});
    }
    if (wanted && !examples.count)
        fail_hint(call->diags, NOWHERE, guess_hint(&guess, arena, "'ttlsim examples' lists them"),
                  "no examples named %s", wanted);
    return examples;
}

static const char *title_of(Diags *diags, const char *path)
{
    const Statement *line = syntax_parse(diags, source_read(diags, path, NOWHERE));
    while (line && !(statement_is(line, "title") && line->first->next))
        line = line->next;
    return line ? line->first->next->text : "";
}

static void list_examples(const Call *call, const Examples *examples)
{
    Columns columns = {0};
    VEC_EACH (example, *examples) {
        if (path_ends_in(example->path, ".stim"))
            columns_add(call->arena, &columns, example->name, title_of(call->diags, example->path),
                        NULL);
    }
    columns_print(call->arena, &columns, "");
    printf("\nThey are in %s/stimuli; -o DIR copies them.\n",
           printable(call->arena, shipped_folder(call->arena)));
}

static void copy_file(Diags *diags, const char *from, const char *to)
{
    const char *folder = arena_adopt(diags->arena, g_path_get_dirname(to));
    if (g_mkdir_with_parents(folder, 0777) != 0)
        fail(diags, NOWHERE, "cannot make the folder %s: %s", folder, strerror(errno));
    const Source *source = source_read_binary(diags, from, NOWHERE);
    Output *output = output_open(diags, to);
    fwrite(source->text, 1, source->length, output->file);
    output_commit(output);
}

// The long stimuli include files of their boards' sets. A copy that is there already will do.
static void add_included_sets(const Call *call, Examples *examples, const char *folder)
{
    Arena *arena = call->arena;
    Examples all = find_examples(call, NULL);
    NameMap *included = name_map_new(arena);
    VEC_EACH (example, *examples) {
        const char *text = source_read_binary(call->diags, example->path, NOWHERE)->text;
        while ((text = strstr(text, SIBLING_PATH)))
            name_map_put(included, set_of(arena, text += strlen(SIBLING_PATH)), example);
    }
    VEC_EACH (example, all) {
        if (name_map_get(included, set_of(arena, example->name)) &&
            !path_ends_in(example->name, ".stim") &&
            !g_file_test(arena_printf(arena, "%s/%s", folder, example->name), G_FILE_TEST_EXISTS))
            VEC_PUSH(arena, *examples, *example);
    }
}

static void copy_examples(const Call *call, const Examples *examples, const char *folder)
{
    Strings copies = {0};
    VEC_EACH (example, *examples) {
        const char *copy = arena_adopt(call->arena, g_build_filename(folder, example->name, NULL));
        if (g_file_test(copy, G_FILE_TEST_EXISTS))
            fail_hint(call->diags, NOWHERE, "nothing was copied; choose another folder",
                      "%s is there already", copy);
        VEC_PUSH(call->arena, copies, copy);
    }
    for (uint32_t i = 0; i < copies.count; i++) {
        copy_file(call->diags, examples->at[i].path, copies.at[i]);
        puts(printable(call->arena, copies.at[i]));
    }
}

static Status examples(Call *call)
{
    Examples found = find_examples(call, call->operands.count ? call->operands.at[0] : NULL);
    const char *folder = option_text(call, &output_option);
    if (folder && call->operands.count)
        add_included_sets(call, &found, folder);
    if (folder)
        copy_examples(call, &found, folder);
    else
        list_examples(call, &found);
    return STATUS_HELD;
}

const Command examples_command = {
    .name = "examples",
    .operands = "[NAME]",
    .most_operands = 1,
    .summary = "list the shipped stimuli, or copy them to work on",
    .description = "Lists the shipped stimuli, or those of one board. With -o it copies them, and "
                   "replaces no file.",
    .options = (const Option *const[]){&output_option, NULL},
    .perform = examples,
};

#include "design/kicad/import.h"
#include "cli/files.h"
#include "cli/messages.h"
#include "cli/simulation.h"
#include "util/output.h"

#include <string.h>

static const Option output_option = {
    .name = "output",
    .letter = 'o',
    .value = "FILE",
    .help = "write the netlist there, and a first stimulus beside it; FILE may be a folder",
};

static const Import *load_import(Call *call)
{
    const char *path = call->operands.at[0];
    Library *library = library_from_options(call);
    if (!library_load(library, path, NOWHERE)->schematic)
        fail_hint(call->diags, NOWHERE, "import takes a KiCad netlist or a .kicad_pcb",
                  "%s is not a KiCad file", path);
    DesignRequest request = {path, .settings = option_list(call, &set_option),
                             .bench_keywords = bench_keywords};
    return elaborate(call->diags, library, &request)->import;
}

static Output *draft(Diags *diags, const char *path, const char *text)
{
    Output *output = output_open(diags, path);
    fputs(text, output->file);
    fflush(output->file);
    output_check(output);
    return output;
}

static void write_files(const Call *call, const Import *import, const char *path)
{
    Arena *arena = call->arena;
    if (g_file_test(path, G_FILE_TEST_IS_DIR))
        path = arena_adopt(
            arena, g_build_filename(path, arena_printf(arena, "%s.net", import->board_name), NULL));
    if (path_ends_in(path, ".stim") || path_ends_in(path, ".kicad_pcb") ||
        path_ends_in(path, ".kicad_sch"))
        fail_usage(call, "-o names the netlist to write, such as board-sim.net");
    size_t stem = strlen(path) - (path_ends_in(path, ".net") ? strlen(".net") : 0);
    const char *stimulus_path = arena_printf(arena, "%.*s.stim", (int)stem, path);

    // The stimulus is the user's to edit, so a second import leaves it alone.
    bool is_kept = g_file_test(stimulus_path, G_FILE_TEST_EXISTS);
    Output *netlist = draft(call->diags, path, import_netlist_text(arena, import)),
           *stimulus = NULL;
    if (!is_kept && netlist->draft_path)
        stimulus = draft(
            call->diags, stimulus_path,
            import_stimulus_text(arena, import, arena_adopt(arena, g_path_get_basename(path))));
    bool is_file = netlist->draft_path != NULL;
    output_commit(netlist);
    if (stimulus)
        output_commit(stimulus);
    if (is_file)
        printf("wrote %s\n%s %s\n", printable(arena, path), is_kept ? "kept" : "wrote",
               printable(arena, stimulus_path));
}

static Status convert(Call *call)
{
    const Import *import = load_import(call);
    const char *path = option_text(call, &output_option);
    messages_print(call);
    if (path && strcmp(path, "-") != 0)
        write_files(call, import, path);
    else
        fputs(import_netlist_text(call->arena, import), stdout);
    return STATUS_HELD;
}

const Command import_command = {
    .name = "import",
    .operands = "KICAD-FILE",
    .fewest_operands = 1,
    .most_operands = 1,
    .summary = "turn a KiCad netlist or layout into a netlist and a first stimulus",
    .description = "Converts a KiCad netlist (S-expression or XML) or a .kicad_pcb to a netlist "
                   "that simulates the same, and prints it unless -o is given. The stimulus lists "
                   "the connectors, and the jumpers to set; one that is there already is kept. The "
                   "other commands take KiCad files as they are.",
    .options = (const Option *const[]){&output_option, &set_option, &library_option, NULL},
    .perform = convert,
};

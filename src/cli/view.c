#include "cli/files.h"
#include "cli/messages.h"
#include "cli/scene.h"
#include "util/output.h"
#include "wave/gtkwave.h"

#include <string.h>

static const Option output_option = {
    .name = "output",
    .letter = 'o',
    .value = "FILE",
    .help = "save the layout as FILE.gtkw, with any new trace beside it, and do not open GTKWave",
};

static Status view(Call *call)
{
    const char *saved = option_text(call, &output_option), *stem = NULL;
    if (saved && !path_ends_in(saved, ".gtkw"))
        fail_usage(call, "view saves a GTKWave layout, so %s should end in .gtkw", saved);
    if (saved)
        stem = arena_strndup(call->arena, saved, strlen(saved) - strlen(".gtkw"));
    else
        gtkwave_require(call->diags);

    Scene scene = scene_prepare(call, stem);
    const char *layout = saved ? saved : scratch_file(call->diags, ".gtkw");
    const char *trace = gtkwave_write_layout(call->diags, &scene.figure, scene.trace_path, layout,
                                             scene_copy_path(call, stem));
    if (!saved) {
        messages_print(call);
        results_flush(call->diags);
        gtkwave_show(call->diags, trace, layout);
    }
    return scene.status;
}

const Command view_command = {
    .name = "view",
    .operands = SCENE_OPERANDS,
    .fewest_operands = 1,
    .most_operands = 3,
    .summary = "open a run or a trace in GTKWave, with its signals laid out",
    .description = "Opens GTKWave on a VCD or FST trace, or on a stimulus, which it simulates "
                   "first. Given two, A and B, it shows each signal above its twin with the "
                   "differences marked.",
    .options = (const Option *const[]){&output_option, SCENE_OPTIONS, NULL},
    .perform = view,
};

#include "cli/files.h"
#include "cli/scene.h"
#include "wave/svg.h"

static const Option output_option = {
    .name = "output",
    .letter = 'o',
    .value = "FILE",
    .help = "where to write the figure, as FILE.svg; required",
};
static const Option title_option = {
    .name = "title",
    .value = "TEXT",
    .help = "the figure's heading",
};

static Status plot(Call *call)
{
    const char *path = option_text(call, &output_option);
    if (!path)
        fail_usage(call, "plot needs -o FILE.svg");
    if (!path_suits(path, ".svg"))
        fail_usage(call, "plot draws SVG, so %s should end in .svg", path);

    Scene scene = scene_prepare(call, NULL);
    if (option_given(call, &title_option))
        scene.figure.title = option_text(call, &title_option);
    svg_write(call->diags, &scene.figure, scene.trace_path, path);
    return scene.status;
}

const Command plot_command = {
    .name = "plot",
    .operands = SCENE_OPERANDS " -o FILE.svg",
    .fewest_operands = 1,
    .most_operands = 3,
    .summary = "draw a run or a trace as the timing diagram of a manual",
    .description = "Draws a VCD or FST trace, or a stimulus, which it simulates first. The "
                   "stimulus's expectations become arrows with the measured times. Given two, A "
                   "and B, it draws each signal above its twin with the differences marked.",
    .options = (const Option *const[]){&output_option, &title_option, SCENE_OPTIONS, NULL},
    .perform = plot,
};

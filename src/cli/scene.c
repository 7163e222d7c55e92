#include "cli/scene.h"

#include "cli/files.h"
#include "cli/messages.h"
#include "cli/results.h"
#include "util/output.h"
#include "wave/overlay.h"
#include "wave/sniff.h"

#include <string.h>

static bool is_trace(const char *path)
{
    return !path_ends_in(path, ".stim") && is_trace_file(path);
}

static void refuse_options(const Call *call, const Option *const *options, const char *needed)
{
    for (; *options; options++) {
        if (option_given(call, *options))
            fail_usage(call, "--%s needs %s", (*options)->name, needed);
    }
}

// GTKWave's title bar shows the trace's name, which should tell one window from another.
static const char *scratch_trace(const Call *call, const char *stimulus)
{
    char *name = arena_adopt(call->arena, g_path_get_basename(stimulus));
    name[strcspn(name, ".")] = '\0';
    g_strcanon(name, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS, '-');
    return scratch_file(call->diags, arena_printf(call->arena, "-%.60s.vcd", name));
}

static Scene simulate(Call *call, const char *netlist, const char *stimulus, const char *trace_path,
                      Strings more_probes)
{
    BenchRequest request = simulation_request(call);
    request.netlist = netlist;
    request.stimulus = stimulus;
    request.trace_path = trace_path ? trace_path : scratch_trace(call, stimulus);
    VEC_EACH (probe, more_probes)
        VEC_PUSH(call->arena, request.probes, *probe);
    Bench *bench = simulation_read(call, request);
    bench_build(bench);
    simulation_run(call, bench);
    if (bench->was_interrupted)
        diag_unwind(call->diags);

    const json_t *results = json_adopt(call->arena, results_json(call, &request, bench));
    results_print_expectations(call->arena, results, "", true);
    results_print_totals(call->arena, results);
    return (Scene){request.trace_path, bench->figure, simulation_status(call, bench)};
}

// Keeps the arrows whose rows are both still shown.
static void choose_rows(Arena *arena, Figure *figure, Strings names)
{
    Figure chosen = {.title = figure->title, .from = figure->from, .to = figure->to};
    uint32_t *numbers = NEW_ARRAY(arena, uint32_t, figure->rows.count); // new index + 1
    VEC_EACH (name, names) {
        FigureRow row = {.signal = *name};
        VEC_EACH (old, figure->rows) {
            if (old->label && name_equal(old->label, *name)) {
                row = *old;
                numbers[old - figure->rows.at] = chosen.rows.count + 1;
                break;
            }
        }
        VEC_PUSH(arena, chosen.rows, row);
    }
    VEC_EACH (arrow, figure->arrows) {
        uint32_t from = numbers[arrow->from_row], to = numbers[arrow->to_row];
        if (from && to)
            VEC_PUSH(arena, chosen.arrows,
                     (FigureArrow){from - 1, to - 1, arrow->from, arrow->to, arrow->caption});
    }
    *figure = chosen;
}

// An end of the figure's own window gives way if the other is moved past it.
static void choose_window(const Call *call, Figure *figure)
{
    Time from = option_time(call, &from_option, figure->from);
    Time to = option_time(call, &to_option, figure->to);
    figure->from = from < to || option_given(call, &from_option) ? from : 0;
    figure->to = from < to || option_given(call, &to_option) ? to : TIME_NEVER;
}

static Scene prepare_one(Call *call, const char *netlist, const char *path, const char *stem)
{
    refuse_options(call, (const Option *[]){COMPARISON_OPTIONS, NULL}, "two traces to compare");
    Strings names = option_list(call, &signal_option);
    Scene scene = {.trace_path = path, .figure.to = TIME_NEVER};
    if (!is_trace(path))
        scene = simulate(call, netlist, path,
                         stem ? arena_printf(call->arena, "%s.vcd", stem) : NULL, names);
    if (names.count)
        choose_rows(call->arena, &scene.figure, names);
    choose_window(call, &scene.figure);
    return scene;
}

static Scene prepare_two(Call *call, const char *netlist, const char *const *operands,
                         const char *stem)
{
    Scene scene = {.trace_path = scene_copy_path(call, stem)};
    const char *paths[2] = {operands[0], operands[1]};
    for (int side = 0; side < 2; side++) {
        if (is_trace(paths[side]))
            continue;
        Scene run = simulate(call, netlist, paths[side], NULL, (Strings){0});
        paths[side] = run.trace_path;
        scene.status = MAX(scene.status, run.status);
    }
    const Comparison *comparison = comparison_run(call, paths);
    scene.figure = *overlay_write(comparison, scene.trace_path);
    comparison_print_summary(call->arena, comparison);
    if (comparison->first)
        scene.status = STATUS_FAILED;
    return scene;
}

Scene scene_prepare(Call *call, const char *stem)
{
    const char *const *operands = call->operands.at;
    uint32_t count = call->operands.count;
    const char *netlist = NULL;
    if (count > 1 && !is_trace(operands[0]) && !path_ends_in(operands[0], ".stim") &&
        !is_trace(operands[1])) {
        netlist = *operands++;
        count--;
    }
    if (count > 2)
        fail_usage(call, "at most two traces can be shown together");
    if (path_ends_in(operands[0], ".net"))
        fail_usage(call, "%s is a netlist, and needs a stimulus after it", operands[0]);
    if (is_trace(operands[0]) && is_trace(operands[count - 1]))
        refuse_options(call,
                       (const Option *[]){SIMULATION_OPTIONS, PROBE_OPTIONS, &strict_option, NULL},
                       "a stimulus to simulate");
    // These are refused before a long simulation, not after it.
    option_time(call, &from_option, 0);
    option_time(call, &to_option, 0);
    return count == 1 ? prepare_one(call, netlist, operands[0], stem)
                      : prepare_two(call, netlist, operands, stem);
}

const char *scene_copy_path(const Call *call, const char *stem)
{
    return stem ? arena_printf(call->arena, "%s.view.vcd", stem)
                : scratch_file(call->diags, ".vcd");
}

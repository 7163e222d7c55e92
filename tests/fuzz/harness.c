#include "fuzz/harness.h"

#include "bench/bench.h"
#include "design/folders.h"
#include "design/kicad/import.h"
#include "design/rules.h"
#include "lang/intel_hex.h"
#include "repair/observation.h"
#include "util/source.h"
#include "wave/compare.h"
#include "wave/svg.h"

#include <glib/gstdio.h>
#include <string.h>
#include <unistd.h>

// A text input may hold a second file, named "other", after this line.
#define DIVIDER "\n#---\n"
#define RUN_TIME (3 * TIME_US)

static const char capture[] = "$timescale 1ns $end $scope module top $end $var wire 1 a A $end\n"
                              "$var wire 4 d D [3:0] $end $var real 64 r volts $end\n"
                              "$var wire 1 c CH1 $end $upscope $end $enddefinitions $end\n"
                              "#0 0a b10 d r1.5 r 1c #100 1a #150 0c bzx01 d #200 0a #300\n";

// The linker sends the library's searches here, so that no input can name a file outside the
// harness's folder.
// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)
__typeof__(folders_find) __real_folders_find, __wrap_folders_find;

const char *__wrap_folders_find(Diags *diags, Strings folders, const char *name, Place named_at,
                                const char *const *endings)
{
    return strpbrk(name, "/\\") ? NULL
                                : __real_folders_find(diags, folders, name, named_at, endings);
}
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

static const char *path_of(const FuzzInput *input, const char *name)
{
    return arena_printf(input->diags->arena, "%s/%s", input->folder, name);
}

static const char *put_file(const FuzzInput *input, const char *name, const char *bytes,
                            size_t length)
{
    const char *path = path_of(input, name);
    g_remove(path);
    if (!g_file_set_contents_full(path, bytes, (gssize)length, G_FILE_SET_CONTENTS_NONE, 0666,
                                  NULL))
        g_error("cannot write %s", path);
    return path;
}

static const char *put_text(const FuzzInput *input, const char *name, const char *text)
{
    return put_file(input, name, text, strlen(text));
}

// A part of each kind, since an unknown part has the whole library read.
static Library *small_library(const FuzzInput *input)
{
    static const char *const parts[] = {
        "74x00",      "74x74",      "74x123",    "74x245",    "2104",        "6116",
        "bus-master", "terminal",   "resistor",  "capacitor", "diode",       "switch",
        "jumper",     "oscillator", "connector", "missing",   "oscillators", "dipswitches",
        "resistors",  "led",        "load",      "stray"};
    const char *folder = path_of(input, "lib74xx");
    if (symlink(".", folder) == 0) {
        for (size_t i = 0; i < COUNT_OF(parts); i++) {
            g_autofree char *name = g_strconcat(parts[i], ".part", NULL), *text = NULL;
            g_autofree char *path = g_build_filename(g_getenv("SOURCE_DIR"), "lib74xx", name, NULL);
            if (!g_file_get_contents(path, &text, NULL, NULL))
                g_error("cannot read %s", path);
            put_text(input, name, text);
        }
    }
    return library_new(input->diags, (Strings){0}, input->folder);
}

// Nothing may run for long, whatever its clocks.
static Bench *simulate(const FuzzInput *input, const char *netlist, const char *stimulus)
{
    enum { MOST_STAGES = 30 };
    BenchRequest request = {
        stimulus, netlist, .trace_path = path_of(input, "out.vcd"),
        .options = {(Corner)(input->length % 4), (PowerUp)(input->length % 3), .seed = 1}};
    Bench *bench = bench_load(input->diags, small_library(input), &request);
    if (!bench->sim)
        return bench;
    rules_check(bench->design->circuit);
    Time until = RUN_TIME;
    VEC_EACH (drive, bench->design->circuit->drives)
        until = drive->period ? MIN(until, MIN(drive->period, RUN_TIME) * MOST_STAGES) : until;
    bench_begin(bench);
    bench_advance(bench, until);
    bench_end(bench);
    return bench;
}

static void feed_text(const FuzzInput *input)
{
    const char *divider = g_strstr_len(input->bytes, (gssize)input->length, DIVIDER);
    size_t length = divider ? (size_t)(divider - input->bytes) : input->length;
    size_t skipped = divider ? length + strlen(DIVIDER) : length;
    put_file(input, "other", input->bytes + skipped, input->length - skipped);
    put_text(input, "capture", capture);
    simulate(input, NULL, put_file(input, "input.stim", input->bytes, length));
}

static void feed_hex(const FuzzInput *input)
{
    const char *path = put_file(input, "input.hex", input->bytes, input->length);
    intel_hex_parse(input->diags, source_read(input->diags, path, NOWHERE));
    simulate(input, NULL,
             put_text(input, "input.stim", "M 6116 A0=A\nload \"input.hex\" into M\n"));
}

static void compare(const FuzzInput *input, const char *path, PairOptions options)
{
    TracePair *pair = trace_pair_open(input->diags, (const char *[]){path, path}, &options);
    compare_traces(pair, &(CompareOptions){.to = TIME_NEVER, .tolerance = TIME_NS});
}

static void feed_vcd(const FuzzInput *input)
{
    const char *path = put_file(input, "input.vcd", input->bytes, input->length);
    compare(input, path, (PairOptions){.shift = (Time)(input->length % 2)});
    svg_write(input->diags, &(Figure){.to = TIME_NEVER}, path, path_of(input, "out.svg"));
    simulate(input, NULL, put_text(input, "input.stim", "port A D[3:0]\nreplay \"input.vcd\"\n"));
}

static void feed_map(const FuzzInput *input)
{
    PairOptions options = {0};
    signal_map_add(input->diags, &options.map,
                   put_file(input, "input.map", input->bytes, input->length));
    compare(input, put_text(input, "capture", capture), options);
    simulate(
        input, NULL,
        put_text(input, "input.stim", "port A D[3:0]\nreplay \"capture\" map \"input.map\"\n"));
}

static void feed_kicad(const FuzzInput *input)
{
    const char *path = put_file(input, "input.net", input->bytes, input->length);
    if (!schematic_read(input->diags, source_read(input->diags, path, NOWHERE)))
        fail(input->diags, NOWHERE, "this is for the harness of the text language");
    const Import *import =
        simulate(input, path, put_text(input, "input.stim", "\n"))->design->import;
    import_netlist_text(input->diags->arena, import);
    import_stimulus_text(input->diags->arena, import, "input.net");
}

static void feed_observation(const FuzzInput *input)
{
    const char *console = input->length % 2 ? "" : "T terminal READY=R\n";
    const char *netlist = arena_printf(input->diags->arena, "U1 74LS00 1=A 2=CH1 3=Y\n%s", console);
    DesignRequest request = {put_text(input, "input.stim", netlist),
                             .bench_keywords = bench_keywords};
    Circuit *circuit = elaborate(input->diags, small_library(input), &request)->circuit;
    Observation observation = {.leeway.to = TIME_NEVER};
    const char *path = put_file(input, "seen", input->bytes, input->length);
    observation_read(circuit, &observation, (Strings){&path, 1, 1});
}

void fuzz_feed(void *context)
{
    static const struct {
        const char *name;
        void (*feed)(const FuzzInput *input);
    } parsers[] = {{"text", feed_text}, {"hex", feed_hex},     {"vcd", feed_vcd},
                   {"map", feed_map},   {"kicad", feed_kicad}, {"observation", feed_observation}};
    const FuzzInput *input = context;
    size_t i = 0;
    while (strcmp(parsers[i].name, input->parser) != 0) {
        if (++i == COUNT_OF(parsers))
            g_error("no parser is named %s", input->parser);
    }
    parsers[i].feed(input);
}

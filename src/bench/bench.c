// Reads a stimulus's own statements, and builds the simulation that they drive.
#include "bench/state.h"
#include "sim/processor.h"
#include "util/source.h"

static void read_title(void *state, Reader *reader)
{
    ((BenchState *)state)->bench->title = reader_string(reader, "the title");
}

const Keyword bench_keywords[] = {
    {"title", read_title},
    {"probe", read_probe},
    {"figure", read_figure},
    {"run", read_run},
    {"clock", read_clock},
    {"at", read_at},
    {"replay", read_replay},
    {"drive", read_drive},
    {"wait", read_wait},
    {"mark", read_mark},
    {"during", read_during},
    {"do", read_do},
    {"fetch", read_order},
    {"read", read_order},
    {"write", read_order},
    {"in", read_order},
    {"out", read_order},
    {"idle", read_order},
    {"start", read_order},
    {"master", read_master},
    {"load", read_load},
    {"code", read_code},
    {"type", read_type},
    {"fault", read_fault},
    {"suspect", read_suspect},
    {"expect", read_expect},
    {"untestable", read_untestable},
    {NULL, NULL},
};

const char *bench_require_file(BenchState *state, const char *name, Place place)
{
    const char *path = library_find_file(state->bench->design->library, name, place);
    if (!path)
        fail_hint(state->diags, place, "it is looked for beside this file, and in the -L folders",
                  "cannot find the file '%s'", name);
    return path;
}

static void visit(void *context, Reader *reader)
{
    BenchState *state = context;
    if (keyword_dispatch(bench_keywords, state, reader))
        return;
    const Node *first = reader->statement->first;
    Guess guess = {.typed = first->text};
    keyword_guess(bench_keywords, &guess);
    const char *otherwise = "chips and settings cannot stand inside 'during' or 'define'";
    fail_hint(state->diags, first->place,
              statement_is_chip(reader->statement) ? otherwise
                                                   : guess_hint(&guess, state->arena, otherwise),
              "unknown step '%s'", node_print(state->arena, first));
}

void bench_read_block(BenchState *state, Env *env, const Statement *first)
{
    walk(&(Walker){visit, state, &state->bench->design->statement_count, NULL}, env, first);
}

static BenchState *state_new(Bench *bench, const BenchRequest *request, uint32_t first_diag)
{
    Circuit *circuit = bench->design->circuit;
    Arena *arena = circuit->arena;
    BenchState *state = NEW(arena, BenchState);
    *state = (BenchState){
        .bench = bench,
        .request = *request,
        .diags = circuit->diags,
        .arena = arena,
        .circuit = circuit,
        .first_diag = first_diag,
        .scope = circuit->top,
        .random = random_named(request->options.seed, "drives"),
        .known_buses = name_map_new_exact(arena),
        .known_claims = name_map_new_exact(arena),
        .agenda.marks = name_map_new(arena),
        .script.wake = TIME_NEVER,
        .probes.by_path = name_map_new(arena),
    };
    return state;
}

static bool counts_warnings(const BenchState *state)
{
    VEC_EACH (claim, state->claims) {
        if ((*claim)->first->kind == EXPECT_WARNINGS)
            return true;
    }
    return false;
}

void bench_build(Bench *bench)
{
    BenchState *state = bench->state;
    state->request.options.skips_checks |=
        state->request.ignores_warnings && !counts_warnings(state);
    VEC_EACH (fault, state->faults)
        fault_rewire(state->circuit, fault);
    circuit_finish(state->circuit);
    probes_complete(state);
    state->sim = state->bench->sim = sim_build(state->circuit, &state->request.options);
    VEC_EACH (fault, state->faults)
        bench_inject(bench, fault);
    buses_link(state);
    targets_link(state);
    script_link(state);
    VEC_EACH (expectation, state->expectations)
        expectation_link(state, *expectation);
    if (state->ending.goal)
        goal_link(state, state->ending.goal);
}

Bench *bench_read(Diags *diags, Library *library, const BenchRequest *request)
{
    Bench *bench = NEW(diags->arena, Bench);
    uint32_t first_diag = diags->list.count;
    bench->figure.to = TIME_NEVER;
    bench->design = elaborate(diags, library,
                              &(DesignRequest){.path = request->stimulus,
                                               .netlist = request->netlist,
                                               .settings = request->settings,
                                               .seed = request->options.seed,
                                               .bench_keywords = bench_keywords});
    if (!bench->design->missing_file)
        bench->design->missing_file = processor_missing_library(bench->design->circuit);
    if (bench->design->missing_file)
        return bench;

    BenchState *state = bench->state = state_new(bench, request, first_diag);
    VEC_EACH (leftover, bench->design->leftovers) {
        Reader reader = reader_begin(&leftover->env, leftover->statement);
        diags->reading = reader_place(&reader);
        visit(state, &reader);
    }
    diags->reading = NOWHERE;
    probes_read_request(state);
    VEC_EACH (text, request->faults)
        bench_add_fault(bench, bench_parse_fault(bench, *text));
    agenda_link(state);
    replays_prepare(state);
    return bench;
}

Bench *bench_load(Diags *diags, Library *library, const BenchRequest *request)
{
    Bench *bench = bench_read(diags, library, request);
    if (bench->state)
        bench_build(bench);
    return bench;
}

const BenchRequest *bench_request(const Bench *bench)
{
    return &bench->state->request;
}

Net *bench_require_net(Bench *bench, const char *option, const char *name)
{
    BenchState *state = bench->state;
    Place place = {source_from_text(state->diags, option, name)->text};
    return scope_require_net(state->circuit, state->circuit->top, name, place);
}

Nets bench_named_nets(const Bench *bench)
{
    Nets nets = {0};
    VEC_EACH (bus, bench->state->buses) {
        for (uint32_t i = 0; i < (*bus)->width; i++)
            VEC_PUSH(bench->state->arena, nets, (*bus)->nets[i]);
    }
    return nets;
}

// The faults that a stimulus or a command line gives its board, and the chips under suspicion.
#include "bench/state.h"
#include "util/source.h"

#include <string.h>

void bench_add_fault(Bench *bench, Fault fault)
{
    VEC_PUSH(bench->state->arena, bench->state->faults, fault);
}

bool bench_has_faults(const Bench *bench)
{
    return bench->state->faults.count;
}

void read_fault(void *context, Reader *reader)
{
    BenchState *state = context;
    do
        bench_add_fault(state->bench, fault_read(state->circuit, reader));
    while (reader->next);
}

Fault bench_parse_fault(Bench *bench, const char *text)
{
    BenchState *state = bench->state;
    const Source *source = source_from_text(state->diags, "--fault", text);
    const Statement *statement = syntax_parse(state->diags, source);
    if (!statement || statement->next)
        fail(state->diags, (Place){source->text}, "expected a fault, such as U57.6=0");
    Env env = {.diags = state->diags};
    Reader reader = {state->diags, &env, statement, statement->first, statement->first};
    Fault fault = fault_read(state->circuit, &reader);
    reader_finish(&reader);
    return fault;
}

void bench_inject(Bench *bench, const Fault *fault)
{
    if (fault->kind == FAULT_STUCK && fault->net)
        sim_hold(bench->sim, fault->net, (Level)fault->level);
    VEC_EACH (memory, bench->sim->memories) {
        if ((*memory)->chip == fault->chip && fault->kind == FAULT_CELL)
            memory_stick(bench->sim, *memory, fault->address, fault->bit, fault->level);
        if ((*memory)->chip == fault->chip && fault->kind == FAULT_RETENTION)
            (*memory)->retention = fault->retention;
    }
}

static bool belongs_to(const Chip *chip, const char *name)
{
    for (const Scope *scope = chip->scope; scope->parent; scope = scope->parent) {
        if (name_equal(scope->path, name))
            return true;
    }
    VEC_EACH (number, chip->family->names) {
        if (name_equal(*number, name))
            return true;
    }
    return name_equal(chip->family->part->name, name) || name_equal(chip->code, name);
}

void bench_add_suspects(Bench *bench, const char *name, Place place)
{
    Circuit *circuit = bench->state->circuit;
    uint32_t known = bench->suspects.count;
    VEC_EACH (chip, circuit->chips) {
        if (belongs_to(*chip, name))
            VEC_PUSH(circuit->arena, bench->suspects, *chip);
    }
    if (bench->suspects.count == known) {
        Chip *chip = scope_require_chip(circuit, circuit->top, name, place);
        VEC_PUSH(circuit->arena, bench->suspects, chip);
    }
}

void read_suspect(void *context, Reader *reader)
{
    BenchState *state = context;
    do {
        const char *name = reader_name(reader, "a chip, a board or a part number");
        bench_add_suspects(state->bench, name, reader->last->place);
    } while (reader->next);
}

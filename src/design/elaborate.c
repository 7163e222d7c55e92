#include "design/elaboration.h"
#include "design/kicad/import.h"

enum { DEEPEST_NESTING = 64, MOST_ERRORS = 20 };

static void visit(void *context, Reader *reader);

static const char *chip_setting(void *board, const char *reference, const char *argument)
{
    const Override *override = find_chip_override(board, reference, argument);
    return override ? override->value : NULL;
}

static const Statement *read_schematic(Board *board, const File *file)
{
    Design *design = board->run->design;
    Importer importer = {board->run->diags, design->library, chip_setting, board};
    design->import = kicad_import(&importer, file->schematic, file->board_name);
    return import_statements(board->run->arena, design->import);
}

static void read_file(Board *board, File *file, Env *env, Place named_at)
{
    Elaboration *run = board->run;
    if (file->is_being_read)
        fail(run->diags, named_at, "this file includes itself, directly or through others");
    if (file->first && statement_is(file->first, "part"))
        fail_hint(run->diags, named_at.at ? named_at : file->first->first->place,
                  "load a part file with 'use'", "this is a part file, not a netlist or stimulus");
    if (++run->open_files > DEEPEST_NESTING)
        fail(run->diags, named_at, "files may be nested at most %d deep", DEEPEST_NESTING);
    file->is_being_read = true;
    walk(&(Walker){visit, board, &run->design->statement_count, &run->design->missing_file}, env,
         file->schematic ? read_schematic(board, file)
                         : library_statements(run->design->library, file));
    file->is_being_read = false;
    run->open_files--;
}

static File *load_named(Board *board, Reader *reader)
{
    Library *library = board->run->design->library;
    const char *name = reader_name(reader, "a file's name");
    Place place = reader->last->place;
    return library_load(library, library_require_file(library, name, place), place);
}

static void read_use(void *context, Reader *reader)
{
    const File *file = load_named(context, reader);
    if (file->is_being_read)
        fail(reader->diags, reader->last->place,
             "this file includes itself, directly or through others");
    if (!file->board_name && !(file->first && statement_is(file->first, "part")))
        fail_hint(reader->diags, reader->last->place,
                  "give it a 'board' line, or read it with 'include'",
                  "this file defines no board and no part");
}

static void read_include(void *context, Reader *reader)
{
    File *file = load_named(context, reader);
    read_file(context, file, reader->env, reader->last->place);
}

static void read_netlist(void *context, Reader *reader)
{
    Board *board = context;
    if (!board->is_stimulus) {
        read_include(context, reader);
    } else if (board->run->request->netlist) {
        reader_name(reader, "a file's name");
    } else {
        File *file = load_named(board, reader);
        VEC_PUSH(board->run->arena, board->netlists, (NamedFile){file, reader->last->place});
    }
}

static void read_needs(void *context, Reader *reader)
{
    Design *design = ((Board *)context)->run->design;
    const char *name = reader_name(reader, "a file's name");
    if (!library_find_file(design->library, name, reader->last->place))
        design->missing_file = name;
}

static void read_board(void *context, Reader *reader)
{
    ((Board *)context)->scope->board = reader_name(reader, "the board's name");
}

static Nets read_nets(Board *board, Reader *reader)
{
    Strings names = {0};
    Nets nets = {0};
    const Node *item = reader_take(reader, "a net");
    expand_names(reader->env, item, &names);
    VEC_EACH (name, names)
        VEC_PUSH(board->run->arena, nets, board_net(board, *name, item));
    return nets;
}

static void read_port(void *context, Reader *reader)
{
    Board *board = context;
    do {
        Nets nets = read_nets(board, reader);
        VEC_EACH (net, nets)
            VEC_PUSH(board->run->arena, board->scope->ports, *net);
        reader_accept(reader, ",");
    } while (reader->next);
}

static void read_wire(void *context, Reader *reader)
{
    Board *board = context;
    Nets first = read_nets(board, reader);
    do {
        Nets other = read_nets(board, reader);
        if (other.count != first.count && other.count != 1)
            fail(reader->diags, reader->last->place, "%u nets cannot be joined to %u", other.count,
                 first.count);
        for (uint32_t i = 0; i < first.count; i++)
            circuit_join(board->run->circuit, first.at[i], other.at[i % other.count],
                         reader->last->place);
    } while (reader->next);
}

static void read_define(void *context, Reader *reader)
{
    Board *board = context;
    Procedure *procedure = NEW(board->run->arena, Procedure);
    *procedure =
        (Procedure){.body = reader->statement->body, .scope = board->scope, .env = *reader->env};
    procedure->name = reader_name(reader, "a name");
    if (name_map_get(board->scope->procedures, procedure->name))
        fail(reader->diags, reader->last->place, "'%s' is defined twice", procedure->name);
    while (reader->next) {
        const char *parameter = reader_name(reader, "a parameter's name");
        VEC_PUSH(board->run->arena, procedure->parameters, parameter);
    }
    name_map_put(board->scope->procedures, procedure->name, procedure);
}

static const Keyword keywords[] = {
    {"board", read_board},
    {"port", read_port},
    {"use", read_use},
    {"include", read_include},
    {"netlist", read_netlist},
    {"needs", read_needs},
    {"wire", read_wire},
    {"set", read_set},
    {"setting", read_setting},
    {"define", read_define},
    {"init", keep_late_statement},
    {"waive", keep_late_statement},
    {"alias", keep_late_statement},
    {"exact-alias", keep_late_statement},
    {NULL, NULL},
};

static bool is_bench_statement(const Elaboration *run, const Statement *statement)
{
    return keyword_find(run->request->bench_keywords, statement) != NULL;
}

static _Noreturn void refuse_statement(const Elaboration *run, const Statement *statement)
{
    Guess guess = {.typed = statement->first->text};
    keyword_guess(keywords, &guess);
    keyword_guess(run->request->bench_keywords, &guess);
    const char *hint = guess_hint(&guess, run->arena, "a chip's line is REFERENCE PART PIN=NET...");
    fail_hint(run->diags, statement->first->place,
              is_bench_statement(run, statement) ? "it belongs in a stimulus" : hint,
              "unknown statement '%s'", node_print(run->arena, statement->first));
}

typedef struct {
    Board *board;
    Reader *reader;
} ChipLine;

static void try_chip_line(void *context)
{
    const ChipLine *line = context;
    read_chip_line(line->board, line->reader);
}

// A chip with no pins wired, or with a fault in its list of them.
static bool names_a_part(Board *board, const Statement *statement)
{
    const Node *second = statement->first->next;
    Library *library = board->run->design->library;
    bool is_substitute = false;
    return node_is_name(statement->first) && second &&
           (node_is_name(second) || second->kind == NODE_CALL) &&
           (library_find_board(library, second->text) ||
            library_find_part(library, second->text, &is_substitute));
}

static void visit(void *context, Reader *reader)
{
    Board *board = context;
    Elaboration *run = board->run;
    const Statement *statement = reader->statement;
    if (keyword_dispatch(keywords, board, reader))
        return;
    if (board->is_stimulus && is_bench_statement(run, statement)) {
        VEC_PUSH(run->arena, run->design->leftovers, (Leftover){statement, *reader->env});
    } else if (statement_is_chip(statement) ||
               (!is_bench_statement(run, statement) && names_a_part(board, statement))) {
        // A fault in one chip line does not hide those in the next.
        if (!diag_try(run->diags, try_chip_line, &(ChipLine){board, reader}) &&
            (run->diags->error_count >= MOST_ERRORS || run->diags->is_exhausted))
            diag_unwind(run->diags);
    } else {
        refuse_statement(run, statement);
    }
}

static void link_ports(Board *outer, const Placement *placement)
{
    Circuit *circuit = outer->run->circuit;
    NameMap *ports = name_map_new(circuit->arena), *linked = name_map_new(circuit->arena);
    VEC_EACH (port, placement->scope->ports)
        name_map_put(ports, (*port)->name, *port);
    VEC_EACH (link, placement->links) {
        Net *port = name_map_get(ports, link->name);
        if (!port) {
            Guess guess = {.typed = link->name};
            guess_among(&guess, ports);
            fail_hint(circuit->diags, link->place, guess_hint(&guess, circuit->arena, NULL),
                      "board %s has no port %s", placement->file->board_name, link->name);
        }
        circuit_join(circuit, link->net, port, link->place);
        name_map_put(linked, link->name, port);
    }
    VEC_EACH (port, placement->scope->ports) {
        if (placement->joins_rest && !name_map_get(linked, (*port)->name))
            circuit_join(circuit,
                         circuit_net(circuit, outer->scope, (*port)->name, placement->place), *port,
                         placement->place);
    }
}

static Env fresh_env(const Elaboration *run)
{
    return (Env){.diags = run->diags, .random = run->random};
}

static void finish_board(Board *board)
{
    Elaboration *run = board->run;
    if (run->diags->error_count)
        diag_unwind(run->diags);
    override_chips(board);

    VEC_EACH (placement, board->placements) {
        if (board->depth == DEEPEST_NESTING)
            fail(run->diags, placement->place, "boards may be nested at most %d deep",
                 DEEPEST_NESTING);
        Board inner = {.run = run, .scope = placement->scope, .depth = board->depth + 1};
        Env env = fresh_env(run);
        read_file(&inner, placement->file, &env, placement->place);
        placement->file->is_being_read = true;
        finish_board(&inner);
        placement->file->is_being_read = false;
        link_ports(board, placement);
    }
    VEC_EACH (stand_in, board->references) {
        Net *net =
            scope_require_net(run->circuit, board->scope, (*stand_in)->name, (*stand_in)->place);
        circuit_join(run->circuit, net, *stand_in, (*stand_in)->place);
    }
    read_late_statements(board);
}

Design *elaborate(Diags *diags, Library *library, const DesignRequest *request)
{
    Arena *arena = diags->arena;
    Design *design = NEW(arena, Design);
    *design = (Design){.library = library, .circuit = circuit_new(diags)};
    Elaboration run = {diags,           arena,   design,
                       design->circuit, request, .random = NEW(arena, Random)};
    *run.random = random_named(request->seed, "expressions");
    add_command_line_settings(&run);

    // The netlist is read after the stimulus, so that it sees every `set`.
    Board top = {.run = &run, .scope = design->circuit->top, .is_stimulus = true};
    Env env = fresh_env(&run);
    File *stimulus = library_load(library, request->path, NOWHERE);
    read_file(&top, stimulus, &env, NOWHERE);
    if (design->missing_file)
        return design;
    if (request->netlist)
        VEC_PUSH(arena, top.netlists,
                 (NamedFile){library_load(library, request->netlist, NOWHERE), NOWHERE});
    top.is_stimulus = false;
    stimulus->is_being_read = true;
    VEC_EACH (netlist, top.netlists) {
        env = fresh_env(&run);
        read_file(&top, netlist->file, &env, netlist->place);
    }
    finish_board(&top);
    stimulus->is_being_read = false;
    refuse_unused_overrides(&run);
    warn_of_missing_chips(design);
    warn_of_substitutes(design->circuit);
    library_shed(library);
    return design;
}

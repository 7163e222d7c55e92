// An import as the statements of a netlist, with their places in the KiCad file.
#include "design/kicad/import.h"

typedef struct {
    Arena *arena;
    Statement **next_statement;
    Node **next_node;
} Script;

static Node *make(Arena *arena, NodeKind kind, const char *text, Place place)
{
    Node *node = NEW(arena, Node);
    *node = (Node){kind, .place = place, .text = text};
    return node;
}

static Node *make_pair(Arena *arena, const char *name, NodeKind kind, const char *value,
                       Place place)
{
    Node *pair = make(arena, NODE_OPERATOR, "=", place);
    pair->first = make(arena, NODE_STRING, name, place);
    pair->first->next = make(arena, kind, value, place);
    return pair;
}

static void append(Script *script, Node *node)
{
    *script->next_node = node;
    script->next_node = &node->next;
}

static void begin(Script *script, NodeKind kind, const char *text, Place place)
{
    Statement *statement = *script->next_statement = NEW(script->arena, Statement);
    script->next_statement = &statement->next;
    script->next_node = &statement->first;
    append(script, make(script->arena, kind, text, place));
}

static void add_chip(Script *script, const ImportedChip *chip)
{
    Arena *arena = script->arena;
    Place place = chip->component->place;
    begin(script, NODE_STRING, chip->component->reference, place);
    Node *part = make(arena, NODE_CALL, chip->code, place);
    if (chip->argument)
        part->first = chip->argument_name ? make_pair(arena, chip->argument_name, NODE_STRING,
                                                      chip->argument, place)
                                          : make(arena, NODE_STRING, chip->argument, place);
    append(script, part);
    VEC_EACH (pin, chip->pins) {
        if (pin->net)
            append(script, make_pair(arena, pin->pin, NODE_STRING, pin->net, pin->place));
    }
}

const Statement *import_statements(Arena *arena, const Import *import)
{
    Statement *first = NULL;
    Script script = {arena, .next_statement = &first};
    Place top = import->schematic->place;
    begin(&script, NODE_WORD, "board", top);
    append(&script, make(arena, NODE_STRING, import->board_name, top));
    VEC_EACH (chip, import->chips) {
        if (chip->code)
            add_chip(&script, chip);
    }
    VEC_EACH (port, import->ports) {
        begin(&script, NODE_WORD, "port", top);
        append(&script, make(arena, NODE_STRING, *port, top));
    }
    VEC_EACH (alias, import->aliases) {
        begin(&script, NODE_WORD, alias->is_exact ? "exact-alias" : "alias", alias->place);
        append(&script, make_pair(arena, alias->name, NODE_STRING, alias->net, alias->place));
    }
    return first;
}

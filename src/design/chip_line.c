// `REFERENCE PART PIN=NET...`: places a chip or a board.
#include "design/elaboration.h"

#include <string.h>

enum { MOST_CHIPS = 500000, MOST_BOARDS = 20000 };

Net *board_net(Board *board, const char *name, const Node *node)
{
    Elaboration *run = board->run;
    // +3.3V is a name, but U1.3 leads to a net that may be wired further down.
    bool is_reference = node->kind != NODE_STRING && strchr(name, '.') && !strchr("+-", *name) &&
                        !name_map_get(board->scope->net_names, name);
    if (!is_reference)
        return circuit_net(run->circuit, board->scope, name, node->place);
    Net *stand_in = circuit_unlisted_net(run->circuit, board->scope, name, node->place);
    VEC_PUSH(run->arena, board->references, stand_in);
    return stand_in;
}

static void set_grade(Elaboration *run, Chip *chip, Argument grade)
{
    Time time = 0;
    const char *problem = parse_time(grade.text, &time), *known = NULL;
    VEC_EACH (family, chip->family->part->families) {
        if (!(*family)->grade)
            continue;
        known = arena_join(run->arena, known, ", ", format_time(run->arena, (*family)->grade));
        if (!problem && (*family)->grade == time) {
            chip->family = chip->family->grade == time ? chip->family : *family;
            chip->is_substitute = false;
            family_compile(run->diags, chip->family);
            return;
        }
    }
    if (!known)
        fail(run->diags, grade.place, "%s (%s) takes no value", chip->name, chip->code);
    fail(run->diags, grade.place, "%s has no grade %s; there are %s", chip->family->part->name,
         grade.text, known);
}

static void set_corner(Elaboration *run, Chip *chip, Argument argument)
{
    for (chip->corner = CORNER_MIN; !name_equal(argument.text, corner_names[chip->corner]);
         chip->corner++) {
        if (chip->corner == CORNER_MAX)
            fail(run->diags, argument.place, "a chip's corner is min, typ or max");
    }
}

static void set_slow(Elaboration *run, Chip *chip, Argument argument)
{
    Quantity factor;
    if (parse_quantity(argument.text, &factor) || factor.time_power || factor.amount < 0 ||
        factor.amount > 1e6)
        fail(run->diags, argument.place, "'slow' is a factor for the chip's delays, such as 1.5");
    chip->slow = factor.amount;
}

void chip_set_argument(Elaboration *run, Chip *chip, const char *name, Argument argument)
{
    const Part *part = chip->family->part;
    const char *known = "";
    for (uint32_t i = 0; i < part->parameters.count; i++) {
        if (!name || name_equal(name, part->parameters.at[i].name)) {
            chip->arguments[i] = argument;
            return;
        }
        known = arena_printf(run->arena, "%s%s, ", known, part->parameters.at[i].name);
    }
    if (!name || name_equal(name, "grade"))
        set_grade(run, chip, argument);
    else if (name_equal(name, "corner"))
        set_corner(run, chip, argument);
    else if (name_equal(name, "slow"))
        set_slow(run, chip, argument);
    else
        fail(run->diags, argument.place, "%s (%s) has no argument '%s'; it takes %scorner and slow",
             chip->name, chip->code, name, known);
}

static void read_arguments(Board *board, Reader *reader, Chip *chip, const Node *brackets)
{
    const Part *part = chip->family->part;
    uint32_t position = 0;
    NODE_EACH (item, brackets) {
        bool is_named = node_is_operator(item, "=");
        const Node *value = is_named ? item->first->next : item;
        const char *name = is_named ? value_text(reader->env, item->first) : NULL;
        if (!is_named && position > 0 && position >= part->parameters.count)
            fail_hint(reader->diags, item->place, "decimals take a point, not a comma",
                      "too many values for %s", chip->code);
        if (!is_named && position++ > 0)
            name = part->parameters.at[position - 1].name;
        chip_set_argument(
            board->run, chip, name,
            (Argument){value_text(reader->env, value), value_place(reader->env, value)});
    }
}

static _Noreturn void refuse_twice(Diags *diags, Diag *error, Place earlier)
{
    diag_note(diags, error, earlier, "the first is here");
    diag_unwind(diags);
}

static Chip *place_chip(Board *board, const char *name, Place place, const char *code,
                        Place code_place)
{
    Elaboration *run = board->run;
    bool is_substitute = false;
    Family *family = library_find_part(run->design->library, code, &is_substitute);
    if (!family)
        library_refuse_part(run->design->library, code, code_place);

    Chip *chip = name_map_get(board->scope->chip_names, name);
    if (chip && chip->family != family && !name_equal(chip->code, code))
        refuse_twice(run->diags,
                     diag_error(run->diags, code_place, "%s is a %s here, but a %s elsewhere", name,
                                code, chip->code),
                     chip->place);
    if (chip)
        return chip;
    if (name_map_get(board->scope->child_names, name))
        fail(run->diags, place, "%s is a board already", name);
    if (run->circuit->chips.count == MOST_CHIPS)
        fail(run->diags, place, "the circuit has more than the limit of %d chips", MOST_CHIPS);

    const Part *part = family->part;
    chip = NEW(run->arena, Chip);
    *chip = (Chip){name,
                   board->scope,
                   place,
                   code,
                   family,
                   .slow = 1,
                   .corner = CORNER_MIXED,
                   .is_substitute = is_substitute};
    chip->arguments =
        part->parameters.count ? NEW_ARRAY(run->arena, Argument, part->parameters.count) : NULL;
    chip->pins.count = chip->pins.capacity = part->pins.count;
    chip->pins.at = NEW_ARRAY(run->arena, ChipPin, part->pins.count);
    name_map_put(board->scope->chip_names, name, chip);
    VEC_PUSH(run->arena, run->circuit->chips, chip);
    return chip;
}

static void wire_pin(Elaboration *run, Chip *chip, const char *pin_name, ChipPin wired)
{
    const Part *part = chip->family->part;
    int pin = chip_find_pin(chip, pin_name);
    if (pin == NO_PIN && part->takes_any_pin) {
        if (chip->pins.count == MOST_PART_PINS)
            fail(run->diags, wired.place, "a part has at most %d pins", MOST_PART_PINS);
        pin = (int)chip->pins.count;
        VEC_PUSH(run->arena, chip->pins, (ChipPin){0});
        VEC_PUSH(run->arena, chip->pin_names, pin_name);
    }
    if (pin == NO_PIN)
        chip_refuse_pin(run->diags, chip, pin_name, wired.place);

    ChipPin *own = &chip->pins.at[pin];
    if (own->net && !name_equal(own->net->name, wired.net->name))
        refuse_twice(run->diags,
                     diag_error(run->diags, wired.place, "%s is wired twice: to %s here, and to %s",
                                chip_pin_describe(run->arena, chip, pin), wired.net->name,
                                own->net->name),
                     own->place);
    Supply supply = chip_pin_supply(chip, pin);
    if (supply && supply != SUPPLY_OTHER && wired.net->supply && wired.net->supply != supply)
        fail(run->diags, wired.place, "%s is a supply pin, and cannot be on %s",
             chip_pin_describe(run->arena, chip, pin), wired.net->name);
    if (!own->net || !wired.is_inferred)
        *own = wired;
}

static void link_port(Elaboration *run, Placement *placement, PortLink link)
{
    VEC_EACH (earlier, placement->links) {
        if (name_equal(earlier->name, link.name))
            refuse_twice(run->diags,
                         diag_error(run->diags, link.place, "port %s is wired twice", link.name),
                         earlier->place);
    }
    VEC_PUSH(run->arena, placement->links, link);
}

// To a chip, or else to a placed board.
static void read_connections(Board *board, Reader *reader, Chip *chip, Placement *placement)
{
    Strings *pins = &board->run->line_pins, *nets = &board->run->line_nets;
    while (reader->next) {
        if (placement && reader_accept(reader, "*")) {
            placement->joins_rest = true;
            continue;
        }
        const Node *left = reader_pair(reader, "PIN=NET"), *right = left->next;
        pins->count = nets->count = 0;
        expand_names(reader->env, left, pins);
        expand_names(reader->env, right, nets);
        if (nets->count != pins->count && nets->count != 1)
            fail(reader->diags, left->place, "%u pins on the left, but %u nets on the right",
                 pins->count, nets->count);
        bool is_inferred = left->inferred || reader->statement->first->inferred;
        for (uint32_t i = 0; i < pins->count; i++) {
            Net *net = board_net(board, nets->at[nets->count == 1 ? 0 : i], right);
            if (placement)
                link_port(board->run, placement, (PortLink){pins->at[i], net, left->place});
            else
                wire_pin(board->run, chip, pins->at[i],
                         (ChipPin){net, left->place, .is_inferred = is_inferred});
        }
    }
}

static Placement *place_board(Board *board, const char *name, Place place, File *file)
{
    Elaboration *run = board->run;
    const Scope *scope = name_map_get(board->scope->child_names, name);
    for (uint32_t i = 0; scope && i < board->placements.count; i++) {
        if (board->placements.at[i].scope == scope && board->placements.at[i].file == file)
            return &board->placements.at[i];
    }
    if (scope || name_map_get(board->scope->chip_names, name))
        fail(run->diags, place, "%s names another chip or board already", name);
    if (run->circuit->scopes.count > MOST_BOARDS)
        fail(run->diags, place, "the circuit has more than the limit of %d boards", MOST_BOARDS);
    Placement placement = {circuit_add_scope(run->circuit, board->scope, name), file,
                           .place = place};
    VEC_PUSH(run->arena, board->placements, placement);
    return &VEC_LAST(board->placements);
}

static void read_board_arguments(Board *board, Reader *reader, const char *reference,
                                 const Node *brackets)
{
    NODE_EACH (item, brackets) {
        if (!node_is_operator(item, "="))
            fail(reader->diags, item->place, "a board takes its settings by name: NAME=VALUE");
        const Node *value = item->first->next;
        const char *path =
            arena_join(board->run->arena, reference, ".", value_text(reader->env, item->first));
        add_override(board->run, (Override){path, value_text(reader->env, value), item->place,
                                            value_place(reader->env, value), board->scope,
                                            .rank = board->depth});
    }
}

void read_chip_line(Board *board, Reader *reader)
{
    const Node *reference = reader->statement->first, *part = reader_take(reader, "a part");
    const char *name = value_text(reader->env, reference);
    const char *code =
        value_text(reader->env, &(Node){NODE_WORD, .place = part->place, .text = part->text});
    const Node *brackets =
        reader->next && reader->next->kind == NODE_GROUP ? reader_take(reader, "values") : part;
    if (!*name || (reference->kind == NODE_WORD && strpbrk(name, ".[")))
        fail(reader->diags, reference->place, "'%s' cannot be a chip's reference", name);

    File *file = library_find_board(board->run->design->library, code);
    // A board may share its name with a part that it uses: 555.kicad_pcb.
    bool is_substitute = false;
    if (file && !(file->is_being_read &&
                  library_find_part(board->run->design->library, code, &is_substitute))) {
        read_board_arguments(board, reader, name, brackets);
        read_connections(board, reader, NULL, place_board(board, name, reference->place, file));
        return;
    }
    const Override *swap = find_chip_override(board, name, "part");
    Chip *chip = swap ? place_chip(board, name, reference->place, swap->value, swap->value_place)
                      : place_chip(board, name, reference->place, code, part->place);
    if (!swap || name_equal(swap->value, code))
        read_arguments(board, reader, chip, brackets);
    read_connections(board, reader, chip, NULL);
}

#include "repair/candidates.h"

#include "design/primitive.h"
#include "sim/kernel.h"

#include <string.h>

#define EARLY_RETENTION (100 * TIME_US)

Chips suspect_chips(const Bench *bench)
{
    const Circuit *circuit = bench->design->circuit;
    g_autoptr(GHashTable) named = g_hash_table_new(NULL, NULL);
    VEC_EACH (chip, bench->suspects)
        g_hash_table_add(named, *chip);
    Chips chips = {0};
    VEC_EACH (chip, circuit->chips) {
        if (!chip_is_passive(*chip) &&
            (!bench->suspects.count || g_hash_table_contains(named, *chip)))
            VEC_PUSH(circuit->arena, chips, *chip);
    }
    return chips;
}

static const char *spell(Arena *arena, const Chip *chip, const char *member)
{
    const char *name = chip_path(arena, chip);
    name = member ? arena_join(arena, name, ".", member) : name;
    bool is_plain = true;
    for (const char *letter = name; *letter; letter++)
        is_plain &= g_ascii_isalnum(*letter) || strchr("_/.", *letter);
    return is_plain ? name : node_print(arena, &(Node){NODE_STRING, .text = name});
}

static void add(const Bench *bench, Candidates *list, Fault fault, const char *member,
                const char *how)
{
    Arena *arena = bench->sim->arena;
    Candidate candidate = {arena_printf(arena, "%s=%s", spell(arena, fault.chip, member), how),
                           fault, list->count};
    VEC_PUSH(arena, *list, candidate);
}

// A pin that the netlist wires, and that carries a signal.
static Net *signal_net(const Chip *chip, int pin)
{
    const PartPin *own = &chip->family->part->pins.at[pin];
    const ChipPin *wired = &chip->pins.at[pin];
    bool is_signal = !own->is_internal && (own->is_input || own->is_output);
    return is_signal && wired->place.at && wired->net ? net_root(wired->net) : NULL;
}

static void list_pin(const Bench *bench, Chip *chip, int pin, uint32_t kinds, Candidates *list)
{
    Arena *arena = bench->sim->arena;
    Net *net = signal_net(chip, pin);
    bool is_input = pin_is_only_input(chip, pin);
    if (!net || (net->supply && !is_input))
        return;
    const char *label = chip_pin_label(arena, chip, pin);
    for (int level = 0; level <= 1 && kinds >> FAULT_STUCK & 1; level++) {
        if (net->supply != (level ? SUPPLY_POWER : SUPPLY_GROUND))
            add(bench, list,
                (Fault){FAULT_STUCK, .chip = chip, .pin = pin, .net = is_input ? NULL : net,
                        .level = level},
                label, level ? "1" : "0");
    }
    bool is_harmless = net->supply == SUPPLY_POWER && !chip->family->is_cmos;
    if (kinds >> FAULT_OPEN & 1 && !is_harmless)
        add(bench, list, (Fault){FAULT_OPEN, .chip = chip, .pin = pin}, label, "open");

    // Solder bridges join a pin to the next one in its row.
    int pin_count = chip->family->part->package_pins;
    Net *next = pin + 1 < pin_count && pin + 1 != pin_count / 2 ? signal_net(chip, pin + 1) : NULL;
    if (kinds >> FAULT_SHORT & 1 && next && next != net && !(net->supply && next->supply))
        add(bench, list, (Fault){FAULT_SHORT, .chip = chip, .pin = pin, .net = net, .other = next},
            label, spell(arena, chip, chip_pin_label(arena, chip, pin + 1)));
}

void candidates_list(const Bench *bench, const Chip *chip, uint32_t kinds, Candidates *list)
{
    Fault whole = {.chip = (Chip *)chip, .pin = NO_PIN};
    if (kinds >> FAULT_DEAD & 1) {
        whole.kind = FAULT_DEAD;
        add(bench, list, whole, NULL, "dead");
    }
    for (int pin = 0; pin < (int)chip->pins.count; pin++)
        list_pin(bench, whole.chip, pin, kinds, list);
    if (kinds >> FAULT_SLOW & 1) {
        whole.kind = FAULT_SLOW;
        add(bench, list, whole, NULL, "slow");
    }
    if (kinds >> FAULT_RETENTION & 1 && chip_primitive(chip, PRIMITIVE_DRAM)) {
        whole.kind = FAULT_RETENTION;
        add(bench, list, whole, "retention", format_time(bench->sim->arena, EARLY_RETENTION));
    }
}

void candidates_add_cell(const Bench *bench, const Chip *chip, uint32_t address, Candidates *list)
{
    uint32_t size = 0, width = 0;
    chip_memory_shape(chip, &size, &width);
    for (uint32_t i = 0; i < 2 * width; i++) {
        Fault fault = {FAULT_CELL,     .chip = (Chip *)chip, .pin = NO_PIN,
                       .level = i % 2, .address = address,   .bit = i / 2};
        add(bench, list, fault,
            arena_printf(bench->sim->arena, "cell.0x%03X.%u", address, fault.bit),
            i % 2 ? "1" : "0");
    }
}

#include "sim/bank.h"

#include "sim/delays.h"
#include "util/quantity.h"

// Of all the memories together.
#define MOST_MEMORY_WORDS (UINT64_C(1) << 25)

static void fill(const Site *site, Memory *memory)
{
    const Role *blank = primitive_role(site->unit->primitive, "blank");
    Env env = chip_env(site->sim->circuit, site->chip);
    uint32_t mask = low_bits(memory->width);
    uint32_t fixed = blank ? (uint32_t)value_integer(&env, blank->value, mask) : 0;
    const SimOptions *options = &site->sim->options;
    bool is_unknown = !blank && (options->power_up == POWER_UP_UNKNOWN || options->has_unknown_ram);
    Random random = random_named(site->sim->options.seed, chip_path(site->sim->arena, site->chip));
    uint64_t bits = 0;
    for (uint32_t address = 0; address < memory->size; address++) {
        bits = address % 4 ? bits >> 16 : random_next(&random);
        if (is_unknown)
            memory->words[address].unknown |= mask << memory->shift;
        else
            memory->words[address].ones |= (blank ? fixed : (uint32_t)bits & mask) << memory->shift;
    }
}

void bank_build(Bank *bank, const Site *sites, uint32_t count, uint32_t address_bits)
{
    Sim *sim = sites->sim;
    bank->size = UINT32_C(1) << address_bits;
    sites->builder->memory_words += bank->size;
    if (sites->builder->memory_words > MOST_MEMORY_WORDS)
        fail(sim->diags, sites->chip->place,
             "the memories hold more than %" G_GUINT64_FORMAT " words in all", MOST_MEMORY_WORDS);
    site_add_device(sites, &bank->device);
    bank->address = site_bus(sites, "address");
    bank->data = sites_bus(sites, count, "in");
    bank->out = sites_port(sites, count, &bank->device, "out");
    bank->mask = bank->out->mask;
    bank->words = NEW_ARRAY(sim->arena, Bits, bank->size);
    bank->chips = NEW_ARRAY(sim->arena, Memory, count);
    bank->chip_count = count;
    uint32_t width = bank->out->count / count;
    for (uint32_t i = 0; i < count; i++) {
        bank->chips[i] = (Memory){sites[i].chip, bank->size,  width,
                                  i * width,     bank->words, .device = &bank->device};
        fill(&sites[i], &bank->chips[i]);
        VEC_PUSH(sim->arena, sim->memories, &bank->chips[i]);
    }
}

static void restore_stuck_cells(const Bank *bank)
{
    VEC_EACH (cell, bank->stuck_cells) {
        Bits *word = &bank->words[cell->address];
        *word = (Bits){(word->ones & ~cell->mask) | cell->ones, word->unknown & ~cell->mask};
    }
}

void memory_stick(Sim *sim, Memory *memory, uint32_t address, uint32_t bit, bool level)
{
    Bank *bank = (Bank *)memory->device;
    uint32_t mask = UINT32_C(1) << (memory->shift + bit);
    VEC_PUSH(sim->arena, bank->stuck_cells, (StuckCell){address, mask, level ? mask : 0});
    restore_stuck_cells(bank);
}

ReadListener **memory_listener(const Memory *memory)
{
    return &((Bank *)memory->device)->listener;
}

static void write_in_doubt(Sim *sim, Bank *bank, Bits address, Bits data)
{
    uint32_t extra = address.unknown;
    do {
        Bits *word = &bank->words[address.ones | extra];
        *word = bits_either(*word, data);
        extra = (extra - 1) & address.unknown;
    } while (extra != address.unknown);
    for (uint32_t i = 0; i < bank->chip_count; i++) {
        const Chip *chip = bank->chips[i].chip;
        Diag *diag = sim_warn(sim, "unknown", chip, NO_PIN, "a write with an unknown %s",
                              address.unknown ? "address" : "strobe");
        if (diag)
            diag->message =
                arena_printf(sim->arena, "%s leaves cells of %s unknown at %s", diag->message,
                             diag->chip, format_time(sim->arena, sim->now));
    }
}

void bank_write(Sim *sim, Bank *bank, Bits address, Bits data, Level strobe)
{
    if (address.unknown || strobe == LEVEL_X)
        write_in_doubt(sim, bank, address, data);
    else
        bank->words[address.ones] = data;
    restore_stuck_cells(bank);
}

void memory_changed(Sim *sim, Memory *memory)
{
    restore_stuck_cells((Bank *)memory->device);
    if (!sim->is_settling)
        device_queue(sim, memory->device, WOKEN);
}

// What chips must have in common to share a bank.
static void **bank_of(const Site *site)
{
    static const char *const roles[] = {"address", "select", "enable", "write", "ras", "cas"};
    Arena *arena = site->sim->arena;
    VEC(uint64_t) key = {0};
    VEC_PUSH(arena, key, (uintptr_t)site->unit);
    VEC_PUSH(arena, key, (uintptr_t)site->chip->family);
    VEC_EACH (timing, site->chip->family->timings)
        VEC_PUSH(arena, key, (uint64_t)figure_delay(site, &timing->figure));
    for (size_t role = 0; role < COUNT_OF(roles); role++) {
        Inputs inputs = site_bus(site, roles[role]);
        for (uint32_t i = 0; i < inputs.count; i++)
            VEC_PUSH(arena, key, (uintptr_t)inputs.signals[i]);
    }
    return builder_share(site->builder, "bank", key.at, key.count * sizeof *key.at);
}

void memories_build(Builder *builder)
{
    VEC(Sites *) banks = {0};
    VEC_EACH (site, builder->sites) {
        const Primitive *primitive = site->unit->primitive;
        if (!primitive || (primitive->kind != PRIMITIVE_SRAM && primitive->kind != PRIMITIVE_DRAM))
            continue;
        void **shared = bank_of(site);
        Sites *bank = *shared;
        if (!bank || (bank->count + 1) * primitive_role(primitive, "out")->pins.count > 32) {
            *shared = bank = NEW(builder->arena, Sites);
            VEC_PUSH(builder->arena, banks, bank);
        }
        VEC_PUSH(builder->arena, *bank, *site);
    }
    VEC_EACH (bank, banks)
        ((*bank)->at->unit->primitive->kind == PRIMITIVE_SRAM ? sram_build : dram_build)(
            (*bank)->at, (*bank)->count);
}

// Turns a circuit into signals and cells.
#include "sim/builder.h"
#include "sim/reports.h"

#include <string.h>

static bool is_output_of(const Site *site, uint32_t index)
{
    return site->unit->pins.at[index].is_output;
}

// A gate or timer whose outputs go nowhere is left out.
static bool is_in_use(const Site *site, const bool *is_read)
{
    const Primitive *primitive = site->unit->primitive;
    if (primitive && primitive->kind != PRIMITIVE_ONE_SHOT &&
        primitive->kind != PRIMITIVE_DELAY_LINE)
        return true;
    for (uint32_t i = 0; i < site->unit->pins.count; i++) {
        if (is_output_of(site, i) &&
            (site->chip->pins.at[site->pins[i]].net || is_read[site->pins[i]]))
            return true;
    }
    return false;
}

static void make_inner_nets(Builder *builder, const Site *site, const bool *is_read)
{
    const Part *part = site->chip->family->part;
    for (uint32_t i = 0; !part->takes_any_pin && i < site->unit->pins.count; i++) {
        int pin = site->pins[i];
        bool is_end = unit_is_passive(site->unit) && !is_output_of(site, i);
        if (is_end || (is_output_of(site, i) && (is_read[pin] || part->pins.at[pin].is_internal)))
            chip_pin_net(builder->circuit, site->chip, pin);
    }
}

static void add_sites(Builder *builder, Chip *chip, Sites *waiting)
{
    const Part *part = chip->family->part;
    bool is_read[MOST_PART_PINS] = {false};
    waiting->count = 0;
    VEC_EACH (unit, part->units) {
        VEC_EACH (copy, (*unit)->copies)
            VEC_PUSH(builder->arena, *waiting, (Site){builder, builder->sim, chip, *unit, *copy});
    }
    uint32_t first = builder->sites.count;
    for (uint32_t known = UINT32_MAX; known != builder->sites.count;) {
        known = builder->sites.count;
        VEC_EACH (site, *waiting) {
            if (!site->unit || !is_in_use(site, is_read))
                continue;
            for (uint32_t i = 0; i < site->unit->pins.count; i++)
                is_read[site->pins[i]] |= site->unit->pins.at[i].is_input;
            VEC_PUSH(builder->arena, builder->sites, *site);
            site->unit = NULL;
        }
    }
    for (uint32_t i = first; i < builder->sites.count; i++)
        make_inner_nets(builder, &builder->sites.at[i], is_read);
}

static void count_drivers(Builder *builder)
{
    VEC_EACH (site, builder->sites) {
        const Part *part = site->chip->family->part;
        for (uint32_t i = 0; !part->takes_any_pin && i < site->unit->pins.count; i++) {
            Net *net = site->chip->pins.at[site->pins[i]].net;
            if (!net || !is_output_of(site, i))
                continue;
            builder_plan(builder, net)->driver_count++;
            builder_plan(builder, net)->is_always_driven |= !part->pins.at[site->pins[i]].can_float;
        }
    }
    VEC_EACH (drive, builder->circuit->drives)
        builder_plan(builder, drive->net)->driver_count++;
}

// Room for the most that could be needed; what is never touched costs nothing.
static void allocate(Builder *builder)
{
    Sim *sim = builder->sim;
    const Circuit *circuit = builder->circuit;
    size_t pins = 0;
    VEC_EACH (site, builder->sites)
        pins += site->unit->pins.count;
    size_t signals = 2 * (pins + circuit->nets.count) + circuit->drives.count + 2;
    sim->net_count = circuit->nets.count;
    char *room = arena_alloc(sim->arena, signals + 1, sizeof(Signal));
    sim->signals = (Signal *)(room + -(uintptr_t)room % sizeof(Signal)); // on whole cache lines
    sim->infos = NEW_ARRAY(sim->arena, SignalInfo, signals);
    sim->net_signals = NEW_ARRAY(sim->arena, Signal *, sim->net_count);
    sim->drive_signals = NEW_ARRAY(sim->arena, Signal *, circuit->drives.count + 1);
    builder->plans = NEW_ARRAY(sim->arena, NetPlan, sim->net_count);
}

static void make_net_signals(Builder *builder)
{
    builder->sim->open = builder_signal(builder, NULL);
    builder->sim->nowhere = NEW(builder->arena, Junction);
    *builder->sim->nowhere = (Junction){.net = builder_signal(builder, NULL),
                                        .is_short = true,
                                        .needs_care = true,
                                        .fight_began = TIME_NEVER};
    VEC_EACH (each, builder->circuit->nets) {
        Net *net = *each;
        if (net->joined)
            continue;
        Signal *signal = builder->sim->net_signals[net->index] = builder_signal(builder, net);
        builder->plans[net->index].drivers = signal;
        if (net->supply)
            signal->value = signal->driven = signal->target = net->supply == SUPPLY_POWER;
    }
}

static void make_drives(Builder *builder)
{
    for (uint32_t i = 0; i < builder->circuit->drives.count; i++) {
        const Drive *drive = &builder->circuit->drives.at[i];
        Signal *signal = builder_driver(builder, drive->net, drive->period ? LEVEL_X : LEVEL_Z);
        builder->sim->drive_signals[i] = signal;
        signal_info(builder->sim, signal)->drive = drive;
        if (drive->period)
            clock_build(builder, i);
    }
}

static void build_site(const Site *site)
{
    static void (*const builds[PRIMITIVE_CONTACTS + 1])(const Site *) = {
        [PRIMITIVE_DELAY_LINE] = delay_line_build,
        [PRIMITIVE_OSCILLATOR] = oscillator_build,
        [PRIMITIVE_ONE_SHOT] = one_shot_build,
        [PRIMITIVE_I8080] = i8080_build,
        [PRIMITIVE_Z80] = z80_build,
        [PRIMITIVE_CONSOLE] = console_build,
    };
    if (site->unit->logic)
        logic_build(site);
    else if (builds[site->unit->primitive->kind])
        builds[site->unit->primitive->kind](site);
}

static bool reads_pin(const Unit *unit, uint32_t index)
{
    if (!unit->pins.at[index].is_input || unit_is_passive(unit))
        return false;
    if (unit->logic)
        return true;
    VEC_EACH (role, unit->primitive->roles) {
        if (role->pins.count && memchr(role->pins.at, (int)index, role->pins.count))
            return true;
    }
    return false;
}

static bool is_open(const Builder *builder, Net *net)
{
    if (!net)
        return true;
    const NetPlan *plan = builder_plan(builder, net);
    return !net_root(net)->supply && !plan->driver_count && !plan->node &&
           plan->drivers->pull == LEVEL_Z;
}

static void report_open_inputs(const Builder *builder, const Site *site)
{
    for (uint32_t i = 0; i < site->unit->pins.count; i++) {
        if (reads_pin(site->unit, i) && is_open(builder, site->chip->pins.at[site->pins[i]].net))
            report_open_input(builder->sim, site->chip, site->pins[i]);
    }
}

Sim *sim_build(Circuit *circuit, const SimOptions *options)
{
    Sim *sim = NEW(circuit->arena, Sim);
    sim->circuit = circuit;
    sim->diags = circuit->diags;
    sim->arena = circuit->arena;
    sim->options = *options;
    sim->is_settling = true;
    queue_init(&sim->queue, sim->arena);

    Builder builder = {.sim = sim, .arena = sim->arena, .circuit = circuit};
    Sites waiting = {0};
    VEC_EACH (chip, circuit->chips)
        add_sites(&builder, *chip, &waiting);
    allocate(&builder);
    count_drivers(&builder);
    make_net_signals(&builder);
    struct Islands *islands = islands_plan(&builder);
    strays_build(&builder);
    make_drives(&builder);
    VEC_EACH (site, builder.sites) {
        build_site(site);
        report_open_inputs(&builder, site);
    }
    memories_build(&builder);
    checks_build(&builder);
    islands_build(&builder, islands);
    listeners_build(&builder);
    return sim;
}

// Sorts the passive parts into pull-ups, which cost nothing, and islands, which are solved.
#include "sim/island.h"

#define TTL_HIGH_VOLTS 3.5
#define TTL_THRESHOLD_VOLTS 1.4
#define DIODE_OHMS 1.0
#define SHORT_OHMS (1 / IDEAL_CONDUCTANCE)

typedef struct {
    Net *ends[2];
    Branch branch;
    const Site *site;             // of a resistor or diode
    const MovingContact *contact; // or else
    double capacitance;           // or else, between two nets
    Island *island;               // NULL for a plain pull-up
    uint32_t index;               // among its branches
} Passive;

typedef struct Islands {
    Builder *builder;
    VEC(Passive) passives;
    VEC(IslandNode *) nodes;
    VEC(Island *) list;
} Islands;

static double read_amount(const Site *site, const char *role, const char *example)
{
    Env env = chip_env(site->sim->circuit, site->chip);
    const Node *node = primitive_role(site->unit->primitive, role)->value;
    Quantity value = value_quantity(&env, node);
    if (value.time_power || !(value.amount >= 0 && value.amount <= 1e12))
        fail(env.diags, value_place(&env, node), "'%s' is not a value such as %s",
             value_text(&env, node), example);
    return value.amount;
}

static Net *end_net(const Site *site, const char *role, uint32_t bit)
{
    return net_root(site->chip->pins.at[site_pin(site, role, bit)].net);
}

static IslandNode *node_for(Islands *islands, Net *net)
{
    NetPlan *plan = builder_plan(islands->builder, net);
    if (!plan->node && !net->supply) {
        plan->node = NEW(islands->builder->arena, IslandNode);
        plan->node->net = net;
        VEC_PUSH(islands->builder->arena, islands->nodes, plan->node);
    }
    return plan->node;
}

static IslandNode *leader(IslandNode *node)
{
    while (node->joined) {
        if (node->joined->joined)
            node->joined = node->joined->joined;
        node = node->joined;
    }
    return node;
}

static bool is_pull(const Passive *passive)
{
    return passive->site && !passive->branch.is_diode &&
           (passive->ends[0]->supply || passive->ends[1]->supply);
}

static void add_passive(Islands *islands, Passive passive)
{
    VEC_PUSH(islands->builder->arena, islands->passives, passive);
    if (is_pull(&passive))
        return;
    IslandNode *first = node_for(islands, passive.ends[0]),
               *second = node_for(islands, passive.ends[1]);
    if (first && second && leader(first) != leader(second))
        leader(second)->joined = leader(first);
}

// With no `ends`, each of the chip's pins has its own resistor to VCC.
static void add_resistors(Islands *islands, const Site *site)
{
    Branch branch = {.conductance = 1 / MAX(read_amount(site, "value", "2.2k"), SHORT_OHMS),
                     .is_on = true};
    if (primitive_role(site->unit->primitive, "ends")) {
        add_passive(
            islands,
            (Passive){{end_net(site, "ends", 0), end_net(site, "ends", 1)}, branch, .site = site});
        return;
    }
    VEC_EACH (pin, site->chip->pins) {
        if (pin->net)
            add_passive(
                islands,
                (Passive){{net_root(pin->net), site->sim->circuit->power}, branch, .site = site});
    }
}

static void add_capacitor(Islands *islands, const Site *site)
{
    Net *first = end_net(site, "ends", 0), *second = end_net(site, "ends", 1);
    if (first == second || (first->supply && second->supply))
        return;
    double farads = read_amount(site, "value", "100pF");
    if (!first->supply && !second->supply) {
        if (farads > 0)
            add_passive(islands, (Passive){{first, second},
                                           {.conductance = IDEAL_CONDUCTANCE, .is_on = true},
                                           .capacitance = farads});
        return;
    }
    IslandNode *node = node_for(islands, first->supply ? second : first);
    node->capacitance += farads;
    if (first->supply == SUPPLY_POWER || second->supply == SUPPLY_POWER)
        node->empty_volts = SUPPLY_VOLTS;
    const ChipPin *pin = &site->chip->pins.at[site_pin(site, "ends", first->supply ? 1 : 0)];
    node->has_init |= pin->has_init;
    if (pin->has_init)
        node->empty_volts = pin->init ? SUPPLY_VOLTS : 0;
}

static void collect(Islands *islands)
{
    VEC_EACH (site, islands->builder->sites) {
        PrimitiveKind kind =
            site->unit->primitive ? site->unit->primitive->kind : PRIMITIVE_CONTACTS;
        if (kind == PRIMITIVE_RESISTOR)
            add_resistors(islands, site);
        if (kind == PRIMITIVE_CAPACITOR)
            add_capacitor(islands, site);
        if (kind == PRIMITIVE_DIODE) {
            Branch branch = {.conductance = 1 / DIODE_OHMS,
                             .drop = read_amount(site, "drop", "0.7V"),
                             .is_diode = true};
            add_passive(islands, (Passive){{end_net(site, "anode", 0), end_net(site, "cathode", 0)},
                                           branch,
                                           .site = site});
        }
    }
    VEC_EACH (contact, islands->builder->circuit->moving_contacts) {
        const ChipPin *pins = contact->chip->pins.at;
        add_passive(islands, (Passive){{net_root(pins[contact->pins[0]].net),
                                        net_root(pins[contact->pins[1]].net)},
                                       {.conductance = IDEAL_CONDUCTANCE},
                                       .contact = contact});
    }
}

static Island *island_new(Islands *islands)
{
    Island *island = NEW(islands->builder->arena, Island);
    builder_device(islands->builder, &island->device);
    VEC_PUSH(islands->builder->arena, islands->list, island);
    return island;
}

static void place_node(Islands *islands, IslandNode *node)
{
    Builder *builder = islands->builder;
    if (!leader(node)->island)
        leader(node)->island = island_new(islands);
    Island *island = node->island = leader(node)->island;
    node->index = FIRST_FREE_NODE + island->nodes.count;
    if (node->index == MOST_ISLAND_NODES)
        fail(builder->sim->diags, node->net->place,
             "passive parts join %s to more than %d other nets",
             net_path(builder->arena, node->net), MOST_ISLAND_NODES - FIRST_FREE_NODE - 1);
    VEC_PUSH(builder->arena, island->nodes, node);
    island->capacitor_count += node->capacitance > 0;

    NetPlan *plan = builder_plan(builder, node->net);
    node->seen = plan->drivers;
    node->high_volts = TTL_HIGH_VOLTS;
    if (!plan->is_always_driven || node->capacitance > 0 || node->has_contact)
        plan->drivers = builder_signal(builder, node->net);
    node->drivers = plan->driver_count ? plan->drivers : NULL;
}

// The level that a net's resistors to the supplies give it together.
static void pull_net(Islands *islands, Net *net, Feed *pull, const Passive *resistor)
{
    bool is_up =
        resistor->ends[0]->supply == SUPPLY_POWER || resistor->ends[1]->supply == SUPPLY_POWER;
    double conductance = pull->conductance + resistor->branch.conductance;
    pull->volts =
        (pull->volts * pull->conductance + is_up * SUPPLY_VOLTS * resistor->branch.conductance) /
        conductance;
    pull->conductance = conductance;
    Signal *signal = sim_signal(islands->builder->sim, net);
    signal->pull = signal->value = (uint8_t)level_of_volts(pull->volts);
}

static void place_passive(Islands *islands, Passive *passive, Feed *pulls)
{
    Builder *builder = islands->builder;
    Island *island = NULL;
    for (int end = 0; end < 2; end++) {
        Net *net = passive->ends[end];
        const IslandNode *node = builder_plan(builder, net)->node;
        passive->branch.ends[end] = node                          ? node->index
                                    : net->supply == SUPPLY_POWER ? NODE_POWER
                                                                  : NODE_GROUND;
        island = node ? node->island : island;
        if (!node && !net->supply)
            pull_net(islands, net, &pulls[net->index], passive);
    }
    if (!island && !passive->branch.is_diode)
        return;
    passive->island = island ? island : island_new(islands);
    passive->index = passive->island->network.branches.count;
    VEC_PUSH(builder->arena, passive->island->network.branches, passive->branch);
    if (passive->capacitance > 0) {
        VEC_PUSH(builder->arena, passive->island->couplings,
                 (Coupling){passive->index, .capacitance = passive->capacitance});
        passive->island->capacitor_count++;
    }
}

Islands *islands_plan(Builder *builder)
{
    Islands *islands = NEW(builder->arena, Islands);
    islands->builder = builder;
    collect(islands);
    VEC_EACH (passive, islands->passives) {
        for (int end = 0; passive->contact && end < 2; end++) {
            if (!passive->ends[end]->supply)
                node_for(islands, passive->ends[end])->has_contact = true;
        }
    }
    VEC_EACH (node, islands->nodes)
        place_node(islands, *node);
    Feed *pulls = NEW_ARRAY(builder->arena, Feed, builder->sim->net_count);
    VEC_EACH (passive, islands->passives)
        place_passive(islands, passive, pulls);
    return islands;
}

static Signal *add_sense(Builder *builder, IslandNode *node, Signal *signal, Threshold threshold)
{
    signal->value = signal->driven = signal->target = LEVEL_X;
    signal_info(builder->sim, signal)->device = &node->island->device;
    VEC_PUSH(builder->arena, node->island->senses,
             (Sense){signal, node, 0, threshold.rising, threshold.falling});
    node->is_sensed = true;
    return signal;
}

// A probe on the net sees what the first of its inputs does.
Signal *island_input(Builder *builder, IslandNode *node, Threshold threshold)
{
    if (node->drivers == node->seen)
        return node->seen;
    if (!node->is_sensed)
        return add_sense(builder, node, node->seen, threshold);
    VEC_EACH (sense, node->island->senses) {
        bool is_alike = sense->rising == threshold.rising && sense->falling == threshold.falling;
        if (sense->node == node && (is_alike || !node->island->capacitor_count))
            return sense->signal;
    }
    return add_sense(builder, node, builder_signal(builder, node->net), threshold);
}

static void listen_to(Builder *builder, Island *island, Signal *signal)
{
    uint32_t place = island->device.inputs.count % 31; // the last bit is WOKEN
    builder_listen(builder, signal, LISTEN_ANY, &island->device, place);
}

static void connect_node(Builder *builder, IslandNode *node)
{
    if (!node->is_sensed)
        island_input(builder, node,
                     (Threshold){.rising = TTL_THRESHOLD_VOLTS, .falling = TTL_THRESHOLD_VOLTS});
    if (!node->drivers)
        return;
    listen_to(builder, node->island, node->drivers);
    const SignalInfo *info = signal_info(builder->sim, node->drivers);
    if (info->junction)
        info = signal_info(builder->sim, info->junction->drivers.at[0]);
    node->is_stimulus = info->drive;
    if (!info->chip || info->chip->family->is_cmos)
        node->high_volts = SUPPLY_VOLTS;
}

static void connect_passive(Builder *builder, const Passive *passive)
{
    Island *island = passive->island;
    if (island && passive->contact) {
        Signal *control = builder->sim->drive_signals[passive->contact->drive];
        VEC_PUSH(builder->arena, island->contacts, (Contact){passive->index, control});
        listen_to(builder, island, control);
    } else if (island && passive->site && primitive_role(passive->site->unit->primitive, "lit")) {
        Signal *lit =
            site_output(passive->site, &island->device, site_pin(passive->site, "lit", 0));
        VEC_PUSH(builder->arena, island->senses, (Sense){lit, .branch = passive->index});
    }
}

void islands_build(Builder *builder, Islands *islands)
{
    VEC_EACH (node, islands->nodes)
        connect_node(builder, *node);
    VEC_EACH (passive, islands->passives)
        connect_passive(builder, passive);
    VEC_EACH (each, islands->list) {
        Island *island = *each;
        uint32_t node_count = FIRST_FREE_NODE + island->nodes.count;
        network_prepare(&island->network, builder->arena, node_count);
        island->device.react =
            island->capacitor_count ? island_react_charging : island_react_steady;
        island->device.is_logic = true;
        island->fight.fight_began = TIME_NEVER;
        if (island->contacts.count)
            VEC_PUSH(builder->arena, builder->sim->junctions, &island->fight);
        island->courses = NEW_ARRAY(builder->arena, Course, node_count);
        island->memo_levels =
            NEW_ARRAY(builder->arena, uint8_t, (size_t)ISLAND_MEMO_SIZE * island->senses.count + 1);
    }
}

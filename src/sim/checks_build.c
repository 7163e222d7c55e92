// Lays each part's limits over the signals on its pins.
#include "sim/builder.h"
#include "sim/checks.h"

enum { ANY_LEVEL = 15, MOST_TERMS = 32 };

typedef struct {
    const Site *site;
    const CheckRule *rule;
} Use;

static int pin_in_site(const Site *site, const char *name)
{
    int own = unit_find_pin(site->unit, name);
    if (own != NO_PIN)
        return site->pins[own];
    for (uint32_t i = 0; i < site->unit->pins.count; i++) {
        if (name_equal(site->chip->family->part->pins.at[site->pins[i]].name, name))
            return site->pins[i];
    }
    return NO_PIN;
}

// A rule may reach into the chip's other units, and then means the copy of the same number.
static int pin_in_chip(const Site *site, const char *name)
{
    const Part *part = site->chip->family->part;
    int pin = pin_in_site(site, name);
    uint32_t copy = 0;
    while (site->unit->copies.at[copy] != site->pins)
        copy++;
    VEC_EACH (unit, part->units) {
        int own = pin == NO_PIN ? unit_find_pin(*unit, name) : NO_PIN;
        if (own != NO_PIN)
            pin = (*unit)->copies.at[MIN(copy, (*unit)->copies.count - 1)][own];
    }
    return pin != NO_PIN ? pin : part_find_pin(part, name);
}

static uint32_t levels_read_as(const Site *site, Level level)
{
    if (level == LEVEL_X)
        return ANY_LEVEL;
    return 1U << level | (level == LEVEL_1 && !site->chip->family->is_cmos ? 1U << LEVEL_Z : 0);
}

static Term term_of(const Site *site, const PinLevel *level)
{
    return (Term){site_input(site, pin_in_chip(site, level->pin)),
                  levels_read_as(site, level->level),
                  levels_read_as(site, level->level == LEVEL_0 ? LEVEL_1 : LEVEL_0)};
}

static Checked *checked_of(const Site *site, const Signal *signal, Time quiet)
{
    Sim *sim = site->sim;
    Signal *own = &sim->signals[signal - sim->signals];
    SignalInfo *info = signal_info(sim, signal);
    if (!info->checked)
        info->checked = NEW(sim->arena, Checked);
    own->quiet = info->checked->quiet =
        sim->options.measures_slack ? ALWAYS : MAX(own->quiet, quiet);
    return info->checked;
}

static Trigger *new_trigger(const Site *site, const Term *terms, uint32_t term_count,
                            uint32_t count, bool is_end)
{
    Arena *arena = site->sim->arena;
    Trigger *trigger = NEW(arena, Trigger);
    *trigger = (Trigger){.last = LONG_AGO, .earlier = LONG_AGO, .is_end = is_end};
    VEC_PUSH(arena, site->sim->checks->triggers, trigger);
    for (uint32_t i = term_count; i < count; i++)
        VEC_PUSH(arena, trigger->conditions, terms[i]);
    for (uint32_t i = 0; i < term_count; i++) {
        VEC_PUSH(arena, trigger->terms, terms[i]);
        Checked *checked = checked_of(site, terms[i].signal, ALWAYS);
        for (uint32_t level = LEVEL_0; level <= LEVEL_Z; level++) {
            if ((terms[i].holds >> level & 1) != is_end)
                VEC_PUSH(arena, checked->tripwires[level],
                         (Tripwire){trigger, is_end ? terms[i].holds : terms[i].fails});
        }
    }
    return trigger;
}

static Trigger *trigger_for(const Site *site, const Moment *moment, const PinLevels *conditions)
{
    struct {
        uint32_t is_end, term_count;
        Term terms[MOST_TERMS];
    } key = {moment->is_end, moment->levels.count, {{0}}};
    if (moment->levels.count + conditions->count > MOST_TERMS)
        fail(site->sim->diags, site->chip->place, "a check names at most %d levels", MOST_TERMS);
    uint32_t count = 0;
    VEC_EACH (level, moment->levels)
        key.terms[count++] = term_of(site, level);
    VEC_EACH (level, *conditions) {
        Term term = term_of(site, level);
        if (!signal_is_constant(site->sim, term.signal) || !(term.holds >> term.signal->value & 1))
            key.terms[count++] = term;
    }
    void **shared = builder_share(site->builder, "trigger", &key,
                                  sizeof key - (MOST_TERMS - count) * sizeof(Term));
    if (!*shared)
        *shared = new_trigger(site, key.terms, key.term_count, count, moment->is_end);
    return *shared;
}

// NULL if another chip has made this limit already; the pin is then only added to it.
static Limit *new_limit(const Use *use, int pin, const void *first, const void *second,
                        uint32_t levels, bool is_most)
{
    const Site *site = use->site;
    const CheckRule *rule = use->rule;
    Time required = rule->kind == CHECK_STEADY ? TIME_LIMIT : is_most ? rule->most : rule->least;
    uint64_t key[] = {(uintptr_t)first, (uintptr_t)second, (uint64_t)required,
                      (levels * 8 + rule->kind) * 2 + is_most};
    void **shared = builder_share(site->builder, "limit", key, sizeof key);
    bool is_new = !*shared;
    Limit *limit = is_new ? NEW(site->sim->arena, Limit) : *shared;
    if (is_new) {
        *limit = (Limit){.required = required, .is_most = is_most, .worst = TIME_NEVER};
        VEC_PUSH(site->sim->arena, site->sim->checks->limits, limit);
        *shared = limit;
    }
    for (uint32_t i = limit->subjects.count; i-- > 0 && limit->subjects.at[i].chip == site->chip;) {
        if (limit->subjects.at[i].pin == pin)
            return NULL;
    }
    int reference =
        rule->reference.levels.count ? pin_in_chip(site, rule->reference.levels.at[0].pin) : NO_PIN;
    VEC_PUSH(site->sim->arena, limit->subjects, (Subject){site->chip, pin, reference, rule});
    return is_new ? limit : NULL;
}

static Time bound_of(const Site *site, const Limit *limit)
{
    if (!site->sim->options.measures_slack)
        return limit->required;
    return limit->is_most ? 0 : TIME_LIMIT;
}

static void add_spacing(const Use *use, int pin, const Moment *first, const Moment *second)
{
    const Site *site = use->site;
    Trigger *to = trigger_for(site, second, &use->rule->conditions);
    Trigger *from = first == second ? to : trigger_for(site, first, &(PinLevels){0});
    for (int is_most = 0; is_most <= (use->rule->most != TIME_NEVER); is_most++) {
        Limit *limit = new_limit(use, pin, from, to, 0, is_most);
        if (!limit)
            continue;
        Spacing spacing = {from == to ? &from->earlier : &from->last, bound_of(site, limit), limit};
        if (is_most)
            VEC_PUSH(site->sim->arena, to->most_spacings, spacing);
        else
            VEC_PUSH(site->sim->arena, to->least_spacings, spacing);
    }
}

static void add_pulse(const Use *use, const char *name, int pin)
{
    const Site *site = use->site;
    const CheckRule *rule = use->rule;
    PinLevel level = {name, rule->level};
    Moment start = {{&level, 1, 1}, false}, end = {start.levels, true};
    if (rule->kind == CHECK_PERIOD || rule->conditions.count || rule->most != TIME_NEVER) {
        add_spacing(use, pin, &start, rule->kind == CHECK_PERIOD ? &start : &end);
        return;
    }
    // A plain width needs no trigger: the signal raises an alert if it changes again too soon.
    Signal *signal = site_input(site, pin);
    uint32_t levels = levels_read_as(site, rule->level);
    Limit *limit = new_limit(use, pin, signal, NULL, levels, false);
    if (!limit)
        return;
    Checked *checked = checked_of(site, signal, rule->least);
    checked->longest_width = MAX(checked->longest_width, bound_of(site, limit));
    VEC_PUSH(site->sim->arena, checked->widths,
             (Guard){signal, bound_of(site, limit), levels, !site->chip->family->is_cmos,
                     .limit = limit});
}

static bool has_zero_setup(const Use *use, const char *name)
{
    const PinLevel *edge = use->rule->reference.levels.at;
    VEC_EACH (other, use->site->chip->family->checks) {
        if (other->kind == CHECK_SETUP && other->least == 0 &&
            pins_include(&other->pins, name, name) &&
            name_equal(other->reference.levels.at[0].pin, edge->pin))
            return true;
    }
    return false;
}

static void add_guard(const Use *use, const char *name, int pin)
{
    const Site *site = use->site;
    const CheckRule *rule = use->rule;
    bool is_before = rule->kind == CHECK_SETUP || rule->kind == CHECK_RECOVERY;
    if (rule->kind != CHECK_STEADY && rule->least == 0 && !site->sim->options.measures_slack)
        return;
    Level level = rule->level;
    if (rule->kind == CHECK_RECOVERY && level == LEVEL_X)
        level = name_is_active_low(name) ? LEVEL_1 : LEVEL_0;
    Guard guard = {site_input(site, pin), .levels = levels_read_as(site, level),
                   .floats_high = !site->chip->family->is_cmos,
                   .trigger = trigger_for(site, &rule->reference, &rule->conditions)};
    guard.limit = new_limit(use, pin, guard.trigger, guard.signal, guard.levels, false);
    if (!guard.limit)
        return;
    guard.bound = bound_of(site, guard.limit);
    if (is_before) {
        guard.counts_edge = rule->least == 0 || rule->kind == CHECK_RECOVERY;
        VEC_PUSH(site->sim->arena, guard.trigger->setups, guard);
        return;
    }
    guard.counts_edge = rule->kind == CHECK_HOLD && !has_zero_setup(use, name);
    VEC_PUSH(site->sim->arena, guard.trigger->holds, guard);
    Checked *checked = checked_of(site, guard.signal, 0);
    VEC_PUSH(site->sim->arena, checked->holds, guard);
}

static void add_pin_rule(const Use *use, const char *name)
{
    int pin = pin_in_site(use->site, name);
    if (pin == NO_PIN || signal_is_constant(use->site->sim, site_input(use->site, pin)))
        return;
    if (use->rule->kind == CHECK_WIDTH || use->rule->kind == CHECK_PERIOD)
        add_pulse(use, name, pin);
    else
        add_guard(use, name, pin);
}

static void add_moment_rule(const Use *use)
{
    const CheckRule *rule = use->rule;
    Moment end = {rule->reference.levels, true};
    const Moment *second = rule->kind == CHECK_SPACING ? &rule->second
                           : rule->kind == CHECK_WIDTH ? &end
                                                       : &rule->reference;
    int pin = pin_in_site(use->site, VEC_LAST(second->levels).pin);
    if (pin != NO_PIN)
        add_spacing(use, pin, &rule->reference, second);
}

static void add_rule(const Use *use)
{
    const CheckRule *rule = use->rule;
    bool is_pulse = rule->kind == CHECK_WIDTH || rule->kind == CHECK_PERIOD;
    if (rule->kind == CHECK_SPACING || (is_pulse && rule->reference.levels.count)) {
        add_moment_rule(use);
        return;
    }
    VEC_EACH (name, rule->pins)
        add_pin_rule(use, *name);
    VEC_EACH (pin, use->site->unit->pins) {
        if (!rule->pins.count && pin->is_input)
            add_pin_rule(use, pin->name);
    }
}

// `places` is by the index of a signal, and may be left over from another trigger.
static Cordon *cordon_of(Sim *sim, Trigger *trigger, Signal *signal, uint32_t *places)
{
    uint32_t *place = &places[signal - sim->signals];
    if (*place >= trigger->cordons.count || trigger->cordons.at[*place].signal != signal) {
        *place = trigger->cordons.count;
        VEC_PUSH(sim->arena, trigger->cordons, (Cordon){.signal = signal});
    }
    return &trigger->cordons.at[*place];
}

static void draw_cordons(Sim *sim, Trigger *trigger, uint32_t *places)
{
    VEC_EACH (guard, trigger->setups) {
        Cordon *cordon = cordon_of(sim, trigger, guard->signal, places);
        cordon->before = MAX(cordon->before, guard->bound);
    }
    VEC_EACH (guard, trigger->holds) {
        Cordon *cordon = cordon_of(sim, trigger, guard->signal, places);
        cordon->before = MAX(cordon->before, (Time)guard->counts_edge);
        cordon->after = MAX(cordon->after, guard->bound);
    }
}

void checks_build(Builder *builder)
{
    Checks *checks = builder->sim->checks = NEW(builder->arena, Checks);
    VEC_EACH (site, builder->sites) {
        if (builder->sim->options.skips_checks)
            break;
        VEC_EACH (rule, site->chip->family->checks)
            add_rule(&(Use){site, rule});
    }
    uint32_t *places = NEW_ARRAY(builder->arena, uint32_t, builder->sim->signal_count);
    VEC_EACH (trigger, checks->triggers)
        draw_cordons(builder->sim, *trigger, places);
    checks->fired = NEW_ARRAY(builder->arena, Trigger *, checks->triggers.count + 1);
}

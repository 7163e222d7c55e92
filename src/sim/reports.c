#include "sim/reports.h"

#include "sim/checks.h"
#include "sim/device.h"
#include "util/quantity.h"

#include <string.h>

typedef struct {
    Diag *diag;
    Time longest, longest_at;
} Fight;

typedef struct {
    const char *kind;
    const void *subject; // a chip, or a junction
    int pin;
    Diag *diag;
    Fight *fight;
} Report;

typedef struct Reports {
    GHashTable *known;
    VEC(Fight *) fights;
} Reports;

static guint hash_report(gconstpointer key)
{
    const Report *report = key;
    return g_direct_hash(report->subject) + (guint)report->pin;
}

static gboolean equal_reports(gconstpointer first, gconstpointer second)
{
    const Report *a = first, *b = second;
    return a->subject == b->subject && a->pin == b->pin && strcmp(a->kind, b->kind) == 0;
}

static void release_table(void *table)
{
    g_hash_table_destroy(table);
}

static Report *report_for(Sim *sim, const char *kind, const void *subject, int pin)
{
    if (!sim->reports) {
        sim->reports = NEW(sim->arena, Reports);
        sim->reports->known = g_hash_table_new(hash_report, equal_reports);
        arena_defer(sim->arena, release_table, sim->reports->known);
    }
    Report key = {kind, subject, pin, NULL, NULL};
    Report *report = g_hash_table_lookup(sim->reports->known, &key);
    if (!report) {
        report = NEW(sim->arena, Report);
        *report = key;
        g_hash_table_add(sim->reports->known, report);
    }
    return report;
}

Diag *report_find(Sim *sim, const char *kind, const Chip *chip, int pin)
{
    return report_for(sim, kind, chip, pin)->diag;
}

// Names the diagnostic's subject, and takes the reason of any waiver for it.
static void attach(Sim *sim, Diag *diag, const Chip *chip, int pin, Net *net)
{
    const Waiver *waiver = circuit_waiver(sim->circuit, diag->kind, chip, pin, net);
    diag->waiver = waiver ? waiver->reason : diag->waiver;
    diag->chip = chip ? chip_path(sim->arena, chip) : diag->chip;
    diag->pin = chip && pin != NO_PIN ? chip_pin_label(sim->arena, chip, pin) : diag->pin;
    diag->net = net ? net_path(sim->arena, net_root(net)) : NULL;
}

Diag *sim_warn(Sim *sim, const char *kind, const Chip *chip, int pin, const char *format, ...)
{
    Report *report = report_for(sim, kind, chip, pin);
    if (report->diag) {
        report->diag->count++;
        return NULL;
    }
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vprintf(sim->arena, format, arguments);
    va_end(arguments);
    report->diag = diag_warning(sim->diags, chip_pin_place(chip, pin), kind, "%s", message);
    report->diag->time = sim->is_settling ? TIME_NEVER : sim->now;
    attach(sim, report->diag, chip, pin, pin == NO_PIN ? NULL : chip->pins.at[pin].net);
    return report->diag;
}

void report_open_input(Sim *sim, const Chip *chip, int pin)
{
    if (report_find(sim, "open", chip, pin))
        return;
    Net *net = chip->pins.at[pin].net;
    Diag *diag =
        sim_warn(sim, "open", chip, pin, "input %s is open, and reads %s",
                 chip_pin_describe(sim->arena, chip, pin), chip->family->is_cmos ? "X" : "1");
    diag->hint =
        net ? arena_printf(sim->arena, "nothing drives %s", diag->net) : "tie it to VCC or GND";
}

const char *driver_describe(const Sim *sim, const Signal *driver)
{
    const SignalInfo *info = signal_info(sim, driver);
    return info->chip ? chip_pin_describe(sim->arena, info->chip, info->pin) : "the stimulus";
}

Place driver_place(const Sim *sim, const Signal *driver)
{
    const SignalInfo *info = signal_info(sim, driver);
    if (info->chip)
        return chip_pin_place(info->chip, info->pin);
    return info->drive ? info->drive->place : info->net ? info->net->place : NOWHERE;
}

static Fight *first_fight(Sim *sim, const Junction *junction, Time length)
{
    Signal *low = junction->fighters[LEVEL_0], *high = junction->fighters[LEVEL_1];
    Net *net = signal_info(sim, low)->net;
    Diag *diag = diag_warning(sim->diags, driver_place(sim, low), "fight",
                              "bus fight on %s for %s at %s: %s drives 0 while %s drives 1",
                              net_path(sim->arena, net), format_time(sim->arena, length),
                              format_time(sim->arena, junction->fight_began),
                              driver_describe(sim, low), driver_describe(sim, high));
    diag_note(sim->diags, diag, driver_place(sim, high), "%s is here", driver_describe(sim, high));
    diag->time = junction->fight_began;
    diag->measured = length;
    diag->count = 0;
    attach(sim, diag, signal_info(sim, high)->chip, signal_info(sim, high)->pin, net);
    attach(sim, diag, signal_info(sim, low)->chip, signal_info(sim, low)->pin, net);
    Fight *fight = NEW(sim->arena, Fight);
    fight->diag = diag;
    VEC_PUSH(sim->arena, sim->reports->fights, fight);
    return fight;
}

static bool is_waived(const Sim *sim, const Signal *driver)
{
    const SignalInfo *info = signal_info(sim, driver);
    return circuit_waiver(sim->circuit, "fight", info->chip, info->pin, info->net);
}

static bool are_waived(const Sim *sim, Signal *const *fighters)
{
    return is_waived(sim, fighters[LEVEL_0]) || is_waived(sim, fighters[LEVEL_1]);
}

// Waived fights are counted apart, so that they cannot hide others on the same net.
void fight_end(Sim *sim, Junction *junction)
{
    Time length = sim->now - junction->fight_began;
    if (length > 0) {
        Report *report = report_for(sim, "fight", junction, are_waived(sim, junction->fighters));
        if (!report->fight)
            report->fight = first_fight(sim, junction, length);
        Fight *fight = report->fight;
        fight->diag->count++;
        if (length > fight->longest)
            *fight = (Fight){fight->diag, length, junction->fight_began};
    }
    junction->fight_began = TIME_NEVER;
}

void fight_follow(Sim *sim, Junction *junction)
{
    Signal *fighters[2] = {NULL, NULL};
    VEC_EACH (driver, junction->drivers) {
        Level level = (Level)(*driver)->driven;
        if (level <= LEVEL_1 && (!fighters[level] || is_waived(sim, fighters[level])))
            fighters[level] = *driver;
    }
    if (junction->fight_began != TIME_NEVER) {
        if (are_waived(sim, fighters) == are_waived(sim, junction->fighters))
            return;
        fight_end(sim, junction);
    }
    junction->fight_began = sim->now;
    memcpy(junction->fighters, fighters, sizeof fighters);
}

_Noreturn void report_endless_loop(Sim *sim, const Device *device)
{
    const Net *net = device->inputs.count ? signal_info(sim, device->inputs.at[0])->net : NULL;
    const char *name = device->chip ? chip_path(sim->arena, device->chip)
                       : net        ? net_path(sim->arena, net)
                                    : "the circuit";
    fail_hint(sim->diags,
              device->chip ? device->chip->place
              : net        ? net->place
                           : NOWHERE,
              "give a part in the loop a 'delay' line",
              "a loop with no delay keeps %s changing at %s", name,
              format_time(sim->arena, sim->now));
}

void sim_finish(Sim *sim)
{
    VEC_EACH (device, sim->devices) {
        if ((*device)->finish)
            (*device)->finish(sim, *device);
    }
    VEC_EACH (junction, sim->junctions) {
        if ((*junction)->fight_began != TIME_NEVER)
            fight_end(sim, *junction);
    }
    checks_report(sim);
    for (uint32_t i = 0; sim->reports && i < sim->reports->fights.count; i++) {
        const Fight *fight = sim->reports->fights.at[i];
        if (fight->longest > fight->diag->measured)
            diag_note(sim->diags, fight->diag, NOWHERE, "the longest lasted %s, at %s",
                      format_time(sim->arena, fight->longest),
                      format_time(sim->arena, fight->longest_at));
    }
}

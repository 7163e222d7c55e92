#include "design/rules.h"

#include "design/part_number.h"
#include "design/survey.h"

#include <glib.h>
#include <string.h>

enum { MOST_NOTES = 4, MOST_GUESSES = 2000000 };

typedef bool (*TerminalTest)(const Terminal *terminal);

static bool drives(const Terminal *terminal)
{
    return terminal->output != OUTPUT_NONE;
}

static bool is_always_on(const Terminal *terminal)
{
    return terminal->output == OUTPUT_ALWAYS_ON;
}

static bool is_open_collector(const Terminal *terminal)
{
    return terminal->output == OUTPUT_OPEN_COLLECTOR && terminal->is_in_use;
}

static bool only_listens(const Terminal *terminal)
{
    return terminal->is_read && !drives(terminal);
}

static bool is_in_family(const Terminal *terminal, const char *const *families)
{
    const char *letters = part_family_letters(terminal->chip->code);
    for (; letters && *families; families++) {
        size_t length = strlen(*families);
        if (g_ascii_strncasecmp(letters, *families, length) == 0 &&
            g_ascii_isdigit(letters[length]))
            return true;
    }
    return false;
}

static bool drives_ttl_levels(const Terminal *terminal)
{
    return terminal->output > OUTPUT_OPEN_COLLECTOR &&
           is_in_family(terminal,
                        (const char *[]){"", "L", "H", "S", "LS", "AS", "ALS", "F", NULL});
}

static bool needs_cmos_levels(const Terminal *terminal)
{
    return terminal->is_read && is_in_family(terminal, (const char *[]){"C", "HC", "HCU", "AC",
                                                                        "AHC", "VHC", "LV", NULL});
}

static const Terminal *find(const Junction *junction, TerminalTest test, const Terminal *except)
{
    VEC_EACH (terminal, junction->terminals) {
        if (*terminal != except && test(*terminal))
            return *terminal;
    }
    return NULL;
}

static const char *describe(const Circuit *circuit, const Terminal *terminal)
{
    return chip_pin_describe(circuit->arena, terminal->chip, terminal->pin);
}

static const char *name_of(const Circuit *circuit, const Junction *junction)
{
    return net_path(circuit->arena, junction->net);
}

// A waiver for any pin on the net covers a finding about the net, but not about a supply.
static const Waiver *find_waiver(const Circuit *circuit, const char *kind, const Terminal *terminal)
{
    const Junction *junction = terminal->junction;
    const Waiver *waiver = circuit_waiver(circuit, kind, terminal->chip, terminal->pin,
                                          junction ? junction->net : NULL);
    if (!junction || junction->net->supply)
        return waiver;
    VEC_EACH (other, junction->terminals)
        waiver =
            waiver ? waiver : circuit_waiver(circuit, kind, (*other)->chip, (*other)->pin, NULL);
    return waiver;
}

static Diag *PRINTF_LIKE(5, 6) report(Circuit *circuit, const Terminal *terminal, const char *kind,
                                      const char *hint, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vprintf(circuit->arena, format, arguments);
    va_end(arguments);

    Diag *diag = diag_warning(circuit->diags, chip_pin_place(terminal->chip, terminal->pin), kind,
                              "%s", message);
    const Waiver *waiver = find_waiver(circuit, kind, terminal);
    diag->hint = hint;
    diag->chip = chip_path(circuit->arena, terminal->chip);
    diag->pin = chip_pin_label(circuit->arena, terminal->chip, terminal->pin);
    diag->net = terminal->junction ? name_of(circuit, terminal->junction) : NULL;
    diag->waiver = waiver ? waiver->reason : NULL;
    return diag;
}

static void note_others(Circuit *circuit, Diag *diag, const Terminal *first, TerminalTest test,
                        const char *role)
{
    VEC_EACH (other, first->junction->terminals) {
        if (*other != first && test(*other) && diag->notes.count < MOST_NOTES)
            diag_note(circuit->diags, diag, chip_pin_place((*other)->chip, (*other)->pin), "%s %s",
                      describe(circuit, *other), role);
    }
}

static void check_supply(Circuit *circuit, const Junction *junction)
{
    VEC_EACH (terminal, junction->terminals) {
        if (drives(*terminal))
            report(circuit, *terminal, "supply",
                   "check the pin's number; an unused output is left open",
                   "output %s is tied to %s", describe(circuit, *terminal), junction->net->name);
    }
}

static void check_fight(Circuit *circuit, const Junction *junction)
{
    const Terminal *first = find(junction, is_always_on, NULL);
    const Terminal *second = first ? find(junction, drives, first) : NULL;
    if (!second)
        return;
    Diag *diag =
        report(circuit, first, "fight",
               "outputs can share a net only if all are open-collector, or are enabled in turn",
               "outputs %s and %s are tied together on %s", describe(circuit, first),
               describe(circuit, second), name_of(circuit, junction));
    note_others(circuit, diag, first, drives, "drives it too");
}

static void check_pull_up(Circuit *circuit, const Junction *junction)
{
    const Terminal *output = find(junction, is_open_collector, NULL);
    // An output that only reaches an open jumper is an option that is not in use.
    if (!output || junction->can_go_high ||
        (junction->contacts && !find(junction, only_listens, NULL)))
        return;
    report(circuit, output, "pullup",
           "add a resistor to VCC, or make the net a port if it is pulled up off the board",
           "open collector %s has no pull-up on %s", describe(circuit, output),
           name_of(circuit, junction));
}

static const char *floating_hint(const Terminal *input)
{
    return input->chip->family->is_cmos
               ? "an open CMOS input has no defined level; tie it to VCC or GND"
               : "an open TTL input reads 1, but picks up noise; tie it to VCC or GND";
}

static void check_driven(Circuit *circuit, const Junction *junction)
{
    const Terminal *input = find(junction, only_listens, NULL);
    if (!input || junction->can_go_high || junction->can_go_low)
        return;
    Diag *diag = NULL;
    if (junction->contacts) {
        const char *name = chip_path(circuit->arena, junction->contacts);
        diag = report(circuit, input, "open",
                      arena_printf(circuit->arena, "set %s, or add a pull-up", name),
                      "input %s floats with %s as it is set", describe(circuit, input), name);
    } else {
        diag = report(
            circuit, input, "undriven",
            "wire an output or a pull-up to it, or make it a port if it is driven from outside",
            "nothing drives %s, so input %s floats", name_of(circuit, junction),
            describe(circuit, input));
    }
    note_others(circuit, diag, input, only_listens, "floats with it");
}

static bool has_pull_up(const Junction *junction)
{
    VEC_EACH (path, junction->paths) {
        if (path->can_raise && path->can_lower && path->other->net->supply == SUPPLY_POWER)
            return true;
    }
    return false;
}

static void check_levels(Circuit *circuit, const Junction *junction)
{
    const Terminal *output = find(junction, drives_ttl_levels, NULL),
                   *input = find(junction, needs_cmos_levels, NULL);
    if (!output || !input || has_pull_up(junction))
        return;
    Diag *diag = report(circuit, input, "level",
                        "a TTL high may be only 2.4 V, and this input needs 3.5 V; use an HCT part "
                        "or add a pull-up",
                        "input %s of a %s is driven by output %s of a %s on %s",
                        describe(circuit, input), input->chip->code, describe(circuit, output),
                        output->chip->code, name_of(circuit, junction));
    note_others(circuit, diag, input, needs_cmos_levels, "needs CMOS levels too");
}

// Each lone pin is held against every other name, which a huge netlist cannot afford for all.
static void check_lone_pin(Circuit *circuit, const Terminal *terminal, uint32_t *guess_count)
{
    const Net *net = terminal->junction->net;
    if (!terminal->is_in_use)
        return;
    Guess guess = {.typed = net->name};
    VEC_EACH (other, net->scope->nets) {
        if (*guess_count == MOST_GUESSES)
            break;
        ++*guess_count;
        if (net_root(*other) != net)
            guess_consider(&guess, (*other)->name);
    }
    bool is_input = only_listens(terminal);
    const char *hint = is_input ? "wire it to an output or a supply, or make it a port"
                                : "wire it up, make it a port, or leave the pin out";
    if (guess.best)
        hint = arena_printf(circuit->arena, "%s; or did you mean %s?", hint, guess.best);
    report(circuit, terminal, "dangling", hint, "net %s has only one pin, %s%s",
           name_of(circuit, terminal->junction), describe(circuit, terminal),
           is_input ? ", which is a floating input" : "");
}

static bool is_alone(const Junction *junction)
{
    return junction->terminals.count == 1 && !junction->is_outside && !junction->net->supply;
}

static void check_terminal(Circuit *circuit, const Terminal *terminal, uint32_t *guess_count)
{
    if (terminal->junction && !is_alone(terminal->junction))
        return;
    if (terminal->junction && terminal->chip->pins.at[terminal->pin].place.at)
        check_lone_pin(circuit, terminal, guess_count);
    else if (only_listens(terminal))
        report(circuit, terminal, "open", floating_hint(terminal),
               "input %s of a gate in use is floating", describe(circuit, terminal));
}

void rules_check(Circuit *circuit)
{
    Survey survey = survey_circuit(circuit);
    VEC_EACH (each, survey.junctions) {
        const Junction *junction = *each;
        if (junction->net->supply) {
            check_supply(circuit, junction);
        } else if (!is_alone(junction)) {
            check_fight(circuit, junction);
            check_pull_up(circuit, junction);
            check_driven(circuit, junction);
            check_levels(circuit, junction);
        }
    }
    uint32_t guess_count = 0;
    VEC_EACH (terminal, survey.terminals)
        check_terminal(circuit, *terminal, &guess_count);
}

static bool has_output_pin_on_supply(const Circuit *circuit)
{
    VEC_EACH (chip, circuit->chips) {
        const Part *part = (*chip)->family->part;
        for (uint32_t pin = 0; !part->takes_any_pin && pin < part->pins.count; pin++) {
            Net *net = (*chip)->pins.at[pin].net;
            if (net && part->pins.at[pin].is_output && net_root(net)->supply)
                return true;
        }
    }
    return false;
}

void rules_check_supplies(Circuit *circuit)
{
    // Most circuits are spared the survey.
    if (!has_output_pin_on_supply(circuit))
        return;
    Survey survey = survey_circuit(circuit);
    VEC_EACH (junction, survey.junctions) {
        if ((*junction)->net->supply && !(*junction)->net->is_shorted)
            check_supply(circuit, *junction);
    }
}

// Puts broken limits, and the margins of those that held, into words.
#include "sim/checks.h"
#include "sim/device.h"
#include "sim/reports.h"
#include "util/quantity.h"

const char *subject_describe(Arena *arena, const Subject *subject)
{
    static const char *const names[] = {"set-up", "hold",    "recovery", "pulse",
                                        "period", "spacing", "hold"};
    static const char *const relations[] = {"before", "after", "before", "", "", "after", "during"};
    const CheckRule *rule = subject->rule;
    const char *name = names[rule->kind];
    if (rule->kind == CHECK_WIDTH && rule->level != LEVEL_X)
        name = rule->level == LEVEL_1 ? "high pulse" : "low pulse";
    const char *text = arena_printf(arena, "%s of %s", name,
                                    chip_pin_describe(arena, subject->chip, subject->pin));
    if (!*relations[rule->kind])
        return text;

    const Moment *moment = &rule->reference;
    const char *pins = NULL;
    VEC_EACH (term, moment->levels)
        pins = arena_join(arena, pins, " ", arena_printf(arena, "%s=%d", term->pin, term->level));
    if (rule->kind != CHECK_STEADY && moment->levels.count == 1)
        pins = arena_printf(arena, "the %s of %s",
                            moment->levels.at[0].level != moment->is_end ? "rise" : "fall",
                            moment->levels.at[0].pin);
    else if (rule->kind != CHECK_STEADY)
        pins = arena_printf(arena, "the %s of %s", moment->is_end ? "end" : "start", pins);
    return arena_printf(arena, "%s %s %s", text, relations[rule->kind], pins);
}

static const char *violation_message(Arena *arena, const Limit *limit, const Subject *subject)
{
    const CheckRule *rule = subject->rule;
    const char *what = subject_describe(arena, subject),
               *when = format_time(arena, limit->first_at);
    const char *measured = format_time(arena, limit->first);
    if (rule->kind == CHECK_STEADY)
        return arena_printf(arena, "%s is broken at %s: the pin moves after %s", what, when,
                            measured);
    return arena_printf(arena, "%s is %s at %s; the %s needs at %s %s%s%s", what, measured, when,
                        subject->chip->family->names.at[0], limit->is_most ? "most" : "least",
                        format_time(arena, limit->required),
                        rule->symbol ? arena_printf(arena, " (%s)", rule->symbol) : "",
                        rule->origin.is_unverified ? ", an unverified figure" : "");
}

// The delays that timed the edge on a net may be no data sheet's own.
static void note_doubtful_delay(Sim *sim, Diag *diag, const Chip *reader, int pin)
{
    Net *net = pin == NO_PIN ? NULL : reader->pins.at[pin].net;
    const Chip *chip = net ? signal_info(sim, sim_signal(sim, net))->chip : NULL;
    if (!chip)
        return;
    Corner corner = chip->corner == CORNER_MIXED ? sim->options.corner : chip->corner;
    bool is_derived = false, is_unverified = false;
    VEC_EACH (delay, chip->family->delays) {
        const bool *derived = delay->figure.is_derived;
        is_derived |=
            corner == CORNER_MIXED ? derived[CORNER_MIN] || derived[CORNER_MAX] : derived[corner];
        is_unverified |= delay->figure.origin.is_unverified;
    }
    if (is_derived || is_unverified)
        diag_note(sim->diags, diag, NOWHERE, "%s comes from %s, some of whose %s delays are %s",
                  net_path(sim->arena, net_root(net)), chip_path(sim->arena, chip),
                  corner_names[corner], is_derived ? "derived" : "unverified");
}

static void report_subject(Sim *sim, const Limit *limit, const Subject *subject)
{
    const char *kind = check_names[subject->rule->kind];
    Diag *diag = report_find(sim, kind, subject->chip, subject->pin);
    if (diag) {
        diag->count += limit->count;
        return;
    }
    diag = sim_warn(sim, kind, subject->chip, subject->pin, "%s",
                    violation_message(sim->arena, limit, subject));
    diag->count = limit->count;
    diag->time = limit->first_at;
    diag->measured = limit->first;
    if (subject->rule->kind == CHECK_STEADY)
        return;
    diag->required = limit->required;
    if (limit->worst != limit->first)
        diag_note(sim->diags, diag, NOWHERE, "the worst was %s, at %s",
                  format_time(sim->arena, limit->worst), format_time(sim->arena, limit->worst_at));
    note_doubtful_delay(sim, diag, subject->chip, subject->pin);
    if (subject->reference_pin != subject->pin)
        note_doubtful_delay(sim, diag, subject->chip, subject->reference_pin);
}

static gint compare_first_times(gconstpointer first, gconstpointer second, gpointer unused)
{
    (void)unused;
    const Limit *a = *(Limit *const *)first, *b = *(Limit *const *)second;
    return (a->first_at > b->first_at) - (a->first_at < b->first_at);
}

void checks_report(Sim *sim)
{
    VEC(Limit *) broken = {0};
    VEC_EACH (limit, sim->checks->limits) {
        if ((*limit)->count)
            VEC_PUSH(sim->arena, broken, *limit);
    }
    g_qsort_with_data(broken.at, (gint)broken.count, sizeof(Limit *), compare_first_times, NULL);
    VEC_EACH (limit, broken) {
        VEC_EACH (subject, (*limit)->subjects)
            report_subject(sim, *limit, subject);
    }
}

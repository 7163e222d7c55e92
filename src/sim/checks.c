#include "sim/checks.h"

static void __attribute__((noinline)) measure(const Sim *sim, Limit *limit, Time measured)
{
    if (limit->worst == TIME_NEVER ||
        limit_margin(limit, measured) < limit_margin(limit, limit->worst)) {
        limit->worst = measured;
        limit->worst_at = sim->now;
    }
    if (limit_margin(limit, measured) < 0 && limit->count++ == 0) {
        limit->first = measured;
        limit->first_at = sim->now;
    }
}

static inline bool among(uint32_t levels, uint32_t level)
{
    return levels >> level & 1;
}

static bool has_moved(const Guard *guard)
{
    return !guard->floats_high || !(guard->signal->previous & guard->signal->value & LEVEL_1);
}

static bool __attribute__((noinline)) terms_have_come(const Sim *sim, const Trigger *trigger)
{
    bool held = true, holds = true, failed = false;
    VEC_EACH (term, trigger->terms) {
        Level before = signal_before(sim, term->signal);
        held &= among(term->holds, before);
        failed |= among(term->fails, before);
        holds &= among(term->holds, term->signal->value);
    }
    return trigger->is_end ? held && !holds : failed && holds;
}

static bool has_come(const Sim *sim, const Tripwire *tripwire, const Signal *signal)
{
    const Trigger *trigger = tripwire->trigger;
    if (trigger->terms.count == 1 ? !among(tripwire->from_levels, signal->previous)
                                  : trigger->last == sim->now || !terms_have_come(sim, trigger))
        return false;
    VEC_EACH (term, trigger->conditions) {
        if (!among(term->holds, term->signal->value) &&
            !among(term->holds, signal_before(sim, term->signal)))
            return false;
    }
    return trigger->last != sim->now;
}

// A change in the very instant of the edge counts against the set-up only if that may be zero.
static void __attribute__((noinline)) judge_guards(const Sim *sim, const Trigger *trigger)
{
    VEC_EACH (guard, trigger->setups) {
        Time elapsed = sim->now - guard->signal->changed;
        if (elapsed < guard->bound && among(guard->levels, guard->signal->value) &&
            (elapsed || guard->counts_edge) && has_moved(guard))
            measure(sim, guard->limit, elapsed);
    }
    VEC_EACH (guard, trigger->holds) {
        if (guard->signal->changed == sim->now && guard->counts_edge &&
            among(guard->levels, guard->signal->previous) && has_moved(guard))
            measure(sim, guard->limit, 0);
    }
}

static void judge_edge(const Sim *sim, const Trigger *trigger)
{
    Time now = sim->now, margins = 0; // only the sign matters
    VEC_EACH (cordon, trigger->cordons) {
        Signal *signal = cordon->signal;
        margins |= now - signal->changed - cordon->before;
        signal->alert_until = MAX(signal->alert_until, now + cordon->after);
    }
    if (RARELY(margins < 0))
        judge_guards(sim, trigger);
    VEC_EACH (spacing, trigger->least_spacings) {
        if (RARELY(now - *spacing->from < spacing->bound))
            measure(sim, spacing->limit, now - *spacing->from);
    }
    VEC_EACH (spacing, trigger->most_spacings) {
        Time from = *spacing->from;
        if (RARELY(now - from > spacing->bound) && from >= trigger->earlier && from >= 0)
            measure(sim, spacing->limit, now - from);
    }
}

static bool still_holds(const Trigger *trigger)
{
    VEC_EACH (term, trigger->terms) {
        if (!among(term->holds, term->signal->value))
            return false;
    }
    return true;
}

static void __attribute__((noinline))
judge_change(const Sim *sim, const Checked *checked, const Alert *alert)
{
    const Signal *signal = alert->signal;
    Time length = sim->now - alert->previous_change;
    if (length == 0)
        return;
    for (uint32_t i = 0; length < checked->longest_width && i < checked->widths.count; i++) {
        const Guard *guard = &checked->widths.at[i];
        if (length < guard->bound && among(guard->levels, signal->previous) && has_moved(guard))
            measure(sim, guard->limit, length);
    }
    VEC_EACH (guard, checked->holds) {
        Time edge = guard->trigger->last, elapsed = sim->now - edge;
        if (elapsed >= guard->bound || elapsed == 0 ||
            alert->previous_change > edge - guard->counts_edge || !has_moved(guard))
            continue;
        bool is_steady = guard->limit->required == TIME_LIMIT;
        if (is_steady ? still_holds(guard->trigger) : among(guard->levels, signal->previous))
            measure(sim, guard->limit, elapsed);
    }
}

bool checks_judge(Sim *sim)
{
    Trigger **fired = sim->checks->fired, **fired_end = fired;
    uint32_t observer_count = 0;
    for (const Alert *alert = sim->alerts, *end = sim->alerts_end; alert != end; alert++) {
        Signal *signal = alert->signal;
        const SignalInfo *info = signal_info(sim, signal);
        const Checked *checked = info->checked;
        signal->is_alerted = false;
        observer_count |= info->observers.count;
        if (!checked || signal->value == signal->previous)
            continue;
        if (checked->holds.count || sim->now - alert->previous_change < checked->longest_width)
            judge_change(sim, checked, alert);
        VEC_EACH (tripwire, checked->tripwires[signal->value]) {
            if (!has_come(sim, tripwire, signal))
                continue;
            Trigger *trigger = *fired_end++ = tripwire->trigger;
            trigger->earlier = trigger->last;
            trigger->last = sim->now;
        }
    }
    for (; fired != fired_end; fired++)
        judge_edge(sim, *fired);
    return observer_count != 0;
}

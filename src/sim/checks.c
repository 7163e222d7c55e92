#include "sim/checks.h"

static void measure(const Sim *sim, Limit *limit, Time measured)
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

static bool has_come(const Sim *sim, const Trigger *trigger)
{
    bool held = true, holds = true, failed = false;
    VEC_EACH (term, trigger->terms) {
        Level before = signal_before(sim, term->signal);
        held &= among(term->holds, before);
        failed |= among(term->fails, before);
        holds &= among(term->holds, term->signal->value);
    }
    if (trigger->is_end ? !held || holds : !failed || !holds)
        return false;
    VEC_EACH (term, trigger->conditions) {
        if (!among(term->holds, term->signal->value) &&
            !among(term->holds, signal_before(sim, term->signal)))
            return false;
    }
    return true;
}

// A change in the very instant of the edge counts against the set-up only if that may be zero.
static void judge_edge(const Sim *sim, const Trigger *trigger)
{
    Time now = sim->now;
    VEC_EACH (guard, trigger->setups) {
        Time elapsed = now - guard->signal->changed;
        if (elapsed < guard->bound && among(guard->levels, guard->signal->value) &&
            (elapsed || guard->counts_edge) && has_moved(guard))
            measure(sim, guard->limit, elapsed);
    }
    VEC_EACH (guard, trigger->holds) {
        Signal *signal = guard->signal;
        signal->alert_until = MAX(signal->alert_until, now + guard->bound);
        if (signal->changed == now && guard->counts_edge &&
            among(guard->levels, signal->previous) && has_moved(guard))
            measure(sim, guard->limit, 0);
    }
    VEC_EACH (spacing, trigger->spacings) {
        Time from = spacing->from == trigger ? trigger->earlier : spacing->from->last;
        if (spacing->limit->is_most
                ? from >= trigger->earlier && from >= 0 && now - from > spacing->bound
                : now - from < spacing->bound)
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

static void judge_change(const Sim *sim, const Checked *checked, const Alert *alert)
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

void checks_judge(Sim *sim)
{
    Trigger **fired = sim->checks->fired;
    uint32_t count = 0;
    for (uint32_t i = 0; i < sim->alerts_end - sim->alerts; i++) {
        const Signal *signal = sim->alerts[i].signal;
        const Checked *checked = signal_info(sim, signal)->checked;
        if (!checked || signal->value == signal->previous)
            continue;
        judge_change(sim, checked, &sim->alerts[i]);
        VEC_EACH (each, checked->triggers[signal->value]) {
            Trigger *trigger = *each;
            if (trigger->last == sim->now || !has_come(sim, trigger))
                continue;
            trigger->earlier = trigger->last;
            trigger->last = sim->now;
            fired[count++] = trigger;
        }
    }
    for (uint32_t i = 0; i < count; i++)
        judge_edge(sim, fired[i]);
}

#include "sim/margins.h"

#include "sim/checks.h"
#include "sim/memory.h"

static Margin margin_of_limit(const Sim *sim, const Limit *limit)
{
    const Subject *subject = limit->subjects.at;
    const char *kind = check_names[subject->rule->kind];
    return (Margin){
        .kind = kind,
        .what = subject_describe(sim->arena, subject),
        .symbol = subject->rule->symbol,
        .chip = subject->chip,
        .pin = subject->pin,
        .other_count = limit->subjects.count - 1,
        .slack = limit_margin(limit, limit->worst),
        .measured = limit->worst,
        .required = limit->required,
        .time = limit->worst_at,
        .is_most = limit->is_most,
        .is_unverified = subject->rule->origin.is_unverified,
        .is_waived = circuit_waiver(sim->circuit, kind, subject->chip, subject->pin,
                                    subject->chip->pins.at[subject->pin].net),
    };
}

static Margin margin_of_refresh(const Sim *sim, const Memory *memory)
{
    Margin margin = {
        .kind = "refresh",
        .what = arena_printf(sim->arena, "age of a row of %s", chip_path(sim->arena, memory->chip)),
        .chip = memory->chip,
        .pin = NO_PIN,
        .slack = memory->retention - memory->oldest_row,
        .measured = memory->oldest_row,
        .required = memory->retention,
        .time = memory->oldest_row_at,
        .is_most = true,
        .is_unverified = family_timing(memory->chip->family, "refresh")->origin.is_unverified,
        .is_waived = circuit_waiver(sim->circuit, "refresh", memory->chip, NO_PIN, NULL),
    };
    VEC_EACH (other, sim->memories)
        margin.other_count += *other != memory && (*other)->device == memory->device;
    return margin;
}

static int compare_margins(const void *first, const void *second)
{
    const Margin *a = first, *b = second;
    return a->slack != b->slack ? (a->slack > b->slack) - (a->slack < b->slack)
                                : (int)a->order - (int)b->order;
}

Margins margins_list(const Sim *sim)
{
    Margins list = {0};
    VEC_EACH (limit, sim->checks->limits) {
        if ((*limit)->worst != TIME_NEVER && (*limit)->subjects.at->rule->kind != CHECK_STEADY)
            VEC_PUSH(sim->arena, list, margin_of_limit(sim, *limit));
    }
    VEC_EACH (memory, sim->memories) {
        if ((*memory)->oldest_row)
            VEC_PUSH(sim->arena, list, margin_of_refresh(sim, *memory));
    }
    for (uint32_t i = 0; i < list.count; i++)
        list.at[i].order = i;
    VEC_SORT(list, compare_margins);
    return list;
}

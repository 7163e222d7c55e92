#include "sim/change.h"
#include "sim/reports.h"

void junction_join(Junction *junction, Signal *driver)
{
    driver->junction = junction;
    junction->counts += count_of_level(driver->driven);
}

Level junction_resolve_with_care(Sim *sim, Junction *junction, bool low, bool high, bool unknown)
{
    bool is_fight = low && high && !junction->is_short;
    if (is_fight || junction->fight_began != TIME_NEVER)
        (is_fight ? fight_follow : fight_end)(sim, junction);
    if (junction->stray && !junction->counts)
        stray_float(sim, junction);
    junction->needs_care = is_fight || junction->is_short || junction->stray;
    if (is_fight || (unknown && !(low && junction->is_short)))
        return LEVEL_X;
    return low ? LEVEL_0 : high ? LEVEL_1 : LEVEL_Z;
}

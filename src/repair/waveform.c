#include "repair/waveform.h"

#include "sim/kernel.h"

// Edges that differ by much less than this are the same to a fingerprint.
#define FINGERPRINT_STEP TIME_US

const char *const look_names[] = {"stays low", "stays high", "floats", "pulses", "is unknown"};

void waveform_add(Arena *arena, Waveform *waveform, Time time, Level level)
{
    level = level == LEVEL_Z ? LEVEL_1 : level;
    if (waveform->count && VEC_LAST(*waveform).time == time)
        waveform->count--;
    if (!waveform->count || VEC_LAST(*waveform).level != level)
        VEC_PUSH(arena, *waveform, (WireChange){time, level});
}

Time waveform_first_edge(const Waveform *waveform, Level level)
{
    for (uint32_t i = 1; i < waveform->count; i++) {
        if (waveform->at[i].level == level && waveform->at[i - 1].level == (level ^ 1))
            return waveform->at[i].time;
    }
    return TIME_NEVER;
}

static void end_stretch(Meter *meter, Time now)
{
    Time began = MAX(meter->since, meter->from), length = MIN(now, meter->to) - began;
    if (length < MAX(meter->min_pulse, 1))
        return;
    if (meter->level == LEVEL_X) {
        meter->was_unknown = true;
        return;
    }
    if (meter->shown != LEVEL_X && (meter->shown == LEVEL_0) != (meter->level == LEVEL_0)) {
        meter->edge_count++;
        meter->fingerprint =
            meter->fingerprint * 1000003 + (uint64_t)(began / FINGERPRINT_STEP) + 1;
    }
    meter->high_time += meter->level == LEVEL_0 ? 0 : length;
    meter->shown = meter->level;
}

static void notice(Sim *sim, Observer *observer)
{
    Meter *meter = (Meter *)observer;
    if (meter->level == meter->signal->value)
        return;
    end_stretch(meter, sim->now);
    meter->level = (Level)meter->signal->value;
    meter->since = sim->now;
}

Meter *meter_new(Sim *sim, Signal *signal, Time from, Time to, Time min_pulse)
{
    Meter *meter = NEW(sim->arena, Meter);
    *meter = (Meter){{.notice = notice}, signal,          from, to, min_pulse,
                     .level = LEVEL_X,   .shown = LEVEL_X};
    sim_watch(sim, signal, &meter->observer);
    return meter;
}

Look meter_finish(Meter *meter, Time now)
{
    static const Look steady[] = {LOOK_LOW, LOOK_HIGH, LOOK_UNKNOWN, LOOK_FLOATING};
    end_stretch(meter, now);
    return meter->edge_count >= 2 ? LOOK_PULSING
           : meter->was_unknown   ? LOOK_UNKNOWN
                                  : steady[meter->shown];
}

// Tells the outside of changes: observers at the end of each instant, and a logger in batches.
#include "sim/checks.h"

enum { LOG_BATCH = 1024 };

void sim_watch(Sim *sim, Signal *signal, Observer *observer)
{
    VEC_PUSH(sim->arena, signal_info(sim, signal)->observers, observer);
    signal->quiet = signal->alert_until = ALWAYS;
    if (sim->is_settling && observer->round != UINT64_MAX) {
        observer->round = UINT64_MAX;
        VEC_PUSH(sim->arena, sim->first_observers, observer);
    }
}

void sim_unwatch(Sim *sim, Signal *signal, Observer *observer)
{
    SignalInfo *info = signal_info(sim, signal);
    uint32_t kept = 0;
    VEC_EACH (other, info->observers) {
        if (*other != observer)
            info->observers.at[kept++] = *other;
    }
    info->observers.count = kept;
    if (!kept)
        signal->quiet = info->checked ? info->checked->quiet : 0;
}

void observers_call(Sim *sim)
{
    uint64_t round = ++sim->round;
    for (const Alert *alert = sim->alerts; alert != sim->alerts_end; alert++) {
        const SignalInfo *info = signal_info(sim, alert->signal);
        // Backwards, as one may take itself off the list.
        for (uint32_t place = info->observers.count; place-- > 0;) {
            Observer *observer = info->observers.at[place];
            if (observer->round == round)
                continue;
            observer->round = round;
            observer->notice(sim, observer);
        }
    }
}

// The log holds each signal once for an instant, so it need be emptied only between instants.
void sim_log(Sim *sim, Signal *signal, Logger *logger)
{
    if (!sim->logger) {
        sim->log = sim->log_end =
            NEW_ARRAY(sim->arena, LogEntry, LOG_BATCH + sim->signal_count + 1);
        sim->log_limit = sim->log + LOG_BATCH;
        sim->logger = logger;
    }
    signal->is_logged = true;
}

void log_flush(Sim *sim)
{
    size_t count = sim->logger ? (size_t)(sim->log_end - sim->log) : 0;
    sim->log_end = sim->log;
    if (count)
        sim->logger->take(sim->logger, sim->log, count);
}

bool log_amend(Sim *sim, const Signal *signal, Level level)
{
    for (LogEntry *change = sim->log_end; change != sim->log && change[-1].time == sim->now;
         change--) {
        if (change[-1].signal == signal - sim->signals) {
            bool is_undone = level == change[-1].before;
            change[-1].level = (uint8_t)level;
            if (is_undone)
                change[-1] = *--sim->log_end;
            return true;
        }
    }
    return false;
}

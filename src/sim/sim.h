// One simulation of a circuit. It has no globals, so many can run side by side.
#ifndef TTLSIM_SIM_SIM_H
#define TTLSIM_SIM_SIM_H

#include "design/circuit.h"
#include "design/logic.h"

typedef struct Sim Sim;
typedef struct Signal Signal;

typedef enum { POWER_UP_ZERO, POWER_UP_RANDOM, POWER_UP_UNKNOWN } PowerUp;

typedef struct {
    Corner corner;
    PowerUp power_up;
    uint64_t seed;
    // If not 0, it takes the place of `corner`: set 1 is the slowest, the others are mixed, and the
    // odd ones lean to slow.
    uint32_t delay_set;
    bool has_unknown_ram; // whatever `power_up` is
    bool skips_checks;    // of timing, which change no waveform
    bool measures_slack;  // every check keeps its tightest margin, at some cost in speed
} SimOptions;

// Called once all the changes of an instant have been made, if a watched net was among them.
typedef struct Observer {
    void (*notice)(Sim *sim, struct Observer *observer);
    uint64_t round; // in which it was last called
} Observer;

// A signal, by its place among all, went from one Level to another.
typedef struct {
    Time time;
    uint32_t signal;
    uint8_t before, level;
} LogEntry;

// Takes the changes of many instants at once, in order, which is far quicker than observing them.
// A change that is undone within its instant is left out.
typedef struct Logger {
    void (*take)(struct Logger *logger, const LogEntry *changes, size_t count);
} Logger;

// The order is: build; watch nets, load memories and set the drives of time 0; settle; run; finish.
Sim *sim_build(Circuit *circuit, const SimOptions *options);
void sim_settle(Sim *sim);
// Makes every change up to and including `until`. False if sim_stop cut it short.
bool sim_run(Sim *sim, Time until);
// Ends sim_run once this instant is over.
void sim_stop(Sim *sim);
// Adds the run's warnings to the circuit's diagnostics.
void sim_finish(Sim *sim);

Time sim_now(const Sim *sim);
// Sets one of the circuit's drives at a time from now on. Its earlier changes must have been made.
void sim_drive(Sim *sim, uint32_t drive, Level level, Time time);
// NULL for a net made after the build.
Signal *sim_signal(const Sim *sim, Net *net);
void sim_watch(Sim *sim, Signal *signal, Observer *observer);
void sim_unwatch(Sim *sim, Signal *signal, Observer *observer);
// For changes after settling. A simulation has one logger, which is up to date after sim_run.
void sim_log(Sim *sim, Signal *signal, Logger *logger);

#endif

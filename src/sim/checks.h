// Timing checks. They have no cells: at the end of an instant they look at the signals that have
// raised an alert, and read other signals' times of last change.
#ifndef TTLSIM_SIM_CHECKS_H
#define TTLSIM_SIM_CHECKS_H

#include "sim/kernel.h"

typedef struct {
    const Chip *chip;
    int pin, reference_pin; // the second is NO_PIN for a pulse's width
    const CheckRule *rule;
} Subject;

// One limit on one set of signals, which chips wired alike share.
typedef struct {
    Time required;
    bool is_most;
    VEC(Subject) subjects;
    uint64_t count; // of violations
    Time first, first_at;
    Time worst, worst_at; // TIME_NEVER until it is measured
} Limit;

// A pin at a level. Each mask has a bit for each Level.
typedef struct {
    const Signal *signal;
    uint32_t holds, fails;
} Term;

// A signal that must be still for a time around a trigger, if it is at one of `levels`.
typedef struct {
    Signal *signal;
    Time bound; // a shorter time goes to the limit
    uint32_t levels;
    bool floats_high; // so that a change between 1 and Z is none
    bool counts_edge; // a change in the trigger's own instant breaks this hold
    struct Trigger *trigger;
    Limit *limit;
} Guard;

// The reach of all of a trigger's guards on one signal, for a quick first look.
typedef struct {
    Signal *signal;
    Time before, after;
} Cordon;

typedef struct {
    const Time *from;
    Time bound; // a shorter time goes to the limit, or a longer one if that is a most
    Limit *limit;
} Spacing;

// A moment, under conditions: the edge that other times are measured from or to.
typedef struct Trigger {
    Time last, earlier;
    bool is_end;
    VEC(Term) terms, conditions;
    VEC(Cordon) cordons;
    VEC(Spacing) least_spacings, most_spacings;
    VEC(Guard) setups, holds;
} Trigger;

// A trigger that a signal's change to one Level may fire.
typedef struct {
    Trigger *trigger;
    uint32_t from_levels; // from which it does, if the trigger has no other term
} Tripwire;

typedef struct Checked {
    VEC(Tripwire) tripwires[4]; // by the new Level
    VEC(Guard) holds;
    VEC(Guard) widths;
    Time longest_width;
    Time quiet; // see Signal
} Checked;

typedef struct Checks {
    VEC(Limit *) limits;
    VEC(Trigger *) triggers;
    Trigger **fired;
} Checks;

// Lowers the alerts, and returns whether an observer watches any of their signals.
bool checks_judge(Sim *sim);
void checks_report(Sim *sim);
// "tDW set-up of U3.14 (IO1) before U3.10 (/WE)"
const char *subject_describe(Arena *arena, const Subject *subject);

// How far on the safe side of a limit a time is.
static inline Time limit_margin(const Limit *limit, Time measured)
{
    return limit->is_most ? limit->required - measured : measured - limit->required;
}

#endif

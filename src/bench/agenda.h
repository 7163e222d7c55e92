// What is to be done at given times and at the script's marks.
#ifndef TTLSIM_BENCH_AGENDA_H
#define TTLSIM_BENCH_AGENDA_H

#include "bench/drive.h"

typedef struct Expectation Expectation;

typedef enum {
    // At a time, these come before its changes.
    CUE_DRIVE,
    CUE_FIGURE_FROM,
    CUE_OPEN,
    CUE_FIRST_EVENT,
    // These come after them.
    CUE_SECOND_EVENT,
    CUE_SAMPLE,
    CUE_CLOSE,
    CUE_FIGURE_TO,
} CueKind;

// An expectation is judged while all of these are open.
typedef enum { GATE_RUN = 1, GATE_FROM_TO = 2, GATE_DURING = 4 } Gate;

typedef struct {
    CueKind kind;
    Gate gate;
    const Change *changes;
    Expectation *expectation;
} Cue;

typedef VEC(Cue) Cues;

typedef struct {
    Time time;
    uint32_t order;
    Cue cue;
} Appointment;

typedef struct {
    VEC(Appointment) appointments;
    uint32_t done;
    Time last_time; // the latest that the stimulus names
    NameMap *marks;
    VEC(struct MarkUse) mark_uses;
} Agenda;

void agenda_add(BenchState *state, Time time, Cue cue);
// Reads a time, a mark or `now`, and has the cue done then. Returns its name.
const char *agenda_read_when(BenchState *state, Reader *reader, Cue cue);
void read_mark(void *state, Reader *reader);
// Once the whole stimulus has been read.
void agenda_link(BenchState *state);

// The time to which the simulation may run before the agenda needs attention.
Time agenda_next(const Agenda *agenda);
// Sets the drives of time 0, before the board settles.
void agenda_preset(BenchState *state);
// Does what follows the changes made at `time`, and prepares those a picosecond later.
void agenda_serve(BenchState *state, Time time, bool prepares_next);
void cue_perform(BenchState *state, const Cue *cue, Time time);

#endif

// What was seen on the faulty board: traces, the console's text, and scope readings.
#ifndef TTLSIM_REPAIR_OBSERVATION_H
#define TTLSIM_REPAIR_OBSERVATION_H

#include "repair/activity.h"
#include "repair/waveform.h"
#include "wave/signal_map.h"

typedef struct {
    const char *name; // of the net or pin
    Place place;
    Look look;
} Reading;

typedef struct {
    const char *name; // of the net or pin
    Place place;
    const char *channel; // as the trace names it
    Waveform waveform;
    Time start, end;
} ObservedWire;

typedef struct {
    Time tolerance, min_pulse;
    Time from, to;
    SignalMap map;
    const char *align; // as diff takes it; may be NULL
    Time shift;
} Leeway;

typedef struct {
    Leeway leeway;
    VEC(Reading) readings;
    VEC(ObservedWire) wires;
    Time length;    // of the longest trace
    int align_wire; // its index; -1 if the traces are not aligned on an edge
    Level align_level;

    const char *text; // as console_letter leaves it; NULL if there is none
    Place text_place;
    bool is_excerpt;     // it may begin anywhere in the output
    Addresses addresses; // that the text seems to name
} Observation;

// Each of `seen` is a file, whose content tells its kind, or else a reading itself. The leeway must
// have been set.
void observation_read(Circuit *circuit, Observation *observation, Strings seen);
// Its part for traces, which share the map and the aligning edge.
void observation_add_traces(Circuit *circuit, Observation *observation, Strings paths);

// Blanks, line ends, letter case and a parity bit do not count: 0 for what is left out.
static inline char console_letter(char letter)
{
    letter = (char)(letter & 0x7F);
    return g_ascii_isgraph(letter) ? g_ascii_toupper(letter) : '\0';
}

#endif

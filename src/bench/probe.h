// What is shown of a run: the nets in its trace, and the rows, window and arrows of its figure.
#ifndef TTLSIM_BENCH_PROBE_H
#define TTLSIM_BENCH_PROBE_H

#include "bench/agenda.h"
#include "wave/vcd_writer.h"

typedef struct {
    const Bus *bus;
    const Scope *scope;
    const char *name; // within the scope, without a range
    int high, low;    // -1 for no range
    const char *label;
} Probe;

typedef struct {
    VEC(Probe) list;
    uint32_t row_count; // the first so many are the figure's rows
    NameMap *by_path;
    bool has_figure_line;
    VcdWriter *writer; // NULL with no trace
    struct Recorder *recorder;
} Probes;

void read_probe(void *state, Reader *reader);
void probes_read_request(BenchState *state);
// Adds every net, if that is wanted. After circuit_finish.
void probes_complete(BenchState *state);
// As FigureRow names it.
const char *probe_path(Arena *arena, const Probe *probe);

// Writes the trace's header and watches its nets, before the board settles.
void recorder_open(BenchState *state);
// Writes the levels that the board has settled to.
void recorder_start(BenchState *state);

void read_figure(void *state, Reader *reader);
void figure_cue(BenchState *state, bool is_end, Time time);
void figure_offer_arrow(BenchState *state, const Expectation *expectation, Time from, Time to);
void figure_complete(BenchState *state);

#endif

#include "repair/match.h"

#include "sim/kernel.h"
#include "sim/processor.h"

#include <string.h>

// What a reading that met an X counts for, beside a trace's time.
#define READING_DOUBT (10 * TIME_US)

typedef struct {
    Observer observer;
    Net *net;
    const Signal *signal;
    Waveform simulated;
    uint32_t seen_at, simulated_at; // the two stretches that are being compared
} Twin;

struct Match {
    const Observation *observation;
    Sim *sim;
    Twin *twins;
    Nets read_nets;
    Meter **meters;
    Time shift; // from observed to simulated times; TIME_NEVER until the aligning edge has come
    Time parting, doubts[DOUBT_MARKS];

    VEC(char) letters;
    uint32_t printed_count, text_start, longest_agreement;
    bool text_differs;
};

Match *match_new(Circuit *circuit, const Observation *observation)
{
    Match *match = NEW(circuit->arena, Match);
    *match =
        (Match){observation, .twins = NEW_ARRAY(circuit->arena, Twin, observation->wires.count + 1),
                .meters = NEW_ARRAY(circuit->arena, Meter *, observation->readings.count + 1),
                .shift = observation->align_wire < 0 ? observation->leeway.shift : TIME_NEVER,
                .parting = TIME_NEVER};
    for (uint32_t i = 0; i < observation->wires.count; i++)
        match->twins[i].net = scope_require_net(
            circuit, circuit->top, observation->wires.at[i].name, observation->wires.at[i].place);
    VEC_EACH (reading, observation->readings) {
        Net *net = scope_require_net(circuit, circuit->top, reading->name, reading->place);
        VEC_PUSH(circuit->arena, match->read_nets, net);
    }
    return match;
}

static void record(Sim *sim, Observer *observer)
{
    Twin *twin = (Twin *)observer;
    waveform_add(sim->arena, &twin->simulated, sim->now, (Level)twin->signal->value);
}

void match_watch(Match *match, Sim *sim)
{
    const Observation *observation = match->observation;
    const Leeway *leeway = &observation->leeway;
    match->sim = sim;
    if (observation->text && sim->consoles.count != 1)
        fail(sim->diags, observation->text_place,
             "this is a console's text, so the circuit needs one console");
    for (uint32_t i = 0; i < observation->wires.count; i++) {
        Twin *twin = &match->twins[i];
        Signal *signal = sim_signal(sim, twin->net);
        twin->observer.notice = record;
        twin->signal = signal;
        sim_watch(sim, signal, &twin->observer);
    }
    for (uint32_t i = 0; i < match->read_nets.count; i++)
        match->meters[i] =
            meter_new(sim, sim_signal(sim, match->read_nets.at[i]), leeway->from, leeway->to, 0);
}

typedef struct {
    Time start, end;
    Level level;
} Stretch;

static Stretch stretch_of(const Waveform *waveform, uint32_t index, Time shift, Time end)
{
    const WireChange *change = &waveform->at[index];
    return (Stretch){change->time + shift,
                     index + 1 < waveform->count ? change[1].time + shift : end, change->level};
}

// A level that lasted must have its like in the other wire, no further off than the tolerance.
static Time first_unanswered(const Leeway *leeway, Stretch own, Stretch opposite)
{
    Time start = MAX(MAX(own.start, leeway->from), opposite.start + leeway->tolerance);
    Time end = MIN(MIN(own.end, leeway->to), opposite.end - leeway->tolerance);
    return start < end && own.end - own.start >= leeway->min_pulse ? start : TIME_NEVER;
}

static void add_doubt(Match *match, Time start, Time end)
{
    for (uint32_t i = DOUBT_MARKS; i-- > 0 && doubt_mark(i) > start;)
        match->doubts[i] += MAX(MIN(end, doubt_mark(i)) - start, 0);
}

static void compare_wire(Match *match, const ObservedWire *wire, Twin *twin)
{
    const Leeway *leeway = &match->observation->leeway;
    while (twin->seen_at < wire->waveform.count) {
        Stretch seen =
            stretch_of(&wire->waveform, twin->seen_at, match->shift, wire->end + match->shift);
        Stretch simulated = stretch_of(&twin->simulated, twin->simulated_at, 0, match->sim->now);
        if ((seen.level ^ simulated.level) == 1 && seen.level <= LEVEL_1) {
            match->parting = MIN(match->parting, first_unanswered(leeway, seen, simulated));
            match->parting = MIN(match->parting, first_unanswered(leeway, simulated, seen));
        }
        // Either of two stretches that are still open may yet grow long enough to count.
        bool is_open = twin->simulated_at + 1 == twin->simulated.count;
        if (is_open && seen.end + leeway->tolerance + leeway->min_pulse > simulated.end)
            return;
        if ((seen.level == LEVEL_X) != (simulated.level == LEVEL_X))
            add_doubt(match, MAX(seen.start, simulated.start), MIN(seen.end, simulated.end));
        if (seen.end <= simulated.end)
            twin->seen_at++;
        else
            twin->simulated_at++;
    }
}

static Time observed_end(const Match *match)
{
    Time end = 0;
    VEC_EACH (wire, match->observation->wires)
        end = MAX(end, wire->end + match->shift);
    return MIN(end, match->observation->leeway.to);
}

static bool compare_wires(Match *match)
{
    const Observation *observation = match->observation;
    if (match->shift == TIME_NEVER) {
        int wire = observation->align_wire;
        Time edge = waveform_first_edge(&match->twins[wire].simulated, observation->align_level);
        if (edge == TIME_NEVER)
            return false;
        match->shift =
            edge -
            waveform_first_edge(&observation->wires.at[wire].waveform, observation->align_level) +
            observation->leeway.shift;
    }
    for (uint32_t i = 0; i < observation->wires.count; i++)
        compare_wire(match, &observation->wires.at[i], &match->twins[i]);
    return match->sim->now > observed_end(match) + observation->leeway.tolerance;
}

static bool compare_text(Match *match)
{
    const Observation *observation = match->observation;
    const Console *console = match->sim->consoles.at[0];
    for (; match->printed_count < console->printed.count; match->printed_count++) {
        char letter = console_letter(console->printed.at[match->printed_count]);
        if (letter)
            VEC_PUSH(match->sim->arena, match->letters, letter);
    }
    for (; !match->text_differs; match->text_start++) {
        uint32_t length = 0, there = match->letters.count - match->text_start;
        while (length < there &&
               observation->text[length] == match->letters.at[match->text_start + length])
            length++;
        match->longest_agreement = MAX(match->longest_agreement, length);
        if (!observation->text[length] || length == there)
            return !observation->text[length];
        match->text_differs = !observation->is_excerpt;
    }
    return true;
}

bool match_update(Match *match)
{
    const Observation *observation = match->observation;
    bool has_all_wires = !observation->wires.count || compare_wires(match);
    bool has_all_text = !observation->text || compare_text(match);
    bool wants_whole_run = observation->readings.count && !observation->text &&
                           match->sim->now < observation->leeway.to;
    return match->parting != TIME_NEVER || match->text_differs ||
           (has_all_wires && has_all_text && !wants_whole_run);
}

static double wire_agreement(const Match *match)
{
    if (match->shift == TIME_NEVER)
        return 0;
    if (match->parting == TIME_NEVER)
        return 1;
    Time start =
        MAX(match->observation->wires.at[0].start + match->shift, match->observation->leeway.from);
    return (double)MAX(match->parting - start, 0) /
           (double)(MAX(observed_end(match), match->parting) - start + 1);
}

// A probe shows a floating TTL net as high, or nearly so.
static bool looks_alike(Look seen, Look simulated)
{
    return seen == simulated || simulated == LOOK_UNKNOWN ||
           (seen == LOOK_HIGH && simulated == LOOK_FLOATING);
}

Fit match_finish(Match *match)
{
    const Observation *observation = match->observation;
    match_update(match);
    double sum = 0;
    uint32_t count = observation->readings.count;
    if (observation->wires.count) {
        sum += wire_agreement(match);
        count++;
    }
    if (observation->text) {
        sum += match->longest_agreement / (double)strlen(observation->text);
        count++;
    }
    bool was_cut_short = match->parting != TIME_NEVER || match->text_differs;
    for (uint32_t i = 0; i < observation->readings.count; i++) {
        Look look = meter_finish(match->meters[i], match->sim->now);
        sum += !was_cut_short && looks_alike(observation->readings.at[i].look, look);
        match->doubts[DOUBT_MARKS - 1] += look == LOOK_UNKNOWN ? READING_DOUBT : 0;
    }
    Fit fit = {sum == count, sum / count, .parting = match->parting};
    memcpy(fit.doubts, match->doubts, sizeof fit.doubts);
    return fit;
}

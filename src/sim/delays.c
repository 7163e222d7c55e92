#include "sim/delays.h"

#include "sim/builder.h"

#include <math.h>
#include <string.h>

#define MIXED_STEP (TIME_NS / 2)

static Time checked_time(const Site *site, double time)
{
    const Sim *sim = site->sim;
    const Chip *chip = site->chip;
    if (!(time >= 0 && time <= (double)TIME_LIMIT))
        fail(sim->diags, chip->place, "a time of %s is %s", chip_path(sim->arena, chip),
             time < 0 ? "below zero" : "too long to simulate");
    return llround(time);
}

static void work_out(const Site *site, const DataFigure *figure, Time times[3])
{
    const Sim *sim = site->sim;
    Env env = unit_env(sim->circuit, site->chip, site->unit, site->pins);
    Quantity value = value_quantity(&env, figure->expression);
    if (value.time_power == 0 && value.amount != 0)
        fail(sim->diags, value_place(&env, figure->expression),
             "'%s' needs a unit, such as ns or us", value_text(&env, figure->expression));
    double time = value.time_power < 0 ? 1 / value.amount : value.amount;
    for (int corner = CORNER_MIN; corner <= CORNER_MAX; corner++)
        times[corner] = checked_time(site, time * (1 + (corner - CORNER_TYP) * figure->tolerance));
}

Time figure_time(const Site *site, const DataFigure *figure)
{
    const Sim *sim = site->sim;
    const Chip *chip = site->chip;
    Time times[3];
    memcpy(times, figure->times, sizeof times);
    if (figure->expression)
        work_out(site, figure, times);
    uint32_t set = sim->options.delay_set;
    Corner corner = chip->corner == CORNER_MIXED && !set ? sim->options.corner : chip->corner;
    if (corner != CORNER_MIXED)
        return times[corner];

    Random random = random_named(
        random_named(set ? ~(uint64_t)set : sim->options.seed, chip->scope->path).state,
        chip->name);
    double point = random_fraction(&random);
    point = set == 1 ? 1 : set % 2 ? sqrt(point) : point;
    double above = point * (double)(times[CORNER_MAX] - times[CORNER_MIN]);
    return MIN(times[CORNER_MIN] + llround(above / MIXED_STEP) * MIXED_STEP, times[CORNER_MAX]);
}

Time figure_delay(const Site *site, const DataFigure *figure)
{
    Time time = figure_time(site, figure);
    return site->chip->slow == 1 ? time : checked_time(site, (double)time * site->chip->slow);
}

static bool names_pin(const Site *site, const Strings *pins, uint32_t pin)
{
    return pins_include(pins, site->unit->pins.at[pin].name,
                        site->chip->family->part->pins.at[site->pins[pin]].name);
}

static Time later(Time first, Time second)
{
    return first == TIME_NEVER ? second : second == TIME_NEVER ? first : MAX(first, second);
}

// As in Verilog, a change to X is as early as it could be, and one from X as late.
static void spread_edges(const Time *edges, Time *row)
{
    row[transition(LEVEL_0, LEVEL_1)] = edges[EDGE_RISE];
    row[transition(LEVEL_1, LEVEL_0)] = edges[EDGE_FALL];
    row[transition(LEVEL_Z, LEVEL_1)] = edges[EDGE_ENABLE_HIGH];
    row[transition(LEVEL_Z, LEVEL_0)] = edges[EDGE_ENABLE_LOW];
    row[transition(LEVEL_1, LEVEL_Z)] = edges[EDGE_DISABLE_HIGH];
    row[transition(LEVEL_0, LEVEL_Z)] = edges[EDGE_DISABLE_LOW];
    row[transition(LEVEL_0, LEVEL_X)] = MIN(edges[EDGE_RISE], edges[EDGE_DISABLE_LOW]);
    row[transition(LEVEL_1, LEVEL_X)] = MIN(edges[EDGE_FALL], edges[EDGE_DISABLE_HIGH]);
    row[transition(LEVEL_Z, LEVEL_X)] = MIN(edges[EDGE_ENABLE_HIGH], edges[EDGE_ENABLE_LOW]);
    row[transition(LEVEL_X, LEVEL_1)] = later(edges[EDGE_RISE], edges[EDGE_ENABLE_HIGH]);
    row[transition(LEVEL_X, LEVEL_0)] = later(edges[EDGE_FALL], edges[EDGE_ENABLE_LOW]);
    row[transition(LEVEL_X, LEVEL_Z)] = later(edges[EDGE_DISABLE_HIGH], edges[EDGE_DISABLE_LOW]);
}

// An edge that the data sheet never mentions is timed as the one most like it.
static void fill_missing(Time *edges)
{
    static const Edge alike[] = {EDGE_FALL, EDGE_RISE, EDGE_RISE, EDGE_FALL, EDGE_FALL, EDGE_RISE};
    Time any = TIME_NEVER;
    for (int edge = 0; edge < EDGE_COUNT; edge++)
        any = later(any, edges[edge]);
    for (int edge = 0; edge < EDGE_COUNT; edge++) {
        if (edges[edge] == TIME_NEVER)
            edges[edge] = edges[alike[edge]] != TIME_NEVER ? edges[alike[edge]] : later(any, 0);
    }
}

static Paths *make_paths(Arena *arena, Time (*edges)[EDGE_COUNT], uint32_t count)
{
    Paths *paths = NEW(arena, Paths);
    *paths = (Paths){count, .rows = arena_alloc(arena, count + 1, sizeof *paths->rows)};
    Time slowest[EDGE_COUNT];
    for (int edge = 0; edge < EDGE_COUNT; edge++) {
        slowest[edge] = TIME_NEVER;
        for (uint32_t i = 0; i < count; i++)
            slowest[edge] = later(slowest[edge], edges[i][edge]);
    }
    fill_missing(slowest);
    spread_edges(slowest, paths->slowest);
    for (uint32_t i = 0; i < count; i++)
        spread_edges(edges[i], paths->rows[i]);
    return paths;
}

Paths *site_paths(const Site *site, const uint8_t *inputs, uint32_t input_count, uint32_t output,
                  bool is_open_collector)
{
    Time edges[MOST_LOGIC_BITS][EDGE_COUNT];
    for (uint32_t i = 0; i < input_count; i++) {
        for (int edge = 0; edge < EDGE_COUNT; edge++)
            edges[i][edge] = TIME_NEVER;
    }
    VEC_EACH (delay, site->chip->family->delays) {
        if (!names_pin(site, &delay->to, output))
            continue;
        Time time = figure_delay(site, &delay->figure);
        for (uint32_t i = 0; i < input_count; i++) {
            if (names_pin(site, &delay->from, inputs[i]))
                edges[i][delay->edge] = time;
        }
    }
    for (uint32_t i = 0; is_open_collector && i < input_count; i++) {
        edges[i][EDGE_DISABLE_LOW] = edges[i][EDGE_DISABLE_HIGH] = edges[i][EDGE_RISE];
        edges[i][EDGE_ENABLE_LOW] = edges[i][EDGE_ENABLE_HIGH] = edges[i][EDGE_FALL];
    }
    void **shared = builder_share(site->builder, "paths", edges, input_count * sizeof *edges);
    if (!*shared)
        *shared = make_paths(site->sim->arena, edges, input_count);
    return *shared;
}

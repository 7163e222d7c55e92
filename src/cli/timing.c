#include "cli/timing.h"

#include "cli/columns.h"
#include "sim/causes.h"
#include "sim/margins.h"

#include <inttypes.h>

enum { MARGINS_PRINTED = 20 };

const Option slack_option = {.name = "slack",
                             .help = "list the tightest timing margins, worst first"};
const Option glitches_option = {.name = "glitches", .help = "list the pulses that gates swallowed"};

json_t *margins_json(const Sim *sim)
{
    json_t *list = json_array();
    Margins margins = margins_list(sim);
    VEC_EACH (margin, margins) {
        json_t *object = json_pack("{sssoso}", "kind", margin->kind, "check",
                                   json_text(margin->what), "symbol", json_text(margin->symbol));
        json_add_pin(object, sim->diags, margin->chip, margin->pin);
        json_object_set_new(object, "alike_count", json_integer(margin->other_count));
        json_object_set_new(object, "slack_ns", json_time(margin->slack));
        json_object_set_new(object, "measured_ns", json_time(margin->measured));
        json_object_set_new(object, "required_ns", json_time(margin->required));
        json_object_set_new(object, "bound", json_text(margin->is_most ? "max" : "min"));
        json_object_set_new(object, "time_ns", json_time(margin->time));
        json_object_set_new(object, "unverified", json_boolean(margin->is_unverified));
        json_object_set_new(object, "waived", json_boolean(margin->is_waived));
        json_array_append_new(list, object);
    }
    return list;
}

static const char *margin_remarks(Arena *arena, const json_t *margin)
{
    const char *text = json_get_text(margin, "symbol");
    int64_t others = json_get_integer(margin, "alike_count");
    if (others)
        text = arena_join(arena, text, ", ", arena_printf(arena, "%" PRId64 " more alike", others));
    if (json_get_flag(margin, "unverified"))
        text = arena_join(arena, text, ", ", "unverified figure");
    if (json_get_flag(margin, "waived"))
        text = arena_join(arena, text, ", ", "waived");
    return text ? arena_printf(arena, " [%s]", text) : "";
}

void margins_print(Arena *arena, const json_t *margins)
{
    size_t count = json_array_size(margins);
    Columns columns = {0};
    columns_add(arena, &columns, "slack", "measured", "limit", "at", "check", NULL);
    for (size_t i = 0; i < MIN(count, MARGINS_PRINTED); i++) {
        const json_t *margin = json_array_get(margins, i);
        columns_add(arena, &columns, json_get_time(arena, margin, "slack_ns"),
                    json_get_time(arena, margin, "measured_ns"),
                    arena_printf(arena, "%s %s", json_get_text(margin, "bound"),
                                 json_get_time(arena, margin, "required_ns")),
                    json_get_time(arena, margin, "time_ns"),
                    arena_printf(arena, "%s%s", json_get_text(margin, "check"),
                                 margin_remarks(arena, margin)),
                    NULL);
    }
    puts(count ? "\nthe tightest margins:" : "\nno timing limit was put to the test");
    if (count)
        columns_print(arena, &columns, "  ");
    if (count > MARGINS_PRINTED)
        printf("  and %zu wider ones, which --json lists\n", count - MARGINS_PRINTED);
}

static json_t *input_json(const Sim *sim, const Signal *driver, const Signal *input)
{
    int pin = input ? output_input_pin(sim, driver, input) : NO_PIN;
    return json_text(
        pin == NO_PIN ? NULL : chip_pin_label(sim->arena, signal_info(sim, driver)->chip, pin));
}

json_t *glitches_json(const Sim *sim, const GlitchWatch *watch)
{
    json_t *list = json_array();
    Glitches glitches = glitches_list(watch);
    VEC_EACH (glitch, glitches) {
        const SignalInfo *info = signal_info(sim, glitch->driver);
        json_t *object = json_object();
        json_add_pin(object, sim->diags, info->chip, info->pin);
        json_object_set_new(object, "level", json_level(glitch->level));
        json_object_set_new(object, "width_ns", json_time(glitch->width));
        json_object_set_new(object, "delay_ns", json_time(glitch->delay));
        json_object_set_new(object, "time_ns", json_time(glitch->time));
        json_object_set_new(object, "begun_by", input_json(sim, glitch->driver, glitch->opened_by));
        json_object_set_new(object, "ended_by", input_json(sim, glitch->driver, glitch->closed_by));
        json_object_set_new(object, "count", json_integer((json_int_t)glitch->count));
        json_array_append_new(list, object);
    }
    return list;
}

static const char *text_or_dash(const json_t *object, const char *key)
{
    const char *text = json_get_text(object, key);
    return text ? text : "-";
}

void glitches_print(Arena *arena, const json_t *glitches)
{
    Columns columns = {0};
    columns_add(arena, &columns, "output", "net", "to", "widest", "delay", "at", "input pins",
                "times", NULL);
    JSON_EACH (glitch, glitches) {
        columns_add(
            arena, &columns,
            arena_printf(arena, "%s.%s", text_or_dash(glitch, "chip"), text_or_dash(glitch, "pin")),
            text_or_dash(glitch, "net"), json_get_text(glitch, "level"),
            json_get_time(arena, glitch, "width_ns"), json_get_time(arena, glitch, "delay_ns"),
            json_get_time(arena, glitch, "time_ns"),
            arena_printf(arena, "%s then %s", text_or_dash(glitch, "begun_by"),
                         text_or_dash(glitch, "ended_by")),
            arena_printf(arena, "%" PRId64, json_get_integer(glitch, "count")), NULL);
    }
    puts(json_array_size(glitches) ? "\npulses that were swallowed, the nearest to passing first:"
                                   : "\nno gate swallowed a pulse");
    if (json_array_size(glitches))
        columns_print(arena, &columns, "  ");
}

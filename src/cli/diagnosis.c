#include "cli/diagnosis.h"

#include "cli/columns.h"
#include "cli/messages.h"

#include <inttypes.h>
#include <math.h>

enum { SUSPECTS_PRINTED = 12, NAMES_PRINTED = 6 };

static json_t *fraction_json(double fraction)
{
    return json_real(floor(fraction * 1000 + 0.5) / 1000);
}

json_t *diagnosis_json(const Diagnosis *diagnosis, json_t *next_probe)
{
    const Ranking *ranking = &diagnosis->ranking;
    json_t *suspects = json_array();
    VEC_EACH (suspect, ranking->suspects) {
        json_t *faults = json_array();
        VEC_EACH (fault, suspect->faults)
            json_array_append_new(faults, json_text(fault->text));
        json_array_append_new(suspects,
                              json_pack("{sosososo}", "chip",
                                        json_text(chip_path(diagnosis->call->arena, suspect->chip)),
                                        "part", json_text(suspect->chip->code), "share",
                                        fraction_json(suspect->share), "faults", faults));
    }
    return json_pack("{sosIsbsbsososo}", "stimulus", json_text(diagnosis->request.stimulus),
                     "fault_count", (json_int_t)diagnosis->tried_count, "fits", ranking->fits,
                     "good_board_fits", diagnosis->good_board_fits, "agreement",
                     fraction_json(ranking->agreement), "suspects", suspects, "next_probe",
                     next_probe);
}

static const char *first_names(Arena *arena, const json_t *names)
{
    size_t count = json_array_size(names);
    const char *text = "";
    for (size_t i = 0; i < MIN(count, NAMES_PRINTED); i++)
        text = arena_join(arena, text, " ", json_string_value(json_array_get(names, i)));
    return printable(arena, count > NAMES_PRINTED ? arena_printf(arena, "%s and %zu more", text,
                                                                 count - NAMES_PRINTED)
                                                  : text);
}

static double number_of(const json_t *object, const char *key)
{
    return json_number_value(json_object_get(object, key));
}

static void print_suspects(Arena *arena, const json_t *suspects)
{
    size_t count = json_array_size(suspects);
    Columns columns = {0};
    for (size_t i = 0; i < MIN(count, SUSPECTS_PRINTED); i++) {
        const json_t *suspect = json_array_get(suspects, i);
        columns_add(arena, &columns, json_get_text(suspect, "chip"), json_get_text(suspect, "part"),
                    arena_printf(arena, "%3.0f%%", 100 * number_of(suspect, "share")),
                    first_names(arena, json_object_get(suspect, "faults")), NULL);
    }
    columns_print(arena, &columns, "  ");
    if (count > SUSPECTS_PRINTED)
        printf("  and %zu more, which --json lists\n", count - SUSPECTS_PRINTED);
}

static bool pulses(const json_t *object)
{
    return g_str_equal(json_get_text(object, "reading"), look_names[LOOK_PULSING]);
}

static void print_good(Arena *arena, const json_t *good)
{
    printf("  on a good board it %s", json_get_text(good, "reading"));
    if (pulses(good))
        printf(": %" PRId64 " edges in %s, high %.0f%% of the time",
               json_get_integer(good, "edge_count"), json_get_time(arena, good, "length_ns"),
               100 * number_of(good, "high_ns") / number_of(good, "length_ns"));
    putchar('\n');
}

static void print_probe(Arena *arena, const json_t *probe)
{
    printf("\n%s %s pin %s next (net %s)\n",
           json_get_flag(probe, "needs_trace") ? "capture" : "probe",
           printable(arena, json_get_text(probe, "chip")),
           printable(arena, json_get_text(probe, "pin")),
           printable(arena, json_get_text(probe, "net")));
    if (json_get_flag(probe, "inferred"))
        puts("  this pin is only inferred: check it against the board first");
    print_good(arena, json_object_get(probe, "good"));
    JSON_EACH (outcome, json_object_get(probe, "outcomes")) {
        const char *how = "";
        if (json_get_flag(probe, "needs_trace") && pulses(outcome))
            how = json_get_flag(outcome, "like_good") ? " as on a good board" : " otherwise";
        printf("  if it %s%s: %s\n", json_get_text(outcome, "reading"), how,
               first_names(arena, json_object_get(outcome, "chips")));
    }
}

void diagnosis_print(Arena *arena, const json_t *results)
{
    const json_t *suspects = json_object_get(results, "suspects"),
                 *probe = json_object_get(results, "next_probe");
    size_t count = json_array_size(suspects);
    int64_t tried = json_get_integer(results, "fault_count");
    if (json_get_flag(results, "good_board_fits"))
        puts("a good board shows the same");
    if (json_get_flag(results, "fits"))
        printf("of %" PRId64 " single faults, those that fit are in %zu chip%s:\n", tried, count,
               count == 1 ? "" : "s");
    else if (count)
        printf("no single fault fits, of %" PRId64
               " tried; the nearest explain %.0f%% of what was seen:\n",
               tried, floor(100 * number_of(results, "agreement")));
    else
        printf("no single fault fits, of %" PRId64 " tried\n", tried);
    print_suspects(arena, suspects);
    if (json_is_object(probe))
        print_probe(arena, probe);
    else if (count > 1)
        puts("\nthese cannot be told apart at any pin under this stimulus: swap them one by one");
}

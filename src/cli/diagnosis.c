#include "cli/diagnosis.h"

#include "cli/columns.h"
#include "cli/messages.h"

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
                     "tried", (json_int_t)diagnosis->tried_count, "fits", ranking->fits,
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

static double percent(const json_t *object, const char *key)
{
    return 100 * json_real_value(json_object_get(object, key));
}

static void print_suspects(Arena *arena, const json_t *suspects)
{
    size_t count = json_array_size(suspects);
    Columns columns = {0};
    for (size_t i = 0; i < MIN(count, SUSPECTS_PRINTED); i++) {
        const json_t *suspect = json_array_get(suspects, i);
        columns_add(arena, &columns, printable(arena, json_get_text(suspect, "chip")),
                    printable(arena, json_get_text(suspect, "part")),
                    arena_printf(arena, "%3.0f%%", percent(suspect, "share")),
                    first_names(arena, json_object_get(suspect, "faults")), NULL);
    }
    columns_print(arena, &columns, "  ");
    if (count > SUSPECTS_PRINTED)
        printf("  and %zu more, which --json lists\n", count - SUSPECTS_PRINTED);
}

static void print_probe(Arena *arena, const json_t *probe)
{
    printf("\n%s %s pin %s next (net %s)\n",
           json_is_true(json_object_get(probe, "needs_trace")) ? "capture" : "probe",
           printable(arena, json_get_text(probe, "chip")),
           printable(arena, json_get_text(probe, "pin")),
           printable(arena, json_get_text(probe, "net")));
    if (json_is_true(json_object_get(probe, "inferred")))
        puts("  this pin is only inferred: check it against the board first");
    printf("  on a good board it %s\n", json_get_text(probe, "good"));
    const char *look = NULL;
    json_t *chips = NULL;
    json_object_foreach(json_object_get(probe, "outcomes"), look, chips)
        printf("  if it %s: %s\n", look, first_names(arena, chips));
}

void diagnosis_print(Arena *arena, const json_t *results)
{
    const json_t *suspects = json_object_get(results, "suspects"),
                 *probe = json_object_get(results, "next_probe");
    size_t count = json_array_size(suspects);
    json_int_t tried = json_integer_value(json_object_get(results, "tried"));
    if (json_is_true(json_object_get(results, "good_board_fits")))
        puts("a good board shows the same");
    if (json_is_true(json_object_get(results, "fits")))
        printf("of %" JSON_INTEGER_FORMAT " single faults, those that fit are in %zu chip%s:\n",
               tried, count, count == 1 ? "" : "s");
    else if (count)
        printf("no single fault fits, of %" JSON_INTEGER_FORMAT
               " tried; the nearest explain %.0f%% of what was seen:\n",
               tried, floor(percent(results, "agreement")));
    else
        printf("no single fault fits, of %" JSON_INTEGER_FORMAT " tried\n", tried);
    print_suspects(arena, suspects);
    if (json_is_object(probe))
        print_probe(arena, probe);
    else if (count > 1)
        puts("\nthese cannot be told apart at any pin under this stimulus: swap them one by one");
}

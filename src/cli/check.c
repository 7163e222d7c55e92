#include "cli/columns.h"
#include "cli/files.h"
#include "cli/json.h"
#include "cli/messages.h"
#include "cli/simulation.h"
#include "design/census.h"
#include "design/rules.h"

#include <glib.h>

// With a stimulus, the nets that it drives count as driven.
static Circuit *load_circuit(Call *call)
{
    const char *path = VEC_LAST(call->operands);
    BenchRequest request = simulation_request(call);
    if (call->operands.count > 1 || path_ends_in(path, ".stim")) {
        simulation_take_files(call, &request, call->operands.count);
        Bench *bench = simulation_read(call, request);
        bench_build(bench);
        return bench->design->circuit;
    }
    DesignRequest alone = {path, .settings = request.settings, .seed = request.options.seed,
                           .bench_keywords = bench_keywords};
    Design *design = elaborate(call->diags, library_from_options(call), &alone);
    simulation_refuse_skip(call, design);
    circuit_finish(design->circuit);
    return design->circuit;
}

// The name that the chip's own line gives it.
static const char *net_on(const Chip *chip, int pin)
{
    return chip->pins.at[pin].net->name;
}

static json_t *inferred_json(Arena *arena, const PinCensus *census)
{
    json_t *chips = json_array();
    VEC_EACH (entry, census->chips) {
        json_t *pins = json_array();
        VEC_EACH (pin, entry->pins)
            json_array_append_new(pins,
                                  json_pack("{soso}", "pin",
                                            json_text(chip_pin_label(arena, entry->chip, *pin)),
                                            "net", json_text(net_on(entry->chip, *pin))));
        json_array_append_new(chips, json_pack("{sososo}", "chip",
                                               json_text(chip_path(arena, entry->chip)), "part",
                                               json_text(entry->chip->code), "pins", pins));
    }
    return chips;
}

static void print_inferred(Arena *arena, const PinCensus *census)
{
    enum { PINS_IN_A_ROW = 6 };
    Columns columns = {0};
    VEC_EACH (entry, census->chips) {
        for (uint32_t start = 0; start < entry->pins.count; start += PINS_IN_A_ROW) {
            const char *row = "";
            for (uint32_t i = start; i < MIN(start + PINS_IN_A_ROW, entry->pins.count); i++) {
                int pin = entry->pins.at[i];
                row = arena_join(arena, row, " ",
                                 arena_join(arena, chip_pin_label(arena, entry->chip, pin), "=",
                                            net_on(entry->chip, pin)));
            }
            columns_add(arena, &columns, start ? "" : chip_path(arena, entry->chip),
                        start ? "" : entry->chip->code, row, NULL);
        }
    }
    if (columns.count)
        puts("Inferred pins:");
    columns_print(arena, &columns, "  ");
}

static const char *plural(uint32_t count)
{
    return count == 1 ? "" : "s";
}

static Status check(Call *call)
{
    Circuit *circuit = load_circuit(call);
    rules_check(circuit);
    PinCensus census = census_of_pins(circuit);
    uint32_t findings = warning_count(call->diags), waived = call->diags->list.count - findings;
    messages_print(call);
    if (option_given(call, &json_option)) {
        json_print(json_pack("{sI sI sI so so so}", "chip_count", (json_int_t)circuit->chips.count,
                             "stated_pin_count", (json_int_t)census.stated, "inferred_pin_count",
                             (json_int_t)census.inferred, "inferred",
                             inferred_json(call->arena, &census), "warnings",
                             json_warnings(call->diags, false), "waived",
                             json_warnings(call->diags, true)));
    } else {
        print_inferred(call->arena, &census);
        printf("%u part%s; %u pin%s stated, %u inferred\n", circuit->chips.count,
               plural(circuit->chips.count), census.stated, plural(census.stated), census.inferred);
        printf("%u finding%s%s\n", findings, plural(findings),
               waived ? arena_printf(call->arena, ", %u waived", waived) : "");
    }
    return findings && option_given(call, &strict_option) ? STATUS_FAILED : STATUS_HELD;
}

const Command check_command = {
    .name = "check",
    .operands = "NETLIST | [NETLIST] STIMULUS",
    .fewest_operands = 1,
    .most_operands = 2,
    .summary = "check the electrical rules, and list the inferred pins",
    .description = "Looks for outputs tied together or to a supply, open collectors with no "
                   "pull-up, floating inputs, nets with one pin or no driver, and TTL outputs into "
                   "CMOS inputs. Findings are warnings, so only --strict makes them fail. A "
                   "stimulus, alone or after the netlist, adds its jumper settings and its drives.",
    .options =
        (const Option *const[]){&set_option, &library_option, &strict_option, &json_option, NULL},
    .perform = check,
};

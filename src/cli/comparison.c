#include "cli/comparison.h"

#include "cli/messages.h"

#include <inttypes.h>
#include <stdio.h>

const Option signal_option = {
    .name = "signal",
    .value = "NAME",
    .help = "take only this wire or bus; may be repeated",
};
const Option from_option = {.name = "from", .value = "TIME", .help = "begin at this time"};
const Option to_option = {.name = "to", .value = "TIME", .help = "end at this time"};
const Option tolerance_option = {
    .name = "tolerance",
    .value = "TIME",
    .help = "how far apart the two traces' edges may be (default: 0)",
};
const Option map_option = {
    .name = "map",
    .value = "FILE",
    .help = "which signal is which: a file of lines such as D3=!U57.6, or one such line; may be "
            "repeated",
};
const Option align_option = {
    .name = "align",
    .value = "EDGE",
    .help = "move B so that the first 'rise NAME' or 'fall NAME' of both coincide",
};
const Option shift_option = {
    .name = "shift",
    .value = "TIME",
    .help = "move B later, or earlier if TIME is negative",
};
const Option ignore_xz_option = {.name = "ignore-xz", .help = "let X and Z agree with anything"};
const Option min_pulse_option = {
    .name = "min-pulse",
    .value = "TIME",
    .help = "drop shorter pulses from both traces first",
};

Comparison *comparison_run(const Call *call, const char *const paths[2])
{
    CompareOptions limits = {
        .from = option_time(call, &from_option, 0),
        .to = option_time(call, &to_option, TIME_NEVER),
        .tolerance = option_time(call, &tolerance_option, 0),
        .min_pulse = option_time(call, &min_pulse_option, 0),
        .ignore_xz = option_given(call, &ignore_xz_option),
    };
    PairOptions pairing = {
        .signals = option_list(call, &signal_option),
        .align = option_text(call, &align_option),
        .shift = option_offset(call, &shift_option),
    };
    Strings maps = option_list(call, &map_option);
    VEC_EACH (map, maps)
        signal_map_add(call->diags, &pairing.map, *map);
    return compare_traces(trace_pair_open(call->diags, paths, &pairing), &limits);
}

const char *difference_text(Arena *arena, const SignalVerdict *verdict)
{
    const char *text = "";
    for (int side = 0; side < 2; side++) {
        const char *state = side == verdict->ended_side
                                ? "has ended"
                                : arena_printf(arena, "is %s", verdict->snapshot.values[side].text);
        text = arena_join(arena, text, ", ", arena_printf(arena, "%c %s", "AB"[side], state));
    }
    return printable(arena, text);
}

void comparison_print_summary(Arena *arena, const Comparison *comparison)
{
    const SignalVerdict *first = comparison->first;
    uint32_t count = comparison->verdicts.count;
    if (first) {
        printf("first difference: %s at %s: %s\n", printable(arena, first->pair.signals[0]->name),
               format_time(arena, first->first_difference), difference_text(arena, first));
        printf("the traces differ in %" PRIu32 " of ", comparison->differing_count);
    } else {
        printf("the traces match in ");
    }
    printf("%" PRIu32 " signal%s, from %s to %s", count, count == 1 ? "" : "s",
           format_time(arena, comparison->from), format_time(arena, comparison->to));
    if (comparison->pair->is_aligned)
        printf(", with B moved by %s", format_time(arena, comparison->pair->shifts[1]));
    putchar('\n');
}

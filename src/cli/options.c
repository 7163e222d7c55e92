#include "cli/options.h"

#include <inttypes.h>
#include <string.h>

const Option help_option = {.name = "help", .letter = 'h', .help = "show this help"};
const Option json_option = {.name = "json", .help = "print the results as JSON"};
const Option library_option = {
    .name = "library",
    .letter = 'L',
    .value = "DIR",
    .help = "also look in DIR for parts, boards and programs; may be repeated",
};

_Noreturn void fail_usage(const Call *call, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vprintf(call->arena, format, arguments);
    va_end(arguments);
    const char *usage = arena_printf(call->arena, "usage: ttlsim %s %s; --help lists the options",
                                     call->command->name, call->command->operands);
    fail_hint(call->diags, NOWHERE, usage, "%s", message);
}

static bool is_spelled(const Option *option, const char *spelling)
{
    return spelling[1] == '-' ? strcmp(spelling + 2, option->name) == 0
                              : spelling[1] == option->letter;
}

static const Option *require_option(const Call *call, const char *spelling, const char *word)
{
    if (is_spelled(&help_option, spelling))
        return &help_option;
    Guess guess = {.typed = word[1] == '-' ? spelling : word};
    for (const Option *const *option = call->command->options; *option; option++) {
        const char *long_form = arena_printf(call->arena, "--%s", (*option)->name);
        if (strcmp(word, long_form + 1) == 0)
            fail_hint(call->diags, NOWHERE, "it takes two dashes", "no option %s", word);
        guess_consider(&guess, long_form);
    }
    for (const Option *const *option = call->command->options; *option; option++) {
        if (is_spelled(*option, spelling))
            return *option;
    }
    const char *hint =
        arena_printf(call->arena, "'ttlsim %s --help' lists its options", call->command->name);
    fail_hint(call->diags, NOWHERE, guess_hint(&guess, call->arena, hint), "%s has no option %s",
              call->command->name, guess.typed);
}

// Returns how many words it took.
static size_t read_option(Call *call, char *const *words)
{
    const char *word = words[0];
    bool is_long = word[1] == '-';
    size_t length = is_long ? strcspn(word, "=") : 2;
    const char *spelling = arena_strndup(call->arena, word, length);
    const Option *option = require_option(call, spelling, word);
    const char *wanted = option_value_name(call->arena, option);

    const char *value = word[length] ? word + length + is_long : NULL;
    if (value && !wanted)
        fail_usage(call, "%s takes no value", spelling);
    bool takes_next = wanted && !value;
    if (takes_next)
        value = words[1];
    if (wanted && (!value || !*value || (takes_next && g_str_has_prefix(value, "--"))))
        fail_usage(call, "%s needs a value: %s", spelling, wanted);
    VEC_PUSH(call->arena, call->given, (GivenOption){option, wanted ? value : ""});
    return takes_next ? 2 : 1;
}

void options_read(Call *call, char *const *words)
{
    for (bool options_ended = false; *words;) {
        if (options_ended || (*words)[0] != '-' || !(*words)[1]) {
            VEC_PUSH(call->arena, call->operands, *words++);
        } else if (strcmp(*words, "--") == 0) {
            options_ended = true;
            words++;
        } else {
            words += read_option(call, words);
        }
    }
    const Command *command = call->command;
    if (option_given(call, &help_option))
        return;
    if (call->operands.count < command->fewest_operands)
        fail_usage(call, "%s needs %s", command->name, command->operands);
    if (call->operands.count > command->most_operands)
        fail_usage(call, "%s has no use for '%s'", command->name,
                   call->operands.at[command->most_operands]);
}

Strings option_list(const Call *call, const Option *option)
{
    Strings values = {0};
    VEC_EACH (given, call->given) {
        if (given->option == option)
            VEC_PUSH(call->arena, values, given->value);
    }
    return values;
}

const char *option_text(const Call *call, const Option *option)
{
    const char *value = NULL;
    VEC_EACH (given, call->given) {
        if (given->option == option)
            value = given->value;
    }
    return value;
}

bool option_given(const Call *call, const Option *option)
{
    return option_text(call, option) != NULL;
}

bool option_is_among(const Option *option, const Option *const *options)
{
    while (*options && *options != option)
        options++;
    return *options != NULL;
}

static void refuse_if(const Call *call, const Option *option, const char *problem)
{
    if (problem)
        fail(call->diags, NOWHERE, "--%s: '%s' %s", option->name, option_text(call, option),
             problem);
}

int option_choice(const Call *call, const Option *option, int fallback)
{
    const char *text = option_text(call, option);
    return text ? option_index(call, option, text) : fallback;
}

int option_index(const Call *call, const Option *option, const char *text)
{
    for (int i = 0; option->choices[i]; i++) {
        if (name_equal(text, option->choices[i]))
            return i;
    }
    fail(call->diags, NOWHERE, "--%s: '%s' is not one of %s", option->name, text,
         option_value_name(call->arena, option));
}

uint64_t option_integer(const Call *call, const Option *option, uint64_t least, uint64_t most,
                        uint64_t fallback)
{
    const char *text = option_text(call, option);
    if (!text)
        return fallback;
    uint64_t value = 0;
    refuse_if(call, option, parse_integer(text, &value));
    if (value < least || value > most)
        refuse_if(call, option,
                  arena_printf(call->arena, "is not from %" PRIu64 " to %" PRIu64, least, most));
    return value;
}

Time option_time(const Call *call, const Option *option, Time fallback)
{
    const char *text = option_text(call, option);
    Time time = fallback;
    if (text)
        refuse_if(call, option, parse_time(text, &time));
    return time;
}

Time option_offset(const Call *call, const Option *option)
{
    const char *text = option_text(call, option);
    if (!text)
        return 0;
    Time time = 0;
    refuse_if(call, option, parse_time(text + (*text == '-' || *text == '+'), &time));
    return *text == '-' ? -time : time;
}

const char *option_value_name(Arena *arena, const Option *option)
{
    const char *name = option->value;
    for (const char *const *choice = option->choices; choice && *choice; choice++)
        name = arena_join(arena, name, "|", *choice);
    return name;
}

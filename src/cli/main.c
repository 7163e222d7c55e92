#include "config.h"

#include "cli/help.h"
#include "cli/messages.h"
#include "cli/options.h"
#include "util/interrupt.h"

#include <string.h>

typedef struct {
    Call call;
    char *const *words;
    Status status;
} Program;

static bool asks_for_help(const char *word)
{
    return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0 || strcmp(word, "help") == 0;
}

static Status dispatch(Call *call, char *const *words)
{
    if (!words[0]) {
        help_print_commands(stderr);
        return STATUS_BAD_INPUT;
    }
    if (strcmp(words[0], "--version") == 0) {
        puts(PACKAGE_STRING);
    } else if (asks_for_help(words[0]) && (!words[1] || asks_for_help(words[1]))) {
        help_print_commands(stdout);
    } else if (asks_for_help(words[0])) {
        help_print_command(call->arena, command_require(call->diags, words[1]));
    } else {
        call->command = command_require(call->diags, words[0]);
        options_read(call, words + 1);
        if (!option_given(call, &help_option))
            return call->command->perform(call);
        help_print_command(call->arena, call->command);
    }
    return STATUS_HELD;
}

static void perform(void *context)
{
    Program *program = context;
    program->status = dispatch(&program->call, program->words);
    results_flush(program->call.diags);
}

int main(int count, char **words)
{
    interrupt_catch();
    g_set_prgname(words[0]);
    Arena *arena = arena_new();
    Program program = {
        .call = {.arena = arena, .diags = diags_new(arena)},
        .words = words + (count > 0),
    };
    if (!diag_try(program.call.diags, perform, &program) || program.call.diags->error_count)
        program.status = STATUS_BAD_INPUT;
    messages_print(&program.call);
    arena_free(arena);
    if (interrupt_pending()) {
        fputs("ttlsim: interrupted\n", stderr);
        interrupt_exit();
    }
    return (int)program.status;
}

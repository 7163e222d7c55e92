#include "cli/command.h"

#include <string.h>

// clang-format off
const Command *const commands[] = {
    &run_command,
    &test_command,
    &view_command,
    &plot_command,
    &diff_command,
    &sweep_command,
    &why_command,
    &faults_command,
    &diagnose_command,
    &check_command,
    &import_command,
    &parts_command,
    &examples_command,
    NULL,
};
// clang-format on

const Command *command_require(Diags *diags, const char *name)
{
    Guess guess = {.typed = name};
    for (const Command *const *command = commands; *command; command++) {
        if (strcmp((*command)->name, name) == 0)
            return *command;
        guess_consider(&guess, (*command)->name);
    }
    const char *hint = name[0] == '-' ? "the command comes first, and its options after it"
                                      : "'ttlsim --help' lists the commands";
    fail_hint(diags, NOWHERE, guess_hint(&guess, diags->arena, hint), "no command %s", name);
}

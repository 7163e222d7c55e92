#include "cli/help.h"

#include "cli/options.h"

#include <string.h>

enum { PAGE_WIDTH = 80, HELP_COLUMN = 28 };

// The cursor is at `indent` already.
static void print_wrapped(const char *text, int indent)
{
    for (int column = indent; *text; text += strspn(text, " ")) {
        int length = (int)strcspn(text, " ");
        if (column > indent && column + 1 + length >= PAGE_WIDTH)
            column = printf("\n%*s", indent, "") - 1;
        column += printf("%s%.*s", column > indent ? " " : "", length, text);
        text += length;
    }
    putchar('\n');
}

static void print_option(Arena *arena, const Option *option)
{
    const char *value = option_value_name(arena, option);
    int column = option->letter ? printf("  -%c, ", option->letter) : printf("      ");
    column += printf("--%s%s%s", option->name, value ? " " : "", value ? value : "");
    if (column + 2 > HELP_COLUMN) {
        putchar('\n');
        column = 0;
    }
    printf("%*s", HELP_COLUMN - column, "");
    print_wrapped(option->help, HELP_COLUMN);
}

void help_print_command(Arena *arena, const Command *command)
{
    printf("Usage: ttlsim %s [OPTION...] %s\n\n", command->name, command->operands);
    print_wrapped(command->description, 0);
    printf("\nOptions:\n");
    for (const Option *const *option = command->options; *option; option++)
        print_option(arena, *option);
    print_option(arena, &help_option);
}

void help_print_commands(FILE *file)
{
    fputs("Usage: ttlsim COMMAND [OPTION...] [FILE...]\n\n"
          "Simulates boards of TTL chips, pin by pin and with data-sheet timing.\n\n"
          "Commands:\n",
          file);
    for (const Command *const *command = commands; *command; command++)
        fprintf(file, "  %-10s%s\n", (*command)->name, (*command)->summary);
    fputs("\n'ttlsim COMMAND --help' explains one, and 'ttlsim --version' gives the version.\n"
          "Exit status: 0 if all held; 1 if an expectation failed, traces differ, no\n"
          "single fault fits or --strict met a warning; 2 for bad input or usage.\n",
          file);
}

// A tool of the build: prints the manual page or the bash completion from the commands' tables.
#include "config.h"

#include "cli/options.h"

#include <stdio.h>
#include <string.h>

static void print_roff(const char *request, const char *text)
{
    printf("%s\\&", request);
    for (; *text; text++) {
        if (*text == '-' || *text == '\\' || *text == '\'')
            fputs(*text == '-' ? "\\-" : *text == '\\' ? "\\e" : "\\(aq", stdout);
        else
            putchar(*text);
    }
    putchar('\n');
}

static const char *spellings(Arena *arena, const Option *option, const char *separator)
{
    const char *letter = option->letter ? arena_printf(arena, "-%c", option->letter) : NULL;
    return arena_join(arena, letter, separator, arena_printf(arena, "--%s", option->name));
}

static void print_manual_section(Arena *arena, const Command *command)
{
    print_roff(".SS ", arena_printf(arena, "ttlsim %s %s", command->name, command->operands));
    print_roff("", command->description);
    for (const Option *const *option = command->options; *option; option++) {
        const char *heading = spellings(arena, *option, ", ");
        const char *value = option_value_name(arena, *option);
        print_roff(".TP\n.B ", value ? arena_join(arena, heading, " ", value) : heading);
        print_roff("", (*option)->help);
    }
}

static void print_manual(Arena *arena)
{
    puts(".TH TTLSIM 1 \"\" \"" PACKAGE_STRING "\" \"User Commands\"\n.nh\n.ad l\n"
         ".SH NAME\nttlsim \\- gate-level simulator of TTL boards\n"
         ".SH SYNOPSIS\n.B ttlsim\n.I COMMAND\n.RI [ OPTION ...]\n.RI [ FILE ...]\n"
         ".SH DESCRIPTION\n"
         "Simulates boards of TTL chips, pin by pin and with data-sheet timing.\n"
         "A netlist (.net) lists the chips and the net on each pin.\n"
         "A stimulus (.stim) drives the board and says what should happen.\n"
         "Results go to standard output, and errors and warnings to standard error.\n"
         "Every command takes \\-\\-help.\n"
         ".SH COMMANDS");
    for (const Command *const *command = commands; *command; command++)
        print_manual_section(arena, *command);
    puts(".SH EXIT STATUS\n.TP\n.B 0\nAll held.\n"
         ".TP\n.B 1\nAn expectation failed, the traces differ, no single fault fits, or "
         "\\-\\-strict met a warning.\n"
         ".TP\n.B 2\nBad input or usage, or an output that could not be written.\n"
         ".SH EXAMPLES\n.nf\nttlsim examples s100 \\-o .\n"
         "ttlsim run s100/8080\\-cycles.stim\nttlsim view s100/8080\\-cycles.stim\n.fi\n"
         ".SH SEE ALSO\n.BR gtkwave (1)\n.PP\n"
         "The languages of netlists, stimuli and parts are described in share/doc/ttlsim/docs,\n"
         "under the prefix where ttlsim is installed.");
}

static void print_value_case(Arena *arena, const Command *command, const Option *option)
{
    const char *value = option_value_name(arena, option);
    if (!value)
        return;
    printf("    \"%s --%s\"", command->name, option->name);
    if (option->letter)
        printf(" | \"%s -%c\"", command->name, option->letter);
    if (option->choices)
        printf(") how=(-W '%s') ;;\n", g_strdelimit(arena_strdup(arena, value), "|", ' '));
    else if (strcmp(value, "DIR") == 0)
        puts(") how=(-d) ;;");
    else
        puts(strstr(value, "FILE") ? ") how=(-f) ;;" : ") return ;;");
}

static void print_option_case(Arena *arena, const Command *command)
{
    const char *words = "--help";
    for (const Option *const *option = command->options; *option; option++)
        words = arena_join(arena, words, " ", spellings(arena, *option, " "));
    printf("    \"%s \"*) [[ $word == -* ]] && how=(-W '%s') ;;\n", command->name, words);
}

static void print_completion(Arena *arena)
{
    puts("# shellcheck shell=bash\n"
         "_ttlsim() {\n"
         "    local word=$2 before=$3 how=(-f)\n"
         "    COMPREPLY=()\n"
         "    # Bash splits --corner=max at the sign.\n"
         "    [[ $word == = ]] && word=\n"
         "    [[ $before == = ]] && before=${COMP_WORDS[COMP_CWORD - 2]}\n"
         "    case \"${COMP_WORDS[1]} $before\" in");
    const char *names = "--help --version";
    for (const Command *const *command = commands; *command; command++) {
        names = arena_join(arena, names, " ", (*command)->name);
        for (const Option *const *option = (*command)->options; *option; option++)
            print_value_case(arena, *command, *option);
        print_option_case(arena, *command);
    }
    printf("    esac\n"
           "    if ((COMP_CWORD == 1)); then\n"
           "        how=(-W '%s')\n"
           "    elif [[ ${COMP_WORDS[1]} == parts && $word != -* && $before != -* ]]; then\n"
           "        how=(-W \"$(\"$1\" parts 2>/dev/null | sed 's/  .*  / /' | tr -cs '[:alnum:]-' "
           "' ')\")\n"
           "    fi\n"
           "    [[ ${how[0]} == -W ]] || compopt -o filenames 2>/dev/null\n"
           "    mapfile -t COMPREPLY < <(compgen \"${how[@]}\" -- \"$word\")\n"
           "}\n"
           "complete -F _ttlsim ttlsim\n",
           names);
}

int main(int count, char **words)
{
    Arena *arena = arena_new();
    if (count == 2 && strcmp(words[1], "bash") == 0)
        print_completion(arena);
    else
        print_manual(arena);
    arena_free(arena);
    return fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}

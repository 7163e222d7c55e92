// What a command is made of. Its help, the manual page and the shell's completion all come from
// these tables.
#ifndef TTLSIM_CLI_COMMAND_H
#define TTLSIM_CLI_COMMAND_H

#include "design/library.h"

typedef enum { STATUS_HELD, STATUS_FAILED, STATUS_BAD_INPUT } Status;

typedef struct {
    const char *name;           // without its dashes
    char letter;                // 0 if it has no short form
    const char *value;          // what help calls its value, such as TIME; NULL for a flag
    const char *const *choices; // in place of `value`; ends with NULL
    const char *help;           // lower case, with no full stop
} Option;

typedef struct Call Call;

typedef struct {
    const char *name;
    const char *operands; // as help shows them
    uint32_t fewest_operands, most_operands;
    const char *summary;          // one line, lower case
    const char *description;      // sentences
    const Option *const *options; // ends with NULL
    // Bad input ends it through `fail`. Whatever diagnostics are left are printed afterwards.
    Status (*perform)(Call *call);
} Command;

typedef struct {
    const Option *option;
    const char *value;
} GivenOption;

// One command line, and what carrying it out needs.
struct Call {
    Arena *arena;
    Diags *diags;
    const Command *command;
    Strings operands;
    VEC(GivenOption) given;
    uint32_t reported_count; // of the diagnostics
};

extern const Command run_command;
extern const Command test_command;
extern const Command view_command;
extern const Command plot_command;
extern const Command diff_command;
extern const Command sweep_command;
extern const Command why_command;
extern const Command faults_command;
extern const Command diagnose_command;
extern const Command check_command;
extern const Command import_command;
extern const Command parts_command;
extern const Command examples_command;

extern const Command *const commands[]; // in the order of the help; ends with NULL

const Command *command_require(Diags *diags, const char *name);

#endif

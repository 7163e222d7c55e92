// The state of an elaboration. Private to src/design.
#ifndef TTLSIM_DESIGN_ELABORATION_H
#define TTLSIM_DESIGN_ELABORATION_H

#include "design/elaborate.h"

// A `set`, waiting for the setting or chip that it names.
typedef struct {
    const char *path, *value;
    Place place, value_place;
    const Scope *from;
    int rank;            // the lowest wins
    const char *matched; // the whole path of the first thing that it reached
    bool matched_whole;
    const char *hint; // in case it reaches nothing
} Override;

typedef struct {
    Diags *diags;
    Arena *arena;
    Design *design;
    Circuit *circuit;
    const DesignRequest *request;
    VEC(Override) overrides;
    Strings setting_names; // of every board, for hints
    Random *random;
    int open_files;
    Strings line_pins, line_nets; // reused for every chip line
} Elaboration;

typedef struct {
    const char *name;
    Net *net;
    Place place;
} PortLink;

typedef struct {
    Scope *scope;
    File *file;
    Place place;
    bool joins_rest;
    VEC(PortLink) links;
} Placement;

typedef struct {
    Binding *binding;
    Strings choices;
} Setting;

typedef struct {
    File *file;
    Place place;
} NamedFile;

// One board, or the top level, while it is being read.
typedef struct {
    Elaboration *run;
    Scope *scope;
    int depth;
    bool is_stimulus;
    VEC(Placement) placements;
    VEC(Setting) settings;
    Nets references; // stand-ins for nets named as U1.3 or MEM.MC
    VEC(Leftover) late_statements;
    VEC(NamedFile) netlists;
} Board;

Net *board_net(Board *board, const char *name, const Node *node);
void read_chip_line(Board *board, Reader *reader);
// `name` is NULL for the chip's first argument.
void chip_set_argument(Elaboration *run, Chip *chip, const char *name, Argument argument);

void add_override(Elaboration *run, Override override);
void add_command_line_settings(Elaboration *run);
void read_set(void *board, Reader *reader);
void read_setting(void *board, Reader *reader);
// The value that `set` gives that argument of a chip (NULL for its first), or NULL.
const Override *find_chip_override(Board *board, const char *reference, const char *argument);
void override_chips(Board *board);
void refuse_unused_overrides(Elaboration *run);

void keep_late_statement(void *board, Reader *reader);
void read_late_statements(Board *board);

// One warning for each part number that the library has no figures for.
void warn_of_substitutes(const Circuit *circuit);
void warn_of_missing_chips(const Design *design);

#endif

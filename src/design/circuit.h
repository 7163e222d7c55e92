// The flat circuit: every chip and net of every placed board, each with its place in the source.
#ifndef TTLSIM_DESIGN_CIRCUIT_H
#define TTLSIM_DESIGN_CIRCUIT_H

#include "design/family.h"
#include "design/primitive.h"
#include "util/names.h"

typedef struct Scope Scope;

// One name for a net. Names that are joined share a root.
typedef struct Net {
    const char *name;
    const Scope *scope;
    Place place;
    struct Net *joined;
    uint32_t index; // among all names
    Supply supply;
    bool is_shorted; // to another, by a fault
} Net;

typedef VEC(Net *) Nets;

typedef struct {
    Net *net; // NULL if nothing is on it
    Place place;
    bool is_inferred;
    bool has_init, init;
} ChipPin;

typedef struct {
    const char *text;
    Place place;
} Argument;

typedef struct Chip {
    const char *name;
    Scope *scope;
    Place place;
    const char *code; // the part as the netlist spells it
    Family *family;
    Argument *arguments; // one for each of the part's parameters
    VEC(ChipPin) pins;
    Strings pin_names; // if the part takes any pin
    double slow;
    Corner corner;      // CORNER_MIXED follows the run's
    bool is_substitute; // it has the figures of another family or grade
    bool is_switched;   // its contacts move during the run
} Chip;

typedef struct {
    const char *name;
    Strings parameters;
    const Statement *body;
    Scope *scope;
    Env env;
} Procedure;

// A name that leads to its net only in this letter case, and then before any other.
typedef struct {
    const char *name;
    Net *net;
} ExactName;

struct Scope {
    const char *name, *path; // both empty at the top
    const char *board;       // NULL if its file has no `board` line
    Scope *parent;
    Nets nets, ports;
    VEC(ExactName) exact_names;
    NameMap *net_names, *chip_names, *child_names, *procedures;
    NameMap *pin_names; // aliases of open pins, which get no net until one is asked for
};

// An output that belongs to the stimulus. It is a clock if it has a period.
typedef struct {
    Net *net;
    Place place;
    Time period, high, delay;
} Drive;

// A pair of a chip's pins that is joined while the drive is high.
typedef struct {
    Chip *chip;
    int pins[2];
    uint32_t drive;
} MovingContact;

typedef struct {
    const char *kind, *reason;
    const Chip *chip; // or else a net
    int pin;          // NO_PIN for all of the chip's
    Net *net;
} Waiver;

typedef struct {
    Diags *diags;
    Arena *arena;
    Scope *top;
    VEC(Scope *) scopes;
    VEC(Chip *) chips;
    Nets nets;
    Net *power, *ground;
    VEC(Drive) drives;
    VEC(MovingContact) moving_contacts;
    VEC(Waiver) waivers;
} Circuit;

Circuit *circuit_new(Diags *diags);
Scope *circuit_add_scope(Circuit *circuit, Scope *parent, const char *name);
// Finds the net of that name in the scope, or makes it.
Net *circuit_net(Circuit *circuit, Scope *scope, const char *name, Place place);
// A net that no name leads to; `name` is for messages.
Net *circuit_unlisted_net(Circuit *circuit, const Scope *scope, const char *name, Place place);
void circuit_join(Circuit *circuit, Net *first, Net *second, Place place);
// Closes the contacts that never move, and puts chips and nets in an order of their own.
void circuit_finish(Circuit *circuit);
const Waiver *circuit_waiver(const Circuit *circuit, const char *kind, const Chip *chip, int pin,
                             Net *net);

// VCC and GND are the same nets in every scope.
bool name_is_supply(const char *name);
Net *net_root(Net *net);
const char *net_path(Arena *arena, const Net *net);
const char *scope_path(Arena *arena, const Scope *scope, const char *name);

// Parts with no function of their own, which the rules and the importer know by name.
#define CONNECTOR_PART "connector"
#define LOAD_PART "load"
#define MISSING_PART "missing"

bool chip_is(const Chip *chip, const char *part_name);
const char *chip_path(Arena *arena, const Chip *chip);
int chip_find_pin(const Chip *chip, const char *name);
_Noreturn void chip_refuse_pin(Diags *diags, const Chip *chip, const char *name, Place place);
// Its number, or its name if it has none.
const char *chip_pin_label(Arena *arena, const Chip *chip, int pin);
// "MEM.U45.12 (2CLK)"
const char *chip_pin_describe(Arena *arena, const Chip *chip, int pin);
Place chip_pin_place(const Chip *chip, int pin);
// The net on the pin; an open pin gets one of its own.
Net *chip_pin_net(Circuit *circuit, Chip *chip, int pin);
Supply chip_pin_supply(const Chip *chip, int pin);
// NULL if no unit of its part is of that kind.
const Primitive *chip_primitive(const Chip *chip, PrimitiveKind kind);
bool chip_is_passive(const Chip *chip);
// Whether a fault on the pin can leave its net alone.
bool pin_is_only_input(const Chip *chip, int pin);
// A RAM's or ROM's words, and the bits in each. False for any other chip.
bool chip_memory_shape(const Chip *chip, uint32_t *size, uint32_t *width);

// For the expressions of the chip's part: its arguments, and what is wired to its pins.
Env chip_env(const Circuit *circuit, const Chip *chip);
// The same for one copy of a unit, whose pins then answer to the unit's own names.
Env unit_env(const Circuit *circuit, const Chip *chip, const Unit *unit, const uint16_t *pins);

// Lookups from a scope. A name that only one board below it has needs no path.
typedef struct {
    Chip *chip;
    int pin;
} PinRef;

Chip *scope_find_chip(const Circuit *circuit, const Scope *scope, const char *path, Place place);
PinRef scope_find_pin(const Circuit *circuit, const Scope *scope, const char *path, Place place);
Net *scope_find_net(Circuit *circuit, const Scope *scope, const char *path, Place place);
const Procedure *scope_find_procedure(const Circuit *circuit, const Scope *scope, const char *path,
                                      Place place);
Chip *scope_require_chip(const Circuit *circuit, const Scope *scope, const char *path, Place place);
Net *scope_require_net(Circuit *circuit, const Scope *scope, const char *path, Place place);
// Whether `path` names something in `scope`, seen from `from`; `is_whole` if no board is left out.
bool scope_answers_to(const Scope *scope, const Scope *from, const char *path, size_t length,
                      bool *is_whole);

#endif

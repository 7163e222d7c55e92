// One column of a data sheet: the delays, limits and input levels of a part number.
#ifndef TTLSIM_DESIGN_FAMILY_H
#define TTLSIM_DESIGN_FAMILY_H

#include "design/part.h"

typedef enum { CORNER_MIN, CORNER_TYP, CORNER_MAX, CORNER_MIXED } Corner;

extern const char *const corner_names[]; // ends with NULL

typedef enum {
    EDGE_RISE,
    EDGE_FALL,
    EDGE_ENABLE_HIGH,
    EDGE_ENABLE_LOW,
    EDGE_DISABLE_HIGH,
    EDGE_DISABLE_LOW,
    EDGE_COUNT,
} Edge;

extern const char *const edge_names[];

typedef struct {
    const char *text;
    bool is_unverified;
} Origin;

typedef struct {
    Time times[3]; // by Corner
    bool is_derived[3];
    const Node *expression; // if the time depends on the chip's arguments
    double tolerance;       // a fraction, for an expression
    Origin origin;
} DataFigure;

typedef struct {
    Strings from, to; // empty for all
    Edge edge;
    DataFigure figure;
} Delay;

typedef struct {
    const char *name;
    DataFigure figure;
} NamedTiming;

typedef struct {
    const char *pin;
    Level level;
} PinLevel;

typedef VEC(PinLevel) PinLevels;

// The moment at which all these levels start, or stop, holding. An edge is the start of one.
typedef struct {
    PinLevels levels;
    bool is_end;
} Moment;

typedef enum {
    CHECK_SETUP,
    CHECK_HOLD,
    CHECK_RECOVERY,
    CHECK_WIDTH,
    CHECK_PERIOD,
    CHECK_SPACING,
    CHECK_STEADY,
} CheckKind;

extern const char *const check_names[];

typedef struct {
    CheckKind kind;
    Strings pins;
    Level level;      // of the data, pulse or edge; LEVEL_X for either
    Moment reference; // the clock; for a spacing, the first edge
    Moment second;    // of a spacing
    PinLevels conditions;
    Time least, most; // `most` is TIME_NEVER if there is no such limit
    const char *symbol;
    Origin origin;
    Place place;
} CheckRule;

typedef struct {
    Strings pins;
    double rising, falling;
} Threshold;

typedef struct Family {
    Part *part;
    Strings names;
    const Statement *statement; // NULL for a part with no `family` line
    Time grade;                 // 0 if it has none
    bool is_compiled;
    bool is_cmos;
    VEC(Delay) delays;
    VEC(NamedTiming) timings;
    VEC(CheckRule) checks;
    VEC(Threshold) thresholds;
} Family;

bool family_statement(const Statement *statement);
void family_declare(Env *env, Part *part, const Statement *statement);
void family_compile(Diags *diags, Family *family);

const DataFigure *family_timing(const Family *family, const char *name);
Threshold family_threshold(const Family *family, const char *unit_pin, const char *part_pin);
// Whether a list of pins from a timing line takes in this one.
bool pins_include(const Strings *pins, const char *unit_pin, const char *part_pin);

// For the readers of timing lines.
Strings family_read_pins(const Family *family, Reader *reader);
void family_check_pin(const Family *family, Diags *diags, Place place, const char *name);
Time family_read_time(Reader *reader);
CheckRule family_read_check(const Family *family, Reader *reader, CheckKind kind);

#endif

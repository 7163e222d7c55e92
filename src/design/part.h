// A part as its file describes it: pins, and units that do the work.
#ifndef TTLSIM_DESIGN_PART_H
#define TTLSIM_DESIGN_PART_H

#include "lang/reader.h"

enum { MOST_PART_PINS = 1000, MOST_UNIT_PINS = 64, NO_PIN = -1 };

typedef uint64_t PinSet; // one bit for each pin of a unit

typedef enum { SUPPLY_NONE, SUPPLY_POWER, SUPPLY_GROUND, SUPPLY_OTHER } Supply;

typedef struct {
    const char *name; // NULL if the pin is not connected inside
    int number;       // 0 if it has none
    bool is_input, is_output;
    bool can_float; // three-state or open collector
    bool is_open_collector;
    bool is_internal;
    Supply supply;
} PartPin;

typedef struct {
    const char *name;
    bool is_input, is_output;
} UnitPin;

typedef struct Unit {
    const Statement *statement, *body_end; // its body follows its own statement
    VEC(UnitPin) pins;
    VEC(const uint16_t *) copies; // for each, the part's pin behind each of the unit's
    const struct Logic *logic;    // one of these two
    const struct Primitive *primitive;
} Unit;

typedef struct {
    const char *name;
    const Node *fallback; // NULL if the chip must give it
} Parameter;

typedef struct Part {
    const char *name, *title;
    const Statement *statement;
    bool is_compiled;
    bool takes_any_pin; // as a jumper block does
    int package_pins;   // pin n is pins.at[n - 1]
    VEC(PartPin) pins;
    VEC(Parameter) parameters;
    VEC(Unit *) units;
    VEC(struct Family *) families;
} Part;

// Reads only as far as its names, which is all that a library's index needs.
Part *part_declare(Diags *diags, const Statement *statement);
void part_compile(Diags *diags, Part *part);

// By number or name; a leading `/` may be left out or added where that is unambiguous.
int part_find_pin(const Part *part, const char *name);
int unit_find_pin(const Unit *unit, const char *name);

static inline bool name_is_active_low(const char *name)
{
    return name[0] == '/';
}

#endif

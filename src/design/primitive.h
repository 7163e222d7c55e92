// The few things that logic cannot describe, and the roles that a unit gives its pins in them.
#ifndef TTLSIM_DESIGN_PRIMITIVE_H
#define TTLSIM_DESIGN_PRIMITIVE_H

#include "design/part.h"

typedef enum {
    PRIMITIVE_SRAM,
    PRIMITIVE_DRAM,
    PRIMITIVE_DELAY_LINE,
    PRIMITIVE_OSCILLATOR,
    PRIMITIVE_ONE_SHOT,
    PRIMITIVE_I8080,
    PRIMITIVE_Z80,
    PRIMITIVE_CONSOLE,
    // The passive ones, from here on, have no inputs or outputs.
    PRIMITIVE_RESISTOR,
    PRIMITIVE_CAPACITOR,
    PRIMITIVE_STRAY,
    PRIMITIVE_DIODE,
    PRIMITIVE_CONTACTS,
} PrimitiveKind;

typedef struct {
    const char *name;
    const Node *value;
    VEC(uint8_t) pins; // of the unit, as written: high bit first
    bool can_float;
} Role;

typedef struct Primitive {
    PrimitiveKind kind;
    const char *name;
    Place place;
    VEC(Role) roles;
} Primitive;

// NULL if the unit's body is logic.
const Primitive *primitive_read(Env *env, const Unit *unit);
// NULL if the unit leaves it out.
const Role *primitive_role(const Primitive *primitive, const char *name);
// Whether an option is given as this word.
bool primitive_says(const Primitive *primitive, const char *name, const char *word);
bool primitive_can_float(const Primitive *primitive, uint32_t pin);

static inline bool unit_is_passive(const Unit *unit)
{
    return unit->primitive && unit->primitive->kind >= PRIMITIVE_RESISTOR;
}

#endif

// Tells from a component's symbol, footprint, value and reference what sort of thing it is.
#ifndef TTLSIM_DESIGN_KICAD_KIND_H
#define TTLSIM_DESIGN_KICAD_KIND_H

#include "design/kicad/schematic.h"

typedef enum {
    KIND_CHIP, // or anything else that is not known
    KIND_RESISTOR,
    KIND_BUSSED_PACK,
    KIND_DUAL_PACK,   // resistor n lies across the package
    KIND_INLINE_PACK, // 1-2, 3-4, ...
    KIND_POTENTIOMETER,
    KIND_CAPACITOR,
    KIND_DIODE,
    KIND_LED,
    KIND_LINK, // a fuse, bead or net tie
    KIND_SWITCH,
    KIND_DIP_SWITCH,
    KIND_JUMPER,
    KIND_OSCILLATOR,
    KIND_CONNECTOR,
    KIND_LOAD, // plays no part in the logic
} Kind;

// What the symbol says or, in a layout, the footprint. Then the value is only a label.
Kind kind_by_drawing(const Component *component);
// For a component whose value names no part of the library.
Kind kind_by_any_sign(const Component *component);

#endif

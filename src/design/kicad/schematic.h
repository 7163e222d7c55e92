// The components and nets of a KiCad netlist (versions 4 to 9, S-expression or XML) or of a
// .kicad_pcb, as the file states them. Tracks are not read: a pad is on the net that it names.
#ifndef TTLSIM_DESIGN_KICAD_SCHEMATIC_H
#define TTLSIM_DESIGN_KICAD_SCHEMATIC_H

#include "util/diag.h"

typedef struct {
    const char *name;  // as the file spells it; may be empty
    const char *label; // without the sheet's path
    Place place;
    uint32_t index, pad_count;
} KicadNet;

typedef struct {
    const char *number;
    const char *function; // the pin's name; may be empty
    KicadNet *net;        // NULL if it has none
    Place place;
} Pad;

// What the file does not say is empty.
typedef struct {
    const char *reference, *value, *sheet;
    const char *symbol, *footprint; // without their libraries
    Place place;
    bool is_unfitted;
    VEC(Pad) pads; // one for each number, in order
} Component;

typedef struct {
    const char *path;
    bool is_layout;
    Place place;
    VEC(Component *) components; // by reference
    VEC(KicadNet *) nets;
} Schematic;

// NULL if the text is not S-expressions or XML; fails if it is some other kind of those.
const Schematic *schematic_read(Diags *diags, const Source *source);
const Pad *component_pad(const Component *component, const char *number);
// Whether KiCad made the name up.
bool kicad_net_is_unnamed(const KicadNet *net);
// Whether it is only a pin that is wired to nothing.
bool kicad_net_is_loose(const KicadNet *net);

#endif

// Turns a KiCad design into chips of the library on named nets. A run reads the result as
// statements and `ttlsim import` writes it as text, so the two cannot differ.
#ifndef TTLSIM_DESIGN_KICAD_IMPORT_H
#define TTLSIM_DESIGN_KICAD_IMPORT_H

#include "design/kicad/kind.h"
#include "design/library.h"

typedef struct {
    const char *pin;
    const KicadNet *kicad_net; // NULL if it has none
    const char *net;           // NULL if the pin is left out
    Place place;
} ImportedPin;

typedef struct {
    const Component *component;
    Kind kind;
    const char *code;                     // the part; NULL if it is left out
    const Family *family;                 // of a chip or an oscillator
    const char *argument_name, *argument; // either may be NULL
    const char *assumption;               // what was taken, where the file does not say
    const char *advice;                   // why it is missing, or how to supply it
    bool is_chosen;                       // by `set`
    VEC(ImportedPin) pins;
} ImportedChip;

typedef struct {
    const char *name, *net;
    bool is_exact; // only letter case tells it from another net's name
    bool is_loose; // of a pin that is wired to nothing else
    Place place;
} Alias;

typedef struct Import {
    const Schematic *schematic;
    const char *board_name;
    VEC(ImportedChip) chips;
    VEC(Alias) aliases;
    Strings ports;
} Import;

typedef struct {
    Diags *diags;
    Library *library;
    // What `set` gives a chip's argument (NULL for its first), or NULL.
    const char *(*setting)(void *context, const char *reference, const char *argument);
    void *context;
} Importer;

const Import *kicad_import(const Importer *importer, const Schematic *schematic,
                           const char *board_name);

// A switch or jumper that the user sets.
bool import_is_contacts(const ImportedChip *chip);
const Statement *import_statements(Arena *arena, const Import *import);
const char *import_netlist_text(Arena *arena, const Import *import);
// `netlist` is the netlist's path as seen from the stimulus.
const char *import_stimulus_text(Arena *arena, const Import *import, const char *netlist);

// The steps of kicad_import.
ImportedChip import_component(const Importer *importer, const Schematic *schematic,
                              const Component *component);
void import_as_missing(ImportedChip *chip, const char *advice);
// NULL unless it is a chip of the library.
const PartPin *imported_part_pin(const ImportedChip *chip, const ImportedPin *pin);
// By each net's index.
const Supply *import_supplies(Arena *arena, Import *import);
void import_net_names(Arena *arena, Import *import, const Supply *supplies);

#endif

// Finds and loads files, and knows the parts and boards that they define.
#ifndef TTLSIM_DESIGN_LIBRARY_H
#define TTLSIM_DESIGN_LIBRARY_H

#include "design/family.h"
#include "design/kicad/schematic.h"
#include "util/names.h"

typedef struct {
    const char *path;
    const Source *source;
    const Statement *first; // NULL while it is shed
    NodeStore store;
    bool is_shed;
    const Schematic *schematic; // in place of statements, if it is a KiCad file
    const char *board_name;     // NULL unless it has a `board` line
    bool is_being_read;         // to catch a file that includes itself
} File;

typedef VEC(Part *) Parts;
typedef struct Library Library;

// `folders` are the user's; `shipped` holds lib74xx and netlists.
Library *library_new(Diags *diags, Strings folders, const char *shipped);

// Looks beside the file that holds `named_at`, then in the folders. NULL if there is none.
const char *library_find_file(Library *library, const char *name, Place named_at);
// As above, also trying the endings .net and .part; fails if there is none.
const char *library_require_file(Library *library, const char *name, Place named_at);
// Parses a file once, and learns the parts or board that it defines.
File *library_load(Library *library, const char *path, Place named_at);

// Gives back the syntax of large files of mere wiring, to which a circuit does not refer. It would
// take as much memory as their simulation.
void library_shed(Library *library);
const Statement *library_statements(Library *library, File *file);

File *library_find_board(Library *library, const char *name);
// Understands ordering codes. NULL if nothing fits; `is_substitute` tells of another family or
// grade.
Family *library_find_part(Library *library, const char *code, bool *is_substitute);
_Noreturn void library_refuse_part(Library *library, const char *code, Place place);
// Every part in the folders, in natural order.
Parts library_all_parts(Library *library);

#endif

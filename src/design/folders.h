// Finds the files that other files name.
#ifndef TTLSIM_DESIGN_FOLDERS_H
#define TTLSIM_DESIGN_FOLDERS_H

#include "util/diag.h"

// Looks beside the file that holds `named_at`, then in the folders, with each of `endings`, which
// ends with NULL. NULL if there is none.
const char *folders_find(Diags *diags, Strings folders, const char *name, Place named_at,
                         const char *const *endings);

// In natural order; none if the folder cannot be read.
Strings folder_list(Arena *arena, const char *folder);
const char *folder_path(Arena *arena, const char *folder, const char *name);
bool is_file(const char *path);

#endif

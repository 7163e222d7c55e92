// Where the shipped files are, and which files a command line means.
#ifndef TTLSIM_CLI_FILES_H
#define TTLSIM_CLI_FILES_H

#include "cli/command.h"

// The folder of lib74xx, netlists and stimuli: that of the build tree, or the installed one.
const char *shipped_folder(Arena *arena);
// A new library of the -L folders and the shipped files.
Library *library_from_options(const Call *call);

// In any letter case.
bool path_ends_in(const char *path, const char *ending);
// For an output: it has that ending, or is a pipe or device.
bool path_suits(const char *path, const char *ending);
// Adds a file as it is, or a folder's files with that ending (NULL for all) at any depth, in
// natural order. Hidden files, and links to folders inside it, are passed over.
void files_find(Diags *diags, const char *path, const char *ending, Strings *found);

#endif

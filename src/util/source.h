// The one place that reads users' files. Text comes out the same however it was saved: UTF-8 or
// UTF-16 with or without a byte-order mark, Windows-1252, any line ending, no-break spaces.
#ifndef TTLSIM_UTIL_SOURCE_H
#define TTLSIM_UTIL_SOURCE_H

#include "util/diag.h"

#define SOURCE_SIZE_LIMIT ((size_t)64 << 20)

// `named_at` is where the file was asked for, for the message if it cannot be read.
const Source *source_read(Diags *diags, const char *path, Place named_at);
// A file's bytes, untouched.
const Source *source_read_binary(Diags *diags, const char *path, Place named_at);
// Text from elsewhere, such as an option's value; `name` stands for the path in messages.
const Source *source_from_text(Diags *diags, const char *name, const char *text);
// "UTF-16LE" or "UTF-16BE" if a file's first bytes say so, else NULL.
const char *source_wide_encoding(const char *bytes, size_t length);

// The path of the file that holds `place`, or NULL.
const char *source_path_of(const Diags *diags, Place place);
// Whether this run has read the file at `path`, under any name.
bool source_was_read(const Diags *diags, const char *path);

#endif

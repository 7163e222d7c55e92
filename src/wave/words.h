// Splits a trace file of any size into words, in constant memory. It takes the same encodings,
// line ends and blanks as util/source.h, and FST through fst2vcd.
#ifndef TTLSIM_WAVE_WORDS_H
#define TTLSIM_WAVE_WORDS_H

#include "util/diag.h"

enum { WORD_LIMIT = 128 * 1024 };

typedef struct Words Words;

Words *words_open(Diags *diags, const char *path);
// Goes back to the first word. A pipe cannot.
void words_rewind(Words *words);

// The next word, which lasts until the next call, or NULL at the end of the file.
const char *words_next(Words *words);
// Makes words_next give the last word once more.
void words_put_back(Words *words);

// Where the last word began.
Location words_location(const Words *words);
// Whether nothing at all, not even a line end, follows the last word.
bool words_at_last_byte(const Words *words);
// Whether the file so far was ASCII or FST, which other programs read as well.
bool words_were_plain(const Words *words);

#endif

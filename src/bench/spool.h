// Words that are written once and then read in order, kept in a file that has no name. The place
// of the reader is in memory, so a forked run reads on by itself.
#ifndef TTLSIM_BENCH_SPOOL_H
#define TTLSIM_BENCH_SPOOL_H

#include "util/diag.h"

typedef struct Spool Spool;

Spool *spool_new(Diags *diags);
void spool_put(Spool *spool, uint64_t word);
// Ends the writing.
void spool_finish(Spool *spool);
// There must be a word left.
uint64_t spool_take(Spool *spool);

#endif

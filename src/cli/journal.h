// Verdicts kept in a file as they come, one a line, so that a long job can be taken up again.
#ifndef TTLSIM_CLI_JOURNAL_H
#define TTLSIM_CLI_JOURNAL_H

#include "cli/command.h"

extern const Option journal_option;

typedef struct Journal Journal;

// NULL without --journal. A file that another job wrote, as `fingerprint` tells, is refused.
Journal *journal_open(const Call *call, const char *fingerprint);
// False if the fault is not there.
bool journal_find(const Journal *journal, const char *fault, bool *is_detected);
void journal_add(Journal *journal, const char *fault, bool is_detected);

#endif

// One family of a part, as JSON and from that as a page of text.
#ifndef TTLSIM_CLI_DATASHEET_H
#define TTLSIM_CLI_DATASHEET_H

#include "cli/json.h"
#include "design/family.h"

// Its name, title and every family's part numbers.
json_t *part_json(const Part *part);
// The family must be compiled.
json_t *datasheet_json(const Diags *diags, const Family *family);
void datasheet_print(Arena *arena, const json_t *sheet);

#endif

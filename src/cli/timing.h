// The reports of --slack and --glitches: as JSON, and from that as text.
#ifndef TTLSIM_CLI_TIMING_H
#define TTLSIM_CLI_TIMING_H

#include "cli/json.h"
#include "cli/options.h"
#include "sim/glitches.h"

extern const Option slack_option, glitches_option;

json_t *margins_json(const Sim *sim);
json_t *glitches_json(const Sim *sim, const GlitchWatch *watch);
void margins_print(Arena *arena, const json_t *margins);
void glitches_print(Arena *arena, const json_t *glitches);

#endif

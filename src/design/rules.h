// The electrical rules, which need no simulation.
#ifndef TTLSIM_DESIGN_RULES_H
#define TTLSIM_DESIGN_RULES_H

#include "design/circuit.h"

// Adds a warning for each finding. The circuit must be finished.
void rules_check(Circuit *circuit);
// Only for outputs on a supply, which a simulation cannot show. A fault's short is left out.
void rules_check_supplies(Circuit *circuit);

#endif

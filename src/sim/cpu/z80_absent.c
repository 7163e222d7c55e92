// Takes the place of the Z80 in a build without libz80ex.
#include "sim/device.h"
#include "sim/processor.h"

const char *processor_missing_library(const Circuit *circuit)
{
    VEC_EACH (chip, circuit->chips) {
        if (chip_primitive(*chip, PRIMITIVE_Z80))
            return "libz80ex";
    }
    return NULL;
}

void z80_build(const Site *site)
{
    fail(site->sim->diags, site->chip->place, "this ttlsim was built without the Z80");
}

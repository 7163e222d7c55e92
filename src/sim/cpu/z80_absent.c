#include "sim/device.h"

void z80_build(const Site *site)
{
    fail_hint(site->sim->diags, site->chip->place,
              "install libz80ex-dev, then configure and build again",
              "this ttlsim was built without the Z80");
}

# A Z80 with memory at 0 to FFFh.
use "cpu-z80"
use "host-ram"
CPU  cpu-z80 *
HOST host-ram *

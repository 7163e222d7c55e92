# An 8080 with memory at 0 to FFFh.
use "cpu-8080"
use "host-ram"
CPU  cpu-8080 *
HOST host-ram *

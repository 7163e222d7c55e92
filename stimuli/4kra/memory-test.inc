# The manual's test program, in other memory at 0000h, run from reset.
needs "4kra-4k.hex"
include "machine.inc"
use "host-ram"
HOST host-ram(BASE=0, SIZE=0x1000) *
probe /SELECT PRDY

code 0  00 00 00 00 00 00 00
load "4kra-4k.hex"

define await-pass
    wait rise PDBIN with A[15:0]=0x000C
end

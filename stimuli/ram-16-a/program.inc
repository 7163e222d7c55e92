# The manual's test of a 4K block, with a caller at 0100 and a HLT as its error routine.
needs "north-star-4k.hex"
use "host-ram"
HOST host-ram *
set MEM.ADDRESS=0x2
load "north-star-4k.hex"
code 0x0067  76           # HLT
code 0x0100  31 00 02     # LXI SP,0200h
code 0x0103  11 00 20     # LXI D,2000h
code 0x0106  CD 00 00     # CALL 0
code 0x0109  76           # HLT

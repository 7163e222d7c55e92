# The manual's short test (appendix 2), in a Sol's system RAM, with the board at 0000h.
needs "16kra-short.hex"
use "cpu-8080"
use "host-ram"
use "16kra"
CPU cpu-8080 *
HOST host-ram(BASE=0xC000, SIZE=0x1000) *
MEM 16kra *
probe BOARD_SELECT MWRITE PRDY

load "16kra-short.hex"
code 0xC004  76    # HLT, where the test returns to the monitor
code 0xC100  31 00 CC    # LXI SP,0CC00h
code 0xC103  21 00 C0    # LXI H,0C000h     as SOLOS does
code 0xC106  C3 00 C9    # JMP 0C900h

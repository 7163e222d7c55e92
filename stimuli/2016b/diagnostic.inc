# The manual's diagnostic, in other memory.
needs "ccs-2016b-diagnostic.hex"
include "machine.inc"
include "console.inc"
HOST host-ram(BASE=0xC000, SIZE=0x8000) *    # C000h, round to 3FFFh

load "ccs-2016b-diagnostic.hex"

# Marks the program's start, and its call of CONIN after the test.
define timed-test KEYS
    start 0x100
    wait rise PDBIN with A[15:0]=0x0100
    mark ENTRY
    do ask "$KEYS"
    wait text "TEST DONE"
    wait rise PDBIN with A[15:0]=0xC003
    mark PROMPT
end

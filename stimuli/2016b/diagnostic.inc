# The manual's diagnostic, with the three console routines that it asks for (2.3).
needs "ccs-2016b-diagnostic.hex"
include "machine.inc"
use "host-ram"
use "console"
HOST host-ram(BASE=0xC000, SIZE=0x8000) *    # C000h, round to 3FFFh
TTY  console *
probe BOARD_ACTIVE PRDY

load "ccs-2016b-diagnostic.hex"
code 0xC000  C3 00 01       # JMP 100h                after bad input
code 0xC003  DB 01 C9       # IN 1; RET               CONIN
code 0xC006  79 D3 01 C9    # MOV A,C; OUT 1; RET     CONOUT
code 0xC373  DB 00 B7 C9    # IN 0; ORA A; RET        CONST

# CONIN does not wait, so a test's keys are typed as its prompt ends. None may be left for CONST.
define ask KEYS
    wait text "DIAGNOSTIC: "
    type "$KEYS"
end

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

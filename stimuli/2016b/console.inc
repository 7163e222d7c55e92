# The three console routines that the diagnostic asks for (2.3), for a host-ram that holds C000h.
use "host-ram"
use "console"
TTY console *
probe BOARD_ACTIVE PRDY

code 0xC000  C3 00 01       # JMP 100h                after bad input
code 0xC003  DB 01 C9       # IN 1; RET               CONIN
code 0xC006  79 D3 01 C9    # MOV A,C; OUT 1; RET     CONOUT
code 0xC373  DB 00 B7 C9    # IN 0; ORA A; RET        CONST

# CONIN does not wait, so a test's keys are typed as its prompt ends. None may be left for CONST.
define ask KEYS
    wait text "DIAGNOSTIC: "
    type "$KEYS"
end

# A processor card and the board, at 4000h to 7FFFh.
setting PROCESSOR=8080 choices 8080 z80
use "cpu-$PROCESSOR"
use "2016b"
CPU cpu-$PROCESSOR *
MEM 2016b *

# Moves the address switches, on which closed is 0.
define place-groups A B C D
    drive S4=(0xF ^ $A) S3=(0xF ^ $B) S2=(0xF ^ $C) S1=(0xF ^ $D)
    wait 500ns
end

# Values of S6, each with one switch closed.
let WAIT_CLOSED=1
let B0_CLOSED=4
let BD_CLOSED=8

define pulse-low NET
    drive $NET=0
    wait 2us
    drive $NET=z
    wait 2us
end

# The manual's Exerciser (7.1.4) is not printed. This loop does as it says, from other memory.
use "host-ram"
HOST host-ram(BASE=0, SIZE=0x1000) *

define exercise ADDRESS BYTE
    let LOW=($ADDRESS & 0xFF)
    let HIGH=($ADDRESS >> 8)
    code 0x00  21 $LOW $HIGH    #       LXI H,address
    code 0x03  3E $BYTE    #       MVI A,byte
    code 0x05  77    # loop: MOV M,A
    code 0x06  7E    #       MOV A,M
    code 0x07  C3 05 00    #       JMP loop
    start 0
end

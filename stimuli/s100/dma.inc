# For either card: a DMA master takes the bus from a running program.
use "dma"
DMA dma *

code 0x00  3A 00 08  # loop: LDA  0800h
code 0x03  32 01 08  #       STA  0801h
code 0x06  B7        #       ORA  A
code 0x07  CA 00 00  #       JZ   loop
code 0x0A  76        #       HLT
code 0x800 00 00

master DMA.MASTER
wait rise PSYNC
repeat 40 as TURN
    repeat $TURN
        wait rise PHI2
    end
    do acquire
    during
        expect always PHLDA=1 CPU.CPUA[15:0]=0xFFFF  "the processor holds, with its address floating"
        expect period PSYNC (3 * $PERIOD)  "DMA cycles follow each other in three states"
        write (0x900 + $TURN) $TURN
        read (0x900 + $TURN) $TURN
    end
    do release
end
do acquire
write 0x800 0x5A
do release
master CPU.MPU
wait halt
expect memory 0x801 5A  "the program goes on, whichever cycle it was held in"
expect warnings 0

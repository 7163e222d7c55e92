# The page multiplexer and U48 are as slow as their data sheets allow. The processor then rests at
# an address off the board for longer than a row keeps its data.
include "machine.inc"
set MEM.U42.corner=max MEM.U48.corner=max
probe RC PG1 PG12 ME1 /RAS1 /TOP_A[5:0]

repeat 64 as ROW
    write (0x4000 + $ROW) (0xC0 ^ $ROW)
end
read 0x9000
idle 5000
mark rested

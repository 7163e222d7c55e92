# A Z80 at 4 MHz and the board.
use "cpu-z80"
use "ram-16-a"
CPU cpu-z80 *
MEM ram-16-a *
set MEM.PROCESSOR=Z80

# An 8080 at 2 MHz and the board.
use "cpu-8080"
use "ram-16-a"
CPU cpu-8080 *
MEM ram-16-a *

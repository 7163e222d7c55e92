# As in 7.18.2, the ready line is grounded: the processor waits at 0000h, off the board, and only
# spontaneous refreshes run. The figures assume one every 4 us, of which the cycle takes 0.4.
include "machine.inc"
set MEM.C46=3.6us
at 0 PRDY=0
start 0
wait PWAIT=1
wait fall MEM.RC
wait fall MEM.CY
mark stopped

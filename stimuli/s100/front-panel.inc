# For either card.
use "front-panel"
PANEL front-panel *
set PANEL.SWITCHES=0x12

code 0x100  DB FF     # loop: IN   0FFh
code 0x102  D3 FF     #       OUT  0FFh
code 0x104  C3 00 01  #       JMP  loop
code 0x200  76 00

start 0x100
wait 30us
expect LIGHTS[7:0]=0xED at now  "the lights show the complement of the switches"
drive PANEL.SWITCHES=0xC3
wait 30us
expect LIGHTS[7:0]=0x3C at now  "the lights show the complement of the switches"

do stop
during
    expect always PWAIT=1 SM1=1 SMEMR=1 PDBIN=1 RUN=0  "a stopped processor waits in a fetch"
    wait 20us
end

do examine 0x100
expect A[15:0]=0x100 DI[7:0]=0xDB at now  "examine"
do step
expect A[15:0]=0x102 at now  "a step is one instruction"
do step
expect A[15:0]=0x104 at now  "a step is one instruction"

do examine 0x201
during
    expect /PWR=1 SMEMR=1 DO[7:0]=0x77 at rise MWRITE  "a deposit is MWRITE in a read"
    do deposit 0x77
end
expect DI[7:0]=0x77 at now  "the deposit shows"
during
    expect order rise PROT, fall PROT, rise UNPROT, fall UNPROT
    do protect
    do unprotect
end

# The 77h at which it stopped would write to memory
during
    expect never rise MWRITE  "a bus cycle of the script takes the place of the waiting instruction"
    do go
    read 0x201 0x77
end

do examine 0x200
do go
wait halt
do reset
wait fall PSYNC
expect A[15:0]=0 at now  "reset starts the program again from 0"
expect warnings 0

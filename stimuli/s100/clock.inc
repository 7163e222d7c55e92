# For either card: a program takes its number of states at any clock rate.
set CPU.CLOCK=$RATE

code 0x00  AF 06 05  #       XRA  A, MVI  B,5
code 0x03  80 05     # loop: ADD  B, DCR  B
code 0x05  C2 03 00  #       JNZ  loop
code 0x08  32 00 08  #       STA  0800h
code 0x0B  76        #       HLT

wait halt
expect period PHI2 $RATE ± 0.1%
expect memory 0x800 0F
expect states $STATES
expect warnings 0

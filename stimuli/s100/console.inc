# For either card: a program echoes each key as the next letter, up to a return.
use "console"
TTY console(STATUS=0xF8, DATA=0xF9) *

code 0x00  DB F8     # loop: IN   0F8h
code 0x02  B7        #       ORA  A
code 0x03  CA 00 00  #       JZ   loop
code 0x06  DB F9     #       IN   0F9h
code 0x08  3C        #       INR  A
code 0x09  D3 F9     #       OUT  0F9h
code 0x0B  FE 0E     #       CPI  0Eh
code 0x0D  C2 00 00  #       JNZ  loop
code 0x10  76        #       HLT

in 0xF8 0x00
type "H"
in 0xF8 0xFF
in 0xF7 0xFF
out 0xF8 0x41
write 0xF9 0x41
start 0
wait text "I"
wait 100us
type "AL\r"
wait halt
expect text exactly "IBM\x0E"
expect warnings 0

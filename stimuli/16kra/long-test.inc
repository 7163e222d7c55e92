# The manual's long test at the addresses of its listing: the program at 0000h, the board at 1000h.
needs "16kra-long.hex"
use "cpu-8080"
use "host-ram"
use "console"
use "16kra"
CPU cpu-8080 *
HOST host-ram(BASE=0xC000, SIZE=0x5000) *    # C000h, round to 0FFFh
TTY console *
MEM 16kra(PAGE1=1, PAGE2=2, PAGE3=3, PAGE4=4) *
probe PRDY

load "16kra-long.hex"
code 0xC004  76    # HLT                      the monitor's entry
code 0xC019  78 D3 01 C9    # MOV A,B; OUT 1; RET      its SOUT
code 0xC01F  DB 01 C9    # IN 1; RET                its SINP
code 0xC100  31 00 10    # LXI SP,1000h
code 0xC103  21 00 C0    # LXI H,0C000h
code 0xC106  C3 00 00    # JMP 0

start 0xC100

# An 8080 with all five boards from 0 to DFFFh, and a memory test at F000h. The test writes every
# STEPth byte with its two address bytes XORed, reads them all back, and does both again with the
# complement. It prints P, or F with the address of the first bad byte left at F0F0h.
setting LAST_BOARD=0xD
use "cpu-8080"
use "host-ram"
use "console"
use "16kra"
use "2016b"
use "ram-16-a"
use "ram-4a"
use "4kra"

CPU   cpu-8080 *
HOST  host-ram(BASE=0xF000, SIZE=0x100) *
TTY   console *
PT16  16kra *
CCS   2016b *
STAR  ram-16-a(ADDRESS=0x8) *
IMSAI ram-4a(ADDRESS=0xC) *
PT4   4kra(ADDRESS=$LAST_BOARD, POWER_UP=unprotect) *

code 0xF000  11 $STEP 00  into HOST.RAM  #        LXI  D,STEP
code 0xF003  06 00        into HOST.RAM  #        MVI  B,0
code 0xF005  21 00 00     into HOST.RAM  # pass:  LXI  H,0
code 0xF008  7D AC A8     into HOST.RAM  # fill:  MOV  A,L; XRA H; XRA B
code 0xF00B  77 19        into HOST.RAM  #        MOV  M,A; DAD D
code 0xF00D  7C FE E0     into HOST.RAM  #        MOV  A,H; CPI 0E0h
code 0xF010  DA 08 F0     into HOST.RAM  #        JC   fill
code 0xF013  21 00 00     into HOST.RAM  #        LXI  H,0
code 0xF016  7D AC A8     into HOST.RAM  # check: MOV  A,L; XRA H; XRA B
code 0xF019  BE C2 2F F0  into HOST.RAM  #        CMP  M; JNZ bad
code 0xF01D  19 7C FE E0  into HOST.RAM  #        DAD  D; MOV A,H; CPI 0E0h
code 0xF021  DA 16 F0     into HOST.RAM  #        JC   check
code 0xF024  78 2F 47 B7  into HOST.RAM  #        MOV  A,B; CMA; MOV B,A; ORA A
code 0xF028  C2 05 F0     into HOST.RAM  #        JNZ  pass
code 0xF02B  C3 37 F0 00  into HOST.RAM  #        JMP  good
code 0xF02F  22 F0 F0     into HOST.RAM  # bad:   SHLD 0F0F0h
code 0xF032  3E 46 D3 01  into HOST.RAM  #        MVI  A,'F'; OUT 1
code 0xF036  76           into HOST.RAM  #        HLT
code 0xF037  3E 50 D3 01  into HOST.RAM  # good:  MVI  A,'P'; OUT 1
code 0xF03B  76           into HOST.RAM  #        HLT

start 0xF000
run (10s / $STEP) until halt
expect warnings 0

# An 8080 at 2 MHz runs this from the board MEM, which must answer at 4000h to 4FFFh. It writes
# pseudo-random bytes to pseudo-random addresses and reads them back, and first repeats after 3 s.
setting LENGTH=1s
use "cpu-8080"
CPU cpu-8080 *
probe PRDY

code 0x4000  21 01 00  by bus    #         LXI  H,1
code 0x4003  29        by bus    # next:   DAD  H          x^16 + x^5 + x^3 + x^2 + 1
code 0x4004  D2 0B 40  by bus    #         JNC  place
code 0x4007  7D        by bus    #         MOV  A,L
code 0x4008  EE 2D     by bus    #         XRI  2Dh
code 0x400A  6F        by bus    #         MOV  L,A
code 0x400B  7C        by bus    # place:  MOV  A,H
code 0x400C  E6 07     by bus    #         ANI  07h
code 0x400E  F6 48     by bus    #         ORI  48h
code 0x4010  57        by bus    #         MOV  D,A
code 0x4011  5D        by bus    #         MOV  E,L        4800h to 4FFFh
code 0x4012  7C        by bus    #         MOV  A,H
code 0x4013  AD        by bus    #         XRA  L
code 0x4014  12        by bus    #         STAX D
code 0x4015  47        by bus    #         MOV  B,A
code 0x4016  1A        by bus    #         LDAX D
code 0x4017  B8        by bus    #         CMP  B
code 0x4018  CA 03 40  by bus    #         JZ   next
code 0x401B  76        by bus    #         HLT
start 0x4000
run $LENGTH

expect never rise SHLTA  "every byte reads back"
expect count fall /PWR >= (round($LENGTH, 100us) / 100us)  "the program keeps running"

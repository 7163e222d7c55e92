# For either card: X is reported, and the processor runs on through whatever memory holds.
set HOST.SIZE=0x10000
code 0  3A 00 80 76  # LDA 8000h, HLT
code 0x8000 FF

wait A[15:0]=0x8000
drive DI3=x
wait fall PDBIN
drive DI3=z
wait halt

# Each reset sends it into random bytes
code 0  C3 00 10
repeat 20 as TURN
    code 2 (0x10 + 8 * $TURN)
    drive /PRESET=0
    wait 2us
    drive /PRESET=z
    wait rise PSYNC
    wait 200us
end

drive PRDY=x
drive /PRESET=0
wait 2us
drive /PRESET=z
wait 20us
expect warnings unknown 2  "the data and the ready line are each reported"

# For either card: a ready line is sampled as PHI2 rises, from the end of PSYNC on.
define stall LINE COUNT
    wait rise PSYNC
    during
        expect waits $COUNT  "$LINE gives $COUNT waits"
        expect count rise PWAIT 1  "PWAIT shows them"
        drive $LINE=0
        repeat $COUNT
            wait rise PHI2
        end
        wait 20ns
        drive $LINE=z
        wait fall PDBIN
    end
end

code 0  00 00 00 76  # NOP NOP NOP HLT
do stall PRDY 1
do stall XRDY 2
do stall PRDY 100
wait halt
expect waits 103
expect warnings 0

# Another board holds a read for 17 to 22 us, so that some wait ends just as a waiting refresh is due.
# The read that follows must not be lost. This takes the first 310 us of a run.
repeat 10 as N
    at (10us + $N * 30us) PRDY=0
    at (27us + $N * 30500ns) PRDY=z
end

define read-after-long-waits LABEL
    write 0x2200 0x55
    write 0x2201 0xAA
    repeat 10
        wait fall PRDY
        read 0x2200 0x55
        read 0x2201 0xAA  "$LABEL"
    end
end

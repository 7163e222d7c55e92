# An address line stuck at LEVEL on the board alone, which is pin PIN of all 32 RAMs.
repeat 16 as N
    let CHIP=($N + 1)
    fault MEM.A${CHIP}.${PIN}=$LEVEL MEM.B${CHIP}.${PIN}=$LEVEL
end

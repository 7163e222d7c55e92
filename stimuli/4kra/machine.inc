# An 8080 card and the board, at 1000h to 1FFFh.
use "cpu-8080"
use "4kra"
CPU cpu-8080 *
MEM 4kra *

# Moves the four address jumpers.
define place-board BLOCK
    repeat 4 as N
        let BIT=(12 + $N)
        drive J$BIT=($BLOCK >> $N & 1 ? P-H : P-L)
    end
    wait 500ns
end

# A pulse on PROT or UNPROT, with the processor resting at an address. It outlasts the noise filters.
define press NET ADDRESS
    read $ADDRESS
    drive $NET=1
    wait 2us
    drive $NET=z
    wait 2us
end

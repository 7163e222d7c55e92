include "machine.inc"
use "dma"
DMA dma *
probe PHLDA PSYNC MWRITE TIMEOUT MC RC QU PRDY

# Writes with no read between them, so that nothing but the timer refreshes the board.
define write_block COUNT
    repeat $COUNT as N
        write (0x4000 + $N) (0x80 + $N)
    end
end

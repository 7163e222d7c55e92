# One byte in each of the 64 rows, spread over the four lines.
define fill-rows
    repeat 64 as ROW
        write (($ROW & 3) * 0x1000 + $ROW) (0x40 + $ROW)
    end
end

define check-rows LABEL
    repeat 64 as ROW
        read (($ROW & 3) * 0x1000 + $ROW) (0x40 + $ROW)  "$LABEL"
    end
end

# The machine of the manual's board tester: its PROM at 0400 and the board at F000.
include "system.inc"
use "host-ram"
use "front-panel"
HOST  host-ram *
PANEL front-panel *
set MEM.ADDRESS=0xF

define expect-lights VALUE LABEL
    wait rise PANEL./LOAD
    wait 1us
    expect PANEL.LIGHTS[7:0]=$VALUE at now  "$LABEL"
end

# After an error, each change of a switch brings the next byte of the report.
define expect-report HIGH LOW WANTED FOUND LABEL
    repeat 4 as N
        wait 100us
        drive PANEL.SWITCHES=($N + 1)
        do expect-lights ($N = 0 ? $HIGH : $N = 1 ? $LOW : $N = 2 ? $WANTED : $FOUND) "$LABEL"
    end
end

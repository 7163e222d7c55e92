# A row of the troubleshooting table (2.7). Its stimulus gives the fault as the settings PIN and STATE.
include "diagnostic.inc"
fault $PIN=$STATE

define walk BASE
    do ask "W2\r$BASE\r"
    wait text "TEST DONE"
end

define expect-ff BASE LABEL
    do walk $BASE
    expect text "FF  $BASE 00" "$LABEL"
end

start 0x100

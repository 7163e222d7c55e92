# An 8080 and a 16KRA at 4000h to 7FFFh, where the manual's tests put it (7.4).
use "cpu-8080"
use "16kra"
CPU cpu-8080 *
MEM 16kra *
set MEM.PAGE1=4 MEM.PAGE2=5 MEM.PAGE3=6 MEM.PAGE4=7

define all_pages_at BLOCK
    drive MEM.PAGE1=$BLOCK MEM.PAGE2=$BLOCK MEM.PAGE3=$BLOCK MEM.PAGE4=$BLOCK
end

"""The small board that the tests of the commands run: a 74LS109 that halves a 2 MHz clock."""

from program import ProgramTest

NETLIST = """\
board divider
port CLK /RESET Q
U1 74LS109 4=CLK 1=/RESET 5=VCC 2=VCC 3=GND 6=Q
"""

DRIVES = """\
netlist "divider.net"
clock CLK period 500ns high 230ns delay 100ns
at 0 /RESET=0
at 1us /RESET=1
probe CLK Q
"""

# The data sheet's 74LS109 rises in 13 ns (25 at most) and falls in 25.
STIMULUS = DRIVES + """\
title "Divide by two"
expect delay rise CLK to rise Q 10ns..20ns "2. clock to output"
expect period Q 1us "10. period"
expect count rise Q 9
run 10us
"""

FAILING = DRIVES + 'expect period Q 2us "too slow"\nrun 10us\n'
ENDLESS = DRIVES + "run 100000s\n"
# With pin 2 open.
WARNED = STIMULUS.replace('netlist "divider.net"', "U1 74LS109 4=CLK 1=/RESET 5=VCC 3=GND 6=Q")


class DividerTest(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("divider.net", NETLIST)
        self.write("good.stim", STIMULUS)

"""make bench: that it runs, and that it times only equal work."""

import shutil
import subprocess
import sys
import unittest

from program import SOURCE, ProgramTest

BRIEFLY = ("--rounds", "1", "--scale", "0.001", "--keep", "made")
needs_icarus = unittest.skipUnless(shutil.which("iverilog"), "Icarus Verilog is not installed")

# y follows the input, and z is its inverse.
WIDE_GATES = """\
INPUT(1)
OUTPUT(y)
OUTPUT(z)
a = BUFF(1)
n = NOT(a)
h = OR(a, n)  # always 1
l = XOR(h, h)
w = NAND(h, h, h, h, h, h, h, h, a)
y = NOT(w)
z = NOR(l, l, l, l, a)
q = DFF(y)
"""


class Bench(ProgramTest):
    def bench(self, *words: str, status: int = 0) -> subprocess.CompletedProcess[str]:
        self.environment.update(PYTHONPATH=str(SOURCE), TTLSIM=str(self.program),
                                REFERENCE_DIR=str(self.folder))
        return self.execute(sys.executable, "-m", "bench", *words, *BRIEFLY, status=status)

    @needs_icarus
    def test_a_board_is_timed_and_what_is_absent_is_named(self) -> None:
        text = self.bench("gates", "--board", "gates200", "--peer", "icarus").stdout
        self.assertRegex(text, r"\n\| gates200 \| 200 \|( [\d.,]+ \|){6} - \| - \|\n")
        self.assertIn("SKIPPED the ISCAS circuits", text)

    @needs_icarus
    def test_one_wrong_delay_stops_it(self) -> None:
        self.program = self.write("slower", f"""#!/bin/sh
            [ "$1" != run ] || set -- "$@" --set U20.slow=1.1
            exec "{self.program}" "$@"
            """)
        self.program.chmod(0o755)
        done = self.bench("gates", "--board", "gates200", "--peer", "icarus", status=1)
        self.assertIn("the traces differ", done.stderr)
        self.assertNotIn("| gates200", done.stdout)

    def test_wide_iscas_gates_keep_their_function(self) -> None:
        self.write("iscas/wide.bench", WIDE_GATES)
        self.bench("gates", "--board", "wide", "--peer", "none")
        self.write("made/check.stim", """netlist "wide.net"
            clock clk period 1us
            expect ny=1 nz=0 at rise clk with r0=1
            expect ny=0 nz=1 at rise clk with r0=0
            run 100us""")
        self.ttlsim("run", "made/check.stim")

    def test_every_shipped_board_runs_its_program(self) -> None:
        rows = [line for line in self.bench("boards").stdout.splitlines() if line.endswith("% |")]
        self.assertEqual(len(rows), 5)

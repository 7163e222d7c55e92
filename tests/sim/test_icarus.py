"""Random circuits give the waveforms that Icarus Verilog does. $CIRCUITS asks for more of them."""

import os
import shutil
import unittest
from collections import Counter

from program import SOURCE
from random_circuit import Circuit
from traces import TraceTest

MODELS = SOURCE / "tests/sim/reference.v"
SEEDS = range(int(os.environ.get("CIRCUITS", "8")))


@unittest.skipUnless(shutil.which("iverilog"), "Icarus Verilog is not installed")
class AgainstIcarus(TraceTest):
    def compare(self, circuit: Circuit) -> Counter[str]:
        """Returns how many changes there were to each level."""
        self.write("random.part", circuit.part_file())
        self.write("random.stim", circuit.stimulus(circuit.chips))
        self.write("random.v", circuit.verilog_file("icarus.vcd"))
        self.ttlsim("run", "random.stim", "-o", "ours.vcd")
        self.execute("iverilog", "-g2012", "-s", "top", MODELS, "random.v")
        self.execute("vvp", "-n", "a.out")
        pairs = self.assert_same_edges("icarus.vcd", "ours.vcd", "--from", f"{circuit.start}ps",
                                       "--to", f"{circuit.end}ps")
        self.assertEqual(len(pairs), len(circuit.nets))
        return Counter(line[:1] for line in self.read("ours.vcd").splitlines())

    def compare_all(self, has_unknowns: bool, levels: str) -> None:
        changes: Counter[str] = Counter()
        for seed in SEEDS:
            with self.subTest(seed=seed):
                changes += self.compare(Circuit(seed, has_unknowns))
        for level in levels:
            self.assertGreater(changes[level], 50 * len(SEEDS), f"too few changes to {level}")

    def test_gates_open_collectors_flip_flops_and_delay_lines(self) -> None:
        self.compare_all(False, "01")

    def test_the_same_with_three_state_buses_and_unknown_inputs(self) -> None:
        self.compare_all(True, "01xz")

"""Watching a net changes nothing: no edge, no warning and no expectation."""

import os
import re
from pathlib import Path
from random import Random
from typing import Any

from program import REFERENCE, SOURCE
from random_circuit import Circuit
from traces import TraceTest

# Traces of all their nets take minutes under the sanitizers, so `make check-long` does these.
SLOW = {"16kra/memory-test", "2016b/burn-in", "2016b/capacity", "2016b/inverted",
        "4kra/memory-test", "machines/56k", "machines/56k-hole", "ram-16-a/whole-board"}
FEW = 3
PLAIN_NET = re.compile(r"\$var wire 1 \S+ ([\w/]+) \$end")


def shipped(folder: str) -> list[Path]:
    return [path for path in sorted(SOURCE.glob(f"stimuli/{folder}/*.stim"))
            if (f"{folder}/{path.stem}" in SLOW) == ("SLOW_STIMULI" in os.environ)]


class Probing(TraceTest):
    def simulate(self, stimulus: Path, *options: str) -> Any:
        programs = REFERENCE / "programs"
        library = ["-L", str(programs)] if programs.is_dir() else []
        return self.verdict("run", stimulus, *library, *options)

    def some_nets(self, trace: str) -> list[str]:
        """By their paths."""
        scopes: list[str] = []
        nets = []
        with (self.folder / trace).open(encoding="ascii") as lines:
            while not (line := next(lines)).startswith("$enddefinitions"):
                if line.startswith("$scope"):
                    scopes.append(line.split()[2])
                elif line.startswith("$upscope"):
                    scopes.pop()
                elif match := PLAIN_NET.match(line):
                    nets.append(".".join([*scopes[1:], match[1]]))
        return Random(len(nets)).sample(nets, min(FEW, len(nets)))

    def compare(self, stimulus: Path) -> None:
        unwatched = self.simulate(stimulus)
        self.assertEqual(self.simulate(stimulus, "--probe-all", "-o", "all.vcd"), unwatched)
        probes = [f"--probe={net}" for net in self.some_nets("all.vcd")]
        self.assertEqual(self.simulate(stimulus, *probes, "-o", "few.vcd"), unwatched)
        self.assert_same_edges("few.vcd", "all.vcd")

    def compare_each(self, stimuli: list[Path]) -> None:
        for stimulus in stimuli:
            with self.subTest(stimulus=str(stimulus)):
                self.compare(stimulus)

    def test_shipped_stimuli(self) -> None:
        folders = [path.name for path in sorted(SOURCE.glob("stimuli/*/")) if path.name != "long"]
        stimuli = [path for folder in folders for path in shipped(folder)]
        self.assertTrue(stimuli)
        self.compare_each(stimuli)

    def test_the_kernel_s_own_stimuli(self) -> None:
        self.compare_each(sorted(SOURCE.glob("tests/sim/**/*.stim")))

    def test_random_circuits(self) -> None:
        for seed in range(8):
            circuit = Circuit(seed, has_unknowns=seed % 2 == 1)
            self.write("random.part", circuit.part_file())
            self.compare_each([self.write(f"random{seed}.stim", circuit.stimulus(circuit.chips))])

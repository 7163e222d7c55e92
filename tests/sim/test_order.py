"""The order of a netlist's lines changes no trace and no warning."""

import re
from random import Random
from typing import Any

from program import SOURCE
from random_circuit import Circuit
from traces import TraceTest

CHANCES: list[list[str]] = [[], ["--power-up", "random", "--corner", "mixed", "--seed", "7"]]
CHIP = re.compile(r"(?!set |let |init |setting |alias |if |require )\S+\s+[^\s=(]+(\(.*\))?\s+\S+=")

# Nothing but the order of the lines could tell the two sides of each loop apart.
LOOPS = """\
U1 74LS00 1=HIGH 2=B 3=A
U1 74LS00 4=HIGH 5=A 6=B
U2 74LS02 2=GND 3=D 1=C
U3 74LS02 2=GND 3=C 1=D
U4 74LS04 1=R1 2=R2
U4 74LS04 3=R2 4=R3
U5 74LS04 1=R3 2=R1
U6 74LS05 1=E 2=F
U6 74LS05 3=F 4=E
R1 pullup(1k) 1=E 2=F 3=HIGH
U7 74LS14 1=CAP 2=OSC
R2 resistor(470) 1=OSC 2=CAP
C1 capacitor(100pF) 1=CAP 2=GND
U8 74LS86 1=R1 2=OSC 3=MIX
U9 74LS74 1=A 2=MIX 3=R2 4=HIGH 5=Q
U9 74LS74 13=HIGH 12=Q 11=R3 10=E 9=Q2
"""


def shuffled(netlist: str, seed: int) -> str:
    """Moves the chip lines that are in no block to the end, in a random order."""
    kept, chips, depth = [], [], 0
    for line in re.sub(r"\\\n", " ", netlist).splitlines():
        word = line.split()[:1]
        depth += (word in (["if"], ["repeat"], ["define"], ["during"])) - (word == ["end"])
        if depth == 0 and not line.startswith("#") and CHIP.match(line):
            chips.append(line)
        else:
            kept.append(line)
    assert len(chips) > 5
    Random(seed).shuffle(chips)
    return "\n".join([*kept, *chips, ""])


def without_places(findings: list[dict[str, Any]]) -> list[str]:
    return sorted(repr([value for key, value in finding.items()
                        if key not in ("file", "line", "column", "notes")]) for finding in findings)


class Order(TraceTest):
    def compare(self, name: str, netlist: str, stimulus: str, *options: str) -> None:
        """The stimulus finds the netlist beside it under that name."""
        for seed, chance in enumerate(CHANCES * 2):
            with self.subTest(netlist=name, seed=seed):
                results = []
                for trace, text in (("a.vcd", netlist), ("b.vcd", shuffled(netlist, seed))):
                    self.write(name, text)
                    results.append(self.verdict("run", self.write("order.stim", stimulus), *options,
                                                *chance, "--probe-all", "-o", trace))
                self.assert_same_edges("a.vcd", "b.vcd")
                first, second = (without_places(each["warnings"]) for each in results)
                self.assertEqual(first, second)

    def test_loops_of_gates(self) -> None:
        self.compare("loops.net", LOOPS, 'netlist "loops.net"\nrun 2us\n')

    def test_random_circuits(self) -> None:
        for seed in range(3):
            circuit = Circuit(seed, has_unknowns=True)
            self.write("random.part", circuit.part_file())
            self.compare("chips.inc", "\n".join(circuit.chips),
                         circuit.stimulus(['include "chips.inc"']))

    def test_shipped_boards(self) -> None:
        program = SOURCE / "bench/boards"
        stimuli = sorted(program.glob("*.stim"))
        self.assertTrue(stimuli)
        for stimulus in stimuli:
            name = f"{stimulus.stem}.net"
            self.compare(name, (SOURCE / "netlists" / name).read_text(encoding="utf-8"),
                         stimulus.read_text(encoding="utf-8"), "-L", str(program),
                         "--set", "LENGTH=500us")

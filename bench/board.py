"""A board of gates and D flip-flops on one clock, in no simulator's language."""

from dataclasses import dataclass, field
from graphlib import TopologicalSorter
from random import Random

from .parts import FLIP_FLOP, SETUP, Part, find_gate

CLOCK = "clk"
# x^31 + x^28 + 1 is primitive, so the register first repeats after 2^31 - 1 clocks.
LFSR_LENGTH, LFSR_TAP = 31, 28
SIGNATURE_WIDTH = 32


@dataclass(frozen=True)
class Gate:
    part: Part
    inputs: tuple[str, ...]
    output: str


@dataclass(frozen=True)
class FlipFlop:
    data: str
    output: str
    initial: int = 0


@dataclass
class Board:
    name: str
    gates: list[Gate] = field(default_factory=list)
    flip_flops: list[FlipFlop] = field(default_factory=list)
    results: list[str] = field(default_factory=list)  # what the logic works out

    @property
    def cell_count(self) -> int:
        return len(self.gates) + len(self.flip_flops)

    @property
    def signature(self) -> list[str]:
        """The nets whose last levels every simulator must agree on."""
        return self.results[:: -(-len(self.results) // SIGNATURE_WIDTH)]

    def add_gate(self, function: str, inputs: list[str], output: str) -> str:
        part = find_gate(function, len(inputs))
        if not part:
            raise ValueError(f"no part is a {len(inputs)}-input {function} gate")
        self.gates.append(Gate(part, tuple(inputs), output))
        return output

    def add_lfsr(self, length: int, random: Random) -> list[str]:
        """Returns its stages. Those past the feedback taps only shift."""
        stages = [f"r{i}" for i in range(max(length, LFSR_LENGTH))]
        data = self.add_gate("xor", [stages[LFSR_LENGTH - 1], stages[LFSR_TAP - 1]], "feedback")
        for i, stage in enumerate(stages):
            self.flip_flops.append(FlipFlop(data, stage, 1 if i == 0 else random.getrandbits(1)))
            data = stage
        return stages

    def clock_period(self) -> int:
        """In ns: long enough for the slowest path, and even."""
        gates = {gate.output: gate for gate in self.gates}
        settled = {flip_flop.output: FLIP_FLOP.fall for flip_flop in self.flip_flops}
        for net in TopologicalSorter({net: gates[net].inputs for net in gates}).static_order():
            if gate := gates.get(net):
                latest = max(settled[source] for source in gate.inputs)
                settled[net] = latest + max(gate.part.rise, gate.part.fall)
        return (max(settled.values()) + SETUP) // 10 * 10 + 10

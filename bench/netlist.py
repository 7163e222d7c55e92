"""Writes a board for ttlsim, with its gates packed into packages."""

from collections.abc import Iterator, Sequence

from .board import CLOCK, Board
from .parts import FLIP_FLOP, Part


class Packer:
    def __init__(self) -> None:
        self.chip_count = 0
        self.spares: dict[Part, list[tuple[str, tuple[int, ...]]]] = {}

    def place(self, part: Part, nets: Sequence[str]) -> tuple[str, str]:
        """Returns the netlist's line, and the name of the unit's last pin."""
        if not self.spares.get(part):
            self.chip_count += 1
            self.spares[part] = [(f"U{self.chip_count}", pins) for pins in part.units]
        chip, pins = self.spares[part].pop(0)
        pairs = " ".join(f"{pin}={net}" for pin, net in zip(pins, nets, strict=True))
        return f"{chip} {part.number} {pairs}", f"{chip}.{pins[-1]}"


def netlist_lines(board: Board) -> Iterator[str]:
    packer = Packer()
    for flip_flop in board.flip_flops:
        line, pin = packer.place(FLIP_FLOP, (flip_flop.data, CLOCK, "VCC", "VCC", flip_flop.output))
        yield line
        if flip_flop.initial:
            yield f"init {pin}=1"
    for gate in board.gates:
        yield packer.place(gate.part, (*gate.inputs, gate.output))[0]


def stimulus_lines(board: Board, period: int) -> Iterator[str]:
    yield f'netlist "{board.name}.net"'
    yield "setting CLOCKS=1"
    yield f"clock {CLOCK} period {period}ns delay {period}ns"
    yield f"expect {{{','.join(board.signature)}}}!=x at end"
    yield f"run (($CLOCKS + 1) * {period}ns - 1ns)"

"""The 74LS parts of the benchmark's boards, with the pins and typical delays of TI's data sheets.

They are stated apart from lib74xx, so that the peers owe nothing to ttlsim.
"""

from dataclasses import dataclass


@dataclass(frozen=True)
class Part:
    number: str
    function: str  # a Verilog primitive's name, or "dff"
    rise: int  # ns
    fall: int
    units: tuple[tuple[int, ...], ...]  # each one's pins: the inputs, then the output

    @property
    def width(self) -> int:
        return len(self.units[0]) - 1


HEX = ((1, 2), (3, 4), (5, 6), (9, 8), (11, 10), (13, 12))
QUAD = ((1, 2, 3), (4, 5, 6), (9, 10, 8), (12, 13, 11))
QUAD_NOR = ((2, 3, 1), (5, 6, 4), (8, 9, 10), (11, 12, 13))
TRIPLE = ((1, 2, 13, 12), (3, 4, 5, 6), (9, 10, 11, 8))
DUAL = ((1, 2, 4, 5, 6), (9, 10, 12, 13, 8))

GATES = (
    Part("74LS04", "not", 9, 10, HEX),
    Part("74LS00", "nand", 9, 10, QUAD),
    Part("74LS10", "nand", 9, 10, TRIPLE),
    Part("74LS20", "nand", 9, 10, DUAL),
    Part("74LS08", "and", 8, 10, QUAD),
    Part("74LS11", "and", 8, 10, TRIPLE),
    Part("74LS21", "and", 8, 10, DUAL),
    Part("74LS02", "nor", 10, 10, QUAD_NOR),
    Part("74LS27", "nor", 10, 10, TRIPLE),
    Part("74LS32", "or", 14, 14, QUAD),
    Part("74LS86", "xor", 20, 13, QUAD),
)

# The inputs are D, the clock, /PRE and /CLR.
FLIP_FLOP = Part("74LS74", "dff", 13, 25, ((2, 3, 4, 1, 5), (12, 11, 10, 13, 9)))
SETUP = 20


def find_gate(function: str, width: int) -> Part | None:
    return next((part for part in GATES if (part.function, part.width) == (function, width)), None)

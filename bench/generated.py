"""Seeded boards of any size: layers of gates between the stages of a register, fed by an LFSR."""

from math import prod
from random import Random

from .board import Board, FlipFlop
from .parts import GATES, Part

LAYER_COUNT = 8
CELLS_PER_FLIP_FLOP = 12
# How many places to either side a gate looks for most of its inputs, as on a real board.
NEIGHBOURHOOD = 20
FAR_SHARE = 0.1


def share_high(part: Part, inputs: list[float]) -> float:
    """How much of the time the output is 1, if the inputs are independent."""
    if part.function == "xor":
        return inputs[0] + inputs[1] - 2 * prod(inputs)
    if part.function in ("and", "nand"):
        share = prod(inputs)
    else:
        share = 1 - prod(1 - each for each in inputs)
    return 1 - share if part.function in ("nand", "nor", "not") else share


class Generator:
    def __init__(self, board: Board, random: Random, sources: list[str]) -> None:
        self.board = board
        self.random = random
        self.layers = [sources]
        self.shares = dict.fromkeys(sources, 0.5)

    def net_near(self, place: float) -> str:
        layer = self.random.choice(self.layers)
        reach = len(layer) if self.random.random() < FAR_SHARE else NEIGHBOURHOOD
        return layer[(int(place * len(layer)) + self.random.randint(-reach, reach)) % len(layer)]

    def add_gate(self, first: str, place: float) -> str:
        """Draws until the output is lively, for random logic would soon stick at 0 or 1."""
        while True:
            part = self.random.choice(GATES)
            inputs = [first] + [self.net_near(place) for _ in range(part.width - 1)]
            share = share_high(part, [self.shares[net] for net in inputs])
            if 0.2 <= share <= 0.8 and len(set(inputs)) == len(inputs):
                output = self.board.add_gate(part.function, inputs, f"g{len(self.board.gates)}")
                self.shares[output] = share
                return output

    def add_layer(self, width: int) -> None:
        last = self.layers[-1]
        self.layers.append(
            [self.add_gate(last[i * len(last) // width], i / width) for i in range(width)])


def generate(cell_count: int, seed: int) -> Board:
    random = Random(f"{cell_count} {seed}")
    board = Board(f"gates{cell_count}")
    noise = board.add_lfsr(0, random)
    register = [f"q{i}" for i in range(cell_count // CELLS_PER_FLIP_FLOP)]
    generator = Generator(board, random, noise + register)
    for left in range(LAYER_COUNT, 0, -1):
        unplaced = cell_count - board.cell_count - 2 * len(register)
        generator.add_layer(unplaced // left)

    # Each stage takes the one before it, upset by the logic, so none can come to rest.
    last, before = generator.layers[-1], noise[-1]
    for i, stage in enumerate(register):
        data = board.add_gate("xor", [before, last[i * len(last) // len(register)]], f"d{i}")
        board.flip_flops.append(FlipFlop(data, stage, random.getrandbits(1)))
        before = stage
    board.results = register
    return board

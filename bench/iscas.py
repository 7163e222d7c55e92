"""Turns an ISCAS-85 or ISCAS-89 circuit (.bench) into a board, with an LFSR on its inputs."""

import re
from pathlib import Path
from random import Random

from .board import Board, FlipFlop
from .parts import find_gate

PORT = re.compile(r"(INPUT|OUTPUT)\((\w+)\)")
CELL = re.compile(r"(\w+)=(AND|NAND|OR|NOR|XOR|NOT|BUFF|DFF)\((\w+(?:,\w+)*)\)")
UNINVERTED = {"nand": "and", "nor": "or"}


def add_function(board: Board, function: str, inputs: list[str], output: str) -> str:
    """A gate wider than any part becomes a tree of them."""
    if function == "buff":
        return board.add_gate("and", inputs * 2, output)
    if find_gate(function, len(inputs)) or len(inputs) < 3:
        return board.add_gate(function, inputs, output)
    middle = len(inputs) // 2
    halves = [
        add_function(board, UNINVERTED.get(function, function), half, f"{output}_{side}")
        if len(half) > 1 else half[0]
        for side, half in (("a", inputs[:middle]), ("b", inputs[middle:]))
    ]
    return board.add_gate(function, halves, output)


def convert(path: Path, seed: int) -> Board:
    ports: dict[str, list[str]] = {"INPUT": [], "OUTPUT": []}
    cells = []
    for number, line in enumerate(path.read_text(encoding="ascii").splitlines(), 1):
        statement = "".join(line.partition("#")[0].split())
        if port := PORT.fullmatch(statement):
            ports[port[1]].append(port[2])
        elif cell := CELL.fullmatch(statement):
            cells.append((cell[1], cell[2].lower(), cell[3].split(",")))
        elif statement:
            raise ValueError(f"{path}:{number}: neither a port nor a gate")

    board = Board(path.stem)
    stages = board.add_lfsr(len(ports["INPUT"]), Random(f"{path.stem} {seed}"))
    nets = dict(zip(ports["INPUT"], stages))
    nets.update((name, f"n{name.lower()}") for name, _, _ in cells)
    for name, function, inputs in cells:
        if function == "dff":
            board.flip_flops.append(FlipFlop(nets[inputs[0]], nets[name]))
        else:
            add_function(board, function, [nets[each] for each in inputs], nets[name])
    board.results = [nets[name] for name in ports["OUTPUT"]]
    return board

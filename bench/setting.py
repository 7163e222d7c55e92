"""What the tables share: the options, the boards of gates, and which tools there are."""

import os
import shutil
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from .contest import Contest
from .generated import generate
from .iscas import convert
from .report import Report

SOURCE = Path(__file__).resolve().parents[1]
CELL_COUNTS = (200, 800, 2400, 24000)
PEERS = {"icarus": "iverilog", "ghdl": "ghdl", "verilator": "verilator"}


@dataclass
class Setting:
    program: Path
    reference: Path
    folder: Path
    rounds: int
    scale: float
    seed: int
    peers: list[str]
    only: list[str]  # the boards to run; all if it is empty
    report: Report = field(default_factory=Report)
    made: dict[int, Contest] = field(default_factory=dict)

    def wants(self, board: str) -> bool:
        return not self.only or board in self.only

    def has_tool(self, program: str, what: str) -> bool:
        if not shutil.which(program):
            self.report.skip(what, f"{program} is not installed")
            return False
        return True

    def has_peer(self, name: str) -> bool:
        return name in self.peers and self.has_tool(PEERS[name], name)

    def generated(self, cell_count: int) -> Contest:
        if cell_count not in self.made:
            board = generate(cell_count, self.seed)
            self.made[cell_count] = Contest(board, self.folder, self.program)
        return self.made[cell_count]

    @cached_property
    def contests(self) -> list[Contest]:
        circuits = sorted(self.reference.glob("iscas/*.bench"), key=os.path.getsize)
        if not circuits:
            self.report.skip("the ISCAS circuits", f"{self.reference}/iscas has no .bench file")
        found = [self.generated(count) for count in CELL_COUNTS if self.wants(f"gates{count}")]
        found += [Contest(convert(path, self.seed), self.folder, self.program)
                  for path in circuits if self.wants(path.stem)]
        if not found:
            self.report.skip("the boards of gates", "--board names none of them")
        return found

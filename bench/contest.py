"""One board of gates in several simulators, which must agree before any is timed."""

import json
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from .board import Board
from .process import BenchError, race, run
from .simulators import Ghdl, Icarus, Simulator, Ttlsim, Verilator

# Waveforms are compared for this many clocks times cells.
COMPARED_WORK = 400_000


@dataclass(frozen=True)
class Timing:
    whole: float  # CPU seconds of the process
    start: float  # of one that runs no clock
    clocks: int

    @property
    def clock_rate(self) -> float:
        # Noise can turn the difference negative in a run that is scaled far down.
        return self.clocks / max(self.whole - self.start, 1e-6)


class Contest:
    def __init__(self, board: Board, folder: Path, program: Path) -> None:
        self.board = board
        self.folder = folder
        self.period = board.clock_period()
        self.ttlsim = Ttlsim(board, self.period, folder, program)
        self.compared_clocks = max(COMPARED_WORK // board.cell_count, 2)
        self.peers: dict[str, Simulator] = {}

    @cached_property
    def trace(self) -> Path:
        path = self.folder / f"{self.board.name}.vcd"
        run(self.ttlsim.command(self.compared_clocks, path))
        return path

    @cached_property
    def edges_per_clock(self) -> float:
        with self.trace.open(encoding="ascii") as lines:
            changes = sum(line[0] in "01" for line in lines)
        return (changes - self.board.cell_count) / self.compared_clocks

    def clocks_for(self, edges: float) -> int:
        return max(round(edges / self.edges_per_clock), 1)

    def peer(self, kind: type[Icarus | Ghdl | Verilator]) -> Simulator:
        if kind.name not in self.peers:
            self.peers[kind.name] = kind(self.board, self.period, self.folder)
            self.compare_waveforms(self.peers[kind.name])
        return self.peers[kind.name]

    def compare_waveforms(self, peer: Simulator) -> None:
        """From the first clock on: the peers spend the time before it settling."""
        theirs = self.folder / f"{self.board.name}.{peer.name.lower()}.vcd"
        run(peer.command(self.compared_clocks, theirs))
        diff = [str(self.ttlsim.program), "diff", str(self.trace), str(theirs),
                "--from", f"{self.period}ns"]
        run(diff)  # in words, for the error if they differ
        if missing := json.loads(run([*diff, "--json"]).output)["only_in_a"]:
            raise BenchError(f"{theirs} lacks {missing[0]}")

    def time(self, entries: list[tuple[Simulator, int]], rounds: int,
             vcd: Path | None = None) -> list[Timing]:
        """Takes each simulator with its number of clocks. All must end as ttlsim does."""
        runs = race([simulator.command(count, vcd) for simulator, clocks in entries
                     for count in (0, clocks)], rounds)
        timings = []
        for (simulator, clocks), start, whole in zip(entries, runs[::2], runs[1::2]):
            ours = self.ttlsim.signature(run(self.ttlsim.command(clocks)).output)
            if simulator.signature(whole.output) != ours:
                raise BenchError(f"{simulator.name} and ttlsim differ on {self.board.name} "
                                 f"after {clocks} clocks")
            timings.append(Timing(whole.cpu, start.cpu, clocks))
        return timings

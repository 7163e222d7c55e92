"""One board, made ready to run in ttlsim or in a peer."""

import json
import re
from abc import ABC, abstractmethod
from collections.abc import Iterable
from pathlib import Path

from .board import Board
from .netlist import netlist_lines, stimulus_lines
from .process import BenchError, Command, run
from .verilog import icarus_lines, verilator_lines
from .vhdl import vhdl_lines


def write_lines(path: Path, lines: Iterable[str]) -> Path:
    path.write_text("".join(f"{line}\n" for line in lines), encoding="ascii")
    return path


class Simulator(ABC):
    name: str

    @abstractmethod
    def command(self, clocks: int, vcd: Path | None = None) -> Command:
        """Runs that many clocks, and writes every net to the trace if there is one."""

    def signature(self, output: str) -> int:
        match = re.search(r"signature ([01]+)$", output, re.MULTILINE)
        if not match:
            raise BenchError(f"{self.name} printed no signature:\n{output}")
        return int(match[1], 2)


class Ttlsim(Simulator):
    name = "ttlsim"

    def __init__(self, board: Board, period: int, folder: Path, program: Path) -> None:
        self.program = program
        write_lines(folder / f"{board.name}.net", netlist_lines(board))
        self.stimulus = write_lines(folder / f"{board.name}.stim", stimulus_lines(board, period))

    def command(self, clocks: int, vcd: Path | None = None) -> Command:
        trace: Command = ["-o", vcd] if vcd else []
        return [self.program, "run", self.stimulus, "--strict", "--json",
                "--set", f"CLOCKS={clocks}", *trace]

    def signature(self, output: str) -> int:
        return int(json.loads(output)["expectations"][0]["measured"].rpartition("=")[2], 0)


class Icarus(Simulator):
    name = "Icarus"

    def __init__(self, board: Board, period: int, folder: Path) -> None:
        source = write_lines(folder / f"{board.name}.v", icarus_lines(board, period))
        self.compiled = source.with_suffix(".vvp")
        run(["iverilog", "-g2012", "-o", self.compiled, source])

    def command(self, clocks: int, vcd: Path | None = None) -> Command:
        return ["vvp", "-n", self.compiled, f"+clocks={clocks}", *([f"+vcd={vcd}"] if vcd else [])]


class Ghdl(Simulator):
    name = "GHDL"

    def __init__(self, board: Board, period: int, folder: Path) -> None:
        source = write_lines(folder / f"{board.name}.vhd", vhdl_lines(board, period))
        library = folder / f"{board.name}.ghdl"
        library.mkdir(exist_ok=True)
        self.options = ["--std=08", f"--workdir={library}"]
        run(["ghdl", "-a", *self.options, source])

    def command(self, clocks: int, vcd: Path | None = None) -> Command:
        return ["ghdl", "--elab-run", *self.options, "top", f"-gCLOCKS={clocks}",
                *([f"--vcd={vcd}"] if vcd else [])]


class Verilator(Simulator):
    name = "Verilator"

    def __init__(self, board: Board, period: int, folder: Path) -> None:
        source = write_lines(folder / f"{board.name}.sv", verilator_lines(board, period))
        build = folder / f"{board.name}.verilated"
        run(["verilator", "--binary", "--timing", "--trace", "-O3", "-Wno-lint", "-Wno-style",
             "-Wno-fatal", "-j", "0", "--top-module", "top", "--Mdir", build, source])
        self.program = build / "Vtop"

    def command(self, clocks: int, vcd: Path | None = None) -> Command:
        return [self.program, f"+clocks={clocks}", *([f"+vcd={vcd}"] if vcd else [])]

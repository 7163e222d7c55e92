"""One repair, in which `diagnose` sees a faulty board only as a logic analyser would."""

import json
import math
import random
import re
from dataclasses import dataclass
from pathlib import Path

from .process import run
from .setting import SOURCE

MOST_PROBES = 6


@dataclass(frozen=True)
class Patient:
    """A board with a fault, and with delays and RAM contents of its own."""

    program: Path
    board: str
    stimulus: Path
    fault: str
    seed: int

    def bus(self) -> list[str]:
        netlist = (SOURCE / "netlists" / f"{self.board}.net").read_text(encoding="utf-8")
        return [name for line in re.findall(r"^port ([^#\n]*)", netlist, re.MULTILINE)
                for name in line.split()]

    def capture(self, pins: list[str]) -> Path:
        path = self.stimulus.with_suffix(".vcd")
        names = self.bus() + pins
        run([self.program, "run", self.stimulus, "--fault", self.fault, "--corner", "mixed",
             "--seed", str(self.seed), "-o", path, *(f"--probe={name}" for name in names)], True)
        path.write_text(as_analysed(path.read_text(encoding="ascii"), names, self.seed),
                        encoding="ascii")
        return path


def as_analysed(trace: str, names: list[str], seed: int) -> str:
    """Only the named signals, and only in ones and zeros: Z is high, and X is either."""
    header, changes = trace.split("$enddefinitions $end\n")
    wanted = {f"top.{name.split('[')[0]}" for name in names}
    lines, scopes, codes = [], [], set()
    for line in header.splitlines():
        words = line.split()
        if line.startswith("$scope"):
            scopes.append(words[2])
        elif line.startswith("$upscope"):
            scopes.pop()
        elif line.startswith("$var"):
            if ".".join([*scopes, words[4]]) not in wanted:
                continue
            codes.add(words[3])
        lines.append(line)
    lines.append("$enddefinitions $end")
    for line in changes.splitlines():
        value, code = line.split() if line.startswith("b") else (line[0], line[1:])
        if value in "#$":
            lines.append(line)
        elif code in codes:
            if "x" in value:
                coin = random.Random(f"{seed} {code} {len(lines)}")
                value = "".join(coin.choice("01") if level == "x" else level for level in value)
            lines.append(value.replace("z", "1") + (" " if line.startswith("b") else "") + code)
    return "\n".join(lines) + "\n"


def rank_after_probing(patient: Patient, test: Path, bad_chip: str) -> tuple[float, int]:
    """The bad chip's place among the suspects at the end, and how many pins were probed."""
    pins: list[str] = []
    chips: list[str] = []
    while True:
        answer = json.loads(run([patient.program, "diagnose", test, "--json", "--observed",
                                 patient.capture(pins), *(f"--suspect={chip}" for chip in chips)],
                                True).output)
        chips = [suspect["chip"] for suspect in answer["suspects"]]
        probe = answer["next_probe"]
        if not probe or len(pins) == MOST_PROBES:
            return (chips.index(bad_chip) + 1 if bad_chip in chips else math.inf), len(pins)
        pins.append(f"{probe['chip']}.{probe['pin']}")

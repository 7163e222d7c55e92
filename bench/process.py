"""Runs commands and measures them."""

import resource
import shlex
import subprocess
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path]


class BenchError(Exception):
    """A tool failed, or the simulators did not do the same work."""


@dataclass(frozen=True)
class Run:
    cpu: float  # user and system seconds
    wall: float
    output: str


def children_cpu() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def run(command: Command, may_fail: bool = False) -> Run:
    """With `may_fail`, exit status 1 is a result too."""
    cpu, began = children_cpu(), time.perf_counter()
    done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True,
                          encoding="utf-8", check=False)
    if done.returncode not in (0, int(may_fail)):
        last_lines = "\n".join((done.stdout + done.stderr).splitlines()[-20:])
        raise BenchError(f"{shlex.join(map(str, command))} failed:\n{last_lines}")
    return Run(children_cpu() - cpu, time.perf_counter() - began, done.stdout)


def race(commands: Sequence[Command], rounds: int) -> list[Run]:
    """The best run of each command. They take turns, so that a slow spell falls on all alike."""
    results = [[run(command) for command in commands] for _ in range(rounds)]
    return [Run(min(each.cpu for each in runs), min(each.wall for each in runs), runs[0].output)
            for runs in zip(*results)]


def peak_megabytes(command: Command, folder: Path) -> float:
    """GNU time starts the command, because a child of this process would inherit its peak."""
    report = folder / "peak.txt"
    run(["time", "--format=%M", "--output", report, *command])
    return int(report.read_text(encoding="ascii")) * 1024 / 1e6

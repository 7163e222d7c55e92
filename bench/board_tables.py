"""The shipped boards: their share of real time, their start-up, and the 16KRA beside Icarus."""

import json
import re
from pathlib import Path

from .process import BenchError, Command, Run, race, run
from .report import print_head, print_row
from .setting import SOURCE, Setting
from .simulators import write_lines

MEMORY_TEST = SOURCE / "stimuli/16kra/memory-test.stim"
VERILOG_FILES = ("parts.v", "kra.v", "speed_tb.v")
VERILOG_LOOPS = 3000
PROGRAM_MICROSECONDS = 1_000_000
KRA_GOAL = 15
STARTUP_GOAL_MS = 20
# A run of milliseconds needs more rounds for a steady figure.
STARTUP_ROUNDS = 5


def stimuli(setting: Setting) -> list[Path]:
    return [path for path in sorted(SOURCE.glob("bench/boards/*.stim")) if setting.wants(path.stem)]


def simulated_seconds(done: Run) -> float:
    return float(json.loads(done.output)["end_ns"]) / 1e9


def print_share(name: str, simulated: float, done: Run) -> None:
    print_row(name, f"{simulated * 1e3:.0f}", f"{done.cpu:.2f}", f"{simulated / done.cpu:.1%}")


def length_setting(setting: Setting, share: float) -> Command:
    return ["--set", f"LENGTH={max(round(PROGRAM_MICROSECONDS * setting.scale * share), 1000)}us"]


def program_command(setting: Setting, stimulus: Path, share: float = 1) -> Command:
    return [setting.program, "run", stimulus, "--strict", "--json", *length_setting(setting, share)]


def boards(setting: Setting) -> None:
    print_head("Boards running a program", "Board", "Simulated, ms", "CPU, s", "Of real time")
    paths = stimuli(setting)
    runs = race([program_command(setting, path) for path in paths], setting.rounds)
    for path, done in zip(paths, runs):
        print_share(path.stem, simulated_seconds(done), done)


def icarus_kra_command(setting: Setting) -> Command | None:
    sources = [setting.reference / "16kra-verilog" / name for name in VERILOG_FILES]
    if missing := [path for path in sources if not path.exists()]:
        setting.report.skip("the 16KRA in Icarus", f"there is no {missing[0]}")
    if missing or not setting.has_peer("icarus"):
        return None
    compiled = setting.folder / "16kra.vvp"
    run(["iverilog", "-g2012", "-o", compiled, *sources])
    return ["vvp", "-n", compiled, f"+loops={max(round(VERILOG_LOOPS * setting.scale), 1)}"]


def kra(setting: Setting) -> None:
    print_head("The 16KRA's memory test", "Simulator", "Simulated, ms", "CPU, s", "Of real time")
    command: Command = [setting.program, "run", MEMORY_TEST, "--strict", "--json"]
    peer = icarus_kra_command(setting)
    ours, *others = race([command, peer] if peer else [command], setting.rounds)
    print_share("ttlsim", simulated_seconds(ours), ours)
    for icarus in others:
        ending = re.search(r"^(\d+) ns, 0 errors$", icarus.output, re.MULTILINE)
        if not ending:
            raise BenchError(f"the 16KRA failed in Icarus:\n{icarus.output}")
        simulated = int(ending[1]) / 1e9
        print_share("Icarus", simulated, icarus)
        ratio = (simulated_seconds(ours) / ours.cpu) / (simulated / icarus.cpu)
        setting.report.at_least("The 16KRA's memory test", ratio, KRA_GOAL, "times Icarus")


def startup(setting: Setting) -> None:
    print_head("Start-up of a board and an 8080 card", "Board", "CPU, ms", "Elapsed, ms")
    names = [path.stem for path in stimuli(setting)]
    paths = [write_lines(setting.folder / f"start-{name}.stim",
                         ['use "cpu-8080"', f'use "{name}"', "CPU cpu-8080 *", f"MEM {name} *",
                          "run 1us"]) for name in names]
    runs = race([[setting.program, "run", path] for path in paths],
                setting.rounds * STARTUP_ROUNDS)
    for name, done in zip(names, runs):
        print_row(name, f"{done.cpu * 1e3:.1f}", f"{done.wall * 1e3:.1f}")
    if runs:
        slowest, name = max((done.cpu, name) for name, done in zip(names, runs))
        setting.report.at_most(f"Start-up, the slowest ({name})", slowest * 1e3, STARTUP_GOAL_MS,
                               "ms")

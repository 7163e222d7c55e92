"""How time and memory go with the size of a board, the length of a run and the cores."""

import os

from .board_tables import length_setting, program_command
from .process import Command, peak_megabytes, race
from .report import print_head, print_row
from .setting import SOURCE, Setting

SMALL, LARGE = 2400, 24000
LOAD_GOAL_MS, LOAD_GOAL_MB = 250, 32
GROWTH_GOAL = 12
FLAT_GOAL_PERCENT = 5
CLOCKS = 2000
KRA = SOURCE / "bench/boards/16kra.stim"
SWEEP_GOAL = 1.8
SWEEP_CASES = 24


def load(setting: Setting) -> None:
    print_head("Loading and settling", "Cells", "CPU, ms", "Peak memory, MB")
    commands = [setting.generated(count).ttlsim.command(0) for count in (SMALL, LARGE)]
    small, large = race(commands, setting.rounds)
    peaks = []
    if setting.has_tool("time", "memory"):
        peaks = [peak_megabytes(command, setting.folder) for command in commands]
    for i, (count, done) in enumerate(((SMALL, small), (LARGE, large))):
        print_row(f"{count:,}", f"{done.cpu * 1e3:.0f}", f"{peaks[i]:.1f}" if peaks else "-")
    setting.report.at_most(f"{LARGE:,} cells: load time", large.cpu * 1e3, LOAD_GOAL_MS, "ms")
    if peaks:
        setting.report.at_most(f"{LARGE:,} cells: memory", peaks[1], LOAD_GOAL_MB, "MB")
    setting.report.at_most("Ten times the cells: load time", large.cpu / small.cpu, GROWTH_GOAL,
                           "times")


def compare(setting: Setting, what: str, first: Command, second: Command) -> None:
    once, tenfold = race([first, second], setting.rounds)
    print_row(what, f"{once.cpu:.3f}", f"{tenfold.cpu:.3f}", f"{tenfold.cpu / once.cpu:.1f}")
    setting.report.at_most(f"Ten times {what}: run time", tenfold.cpu / once.cpu, GROWTH_GOAL,
                           "times")


def compare_lengths(setting: Setting, board: str, short: Command, long: Command) -> None:
    what = f"the simulated time, {board}"
    compare(setting, what, short, long)
    if setting.has_tool("time", "memory"):
        growth = peak_megabytes(long, setting.folder) / peak_megabytes(short, setting.folder) - 1
        setting.report.at_most(f"Ten times {what}: memory", growth * 100, FLAT_GOAL_PERCENT,
                               "% more")


def scaling(setting: Setting) -> None:
    print_head("Scaling", "Ten times", "Once, s", "Tenfold, s", "Ratio")
    small, large = (setting.generated(count).ttlsim for count in (SMALL, LARGE))
    clocks = max(round(CLOCKS * setting.scale), 1)
    compare(setting, "the cells", small.command(clocks), large.command(clocks))
    vcd = setting.folder / "timed.vcd"
    compare_lengths(setting, f"gates{SMALL} to VCD", small.command(clocks, vcd),
                    small.command(10 * clocks, vcd))
    vcd.unlink()
    compare_lengths(setting, "16kra", program_command(setting, KRA, 0.1),
                    program_command(setting, KRA))


def sweep(setting: Setting) -> None:
    if len(os.sched_getaffinity(0)) < 2:
        setting.report.skip("the sweep", "there is only one core")
        return
    print_head(f"A sweep of the 16KRA over {SWEEP_CASES} seeds", "Cores", "Elapsed, s", "CPU, s")
    command: Command = [setting.program, "sweep", KRA, "--seed", f"1..{SWEEP_CASES}",
                        *length_setting(setting, 1 / SWEEP_CASES)]
    one, two = race([[*command, "--jobs", jobs] for jobs in "12"], setting.rounds)
    for cores, done in (("1", one), ("2", two)):
        print_row(cores, f"{done.wall:.2f}", f"{done.cpu:.2f}")
    setting.report.at_least("A sweep on two cores", one.wall / two.wall, SWEEP_GOAL, "times one")

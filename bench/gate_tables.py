"""The boards of gates beside the peers, without and with a trace."""

from .contest import Contest, Timing
from .report import print_head, print_row
from .setting import CELL_COUNTS, Setting
from .simulators import Ghdl, Icarus, Simulator, Verilator

GOAL = 10
# Edges in a timed run. The slower peers get fewer, or the benchmark would take hours.
EDGES = 20e6
TRACED_EDGES = 10e6
GHDL_EDGES = 1e6
VERILATOR_EDGES = 1e5

COLUMNS = ("Board", "Cells", "Clocks", "ttlsim, s", "M edges/s", "Icarus, s",
           "Times Icarus, whole run", "Times Icarus")


def times_as_fast(timings: dict[str, Timing], peer: str) -> str:
    if peer not in timings:
        return "-"
    return f"{timings['ttlsim'].clock_rate / timings[peer].clock_rate:.1f}"


def measure(setting: Setting, contest: Contest, is_traced: bool) -> dict[str, Timing]:
    clocks = contest.clocks_for((TRACED_EDGES if is_traced else EDGES) * setting.scale)
    entries: list[tuple[Simulator, int]] = [(contest.ttlsim, clocks)]
    if setting.has_peer("icarus"):
        entries.append((contest.peer(Icarus), clocks))
    if not is_traced and setting.has_peer("ghdl"):
        entries.append((contest.peer(Ghdl), contest.clocks_for(GHDL_EDGES * setting.scale)))
    is_smallest = contest.board.name == f"gates{CELL_COUNTS[0]}"
    if not is_traced and is_smallest and setting.has_peer("verilator"):
        entries.append((contest.peer(Verilator),
                        contest.clocks_for(VERILATOR_EDGES * setting.scale)))
    vcd = setting.folder / "timed.vcd"
    timings = contest.time(entries, setting.rounds, vcd if is_traced else None)
    vcd.unlink(missing_ok=True)
    return {simulator.name: timing for (simulator, _), timing in zip(entries, timings)}


def print_table(setting: Setting, title: str, is_traced: bool) -> None:
    others = () if is_traced else (Ghdl.name, Verilator.name)
    print_head(title, *COLUMNS, *(f"Times {name}" for name in others))
    ratios = []
    for contest in setting.contests:
        timings = measure(setting, contest, is_traced)
        board, ours = contest.board, timings["ttlsim"]
        beside = ["-", "-"]
        if icarus := timings.get(Icarus.name):
            ratios.append((icarus.whole / ours.whole, board.name))
            beside = [f"{icarus.whole:.2f}", f"{icarus.whole / ours.whole:.1f}"]
        print_row(board.name, f"{board.cell_count:,}", f"{ours.clocks:,}", f"{ours.whole:.3f}",
                  f"{ours.clock_rate * contest.edges_per_clock / 1e6:.1f}", *beside,
                  *(times_as_fast(timings, name) for name in (Icarus.name, *others)))
    if ratios:
        ratio, name = min(ratios)
        setting.report.at_least(f"{title}, the worst whole run ({name})", ratio, GOAL,
                                "times Icarus")


def gates(setting: Setting) -> None:
    print_table(setting, "Boards of gates", False)


def vcd(setting: Setting) -> None:
    print_table(setting, "Boards of gates, every net to VCD", True)

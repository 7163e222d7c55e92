"""How fast and how well faults are found."""

import json
import random
from pathlib import Path
from typing import Any

from .blind_trial import Patient, rank_after_probing
from .process import BenchError, run
from .report import print_head, print_row
from .setting import SOURCE, Setting

BOARDS = ("16kra", "2016b", "ram-16-a", "ram-4a", "4kra")
SAMPLED_FAULTS = 60
SPEED_GOAL, COVERAGE_GOAL, TRIAL_GOAL = 5, 90, 90
TRIAL_FAULTS = 100


def self_test(board: str) -> Path:
    return SOURCE / "stimuli" / board / "self-test.stim"


def bounded(setting: Setting, board: str, factor: float) -> Path:
    """The self-test, given up on after that many times the good board's time."""
    good = json.loads(run([setting.program, "run", self_test(board), "--json"]).output)
    path = setting.folder / f"{board}-bounded.stim"
    has_limit = "\nrun " in self_test(board).read_text(encoding="utf-8")
    limit = "" if has_limit else f"run {round(good['end_ns'] * factor)}ns\n"
    path.write_text(f'include "{self_test(board)}"\n{limit}', encoding="utf-8")
    return path


def run_in_full(setting: Setting, board: str, verdicts: list[Any]) -> float:
    """The mean CPU time of `run --fault`, whose verdicts must be the same."""
    stimulus = bounded(setting, board, 1.05)
    total = 0.0
    for verdict in verdicts:
        done = run([setting.program, "run", stimulus, "--json", "--fault", verdict["fault"]], True)
        total += done.cpu
        if (json.loads(done.output)["result"] == "fail") != verdict["detected"]:
            raise BenchError(f"{board}: faults and run disagree on {verdict['fault']}")
    return total / len(verdicts)


def faults(setting: Setting) -> None:
    print_head("Fault simulation", "Board", "Faults", "Stuck pins detected", "`faults`, ms each",
               "`run --fault`, ms each", "Times as fast")
    for board in filter(setting.wants, BOARDS):
        done = run([setting.program, "faults", self_test(board), "--json"])
        results = json.loads(done.output)
        stuck = next(kind for kind in results["kinds"] if kind["kind"] == "stuck")
        coverage = 100 * stuck["detected_count"] / stuck["fault_count"]
        count = min(max(round(SAMPLED_FAULTS * setting.scale), 1), results["fault_count"])
        sample = random.Random(setting.seed).sample(results["faults"], count)
        full = run_in_full(setting, board, sample)
        each = done.cpu / results["fault_count"]
        print_row(board, f"{results['fault_count']:,}", f"{coverage:.1f}%", f"{each * 1e3:.1f}",
                  f"{full * 1e3:.1f}", f"{full / each:.1f}")
        setting.report.at_least(f"{board}: faults against run", full / each, SPEED_GOAL, "times")
        setting.report.at_least(f"{board}: stuck pins detected", coverage, COVERAGE_GOAL, "%")


def trial(setting: Setting) -> None:
    print_head("Blind trial", "Board", "Faults", "Bad chip first", "In the first three",
               "Probes, mean", "Not in the first three")
    for board in filter(setting.wants, BOARDS):
        results = json.loads(run([setting.program, "faults", self_test(board), "--json"]).output)
        detected = [verdict for verdict in results["faults"] if verdict["detected"]]
        chooser = random.Random(f"{setting.seed} {board}")
        chosen = chooser.sample(detected, max(round(TRIAL_FAULTS * setting.scale), 1))
        stimulus = bounded(setting, board, 1)
        outcomes = [rank_after_probing(Patient(setting.program, board, stimulus, verdict["fault"],
                                               chooser.randrange(2, 10**6)),
                                       self_test(board), verdict["chip"]) for verdict in chosen]
        missed = [verdict["fault"] for verdict, (rank, _) in zip(chosen, outcomes) if rank > 3]
        found = len(chosen) - len(missed)
        print_row(board, str(len(chosen)), str(sum(rank == 1 for rank, _ in outcomes)), str(found),
                  f"{sum(probes for _, probes in outcomes) / len(chosen):.1f}", " ".join(missed))
        setting.report.at_least(f"{board}: bad chip in the first three", 100 * found / len(chosen),
                                TRIAL_GOAL, "%")

"""The command line of `make bench`."""

import argparse
import os
import sys
import tempfile
from pathlib import Path

from . import board_tables, gate_tables, growth_tables, repair_tables
from .process import BenchError
from .setting import PEERS, SOURCE, Setting

TABLES = {
    "gates": gate_tables.gates,
    "vcd": gate_tables.vcd,
    "boards": board_tables.boards,
    "16kra": board_tables.kra,
    "startup": board_tables.startup,
    "load": growth_tables.load,
    "scaling": growth_tables.scaling,
    "sweep": growth_tables.sweep,
    "faults": repair_tables.faults,
    "trial": repair_tables.trial,
}
LONG_TABLES = ("trial",)


def read_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python3 -m bench",
                                     description="Times ttlsim beside other simulators.")
    add = parser.add_argument
    add("tables", nargs="*", metavar="TABLE",
        help=f"any of {', '.join(TABLES)} (default: all but {', '.join(LONG_TABLES)})")
    add("--board", action="append", default=[], metavar="NAME",
        help="only this board, such as gates200, c6288 or 16kra; may be repeated")
    add("--peer", action="append", choices=[*PEERS, "none"], help="only this peer; may be repeated")
    add("--rounds", type=int, default=3, metavar="N", help="keep the best of N runs (default: 3)")
    add("--scale", type=float, default=1, metavar="FACTOR", help="make the runs longer or shorter")
    add("--seed", type=int, default=1, metavar="N", help="the seed of the boards (default: 1)")
    add("--keep", type=Path, metavar="DIR", help="generate the files there, and leave them")
    options = parser.parse_args()
    if unknown := [name for name in options.tables if name not in TABLES]:
        parser.error(f"there is no table '{unknown[0]}'")
    if options.rounds < 1 or not options.scale > 0:
        parser.error("--rounds and --scale must be above 0")
    return options


def measure(options: argparse.Namespace, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    setting = Setting(
        program=Path(os.environ.get("TTLSIM", SOURCE / "build/ttlsim")).resolve(),
        reference=Path(os.environ.get("REFERENCE_DIR", SOURCE.parent / "shared")).resolve(),
        folder=folder.resolve(), rounds=options.rounds, scale=options.scale, seed=options.seed,
        peers=options.peer or list(PEERS), only=options.board)
    for name in options.tables or [each for each in TABLES if each not in LONG_TABLES]:
        TABLES[name](setting)
    setting.report.finish()


def main() -> None:
    options = read_options()
    try:
        with tempfile.TemporaryDirectory(prefix="ttlsim-bench-") as scratch:
            measure(options, options.keep or Path(scratch))
    except (BenchError, OSError, ValueError) as error:
        sys.exit(f"bench: {error}")


if __name__ == "__main__":
    main()

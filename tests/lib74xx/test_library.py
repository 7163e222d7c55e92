"""The whole library: every family loads, and agrees with KiCad's symbols and the data tables."""

import csv
import functools
import json
import re
import subprocess
from collections import defaultdict
from pathlib import Path
from typing import Any, NamedTuple

from program import REFERENCE, SOURCE, TTLSIM, ProgramTest

SYMBOLS = Path("/usr/share/kicad/symbols")
SYMBOL_FILES = ["74xx", "4xxx", "Timer", "Memory_RAM", "Memory_EPROM", "Memory_EEPROM",
                "Memory_Flash"]
TABLES = REFERENCE / "datasheets"

# The 55 numbers that public KiCad projects use most.
COMMONEST = """32 04 00 138 08 02 245 74 157 161 273 86 139 574 283 14 151 244 10 173 595 193 165
    374 377 27 153 393 541 189 21 154 174 164 373 175 125 20 30 688 93 257 76 132 181 367 194 06
    11 166 238 590 240 107 163""".split()

# tests/cpu has theirs.
PROCESSORS = {"8080a", "z80"}

# Where KiCad's symbol of that name must differ.
SYMBOL_DIFFERENCES = {
    "74LS54": "KiCad gives it the 7454's pins",
    "4027": "KiCad's is the CMOS flip-flop, and ours the dynamic RAM",
    "CY7C199": "its maker numbers the address pins in another order",
}

Sheet = dict[str, Any]


class SymbolPin(NamedTuple):
    kind: str
    name: str
    unit: int


def parts_json(*words: str) -> Any:
    return json.loads(subprocess.run([TTLSIM, "parts", "--json", *words], capture_output=True,
                                     check=True).stdout)


@functools.cache
def sheets() -> dict[str, Sheet]:
    """Every part number that the library lists."""
    return {name: parts_json(name) for part in parts_json()["parts"] for name in part["families"]}


def logic_number(name: str) -> str | None:
    match = re.fullmatch(r"74[A-Z]*(\d+)[A-Z]?", name)
    return match[1] if match else None


def read_symbols(path: Path) -> dict[str, dict[int, SymbolPin]]:
    symbols: dict[str, dict[int, SymbolPin]] = {}
    pin_pattern = r'\(pin (\w+) .*?\(name "([^"]*)".*?\(number "(\d+)"'
    for text in path.read_text("utf-8").split('\n  (symbol "')[1:]:
        parent = re.search(r'\(extends "([^"]*)"', text)
        pins = symbols[text.partition('"')[0]] = symbols[parent[1]] if parent else {}
        for body in text.split('\n    (symbol "')[1:]:
            unit = int(body.partition('"')[0].split("_")[-2])
            for kind, name, number in re.findall(pin_pattern, body, re.DOTALL):
                pins[int(number)] = SymbolPin(kind, name, unit)
    return symbols


def pin_faults(sheet: Sheet, symbol: dict[int, SymbolPin]) -> list[str]:
    # KiCad is loose about the kinds of output, so only a pin's direction is compared.
    outputs = {"output", "tri_state", "open_collector", "bidirectional"}
    allowed = {"input": {"input", "bidirectional"}, "output": outputs, "three-state": outputs,
               "open-collector": outputs | {"passive"}, "bidirectional": outputs | {"input"},
               "power": {"power_in"}, "ground": {"power_in"}}
    faults = []
    gates: dict[str, set[int]] = defaultdict(set)
    for pin in sheet["pins"]:
        drawn, name = symbol.get(pin["number"]), pin["name"]
        # It draws a timer's discharge pin as an input.
        if pin["role"] not in allowed or name.endswith("DIS") and sheet["part"] in ("555", "556"):
            continue
        if not drawn or drawn.kind not in allowed[pin["role"]]:
            faults.append(f"pin {pin['number']} is {pin['role']}, but drawn as {drawn}")
        elif name in ("VCC", "GND") and (name == "GND") != (drawn.name in ("GND", "VSS")):
            faults.append(f"pin {pin['number']} is {name}, but drawn as {drawn.name}")
        elif sheet["timings"] and re.fullmatch(r"A\d+", drawn.name) and drawn.name != name:
            faults.append(f"pin {pin['number']} is {name}, but drawn as {drawn.name}")
        elif gate := re.fullmatch(r"/?(\d)[A-Z]+", name):
            gates[gate[1]].add(drawn.unit)
    return faults + [f"gate {gate} is drawn in several units"
                     for gate, units in gates.items() if len(units - {0}) > 1]


def read_table(name: str) -> list[dict[str, str]]:
    with (TABLES / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def expand(word: str) -> list[str]:
    bus = re.fullmatch(r"(.*)\[(\d+):(\d+)\](.*)", word)
    if not bus:
        return [word]
    first, last = int(bus[2]), int(bus[3])
    step = 1 if last > first else -1
    return [f"{bus[1]}{bit}{bus[4]}" for bit in range(first, last + step, step)]


@functools.cache
def pin_names(part: str) -> dict[int, set[str]]:
    """A delay names a pin as the package does, or as its unit does."""
    sheet = sheets()[part]
    names = {pin["number"]: {pin["name"]} for pin in sheet["pins"]}
    for line in sheet["function"]:
        if line.startswith("unit "):
            heading, _, copies = line.partition(" pins ")
            words = [word for word in heading.split()[1:] if word != "->"]
            own = dict.fromkeys(name for word in words for name in expand(word))
            for copy in copies.split(","):
                for name, item in zip(own, copy.split()):
                    if (number := item.partition("=")[0]).isdigit():
                        names[int(number)].add(name)
    return names


def find_delay(part: str, source: int, target: int, edge: str) -> Sheet | None:
    def is_listed(names: list[str], number: int) -> bool:
        return not names or not pin_names(part)[number].isdisjoint(names)

    found = [delay for delay in sheets()[part]["delays"] if delay["edge"] == edge
             and is_listed(delay["from"], source) and is_listed(delay["to"], target)]
    return found[-1] if found else None


class Library(ProgramTest):
    def test_it_has_120_logic_numbers_and_the_commonest(self) -> None:
        numbers = {logic_number(name) for name in sheets()} - {None}
        self.assertGreaterEqual(len(numbers), 120)
        self.assertEqual(len(set(COMMONEST)), 55)
        self.assertEqual(set(COMMONEST) - numbers, set())
        self.assertIn(f"There are {len(numbers)} 74xx numbers",
                      (SOURCE / "docs/library.md").read_text("utf-8"))

    def test_every_logic_family_has_figures_from_a_named_source(self) -> None:
        for name, sheet in sheets().items():
            if logic_number(name):
                figures = sheet["delays"] + sheet["timings"]
                self.assertTrue(figures, name)
                self.assertTrue(all(each["source"] for each in figures + sheet["checks"]), name)

    def test_every_logic_family_simulates(self) -> None:
        # A one-shot needs its resistor and capacitor, which its own test gives it.
        names = [name for name, sheet in sheets().items()
                 if logic_number(name) and "one-shot" not in sheet["title"].lower()]
        self.write("all.stim", "".join(f"U{i} {name}\n" for i, name in enumerate(names)))
        for corner in ("min", "typ", "max"):
            warnings = self.json("run", "all.stim", "--corner", corner)["warnings"]
            self.assertLessEqual({warning["kind"] for warning in warnings}, {"open"})

    def test_every_chip_has_a_test(self) -> None:
        tested = {path.stem for path in (SOURCE / "tests/lib74xx").glob("*.stim")}
        chips = {Path(sheet["file"]).stem for sheet in sheets().values()
                 if sheet["pins"] and any(pin["role"] == "power" for pin in sheet["pins"])}
        self.assertEqual(chips - tested - PROCESSORS, set())

    def test_other_families_take_the_nearest_and_warn_once(self) -> None:
        for family, nearest in (("F", "S"), ("ALS", "LS"), ("AC", "HC"), ("ACT", "HCT")):
            self.write("a.net", f"U1 74{family}00\nU2 74{family}00\n")
            [warning] = self.json("check", "a.net")["warnings"]
            self.assertEqual((warning["kind"], warning["count"]), ("family", 2))
            self.assertTrue(warning["message"].endswith(f"the 74{nearest}00"))

    def test_a_speed_suffix_picks_the_grade(self) -> None:
        for code, access in (("HM62256BLP-7", 70), ("AS6C4008-55PCN", 55), ("AT28C256-25PU", 250),
                             ("27C256-120", 120), ("HM6116P-12", 120)):
            self.write("a.net", f"U1 {code}\n")
            self.assertEqual(self.json("check", "a.net")["warnings"], [])
            self.assertEqual(parts_json(code)["timings"][0]["max_ns"], access, code)

    def test_pins_agree_with_kicad(self) -> None:
        if not SYMBOLS.is_dir():
            self.skipTest("kicad-symbols is not installed")
        symbols = {}
        for name in SYMBOL_FILES:
            symbols.update(read_symbols(SYMBOLS / f"{name}.kicad_sym"))
        compared, faults = set(), {}
        for name, sheet in sheets().items():
            symbol = symbols.get(name) or symbols.get(name + "P")
            if symbol:
                compared.add(sheet["part"])
                faults[name] = pin_faults(sheet, symbol)
        self.assertGreaterEqual(len(compared), 120)
        self.assertEqual({name: found for name, found in faults.items()
                          if bool(found) != (name in SYMBOL_DIFFERENCES)}, {})


class DataTables(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        if not TABLES.is_dir():
            self.skipTest("$REFERENCE_DIR has no datasheets")

    def test_every_part_is_there_with_its_pins(self) -> None:
        roles = {"in": {"input"}, "out": {"output"}, "tri": {"three-state", "bidirectional"},
                 "oc": {"open-collector"}, "io": {"bidirectional", "input", "three-state"},
                 "power": {"power", "ground", "supply"}, "nc": {"not connected"}}
        faults = [(row["part"], row["pin"]) for row in read_table("pinouts.tsv")
                  if sheets()[row["part"]]["pins"][int(row["pin"]) - 1]["role"]
                  not in roles[row["kind"]]]
        self.assertEqual(faults, [])

    def test_delays(self) -> None:
        edges = {"LH": "rise", "HL": "fall", "ZH": "enable-high", "ZL": "enable-low",
                 "HZ": "disable-high", "LZ": "disable-low"}
        numbers = {(row["part"], row["name"]): int(row["pin"]) for row in read_table("pinouts.tsv")}
        faults = set()
        for row in read_table("logic-timing.tsv"):
            part, edge = row["part"], edges[row["edge"]]
            wanted = {f"{key}_ns": float(row[key]) for key in ("typ", "max") if row[key]}
            # One-shots and RAMs have times by name, which their own tests measure.
            if sheets()[part]["timings"]:
                continue
            for target in row["to"].split(","):
                # A row also pairs the pins of different gates, which have no delay between them.
                found = [find_delay(part, numbers[part, source], numbers[part, target], edge)
                         for source in row["from"].split(",")]
                delays = [{key: delay[key] for key in wanted} for delay in found if delay]
                if not delays or any(delay != wanted for delay in delays):
                    faults.add((part, row["from"], target, edge))
        self.assertEqual(sorted(faults), [])

    def test_checks(self) -> None:
        faults = []
        for row in read_table("logic-checks.tsv"):
            kind, wanted = row["check"].replace("fmax", "period"), float(row["ns"])
            # The table rounds the period of a frequency.
            if not any(check["kind"] == kind and abs(check["min_ns"] - wanted) <= 0.05
                       for check in sheets()[row["part"]]["checks"]):
                faults.append((row["part"], kind, row["pins"], wanted, row["note"]))
        self.assertEqual(faults, [])

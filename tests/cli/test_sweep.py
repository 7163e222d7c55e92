"""ttlsim sweep"""

import csv
import io
import json
import shlex
import shutil
import unittest
from typing import Any
from xml.etree import ElementTree

from program import ProgramTest

# By its data sheet, the 74LS04 rises in 9 ns typically and 15 ns at most. Its output is therefore
# high at SAMPLE exactly if that is at least so long after the input has fallen.
STIMULUS = """\
setting SAMPLE=20ns
setting NOTE=none
U1 74LS04 1=A 2=Y
at 0 A=1
at 100ns A=0
expect Y=1 at (100ns + $SAMPLE) "in time"
expect delay fall A to rise Y <= 1us "rise"
"""
GRID = ("--vary", "SAMPLE=8ns..16ns:2ns", "--corner", "typ,max")
LIMIT = ("--limit", "SAMPLE=0..100ns:1ns", "--corner", "typ,max")
SVG = "{http://www.w3.org/2000/svg}"


class Sweep(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("my gate.stim", STIMULUS)

    def sweep(self, *words: str, status: int = 1) -> Any:
        return self.json("sweep", "my gate.stim", *words, status=status)

    def text(self, *words: str, status: int = 1) -> str:
        return self.ttlsim("sweep", "my gate.stim", *words, status=status).stdout

    def test_every_combination_is_judged(self) -> None:
        results = self.sweep(*GRID)
        self.assertEqual(
            [(*case["values"].values(), case["result"]) for case in results["cases"]],
            [(f"{time}ns", corner, "pass" if time >= delay else "fail")
             for time in range(8, 17, 2) for corner, delay in (("typ", 9), ("max", 15))])
        self.assertEqual((results["passed"], results["failed"]), (5, 5))

    def test_a_repeated_option_adds_its_values(self) -> None:
        self.assertEqual(self.sweep("--seed=1..2", "--seed=7", status=0)["axes"],
                         [{"name": "seed", "values": ["1", "2", "7"]}])

    def test_values_are_lists_and_ranges(self) -> None:
        for text, values in {
            "1..3, 7": ["1", "2", "3", "7"],
            "3..1": ["3", "2", "1"],
            "0.1..0.3:0.1": ["0.1", "0.2", "0.3"],
            "0xE..0x10": ["0xE", "0xF", "0x10"],
            "2MHz..2.1MHz:50kHz": ["2MHz", "2.05MHz", "2.1MHz"],
            "{1-2,5-6},open": ["1-2,5-6", "open"],
        }.items():
            self.assertEqual(self.sweep("--vary", "NOTE=" + text, status=0)["axes"],
                             [{"name": "NOTE", "values": values}])

    def test_the_command_repeats_its_case(self) -> None:
        cases = self.sweep("--set", "SAMPLE=9ns", "--set", "NOTE=it's $a b", "--corner", "mixed",
                           "--seed", "1..8", "--measure", "rise")["cases"]
        self.assertEqual({case["result"] for case in cases}, {"pass", "fail"})
        for case in cases:
            run = self.json(*shlex.split(case["command"])[1:], status=case["result"] == "fail")
            self.assertEqual(run["expectations"][1], case["measurements"][0])

    def test_random_power_up_follows_the_seeds(self) -> None:
        self.write("my gate.stim", "U1 74LS74 1=VCC 2=GND 3=GND 4=VCC 5=Q\nexpect Q=0 at 0\n")
        cases = self.sweep("--power-up", "zero,random", "--seed", "1..20")["cases"]
        self.assertEqual({(case["values"]["power-up"], case["result"]) for case in cases},
                         {("zero", "pass"), ("random", "pass"), ("random", "fail")})

    def test_a_limit_is_found_by_halving(self) -> None:
        results = self.sweep(*LIMIT, status=0)
        self.assertEqual([(limit["passes"], limit["fails"]) for limit in results["limits"]],
                         [("9ns", "8ns"), ("15ns", "14ns")])
        self.assertLessEqual(len(results["cases"]), 2 * (2 + 7))
        self.assertIn("limit of U1.slow: passes at 2.2, fails at 2.3\nto repeat a failure:\n"
                      "  ttlsim run 'my gate.stim' --set U1.slow=2.3\n",
                      self.text("--limit", "U1.slow=1..5:0.1", status=0))
        self.assertIn("passes at both ends", self.text("--limit", "SAMPLE=1us,2us"))

    def test_the_table_and_csv_give_causes_and_measurements(self) -> None:
        self.assertRegex(self.text(*GRID, "--measure", "rise"),
                         r"\n14ns +max +FAIL +0 +15ns +in time: Y=0\n")
        text = self.text("--vary", 'NOTE==1+1,a"b', "--measure", "rise", "--csv", status=0)
        rows = list(csv.DictReader(io.StringIO(text)))
        self.assertEqual([(row["NOTE"], row["rise max"]) for row in rows],
                         [("'=1+1", "9"), ('a"b', "9")])

    def test_the_map_has_a_cell_for_each_case(self) -> None:
        self.text(*GRID, "--vary", "NOTE=<&>", "-o", "map.svg")
        cells = {cell.findtext(SVG + "title"): [box.get("class") for box in cell.iter(SVG + "rect")]
                 for cell in ElementTree.fromstring(self.read("map.svg")).iter(SVG + "g")}
        self.assertEqual(len(cells), 10)
        self.assertEqual(cells["NOTE=<&> corner=max SAMPLE=14ns: 1 of 1 failed"], ["fail"])
        self.assertEqual(cells["NOTE=<&> corner=typ SAMPLE=14ns: 0 of 1 failed"], ["pass"])

    def test_strict_fails_a_case_with_a_warning(self) -> None:
        self.write("my gate.stim", "U1 74LS00 1=A 3=Y\nat 0 A=0\nexpect Y=1 at 0\n")
        self.assertEqual(self.sweep("--seed", "1", status=0)["cases"][0]["warning_count"], 1)
        self.assertIn("--strict", self.sweep("--seed", "1", "--strict")["cases"][0]["command"])

    def test_a_fault_is_in_every_case(self) -> None:
        results = self.sweep("--seed", "1,2", "--fault", "U1.2=0")
        self.assertEqual(results["failed"], 2)
        self.assertIn("--fault U1.2=0", results["cases"][1]["command"])

    def test_a_bad_value_stops_no_other_case(self) -> None:
        results = self.sweep("--vary", "SAMPLE=20ns,soon,1ns", status=2)
        self.assertEqual([case["result"] for case in results["cases"]], ["pass", "error", "fail"])
        self.assertIn("'soon'", results["cases"][1]["error"])

    def test_bad_usage_is_refused(self) -> None:
        for cause, *words in [
            ("needs --vary",),
            ("did you mean SAMPLE?", "--vary", "SAMPEL=1ns"),
            ("is not NAME=VALUES", "--vary", "1..3"),
            ("needs a step", "--vary", "SAMPLE=1ns..3ns"),
            ("same kind of unit", "--vary", "SAMPLE=1ns..3ns:1"),
            ("above zero", "--vary", "SAMPLE=1ns..3ns:0ns"),
            ("not a list", "--vary", "SAMPLE=1ns,,2ns"),
            ("comes twice", "--seed", "1..3,2"),
            ("limit of 100000 values", "--seed", "1..1000000000000"),
            ("split it with --shard", "--seed", "1..1000", "--vary", "NOTE=1..1000"),
            ("varied twice", "--vary", "NOTE=1", "--limit", "note=1,2"),
            ("not one of min|typ", "--corner", "typ,fast"),
            ("with I from 1 to N", "--seed", "1", "--shard", "0/2"),
            ("no expectation has 'fell'", "--seed", "1", "--measure", "fell"),
            ("SVG map", "--seed", "1", "-o", "out.csv"),
        ]:
            self.refused(cause, "sweep", "my gate.stim", *words)

    def shard(self, name: str, *words: str) -> Any:
        results = self.sweep("--vary", "SAMPLE=1ns..4ns:1ns", *words)
        self.write(name, json.dumps(results))
        return results

    def test_shards_that_do_not_belong_together_are_refused(self) -> None:
        self.shard("1.json", "--shard", "1/2")
        damaged = self.shard("2.json", "--shard", "2/2")
        del damaged["cases"][0]["values"]
        self.write("damaged.json", json.dumps(damaged))
        self.write("cut.json", self.read("2.json")[:100])
        self.shard("third.json", "--shard", "2/3")
        self.shard("option.json", "--shard", "2/2", "--set", "NOTE=other")
        self.write("my gate.stim", STIMULUS + "run 1us\n")
        self.shard("edited.json", "--shard", "2/2")
        self.refused("shard 2/2 is missing", "sweep", "--merge", "1.json")
        for name, cause in {"1.json": "and again", "damaged.json": "does not hold",
                            "cut.json": "cut short", "third.json": "one of 3",
                            "option.json": "differ", "edited.json": "differ",
                            "my gate.stim": "does not hold"}.items():
            self.refused(cause, "sweep", "--merge", "1.json", name)

    @unittest.skipUnless(shutil.which("parallel"), "needs GNU parallel")
    def test_gnu_parallel_gives_the_whole_sweeps_results(self) -> None:
        self.environment["PARALLEL_HOME"] = str(self.scratch)
        # Its status is the number of shards that had a failure.
        for words, status, failures in ((GRID, 1, 3), (LIMIT, 0, 0)):
            done = self.execute("parallel", "-q", "-j2", self.program, "sweep", "my gate.stim",
                                *words, "--json", "--shard", "{}/3", ":::", "3", "1", "2",
                                status=failures)
            self.write("shards.json", done.stdout)
            for form in map(str.split, ("--json", "--csv", "")):
                merged = self.ttlsim("sweep", "--merge", "shards.json", *form, "-o", "merged.svg",
                                     status=status)
                self.assertEqual(merged.stdout,
                                 self.text(*words, *form, "-o", "whole.svg", status=status))
                self.assertEqual(self.read("merged.svg"), self.read("whole.svg"))

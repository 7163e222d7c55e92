"""ttlsim diagnose"""

import os
import unittest
from typing import Any

from program import REFERENCE, SOURCE, ProgramTest

# A counter, whose two bits go through a chain of three chips and through a fourth.
BOARD = """\
U1 74LS393 1=CLK 2=GND 3=Q0 4=Q1
U2 74LS04  1=Q0 2=A
U3? 74LS04 1=A 2=B
U4 74LS04  1=B 2=Y
U5 74LS86  1=Q0 2=Q1 3=Z
clock CLK period 1us
run 20us
"""
PROGRAMS = REFERENCE / "programs"


def chips(answer: Any) -> list[str]:
    return [suspect["chip"] for suspect in answer["suspects"]]


class Diagnose(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("a.stim", BOARD)

    def diagnose(self, *observed: str, words: tuple[str, ...] = (), status: int = 0) -> Any:
        return self.json("diagnose", "a.stim", *(f"--observed={each}" for each in observed),
                         *words, status=status)

    def capture(self, fault: str, *nets: str) -> str:
        self.ttlsim("run", "a.stim", "--fault", fault, "--corner", "mixed", "--seed", "9",
                    "-o", "seen.vcd", *(f"--probe={net}" for net in nets))
        return "seen.vcd"

    def test_readings_narrow_the_suspects_down(self) -> None:
        seen = ["Y stays high", "Z pulses", "Q0 pulses"]
        answer = self.diagnose(*seen)
        self.assertEqual(sorted(chips(answer)), ["U2", "U3", "U4"])
        self.assertIn(answer["next_probe"]["net"], ("A", "B"))
        self.assertEqual([answer["next_probe"]["good"][key] for key in
                          ("reading", "edge_count", "length_ns")], ["pulses", 19, 20000])
        self.assertEqual({(each["reading"], each["like_good"])
                          for each in answer["next_probe"]["outcomes"]} - {("stays low", False)},
                         {("stays high", False), ("pulses", True)})
        self.assertRegex(self.ttlsim("diagnose", "a.stim",
                                     *(f"--observed={each}" for each in seen)).stdout,
                         r"it pulses: 19 edges in 20us, high (4|5)\d% of the time\n  if it ")
        answer = self.diagnose(*seen, "U3.1 pulses", "U3.2 stays low")
        self.assertEqual(answer["suspects"], [{"chip": "U3", "part": "74LS04", "share": 1,
                                               "faults": ["U3.1=1", "U3.1=open", "U3.2=0"]}])
        self.assertIsNone(answer["next_probe"])

    def test_readings_as_people_type_them(self) -> None:
        (self.folder / "notes").write_bytes(
            "# Monday\r\n\r\n u3.1\tPULSES.\r\nU3.2  is low  # odd".encode("utf-16"))
        self.assertEqual(chips(self.diagnose("notes")), ["U3"])

    def test_an_inferred_pin_is_called_so(self) -> None:
        self.write("a.stim", BOARD.replace("U4 ", "U4? "))
        words = "diagnose", "a.stim", "--observed=A pulses", "--observed=Y stays high"
        self.assertIs(self.json(*words)["next_probe"]["inferred"], True)
        self.assertIn("only inferred", self.ttlsim(*words).stdout)

    def test_no_single_fault(self) -> None:
        seen = "Q0 stays low", "Y pulses"
        self.assertIs(self.diagnose(*seen, status=1)["fits"], False)
        self.assertIn("no single fault fits", self.ttlsim(
            "diagnose", "a.stim", *(f"--observed={each}" for each in seen), status=1).stdout)

    def test_a_good_board(self) -> None:
        self.assertIs(self.diagnose("Y pulses")["good_board_fits"], True)

    def test_chips_on_one_wire_cannot_be_told_apart(self) -> None:
        self.write("a.stim", "U1 74LS05 1=A 2=Y\nU2 74LS05 1=A 2=Y\nR1 pullup 1=Y\n"
                             "clock A period 1us\nrun 9us\n")
        self.assertIn("cannot be told apart", self.ttlsim(
            "diagnose", "a.stim", "--observed=Y stays low", "--observed=A pulses",
            "--kind=stuck").stdout)

    def test_a_trace_tells_what_readings_cannot(self) -> None:
        answer = self.diagnose(self.capture("U5.2=1", "Y", "Z", "Q1"))
        self.assertEqual([suspect["faults"] for suspect in answer["suspects"]],
                         [["U5.2=1", "U5.2=open"]])

    def test_an_analysers_capture(self) -> None:
        # Channel 1 is on Y, through an inverting probe. The counter's second bit is stuck low, so
        # Z follows the first. The capture begins at a time of its own.
        changes = "".join(f"#{7300 + 1000 * i}\n{i % 2}a\n{i % 2}b\n" for i in range(1, 9))
        self.write("capture", "$timescale 1ns $end\n$var wire 1 a D0 $end\n$var wire 1 b D1 $end\n"
                              f"$enddefinitions $end\n#7500\n0a\n0b\n{changes}")
        words = "--map=D0=U5.3", "--map=D1=!Y", "--align=rise D0"
        self.assertEqual(sorted(chips(self.diagnose("capture", words=words))), ["U1", "U5"])
        self.refused("no signal of capture", "diagnose", "a.stim", "--observed=capture")
        self.refused("no trace has D7", "diagnose", "a.stim", "--observed=capture", *words[:2],
                     "--align=rise D7")

    def test_a_map_is_read_as_by_diff_and_replay(self) -> None:
        for name, net in ("one", "Y"), ("two", "Z"):
            trace = self.read(self.capture("U5.2=1", net))
            self.write(name, trace.replace(f" {net} ", f" {name} "))
        words = "--map=one=top.Y", "--map=two=Z"
        self.assertEqual(chips(self.diagnose("one", "two", words=words)), ["U1", "U5"])
        self.refused("no signal three", "diagnose", "a.stim", "--observed=one", "--map=three=Y")
        seen = self.capture("U5.2=1", "Y", "Z")
        self.assertIs(self.diagnose(seen)["good_board_fits"], False)
        self.assertIs(self.diagnose(seen, words=("--map=- = U5.3",))["good_board_fits"], True)

    def test_refusals(self) -> None:
        self.refused("--observed", "diagnose", "a.stim")
        self.refused("absent.txt", "diagnose", "a.stim", "--observed", "absent.txt")
        self.refused("hint: a reading is", "diagnose", "a.stim", "--observed=Y stays hi")
        self.refused("needs a trace", "diagnose", "a.stim", "--observed=Y pulses", "--map=D0=Y")
        self.refused("over by 20us", "diagnose", "a.stim", "--observed=Y pulses", "--from=20us")
        self.write("b.stim", BOARD + "R1 pullup 1=Y\n")
        self.refused("passive parts", "diagnose", "b.stim", "--observed=Y pulses", "--suspect=R1")
        for text, cause in {"Y pulses\nZ wobbles\n": "seen:2:1: error: 'Z wobbles' is not a",
                            "U9.1 pulses\n": "U9", "\n": "no observation"}.items():
            self.refused(cause, "diagnose", "a.stim", "--observed", self.write("seen", text).name)


class Boards(ProgramTest):
    def test_a_stuck_cell_from_the_bus(self) -> None:
        test = SOURCE / "stimuli/4kra/self-test.stim"
        fault = self.json("faults", test, "--kind=cell", "--suspect=MEM.IC9")["faults"]
        fault = next(each["fault"] for each in fault if each["detected"])
        self.ttlsim("run", test, "--fault", fault, "--corner=mixed", "--seed=4", "--probe=DI[7:0]",
                    "-o", "bus.vcd", status=1)
        answer = self.json("diagnose", test, "--observed=bus.vcd", "--kind=cell")
        self.assertEqual([suspect["faults"] for suspect in answer["suspects"]], [[fault]])

    def test_a_stuck_cell_from_a_programs_text(self) -> None:
        # Writes 00 to 1345h and prints the address, then a letter for the byte that it reads back.
        self.write("a.stim", """\
use "cpu-8080"
use "host-ram"
use "console"
use "4kra"
CPU cpu-8080 *
HOST host-ram(BASE=0, SIZE=0x100) *
TTY console *
MEM 4kra(ADDRESS=1) *
suspect MEM
code 0 21 45 13 36 00 3E 31 D3 01 3E 33 D3 01 3E 34 D3 01 3E 35 D3 01 3E 20 D3 01 7E C6 41 D3 01 76
run 1ms until halt
""")
        self.assertEqual(self.json("run", "a.stim")["console"], "1345 A")
        for text in "1345 C\r\n", "...\n1345\nc":
            answer = self.json("diagnose", "a.stim", "--kind=cell", "--observed",
                               self.write("seen.txt", text))
            self.assertEqual([suspect["faults"] for suspect in answer["suspects"]],
                             [["MEM.IC2.cell.0x345.0=1"]])


@unittest.skipUnless(os.environ.get("SLOW_STIMULI"), "make check-long runs these")
@unittest.skipUnless(PROGRAMS.is_dir(), "the manuals' programs are absent")
class Manuals(ProgramTest):
    patience = 1800

    def first_suspect(self, stimulus: str, text: str, *words: str) -> str:
        return chips(self.json("diagnose", SOURCE / "stimuli/long" / stimulus, "-L", PROGRAMS,
                               "--observed", self.write("seen.txt", text), *words))[0]

    def test_the_16kra_map(self) -> None:
        text = "GG GG GG GG  GG GG GG GG\nGG XG GG GG  GG GG GG GG\n"
        self.assertEqual(self.first_suspect("16kra-long-test-escape.stim", text, "--suspect=2104",
                                            "--kind=dead"), "MEM.U23")

    def test_the_2016b_report(self) -> None:
        text = ("DIAGNOSTIC: WALKING BIT TEST\nBLOCK SIZE: 400\nBASE ADDRESS: 5C00\n"
                "80  5C02 00\n5C02 80  5C01 11\n")
        self.assertEqual(self.first_suspect("2016b-5c00.stim", text, "--kind=cell",
                                            "--set=MEM.COLUMNS=table"), "MEM.U29")

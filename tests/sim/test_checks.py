"""Every kind of timing check, exactly at its limit and a picosecond to either side."""

from dataclasses import dataclass
from typing import Any

from program import SOURCE, ProgramTest

MADE_UP = """\
use "checked"
U1 checked CLK=CLK D=D /CLR=/CLR GATE=GATE HIGH=HIGH ZERO=ZERO STROBE=STROBE /CS=/CS /WE=/WE Q=Q
at 0 CLK=0 D=0 /CLR=1 GATE=1 HIGH=0 ZERO=0 STROBE=0 /CS=1 /WE=1
"""
FLIP_FLOP = "U1 74LS74 1=/CLR 2=D 3=CLK 4=VCC 5=Q\nat 0 /CLR=1 D=0 CLK=0\n"
SRAM = """\
U1 2114(450ns) A[9:1]=GND A0=A /CS=/CS /WE=/WE IO[4:1]=D[3:0]
at 0 A=0 /CS=1 /WE=1 D[3:0]=0
"""
DRAM = """\
U1 4116(200ns) A[6:1]=GND A0=A /RAS=/RAS /CAS=/CAS /WE=/WE DIN=D DOUT=Q
at 0 A=0 /RAS=1 /CAS=1 /WE=1 D=0
"""


@dataclass(frozen=True)
class Case:
    """`drives` are `at` lines with `;` between, in which T is the time under test."""

    kind: str
    pin: str
    limit_ns: int
    drives: str
    is_most: bool = False


def stimulus(circuit: str, drives: str) -> str:
    return circuit + "".join(f"at {each.strip()}\n" for each in drives.split(";"))


class Checks(ProgramTest):
    def results(self, text: str, *options: str, status: int = 0) -> Any:
        return self.json("run", self.write("check.stim", text), "-L", SOURCE / "tests/sim",
                         *options, status=status)

    def warnings(self, circuit: str, drives: str) -> Any:
        return self.results(stimulus(circuit, drives))["warnings"]

    def assert_limits(self, circuit: str, *cases: Case) -> None:
        for case in cases:
            outside = 1 if case.is_most else -1
            for step in (-outside, 0, outside):
                time = case.limit_ns * 1000 + step
                with self.subTest(case=case, time=time):
                    found = self.warnings(circuit, case.drives.replace("+T ", f"+{time}ps "))
                    self.assertEqual(
                        [(each["kind"], each["chip"], each["pin"], each["measured_ns"],
                          each["required_ns"], each["count"]) for each in found],
                        [(case.kind, "U1", case.pin, time / 1000, case.limit_ns, 1)]
                        * (step == outside))

    def kinds(self, drives: str, circuit: str = MADE_UP) -> list[str]:
        return [f"{each['kind']} {each['pin']}" for each in self.warnings(circuit, drives)]

    def test_each_kind(self) -> None:
        self.assert_limits(
            MADE_UP,
            Case("setup", "D", 20, "1us D=1; +T CLK=1"),
            Case("setup", "HIGH", 12, "500ns CLK=1; 1us HIGH=1; +T CLK=0"),
            Case("setup", "D", 35, "500ns /CS=0 /WE=0; 1us D=1; +T /WE=1"),
            Case("setup", "D", 35, "500ns /CS=0 /WE=0; 1us D=1; +T /CS=1"),
            Case("hold", "D", 5, "1us CLK=1; +T D=1"),
            Case("hold", "ZERO", 7, "1us CLK=1; +T ZERO=1"),
            Case("recovery", "/CLR", 15, "500ns /CLR=0; 1us /CLR=1; +T CLK=1"),
            Case("width", "/CLR", 25, "1us /CLR=0; +T /CLR=1"),
            Case("width", "CLK", 30, "1us CLK=1; +T CLK=0"),
            Case("width", "STROBE", 40, "1us STROBE=1; +T STROBE=0"),
            Case("width", "STROBE", 400, "1us STROBE=1; +T STROBE=0", is_most=True),
            Case("width", "/WE", 60, "500ns /WE=0; 1us /CS=0; +T /WE=1"),
            Case("period", "CLK", 100, "1050ns CLK=0; 1us CLK=1; +T CLK=1"),
            Case("spacing", "STROBE", 50, "500ns GATE=0; 900ns STROBE=1; 1us GATE=1; +T STROBE=0"))

    def test_the_74ls74_s_data_sheet(self) -> None:
        self.assert_limits(
            FLIP_FLOP,
            Case("setup", "2", 20, "1us D=1; +T CLK=1"),
            Case("hold", "2", 5, "1us CLK=1; +T D=1"),
            Case("width", "3", 25, "1us CLK=1; +T CLK=0"),
            Case("width", "1", 25, "1us /CLR=0; +T /CLR=1"),
            Case("period", "3", 40, "1025ns CLK=0; 1us CLK=1; +T CLK=1"))

    def test_the_2114_s_data_sheet(self) -> None:
        self.assert_limits(
            SRAM,
            Case("spacing", "10", 200, "500ns /WE=0; 1us /CS=0; +T /CS=1 /WE=1"),
            Case("setup", "14", 200, "500ns /CS=0 /WE=0; 1us D0=1; +T /CS=1"))

    def test_the_4116_s_data_sheet(self) -> None:
        self.assert_limits(
            DRAM,
            Case("width", "4", 200, "1us /RAS=0; +T /RAS=1"),
            Case("width", "4", 32000, "1us /RAS=0; +T /RAS=1", is_most=True),
            Case("width", "4", 120, "500ns /RAS=0; 1us /RAS=1; +T /RAS=0"),
            Case("period", "4", 375, "1200ns /RAS=1; 1us /RAS=0; +T /RAS=0"),
            Case("spacing", "15", 25, "1us /RAS=0; +T /CAS=0"),
            Case("spacing", "4", 135, "500ns /RAS=0; 1us /CAS=0; +T /RAS=1"),
            Case("width", "15", 135, "500ns /RAS=0; 1us /CAS=0; +T /CAS=1"),
            Case("hold", "5", 25, "1us /RAS=0; +T A=1"),
            Case("hold", "5", 55, "500ns /RAS=0; 1us /CAS=0; +T A=1"),
            Case("hold", "2", 55, "500ns /RAS=0 /WE=0; 1us /CAS=0; +T D=1"),
            Case("width", "3", 55, "500ns /RAS=0; 600ns /CAS=0; 1us /WE=0; +T /WE=1"))

    def test_a_row_s_age(self) -> None:
        cycles = "1us /RAS=0; 2us /RAS=1; {}ps /RAS=0; +1us /RAS=1"
        circuit = DRAM.replace("4116(200ns) A[6:1]=GND", "tiny") + 'use "models"\n'
        for age, lost in ((2_000_000_000, 0), (2_000_000_001, 1)):
            other_row = "; 1ms A=1; +1us /RAS=0; +1us /RAS=1 A=0"
            found = self.warnings(circuit, cycles.format(1_000_000 + age) + other_row)
            self.assertEqual([(each["kind"], each["measured_ns"], each["required_ns"])
                              for each in found], [("refresh", age / 1000, 2e6)] * lost)

    def test_a_change_in_the_instant_of_the_edge(self) -> None:
        self.assertEqual(self.kinds("1us CLK=1 D=1"), ["hold D"])
        self.assertEqual(self.kinds("1us CLK=1 ZERO=1"), [], "a set-up of 0 is met")
        self.assertEqual(self.kinds("500ns /CLR=0; 1us CLK=1 /CLR=1"), ["recovery /CLR"])

    def test_what_a_check_does_not_concern(self) -> None:
        for drives in ("500ns GATE=0; 1us D=1; +1ns CLK=1; +1ns D=0",
                       "500ns CLK=1 HIGH=1; 1us HIGH=0; +1ns CLK=0",
                       "500ns CLK=1; 1us D=1; +1ns CLK=0; +1ns D=0",
                       "1us /CLR=0; +1ns CLK=1",
                       "1us /WE=0; +1ns D=1 HIGH=1; +1ns /WE=1",
                       "1ps CLK=1"):
            with self.subTest(drives=drives):
                self.assertEqual(self.kinds(drives), [])

    def test_x_is_a_change_and_an_open_ttl_input_is_high(self) -> None:
        self.assertEqual(self.kinds("1us D=x; +1ns CLK=1"), ["setup D"])
        self.assertEqual(self.kinds("1us CLK=z; +1ns CLK=0"), ["width CLK"])

    def test_an_address_that_moves_during_a_write(self) -> None:
        write = "1us /CS=0 /WE=0; 2us /CS=1; "
        for time, is_broken in (("1us", False), ("1000001ps", True), ("1999999ps", True),
                                ("2us", False)):
            with self.subTest(time=time):
                self.assertEqual(self.kinds(f"{write}{time} A=1", SRAM), ["steady 5"] * is_broken)

    def test_one_warning_for_each_pin_with_a_count_and_no_x(self) -> None:
        text = stimulus(FLIP_FLOP + "U1 74LS74 13=VCC 12=D 11=CLK 10=VCC 9=Q2\n"
                        "U2 74LS74 1=/CLR 2=D 3=CLK 4=VCC 5=Q3\nexpect never Q=x\n",
                        "1us D=1; +10ns CLK=1; +1us CLK=0; 3us D=0; +2ns CLK=1; +1us CLK=0;"
                        "5us D=1; +15ns CLK=1")
        found = self.results(text)["warnings"]
        self.assertEqual(sorted((each["chip"], each["pin"], each["time_ns"], each["measured_ns"],
                                 each["count"]) for each in found),
                         [(chip, pin, 1010, 10, 3)
                          for chip, pin in (("U1", "12"), ("U1", "2"), ("U2", "2"))])
        self.assertIn("the worst was 2ns, at 3002ns", found[0]["notes"][0]["message"])

    def test_the_words(self) -> None:
        sure, = self.warnings(MADE_UP, "1us D=1; +3ns CLK=1")
        self.assertRegex(sure["message"], r"set-up of U1\.D .* 3ns at 1003ns.* 20ns \(tSU\)$")
        doubtful, = self.warnings(MADE_UP, "500ns /CS=0 /WE=0; 1us D=1; +3ns /WE=1")
        self.assertIn("unverified", doubtful["message"])

    def test_a_report_that_rests_on_a_derived_delay_says_so(self) -> None:
        text = stimulus("U1 74LS74 1=VCC 2=D 3=CLK 4=VCC 5=Q\nU2 74LS04 1=A 2=D\n",
                        "0 A=0 CLK=0; 1us A=1; +20ns CLK=1")
        for corner, is_derived in (("min", True), ("typ", False), ("max", False)):
            found, = self.results(text, "--corner", corner)["warnings"]
            self.assertEqual("derived" in str(found["notes"]), is_derived)

    def test_a_waiver_covers_only_what_it_names(self) -> None:
        text = stimulus(FLIP_FLOP + "U2 74LS74 1=VCC 2=D 3=CLK 4=VCC 5=Q2\n",
                        "1us D=1; +1ns CLK=1; +1ns D=0")
        leftovers: dict[str, set[str]] = {
            "setup U1.2": {"hold U1", "setup U2", "hold U2"},
            "setup,hold U1": {"setup U2", "hold U2"},
            "hold D": {"setup U1", "setup U2"},
            "setup U1.12": {"setup U1", "hold U1", "setup U2", "hold U2"},
            "setup,hold U1.2 U2.2": set(),
        }
        for waiver, left in leftovers.items():
            with self.subTest(waiver=waiver):
                results = self.results(f'{text}waive {waiver} "on purpose"\n', "--strict",
                                       status=int(bool(left)))
                self.assertEqual({f"{each['kind']} {each['chip']}" for each in results["warnings"]},
                                 left)
                self.assertEqual([each["reason"] for each in results["waived"]],
                                 ["on purpose"] * (4 - len(left)))

    def test_a_processor_s_data_and_ready(self) -> None:
        """The 8080A needs data 150 ns before PHI2 rises, and READY 120 ns before it falls."""
        circuit = """\
            U1 8080A PHI1=PHI1 PHI2=PHI2 RESET=GND READY=READY HOLD=GND INT=GND D[7:0]=D[7:0] \\
                DBIN=DBIN SYNC=SYNC
            R1 pullup(10k) {1,2,3,4,5,6,7,8}=D[7:0]
            clock PHI1 period 500ns high 100ns delay 100ns
            clock PHI2 period 500ns high 250ns delay 210ns
            drive READY=%s
            wait rise %s
            wait %s PHI2
            wait %dps
            drive %s
            wait 400ns
            """
        # Each edge that is waited for comes a period before the one that samples.
        for ready, after, edge, change, limit in (("1", "SYNC", "rise", "D0=0", 150),
                                                  ("0", "DBIN", "fall", "READY=1", 120)):
            for step in (0, 1):
                text = circuit % (ready, after, edge, (500 - limit) * 1000 + step, change)
                with self.subTest(change=change, step=step):
                    self.assertEqual([(each["kind"], each["required_ns"])
                                      for each in self.results(text)["warnings"]],
                                     [("setup", limit)] * step)

"""Bus fights, open inputs, and loops that would never let time pass."""

from typing import Any

from program import SOURCE, ProgramTest

BUS = """\
use "models"
U1 driver A=VCC G=HIGH Y=BUS
U2 driver A=GND G=LOW  Y=BUS
U3 driver A=GND G=THIRD Y=BUS
at 0 HIGH=1 LOW=0 THIRD=0
run 1us
"""
LIBRARY = ("-L", str(SOURCE / "tests/sim"))


class Reports(ProgramTest):
    def warnings(self, text: str) -> Any:
        return self.json("run", self.write("report.stim", text), *LIBRARY)["warnings"]

    def test_a_fight_names_both_drivers_with_its_time_length_and_count(self) -> None:
        fight, = self.warnings(BUS + "at 100ns LOW=1\nat 110ns LOW=0\n"
                                     "at 200ns LOW=1\nat 250ns LOW=0\n")
        self.assertEqual([fight[key] for key in ("kind", "net", "time_ns", "measured_ns", "count")],
                         ["fight", "BUS", 104, 12, 2])
        self.assertRegex(fight["message"], r"U2\.Y drives 0 while U1\.Y drives 1")
        self.assertEqual((fight["line"], fight["notes"][0]["line"]), (3, 2))
        self.assertIn("52ns, at 204ns", fight["notes"][1]["message"])

    def test_a_fight_from_the_start_to_the_end(self) -> None:
        fight, = self.warnings(BUS.replace("LOW=0", "LOW=1"))
        self.assertEqual((fight["time_ns"], fight["measured_ns"]), (0, 1000))

    def test_a_fight_with_the_stimulus(self) -> None:
        fight, = self.warnings(BUS + "at 100ns BUS=0\nat 130ns BUS=z\n")
        self.assertRegex(fight["message"], r"for 30ns at 100ns: the stimulus drives 0 while U1\.Y")

    def test_a_fight_through_a_switch(self) -> None:
        fight, = self.warnings(BUS + "U4 74LS04 1=VCC 2=FAR\nS1 switch 1=BUS 2=FAR\n"
                                     "at 100ns S1=on\nat 200ns HIGH=0\n")
        self.assertRegex(fight["message"], r"for 105ns at 100ns: U4\.2 .*drives 0 while U1\.Y")

    def test_a_waived_fight_hides_no_other(self) -> None:
        fight, = self.warnings(BUS + 'waive fight U2 "known"\nat 100ns LOW=1\nat 110ns LOW=0\n'
                                     "at 200ns THIRD=1\nat 250ns THIRD=0\n")
        self.assertEqual((fight["chip"], fight["count"]), ("U3", 1))

    def test_nor_one_that_overlaps_it(self) -> None:
        for first, second in (("U2", "U3"), ("U3", "U2")):
            gates = {"U2": "LOW", "U3": "THIRD"}
            fight, = self.warnings(BUS + f'waive fight {first} "known"\n'
                                   f"at 100ns {gates[first]}=1\nat 110ns {gates[second]}=1\n"
                                   "at 200ns HIGH=0\n")
            self.assertEqual((fight["chip"], fight["time_ns"], fight["measured_ns"]),
                             (second, 114, 91))

    def test_an_open_input_is_reported_once_with_what_it_reads(self) -> None:
        found = self.warnings("U1 74LS175 9=GND 4=GND 2=A 5=GND 7=B\nU2 74HC04 2=C\n")
        self.assertEqual([(each["chip"], each["pin"], each["message"][-7:], each["count"])
                          for each in found],
                         [("U1", "1", "reads 1", 1), ("U2", "1", "reads X", 1)])

    def test_a_loop_with_no_delay_is_an_error(self) -> None:
        for start, time in (("at 0 RUN=0\nat 30ns RUN=1", "30ns"), ("at 0 RUN=1", "0")):
            self.write("loop.stim", f'use "models"\nU1 instant A=RUN B=Y Y=Y\n{start}\n')
            self.refused(f"no delay keeps U1 changing at {time}", "run", "loop.stim", *LIBRARY)

    def test_so_is_a_latch_with_no_delay_that_is_let_go_on_both_sides(self) -> None:
        self.write("loop.stim", 'use "models"\nU1 instant A=GO B=Y Y=X\nU2 instant A=GO B=X Y=Y\n'
                                "at 0 GO=0\nat 5ns GO=1\n")
        self.refused("a loop with no delay", "run", "loop.stim", *LIBRARY)

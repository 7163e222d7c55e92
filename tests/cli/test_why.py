"""ttlsim why, and run's --slack and --glitches. The delays are the 74LS data sheets'."""

from typing import Any

from program import ProgramTest

CHAIN = """\
U1 74LS04 1=A 2=B
U2 74LS00 1=B 2=C 3=Y
at 0 A=1 C=0
at 100ns C=1
at 200ns A=0
run 1us
"""

UNKNOWN = """\
U1 74LS74 2=D 3=CLK 1=VCC 4=VCC 5=Q
U2 74LS04 1=Q 2=Y   3=A 4=D
clock CLK period 1us
at 0 A=1
at 200ns A=x
at 700ns A=1
run 1200ns
"""

SAMPLED = """\
U1 74LS74 2=D 3=CLK 1=VCC 4=VCC 5=Q
at 0 D=0 CLK=0
at 70ns D=1
at 100ns CLK=1
at 107ns D=0
at 200ns CLK=0
run 1us
"""


def links(answer: Any, *fields: str) -> list[tuple[Any, ...]]:
    return [tuple(link[field] for field in fields) for link in answer["chain"]]


class Why(ProgramTest):
    def why(self, text: str, *words: str) -> Any:
        return self.json("why", self.write("a.stim", text), *words)

    def test_an_edge_leads_back_to_the_stimulus(self) -> None:
        answer = self.why(CHAIN, "Y", "--at", "500ns")
        self.assertEqual(
            links(answer, "time_ns", "net", "level", "chip", "from_pin", "pin", "delay_ns", "line"),
            [(219, "Y", "0", "U2", "1", "3", 10, 2), (209, "B", "1", "U1", "1", "2", 9, 1),
             (200, "A", "0", None, None, None, None, 3)])
        self.assertEqual(answer["origin"], "it began in the stimulus")

    def test_later_edges_do_not_count(self) -> None:
        answer = self.why(CHAIN, "U2.3", "--at", "218ns")
        self.assertEqual((answer["level"], answer["chain"]), ("1", []))

    def test_of_two_inputs_that_move_together_the_deciding_one_is_followed(self) -> None:
        text = "U1 74LS51 2=A 3=GND 4=B 5=VCC 6=Y\nat 0 A=0 B=0\nat 50ns A=1 B=1\n"
        self.assertEqual(links(self.why(text, "Y"), "net"), [("Y",), ("B",)])

    def test_an_unknown_leads_through_a_flip_flops_data(self) -> None:
        answer = self.why(UNKNOWN, "Y")
        self.assertEqual(links(answer, "net", "from_pin"),
                         [("Y", "1"), ("Q", "2"), ("D", "3"), ("A", None)])
        self.assertEqual(answer["origin"], "the X began in the stimulus")

    def test_where_unknowns_begin(self) -> None:
        for origin, text, *words in (
                ("bus fight: U1.2 (1Y) drives 0 while U1.4 (2Y) drives 1",
                 "U1 74LS04 1=A 2=B 3=GND 4=B 5=B 6=Y\nat 0 A=0\nat 50ns A=1\n"),
                ("input U1.1 (1A), which floats", "U1 74HC04 2=B 3=B 4=Y\n"),
                ("U1.5 (1Q), which is unknown at power-up",
                 "U1 74LS74 1=VCC 2=VCC 3=GND 4=VCC 5=Y\n", "--power-up", "unknown")):
            with self.subTest(origin):
                self.assertIn(origin, self.why(text, "Y", *words)["origin"])

    def test_a_bus_leads_to_the_driver_that_moved_it(self) -> None:
        text = ("U1 74LS125 1=E1 2=GND 3=Y 4=E2 5=VCC 6=Y\n"
                "at 0 E1=0 E2=1\nat 100ns E1=1\nat 200ns E2=0\n")
        self.assertEqual(links(self.why(text, "Y"), "net", "pin"), [("Y", "6"), ("E2", None)])

    def test_a_ring_is_cut(self) -> None:
        answer = self.why("U1 74LS04 1=Y 2=A 3=A 4=B 5=B 6=Y\nrun 100us\n", "Y")
        self.assertEqual(len(answer["chain"]), 100)
        self.assertIn("goes on", answer["origin"])

    def test_text(self) -> None:
        text = self.ttlsim("why", self.write("a.stim", CHAIN).name, "Y").stdout
        self.assertRegex(text, r"219ns +Y +0 +U2 74LS00 +1 -> 3 +10ns +a.stim:2")

    def test_refusals(self) -> None:
        self.write("a.stim", CHAIN)
        self.refused("no net", "why", "a.stim", "NOWHERE")
        self.refused("the run ends at 1us", "why", "a.stim", "Y", "--at", "2us")


class Reports(ProgramTest):
    def test_margins_come_worst_first(self) -> None:
        slack = self.json("run", self.write("a.stim", SAMPLED), "--slack")["slack"]
        self.assertEqual([(each["kind"], each["pin"], each["measured_ns"], each["slack_ns"])
                          for each in slack],
                         [("hold", "2", 7, 2), ("setup", "2", 30, 10), ("width", "3", 100, 75)])
        self.assertRegex(self.ttlsim("run", "a.stim", "--slack").stdout,
                         r"2ns +7ns +min 5ns +107ns +hold of U1.2")

    def test_a_broken_limit_has_a_negative_margin(self) -> None:
        path = self.write("a.stim", SAMPLED.replace("70ns", "95ns"))
        self.assertEqual(self.json("run", path, "--slack")["slack"][0]["slack_ns"], -15)

    def test_only_swallowed_pulses_are_glitches(self) -> None:
        path = self.write("a.stim", "U1 74LS04 1=A 2=Y\nat 0 A=0\n" + "".join(
            f"at {start}ns A=1\nat +{width}ns A=0\n"
            for start, width in ((100, 3), (200, 9), (300, 10))))
        self.assertEqual([(each["chip"], each["pin"], each["level"], each["width_ns"],
                           each["delay_ns"], each["time_ns"], each["count"])
                          for each in self.json("run", path, "--glitches")["glitches"]],
                         [("U1", "2", "0", 9, 10, 200, 2)])
        self.assertRegex(self.ttlsim("run", path, "--glitches").stdout, r"U1.2 +Y +0 +9ns +10ns")

"""Each electrical rule finds its fault, and passes the same circuit once it is mended."""

from program import SOURCE, ProgramTest

READER = "U9 74LS04 1=Y 2=OUT\n"


class Check(ProgramTest):
    def findings(self, text: str) -> list[str]:
        self.write("a.net", "port A B OUT\n" + text)
        return [f"{each['kind']} {each['chip']}.{each['pin']} {each['line']}"
                for each in self.json("check", "a.net")["warnings"]]

    def test_outputs_tied_together(self) -> None:
        self.assertEqual(self.findings("U1 74LS04 1=A 2=OUT 3=B 4=OUT"), ["fight U1.2 2"])
        self.assertEqual(self.findings("U1 74LS04 1=A 2=OUT\nU2 74LS05 1=B 2=OUT"),
                         ["fight U1.2 2"])
        buffers = "U1 74LS125 1={} 2=A 3=OUT 4=B 5=B 6=OUT"
        self.assertEqual(self.findings(buffers.format("GND")), ["fight U1.3 2"])
        self.assertEqual(self.findings(buffers.format("A")), [])

    def test_a_jumper_counts_as_it_is_set(self) -> None:
        board = "U1 74LS04 1=A 2=P 3=B 4=Q\nJ1 jumper({}) 1=P 2=Y 3=Q\n" + READER
        self.assertEqual(self.findings(board.format("1-2")), [])
        self.assertEqual(self.findings(board.format("1-2-3")), ["fight U1.2 2"])
        self.assertEqual(self.findings(board.format("open")), ["open U9.1 4"])

    def test_an_open_collector_needs_a_pull_up(self) -> None:
        board = "U1 74LS05 1=A 2=Y 3=B 4=Y\n" + READER
        self.assertEqual(self.findings(board), ["pullup U1.2 2"])
        self.assertEqual(self.findings(board + "R1 resistor(1k) 1=Y 2=GND"), ["pullup U1.2 2"])
        for mend in ("R1 resistor(1k) 1=Y 2=VCC", "R1 pullup(1k) 1=Y", "port Y",
                     "R1 resistor(1k) 1=VCC 2=L\nD1 led A=L K=Y"):
            self.assertEqual(self.findings(board + mend), [])

    def test_floating_inputs_of_a_gate_in_use(self) -> None:
        self.assertEqual(self.findings("U1 74LS00 1=A 3=OUT"), ["open U1.2 2"])
        self.assertEqual(self.findings("U1 74LS74 2=A 3=B 4=VCC 5=OUT"), ["open U1.1 2"])

    def test_an_unused_gate_is_no_finding(self) -> None:
        for spare in ("", "4=GND", "4=GND 5=GND 6=SPARE", "4=P 5=P", "4=A"):
            self.assertEqual(self.findings(f"U1 74LS00 1=A 2=B 3=OUT {spare}"), [])
        self.assertEqual(self.findings("U1 74LS245 1=VCC 19=GND 2=A 18=OUT 3=GND"), [])

    def test_a_net_with_one_pin(self) -> None:
        self.assertEqual(self.findings("U1 74LS04 1=A 2=CLOCK\nU1 74LS04 3=CLOKC 4=OUT"),
                         ["dangling U1.2 2", "dangling U1.3 3"])
        self.assertIn("did you mean CLOCK?", self.ttlsim("check", "a.net").stderr)

    def test_a_net_with_no_driver(self) -> None:
        board = "U1 74LS00 1=Y 2=Y 3=OUT\n"
        self.assertEqual(self.findings(board), ["undriven U1.1 2"])
        self.write("a.stim", "clock Y period 1us\n")
        self.ttlsim("check", "a.net", "a.stim", "--strict")
        self.assertEqual(self.findings(board + "R1 resistor(1k) 1=Y 2=A"), [])
        self.assertEqual(self.findings(board + "J1 connector 1=Y"), [])

    def test_an_output_on_a_supply(self) -> None:
        self.assertEqual(self.findings("U1 74LS04 1=A 2=GND\nU1 74LS04 3=A 4=VCC"),
                         ["supply U1.2 2", "supply U1.4 3"])

    def test_ttl_levels_into_cmos(self) -> None:
        board = "U1 {} 1=A 2=Y\nU2 {} 1=Y 2=OUT\n"
        self.assertEqual(self.findings(board.format("SN74LS04N", "74HC04")), ["level U2.1 3"])
        self.assertEqual(self.findings(board.format("74LS04", "74HCT04")), [])
        self.assertEqual(self.findings(board.format("74HCT04", "74HC04")), [])
        self.assertEqual(self.findings(board.format("74LS04", "74HC04") + "R1 pullup(1k) 1=Y"), [])

    def test_findings_fail_only_under_strict_and_can_be_waived(self) -> None:
        board = "port A OUT\nU1 74LS04 1=A 2=OUT 3=A 4=OUT\n"
        self.write("a.net", board)
        self.assertRegex(self.ttlsim("check", "a.net").stderr, r"(?s)^a.net:2:15: warning: .*hint:")
        self.ttlsim("check", "a.net", "--strict", status=1)
        self.write("a.net", board + 'waive fight U1.4 "in parallel, for more drive"\n')
        [waived] = self.json("check", "a.net", "--strict")["waived"]
        self.assertEqual(waived["reason"], "in parallel, for more drive")

    def test_inferred_pins_are_counted_and_listed(self) -> None:
        self.write("a.net", "port A B C\nU1 74LS04 1=A 2?=B\nU2? 74LS04 1=B 2=C\n")
        report = self.json("check", "a.net")
        self.assertEqual((report["stated_pin_count"], report["inferred_pin_count"]), (1, 3))
        self.assertEqual(report["inferred"][0],
                         {"chip": "U1", "part": "74LS04", "pins": [{"pin": "2", "net": "B"}]})
        self.assertRegex(self.ttlsim("check", "a.net").stdout, r"U2 +74LS04 +1=B 2=C\n")

    def test_the_shipped_boards_are_clean(self) -> None:
        for name in ("16kra", "2016b", "ram-16-a", "ram-4a", "4kra"):
            with self.subTest(board=name):
                self.ttlsim("check", SOURCE / f"netlists/{name}.net", "--strict")

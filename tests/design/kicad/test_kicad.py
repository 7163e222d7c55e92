"""Small boards behave as they are wired, in every format, and so do their imports."""

import random
from typing import Any

from boards import FORMATS, Board, Part, capacitor, chip, header, passive, resistor
from program import ProgramTest

INVERTER = [chip("U1", "74LS04", {1: "/IN", 2: "/OUT"}), header("J1", "/IN", "/OUT")]
INVERTS = "at 0 J1.1=0\nat 1us J1.1=1\nexpect J1.2=1 at 900ns\nexpect J1.2=0 at 1.1us\n"
BUTTON = ("SW_Push", "SW_PUSH_6mm")
DIODE = ("1N4148", "D", "D_DO-35")


class KicadTest(ProgramTest):
    def holds(self, board: Board, stimulus: str, *kinds: str, formats: str = "") -> Any:
        """Returns the warnings, which must be of just those kinds."""
        self.write("test.stim", stimulus)
        results: Any = {"warnings": []}
        for name, write in FORMATS.items():
            if not name.startswith(formats):
                continue
            with self.subTest(format=name):
                # The ending says nothing of the format.
                self.write("board.txt", write(board))
                results = self.json("run", "board.txt", "test.stim", "-o", "direct.vcd")
                self.assertTrue(results["expectations"])
                self.assertEqual(sorted(each["kind"] for each in results["warnings"]), [*kinds])
                self.ttlsim("import", "board.txt", "-o", "tidy.net")
                if ".part=" not in stimulus:
                    self.ttlsim("run", "tidy.net", "test.stim", "-o", "tidy.vcd")
                    self.assertEqual(self.read("tidy.vcd"), self.read("direct.vcd"))
                self.ttlsim("run", "tidy.stim")
                (self.folder / "tidy.stim").unlink()
        return results["warnings"]


class Nets(KicadTest):
    def test_a_net_answers_to_its_full_name_and_a_unique_label(self) -> None:
        board = [chip("U1", "74LS04", {1: "/In box/~{GO}", 2: "/a/X", 3: "/a/X", 4: "/b/X",
                                       5: "/b/X", 6: "/R{slash}W"})]
        self.holds(board, 'at 0 "~{GO}"=1\nexpect "/In box/~{GO}"=1 "/a/X"=0 "/b/X"=1 "R/W"=0 '
                          '"/R{slash}W"=0 at 1us\n')
        self.write("label.stim", "at 0 X=1\n")
        self.refused('name its sheet too: "/a/X" or "/b/X"', "run", "board.txt", "label.stim")

    def test_names_that_differ_only_in_case_stay_apart(self) -> None:
        board = [chip("U1", "74LS04", {1: "/clk", 2: "/CLK", 3: "/CLK", 4: "gnd", 5: "gnd",
                                       6: "/vcc"})]
        self.holds(board, 'at 0 "/clk"=1\nexpect clk=1 CLK=0 "/CLK"=0 gnd=1 GND=0 vcc=0 VCC=1 '
                          "at 1us\n")

    def test_nets_with_the_same_empty_name_stay_apart(self) -> None:
        text = FORMATS["netlist 5"](INVERTER)
        self.write("a.net", text.replace("/IN", '""').replace("/OUT", '""'))
        self.write("a.stim", INVERTS)
        self.ttlsim("run", "a.net", "a.stim", "--strict")

    def test_awkward_names_stay_names(self) -> None:
        names = ['a"b', "c\\d", "$X", "#RD", "A[0:3]", "1.5", "+", "5", "us", "x..y", "Ø<&>", "end"]
        spelt = ['"' + name.replace("\\", "\\\\").replace('"', '\\"') + '"' for name in names]
        self.holds([header("end", *names), header("J2", *names)],
                   "at 0 J2.[1:12]=0xA53\nexpect {" + ",".join(spelt) + "}=0xA53 at 1ns\n")

    def test_an_unconnected_pin_answers_to_its_name_and_leaves_its_gate_unused(self) -> None:
        self.write("a.net", FORMATS["netlist 8"](INVERTER))
        self.write("a.stim", INVERTS + 'at 0 "Net-(U1-Pad3)"=1\nexpect U1.4=0 at 1us\n')
        self.ttlsim("run", "a.net", "a.stim", "--strict")
        self.ttlsim("check", "a.net", "--strict")

    def test_the_power_pins_find_the_supplies(self) -> None:
        board = [chip("U1", "74LS00", {1: "Hi", 2: "Lo", 3: "A", 4: "Hi", 5: "Hi", 6: "B"},
                      supplies=("Hi", "Lo")), resistor("R1", "1k", "+5V", "C")]
        self.holds(board, "expect A=1 B=0 C=1 Hi=1 Lo=0 at 1us\n")

    def test_a_board_can_be_placed_twice(self) -> None:
        self.write("74LS04.kicad_pcb", FORMATS["layout 8"](INVERTER))
        self.write("a.stim", 'use "74LS04.kicad_pcb"\nA 74LS04 IN=X OUT=Y\nB 74LS04 IN=Y OUT=Z\n'
                             'at 0 X=1\nexpect Y=0 Z=1 "B./OUT"=1 A.J1.2=0 at 1us\n')
        self.ttlsim("run", "a.stim", "--strict")


class Chips(KicadTest):
    def test_the_value_comes_before_the_symbol(self) -> None:
        board = [chip("IC7", "SN74LS08N", {1: "VCC", 2: "VCC", 3: "Y"}, symbol="74LS00")]
        self.holds(board, "expect Y=1 at 1us\n")

    def test_the_symbol_serves_when_the_value_is_a_label(self) -> None:
        board = [chip("U1", "DECODE", {1: "VCC", 2: "VCC", 3: "Y"}, symbol="74LS00-RESCUE-a")]
        self.holds(board, "expect Y=0 at 1us\n", formats="netlist")

    def test_missing_chips_get_one_warning_and_the_rest_runs(self) -> None:
        board = [*INVERTER, chip("U2", "MC6850", {1: "/OUT", 2: "/RX"}, 24),
                 chip("U3", "74LS9999", {1: "/OUT"}, symbol="74LS00")]
        [warning] = self.holds(board, INVERTS + "at 0 U2.2=1\nexpect RX=1 at 1us\n", "missing")
        self.assertIn("U2 (MC6850), U3 (74LS9999)", warning["message"])
        self.assertIn("set U2.part=", self.ttlsim("check", "board.txt").stderr)
        self.holds(board, INVERTS + 'waive missing U2 U3 "not needed"\n')

    def test_a_missing_chip_can_be_mapped_or_defined(self) -> None:
        board = [chip("U1", "K555LN1", {1: "/IN", 2: "/OUT"}), INVERTER[1]]
        self.holds(board, "set U1.part=74LS04\n" + INVERTS)
        self.ttlsim("run", "tidy.net", "test.stim", "--strict")
        self.write("k.part", "part K555LN1\npackage dip14\nunit A -> Y pins 1 2\nY = !A\n"
                             "delay A -> Y 10\n")
        self.write("own.stim", 'use "k"\n' + INVERTS)
        self.ttlsim("run", "board.txt", "own.stim", "--strict")

    def test_a_like_number_with_other_supplies_is_not_taken(self) -> None:
        # The library's 4027 is a RAM, with ground on pin 16.
        [warning] = self.holds([*INVERTER, chip("U2", "4027", {3: "/IN"}, 16)], INVERTS, "missing")
        self.assertIn("pin 16", warning["notes"][0]["message"])

    def test_a_connector_named_after_a_chip_is_a_connector(self) -> None:
        bus = Part("P1", "Z80_BUS", "Z80_BUS", "PinHeader_2x20", {1: "/IN", 11: "/OUT"}, 40)
        self.holds([*INVERTER, bus, resistor("R1", "555", "/OUT", "VCC")], INVERTS)

    def test_an_unfitted_part_is_left_out(self) -> None:
        self.holds([*INVERTER, resistor("R1", "DNP", "/IN", "/OUT"),
                    resistor("R2", "0R", "/OUT", "/COPY")],
                   INVERTS + "expect COPY=0 at 1.1us\nat 2us IN=z\nexpect IN=z at 3us\n"
                             'waive open IN "let go on purpose"\n')


class Passives(KicadTest):
    def test_jumpers(self) -> None:
        board = [passive("JP5", "LO/HI", "Jumper_NC_Dual", "PinHeader_1x03", "GND", "A", "VCC"),
                 passive("JP6", "SolderJumper_3_Bridged12", "SolderJumper_3_Bridged12",
                         "SolderJumper-3_Open", "VCC", "B", "GND"),
                 header("J1", "VCC", "C")]
        self.holds(board, "expect A=z B=1 C=z at 1us\n")
        self.holds(board, "set JP5=1-2 JP6=2-3 J1=1-2\nexpect A=0 B=0 C=1 at 1us\n")

    def test_switches_with_packs(self) -> None:
        poles = [f"S{n}" for n in range(3)]
        board = [passive("SW1", "ADDR", "SW_DIP_x03", "SW_DIP_SPSTx03", *poles, *["GND"] * 3),
                 passive("RN1", "4x4,7k", "R_Network04", "R_Array_SIP5", "VCC", *poles, "B"),
                 passive("SW2", "#", *BUTTON, "B", "GND"),
                 passive("SW3", "RUN", "SW_SPDT", "SW_Slide", "GND", "C", "VCC"),
                 passive("SW4", "GO", "SW_MEC_5E", "SW_MEC", "D", "D", "VCC", "VCC"),
                 passive("RN2", "10k", "R_Pack02", "R_Array_Convex_2x0603", "D", "E", "VCC", "GND")]
        self.holds(board, "set SW1=0b001\nexpect S[2:0]=0b110 B=1 C=0 D=0 E=1 at 1us\n"
                          "at 2us SW2=on SW3=2-3 SW4=on\nexpect B=0 C=1 D=1 at 3us\n")

    def test_diode_logic_and_an_led(self) -> None:
        board = [passive("D1", *DIODE, "A", "Y"), passive("D2", *DIODE, "B", "Y"),
                 resistor("R1", "4K7 1%", "Y", "VCC"), resistor("R2", "330R", "VCC", "L"),
                 passive("D3", "RED", "LED", "LED_D5.0mm", "A", "L")]
        self.holds(board, "at 0 A=1 B=1\nat 1us B=0\nat 2us A=0 B=1\n"
                          "expect Y=1 D3.LIT=0 at 0.5us\nexpect Y=0 D3.LIT=0 at 1.5us\n"
                          "expect Y=0 D3.LIT=1 at 2.5us\n")

    def test_a_timer_runs_at_the_rate_of_its_parts(self) -> None:
        board = [Part("U1", "NE555", "NE555P", "DIP-8", {1: "GND", 2: "C", 3: "Q", 4: "VCC",
                                                         6: "C", 7: "D", 8: "VCC"}),
                 resistor("R1", "10 k", "VCC", "D"), capacitor("C1", "0.01µF/50V", "C", "GND"),
                 Part("RV1", "20k", "R_POT", "Potentiometer_Bourns", {1: "D", 2: "C"}, 3),
                 capacitor("C2", "C", "VCC", "GND")]
        # 0.693 (R1 + 2 RV1) C, with the wiper in the middle and then at the end.
        self.holds(board, "expect period Q 208us ± 1% from 1ms\nrun 3ms\n")
        self.holds(board, "set RV1.position=1\nexpect period Q 347us ± 1% from 1ms\nrun 3ms\n")

    def test_a_series_capacitor_makes_a_pulse_of_an_edge(self) -> None:
        board = [capacitor("C1", "10n", "A", "B"), resistor("R1", "1k", "B", "GND"),
                 chip("U1", "74HC04", {1: "B", 2: "Y"})]
        # From 5 V down to the threshold of 2.5 V takes 0.693 RC.
        self.holds(board, "clock A period 200us\nexpect width low Y 6.93us ± 1%\n"
                          "expect count fall Y 5\nrun 1ms\n")

    def test_a_value_that_is_not_given_is_assumed_aloud(self) -> None:
        self.write("a.net", FORMATS["netlist 8"]([resistor("R1", "R", "VCC", "A")]))
        self.write("a.stim", "expect A=1 at 1us\n")
        self.assertIn('R1 ("R") as 1k', self.ttlsim("run", "a.net", "a.stim").stderr)
        self.ttlsim("run", "a.net", "a.stim", "--strict", "--set", "R1=4.7k")

    def test_oscillator_cans(self) -> None:
        def can(value: str) -> Board:
            return [Part("X1", value, "CXO_DIP14", "Oscillator_DIP-14",
                         {7: "GND", 8: "CLK", 14: "VCC"})]

        self.holds(can("2.5 MHz"), "expect period CLK 400ns\nrun 2us\n")
        self.holds(can("ECS-100"), "expect always CLK=z\n", "missing")
        self.write("a.stim", "set X1=4MHz\nexpect period CLK 250ns\nrun 2us\n")
        self.ttlsim("run", "board.txt", "a.stim", "--strict")

    def test_an_oscillator_whose_pads_have_names(self) -> None:
        text = FORMATS["layout 5"]([passive("U4", "4MHz", "", "Can", "VCC", "CLK", "GND")])
        for number, name in enumerate(("VCC", "OUT", "GND"), 1):
            text = text.replace(f"(pad {number} ", f"(pad {name} ")
        self.write("a", text)
        self.write("a.stim", "expect period CLK 250ns\nrun 2us\n")
        self.ttlsim("run", "a", "a.stim", "--strict")

    def test_a_transistor_is_mapped_by_its_pins_names(self) -> None:
        text = FORMATS["netlist 8"]([passive("Q1", "BC547", "Q_NPN_CBE", "TO-92", "Y", "A", "GND"),
                                     resistor("R1", "1k", "Y", "VCC")])
        for number, name in enumerate("CBE", 1):
            node = f'(ref "Q1") (pin "{number}")'
            text = text.replace(node, f'{node} (pinfunction "{name}")')
        self.write("a", text)
        self.write("a.stim", "set Q1.part=2N3904\nat 0 A=1\nat 1us A=0\n"
                             "expect Y=0 at 0.9us\nexpect Y=1 at 2us\n")
        self.ttlsim("run", "a", "a.stim", "--strict")


class Files(KicadTest):
    def test_any_encoding_and_line_ending(self) -> None:
        self.write("a.stim", INVERTS)
        for write in FORMATS.values():
            for encoding in ("utf-8-sig", "utf-16"):
                text = "\r\n" + write(INVERTER).replace("\n", "\r\n")
                (self.folder / "a").write_bytes(text.encode(encoding))
                self.ttlsim("run", "a", "a.stim", "--strict")

    def test_faults_have_a_place_and_a_cause(self) -> None:
        good = FORMATS["netlist 5"](INVERTER)
        for text, cause in (
                (good[:-5], ": error: this bracket is never closed"),
                (good + ")", "text follows the last bracket"),
                (good.replace("(node (ref J1)", "(node (ref J9)"), "'J9' is not among"),
                (good.replace("(comp (ref J1)", "(comp (ref U1)"), "a:5:5: error: two components"),
                ('(export "', "a:1:9: error: this quote is never closed"),
                ("(export)", "lacks its components"),
                ("(kicad_pcb)", "has no footprints"),
                ("(kicad_sch (version 1))", "File > Export > Netlist"),
                ("<eagle></eagle>", "not a KiCad netlist"),
                (FORMATS["xml"](INVERTER)[:-20], "bad XML"),
                ("(" * 10000, "nested too deeply"),
                ("<a>" * 10000, "nested too deeply")):
            self.write("a", text)
            self.refused(cause, "check", "a")

    def test_damaged_files_never_crash(self) -> None:
        chance = random.Random(1)
        board = [*INVERTER, resistor("R1", "1k", "/IN", "VCC"), passive("D1", *DIODE, "A", "/IN")]
        for write in FORMATS.values():
            words = write(board).split(" ")
            for _ in range(8):
                damaged = list(words)
                damaged[chance.randrange(len(words))] = chance.choice(words + ['""', ""])
                self.write("a", " ".join(damaged))
                self.execute("sh", "-c", '"$0" import a; [ $? -le 2 ]', self.program)

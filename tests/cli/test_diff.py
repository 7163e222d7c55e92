"""ttlsim diff, against traces written out here and against other tools' samples."""

import re

from program import REFERENCE, ProgramTest

# Q rises at 100 ns and falls at 300; D goes from 0 to 2 at 200.
FIRST = """\
$timescale 1ns $end $scope module top $end
$var wire 1 ! Q $end $var wire 2 " D [1:0] $end $var wire 1 # SPARE $end
$upscope $end $enddefinitions $end
#0 0! b00 " 0#
#100 1!
#200 b10 "
#300 0!
#400
"""

# The same in other units and scopes, with the bus split, and Q's fall 15 ns late.
SECOND = """\
$timescale 100ps $end $scope module bench $end $scope module board $end
$var wire 1 a Q $end $var wire 1 b D1 $end $var wire 1 c D0 $end
$upscope $end $upscope $end $enddefinitions $end
#0 0a 0b 0c
#1000 1a
#2000 1b
#3150 0a
#4000
"""

# An analyser that starts 5 us earlier and sees Q inverted, with a glitch.
CAPTURE = """\
$timescale 1ns $end $var wire 1 a CH3 $end $enddefinitions $end
#0 1a
#5100 0a
#5150 1a
#5152 0a
#5300 1a
#6000
"""


class Diff(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("a.vcd", FIRST)
        self.write("b.vcd", SECOND)

    def test_text(self) -> None:
        text = self.ttlsim("diff", "a.vcd", "b.vcd", status=1).stdout
        self.assertIn("only in A: top.SPARE\nfirst difference: top.Q at 300ns: A is 0, B is 1\n"
                      "the traces differ in 1 of 2 signals", text)

    def test_json(self) -> None:
        report = self.json("diff", "a.vcd", "b.vcd", status=1)
        self.assertEqual(report["first_difference"],
                         {"signal": "top.Q", "time_ns": 300, "a_value": "0", "b_value": "1"})
        self.assertEqual([signal["match"] for signal in report["signals"]], [False, True])
        self.assertEqual((report["match"], report["only_in_a"]), (False, ["top.SPARE"]))

    def test_tolerance_and_skew(self) -> None:
        self.ttlsim("diff", "a.vcd", "b.vcd", "--tolerance", "14.999ns", status=1)
        self.assertIn("+15ns at 300ns", self.ttlsim("diff", "a.vcd", "b.vcd",
                                                    "--tolerance", "15 ns").stdout)
        signal = self.json("diff", "b.vcd", "a.vcd", "--tolerance", "15ns")["signals"][0]
        self.assertEqual((signal["worst_skew_ns"], signal["worst_skew_at_ns"]), (-15, 315))

    def test_window_and_signals(self) -> None:
        for words in ("--to 250ns", "--from 350ns", "--signal D"):
            self.ttlsim("diff", "a.vcd", "b.vcd", *words.split())

    def test_unknown_levels(self) -> None:
        self.write("x.vcd", FIRST.replace("#0 0!", "#0 x!"))
        self.ttlsim("diff", "a.vcd", "x.vcd", status=1)
        self.ttlsim("diff", "a.vcd", "x.vcd", "--ignore-xz")

    def test_an_analyser_s_capture(self) -> None:
        self.write("pod.vcd", CAPTURE)
        self.write("pod.map", "CH3 = !Q\n")
        self.refused("no signal", "diff", "a.vcd", "pod.vcd")
        words = ["diff", "a.vcd", "pod.vcd", "--map", "pod.map", "--align", "rise Q"]
        self.assertEqual(self.json(*words, status=1)["first_difference"]["time_ns"], 150)
        report = self.json(*words, "--min-pulse", "5ns")
        self.assertEqual((report["shift_ns"], report["signals"][0]["inverted"]), (-5000, True))
        self.ttlsim("diff", "a.vcd", "pod.vcd", "--map", "CH3=!Q", "--shift", "-5us",
                    "--min-pulse", "5ns")

    def test_a_cut_off_file_gets_its_line(self) -> None:
        self.write("cut.vcd", FIRST[:FIRST.index("b10") + 3])
        self.refused("cut.vcd:6:", "diff", "a.vcd", "cut.vcd")

    def test_every_sample_matches_itself_and_not_a_changed_copy(self) -> None:
        samples = sorted((REFERENCE / "samples/vcd").glob("*.vcd"))
        if not samples:
            self.skipTest("needs the sample traces")
        for sample in samples:
            with self.subTest(sample.name):
                self.ttlsim("diff", sample, sample)
                self.ttlsim("plot", sample, "-o", "sample.svg")
                header, changes = sample.read_bytes().split(b"$enddefinitions", 1)
                changes = re.sub(rb"(?m)(^#\d+ |^)(b?)1", rb"\g<1>\g<2>0", changes)
                (self.folder / "low.vcd").write_bytes(header + b"$enddefinitions" + changes)
                self.ttlsim("diff", sample, "low.vcd", status=1)

"""ttlsim parts"""

from program import SOURCE, ProgramTest

OWN_PART = """\
part majority "Three-input vote"
unit A B C -> Y
    Y = A & B | \\
        B & C | A & C
delay A,B,C -> Y  rise -/10/-  fall 4/8/12
"""


class Parts(ProgramTest):
    def test_the_list_has_every_part(self) -> None:
        self.assertRegex(self.ttlsim("parts").stdout, r"(?m)^74x00 +Quad 2-input NAND.* 74LS00")
        self.assertGreaterEqual(len(self.json("parts")["parts"]),
                                len(list((SOURCE / "lib74xx").glob("*.part"))))

    def test_one_part_by_its_ordering_code(self) -> None:
        text = self.ttlsim("parts", "sn74ls109an").stdout
        for line in (r"74LS109: Dual J", r" +4 +1CLK +input", r" +16 +VCC +power",
                     r" +Q  = S \| !/PRE", r".* -> Q,/Q +fall +10\* +25 +40 +\[1\]",
                     r" +setup high J,/K before rise CLK 35 .*\[2\]", r" +\[2\] TI data sheet"):
            self.assertRegex(text, f"(?m)^{line}")

    def test_a_whole_part_shows_its_ls_family(self) -> None:
        self.assertEqual(self.json("parts", "74x00")["family"], "74LS00")

    def test_unverified_figures_say_so(self) -> None:
        self.assertRegex(self.ttlsim("parts", "2114").stdout, r"select-access .* unverified")

    def test_a_figure_that_depends_on_a_parameter(self) -> None:
        self.assertRegex(self.ttlsim("parts", "delayline4").stdout, r"(?s)Parameters.*\$T1")

    def test_a_substitute_is_announced(self) -> None:
        self.assertIn("the library has no 74F00", self.ttlsim("parts", "74F00").stderr)

    def test_an_unknown_part(self) -> None:
        self.refused("did you mean 74LS109?", "parts", "74LS1O9")

    def test_a_part_of_one_s_own(self) -> None:
        self.write("mine/majority.part", OWN_PART)
        sheet = self.json("parts", "majority", "-L", "mine")
        self.assertEqual(sheet["function"][1], "    Y = A & B | B & C | A & C")
        self.assertEqual([sheet["delays"][0][key] for key in ("min_ns", "max_ns", "derived")],
                         [4, 16, ["min", "max"]])

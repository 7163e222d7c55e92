"""Corners, and the figures that are derived where a data sheet is silent."""

from program import SOURCE, ProgramTest

CORNERS = ("min", "typ", "max")


class Corners(ProgramTest):
    def delays(self, chips: str, events: list[str], *options: str) -> list[float]:
        """From the rise of A to each event."""
        lines = ['use "models"', chips, "at 0 A=0", "at 1us A=1", "run 3us",
                 *(f"expect delay rise A to next {event} >= 0ns" for event in events)]
        results = self.json("run", self.write("corner.stim", "\n".join(lines)),
                            "-L", SOURCE / "tests/sim", *options)
        return [each["max_ns"] for each in results["expectations"]]

    def at_each_corner(self, chips: str, events: list[str]) -> list[tuple[float, ...]]:
        return list(zip(*(self.delays(chips, events, "--corner", each) for each in CORNERS)))

    def test_derived_figures(self) -> None:
        expected = {"FULL": (3, 7, 30), "NO_MIN": (4, 9, 15), "TYP_ONLY": (4, 11, 18),
                    "MAX_ONLY": (8, 19, 30), "FAST": (1, 1, 2), "FIXED": (12.5, 12.5, 12.5)}
        chip = "U1 figures A=A " + " ".join(f"{pin}={pin}" for pin in expected)
        self.assertEqual(self.at_each_corner(chip, [f"rise {pin}" for pin in expected]),
                         list(expected.values()))

    def test_a_delay_line_varies_by_5_percent(self) -> None:
        self.assertEqual(self.at_each_corner("U1 delayline4 IN=A T1=Y T4=Z", ["rise Y", "rise Z"]),
                         [(95, 100, 105), (332.5, 350, 367.5)])

    def test_a_ram_takes_its_grade_s_time_at_every_corner(self) -> None:
        chips = "\n".join(f"U{grade} 2114({grade}ns) A[9:1]=GND A0=A /CS=GND /WE=VCC IO1=D{grade}"
                          for grade in (200, 450))
        for corner in (*CORNERS, "mixed"):
            self.write("ram.stim", f"""{chips}
                at 0 A=0
                at 1us A=1
                expect width D200=x 150ns
                expect width D450=x 400ns
                expect D200=x D450=x at 1050ns""")
            self.ttlsim("run", "ram.stim", "--corner", corner)

    def test_a_limit_is_the_same_at_every_corner(self) -> None:
        self.write("limit.stim", "U1 74LS74(slow=2) 1=VCC 2=D 3=CLK 4=VCC 5=Q\n"
                                 "at 0 D=0 CLK=0\nat 1us D=1\nat +1ns CLK=1\n")
        for corner in (*CORNERS, "mixed"):
            found, = self.json("run", "limit.stim", "--corner", corner)["warnings"]
            self.assertEqual(found["required_ns"], 20)

    def test_one_chip_s_own_corner_or_speed(self) -> None:
        chips = ("U1 74LS04(corner=max) 1=A 2=W\nU2 74LS04 1=A 2=X\nU3 74LS04(slow=2) 1=A 2=Y\n"
                 "U4 74LS04(corner=typ) 1=A 2=Z")
        events = [f"fall {net}" for net in "WXYZ"]
        self.assertEqual(self.at_each_corner(chips, events),
                         [(15, 15, 15), (4, 10, 15), (8, 20, 30), (10, 10, 10)])
        self.assertEqual(self.delays(chips, events, "--set", "U2.corner=min"), [15, 4, 20, 10])

    def test_mixed_gives_each_package_one_point_between_its_limits(self) -> None:
        count = 40
        chips = "\n".join(f"U{n} 74LS04 1=A 2=Y{n} 3=A 4=Z{n}" for n in range(count))
        events = [f"fall {net}{n}" for net in "YZ" for n in range(count)]
        delays = self.delays(chips, events, "--corner", "mixed")
        self.assertEqual(delays[:count], delays[count:])
        self.assertTrue(4 <= min(delays) < 6 and 13 < max(delays) <= 15, delays)
        self.assertNotEqual(self.delays(chips, events, "--corner", "mixed", "--seed", "2"), delays)
        with_another = self.delays("U00 74LS00 1=A 2=A 3=B\n" + chips, events, "--corner", "mixed")
        self.assertEqual(with_another, delays)

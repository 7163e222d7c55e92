"""The command line itself: help, options, and the form of errors."""

import re

from divider import DividerTest
from program import SOURCE


class Usage(DividerTest):
    def commands(self) -> list[str]:
        names = re.findall(r"(?m)^  (\w+)  ", self.ttlsim("--help").stdout)
        self.assertLessEqual({"run", "test", "view", "plot", "diff", "parts"}, set(names))
        return names

    def test_no_command_is_an_error_that_shows_the_help(self) -> None:
        self.refused("Usage: ttlsim COMMAND")

    def test_version(self) -> None:
        self.assertRegex(self.ttlsim("--version").stdout, r"^ttlsim \d+\.\d+\.\d+\n$")

    def test_every_command_has_help_that_fits_a_terminal(self) -> None:
        self.assertLessEqual(max(map(len, self.ttlsim("--help").stdout.splitlines())), 80)
        for name in self.commands():
            text = self.ttlsim(name, "--help").stdout
            self.assertIn(f"Usage: ttlsim {name} ", text)
            self.assertEqual(text, self.ttlsim("help", name).stdout)
            self.assertLessEqual(max(map(len, text.splitlines()[1:])), 80)

    def test_every_command_and_option_is_in_the_manual(self) -> None:
        manual = "".join(page.read_text("utf-8") for page in (SOURCE / "docs").glob("*.md"))
        for name in self.commands():
            self.assertTrue(f"ttlsim {name}" in manual, name)
            for letter, word in re.findall(r"(?m)^  (?:(-\w),|   ) (--[\w-]+)",
                                           self.ttlsim(name, "-h").stdout):
                self.assertTrue(re.search(rf"`({word}|{letter or word})\b", manual), word)

    def test_mistakes_are_named(self) -> None:
        for cause, line in [
            ("did you mean run?", "rum good.stim"),
            ("the command comes first", "--json run good.stim"),
            ("did you mean --corner?", "run good.stim --croner max"),
            ("two dashes", "run good.stim -strict"),
            ("has no option -x", "run good.stim -x"),
            ("--seed needs a value", "run good.stim --seed"),
            ("-o needs a value", "run good.stim -o --json"),
            ("--strict takes no value", "run good.stim --strict=no"),
            ("'slow' is not one of min|typ|max|mixed", "run good.stim --corner slow"),
            ("--seed: 'x' is not a whole number", "run good.stim --seed x"),
            ("'0' is not from 1 to", "test good.stim -j 0"),
            ("--from: '5' needs a unit", "plot good.stim -o a.svg --from 5"),
            ("run needs [NETLIST] STIMULUS", "run"),
            ("no use for 'c'", "run a b c"),
            ("needs a stimulus", "run divider.net"),
            ("'ttlsim test' runs several", "run good.stim good.stim"),
            ("where a netlist is wanted", "run good.stim divider.net"),
            ("no folder nowhere", "run good.stim -L nowhere"),
            ("cannot read absent.stim", "run absent.stim"),
            ("the trace needs a file", "run good.stim -o -"),
            ("name a file for that with -o", "run good.stim --probe-all"),
            ("name a file for that with -o", "run good.stim --probe CLK"),
            ("is for 'ttlsim plot'", "run good.stim -o a.svg"),
        ]:
            with self.subTest(line):
                self.refused(cause, *line.split())

    def test_spellings_of_an_option_agree(self) -> None:
        for words in ["--output a.vcd", "--output=b.vcd", "-o c.vcd", "-od.vcd"]:
            self.ttlsim("run", *words.split(), "good.stim")
        self.assertEqual(len({self.read(f"{name}.vcd") for name in "abcd"}), 1)

    def test_two_dashes_end_the_options(self) -> None:
        self.write("-odd.stim", self.read("good.stim"))
        self.assertIn("3 passed", self.ttlsim("run", "--", "-odd.stim").stdout)

    def test_an_error_has_its_place_a_caret_and_a_hint(self) -> None:
        self.write("bad.stim", "# µ\nU1\t74LS1O9 4=CLK\n")
        done = self.ttlsim("run", "bad.stim", "--json", status=2)
        self.assertEqual(done.stdout, "")
        self.assertEqual(done.stderr, "bad.stim:2:4: error: no part 74LS1O9\n"
                                      "    2 | U1 74LS1O9 4=CLK\n"
                                      "      |    ^\n"
                                      "  hint: did you mean 74LS109?\n")

    def test_a_long_line_is_cut_around_the_caret(self) -> None:
        self.write("bad.stim", f"U1{' ' * 5000}74LS1O9{' ' * 5000}4=CLK\n")
        lines = self.ttlsim("run", "bad.stim", status=2).stderr.splitlines()
        self.assertLess(len(lines[1]), 250)
        self.assertEqual(lines[1].index("74LS1O9"), lines[2].index("^"))

    def test_a_name_cannot_steer_the_terminal(self) -> None:
        self.refused("cannot read a?[2Jb.stim", "run", "a\x1b[2Jb.stim")

"""ttlsim plot and ttlsim view"""

import shutil
import tempfile
from xml.etree import ElementTree

from divider import FAILING, STIMULUS, DividerTest


class Plot(DividerTest):
    def texts(self, *words: str, status: int = 0) -> list[str]:
        self.ttlsim("plot", *words, "-o", "a.svg", status=status)
        nodes = ElementTree.parse(self.folder / "a.svg").iterfind(".//{*}text")
        return ["".join(node.itertext()) for node in nodes]

    def test_a_stimulus_gives_title_rows_and_measured_times(self) -> None:
        texts = self.texts("good.stim")
        self.assertLessEqual({"Divide by two", "CLK", "Q"}, set(texts))
        self.assertIn("13 ns", " ".join(texts))

    def test_signals_choose_the_rows_and_keep_their_arrows(self) -> None:
        texts = self.texts("divider.net", "good.stim", "--signal", "Q", "--signal", "/RESET")
        self.assertLess(texts.index("Q"), texts.index("RESET"))
        self.assertNotIn("CLK", texts)
        self.assertNotIn("13 ns", " ".join(texts))
        self.assertIn("13 ns", " ".join(self.texts("good.stim", "--signal=q", "--signal=CLK")))

    def test_a_name_may_be_copied_from_a_trace(self) -> None:
        self.assertIn("Q", self.texts("good.stim", "--signal=top.Q", "--signal=top.U1.7"))
        self.assertEqual(self.json("why", "good.stim", "top.U1.6")["chain"],
                         self.json("why", "good.stim", "Q")["chain"])

    def test_a_window_may_leave_the_figure_s_own(self) -> None:
        self.write("early.stim", STIMULUS + "figure from 1us to 2us\n")
        self.assertNotEqual(self.texts("early.stim"), self.texts("good.stim"))
        self.assertEqual(self.texts("early.stim", "--from", "5us"),
                         self.texts("good.stim", "--from", "5us", "--to", "10us"))

    def test_a_trace_is_known_by_its_contents_and_a_title_stays_text(self) -> None:
        self.ttlsim("run", "good.stim", "-o", "dump")
        self.assertIn("<b>&\"$x", self.texts("dump", "--title", "<b>&\"$x"))

    def test_a_failed_expectation_is_still_drawn(self) -> None:
        self.write("bad.stim", FAILING)
        self.assertIn("Q", self.texts("bad.stim", status=1))

    def test_a_stimulus_against_a_trace(self) -> None:
        self.ttlsim("run", "good.stim", "--corner=max", "-o", "slow.vcd", status=1)
        self.assertIn("first difference: top.Q at 1113ns",
                      self.ttlsim("plot", "good.stim", "slow.vcd", "-o", "a.svg", status=1).stdout)
        self.ttlsim("plot", "good.stim", "slow.vcd", "--tolerance=15ns", "-o", "a.svg")

    def test_mistakes(self) -> None:
        self.ttlsim("run", "good.stim", "-o", "a.vcd")
        for cause, line in [
            ("plot needs -o", "plot good.stim"),
            ("should end in .svg", "plot good.stim -o a.png"),
            ("should end in .gtkw", "view good.stim -o a.vcd"),
            ("--tolerance needs two traces", "plot a.vcd --tolerance 1ns -o a.svg"),
            ("--corner needs a stimulus", "plot a.vcd --corner max -o a.svg"),
            ("at most two", "plot a.vcd a.vcd a.vcd -o a.svg"),
            ("needs a stimulus after it", "plot divider.net -o a.svg"),
            ("outside the trace", "plot a.vcd --from 1s -o a.svg"),
        ]:
            with self.subTest(line):
                self.refused(cause, *line.split())


# Waits for GTKWave's window, which has the trace in its title once that has loaded.
OPEN_AND_QUIT = """
"$0" view "$@" &
viewer=$!
while kill -0 $viewer 2>/dev/null; do
    if window=$(xdotool search --onlyvisible --name 'GTKWave - .*vcd'); then
        echo opened
        xdotool mousemove --window "$window" 600 300 windowfocus "$window" key ctrl+q
    fi
    sleep 0.2
done
wait $viewer
"""


class View(DividerTest):
    def test_a_saved_layout_has_its_trace_beside_it(self) -> None:
        self.ttlsim("view", "good.stim", "-o", "my run.gtkw")
        self.assertRegex(self.read("my run.gtkw"), r'(?s)"my run.vcd".*top\.CLK\n.*top\.Q\n')
        self.ttlsim("view", "my run.vcd", "my run.vcd", "-o", "both.gtkw")
        self.assertRegex(self.read("both.gtkw"),
                         r'(?s)"both.view.vcd".*Q \(A\).*Q \(B\).*Q differs')

    def test_no_display(self) -> None:
        self.refused("no display", "view", "good.stim")
        self.environment["DISPLAY"] = "not a display"
        self.refused("cannot open the display", "view", "good.stim")

    def test_no_gtkwave(self) -> None:
        self.environment["PATH"] = str(self.folder)
        self.refused("apt install gtkwave", "view", "good.stim")
        self.refused("vcd2fst was not found", "run", "good.stim", "-o", "a.fst")

    def test_gtkwave_opens(self) -> None:
        if not shutil.which("xvfb-run") or not shutil.which("xdotool"):
            self.skipTest("needs xvfb and xdotool")
        self.environment["HOME"] = str(self.folder)
        self.environment["TMPDIR"] = tempfile.gettempdir()  # xvfb-run cannot take a blank in it
        self.environment["NO_AT_BRIDGE"] = "1"
        done = self.execute("xvfb-run", "-a", "-s", "-noreset -screen 0 1400x1000x24",
                            "sh", "-c", OPEN_AND_QUIT, self.program, "good.stim")
        self.assertIn("opened", done.stdout)

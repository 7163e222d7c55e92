"""Ctrl-C, a closed pipe, a full disk, and outputs that would replace inputs."""

import os
import pty
import signal
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager

from divider import DRIVES, ENDLESS, NETLIST, STIMULUS, DividerTest


class Mishaps(DividerTest):
    @contextmanager
    def on_terminal(self, *words: str) -> Iterator[tuple[subprocess.Popen[bytes], int]]:
        terminal, far_end = pty.openpty()
        self.addCleanup(os.close, terminal)
        with subprocess.Popen([self.program, *words], cwd=self.folder, env=self.environment,
                              stdout=subprocess.DEVNULL, stderr=far_end) as process:
            os.close(far_end)
            try:
                yield process, terminal
            finally:
                process.kill()

    def interrupt(self, progress: bytes, *words: str, number: int = signal.SIGINT) -> None:
        """Sends the signal once the terminal shows that progress."""
        # A net that stands still keeps the trace small.
        self.write("endless.stim", ENDLESS.replace("probe CLK Q", "probe /RESET"))
        with self.on_terminal(*words) as (process, terminal):
            shown = b""
            while progress not in shown:
                shown += os.read(terminal, 1000)
            process.send_signal(number)
            while b"ttlsim: interrupted" not in shown:
                shown += os.read(terminal, 1000)
            self.assertEqual(process.wait(self.patience), -number)

    def test_an_interrupted_run_leaves_a_trace_that_loads(self) -> None:
        for name, number in (("a.vcd", signal.SIGINT), ("a.fst", signal.SIGTERM)):
            self.interrupt(b"simulated ", "run", "endless.stim", "-o", name, number=number)
            self.assertGreater(self.json("diff", name, name)["to_ns"], 1000)

    def test_an_interrupted_plot_leaves_the_old_figure(self) -> None:
        self.write("a.svg", "old")
        self.interrupt(b"simulated ", "plot", "endless.stim", "-o", "a.svg")
        self.assertEqual(self.read("a.svg"), "old")

    def test_an_interrupted_test_stops_its_jobs(self) -> None:
        self.interrupt(b"1 of 2 stimuli", "test", ".", "-j2")

    def test_a_closed_pipe(self) -> None:
        for command in ("run", "test"):
            near_end, far_end = os.pipe()
            os.close(near_end)
            done = subprocess.run([self.program, command, "good.stim"], cwd=self.folder,
                                  stdout=far_end, stderr=subprocess.PIPE, text=True, check=False)
            os.close(far_end)
            self.assertEqual((done.returncode, done.stderr), (
                2, "ttlsim: error: cannot write to standard output: Broken pipe\n"))

    def test_a_full_disk(self) -> None:
        self.refused("No space left", "run", "good.stim", "-o", "/dev/full")
        self.refused("No space left", "plot", "good.stim", "-o", "/dev/full")
        done = self.execute("sh", "-c", '"$0" run good.stim >/dev/full', self.program, status=2)
        self.assertIn("No space left", done.stderr)

    def test_a_trace_that_does_not_fit_leaves_the_old_one(self) -> None:
        self.write("long.stim", DRIVES + "run 20ms\n")
        self.write("a.vcd", "old")
        done = self.execute("sh", "-c", 'ulimit -f 200; exec "$0" run long.stim -o a.vcd',
                            self.program, status=2)
        self.assertIn("cannot write a.vcd", done.stderr)
        self.assertEqual(self.read("a.vcd"), "old")

    def test_a_refused_run_leaves_the_old_trace(self) -> None:
        self.write("a.vcd", "old")
        self.write("bad.stim", STIMULUS + "probe NOWHERE\n")
        self.refused("NOWHERE", "run", "bad.stim", "-o", "a.vcd")
        self.assertEqual(self.read("a.vcd"), "old")

    def test_no_output_replaces_an_input(self) -> None:
        for name in ("link.vcd", "link.svg", "other.gtkw"):
            (self.folder / name).symlink_to("divider.net")
        for command, name in [("run", "good.stim"), ("run", "./divider.net"), ("run", "link.vcd"),
                              ("plot", "link.svg"), ("view", "link.gtkw"), ("view", "other.gtkw")]:
            self.refused("is an input of this run", command, "good.stim", "-o", name)
        self.assertEqual((self.read("good.stim"), self.read("divider.net")), (STIMULUS, NETLIST))

"""ttlsim test"""

from divider import DRIVES, FAILING, STIMULUS, WARNED, DividerTest


class Test(DividerTest):
    def test_tap_keeps_the_order_of_the_names(self) -> None:
        self.write("set/2.stim", DRIVES + "expect Q=0 at 0\nrun 50ms\n")
        self.write("set/10 # SKIP.stim", STIMULUS)
        self.write("set/deep/needy.STIM", 'needs "absent.hex"\n' + STIMULUS)
        self.write("set/.hidden.stim", FAILING)
        self.write("set/shared.inc", FAILING)
        (self.folder / "set/loop").symlink_to(".")
        self.assertEqual(self.ttlsim("test", "set/", "-L.", "-j3").stdout,
                         "TAP version 13\n1..3\n"
                         "ok 1 - set/2.stim\n"
                         "ok 2 - set/10 \\# SKIP.stim\n"
                         "ok 3 - set/deep/needy.STIM # SKIP needs absent.hex\n"
                         "# 2 passed, 0 failed, 1 skipped\n")

    def test_a_failure_is_explained(self) -> None:
        self.write("bad.stim", FAILING)
        self.assertRegex(self.ttlsim("test", ".", status=1).stdout,
                         r"not ok 1 - ./bad.stim\n# FAIL +too slow +measured 1us(.|\n)*\nok 2 ")

    def test_bad_input_stops_no_other_stimulus(self) -> None:
        self.write("bad.stim", "U1 74LS1O9 1=A\n")
        done = self.ttlsim("test", "bad.stim", "good.stim", status=2)
        self.assertIn("not ok 1 - bad.stim\nok 2 - good.stim\n", done.stdout)
        self.assertEqual(done.stderr.count("bad.stim:1:4: error: no part"), 1)

    def test_a_job_that_dies_fails_alone(self) -> None:
        self.write("endless.stim", DRIVES + "run 100000s\n")
        done = self.execute("sh", "-c", 'ulimit -c 0; ulimit -t 1; exec "$0" test .', self.program,
                            status=2)
        self.assertIn("not ok 1 - ./endless.stim\nok 2 - ./good.stim\n", done.stdout)
        self.assertIn("the simulation died", done.stderr)

    def test_options_reach_every_job(self) -> None:
        self.write("open.stim", WARNED)
        self.assertIn("# 2 passed", self.ttlsim("test", ".").stdout)
        self.assertIn("# 1 passed", self.ttlsim("test", ".", "--strict", status=1).stdout)
        self.assertIn("# 0 passed", self.ttlsim("test", ".", "--corner=max", status=1).stdout)

    def test_a_stimulus_that_expects_nothing_is_called_so(self) -> None:
        self.write("idle.stim", DRIVES + 'untestable "heat" "it is not modelled"\nrun 2us\n')
        self.assertEqual(self.ttlsim("test", "good.stim", "idle.stim").stdout.splitlines()[2:],
                         ["ok 1 - good.stim", "ok 2 - idle.stim", "# it expects nothing",
                          "# 2 passed (1 with nothing expected), 0 failed, 0 skipped"])
        self.assertIn("Nothing is expected in idle.", self.ttlsim("test", "--markdown", ".").stdout)
        self.refused("expects nothing", "faults", "idle.stim")

    def test_nothing_to_run_is_an_error(self) -> None:
        (self.folder / "empty").mkdir()
        self.refused("no .stim file under empty", "test", "empty")
        self.refused("cannot read absent", "test", ".", "absent")

    def test_json_holds_each_run(self) -> None:
        self.write("wrong.stim", "nonsense\n")
        results = self.json("test", "good.stim", "wrong.stim", status=2)
        self.assertEqual([results[key] for key in ("passed", "failed", "errors", "skipped")],
                         [1, 0, 1, 0])
        self.assertEqual(results["runs"][0], self.json("run", "good.stim"))
        self.assertEqual(results["runs"][1]["result"], "error")

    def test_table(self) -> None:
        self.write("more.stim", DRIVES + 'expect period Q 2us "3. a|<b>" disagrees "misprint"\n'
                                         'untestable "1. supply" "no currents"\nrun 5us\n')
        self.write("needy.stim", 'needs "absent.hex"\nsetting A=1\nlet B=($A + 1)\n')
        table, totals, absent = self.ttlsim("test", "--markdown", ".").stdout.split("\n\n")
        rows = [line[2:-2].split(" | ") for line in table.splitlines()[2:]]
        self.assertEqual([(row[0], *row[3:]) for row in rows], [
            ("1. supply", "untestable: no currents", "more"),
            ("2. clock to output", "pass", "good"),
            ("3. a\\|\\<b>", "disagrees: misprint", "more"),
            ("10. period", "pass", "good"),
        ])
        self.assertRegex(" ".join(rows[1][1:3]), r"^10ns\.\.20ns 13ns")
        self.assertEqual(totals, "2 passed, 0 failed, 1 disagrees, 1 untestable.")
        self.assertEqual(absent, "Not run: needy, which needs absent.hex.\n")

    def test_a_table_with_no_label_shows_the_statements(self) -> None:
        self.write("bare.stim", DRIVES + "expect period Q 1us\nrun 5us\n")
        self.assertIn("period Q 1us | ", self.ttlsim("test", "--markdown", "bare.stim").stdout)

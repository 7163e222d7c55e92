"""ttlsim run"""

from divider import DRIVES, FAILING, NETLIST, STIMULUS, WARNED, DividerTest


class Run(DividerTest):
    def test_prints_what_each_expectation_measured_and_writes_nothing(self) -> None:
        done = self.ttlsim("run", "good.stim")
        self.assertRegex(done.stdout, r"^Divide by two\npass +2\. clock to output +measured 13ns")
        self.assertTrue(done.stdout.endswith("\n3 passed, 0 failed; simulated 10us\n"))
        self.assertEqual(done.stderr, "")
        self.assertEqual(len(list(self.folder.iterdir())), 2)

    def test_json(self) -> None:
        results = self.json("run", "good.stim")
        self.assertEqual((results["result"], results["end_ns"], results["warnings"]),
                         ("pass", 10000, []))
        delay, _, count = results["expectations"]
        self.assertEqual([delay[key] for key in ("label", "line", "min_ns", "max_ns", "count")],
                         ["2. clock to output", 7, 13, 13, 9])
        self.assertEqual((count["label"], count["min"], count["min_ns"]), (None, 9, None))
        self.assertEqual(list(count), list(delay))

    def test_a_failure_says_where_and_still_leaves_its_trace(self) -> None:
        self.write("bad.stim", FAILING)
        text = self.ttlsim("run", "bad.stim", "-o", "bad.vcd", status=1).stdout
        self.assertRegex(text,
                         r"FAIL +too slow +measured 1us.*\n +bad.stim:6:\d+: failed at 2113ns")
        self.assertTrue(self.read("bad.vcd").endswith("#10000000\n"))

    def test_corner(self) -> None:
        results = self.json("run", "good.stim", "--corner", "MAX", status=1)
        self.assertEqual((results["corner"], results["expectations"][0]["max_ns"]), ("max", 25))

    def test_seed_decides_the_mixed_corner(self) -> None:
        self.write("any.stim", STIMULUS.replace("10ns..20ns", "5ns..25ns"))
        delays = [self.json("run", "any.stim", "--corner=mixed", "--seed", seed)["expectations"][0]
                  ["max_ns"] for seed in "123451"]
        self.assertEqual(delays[0], delays[-1])
        self.assertGreater(len(set(delays)), 1)

    def test_power_up(self) -> None:
        self.write("x.stim", 'netlist "divider.net"\nat 0 /RESET=1 CLK=0\nexpect Q=x at 1us\n')
        self.ttlsim("run", "x.stim", "--power-up", "unknown")
        self.ttlsim("run", "x.stim", status=1)

    def test_set(self) -> None:
        self.write("set.stim", DRIVES + "setting END=2us\nrun $END\n")
        self.assertEqual(self.json("run", "set.stim", "--set", "END=3.0005us")["end_ns"], 3000.5)
        self.refused("ENX", "run", "set.stim", "--set", "ENX=3us")

    def test_a_netlist_takes_the_place_of_the_stimulus_s_own(self) -> None:
        self.write("fast.net", NETLIST.replace("74LS109", "74109"))
        self.assertEqual(self.json("run", "fast.net", "good.stim")["expectations"][0]["max_ns"], 10)

    def test_library_folder(self) -> None:
        self.write("away/good.stim", STIMULUS)
        self.refused("cannot find the file 'divider.net'", "run", "away/good.stim")
        self.ttlsim("run", "away/good.stim", "-L", ".")

    def test_probes(self) -> None:
        for words, has_reset in [("", False), ("--probe /RESET", True), ("--probe-all", True)]:
            self.ttlsim("run", "good.stim", "-o", "a.vcd", *words.split())
            self.assertEqual(" /RESET " in self.read("a.vcd"), has_reset)
            self.assertIn(" CLK ", self.read("a.vcd"))

    def test_strict_fails_on_a_warning(self) -> None:
        self.write("open.stim", WARNED)
        done = self.ttlsim("run", "open.stim")
        self.assertRegex(done.stderr, r"^open.stim:1:\d+: warning: .*U1\.2")
        self.assertIn("0 failed, 1 warning;", done.stdout)
        results = self.json("run", "open.stim", "--strict", status=1)
        self.assertEqual((results["result"], results["warnings"][0]["chip"]), ("fail", "U1"))

    def test_an_output_on_a_supply_is_warned_of_as_by_check(self) -> None:
        self.write("tied.stim", STIMULUS + "U2 74LS125 1=GND 2=Q 3=GND 4=VCC 5=Q 6=VCC\n")
        warnings = self.json("run", "tied.stim", "--strict", status=1)["warnings"]
        self.assertEqual([(each["kind"], each["pin"]) for each in warnings], [("supply", "3")])
        self.assertEqual(self.json("check", "tied.stim")["warnings"], warnings)
        self.write("waived.stim", self.read("tied.stim") + 'waive supply U2.3 "a test"\n')
        self.ttlsim("run", "waived.stim", "--strict")

    def test_a_waived_warning_is_only_in_the_json(self) -> None:
        self.write("open.stim", WARNED)
        kind = self.json("run", "open.stim")["warnings"][0]["kind"]
        self.write("open.stim", WARNED + f'waive {kind} U1.2 "left open"\n')
        self.assertEqual(self.ttlsim("run", "open.stim", "--strict").stderr, "")
        results = self.json("run", "open.stim")
        self.assertEqual((results["warnings"], results["waived"][0]["reason"]), ([], "left open"))

    def test_a_missing_program_is_no_pass(self) -> None:
        self.write("needy.stim", 'needs "absent.hex"\n' + STIMULUS)
        self.refused("needs absent.hex", "run", "needy.stim")

    def test_fst_holds_the_same_as_vcd(self) -> None:
        self.ttlsim("run", "good.stim", "-o", "a.vcd")
        name = "$(touch x); `b`.fst"
        self.ttlsim("run", "good.stim", "-o", name)
        self.assertIn("match in 2 signals", self.ttlsim("diff", "a.vcd", name).stdout)
        self.assertFalse((self.folder / "x").exists())

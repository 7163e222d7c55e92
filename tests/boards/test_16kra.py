"""The 16KRA's expectations notice a wrong wire or a slow chip, and its example sweeps hold."""

import shutil

from program import SOURCE, ProgramTest

STIMULI = SOURCE / "stimuli/16kra"


class BoardTest(ProgramTest):
    def failed_claims(self, stimulus: str, *options: str) -> set[str]:
        run = self.json("run", stimulus, *options, status=1)
        return {claim["label"].split()[0] for claim in run["expectations"]
                if claim["result"] == "fail" and claim.get("label")}


class Rewiring(BoardTest):
    """A copy of the netlist beside the stimuli takes the place of the shipped one."""

    def setUp(self) -> None:
        super().setUp()
        shutil.copytree(STIMULI, self.folder, dirs_exist_ok=True)
        self.netlist = (SOURCE / "netlists/16kra.net").read_text("utf-8")

    def rewire(self, right: str, wrong: str) -> None:
        self.assertEqual(self.netlist.count(right), 1)
        self.write("16kra.net", self.netlist.replace(right, wrong))

    def test_an_unchanged_copy_passes(self) -> None:
        self.write("16kra.net", self.netlist)
        self.ttlsim("run", "--strict", "master-timing.stim")
        self.ttlsim("run", "--strict", "coincidence.stim")

    def test_a_reset_from_the_wrong_tap_shortens_the_cycle(self) -> None:
        self.rewire("5?=TAP350", "5?=TAP250")
        self.assertLessEqual({"16KRA-04", "16KRA-37"}, self.failed_claims("master-timing.stim"))

    def test_a_cas_that_ignores_the_coincidence(self) -> None:
        self.rewire("14=/COINCIDENCE", "14=VCC")
        self.assertIn("16KRA-43", self.failed_claims("coincidence.stim"))

    def test_a_counter_that_is_always_enabled(self) -> None:
        self.rewire("10=/CAE", "10=VCC")
        self.assertIn("16KRA-49", self.failed_claims("coincidence.stim"))

    def test_a_queue_that_is_never_set(self) -> None:
        self.rewire(" 5=/SQ", " 5=VCC")
        self.assertIn("16KRA-50", self.failed_claims("coincidence.stim"))


class SlowChips(BoardTest):
    def test_a_slow_delay_line(self) -> None:
        failed = self.failed_claims(f"{STIMULI}/master-timing.stim", "--set", "MEM.U71.slow=1.1")
        self.assertLessEqual({"16KRA-04", "16KRA-37"}, failed)

    def test_a_slow_reset_gate(self) -> None:
        failed = self.failed_claims(f"{STIMULI}/master-timing.stim", "--set", "MEM.U57.slow=3")
        self.assertIn("16KRA-04", failed)

    def test_one_ram_of_the_slowest_grade(self) -> None:
        failed = self.failed_claims(f"{STIMULI}/master-timing.stim", "--set", "MEM.U3=350ns")
        self.assertIn("16KRA-77", failed)


class Sweeps(ProgramTest):
    def test_waits_begin_within_8_percent_of_the_manuals_clock_rate(self) -> None:
        sweep = self.json("sweep", STIMULI / "clock-rate.stim",
                          "--limit", "CPU.CLOCK=2MHz..3.1MHz:10kHz")
        self.assertAlmostEqual(float(sweep["limits"][0]["fails"].removesuffix("MHz")), 2.88,
                               delta=0.08 * 2.88)

    def test_no_race_with_the_timer_costs_data_or_a_third_wait(self) -> None:
        self.ttlsim("sweep", STIMULI / "refresh-race.stim", "--vary", "MEM.C46=5.4us..7us:25ns")

    def test_slow_parts_lose_data_only_without_update_731041(self) -> None:
        sweep = self.json("sweep", STIMULI / "update-731041.stim",
                          "--vary", "MEM.UPDATE_731041=no,yes", status=1)
        self.assertEqual([case["result"] for case in sweep["cases"]], ["fail", "pass"])

    def test_the_ras_driver_swallows_a_spike_only_without_update_731066(self) -> None:
        stimulus = STIMULI / "update-731066.stim"
        fitted = self.ttlsim("run", stimulus, "--glitches")
        unfitted = self.ttlsim("run", stimulus, "--glitches", "--set", "MEM.UPDATE_731066=no",
                               status=1)
        self.assertIn("MEM.U30", unfitted.stdout)
        self.assertNotIn("MEM.U30", fitted.stdout)

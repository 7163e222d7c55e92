"""What the S-100 cards refuse, and what they say."""

from program import ProgramTest

MACHINE = "".join(f'use "{card}"\n{name} {card} *\n' for name, card in
                  (("CPU", "cpu-8080"), ("HOST", "host-ram"), ("TTY", "console"), ("DMA", "dma")))


class CardTest(ProgramTest):
    def test_a_setting_that_the_decoder_cannot_hold_is_refused(self) -> None:
        self.write("a.stim", MACHINE + "idle 1\n")
        for setting, cause in (("HOST.SIZE=4K", "SIZE is a multiple of 0x100"),
                               ("HOST.SIZE=0", "SIZE is a multiple of 0x100"),
                               ("HOST.BASE=0x10000", "BASE is a multiple of 0x100"),
                               ("TTY.DATA=0", "two different ports"),
                               ("TTY.STATUS=0x100", "two different ports")):
            self.refused(cause, "run", "a.stim", "--set", setting)

    def test_waiting_for_a_dma_master_to_halt_is_refused(self) -> None:
        self.write("a.stim", MACHINE + "master DMA.MASTER\nwait halt\n")
        self.refused("DMA.MASTER runs no program", "run", "a.stim")

    def test_an_unknown_byte_is_reported_with_its_address(self) -> None:
        self.write("a.stim", MACHINE + "at 0 DI3=x\nread 0x8000\nread 0x8001\n")
        warning, = self.json("run", "a.stim")["warnings"]
        self.assertRegex(warning["message"], "CPU.MPU reads 1111x111 at .* byte at 0x8000")
        self.assertEqual(warning["count"], 2)

    def test_a_clock_far_beyond_the_rating_is_warned_of(self) -> None:
        self.write("a.stim", MACHINE + "run 20us\n")
        run = self.json("run", "a.stim", "--set", "CPU.CLOCK=50MHz")
        self.assertIn("period", {warning["kind"] for warning in run["warnings"]})

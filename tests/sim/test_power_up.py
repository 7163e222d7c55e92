"""--power-up, and the seed of what memories hold."""

from program import ProgramTest

CIRCUIT = """\
U1 74LS273 1=VCC 11=GND {3,4,7,8,13,14,17,18}=GND {2,5,6,9,12,15,16,19}=Q[7:0]
U2 74LS74 1=VCC 2=GND 3=GND 4=VCC 5=ONE
U2 74LS74 13=GND 12=GND 11=GND 10=VCC 9=CLEARED
U3 74LS00 1=VCC 2=/L 3=L 4=VCC 5=L 6=/L
U3 74LS00 9=VCC 10=/M 8=M 12=VCC 13=M 11=/M
U4 6116 A[10:0]=GND /CE=GND /OE=GND /WE=VCC IO[7:0]=D[7:0]
init U2.5=1 U3.8=1
expect always ONE=1 CLEARED=0 M=1 /M=0
expect Q[7:0]!=z at 0
expect {L,/L}!=z at 0
expect D[7:0]!=z at 0
"""


class PowerUp(ProgramTest):
    def levels(self, mode: str, seeds: range) -> list[set[str]]:
        """What the register, the latch of gates and the RAM began with."""
        self.write("start.stim", CIRCUIT)
        runs = [self.json("run", "start.stim", "--power-up", mode, "--seed", str(seed))
                for seed in seeds]
        return [{run["expectations"][row]["measured"].rpartition("=")[2] for run in runs}
                for row in (1, 2, 3)]

    def test_zero_leaves_only_the_ram_to_the_seed(self) -> None:
        register, latch, ram = self.levels("zero", range(12))
        self.assertEqual((register, len(latch)), ({"0x00"}, 1))
        self.assertGreater(len(ram), 6)

    def test_random(self) -> None:
        register, latch, ram = self.levels("random", range(12))
        self.assertEqual({int(each, 0) for each in latch}, {1, 2})
        self.assertGreater(min(len(register), len(ram)), 6)
        self.assertEqual(self.levels("random", range(3)), self.levels("random", range(3)))

    def test_unknown(self) -> None:
        self.write("x.stim", CIRCUIT + "expect Q[7:0]=x L=x /L=x D[7:0]=x at 1us\n")
        self.ttlsim("run", "x.stim", "--power-up", "unknown")

"""--fault and ttlsim faults"""

import json
from typing import Any

from program import ProgramTest

GATES = """\
U1 74LS04 1=A 2=B   3=B 4=C
U2 74LS04 1=B 2=D   3=F 13=E
R1 resistor(1k) 1=VCC 2=E
at 0 A=0 F=0
at 100ns A=1
"""

# A register in front of a RAM. U2.6 moves only late, and U3.6 is never looked at.
BOARD = """\
U1 74LS175 1=VCC 9=CLK 4=A0 5=A1 2=Q0 7=Q1
U2 74LS00  1=W 2=W 3=/WE   4=LATE 5=OUT 6=Y
U3 74LS04  1=Y 2=Z   5=W 6=SPARE
U4 2102(250ns) A[1:0]=Q[1:0] A[9:2]=GND /CE=GND /WE=/WE DIN=D DOUT=OUT
at 0 CLK=0 A[1:0]=0 W=0 D=0 LATE=0
define address N
    drive A[1:0]=$N
    wait 100ns
    drive CLK=1
    wait 100ns
    drive CLK=0
    wait 500ns
end
repeat 4 as N
    do address $N
    drive D=($N = 0 ? 1 : 0) W=1
    wait 500ns
    drive W=0
    wait 100ns
end
expect Z=0 at now
wait 1.5ms
drive LATE=1
repeat 4 as N
    do address $N
    expect Z=($N = 0 ? 1 : 0) at now
end
"""


class Injection(ProgramTest):
    def holds(self, text: str, *faults: str) -> None:
        path = self.write("a.stim", text)
        self.ttlsim("run", path, status=1)
        self.ttlsim("run", path, *(f"--fault={fault}" for fault in faults))
        self.ttlsim("run", self.write("b.stim", f"{text}fault {' '.join(faults)}\n"))

    def test_each_kind_on_gates(self) -> None:
        for fault, levels in {
            "U1.2=1": "B=1 C=0 D=0", "B=1": "B=1 C=0 D=0", "U2.1=1": "B=0 C=1 D=0",
            "U2.1=open": "B=0 C=1 D=0", "U1.2=open": "B=z C=0 D=0", "u2=DEAD": "C=1 D=z",
            "U2=missing": "C=1 D=z", "U2.14=open": "C=1 D=z", "R1=missing": "E=z",
            "D=F": "C=1 D=0 F=0", "U2.2=GND": "C=1 D=0",
        }.items():
            with self.subTest(fault):
                self.holds(f"{GATES}expect {levels} at end\n", fault)

    def test_several_at_once(self) -> None:
        self.holds(GATES + "expect C=0 D=z at end\n", "U1.3=1", "U2=dead")

    def test_slow_chips(self) -> None:
        for fault, delay in ("U1=slow", "40ns"), ("U1.slow=2.5", "25ns"):
            self.holds(f"{GATES}expect delay rise A to fall B {delay}\n", fault)

    def test_a_stuck_cell_spares_its_neighbours(self) -> None:
        self.holds("U1 6116 A[10:0]=A[10:0] /CE=GND /OE=GND /WE=VCC\ncode 4 00 00 00\n"
                   "at 0 A[10:0]=0\nexpect memory 4 00 08 00\n", "U1.cell.5.3=1")

    def test_a_ram_that_forgets_early(self) -> None:
        self.holds("U1 4116 A[6:0]=GND /RAS=VCC /CAS=VCC /WE=VCC DIN=GND\nrun 1ms\n"
                   "expect warnings refresh 1\n", "U1.retention=900us")

    def test_refusals(self) -> None:
        self.write("a.stim", BOARD)
        for fault, cause in {
            "U9.1=0": "U9", "U2.15=0": "no pin 15", "U2": "expected a fault",
            "U2.1=broken": "no kind of fault", "Y=open": "name the pin", "VCC=0": "is a supply",
            "U2.cell.0=1": "not a memory", "U4.cell.1024=1": "from 0 to 1023",
            "U4.retention=1us": "not a dynamic RAM", "U2.slow=0": "above 0",
            "VCC=GND": "shorts VCC to GND",
        }.items():
            with self.subTest(fault):
                self.refused(cause, "run", "a.stim", "--fault", fault)


class Coverage(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("a.stim", BOARD)

    def faults(self, *words: str) -> Any:
        return self.json("faults", "a.stim", *words)

    def test_the_verdicts_are_those_of_whole_runs(self) -> None:
        kinds = "stuck", "open", "short", "dead", "slow", "cell"
        results = self.faults(*(f"--kind={kind}" for kind in kinds))
        self.assertEqual([each["kind"] for each in results["kinds"]], list(kinds))
        for verdict in results["faults"]:
            with self.subTest(verdict["fault"]):
                self.ttlsim("run", "a.stim", "--fault", verdict["fault"],
                            status=int(verdict["detected"]))

    def test_what_is_never_looked_at_is_missed(self) -> None:
        results = self.faults("--suspect", "74LS04", "--kind", "stuck")
        self.assertEqual(results["chips"], [{
            "chip": "U3", "part": "74LS04", "fault_count": 8, "detected_count": 4,
            "missed": ["U3.5=0", "U3.5=1", "U3.6=0", "U3.6=1"]}])
        self.assertRegex(self.ttlsim("faults", "a.stim", "--suspect=U3", "--kind=stuck").stdout,
                         r"U3 +74LS04 +4 of 8 \(50.0%\) +5=0 5=1 6=0 6=1")

    def test_a_board_that_hangs_is_detected(self) -> None:
        self.write("a.stim", "U1 74LS04 1=A 2=Y\nclock A period 100ns\nwait rise Y\n"
                             "expect A=0 at now\nsuspect U1\n")
        results = self.faults("--kind", "stuck")
        self.assertEqual((results["detected_count"], results["fault_count"]), (4, 4))

    def test_a_large_netlist_is_read_again_for_the_faulty_runs(self) -> None:
        self.write("long.net", "".join(f"U{i} 74LS04 1=NUMBER{i} 2=NUMBER{i + 1}\n"
                                       for i in range(4000)))
        self.write("a.stim", 'netlist "long.net"\nat 0 NUMBER0=0\nexpect NUMBER4000=0 at end\n')
        self.assertEqual(self.faults("--suspect=U2000", "--kind=stuck")["chips"][0]["missed"],
                         ["U2000.1=0", "U2000.2=1"])

    def test_shards_merge_to_the_whole(self) -> None:
        names = [self.write(f"{i}.json", json.dumps(self.faults("--shard", f"{i}/3"))).name
                 for i in (1, 2, 3)]
        self.assertEqual(self.json("faults", "--merge", *names), self.faults())
        self.refused("is missing", "faults", "--merge", *names[1:])

    def test_a_journal_that_was_cut_short_is_taken_up(self) -> None:
        whole = self.faults("--journal", "log")
        lines = self.read("log").splitlines(keepends=True)
        self.write("log", "".join(lines[:20]) + lines[20][:5])
        self.assertEqual(self.faults("--journal", "log"), whole)
        self.assertEqual(set(self.read("log").splitlines(keepends=True)), set(lines))

    def test_a_journal_is_believed(self) -> None:
        words = "--journal", "log", "--suspect", "U3", "--kind", "dead"
        self.assertEqual(self.faults(*words)["detected_count"], 1)
        self.write("log", self.read("log").replace("detected", "missed"))
        self.assertEqual(self.faults(*words)["detected_count"], 0)

    def test_another_file_is_not_taken_for_a_journal(self) -> None:
        self.faults("--journal", "log", "--suspect", "U3")
        for name in "log", "a.stim":
            before = self.read(name)
            self.refused("is not a journal", "faults", "a.stim", "--journal", name)
            self.assertEqual(self.read(name), before)

    def test_refusals(self) -> None:
        self.refused("no chip U9", "faults", "a.stim", "--suspect", "U9")
        self.refused("stuck", "faults", "a.stim", "--kind", "stuk", "--kind", "dead")
        self.refused("no fault at all", "faults", "a.stim", "--fault", "U2=dead")
        self.refused("expects nothing", "faults", self.write("b.stim", GATES))

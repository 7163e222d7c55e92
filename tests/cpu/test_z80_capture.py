"""The simulated Z80 against a logic analyser's capture of a real one, in a KC 85/4."""

import unittest
from pathlib import Path
from typing import NamedTuple

from program import REFERENCE, ProgramTest

CAPTURE = REFERENCE / "samples/vcd/z80-kc85-20mhz.vcd"
STROBES = ("/M1", "/MREQ", "/IORQ", "/RD", "/WR")

# The registers that the capture's first cycles show, and a jump to its first instruction.
PREAMBLE = """
code 0x00  31 AE 01     # LD SP,01AEh
code 0x03  DD 21 F0 01  # LD IX,01F0h
code 0x07  01 00 10     # LD BC,1000h
code 0x0A  3E 01 ED 47  # LD I,1
code 0x0E  B7           # OR A
code 0x0F  3E 53 ED 4F  # LD R,53h
code 0x13  C3 82 E3     # JP E382h
"""
BOARD = """
U1 Z80 CLK=CLK /RESET=VCC /WAIT=VCC /BUSRQ=VCC /INT=VCC /NMI=VCC A[15:0]=A[15:0] D[7:0]=D[7:0]
U1 Z80 /M1=/M1 /MREQ=/MREQ /IORQ=/IORQ /RD=/RD /WR=/WR
U2 W24512 A[15:0]=A[15:0] IO[7:0]=D[7:0] /CE=/MREQ CE2=VCC /OE=/RD /WE=/WR
clock CLK period 566ns
run 300us
"""


class HalfClock(NamedTuple):
    """The pins just before a clock edge."""

    clock: str
    strobes: frozenset[str]
    address: str
    data: str

    def driven(self) -> "HalfClock":
        """Without the data that the processor does not drive."""
        return self if "/WR" in self.strobes else self._replace(data="")


def half_clocks(path: Path) -> list[HalfClock]:
    header, body = path.read_text(encoding="utf-8").split("$enddefinitions $end")
    names = {words[3]: words[4] for words in map(str.split, header.splitlines())
             if words[:1] == ["$var"]}
    levels: dict[str, str] = {}
    before: dict[str, str] = {}
    found = []
    for word in body.split():
        if word[0] == "#":
            before = dict(levels)
        elif word[0] != "$":
            levels[names[word[1:]]] = word[0]
            if names[word[1:]] == "CLK" and before:
                found.append(HalfClock(
                    before["CLK"], frozenset(name for name in STROBES if before[name] == "0"),
                    "".join(before[f"A{bit}"] for bit in reversed(range(16))),
                    "".join(before[f"D{bit}"] for bit in reversed(range(8)))))
    return found


def memory_lines(capture: list[HalfClock]) -> str:
    """What each address gave when it was first read."""
    memory: dict[int, int] = {}
    for last, following in zip(capture, capture[1:]):
        if "/RD" in last.strobes - following.strobes:
            memory.setdefault(int(last.address, 2), int(last.data, 2))
    return "".join(f"code {address} {byte:02X}\n" for address, byte in memory.items())


@unittest.skipUnless(CAPTURE.exists(), "there is no $REFERENCE_DIR/samples/vcd")
class CaptureTest(ProgramTest):
    def test_every_half_clock_is_that_of_the_real_chip(self) -> None:
        real = half_clocks(CAPTURE)
        pins = ["CLK", *STROBES, *(f"A{n}" for n in range(16)), *(f"D{n}" for n in range(8))]
        self.write("z80.stim", f"{BOARD}{PREAMBLE}{memory_lines(real)}probe {' '.join(pins)}\n")
        if self.json("test", "z80.stim")["skipped"]:
            self.skipTest("built without libz80ex")
        self.ttlsim("run", "z80.stim", "--strict", "-o", "z80.vcd")

        ours = [half.driven() for half in half_clocks(self.folder / "z80.vcd")]
        start = ours.index(real[0].driven())
        self.assertGreater(len(real), 880)
        self.assertEqual(ours[start:start + len(real)], [half.driven() for half in real])

"""A small file that expands hugely is refused with its limit, under a cap of 1 GB of memory."""

from program import ProgramTest

GATE = "U1 74LS04 1=A 2=Y\n"
BOMBS = {
    "1000000 statements": "repeat 1000000\nrepeat 1000000\nlet A=1\nend\nend\n",
    "at most 4096 nets": "port A[99999:0]\n",
    "at most 65536 characters": "let A=x\nrepeat 99\nlet A=$A$A\nend\n",
    "at most 1000 values": "repeat 2000 as N\nlet V$N=1\nend\n",
    "at most 64 deep": "define again\ndo again\nend\ndo again\n",
    "20000 boards": 'use "level0"\nTOP level0 *\n',
    "500000 chips": "repeat 600000 as N\nR$N resistor(1k) 1=A\nend\n",
    "from 1 to 22 pins": 'use "huge"\nU1 huge A0=A\n',
    "4096 items": "probe {" + "A," * 5000 + "A}\n",
    "20000 results": 'port A\nrepeat 30000 as N\nexpect A=z at 0 "$N"\nend\n',
    "700 MB of memory": "let A=x\nrepeat 15\nlet A=$A$A\nend\nrepeat 900000\nlet B=x$A\nend\n",
    "33554432 words": 'use "large"\nrepeat 1000 as N\nU$N large A0=A$N\nend\n',
    "steps to look up": "repeat 900 as N\nsetting S$N=1\nend\nrepeat 400000\nset S1=2\nend\n",
    "64 MB": 'include "oversize"\n',
}


def memory_part(name: str, address_bits: int) -> str:
    return (f"part {name}\nunit A[{address_bits - 1}:0] /CS -> Q\n"
            f"sram address=A[{address_bits - 1}:0] select=/CS out=Q\n" +
            "".join(f"timing {timing} 10\n" for timing in
                    ("access", "select-access", "output-hold", "output-on", "output-off")))


class Limits(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("huge.part", memory_part("huge", 40))
        self.write("large.part", memory_part("large", 22))
        for level in range(20):
            inner = f'use "level{level + 1}"\nL level{level + 1} *\nR level{level + 1} *\n'
            self.write(f"level{level}.net",
                       f"board level{level}\nport A\n{inner if level < 19 else GATE}")
        with (self.folder / "oversize").open("wb") as file:
            file.truncate(65 << 20)

    def capped(self, kilobytes: int, text: str) -> str:
        if b"__asan_init" in self.program.read_bytes():
            self.skipTest("AddressSanitizer cannot run under a cap on memory")
        self.write("bomb.stim", text)
        self.write("out.vcd", "old")
        done = self.execute("sh", "-c", f'ulimit -v {kilobytes}; exec "$0" "$@"', self.program,
                            "run", "bomb.stim", "-o", "out.vcd", status=2)
        self.assertEqual(self.read("out.vcd"), "old")
        return done.stderr

    def test_each_limit_is_named(self) -> None:
        for cause, text in BOMBS.items():
            with self.subTest(cause):
                self.assertIn(cause, self.capped(1 << 20, text))

    def test_a_smaller_cap_is_reported(self) -> None:
        self.assertIn("error: out of memory", self.capped(200 << 10, BOMBS["700 MB of memory"]))

"""Seeded circuits full of races, glitches and feedback, for ttlsim and for Verilog."""

from random import Random

from random_parts import GATES, OTHERS, Part, random_part

BLOCK_COUNT = 45
INPUT_COUNT = 6
LOOP_COUNT = 5
# In grains. RUN rises at START, when Verilog's gates have settled as ttlsim's do before time 0.
START, END = 8000, 12000


class Circuit:
    """Without X and Z, its simple gates are Verilog's own. Their delays to X are not a chip's."""

    def __init__(self, seed: int, has_unknowns: bool) -> None:
        self.random = random = Random(seed)
        self.has_unknowns = has_unknowns
        self.grain = random.choice((10, 100, 1000, 1000, 2500))
        self.start, self.end = START * self.grain, END * self.grain
        self.parts = [
            random_part(f"{kind.name}_{copy}", kind, random, self.grain,
                        bool(kind.primitive) and not has_unknowns)
            for kind in GATES + OTHERS for copy in range(3)]
        self.chips: list[str] = []
        self.drives: list[str] = []
        self.verilog = ["supply1 VCC; supply0 GND;"]
        self.nets: list[str] = []
        self.sources: list[str] = []
        self.add_drives()
        self.add_blocks()

    def new_net(self, pull: str = "") -> str:
        net = f"n{len(self.nets)}"
        self.nets.append(net)
        self.verilog.append(f"{ {'VCC': 'tri1', 'GND': 'tri0', '': 'wire'}[pull]} {net};")
        if pull:
            self.chips.append(f"R{net} resistor(1k) 1={pull} 2={net}")
        return net

    def source(self) -> str:
        """Mostly a recent net, which makes for long paths."""
        return self.random.choice(self.sources[-8:] if self.random.random() < 0.4 else self.sources)

    def drive(self, changes: list[tuple[int, str]]) -> str:
        net = self.new_net()
        self.chips.append(f"L{net} load 1={net}")
        self.drives += [f"at {time}ps {net}={level}" for time, level in changes]
        self.verilog.append(f"reg {net}_drive; assign {net} = {net}_drive; initial fork")
        self.verilog += [f"#{time} {net}_drive = 1'b{level};" for time, level in changes]
        self.verilog.append("join")
        return net

    def add_drives(self) -> None:
        self.run = self.drive([(0, "0"), (self.start, "1")])
        levels = "01" * 12 + ("xz" if self.has_unknowns else "")
        for _ in range(INPUT_COUNT):
            times = sorted(self.random.sample(range(START + 1, END), self.random.randint(40, 300)))
            self.sources.append(self.drive(
                [(0, self.random.choice("01")),
                 *((time * self.grain, self.random.choice(levels)) for time in times)]))
        high, low = (self.random.randint(5, 40) * self.grain for _ in range(2))
        self.clock = clock = self.new_net()
        self.sources.append(clock)
        self.chips.append(f"L{clock} load 1={clock}")
        self.drives.append(
            f"clock {clock} period {high + low}ps high {high}ps delay {self.start}ps")
        self.verilog.append(f"reg tick = 0; assign {clock} = tick; initial #{self.start} "
                            f"forever begin tick = 1; #{high} tick = 0; #{low}; end")

    def pick(self, kind: str) -> Part:
        return self.random.choice([part for part in self.parts if part.kind.name == kind])

    def place(self, kind: str | Part, *inputs: str, output: str = "") -> list[str]:
        """The inputs that are not given are drawn."""
        part = kind if isinstance(kind, Part) else self.pick(kind)
        pins = part.kind.inputs.split()
        nets = [*inputs, *(self.source() for _ in pins[len(inputs):])]
        outputs = [output] if output else [self.new_net() for _ in part.kind.outputs]
        name = f"U{len(self.chips)}"
        pairs = zip([*pins, *part.kind.outputs], nets + outputs)
        self.chips.append(f"{name} {part.name} {' '.join(f'{pin}={net}' for pin, net in pairs)}")
        self.verilog.append(part.instance(name, outputs, nets))
        return outputs

    def gate(self) -> list[str]:
        return self.place(self.random.choice([kind.name for kind in GATES] + ["xor2", "selector"]))

    def decoder(self) -> list[str]:
        return self.place("decoder")

    def wired_and(self) -> list[str]:
        net = self.new_net("VCC")
        for _ in range(self.random.randint(1, 3)):
            self.place("collector", output=net)
        return [net]

    def bus(self) -> list[str]:
        """Its drivers take turns, and fight or let it float as they change over."""
        pull = self.random.choice(("", "VCC", "GND"))
        nets = [self.new_net(pull) for _ in range(self.random.choice((1, 1, 4)))]
        for enable in self.random.sample(self.decoder(), self.random.randint(1, 4)):
            is_clocked = self.random.random() < 0.3
            part = self.pick("register" if is_clocked else "buffer")
            for net in nets:
                self.place(part, self.source(), *[self.clock] * is_clocked, enable, output=net)
        return nets

    def flip_flop(self) -> list[str]:
        preset, clear = (self.place("nand3", self.run)[0] for _ in range(2))
        clock = self.random.choice((self.clock, self.source()))
        part = self.pick("flipflop")
        return [net for _ in range(self.random.choice((1, 1, 3)))
                for net in self.place(part, self.source(), clock, preset, clear)]

    def plain_flip_flop(self) -> list[str]:
        return self.place("flipflop", self.source(), self.clock, "VCC", "VCC")

    def tied_gate(self) -> list[str]:
        return self.place(self.random.choice(("nand2", "nor2", "xor2", "selector")),
                          self.random.choice(("VCC", "GND")))

    def latch(self) -> list[str]:
        return self.place("latch", self.source(), self.place("and2", self.run)[0])

    def delay_line(self) -> list[str]:
        delay = self.random.choice((3, 20, 150, 700)) * self.grain
        source, net = self.source(), self.new_net()
        self.chips.append(f"D{net} delayline4({delay}ps) IN={source} T1={net}")
        self.verilog.append(f"line #({delay}) D{net}({net}, {source});")
        return [net]

    def add_blocks(self) -> None:
        loops = [self.new_net() for _ in range(LOOP_COUNT)]
        self.sources += loops
        blocks = [self.gate] * 8 + [self.decoder, self.wired_and, self.latch, self.delay_line]
        blocks += [self.flip_flop, self.plain_flip_flop, self.tied_gate]
        blocks += [self.bus] * (2 if self.has_unknowns else 0)
        for _ in range(BLOCK_COUNT):
            self.sources += self.random.choice(blocks)()
        for net in loops:
            opener = self.random.choice(self.sources[:INPUT_COUNT])
            self.place("nand3", self.run, opener, output=net)

    def part_file(self) -> str:
        return "".join(f"{line}\n" for part in self.parts for line in part.part_lines())

    def stimulus(self, chips: list[str]) -> str:
        """It needs the part file beside it as random.part."""
        return "\n".join(['use "random"', *chips, *self.drives, f"run {self.end}ps\n"])

    def verilog_file(self, vcd: str) -> str:
        modules = [line for part in self.parts if not part.is_primitive
                   for line in part.module_lines(self.start)]
        return "\n".join([
            "`timescale 1ps/1ps", *modules, "module top;", *self.verilog,
            f'initial begin $dumpfile("{vcd}"); $dumpvars(0, {", ".join(self.nets)});',
            f"#{self.end + 1} $finish; end", "endmodule\n"])

"""Parts with random delays, each written both as a part file and in Verilog."""

from dataclasses import dataclass
from random import Random

EDGES = ("rise", "fall", "enable-high", "enable-low", "disable-high", "disable-low")


@dataclass(frozen=True)
class Kind:
    name: str
    inputs: str
    outputs: dict[str, str]  # an expression that both languages read alike
    enable: str = ""
    is_open_collector: bool = False
    primitive: str = ""  # Verilog's own gate for it
    storage: str = ""
    # Verilog that brings the state up to date. PIN_was is a pin's level before this instant.
    update: str = ""
    sampled: str = ""  # the inputs with no path to an output


GATES = (
    Kind("not", "A", {"Y": "!A"}, primitive="not"),
    Kind("nand2", "A B", {"Y": "!(A & B)"}, primitive="nand"),
    Kind("nand3", "A B C", {"Y": "!(A & B & C)"}, primitive="nand"),
    Kind("and2", "A B", {"Y": "A & B"}, primitive="and"),
    Kind("nor2", "A B", {"Y": "!(A | B)"}, primitive="nor"),
    Kind("or2", "A B", {"Y": "A | B"}, primitive="or"),
    Kind("xor2", "A B", {"Y": "A ^ B"}, primitive="xor"),
)
OTHERS = (
    Kind("collector", "A B", {"Y": "!(A & B)"}, is_open_collector=True, primitive="bufif1"),
    Kind("selector", "A B C", {"Y": "C ? A : B"}),
    Kind("decoder", "A B G", {"Y0": "!(G & !A & !B)", "Y1": "!(G & A & !B)",
                              "Y2": "!(G & !A & B)", "Y3": "!(G & A & B)"}),
    Kind("buffer", "A G", {"Y": "A"}, enable="!G"),
    Kind("latch", "D G", {"Q": "S"}, storage="latch S = D when G", update="S = G ? D : S;"),
    Kind("flipflop", "D CLK PRE CLR", {"Q": "S | !PRE", "QN": "!S | !CLR"}, sampled="D",
         storage="flipflop S = D on rise CLK set !PRE clear !CLR",
         update="""S = rose(CLK_was, CLK) ? forced(!PRE_was, !CLR_was, S, D_was) : S;
                   S = forced(!PRE, !CLR, S, S);"""),
    Kind("register", "D CLK G", {"Q": "S"}, enable="!G", sampled="D",
         storage="flipflop S = D on rise CLK", update="S = rose(CLK_was, CLK) ? D_was : S;"),
)


@dataclass(frozen=True)
class Part:
    name: str
    kind: Kind
    delays: dict[str, list[int]]  # in ps, by input and then as in EDGES
    is_primitive: bool

    def part_lines(self) -> list[str]:
        kind = self.kind
        stage = " open-collector" if kind.is_open_collector else ""
        stage += f" when {kind.enable}" if kind.enable else ""
        edges = EDGES if kind.enable else EDGES[:2]
        return [f'part {self.name} "{kind.name}"',
                f"unit {kind.inputs} -> {' '.join(kind.outputs)}", kind.storage,
                *(f"{pin} = {value}{stage}" for pin, value in kind.outputs.items()),
                'source "random"',
                *(f"delay {pin} -> * {edge} {time}ps" for pin, times in self.delays.items()
                  for edge, time in zip(edges, times))]

    def instance(self, name: str, outputs: list[str], inputs: list[str]) -> str:
        nets = ", ".join(outputs + inputs)
        if not self.is_primitive:
            return f"{self.name} {name}({nets});"
        rise, fall = self.delays["A"][:2]
        if self.kind.is_open_collector:
            nets = f"{outputs[0]}, 1'b0, {' & '.join(inputs)}"
            return f"bufif1 #({rise}, {fall}, {rise}) {name}({nets});"
        return f"{self.kind.primitive} #({rise}, {fall}) {name}({nets});"

    def stage_lines(self, output: str) -> list[str]:
        figures = ", ".join(f"32'd{time}" for times in self.delays.values() for time in times)
        return [f"reg {output}_wanted;",
                f"stage #({len(self.delays)}, {{{figures}}}) ",
                f"  {output}_stage({output}, {output}_wanted, moved);"]

    def wanted(self, value: str) -> str:
        if self.kind.is_open_collector:
            return f"({value}) ? 1'bz : 1'b0"
        return f"({self.kind.enable}) ? ({value}) : 1'bz" if self.kind.enable else value

    def module_lines(self, start: int) -> list[str]:
        """The module looks at its pins 1 ps after they move, so that no race can decide a tie."""
        kind, inputs = self.kind, self.kind.inputs.split()
        pins = [f"{pin}_pin" for pin in inputs]
        moves = [f"{pin}_pin !== {pin}_seen" + (" && CLK !== 0" if pin == "CLK" else "")
                 for pin in self.delays]
        return [
            f"module {self.name}(output {', '.join(kind.outputs)}, input {', '.join(pins)});",
            "import reference::*;",
            *(f"reg {pin}, {pin}_was, {pin}_seen;" for pin in inputs),
            f"reg S = 0; reg [{len(moves) - 1}:0] moved;",
            *(line for output in kind.outputs for line in self.stage_lines(output)),
            # Icarus 11 can sleep through a change on a net that has several drivers.
            f"wire [{len(pins)}:0] pins = {{1'b0, {', '.join(pins)}}};",
            "always begin #1;",
            *(f"{pin}_was = {pin}; {pin} = ttl({pin}_pin);" for pin in inputs),
            f"moved = {{{', '.join(moves)}}};",
            *(f"{pin}_seen = {pin}_pin;" for pin in inputs),
            f"if ($time > {start}) begin {kind.update} end",
            *(f"{pin}_wanted = {self.wanted(value)};" for pin, value in kind.outputs.items()),
            "@(pins); end",
            "endmodule",
        ]


def random_part(name: str, kind: Kind, random: Random, grain: int, is_primitive: bool) -> Part:
    """Few different delays make for many ties, and for pulses exactly as long as a delay."""
    def draw() -> list[int]:
        times = [random.randint(2, 9) * grain for _ in EDGES]
        rise, fall = times[:2]
        if kind.is_open_collector:
            return [rise, fall, fall, fall, rise, rise]
        return times if kind.enable else [rise, fall, rise, fall, fall, rise]

    common = draw()
    is_uniform = is_primitive or random.random() < 0.5
    delays = {pin: common if is_uniform else draw()
              for pin in kind.inputs.split() if pin not in kind.sampled.split()}
    return Part(name, kind, delays, is_primitive)

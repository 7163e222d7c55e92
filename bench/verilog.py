"""Writes a board in Verilog. It takes +clocks=N and +vcd=FILE, and prints its signature."""

from collections.abc import Iterator

from .board import CLOCK, Board
from .parts import FLIP_FLOP

OPERATORS = {"and": " & ", "nand": " & ", "or": " | ", "nor": " | ", "xor": " ^ ", "not": ""}


def module_lines(board: Board, period: int, body: Iterator[str]) -> Iterator[str]:
    nets = [cell.output for cell in board.flip_flops] + [gate.output for gate in board.gates]
    yield "`timescale 1ns/1ns"
    yield "module top;"
    yield f"reg {CLOCK} = 0;"
    yield from (f"wire {net};" for net in nets)
    yield from body
    yield f"""\
initial begin
  #{period};
  forever begin {CLOCK} = 1; #{period // 2} {CLOCK} = 0; #{period // 2}; end
end
initial begin : control
  reg [63:0] clocks;
  string path;
  if (!$value$plusargs("clocks=%d", clocks)) clocks = 1;
  if ($value$plusargs("vcd=%s", path)) begin $dumpfile(path); $dumpvars(1, top); end
  #((clocks + 1) * {period} - 1) $display("signature %b", {{{", ".join(board.signature)}}});
  $finish;
end
endmodule"""


def primitive_lines(board: Board) -> Iterator[str]:
    for cell in board.flip_flops:
        yield (f"dff{cell.initial} #({FLIP_FLOP.rise}, {FLIP_FLOP.fall}) "
               f"({cell.output}, {CLOCK}, {cell.data});")
    for gate in board.gates:
        part, nets = gate.part, ", ".join((gate.output, *gate.inputs))
        yield f"{part.function} #({part.rise}, {part.fall}) ({nets});"


def icarus_lines(board: Board, period: int) -> Iterator[str]:
    """Built-in gates and table flip-flops in one flat module."""
    yield from module_lines(board, period, primitive_lines(board))
    for initial in (0, 1):
        yield f"""\
primitive dff{initial}(q, c, d);
  output q; reg q; input c, d;
  initial q = {initial};
  table
    (01) 0 : ? : 0;
    (01) 1 : ? : 1;
    (?0) ? : ? : -;
    ?    * : ? : -;
  endtable
endprimitive"""


def stage_lines(board: Board) -> Iterator[str]:
    for cell in board.flip_flops:
        net = cell.output
        yield f"reg {net}_state = {cell.initial};"
        yield f"always @(posedge {CLOCK}) {net}_state <= {cell.data};"
        yield f"stage #({FLIP_FLOP.rise}, {FLIP_FLOP.fall}) {net}_stage({net}, {net}_state);"
    for gate in board.gates:
        part, net = gate.part, gate.output
        sign = "~" if part.function in ("nand", "nor", "not") else ""
        value = f"{sign}({OPERATORS[part.function].join(gate.inputs)})"
        yield f"stage #({part.rise}, {part.fall}) {net}_stage({net}, {value});"


def verilator_lines(board: Board, period: int) -> Iterator[str]:
    """Verilator lacks inertial delays with rise and fall times, so a module spells them out."""
    yield from module_lines(board, period, stage_lines(board))
    yield """\
module stage #(parameter RISE = 1, FALL = 1) (output reg out = 0, input in);
  /* verilator tracing_off */
  reg awake = 0, target = 0;
  reg [31:0] latest = 0, risen = 0, fallen = 0;
  initial #1 awake = 1;
  always @(in or awake)
    if (in != target) begin
      target = in;
      latest = latest + 1;
      if (in) risen <= #RISE latest; else fallen <= #FALL latest;
    end
  always @(risen or fallen) if ((target ? risen : fallen) == latest) out <= target;
endmodule"""

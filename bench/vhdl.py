"""Writes a board in VHDL, on type bit. It takes the generic CLOCKS, and prints its signature."""

from collections.abc import Iterator

from .board import CLOCK, Board
from .parts import FLIP_FLOP, Part

OPERATORS = {"and": "and", "nand": "and", "or": "or", "nor": "or", "xor": "xor", "not": ""}


def assignment(part: Part, output: str, value: str, is_inverted: bool) -> str:
    return (f"{output} <= '1' after {part.rise} ns when ({value}) = '{int(not is_inverted)}' "
            f"else '0' after {part.fall} ns;")


def vhdl_lines(board: Board, period: int) -> Iterator[str]:
    yield "entity top is generic (CLOCKS : natural := 1); end;"
    yield "architecture board of top is"
    yield f"signal {CLOCK} : bit;"
    yield from (f"signal {cell.output} : bit := '{cell.initial}';" for cell in board.flip_flops)
    yield from (f"signal {gate.output} : bit;" for gate in board.gates)
    yield "begin"
    yield f"process ({CLOCK}) begin if rising_edge({CLOCK}) then"
    yield from (assignment(FLIP_FLOP, cell.output, cell.data, False) for cell in board.flip_flops)
    yield "end if; end process;"
    for gate in board.gates:
        function = gate.part.function
        yield assignment(gate.part, gate.output, f" {OPERATORS[function]} ".join(gate.inputs),
                         function in ("nand", "nor", "not"))
    yield f"""\
process begin
  wait for {period} ns;
  loop
    {CLOCK} <= '1'; wait for {period // 2} ns;
    {CLOCK} <= '0'; wait for {period // 2} ns;
  end loop;
end process;
process begin
  wait for (CLOCKS + 1) * {period} ns - 1 ns;
  report "signature " & to_string(bit_vector'({", ".join(board.signature)}));
  std.env.finish;
end process;
end;"""

"""Writes one description of a board in each of KiCad's formats."""

from collections import defaultdict
from collections.abc import Callable
from typing import NamedTuple
from xml.sax.saxutils import escape, quoteattr


class Part(NamedTuple):
    reference: str
    value: str
    symbol: str
    footprint: str
    nets: dict[int, str]  # a pin that is left out is unconnected
    size: int = 0

    def pins(self) -> range:
        return range(1, max(self.size, *self.nets, 1) + 1)

    def net(self, pin: int) -> str:
        return self.nets.get(pin, f"Net-({self.reference}-Pad{pin})")


Board = list[Part]


def chip(reference: str, value: str, nets: dict[int, str], size: int = 14, symbol: str = "",
         supplies: tuple[str, str] = ("VCC", "GND")) -> Part:
    return Part(reference, value, symbol or value, f"DIP-{size}_W7.62mm",
                {size: supplies[0], size // 2: supplies[1]} | nets)


def header(reference: str, *nets: str) -> Part:
    return Part(reference, "Edge", f"Conn_01x{len(nets):02}", f"PinHeader_1x{len(nets):02}",
                dict(enumerate(nets, 1)))


def passive(reference: str, value: str, symbol: str, footprint: str, *nets: str) -> Part:
    return Part(reference, value, symbol, footprint, dict(enumerate(nets, 1)))


def resistor(reference: str, value: str, *nets: str) -> Part:
    return passive(reference, value, "R", "R_Axial_DIN0207", *nets)


def capacitor(reference: str, value: str, *nets: str) -> Part:
    return passive(reference, value, "C", "C_Disc_D5.0mm", *nets)


def nodes(board: Board) -> dict[str, list[tuple[str, int]]]:
    found = defaultdict(list)
    for part in board:
        for pin in part.pins():
            found[part.net(pin)].append((part.reference, pin))
    return found


def quoted(text: object) -> str:
    return '"' + str(text).replace("\\", "\\\\").replace('"', '\\"') + '"'


def bare(text: object) -> str:
    return str(text) if str(text) and not set(str(text)) & set(' ()"') else quoted(text)


def netlist(board: Board, q: Callable[[object], str], version: str) -> str:
    text = f"(export (version {q(version)})\n  (design (source C:\\boards\\a.sch))\n  (components"
    for part in board:
        text += (f"\n    (comp (ref {q(part.reference)}) (value {q(part.value)})"
                 f" (footprint {q('Lib:' + part.footprint)})"
                 f" (libsource (lib {q('Lib')}) (part {q(part.symbol)})))")
    text += ")\n  (nets"
    for code, (name, pins) in enumerate(nodes(board).items(), 1):
        text += f"\n    (net (code {q(code)}) (name {q(name)})"
        text += "".join(f"\n      (node (ref {q(ref)}) (pin {q(pin)}))" for ref, pin in pins) + ")"
    return text + "))\n"


def xml_netlist(board: Board) -> str:
    text = '<?xml version="1.0" encoding="UTF-8"?>\n<export version="D">\n<components>\n'
    for part in board:
        text += (f"<comp ref={quoteattr(part.reference)}><value>{escape(part.value)}</value>"
                 f"<footprint>Lib:{part.footprint}</footprint>"
                 f'<libsource lib="Lib" part={quoteattr(part.symbol)}/></comp>\n')
    text += "</components>\n<nets>\n"
    for code, (name, pins) in enumerate(nodes(board).items(), 1):
        text += f'<net code="{code}" name={quoteattr(name)}>\n'
        text += "".join(f'<node ref={quoteattr(ref)} pin="{pin}"/>\n' for ref, pin in pins)
        text += "</net>\n"
    return text + "</nets>\n</export>\n"


def layout(board: Board, is_old: bool) -> str:
    q = bare if is_old else quoted
    codes = {name: code for code, name in enumerate(nodes(board), 1)}
    text = '(kicad_pcb (version 20171130)\n  (net 0 "")\n'
    text += "".join(f"  (net {code} {q(name)})\n" for name, code in codes.items())
    for part in board:
        text += f"  ({'module' if is_old else 'footprint'} {q('Lib:' + part.footprint)}\n"
        for field, value in (("Reference", part.reference), ("Value", part.value)):
            start = f"fp_text {field.lower()}" if is_old else f"property {q(field)}"
            text += f"    ({start} {q(value)} (at 0 0))\n"
        for pin in part.pins():
            net = f" (net {codes[part.net(pin)]} {q(part.net(pin))})" if pin in part.nets else ""
            text += f"    (pad {q(pin)} thru_hole oval (at 0 {pin}){net})\n"
        text += "  )\n"
    return text + ")\n"


FORMATS: dict[str, Callable[[Board], str]] = {
    "netlist 5": lambda board: netlist(board, bare, "D"),
    "netlist 8": lambda board: netlist(board, quoted, "E"),
    "xml": xml_netlist,
    "layout 5": lambda board: layout(board, True),
    "layout 8": lambda board: layout(board, False),
}

<?xml version="1.0" encoding="UTF-8"?>
<!-- A 555 and a counter, written for the tutorial in the form of KiCad's XML netlist. -->
<export version="D">
<components>
<comp ref="U1"><value>NE555</value><footprint>DIP-8_W7.62mm</footprint><libsource lib="Lib" part="NE555P"/></comp>
<comp ref="U2"><value>74LS161</value><footprint>DIP-16_W7.62mm</footprint><libsource lib="Lib" part="74LS161"/></comp>
<comp ref="U3"><value>74LS00</value><footprint>DIP-14_W7.62mm</footprint><libsource lib="Lib" part="74LS00"/></comp>
<comp ref="R1"><value>10k</value><footprint>R_Axial_DIN0207</footprint><libsource lib="Lib" part="R"/></comp>
<comp ref="R2"><value>67k</value><footprint>R_Axial_DIN0207</footprint><libsource lib="Lib" part="R"/></comp>
<comp ref="R3"><value>4k7</value><footprint>R_Axial_DIN0207</footprint><libsource lib="Lib" part="R"/></comp>
<comp ref="C1"><value>10n</value><footprint>C_Disc_D5.0mm</footprint><libsource lib="Lib" part="C"/></comp>
<comp ref="C2"><value>100n</value><footprint>C_Disc_D5.0mm</footprint><libsource lib="Lib" part="C"/></comp>
<comp ref="SW1"><value>Reset</value><footprint>SW_PUSH_6mm</footprint><libsource lib="Lib" part="SW_Push"/></comp>
<comp ref="JP1"><value>16/10</value><footprint>PinHeader_1x03</footprint><libsource lib="Lib" part="Jumper_3_Open"/></comp>
<comp ref="J1"><value>Outputs</value><footprint>PinHeader_1x07</footprint><libsource lib="Lib" part="Conn_01x07"/></comp>
</components>
<nets>
<net code="1" name="GND"><node ref="U1" pin="1"/><node ref="U2" pin="3"/><node ref="U2" pin="4"/><node ref="U2" pin="5"/><node ref="U2" pin="6"/><node ref="U2" pin="8"/><node ref="U3" pin="7"/><node ref="C1" pin="2"/><node ref="C2" pin="2"/><node ref="SW1" pin="2"/><node ref="J1" pin="2"/></net>
<net code="2" name="/RAMP"><node ref="U1" pin="2"/><node ref="U1" pin="6"/><node ref="R2" pin="2"/><node ref="C1" pin="1"/></net>
<net code="3" name="/CLK"><node ref="U1" pin="3"/><node ref="U2" pin="2"/></net>
<net code="4" name="+5V"><node ref="U1" pin="4"/><node ref="U1" pin="8"/><node ref="U2" pin="10"/><node ref="U2" pin="16"/><node ref="U3" pin="14"/><node ref="R1" pin="1"/><node ref="R3" pin="1"/><node ref="C2" pin="1"/><node ref="JP1" pin="1"/><node ref="J1" pin="1"/></net>
<net code="5" name="Net-(U1-Pad5)"><node ref="U1" pin="5"/></net>
<net code="6" name="Net-(R1-Pad2)"><node ref="U1" pin="7"/><node ref="R1" pin="2"/><node ref="R2" pin="1"/></net>
<net code="7" name="/~{RESET}"><node ref="U2" pin="1"/><node ref="R3" pin="2"/><node ref="SW1" pin="1"/></net>
<net code="8" name="/ENABLE"><node ref="U2" pin="7"/><node ref="J1" pin="3"/></net>
<net code="9" name="Net-(JP1-Pad2)"><node ref="U2" pin="9"/><node ref="JP1" pin="2"/></net>
<net code="10" name="/Q3"><node ref="U2" pin="11"/><node ref="U3" pin="2"/><node ref="J1" pin="7"/></net>
<net code="11" name="/Q2"><node ref="U2" pin="12"/><node ref="J1" pin="6"/></net>
<net code="12" name="/Q1"><node ref="U2" pin="13"/><node ref="J1" pin="5"/></net>
<net code="13" name="/Q0"><node ref="U2" pin="14"/><node ref="U3" pin="1"/><node ref="J1" pin="4"/></net>
<net code="14" name="Net-(U2-Pad15)"><node ref="U2" pin="15"/></net>
<net code="15" name="/~{NINE}"><node ref="U3" pin="3"/><node ref="JP1" pin="3"/></net>
<net code="16" name="Net-(U3-Pad4)"><node ref="U3" pin="4"/></net>
<net code="17" name="Net-(U3-Pad5)"><node ref="U3" pin="5"/></net>
<net code="18" name="Net-(U3-Pad6)"><node ref="U3" pin="6"/></net>
<net code="19" name="Net-(U3-Pad8)"><node ref="U3" pin="8"/></net>
<net code="20" name="Net-(U3-Pad9)"><node ref="U3" pin="9"/></net>
<net code="21" name="Net-(U3-Pad10)"><node ref="U3" pin="10"/></net>
<net code="22" name="Net-(U3-Pad11)"><node ref="U3" pin="11"/></net>
<net code="23" name="Net-(U3-Pad12)"><node ref="U3" pin="12"/></net>
<net code="24" name="Net-(U3-Pad13)"><node ref="U3" pin="13"/></net>
</nets>
</export>

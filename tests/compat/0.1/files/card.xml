<?xml version="1.0" encoding="UTF-8"?>
<export version="D">
<components>
<comp ref="U1"><value>74LS04</value><libsource lib="Lib" part="74LS04"/></comp>
<comp ref="JP1"><value>Link</value><libsource lib="Lib" part="Jumper_2_Open"/></comp>
<comp ref="J1"><value>Pins</value><libsource lib="Lib" part="Conn_01x02"/></comp>
</components>
<nets>
<net code="1" name="GND"><node ref="U1" pin="7"/></net>
<net code="2" name="VCC"><node ref="U1" pin="14"/></net>
<net code="3" name="/IN"><node ref="J1" pin="1"/><node ref="JP1" pin="1"/></net>
<net code="4" name="Net-(JP1-Pad2)"><node ref="JP1" pin="2"/><node ref="U1" pin="1"/></net>
<net code="5" name="/~{OUT}"><node ref="U1" pin="2"/><node ref="J1" pin="2"/></net>
</nets>
</export>

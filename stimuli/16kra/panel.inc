include "machine.inc"
use "front-panel"
PANEL front-panel *

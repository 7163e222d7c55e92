"""What `import` writes, and what it leaves alone."""

from program import SOURCE, ProgramTest

BOARD = SOURCE / "stimuli/kicad/counter.xml"


class Import(ProgramTest):
    def test_with_no_output_it_prints_the_netlist(self) -> None:
        text = self.ttlsim("import", BOARD).stdout
        self.assertRegex(text, r"\nU2 +74LS161 ")
        self.assertEqual(list(self.folder.iterdir()), [])
        self.ttlsim("import", BOARD, "-o", ".")
        self.assertEqual(self.read("counter.net"), text)

    def test_the_first_stimulus_lists_connectors_and_jumpers(self) -> None:
        self.ttlsim("import", BOARD, "-o", "my board.net")
        text = self.read("my board.stim")
        self.assertIn('# J1 "Outputs": 1=VCC 2=GND 3=ENABLE', text)
        self.assertIn("\nset JP1=open\n", text)
        self.assertIn("\nat 0 ENABLE=0\n", text)
        self.ttlsim("run", "my board.stim")

    def test_a_setting_goes_into_the_netlist(self) -> None:
        text = self.ttlsim("import", BOARD, "--set", "JP1=2-3", "--set", "U2.part=74HC161").stdout
        self.assertIn("jumper(2-3)", text)
        self.assertRegex(text, r"\nU2 +74HC161 ")

    def test_an_edited_stimulus_is_kept(self) -> None:
        self.write("a.stim", "mine")
        self.assertIn("kept a.stim", self.ttlsim("import", BOARD, "-o", "a.net").stdout)
        self.assertEqual(self.read("a.stim"), "mine")

    def test_it_never_replaces_its_input(self) -> None:
        self.write("a.net", BOARD.read_text("utf-8"))
        self.refused("is an input", "import", "a.net", "-o", ".")
        self.assertEqual(self.read("a.net"), BOARD.read_text("utf-8"))

    def test_a_failure_leaves_the_old_netlist(self) -> None:
        self.write("a.net", "old")
        self.write("bad", "(export")
        self.refused("never closed", "import", "bad", "-o", "a.net")
        self.refused("not a KiCad file", "import", SOURCE / "netlists/16kra.net", "-o", "a.net")
        self.assertEqual([path.name for path in self.folder.glob("a.*")], ["a.net"])
        self.assertEqual(self.read("a.net"), "old")

"""Other people's KiCad files, which are not part of the project."""

from program import REFERENCE, SOURCE, ProgramTest

SAMPLES = REFERENCE / "samples/kicad"


class Samples(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        if not SAMPLES.is_dir():
            self.skipTest("$REFERENCE_DIR has no samples/kicad")

    def test_each_loads_and_its_import_simulates_the_same(self) -> None:
        paths = sorted(SAMPLES.glob("k[0-9]*"))
        self.assertEqual(len(paths), 14)
        for path in paths:
            with self.subTest(path=path.name):
                self.ttlsim("check", path)
                self.ttlsim("import", path, "-o", f"{path.stem}.net")
                self.ttlsim("run", f"{path.stem}.stim", "-o", "tidy.vcd")
                self.ttlsim("run", path, f"{path.stem}.stim", "-o", "direct.vcd")
                self.assertEqual(self.read("tidy.vcd"), self.read("direct.vcd"))
                (self.folder / f"{path.stem}.stim").unlink()

    def test_the_boards_work(self) -> None:
        report = self.ttlsim("test", "-L", SAMPLES, SOURCE / "tests/design/kicad/samples").stdout
        self.assertIn("5 passed, 0 failed, 0 skipped", report)

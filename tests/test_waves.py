"""waves/ and the boards' claims tables are what `make waves` would write now."""

import waves
from program import REFERENCE, SOURCE, TTLSIM, ProgramTest

ADVICE = "if the change is meant, run `make waves`"


class Waves(ProgramTest):
    def test_figures_are_current(self) -> None:
        figures = waves.figures(SOURCE)
        self.assertTrue(figures)
        for figure in figures:
            with self.subTest(figure=str(figure), advice=ADVICE):
                if self.json("test", SOURCE / "stimuli" / figure)["skipped"]:
                    self.skipTest(f"{figure} needs something that is absent")
                waves.draw(TTLSIM, SOURCE, figure, self.folder)
                kept, fresh = SOURCE / "waves" / figure, self.folder / figure
                report = self.json("diff", kept.with_suffix(".vcd"), fresh.with_suffix(".vcd"))
                self.assertEqual(report["only_in_a"] + report["only_in_b"], [])
                for ending in (".gtkw", ".svg"):
                    self.assertTrue(kept.with_suffix(ending).read_bytes() ==
                                    fresh.with_suffix(ending).read_bytes(), ending)

    def test_every_file_has_its_stimulus(self) -> None:
        self.assertEqual(waves.strays(SOURCE), [], ADVICE)

    def test_claims_tables_are_current(self) -> None:
        pages = waves.claim_pages(SOURCE)
        self.assertTrue(pages)
        for page in pages:
            with self.subTest(page=page.name, advice=ADVICE):
                text = waves.page_with_claims(TTLSIM, SOURCE, REFERENCE / "programs", page)
                if text is None:
                    self.skipTest(f"{page.name} needs its manual's programs")
                self.assertEqual(page.read_text("utf-8").splitlines(), text.splitlines())

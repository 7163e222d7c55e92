"""ttlsim examples"""

import re

from program import SOURCE, ProgramTest


class Examples(ProgramTest):
    def test_the_list_has_every_stimulus(self) -> None:
        names = {line.split(" ")[0] for line in self.ttlsim("examples").stdout.splitlines()[:-2]}
        stimuli = SOURCE / "stimuli"
        self.assertEqual(names, {str(p.relative_to(stimuli)) for p in stimuli.rglob("*.stim")})
        self.assertRegex(self.ttlsim("examples", "16KRA").stdout, r"master-timing.stim +\S")
        self.refused("did you mean 16kra?", "examples", "16kr")

    def test_a_copy_runs_with_its_own_netlist(self) -> None:
        self.ttlsim("examples", "16kra", "-o", "mine")
        self.ttlsim("run", "mine/16kra/master-timing.stim")
        self.write("mine/16kra/16kra.net", self.read("mine/16kra/16kra.net") + "nonsense\n")
        self.refused("mine/16kra/16kra.net:", "run", "mine/16kra/master-timing.stim")

    def test_a_copy_has_all_that_it_includes(self) -> None:
        self.ttlsim("examples", "4kra", "-o", ".")
        self.ttlsim("examples", "long", "-o", ".")
        included = [path.parent / name for path in self.folder.glob("*/*")
                    for name in re.findall(r'(?m)^include "(.*?)"', path.read_text("utf-8"))]
        self.assertTrue(included)
        self.assertEqual([path for path in included if not path.exists()], [])

    def test_a_copy_replaces_nothing(self) -> None:
        mine = self.write("16kra/master-timing.stim", "mine")
        self.refused("is there already", "examples", "16kra", "-o", ".")
        self.assertEqual((list(mine.parent.iterdir()), mine.read_text()), ([mine], "mine"))

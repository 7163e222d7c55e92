"""Every example in the manual works, and every link leads somewhere.

docs/architecture.md says how an example names its kind.
"""

import re
import shutil
from dataclasses import dataclass
from pathlib import Path

from program import BUILD, SOURCE, ProgramTest

PAGES = [SOURCE / "README.md", *sorted((SOURCE / "docs").rglob("*.md"))]
FENCE = re.compile(r"(?ms)^```(\w*) *([^\n]*)\n(.*?)^```$")
LOADED_BY = {"net": "check", "stim": "run"}
KINDS = {"sh", "net", "stim", "part", "text", "json"}


@dataclass
class Example:
    page: Path
    kind: str
    name: str
    text: str


EXAMPLES = [Example(page.relative_to(SOURCE), *match.groups())
            for page in PAGES for match in FENCE.finditer(page.read_text("utf-8"))]


def anchors(page: Path) -> set[str]:
    headings = re.findall(r"(?m)^#+ (.*)", FENCE.sub("", page.read_text("utf-8")))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


class Docs(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        self.environment["PATH"] = f"{BUILD}:{self.environment['PATH']}"
        for name in ("lib74xx", "netlists", "stimuli", "waves"):
            (self.folder / name).symlink_to(SOURCE / name)
        # What the examples suppose that the reader has.
        shutil.copytree(SOURCE / "tests/docs", self.folder, dirs_exist_ok=True,
                        copy_function=shutil.copyfile)
        self.folder.chmod(0o700)
        for example in EXAMPLES:
            if example.name:
                self.write(example.name, example.text)

    def test_every_example_names_its_kind(self) -> None:
        self.assertEqual([f"{example.page}: {example.text.splitlines()[0]}"
                          for example in EXAMPLES if example.kind not in KINDS], [], KINDS)

    def test_commands(self) -> None:
        scripts = [example for example in EXAMPLES if example.kind == "sh"]
        self.assertTrue(scripts)
        for example in scripts:
            for line in filter(None, example.text.replace("\\\n", "").splitlines()):
                with self.subTest(page=str(example.page), line=line):
                    status = re.search(r"# exit status (\d)", line)
                    command = re.sub(r"^ttlsim view ", r"\g<0>-o unseen.gtkw ", line)
                    self.execute("bash", "-c", command, status=int(status[1]) if status else 0)

    def test_netlists_stimuli_and_parts(self) -> None:
        files = [example for example in EXAMPLES if example.kind in ("part", *LOADED_BY)]
        self.assertTrue(files)
        for example in files:
            with self.subTest(page=str(example.page), line=example.text.splitlines()[0]):
                path = self.write(example.name or f"own/example.{example.kind}", example.text)
                if example.kind == "part":
                    for family in re.findall(r"(?m)^family (\S+)", example.text):
                        sheet = self.json("parts", family, "-L", path.parent)
                        self.assertEqual(Path(sheet["file"]).name, path.name)
                else:
                    self.ttlsim(LOADED_BY[example.kind], path, "-L", ".")
                if not example.name:
                    path.unlink()

    def test_links(self) -> None:
        broken = []
        for page in PAGES:
            text = re.sub(r"`[^`\n]*`", "", FENCE.sub("", page.read_text("utf-8")))
            for path, anchor in re.findall(r"(?<!\\)\]\((?!https?:)([^)#]*)#?([^)]*)\)", text):
                target = page.parent / path if path else page
                if not target.exists() or (anchor and anchor not in anchors(target)):
                    broken.append(f"{page.name}: {path}#{anchor}")
        self.assertEqual(broken, [])

    def test_the_readme_lists_every_page(self) -> None:
        readme = PAGES[0].read_text("utf-8")
        self.assertEqual([page.name for page in PAGES[1:]
                          if f"({page.relative_to(SOURCE)})" not in readme], [])

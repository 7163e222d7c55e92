"""The manual page, the shell's completion and the editors' colouring."""

import json
import re
import shutil

from program import BUILD, SOURCE, ProgramTest

COMPLETE = """
source "$0"
COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
_ttlsim "$1" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
echo "${COMPREPLY[@]}"
"""

SAMPLE = """\
U1 74LS109 4?=CLK # a note
expect delay rise CLOCK to rise RUN 10ns "a # label"
at 0 A=$LEVEL
R7 resistor(($SLOW ? 4.7k : 330R)) 1=U9.88 2=BUS[66:55]
replay "pod.vcd"
"""
# A piece of the sample, with its class in Vim and in VS Code.
COLOURS = [
    ("U1", "Chip", "entity.name.function"),
    ("74LS109", "Part", "entity.name.type"),
    ("?", "Inferred", "markup.changed"),
    ("# a note", "Comment", "comment"),
    ("expect", "Statement", "keyword.control"),
    ("rise", "Modifier", "keyword.other"),
    ("10ns", "Number", "constant.numeric"),
    ("at", "Statement", "keyword.control"),
    ("$LEVEL", "Setting", "variable"),
    ("R7", "Chip", "entity.name.function"),
    ("resistor", "Part", "entity.name.type"),
    ("4.7k", "Number", "constant.numeric"),
    ("replay", "Statement", "keyword.control"),
]
PLAIN = ["CLOCK", "88", "66", "55"]


class Helpers(ProgramTest):
    def complete(self, *words: str) -> list[str]:
        script = BUILD / "packaging/ttlsim.bash"
        return self.execute("bash", "-c", COMPLETE, script, self.program, *words).stdout.split()

    def test_completion(self) -> None:
        self.write("board.stim", "")
        self.write("books/a", "")
        self.assertEqual(self.complete("pl"), ["plot"])
        self.assertEqual(self.complete("run", "--co"), ["--corner"])
        self.assertEqual(self.complete("run", "--corner", "m"), ["min", "max", "mixed"])
        self.assertEqual(self.complete("run", "--corner", "=", "t"), ["typ"])
        self.assertEqual(self.complete("run", "--strict", "boa"), ["board.stim"])
        self.assertEqual(self.complete("run", "-L", "bo"), ["books"])
        self.assertEqual(self.complete("run", "--seed", ""), [])
        self.assertIn("74LS109", self.complete("parts", "74LS1"))

    def test_the_manual_page_has_every_option_and_no_warning(self) -> None:
        if not shutil.which("groff"):
            self.skipTest("needs groff")
        done = self.execute("groff", "-man", "-ww", "-Tascii", "-P-cbou",
                            BUILD / "packaging/ttlsim.1")
        self.assertEqual(done.stderr, "")
        for command in self.complete("")[2:]:
            section = done.stdout.split(f"\n   ttlsim {command} ")[1].split("\n   ttlsim ")[0]
            for option in self.complete(command, "--")[1:]:
                self.assertIn(option, section)

    def test_vim(self) -> None:
        if not shutil.which("vim"):
            self.skipTest("needs vim")
        self.write("a.stim", SAMPLE)
        wanted = [colour[:2] for colour in COLOURS] + [("# label", "String")]
        wanted += [(text, "") for text in PLAIN]
        self.environment["COLOURS"] = str(SOURCE / "packaging/vim")
        self.write("check.vim", "\n".join([
            "let &runtimepath = $COLOURS . ',' . $VIMRUNTIME", "filetype on", "syntax on",
            "edit a.stim", "let found = []",
            *(f"call cursor(1, 1) | call search('\\V\\C{text}', 'c') | "
              "call add(found, synIDattr(synID(line('.'), col('.'), 0), 'name')[6:])"
              for text, _ in wanted),
            "call writefile(found, 'found')", "quit"]))
        self.execute("vim", "-N", "-es", "-u", "NONE", "-i", "NONE", "-S", "check.vim")
        self.assertEqual(self.read("found").splitlines(), [name for _, name in wanted])

    def test_vscode(self) -> None:
        folder = SOURCE / "packaging/vscode"
        manifest = json.loads((folder / "package.json").read_text("utf-8"))
        grammar = folder / manifest["contributes"]["grammars"][0]["path"]
        scopes: dict[str, str] = {}
        for rule in reversed(json.loads(grammar.read_text("utf-8"))["patterns"]):
            for match in re.finditer(rule.get("match", "(?!)"), SAMPLE, re.MULTILINE):
                for group, capture in rule.get("captures", {"0": rule}).items():
                    scopes[match[int(group)]] = capture["name"]
        for text, _, scope in COLOURS:
            self.assertRegex(scopes[text], f"^{scope}")
        self.assertEqual(scopes.keys() & PLAIN, set())

"""What a release promised still holds: its files load, its command lines give the same results, and
none of its names has gone.

Each folder here belongs to one release, and is never edited, unless to correct a wrong result. For
a new one, write its `files` and `commands.txt` and run this with FREEZE=yes, which adds what is
missing.
"""

import csv
import json
import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path
from typing import Any

from program import SOURCE, ProgramTest

RELEASES = sorted(path.parent for path in (SOURCE / "tests/compat").glob("*/commands.txt"))
# Words for people, and places in the shipped files, may change.
UNPROMISED = {"message", "notes", "origin", "check", "cause", "error", "title", "file", "line",
              "column", "fingerprint", "command"}


def differences(old: Any, new: Any, where: str = "") -> list[str]:
    """New fields are no difference."""
    if isinstance(old, dict) and isinstance(new, dict):
        return [each for key, value in old.items() for each in (
            [f"{where}.{key} is gone"] if key not in new
            else [] if key in UNPROMISED else differences(value, new[key], f"{where}.{key}"))]
    if isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        return [each for i, pair in enumerate(zip(old, new))
                for each in differences(*pair, where=f"{where}[{i}]")]
    return [] if old == new else [f"{where} was {old}, and is {new}"]


def frozen(path: Path, text: str) -> str:
    if os.environ.get("FREEZE") and not path.exists():
        path.write_text(text.replace(f"{SOURCE}/", ""), encoding="utf-8")
    return path.read_text(encoding="utf-8")


class Compatibility(ProgramTest):
    def result(self, line: str) -> Any:
        """A line that ends in `> FILE` keeps its output for later ones."""
        line, _, saved = line.partition(" > ")
        words = shlex.split(line)
        before = set(self.folder.iterdir())
        done = subprocess.run([self.program, *words], cwd=self.folder, env=self.environment,
                              capture_output=True, encoding="utf-8", timeout=self.patience,
                              check=False)
        output: Any = None
        if "--json" in words:
            output = json.loads(done.stdout)
        elif "--csv" in words:
            output = list(csv.DictReader(done.stdout.splitlines()))
        elif words[0] == "test":
            output = re.findall(r"(?m)^(?:TAP .*|1\.\.\d+|(?:not )?ok \d+ - \S+(?: # SKIP)?)",
                                done.stdout)
        written = sorted(path.name for path in set(self.folder.iterdir()) - before)
        if saved:
            self.write(saved, done.stdout)
        return {"status": done.returncode, "written": written, "output": output}

    def options(self) -> dict[str, list[str]]:
        commands = re.findall(r"(?m)^  ([a-z]+)  ", self.ttlsim("--help").stdout)
        return {command: re.findall(r"(?m)(?:^ +|, )(--?[\w-]+)",
                                    self.ttlsim(command, "--help").stdout) for command in commands}

    def test_every_command_and_option_has_a_line(self) -> None:
        lines = [shlex.split(line) for release in RELEASES
                 for line in (release / "commands.txt").read_text("utf-8").splitlines()]
        options = self.options()
        self.assertEqual({words[0] for words in lines}, set(options))
        self.assertEqual({option for each in options.values() for option in each}
                         - {word for words in lines for word in words}, set())

    def test_command_lines(self) -> None:
        self.assertTrue(RELEASES)
        for release in RELEASES:
            shutil.copytree(release / "files", self.folder, dirs_exist_ok=True,
                            copy_function=shutil.copyfile)
            self.folder.chmod(0o700)
            lines = (release / "commands.txt").read_text(encoding="utf-8").splitlines()
            for number, line in enumerate(lines, 1):
                with self.subTest(release=release.name, line=line):
                    new = self.result(line)
                    old = frozen(release / f"results/{number:02}.json", json.dumps(new) + "\n")
                    self.assertEqual(differences(json.loads(old), new), [])

    def board_nets(self, board: str) -> list[str]:
        self.write("place.stim", f'use "{board}"\nB {board} *\nrun 1ns\n')
        self.ttlsim("run", "place.stim", "-o", "place.vcd")
        return re.findall(r"\$var \S+ \d+ \S+ (\S+)", self.read("place.vcd"))

    def names(self) -> dict[str, list[str]]:
        names = {f"options of {command}": each for command, each in self.options().items()}
        names["parts"] = [name for part in self.json("parts")["parts"] for name in part["families"]]
        names["files"] = [str(path.relative_to(SOURCE)) for path in
                          [*SOURCE.glob("netlists/*.net"), *SOURCE.glob("stimuli/**/*.stim")]]
        for board in "16kra", "2016b", "4kra", "ram-16-a", "ram-4a", "cpu-8080":
            names[f"nets of {board}"] = self.board_nets(board)
        return {group: sorted(set(members)) for group, members in names.items()}

    def test_names(self) -> None:
        names = self.names()
        listing = "".join(f"{group}: {' '.join(members)}\n" for group, members in names.items())
        for release in RELEASES:
            for line in frozen(release / "names.txt", listing).splitlines():
                group, members = line.split(": ")
                with self.subTest(release=release.name, group=group):
                    self.assertEqual(set(members.split()) - set(names.get(group, [])), set())

    def test_a_lost_field_or_a_changed_value_would_be_noticed(self) -> None:
        old = {"a": [1, {"b": 2, "message": "x"}]}
        self.assertEqual(differences(old, {"a": [1, {"b": 2, "message": "y", "c": 3}]}), [])
        self.assertEqual(differences(old, {"a": [1, {"b": 3}]}),
                         [".a[1].b was 2, and is 3", ".a[1].message is gone"])

"""What tests of the ttlsim program share: where things are, and a folder to run it in."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

SOURCE = Path(os.environ.get("SOURCE_DIR", Path(__file__).parents[2])).resolve()
TTLSIM = Path(os.environ.get("TTLSIM", SOURCE / "build/ttlsim")).resolve()
BUILD = TTLSIM.parent
REFERENCE = Path(os.environ.get("REFERENCE_DIR", SOURCE.parent / "shared")).resolve()


class ProgramTest(unittest.TestCase):
    """Each test has an empty folder to work in, and must leave no temporary file behind."""

    maxDiff = None
    patience = 600  # seconds; only a guard against a hang

    def setUp(self) -> None:
        root = tempfile.TemporaryDirectory(prefix="ttlsim test ")
        self.addCleanup(root.cleanup)
        self.folder = Path(root.name, "work")
        self.scratch = Path(root.name, "scratch")
        self.folder.mkdir()
        self.scratch.mkdir()
        self.program = TTLSIM
        self.environment = dict(os.environ, TMPDIR=str(self.scratch))
        for name in ("DISPLAY", "WAYLAND_DISPLAY"):
            self.environment.pop(name, None)

    def tearDown(self) -> None:
        self.assertEqual([*self.scratch.glob("ttlsim-*"), *self.folder.rglob(".ttlsim-*")], [])

    def write(self, name: str, text: str) -> Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
        return path

    def read(self, name: str) -> str:
        return (self.folder / name).read_text(encoding="utf-8")

    def execute(self, *words: str | Path, status: int = 0) -> subprocess.CompletedProcess[str]:
        done = subprocess.run(words, cwd=self.folder, env=self.environment, encoding="utf-8",
                              stdin=subprocess.DEVNULL, capture_output=True,
                              timeout=self.patience, check=False)
        self.assertEqual(done.returncode, status, f"{words}\n{done.stdout}{done.stderr}")
        return done

    def ttlsim(self, *words: str | Path, status: int = 0) -> subprocess.CompletedProcess[str]:
        return self.execute(self.program, *words, status=status)

    def json(self, *words: str | Path, status: int = 0) -> Any:
        return json.loads(self.ttlsim(*words, "--json", status=status).stdout)

    def refused(self, cause: str, *words: str | Path) -> None:
        self.assertIn(cause, self.ttlsim(*words, status=2).stderr)

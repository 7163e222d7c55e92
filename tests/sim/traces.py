"""What the tests of the kernel share: runs that may fail, and the comparison of their traces."""

import json
import subprocess
from pathlib import Path
from typing import Any

from program import ProgramTest


class TraceTest(ProgramTest):
    def verdict(self, *words: str | Path) -> Any:
        """A command's JSON, whether all held or not."""
        done = subprocess.run([self.program, *words, "--json"], cwd=self.folder, encoding="utf-8",
                              capture_output=True, timeout=self.patience, check=False)
        if "the stimulus needs" in done.stderr:
            self.skipTest(done.stderr.splitlines()[0])
        self.assertIn(done.returncode, (0, 1), done.stderr)
        return json.loads(done.stdout)

    def assert_same_edges(self, first: str, second: str, *options: str) -> Any:
        """Every signal of the first must be in the second. Returns the pairs."""
        report = self.verdict("diff", first, second, *options)
        self.assertIsNone(report["first_difference"])
        self.assertEqual(report["only_in_a"], [])
        return report["signals"]

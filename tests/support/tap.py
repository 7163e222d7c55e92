"""Runs the unittest cases of one file, and reports each as a line of TAP for `make check`."""

import importlib
import sys
import unittest
from collections.abc import Iterator
from pathlib import Path


def cases(suite: unittest.TestSuite) -> Iterator[unittest.TestCase]:
    for test in suite:
        if isinstance(test, unittest.TestSuite):
            yield from cases(test)
        else:
            yield test


def report(number: int, case: unittest.TestCase) -> None:
    result = unittest.TestResult()
    unittest.TestSuite([case]).run(result)
    name = case.id().split(".", 1)[-1]
    skip = f" # SKIP {result.skipped[0][1]}" if result.skipped and result.wasSuccessful() else ""
    print(f"{'ok' if result.wasSuccessful() else 'not ok'} {number} - {name}{skip}")
    for failed, trace in result.errors + result.failures:
        for line in f"{failed}\n{trace}".splitlines():
            print(f"# {line}")
    sys.stdout.flush()


def main() -> None:
    path = Path(sys.argv[1])
    sys.path.insert(0, str(path.parent))
    module = importlib.import_module(path.stem)
    found = list(cases(unittest.defaultTestLoader.loadTestsFromModule(module)))
    if not found:
        sys.exit(f"{path} holds no unittest case")
    print(f"1..{len(found)}")
    for number, case in enumerate(found, 1):
        report(number, case)


if __name__ == "__main__":
    main()

"""Writes waves/ and the claims tables of docs/boards/ from the stimuli. Run it as `make waves`."""

import os
import re
import subprocess
import sys
from pathlib import Path

CLAIMS = re.compile(r"(?<=<!-- claims -->\n).*?(?=<!-- end -->)", re.DOTALL)
ENDINGS = (".vcd", ".gtkw", ".svg")


def figures(source: Path) -> list[Path]:
    """The stimuli that have a `figure` line, as paths inside stimuli/."""
    stimuli = source / "stimuli"
    return [path.relative_to(stimuli) for path in sorted(stimuli.glob("*/*.stim"))
            if path.parent.name != "long" and re.search(r"(?mi)^figure\s", path.read_text("utf-8"))]


def draw(ttlsim: Path, source: Path, figure: Path, waves: Path) -> None:
    (waves / figure).parent.mkdir(parents=True, exist_ok=True)
    for command, ending in (("view", ".gtkw"), ("plot", ".svg")):
        done = subprocess.run([ttlsim, command, source / "stimuli" / figure,
                               "-o", (waves / figure).with_suffix(ending)],
                              capture_output=True, encoding="utf-8", check=False)
        if done.returncode:
            raise RuntimeError(f"{figure} does not pass:\n{done.stdout}{done.stderr}")


def strays(source: Path) -> list[Path]:
    """The files in waves/ that no stimulus makes."""
    wanted = {source / "waves" / figure.with_suffix(ending)
              for figure in figures(source) for ending in ENDINGS}
    return sorted(set((source / "waves").glob("*/*")) - wanted)


def claim_pages(source: Path) -> list[Path]:
    return [page for page in sorted((source / "docs/boards").glob("*.md"))
            if CLAIMS.search(page.read_text("utf-8"))]


def page_with_claims(ttlsim: Path, source: Path, programs: Path, page: Path) -> str | None:
    """The page as it should be, or None if that takes programs that are not at hand."""
    folders = ["-L", str(programs)] if programs.is_dir() else []
    done = subprocess.run([ttlsim, "test", "--markdown", *folders, source / "stimuli" / page.stem],
                          capture_output=True, encoding="utf-8", check=False)
    if done.returncode:
        raise RuntimeError(f"stimuli/{page.stem} does not pass; see ttlsim test\n{done.stderr}")
    if "\nNot run: " in done.stdout:
        return None
    return CLAIMS.sub(lambda _: f"\n{done.stdout}\n", page.read_text("utf-8"), count=1)


def refresh_page(ttlsim: Path, source: Path, programs: Path, page: Path) -> None:
    text = page_with_claims(ttlsim, source, programs, page)
    if text is None:
        print(f"{page.name} is left as it was: its programs are not in {programs}")
    else:
        page.write_text(text, "utf-8")


def main() -> int:
    """Arguments name the boards to do; with none it does all."""
    ttlsim, source = Path(os.environ["TTLSIM"]), Path(os.environ["SOURCE_DIR"])
    programs = Path(os.environ["REFERENCE_DIR"], "programs")
    status = 0
    for stray in strays(source):
        stray.unlink()
    for path in figures(source) + claim_pages(source):
        is_page = path.suffix == ".md"
        if sys.argv[1:] and (path.stem if is_page else path.parent.name) not in sys.argv[1:]:
            continue
        try:
            if is_page:
                refresh_page(ttlsim, source, programs, path)
            else:
                draw(ttlsim, source, path, source / "waves")
        except RuntimeError as error:
            print(error, file=sys.stderr)
            status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())

"""What `make install` leaves works without the source."""

from program import BUILD, SOURCE, ProgramTest


class Install(ProgramTest):
    def test_the_main_job_runs_from_the_installed_files_alone(self) -> None:
        self.environment.pop("MAKEFLAGS", None)
        self.execute("make", "-C", BUILD, "install", f"DESTDIR={self.folder}/stage",
                     "prefix=/some where")
        prefix = (self.folder / "stage/some where").rename(self.folder / "moved")
        self.program = prefix / "bin/ttlsim"
        for name in ("man/man1/ttlsim.1", "bash-completion/completions/ttlsim",
                     "doc/ttlsim/docs/netlists.md", "vim/vimfiles/syntax/ttlsim.vim"):
            self.assertTrue((prefix / "share" / name).is_file(), name)

        self.ttlsim("examples", "16kra", "-o", ".")
        self.ttlsim("plot", "16kra/master-timing.stim", "-o", "a.svg")
        self.assertEqual(self.read("a.svg"),
                         (SOURCE / "waves/16kra/master-timing.svg").read_text("utf-8"))

        # Had it been reading the source, it would not miss these.
        (prefix / "share/ttlsim/netlists/cpu-8080.net").unlink()
        self.refused("cannot find the file 'cpu-8080'", "run", "16kra/master-timing.stim")
        (prefix / "share/ttlsim/lib74xx/74x109.part").unlink()
        self.refused("no part 74LS109", "parts", "74LS109")

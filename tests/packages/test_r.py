"""R installs the package from its tarball, and R CMD check runs its examples and its tests."""
import re
import unittest
from pathlib import Path

from outside import ROOT, blocks, run
from package import THEIR_NAMES, WITHOUT_TWO_LIBRARIES, PackageTest


class RPackage(PackageTest):
    tarball: str
    library: Path

    @classmethod
    def setUpClass(cls) -> None:
        super().setUpClass()
        cls.tarball = run(ROOT / "scripts/r-tarball", cls.folder).strip()
        cls.library = cls.folder / "library"
        cls.library.mkdir()
        log = run("sh", "-c", 'exec "$@" 2>&1', "sh", "R", "CMD", "INSTALL", "-l", cls.library, cls.tarball,
                  cwd=cls.folder)
        (cls.folder / "install.log").write_text(log)

    def test_r_cmd_check_finds_nothing(self) -> None:
        # It takes the installation above, and an empty local repository in place of those on the network.
        contributed = self.folder / "repository/src/contrib"
        contributed.mkdir(parents=True)
        (contributed / "PACKAGES").touch()
        (self.folder / "profile.R").write_text(f'options(repos = c(CRAN = "{contributed.parents[1].as_uri()}"))\n')
        report = run("R", "CMD", "check", "--no-manual", f"--library={self.library}", "--install=check:install.log",
                     self.tarball, cwd=self.folder, R_PROFILE_USER=str(self.folder / "profile.R"), LC_ALL="C.UTF-8",
                     _R_CHECK_TESTS_NLINES_="0")
        print(report, *re.findall(r"\[ FAIL.*", (self.folder / "perron.Rcheck/tests/testthat.Rout").read_text())[-1:])
        self.assertIn("Status: OK", report)

    def test_the_manual_prints_what_is_shown(self) -> None:
        code = "".join(blocks("docs/r.md", "r"))
        (self.folder / "manual.R").write_text(code)
        printed = run("Rscript", "--vanilla", self.folder / "manual.R", R_LIBS=str(self.library))
        self.assertEqual([line.rstrip() for line in printed.splitlines()], re.findall(r"^#> ?(.*)", code, re.M))

    def test_a_build_names_the_libraries_that_are_missing(self) -> None:
        (self.folder / "other").mkdir()
        with self.assertRaisesRegex(AssertionError, THEIR_NAMES):
            run("R", "CMD", "INSTALL", "-l", "other", self.tarball, cwd=self.folder, CMAKE_ARGS=WITHOUT_TWO_LIBRARIES)

    def test_its_version_is_the_project_s(self) -> None:
        version = re.findall(r"project\(perron VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0]
        self.assertEqual(Path(self.tarball).name, f"perron_{version}.tar.gz")


if __name__ == "__main__":
    unittest.main()

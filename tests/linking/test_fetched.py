"""Perron is fetched from git by a project with another compiler, reckless flags and few libraries."""
import shutil
import unittest
from pathlib import Path

from outside import BARE_MACHINE, ROOT, OutsideTest, build, repository, run


class Fetched(OutsideTest):
    built: Path

    @classmethod
    def setUpClass(cls) -> None:
        super().setUpClass()
        origin = repository(cls.folder / "origin")
        project = Path(shutil.copytree(ROOT / "tests/linking/fetching", cls.folder / "fetching"))
        cls.built = build(project, f"-DPERRON_URL={origin.as_uri()}", "-DCMAKE_CXX_COMPILER=clang++-16",
                          "-DCMAKE_CXX_FLAGS=-O0 -march=native -ffast-math", "-DBUILD_SHARED_LIBS=ON",
                          "-DPERRON_INSTALL=ON", "-DPERRON_WARNINGS_AS_ERRORS=ON", "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON",
                          "-DCMAKE_UNITY_BUILD=ON", "-DCMAKE_UNITY_BUILD_BATCH_SIZE=0", *BARE_MACHINE)

    def test_its_answers_hold_from_many_threads(self) -> None:
        self.assertEqual(run(self.built / "user"), "all hold\n")

    def test_the_parent_keeps_its_flags_and_gets_no_tests(self) -> None:
        commands = (self.built / "compile_commands.json").read_text().splitlines()
        own = next(line for line in commands if '"command"' in line and "user.dir" in line)
        self.assertNotRegex(own, r"-W|-fno-fast-math|-ffp-contract|-fopenmp|-DNDEBUG|-DEigen")
        self.assertFalse([line for line in commands if "/tests/" in line])

    def test_its_shared_libraries_can_be_installed_and_linked_by_the_other_compiler(self) -> None:
        prefix = self.folder / "prefix"
        run("cmake", "--install", self.built, "--prefix", prefix)
        self.assertTrue(list(prefix.rglob("libperron_fast.so.1")))
        built = build(self.readme_project("readme"), f"-DCMAKE_PREFIX_PATH={prefix}", "-DCMAKE_CXX_COMPILER=g++",
                      "-DCMAKE_DISABLE_FIND_PACKAGE_hwy=ON", *BARE_MACHINE)
        self.assert_prints_as_in_readme(built / "growth")


if __name__ == "__main__":
    unittest.main()

"""Builds projects that use Perron from outside its tree."""
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
# With these, CMake finds neither Boost nor anything that pkg-config provides: GMP, CLP, RapidJSON and libzip.
BARE_MACHINE = [f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON"
                for name in ("PkgConfig", "Boost", "FastFloat", "fmt", "CLI11")]


def run(*words: object, cwd: Path = ROOT, **variables: str) -> str:
    done = subprocess.run([str(word) for word in words], cwd=cwd, env={**os.environ, **variables}, text=True,
                          capture_output=True, check=False)
    if done.returncode != 0:
        raise AssertionError(f"{words} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def blocks(page: str, language: str) -> list[str]:
    return re.findall(rf"^```{language}\n(.*?)^```", (ROOT / page).read_text(), re.M | re.S)


def repository(place: Path) -> Path:
    """A repository of the files as they are now, committed or not."""
    shutil.copytree(ROOT, place, symlinks=True,
                    ignore=lambda folder, _: ["build", ".git"] if Path(folder) == ROOT else [])
    run("git", "init", "--initial-branch=main", cwd=place)
    run("git", "add", "--all", cwd=place)
    run("git", "-c", "user.name=test", "-c", "user.email=test@localhost", "-c", "commit.gpgSign=false",
        "commit", "--no-verify", "--message=Copy the tree", cwd=place)
    return place


def build(project: Path, *options: str) -> Path:
    run("cmake", "-S", project, "-B", project / "build", "-G", "Ninja", *options)
    run("cmake", "--build", project / "build", "--parallel", len(os.sched_getaffinity(0)))
    return project / "build"


class OutsideTest(unittest.TestCase):
    """The tests of a class share one scratch folder."""

    folder: Path

    @classmethod
    def setUpClass(cls) -> None:
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))

    def project(self, name: str, files: dict[str, str]) -> Path:
        (self.folder / name).mkdir()
        for file, text in files.items():
            (self.folder / name / file).write_text(text)
        return self.folder / name

    def readme_project(self, name: str) -> Path:
        return self.project(name, {"CMakeLists.txt": blocks("README.md", "cmake")[0],
                                   "main.cpp": blocks("README.md", "cpp")[0]})

    def assert_prints_as_in_readme(self, program: Path) -> None:
        self.assertEqual(run(program), blocks("README.md", "text")[0])

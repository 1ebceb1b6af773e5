"""pip installs the package from a git URL into a new virtual environment, where tests/python then run."""
import sys
import unittest
from pathlib import Path

from outside import ROOT, repository, run
from package import THEIR_NAMES, WITHOUT_TWO_LIBRARIES, PackageTest


class PythonPackage(PackageTest):
    python: Path
    origin: Path

    @classmethod
    def setUpClass(cls) -> None:
        super().setUpClass()
        cls.origin = repository(cls.folder / "origin")
        # NumPy and the rest are the system's, so nothing is downloaded.
        run(sys.executable, "-m", "venv", "--system-site-packages", cls.folder / "environment")
        cls.python = cls.folder / "environment/bin/python"
        cls.pip("install", f"git+{cls.origin.as_uri()}")

    @classmethod
    def pip(cls, command: str, *words: object, **variables: str) -> str:
        return run(cls.python, "-m", "pip", command, "--no-index", "--no-cache-dir", *words, cwd=cls.folder,
                   **variables)

    def test_its_tests_pass(self) -> None:
        print(run("sh", "-c", 'exec "$@" 2>&1', "sh", self.python, "-B", "-m", "unittest", "discover", "--verbose",
                  "--start-directory", ROOT / "tests/python", cwd=self.folder))

    def test_its_module_is_the_environment_s_and_needs_no_installed_perron(self) -> None:
        module = Path(run(self.python, "-c", "import perron; print(perron._core.__file__)", cwd=self.folder).strip())
        self.assertTrue(module.is_relative_to(self.folder / "environment"))
        self.assertNotRegex(run("readelf", "--dynamic", module), "libperron|RPATH|RUNPATH")
        self.assertIn("Version: 1.", run(self.python, "-m", "pip", "show", "perron"))

    def test_its_source_archive_names_the_libraries_that_are_missing(self) -> None:
        script = "import sys, perron_build; print(perron_build.build_sdist(sys.argv[1]))"
        archive = run(self.python, "-B", "-c", script, self.folder, cwd=self.origin / "bindings/python/backend").strip()
        with self.assertRaisesRegex(AssertionError, THEIR_NAMES):
            self.pip("wheel", "--no-deps", self.folder / archive, CMAKE_ARGS=WITHOUT_TWO_LIBRARIES)

    def test_each_library_is_named_when_it_alone_is_missing(self) -> None:
        for library, package in (("Eigen3", "libeigen3-dev"), ("hwy", "libhwy-dev"), ("Boost", "libboost-dev"),
                                 ("FastFloat", "libfast-float-dev"), ("PkgConfig", "libgmp-dev"),
                                 ("pybind11", "pybind11-dev")):
            with self.subTest(library), self.assertRaisesRegex(AssertionError, f"(?s)missing.*{package}"):
                self.pip("wheel", "--no-deps", self.origin, PERRON_BUILD_DIR=str(self.folder / library),
                         CMAKE_ARGS=f"-DCMAKE_DISABLE_FIND_PACKAGE_{library}=ON")


if __name__ == "__main__":
    unittest.main()

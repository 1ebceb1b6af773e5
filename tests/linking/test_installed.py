"""The build that PERRON_BUILD names is installed, packaged and used."""
import json
import os
import shlex
import unittest
from pathlib import Path

from outside import BARE_MACHINE, ROOT, OutsideTest, blocks, build, run

BUILD = Path(os.environ.get("PERRON_BUILD", ROOT / "build"))
PAGES_WITH_CODE = ("library", "example-population", "example-switching", "example-epidemic")
PREAMBLE = "cmake_minimum_required(VERSION 3.22)\nproject(user CXX)\n"


class Installed(OutsideTest):
    prefix: Path

    @classmethod
    def setUpClass(cls) -> None:
        super().setUpClass()
        run("cmake", "--install", BUILD, "--prefix", cls.folder / "first place")
        cls.prefix = (cls.folder / "first place").rename(cls.folder / "prefix")

    def assert_solves(self, program: Path) -> None:
        answer = json.loads(run(program, "solve", "--max", "--json", "examples/cycling.json"))
        self.assertTrue(answer["status"] == "optimal" and answer["lower"] <= 12 <= answer["upper"])

    def test_the_program_runs(self) -> None:
        self.assert_solves(self.prefix / "bin/perron")

    def test_the_readmes_project_builds_without_boost_or_file_libraries(self) -> None:
        # This copy has CLP, for which it needs pkg-config.
        hidden = [option for option in BARE_MACHINE if "PkgConfig" not in option]
        built = build(self.readme_project("readme"), f"-DCMAKE_PREFIX_PATH={self.prefix}", *hidden)
        self.assert_prints_as_in_readme(built / "growth")
        self.assertNotRegex((built / "build.ninja").read_text(), r"libgmp|libzip|libperron_io")

    def test_a_component_that_cannot_be_used_is_refused_by_name(self) -> None:
        for component, cause in (("oracle", "Boost::headers"), ("quick", "to be installed")):
            lists = f"{PREAMBLE}find_package(perron REQUIRED COMPONENTS {component})\n"
            with self.assertRaisesRegex(AssertionError, rf"(?s)component\s+{component}\s+needs.*{cause.split()[0]}"):
                build(self.project(component, {"CMakeLists.txt": lists}), f"-DCMAKE_PREFIX_PATH={self.prefix}",
                      *BARE_MACHINE)

    def test_the_manuals_programs_print_what_is_shown(self) -> None:
        lists = f"{PREAMBLE}find_package(perron 1.0 REQUIRED COMPONENTS fast io reference oracle perron)\n"
        sources, shown = {}, {}
        for page in PAGES_WITH_CODE:
            pairs = list(zip(blocks(f"docs/{page}.md", "cpp"), blocks(f"docs/{page}.md", "text"), strict=True))
            self.assertTrue(pairs, f"{page} has no program")
            for number, (code, output) in enumerate(pairs):
                name = f"{page}-{number}"
                sources[f"{name}.cpp"], shown[name] = code, output
                targets = "perron::perron" if "perron.hpp" in code else "perron::io perron::oracle"
                lists += f"add_executable({name} {name}.cpp)\ntarget_link_libraries({name} {targets})\n"
        built = build(self.project("manual", {"CMakeLists.txt": lists, **sources}),
                      f"-DCMAKE_PREFIX_PATH={self.prefix}", "-DCMAKE_CXX_FLAGS=-Wall -Werror -march=native -ffast-math")
        for name, output in shown.items():
            with self.subTest(program=name):
                self.assertEqual(run(built / name), output)

    def test_a_certificate_file_is_checked_with_no_solver_linked(self) -> None:
        lists = (f"{PREAMBLE}find_package(perron REQUIRED COMPONENTS checker)\n"
                 "add_executable(judge main.cpp)\ntarget_link_libraries(judge perron::checker)\n")
        code = """#include <iostream>
            #include <perron/checker/check.hpp>
            #include <perron/checker/json.hpp>
            int main() {
              const auto certificate = perron::checker::read_certificate(std::cin);
              for (const double entry : {2, 3})
                std::cout << perron::checker::check(perron::Family::single({{entry}}), certificate).accepted;
            }"""
        built = build(self.project("judge", {"CMakeLists.txt": lists, "main.cpp": code}),
                      f"-DCMAKE_PREFIX_PATH={self.prefix}")
        self.assertNotRegex((built / "build.ninja").read_text(), r"libperron_(fast|reference|oracle|io)")
        solve = f"echo 2 | {self.prefix}/bin/perron eigen - --certificate -"
        self.assertEqual(run("sh", "-c", f"{solve} | {built}/judge"), "10")

    def test_pkg_config_gives_flags_that_link(self) -> None:
        search = next(self.prefix.rglob("pkgconfig"))
        for module, page in (("perron-fast", "README.md"), ("perron", "docs/example-switching.md")):
            project = self.project(module, {"main.cpp": blocks(page, "cpp")[0]})
            flags = shlex.split(run("pkg-config", "--cflags", "--libs", module, PKG_CONFIG_PATH=str(search)))
            run(os.environ.get("CXX", "c++"), "-std=c++20", "main.cpp", *flags, f"-Wl,-rpath,{search.parent}",
                cwd=project)
            self.assertEqual(run(project / "a.out"), blocks(page, "text")[0])

    def test_the_unpacked_debian_package_solves(self) -> None:
        run("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", self.folder / "packages")
        package = next((self.folder / "packages").glob("perron_*.deb"))
        self.assertIn("libhwy", run("dpkg-deb", "--field", package, "Depends"))
        run("dpkg-deb", "--extract", package, self.folder / "unpacked")
        self.assert_solves(self.folder / "unpacked/usr/bin/perron")


if __name__ == "__main__":
    unittest.main()

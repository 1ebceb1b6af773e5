"""Usage, errors, signals and the terminal."""
import os
import pty
import re
import resource
import signal
import struct
import subprocess
from fractions import Fraction

from program import CYCLING, PERRON, ROOT, ProgramTest

COMMANDS = ("solve", "eigen", "allocate", "graph", "stabilize", "destabilize", "check", "generate", "export")


class Usage(ProgramTest):
    def test_every_command_has_help_with_examples_and_the_manual_has_its_options(self) -> None:
        manual = (ROOT / "docs/commands.md").read_text()
        for command in COMMANDS:
            text = self.perron(command, "--help").stdout
            self.assertIn(f"Examples:\n  perron {command}", text)
            for option in re.findall(r"--[a-z-]+", text):
                self.assertTrue(option in manual, f"docs/commands.md lacks {option}")

    def test_the_version_is_printed(self) -> None:
        self.assertRegex(self.perron("--version").stdout, r"^perron \d+\.\d+\.\d+\n$")

    def test_wrong_usage_names_the_option(self) -> None:
        self.assert_refused([], "solve")
        self.assert_refused(["slove"], "slove")
        self.assert_refused(["solve", CYCLING], "--max or --min")
        self.assert_refused(["solve", "--max", "--min", CYCLING], "--max", "--min")
        self.assert_refused(["graph", "--max"], "--degrees")
        self.assert_refused(["check", CYCLING], "--certificate")
        for option, value in (("--tolerance", "-1"), ("--tolerance", "nan"), ("--method", "best"), ("--threads", "x"),
                              ("--max-iterations", "1.5"), ("--set-size", "0"), ("--delimiter", "ab")):
            self.assert_refused(["solve", "--max", CYCLING, f"{option}={value}"], option)
        self.assert_refused(["solve", "--max", CYCLING, "--json", "--output", "-"], "standard output")

    def test_an_empty_value_is_refused_for_every_option(self) -> None:
        files = self.write("a.csv", "1\n"), self.write("b.csv", "2\n")
        for command in COMMANDS:
            text = self.perron(command, "--help").stdout
            options = re.findall(r"^  (?:(-\w),)?(--[a-z-]+) (?!Excludes)\S", text, re.M)
            self.assertGreater(len(options), 5)
            for short, long in options:
                self.assert_refused([command, f"{long}=", *files], f"{long}: the value is empty")
                self.assert_refused([command, short or long, "", *files], f"{short or long}: the value is empty")
        self.assert_refused(["solve", "--max", "--output=", *files], "empty")
        self.assert_refused(["solve", "--max", "--json=", *files], "empty")
        self.assert_refused(["solve", "--max", "", *files], "empty")
        self.assertEqual({file.name: file.read_text() for file in self.folder.iterdir()},
                         {"a.csv": "1\n", "b.csv": "2\n"})

    def test_a_file_may_have_any_name(self) -> None:
        small = self.write("x", "1\n")
        for name in ("[x]", "[x,x]", "++", "check", " x", "x=", "-a.csv", "--json", "--output=", "--"):
            self.write(name, "2\n")
            dashes = ["--"] if name.startswith("-") else []
            self.assertRegex(self.perron("solve", "--max", small, *dashes, name).stdout, r"radius +2\n")
            self.assertRegex(self.perron("eigen", *dashes, name).stdout, r"radius +2\n")

    def test_a_value_may_look_like_an_option(self) -> None:
        file = self.write("m.csv", "2\n")
        for words, name in ((["--output", "--x="], "--x="), (["--output=y="], "y="), (["-o", "--"], "--")):
            self.perron("eigen", *words, "--output-format", "csv", file)
            self.assertEqual(self.read_csv(name), [[2]])


class Errors(ProgramTest):
    def test_bad_text_is_refused_with_file_place_and_cause(self) -> None:
        for command in (["solve", "--max"], ["eigen", "--exact"], ["stabilize"], ["export"]):
            self.assert_refused([*command, self.write("m.csv", "1,2\n3,-4\n")], "m.csv", "line 2", "negative")
        self.assert_refused(["eigen", self.write("m.csv", "1,2,3\n4,5,6\n")], "m.csv", "2 x 3")
        self.assert_refused(["eigen", "absent.csv"], "absent.csv")
        empty = self.write("f.json", '{"dimension": 1, "sets": [{"kind": "finite", "rows": []}]}')
        self.assert_refused(["solve", "--max", empty], "f.json", "empty")

    def test_a_fault_that_the_solver_finds_names_the_file(self) -> None:
        self.perron("generate", "positive-matrix", "-d", 2, "--output", "m.npy")
        file = self.folder / "m.npy"
        file.write_bytes(file.read_bytes()[:-8] + struct.pack("<d", float("nan")))
        for command in (["solve", "--max"], ["eigen"], ["eigen", "--exact"], ["destabilize"], ["export"]):
            self.assert_refused([*command, "m.npy"], "m.npy", "NaN")
        unbounded = self.write("f.json", '{"dimension": 1, "sets": [{"kind": "polytope", "a": [[-1]], "b": [1]}]}')
        self.assert_refused(["solve", "--max", unbounded], "f.json", "set 0", "unbounded")

    def test_an_output_never_replaces_an_input(self) -> None:
        # The matrix is bad too, so the message shows that the output was refused first.
        file = self.write("m.csv", "-2\n")
        (self.folder / "link.csv").symlink_to(file)
        for option, path in (("--output", "./m.csv"), ("--output", "link.csv"), ("--certificate", file)):
            self.assert_refused(["stabilize", file, option, path], "input")
        self.assert_refused(["eigen", file, "--output", "x.json", "--certificate", "./x.json"], "both")
        self.assertEqual((self.folder / file).read_text(), "-2\n")

    def test_a_failed_run_leaves_the_older_output(self) -> None:
        self.write("out.csv", "older")
        self.assert_refused(["eigen", self.write("m.csv", "-2\n"), "--output", "out.csv"], "negative")
        self.assert_refused(["generate", "positive", "-d", 20, "--output", "out.csv"], "out.csv",
                            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)))
        self.assertEqual((self.folder / "out.csv").read_text(), "older")
        self.assertEqual(sorted(os.listdir(self.folder)), ["m.csv", "out.csv"])

    def test_a_full_standard_output_is_an_error(self) -> None:
        with open("/dev/full", "w") as full:
            self.assert_refused(["solve", "--max", CYCLING], "standard output", stdout=full)
            self.assert_refused(["export", CYCLING], "standard output", stdout=full)

    def test_running_out_of_memory_is_a_message(self) -> None:
        self.assert_refused(["generate", "positive", "-d", 20_000, "--output", "out.npy"], "out of memory",
                            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30)))


class Terminal(ProgramTest):
    def test_ctrl_c_prints_the_best_so_far_and_certifies_it(self) -> None:
        self.perron("generate", "thin", "-d", 3000, "-N", 4, "--output", "thin.npz")
        family = ["thin.npz", "--set-size", "4"]
        # The whole trace is longer than a pipe holds, so the run cannot end before the signal.
        words = ["solve", "--max", *family, "--method", "simplex", "--start", "first", "--trace"]
        with subprocess.Popen([str(PERRON), *words, "--certificate", "proof.json"], cwd=self.folder, text=True,
                              stdout=subprocess.PIPE) as process:
            assert process.stdout
            process.stdout.readline()
            process.send_signal(signal.SIGINT)
            report = process.stdout.read()
        self.assertEqual(process.returncode, 3)
        self.assertIn("interrupted", report)
        lower, upper = map(Fraction, re.findall(r"bounds +\[(.+), (.+)\]", report)[0])
        self.assertTrue(lower <= self.answer("solve", "--max", *family)["rho"] <= upper)
        self.perron("check", *family, "--certificate", "proof.json")

    def test_a_long_run_shows_its_progress_on_a_terminal_only(self) -> None:
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        with subprocess.Popen([str(PERRON), "eigen", "-"], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                              stderr=terminal) as process:
            os.close(terminal)
            self.assertIn(b"reading", os.read(screen, 100))
            self.assertIn(b"optimal", process.communicate(b"2\n")[0])
        self.assertEqual(self.perron("eigen", "-", input="2\n").stderr, "")

"""A report is one of a run's files, and changes nothing else."""
from program import CYCLING, SOLVERS, ProgramTest


class Files(ProgramTest):
    def listing(self) -> dict[str, str]:
        return {file.name: file.read_text() for file in self.folder.iterdir()}

    def test_the_run_is_the_same(self) -> None:
        self.perron("generate", "thin", "-d", 12, "--output", "f.json")
        for solver in SOLVERS:
            plain, reported = (self.answer("solve", "--min", "f.json", *solver, *more)
                               for more in ([], ["--report", "r.html"]))
            self.assertEqual({**plain, "seconds": 0}, {**reported, "seconds": 0})

    def test_it_replaces_no_input_and_no_other_output(self) -> None:
        matrix = self.write("a.csv", "1\n")
        (self.folder / "link").symlink_to(matrix)
        self.assert_refused(["eigen", matrix, "--report", "link"], "link: is also an input")
        for option in ("--output", "--certificate"):
            self.assert_refused(["eigen", matrix, option, "b.csv", "--report", "./b.csv"], f"{option} and --report")
        self.assertEqual(self.listing(), {"a.csv": "1\n", "link": "1\n"})

    def test_it_is_opened_before_the_input_is_read(self) -> None:
        self.assert_refused(["eigen", "absent.csv", "--report", "nowhere/r.html"], "nowhere/r.html: cannot be written")

    def test_a_failure_leaves_every_file_as_it_was(self) -> None:
        self.write("r.html", "old")
        self.assert_refused(["eigen", self.write("a.csv", "1,-1\n"), "--report", "r.html"], "a.csv")
        solve = ["solve", "--max", CYCLING]
        self.assert_refused([*solve, "--report", "r.html", "--certificate", "/dev/full"], "/dev/full")
        self.assert_refused([*solve, "--report", "/dev/full", "--certificate", "c.json", "-o", "m.csv"], "/dev/full")
        self.assertEqual(self.listing(), {"r.html": "old", "a.csv": "1,-1\n"})

    def test_it_may_take_standard_output(self) -> None:
        done = self.perron("solve", "--max", CYCLING, "--report", "-")
        self.assertRegex(done.stdout, r"(?s)^<!DOCTYPE html>.*</html>\n$")
        self.assertIn("largest radius", done.stderr)
        self.assert_refused(["solve", "--max", CYCLING, "--report", "-", "--json"], "standard output")

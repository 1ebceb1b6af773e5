"""Runs the program as a user does. The variable PERRON names it; the default is build/perron."""
import json
import os
import subprocess
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
PERRON = Path(os.environ.get("PERRON", ROOT / "build/perron")).resolve()
CASES = ROOT / "tests/cases"
CYCLING = ROOT / "examples/cycling.json"
PUBLIC = ROOT.parent / "shared/data"
SOLVERS: tuple[list[str], ...] = ([], ["--exact"])

needs_public_files = unittest.skipUnless(PUBLIC.is_dir(), f"{PUBLIC} is absent")


def parse(text: str) -> Any:
    """Reads every number exactly as it is written."""
    return json.loads(text, parse_float=Fraction)


class ProgramTest(unittest.TestCase):
    """Each test has a folder of its own, in which the program runs."""

    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def write(self, name: str, text: str) -> str:
        (self.folder / name).write_text(text)
        return name

    def read_csv(self, name: str) -> list[list[Fraction]]:
        return [[Fraction(cell) for cell in line.split(",")] for line in (self.folder / name).read_text().split()]

    def perron(self, *words: object, status: int = 0, **options: Any) -> "subprocess.CompletedProcess[str]":
        options.setdefault("stdout", subprocess.PIPE)
        done = subprocess.run([PERRON, *map(str, words)], cwd=self.folder, stderr=subprocess.PIPE, text=True,
                              timeout=300, check=False, **options)
        self.assertEqual(done.returncode, status, f"{words}\n{done.stdout}\n{done.stderr}")
        return done

    def answer(self, *words: object, status: int = 0) -> Any:
        return parse(self.perron(*words, "--json", status=status).stdout)

    def assert_refused(self, words: list[object], *phrases: str, **options: Any) -> None:
        done = self.perron(*words, status=2, **options)
        self.assertFalse(done.stdout)
        for phrase in phrases:
            self.assertIn(phrase, done.stderr)

    def assert_encloses(self, answer: Any, value: Fraction | int, error: Fraction | int = 0) -> None:
        """`error` is that of `value` itself."""
        self.assertLessEqual(answer["lower"], value + error)
        self.assertGreaterEqual(answer["upper"], value - error)

    def assert_optimal(self, answer: Any, value: Fraction | int, error: Fraction | int = 0) -> None:
        self.assertEqual(answer["status"], "optimal")
        self.assertLessEqual(answer["upper"] - answer["lower"], Fraction("1e-10") * answer["upper"])
        self.assert_encloses(answer, value, error)

    def assert_rounds_to(self, answer: Any, figure: str) -> None:
        self.assert_optimal(answer, Fraction(figure), Fraction(1, 10 ** len(figure.partition(".")[2])))

    def assert_close(self, found: list[Fraction], expected: list[Fraction | int]) -> None:
        self.assertEqual(len(found), len(expected))
        for left, right in zip(found, expected):
            self.assertAlmostEqual(float(left), float(right), places=9)

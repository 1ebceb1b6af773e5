"""These tests run against the installed package. Optima come from brute force or a formula."""
import itertools
import os
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[2]
CASES = ROOT / "tests/cases"
PROGRAM = Path(os.environ.get("PERRON", ROOT / "build/perron"))
MEADOW = sorted((ROOT / "examples/population").glob("*.csv"))
GOLDEN = (1 + 5**0.5) / 2
# The largest radius is that of [[1, 1], [1, 0]], and the smallest is 1.
PAIR = [[[0, 1], [1, 0]], [[1, 1], [0, 1]]]
# Its radius is 4. Its right eigenvector is (2/3, 1), and its left one (1, 1).
SKEW = [[1, 2], [3, 2]]


def radius(matrix):
    return max(abs(np.linalg.eigvals(np.array(matrix, float))))


def brute_force(sets, sense):
    return (max if sense == "max" else min)(map(radius, itertools.product(*sets)))


def long_run(dimension=30_000):
    """With the simplex method, which changes one row a step, this takes many minutes."""
    import perron
    return perron.generate("thin", dimension)


class PerronTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def assert_optimal(self, result, value, error=0):
        """`error` is that of `value` itself, relatively."""
        self.assertEqual(result.status, "optimal")
        self.assertLessEqual(result.upper - result.lower, 1e-10 * result.upper)
        self.assertLessEqual(Fraction(result.lower), Fraction(value) * (1 + Fraction(error)))
        self.assertGreaterEqual(Fraction(result.upper), Fraction(value) * (1 - Fraction(error)))

    def assert_close(self, found, expected):
        np.testing.assert_allclose(np.array(found, float), np.array(expected, float), rtol=1e-9, atol=1e-12)

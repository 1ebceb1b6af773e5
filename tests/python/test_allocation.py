"""One budget for all rows. A diagonal matrix is best levelled, and the radius of one of rank 1 is its trace."""
import math
import os
import pickle
import signal
from fractions import Fraction

import numpy as np
import pandas as pd

import perron
from support import PerronTest

AGES = ["young", "old"]
DIAGONAL = pd.DataFrame([[4, 0], [0, 2]], AGES, AGES)
# The radius r costs 100(1 - r/4) + 300(1 - r/2), up to r = 2.
PEOPLE = {"old": 300, "young": 100}


class Allocations(PerronTest):
    def assert_encloses(self, result, value):
        self.assertEqual(result.status, "optimal")
        self.assertTrue(Fraction(result.lower) <= value <= Fraction(result.upper), (result.lower, result.upper))
        self.assertLessEqual(result.upper - result.lower, 1e-6 * result.upper)

    def test_every_form_of_the_costs(self):
        path = self.folder / "people.csv"
        path.write_text("old,300\nyoung,100\n")
        for cost in (PEOPLE, pd.Series(PEOPLE), pd.Series(PEOPLE).to_frame(), pd.Series([100, 300]), [100, "300"],
                     np.array([100, 300], np.float32), (Fraction(100), 300.0), path, str(path), "100,300"):
            result = perron.allocate(DIAGONAL, cost=cost, budget=225)
            self.assert_encloses(result, 1)
            np.testing.assert_allclose(result.to_frame().loc[AGES], [[0.75, 75], [0.5, 150]], rtol=1e-4)
            self.assertTrue(perron.check(DIAGONAL, result.certificate(), cost=cost, budget=225))
        self.assert_encloses(perron.allocate(DIAGONAL, PEOPLE, budget=325, ignore_labels=True), Fraction(3, 5))
        self.assert_encloses(perron.allocate(np.diag([4.0, 2]), 0.5, budget=0.625), 1)
        path.write_text("old;1,5\nyoung;0,5\n")
        self.assert_encloses(perron.allocate(DIAGONAL, path, budget=1.125, decimal=","), 1)
        with self.assertRaisesRegex(perron.OutputError, "also an input"):
            perron.allocate(DIAGONAL, path, budget=1, decimal=",", output=path)

    def test_the_doubles_keep_to_the_budget_and_reach_the_target(self):
        for tenths in range(1, 20):
            amount = tenths / 10
            result = perron.allocate(np.diag([3.0, 7]), cost=[3, 1], budget=amount)
            self.assertLessEqual(3 * Fraction(result.coverage[0]) + Fraction(result.coverage[1]), Fraction(amount))
            for double, text in zip(result.coverage, result.exact_coverage):
                self.assertTrue(Fraction(double) <= Fraction(text) < Fraction(math.nextafter(double, 2)))
            result = perron.allocate(np.diag([3.0, 7]), cost=[3, 1], target=amount)
            self.assert_encloses(result, 4 - Fraction(amount) * Fraction(8, 7))
            for entry, double, text in zip((3, 7), result.coverage, result.exact_coverage):
                self.assertLessEqual(entry * (1 - Fraction(double)), Fraction(amount))
                self.assertTrue(Fraction(math.nextafter(double, -1)) < Fraction(text) <= Fraction(double))

    def test_efficacy_and_largest_coverage(self):
        result = perron.allocate([[3, 3], [1, 1]], 1, budget=1, efficacy="0.9", max_coverage=[0.5, 1])
        self.assert_encloses(result, Fraction(11, 5))
        self.assert_close(result.uncovered_rho, 4)
        result = perron.allocate([[3, 3], [1, 1]], 1, target=1, efficacy=0.5)
        self.assertEqual((result.reason, round(result.rho, 5)), ("out-of-reach", 2))
        self.assertRegex(repr(result), r"^least radius +2\n(.|\n)*out of reach")

    def test_a_check_insists_on_the_question(self):
        # Made reciprocal it is [[0, 2], [2, 0]], and scaled, its radius is 3 times the root of (1 - x)(1 - y).
        matrix, asked = [[0, 1], [3, 0]], dict(cost=1, budget=0.75, reciprocal=True, r0=3)
        path = self.folder / "c.json"
        self.assert_encloses(perron.allocate(matrix, certificate=path, **asked), Fraction(3, 2))
        claim = perron.check(matrix, path, **asked).claim
        self.assertEqual((claim.problem, claim.budget, claim.reciprocal, claim.r0), ("allocate", 0.75, True, 3))
        for change, reason in (({"budget": 1}, "budget=1 was given"), ({"r0": None}, "but r0 was not given"),
                               ({"reciprocal": False}, "reciprocal=True was not"), ({"cost": None}, "but cost was")):
            self.assertIn(reason, perron.check(matrix, path, **{**asked, **change}).reason)
        self.assertFalse(perron.check(matrix, path, **{**asked, "cost": 2}))

    def test_the_frontier_the_files_and_a_pickle(self):
        made = perron.allocate(DIAGONAL, PEOPLE, budget=225, frontier=3, output=self.folder / "m.csv",
                               report=self.folder / "r.html")
        self.assertIn("The frontier", (self.folder / "r.html").read_text(encoding="utf-8"))
        np.testing.assert_allclose(pd.read_csv(self.folder / "m.csv", index_col=0), np.eye(2), rtol=1e-4)
        for result in (made, pickle.loads(pickle.dumps(made))):
            self.assertEqual([point.budget for point in result.frontier], [0, 200, 400])
            for point, radius in zip(result.frontier, (4, Fraction(8, 7), 0)):
                self.assert_encloses(point, radius)
            np.testing.assert_allclose(result.matrix.loc[AGES, AGES], np.eye(2), rtol=1e-4)
            self.assert_close(list(result.to_dict()["equal_coverage"].values()), [0.5625, 225, 1.75])
            self.assertNotIn("choice", result.to_dict())
            self.assertEqual(result.question["budget"], 225)
            self.assertRegex(repr(result), r"gain +42\.9% over equal(.|\n)*\n200 +1\.14286 +optimal")
            self.assertTrue(perron.check(DIAGONAL, result.certificate(), cost=PEOPLE))

    def test_limits_callbacks_and_ctrl_c(self):
        matrix = np.random.default_rng(0).random((40, 40))**8
        asked = dict(cost=1, budget=20)
        self.assertEqual(perron.allocate(matrix, max_iterations=2, **asked).reason, "iteration-limit")
        self.assertEqual(perron.allocate(matrix, callback=lambda step: False, **asked).reason, "cancelled")
        self.assertEqual(perron.allocate(matrix, tolerance=0.99, **asked).status, "optimal")
        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))
        with self.assertRaises(KeyboardInterrupt) as caught:
            perron.allocate(matrix, callback=lambda step: os.kill(os.getpid(), signal.SIGINT), **asked)
        self.assertTrue(perron.check(matrix, caught.exception.result.certificate(), **asked))

    def test_refusals(self):
        for options, message in (({"cost": [1, 2, 3]}, "^cost: there are 3 numbers"), ({"cost": None}, "needs cost"),
                                 ({"cost": [1, -2]}, "^cost: group 'old'"), ({"efficacy": []}, "^efficacy: there are"),
                                 ({"cost": {"young": 1, "aged": 2}}, "ignore_labels=True"),
                                 ({"cost": {"young": 1, "old": math.nan}}, "^cost: group 'old': nan"),
                                 ({"cost": np.ones((2, 2))}, "shape"), ({"max_coverage": 2}, "^max_coverage: "),
                                 ({"target": 1}, "either budget or target"), ({"exact": True}, "^exact=True"),
                                 ({"decimal": ","}, "^decimal")):
            with self.assertRaisesRegex(perron.InputError, message):
                perron.allocate(DIAGONAL, **{"cost": 1, "budget": 1, **options})
        self.assertRaisesRegex(TypeError, "'method'", perron.allocate, DIAGONAL, 1, budget=1, method="simplex")
        self.assertRaisesRegex(TypeError, "'cost'", perron.eigen, DIAGONAL, cost=1)

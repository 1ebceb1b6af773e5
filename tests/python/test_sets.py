"""Every kind of set, and the user's own."""
import json
import threading
from fractions import Fraction

import numpy as np
import pandas as pd
from scipy import sparse

import perron
from support import CASES, PerronTest


class OneEntry(perron.CustomSet):
    """The rows that have one entry 3, anywhere."""

    def best_row(self, vector, sense):
        return {int(np.argmax(vector) if sense == "max" else np.argmin(vector)): 3}


class Sets(PerronTest):
    def test_the_hard_families_from_their_files_and_from_their_sets(self):
        for name, optima in json.loads((CASES / "expected.json").read_text()).items():
            path = CASES / f"{name}.json"
            sets = json.loads(path.read_text(), parse_float=Fraction)["sets"]
            for sense in ("max", "min"):
                for family in (path, perron.Family.from_sets(sets)):
                    with self.subTest(name=name, sense=sense):
                        result = perron.solve(family, sense)
                        self.assert_optimal(result, Fraction(optima[sense]["rho"]), Fraction(1, 10**25))
                        self.assertTrue(perron.check(path, result.certificate("bounds"), sense=sense))

    def test_equal_sets_give_their_extreme_row_sums(self):
        for each, least, most in ((perron.Box(upper=1, min_sum="1/2", max_sum=1.5), 0.5, 1.5),
                                  (perron.Box([1, 0], {0: 2, 1: 3}), 1, 5),
                                  (perron.Polytope([[1, 1], [-1, -1]], [3, -1]), 1, 3),
                                  (perron.Polytope(sparse.csr_array([[1, 1]]), 3, lower=1, upper=[2, 2]), 2, 3),
                                  (perron.L1Ball(sparse.csr_array([[1, 2]]), Fraction(1, 4)), 2.75, 3.25),
                                  (perron.Ellipsoid([5, 5], [3, 4]), 5, 15),
                                  ({"kind": "box", "upper": {"index": [1], "value": [2], "fill": 1}}, 0, 3),
                                  ([[1, 1], {1: 5}, sparse.csr_array([[3, 0]])], 2, 5), ([1, 2], 3, 3), ({0: 2}, 2, 2)):
            family = perron.Family.from_sets([each, each])
            self.assert_optimal(perron.solve(family, "min"), least)
            self.assert_optimal(perron.solve(family, "max"), most)

    def test_labelled_parts_are_put_in_the_family_s_order(self):
        family = perron.Family.from_sets({"a": pd.DataFrame([[2, 1]], columns=["b", "a"]),
                                          "b": perron.Box(upper=pd.Series({"b": 2, "a": 3}), lower={"a": 1})})
        result = perron.solve(family, "max")
        self.assertEqual((result.labels, result.choice, family.set_sizes), (["a", "b"], [0, None], [1, None]))
        self.assertEqual(result.matrix.tolist(), [[1, 2], [3, 2]])
        sides = perron.Polytope(pd.DataFrame(np.eye(2), ["u", "v"]), pd.Series({"v": 1, "u": 5}))
        self.assert_optimal(perron.solve([sides, [0, 0]], "max"), 5)
        adopted = perron.Family.from_sets([pd.Series({"a": 1, "b": 2}), pd.Series({"b": 2, "a": 3})])
        self.assertEqual((adopted.labels, adopted.stack().tolist()), (["a", "b"], [[1, 2], [3, 2]]))

    def test_a_set_of_one_s_own(self):
        family = perron.Family.from_sets([OneEntry(), [[4, 1]]])
        self.assert_optimal(perron.solve(family, "max"), (1 + 49**0.5) / 2)
        result = perron.solve(family, "min")
        self.assert_optimal(result, 3)
        self.assertRaisesRegex(perron.Unsupported, "custom set", result.certificate)
        self.assertRaises(perron.Unsupported, perron.solve, family, "max", exact=True)

    def test_it_runs_on_the_caller_s_thread_and_may_call_perron(self):
        threads = set()

        class Nested:
            def best_row(self, vector, sense):
                threads.add(threading.get_ident())
                return np.full(len(vector), perron.eigen([[0.25]]).rho)

        self.assert_optimal(perron.solve([Nested()] * 400, "max"), 100, 1e-15)
        self.assertEqual(threads, {threading.get_ident()})

    def test_its_faults_reach_the_caller(self):
        class Faulty:
            def __init__(self, row):
                self.best_row = lambda vector, sense: row()

        self.assertRaises(ZeroDivisionError, perron.solve, [Faulty(lambda: 1 / 0)], "max")
        for row in ([1, 2], [-1], [np.nan], None, {5: 1}, ["1/3"]):
            with self.subTest(row=row):
                self.assertRaises(perron.InputError, perron.solve, [Faulty(lambda: row)], "max")

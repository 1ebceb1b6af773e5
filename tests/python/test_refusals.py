"""Bad input raises InputError, with the place and the cause."""
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
from scipy import sparse

import perron
from support import PAIR, SKEW, PerronTest


def damaged(**parts):
    matrix = sparse.csr_array(np.array(SKEW, float))
    for name, values in parts.items():
        setattr(matrix, name, np.array(values))
    return matrix


class Refusals(PerronTest):
    def assert_refused(self, pattern, call, *arguments, **options):
        with self.subTest(pattern=pattern):
            self.assertRaisesRegex(perron.InputError, pattern, call, *arguments, **options)

    def test_it_is_a_value_error(self):
        self.assertTrue(issubclass(perron.InputError, ValueError))

    def test_bad_matrices(self):
        negative = np.array([[1., -2], [3, 4]])
        for matrix, pattern in (
                (negative, "row 0, column 1.*negative"), (np.asfortranarray(negative), "row 0, column 1.*negative"),
                (sparse.csc_array(negative), "row 0, column 1.*negative"), ([[np.nan]], "NaN"),
                ([[np.inf]], "infinite"),
                (pd.DataFrame(negative, ["a", "b"], ["b", "a"]), 'row "a", column "a".*negative'),
                ([[1, 2, 3], [4, 5, 6]], "2 x 3, not square"), ([[1, 2], [3]], "row 1 has 1 entries, but row 0 has 2"),
                ([1, 2], "two axes"), (np.ones((1, 1, 1, 1)), "two axes"), ([], "one matrix"), ([[]], "empty"),
                (np.ones((0, 0)), "empty"), (nx.Graph(), "empty"), (None, "not a matrix"), (3, "not a matrix"),
                (np.eye(2) * 1j, "real"), ([[1, None], [1, 1]], "row 0, column 1: None"), ([["x"]], "row 0, column 0"),
                ([[Fraction(10**400)]], "row 0, column 0"), (np.ma.masked_less(negative, 0), "masked"),
                (np.zeros((1, 1), "datetime64[s]"), "real"), (PAIR, "one matrix is needed"),
                (pd.DataFrame({"stage": ["a"], "a": [1]}), "make it the index"),
                (pd.DataFrame([[pd.NA]], dtype="Int64"), 'row "?0"?, column'),
                (self.folder / "absent.csv", "absent.csv"),
                ("a\0b", "null"), (damaged(indices=[0, 1, 0, 7]), "outside"),
                (damaged(indices=[0, 1, 0, 2**32]), "index"),
                (damaged(indptr=[0, 3, 2]), "ends before"), (damaged(indptr=[0, 2, 9]), "past the last"),
                (damaged(indptr=[0, 2]), "row starts"), (damaged(data=[1.]), "1 entries")):
            for call in (perron.eigen, perron.stabilize):
                self.assert_refused(pattern, call, matrix)
                self.assert_refused(pattern.replace("2 x 3", ""), call, matrix, columns=True)

    def test_bad_families(self):
        self.assert_refused("matrix 1: row 0, column 1.*negative", perron.solve, [SKEW, [[1, -1], [1, 1]]], "max")
        self.assert_refused("matrix 1: the matrix is 1 x 1", perron.solve, [SKEW, [[1]]], "max")
        self.assert_refused("give matrices=2", perron.solve, np.ones((4, 2)), "max")
        self.assert_refused("need 6 rows", perron.Family.stacked, np.ones((4, 2)), 3)
        self.assert_refused("columns=True cannot", perron.solve, perron.generate("positive", 2), "max", columns=True)
        self.assert_refused("choice of rows", perron.eigen, perron.generate("positive", 2))
        for each, pattern in (([], "empty"), ([[1, 2, 3]], "3 entries"), (perron.Box(), "upper: it is required"),
                              (perron.Box(2, 1), "empty"), (perron.Polytope([[1, 0]], [1]), "bounded"),
                              (perron.L1Ball([1, 1], -1), "negative"), ({"kind": "ball"}, "l1_ball"),
                              ({"kind": "box", "uper": 1}, "uper"), ({"z": 1}, "label 'z'"), ({7: 1}, "outside")):
            self.assert_refused(f"set 1.*{pattern}",
                                lambda: perron.solve(perron.Family.from_sets([[1, 1], each]), "max"))
        for degrees in ([1, 3], [1, -1], [1, 0.5], [1, "1"], [1, np.nan], []):
            self.assert_refused(".", perron.graph, degrees, "max")

    def test_bad_options(self):
        for options in ({"tolerance": -1}, {"tolerance": np.nan}, {"tolerance": 1}, {"method": "fast"}, {"threads": -1},
                        {"max_iterations": 0}, {"max_iterations": 1.5}, {"time_limit": -1}, {"exact": "yes"},
                        {"callback": 3}, {"certificate": True}, {"prove": "all"}, {"delimiter": ","}, {"target": -1},
                        {"target": "x"}, {"norm": 2}):
            self.assert_refused(next(iter(options)), perron.stabilize, SKEW, **options)
        self.assert_refused("max, min", perron.solve, PAIR, "largest")
        self.assert_refused("sense", perron.solve, PAIR, None)
        self.assert_refused("norm", perron.stabilize, SKEW, norm="inf", columns=True)
        self.assert_refused("stays so", perron.solve, perron.Family(PAIR, columns=True), "max", columns=False)
        self.assert_refused("both directed", perron.eigen, "a.csv", directed=True, undirected=True)
        self.assert_refused("needs an output", perron.eigen, SKEW, output_format="csv")
        for claim in ({"lower": Fraction(1, 3)}, {"choice": []}, {"rho": "x"}, {"rho": 1, "optimal": None}):
            self.assert_refused(".", perron.compare, PAIR, "max", **claim)
        for name in ("tolerence", "target", "no_loops"):
            self.assertRaisesRegex(TypeError, name, perron.solve, PAIR, "max", **{name: 1})

    def test_an_output_never_replaces_an_input_and_a_failed_run_leaves_the_older_one(self):
        path = self.folder / "a.csv"
        path.write_text("2\n")
        self.assertRaises(perron.OutputError, perron.stabilize, path, output=path)
        self.assertRaises(OSError, perron.eigen, SKEW, certificate=self.folder / "absent/proof.json")
        self.assertRaises(perron.InputError, perron.eigen, [[-1]], output=path)
        self.assertEqual([(each.name, each.read_text()) for each in self.folder.iterdir()], [("a.csv", "2\n")])

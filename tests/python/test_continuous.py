"""Continuous time. Expected values come from brute force or a formula."""
import itertools
import pickle
from fractions import Fraction

import numpy as np
import pandas as pd
import perron
from scipy import sparse
from support import SKEW, PerronTest

# Its eigenvalues are 1 and -3.
GROWING = np.array([[-1., 2], [2, -1]])
HINT = "negative.*continuous=True"


def leading(matrix):
    return max(np.linalg.eigvals(np.array(matrix, float)).real)


class Continuous(PerronTest):
    def assert_leads(self, result, value):
        self.assertEqual((result.status, result.continuous), ("optimal", True))
        self.assertAlmostEqual(result.rho, value, places=9)
        self.assertTrue(result.lower - 1e-13 <= value <= result.upper + 1e-13)

    def test_every_form_of_a_family_agrees_with_brute_force(self):
        matrices = np.random.default_rng(2).random((2, 3, 3)) - 4 * np.eye(3)
        sets = matrices.transpose(1, 0, 2)
        best = max(map(leading, itertools.product(*sets)))
        for make in (lambda **more: perron.Family.from_matrices(matrices, **more),
                     lambda **more: perron.Family(dict(zip("ab", map(pd.DataFrame, matrices))), **more),
                     lambda **more: perron.Family.stacked(sparse.csr_array(sets.reshape(6, 3)), 2, **more),
                     lambda **more: perron.Family.from_sets(list(sets), **more)):
            undecided, made = make(), pickle.loads(pickle.dumps(make(continuous=True)))
            self.assertEqual((undecided.continuous, made.continuous), (False, True))
            self.assertRaisesRegex(perron.InputError, HINT, perron.solve, undecided, "max")
            self.assertRaisesRegex(perron.InputError, "stays so", perron.solve, made, "max", continuous=False)
            for family, more in ((undecided, {"continuous": True}), (made, {})):
                result = perron.solve(family, "max", **more)
                self.assert_leads(result, best)
                verdict = perron.check(family, result.certificate(), matrix=result.matrix, **more)
                self.assertTrue(verdict and verdict.claim.continuous)
                perron.export(family, self.folder / "f.json", **more)
                self.assert_leads(perron.solve(perron.read(self.folder / "f.json", continuous=True), "max"), best)
        self.assertRaisesRegex(perron.InputError, HINT, perron.read, self.folder / "f.json")

    def test_columns_and_names_are_kept(self):
        matrices = dict(zip("ab", np.random.default_rng(3).random((2, 3, 3)) - np.eye(3)))
        best, names = min((leading([matrices[name][:, j] for j, name in enumerate(each)]), each)
                          for each in itertools.product("ab", repeat=3))
        for family, more in ((matrices, {"continuous": True}), (perron.Family(matrices), {"continuous": True}),
                             (perron.Family(matrices, continuous=True), {})):
            result = perron.solve(family, "min", columns=True, **more)
            self.assert_leads(result, best)
            self.assertEqual(result.chosen, list(names))

    def test_convex_sets(self):
        sets = [perron.Box(lower=[-3, 1], upper=[-1, 2]), perron.L1Ball([2, -1], 0)]
        self.assert_leads(perron.solve(sets, "max", continuous=True), 1)

    def test_one_matrix(self):
        for form in (np.array, sparse.csr_array, pd.DataFrame, np.ndarray.tolist):
            self.assertRaisesRegex(perron.InputError, HINT, perron.eigen, form(GROWING))
            self.assert_leads(perron.eigen(form(GROWING), continuous=True), 1)
            self.assertRaisesRegex(perron.InputError, "negative[^;]*$", perron.eigen, form(-GROWING), continuous=True)
        self.assertRaisesRegex(perron.InputError, "negative[^;]*$", perron.solve, [GROWING, -GROWING], "max")
        self.assertRegex(repr(perron.eigen([[-0.25]], continuous=True, exact=True)), r"^leading eigenvalue +-0\.25")
        self.assertFalse(perron.check(SKEW, perron.eigen(SKEW, continuous=True).certificate()))
        self.assertRaises(TypeError, perron.graph, [1], "max", continuous=True)

    def test_a_generator_and_an_epidemic(self):
        chain = perron.analyze([[-1e-9, 1e-9], [1, -1]], continuous=True)
        self.assertEqual((chain.lower, chain.upper), (0, 0))
        np.testing.assert_allclose(chain.stationary[0].value, np.array([1, 1e-9]) / (1 + 1e-9), rtol=1e-12)
        # R0 is the rate of infection over that of recovery.
        stages, infections = [[-2, 0], [2, -0.25]], [[0, 0.75], [0, 0]]
        result = perron.analyze(stages, infections, continuous=True)
        self.assert_leads(result, leading(np.add(stages, infections)))
        self.assertTrue(result.r0.lower <= 3 <= result.r0.upper)
        self.assertTrue(perron.check(stages, result.certificate(), births=infections, continuous=True))

    def test_targets_have_any_sign_and_are_0_by_default(self):
        # With equal row sums, the distance is the change of the eigenvalue.
        for call, matrix, target, distance in ((perron.stabilize, GROWING, None, 1), (perron.stabilize, GROWING, -2, 3),
                                               (perron.stabilize, GROWING, -0.5, 1.5),
                                               (perron.destabilize, GROWING - 3 * np.eye(2), None, 2),
                                               (perron.destabilize, GROWING - 3 * np.eye(2), Fraction(-1, 2), 1.5)):
            result = call(matrix, target, continuous=True)
            self.assert_optimal(result, distance)
            self.assertAlmostEqual(leading(result.matrix), float(target or 0))
            self.assertTrue(perron.check(matrix, result.certificate(), continuous=True, target=target or 0))
        self.assertRaisesRegex(perron.InputError, HINT, perron.stabilize, SKEW, -1)

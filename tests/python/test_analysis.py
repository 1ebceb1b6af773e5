"""perron.analyze, and reports. Expected values come from NumPy or a formula."""
import gc
import json
import math
import pickle
import subprocess
from fractions import Fraction

import numpy as np
import pandas as pd
import perron
from scipy import sparse
from support import MEADOW, PAIR, PROGRAM, SKEW, PerronTest, radius

STAGES = ["young", "adult"]
# Their sum has the radius 3/2, the vectors (2/3, 1/3) and (1/4, 3/4), and R0 = 3.
SURVIVAL = np.array([[0, 0], [0.5, 0.5]])
BIRTHS = np.array([[0., 3], [0, 0]])


def perron_vector(matrix):
    values, vectors = np.linalg.eig(matrix)
    vector = vectors[:, values.real.argmax()].real
    return vector / vector.sum()


class Analysis(PerronTest):
    def assert_encloses(self, part, expected):
        """The margin is for the expected values' own error."""
        self.assert_close(part.value, expected)
        margin = 1e-12 * np.abs(expected)
        self.assertTrue(np.all(part.lower <= expected + margin) and np.all(expected - margin <= part.upper))

    def test_it_agrees_with_numpy_in_every_form(self):
        random = np.random.default_rng(1)
        matrix = random.random((6, 6)) * (random.random((6, 6)) < 0.4) + np.roll(np.eye(6), 1, 1)
        births = np.diag(random.random(6))
        matrix /= 2 * radius(matrix)
        whole = matrix + births
        right, left, entries = perron_vector(whole), perron_vector(whole.T), whole.nonzero()
        sensitivity = np.outer(left, right) / (left @ right)
        for form in (np.array, np.asfortranarray, sparse.csr_array, sparse.csc_matrix, pd.DataFrame, perron.Family):
            for columns in (False, True):
                result = perron.analyze(form(matrix), births=form(births), columns=columns)
                self.assert_optimal(result, radius(whole), 1e-13)
                self.assert_encloses(result.right, right)
                self.assert_encloses(result["left"], left)
                np.testing.assert_array_equal((result.sensitivity.row, result.sensitivity.column), entries)
                self.assert_encloses(result.sensitivity, sensitivity[entries])
                self.assert_close(result.elasticity.matrix_as("dense"), sensitivity * whole / radius(whole))
                self.assertEqual(type(result.elasticity.matrix), type(result.matrix))
                self.assert_encloses(result.r0, radius(births @ np.linalg.inv(np.eye(6) - matrix)))
                self.assertIsNone(result.stationary)

    def test_births_are_matched_by_their_labels(self):
        births = pd.DataFrame(BIRTHS, STAGES, STAGES).iloc[::-1, ::-1]
        births.to_csv(self.folder / "f.csv")
        survival = pd.DataFrame(SURVIVAL, STAGES, STAGES)
        for given in (births, self.folder / "f.csv"):
            result = perron.analyze(survival, given)
            self.assert_encloses(result.r0, 3)
            self.assert_encloses(result.generation_time, math.log(3) / math.log(1.5))
            self.assertAlmostEqual(result.elasticity.matrix.loc["adult", "adult"], 0.2)
            self.assert_close(result.to_frame().loc["adult"], [1 / 3, 3 / 4])
            self.assertTrue(perron.check(survival, result.certificate(), births=given, problem="analyze"))
        self.assertIn("births was not given", perron.check(survival, result.certificate()).reason)
        self.assertFalse(perron.check(survival, result.certificate(), births=2 * births))
        by_position = perron.analyze(survival, births, ignore_labels=True)
        self.assertEqual(by_position.r0.upper, 0)
        self.assertTrue(perron.check(survival, by_position.certificate(), births=births, ignore_labels=True))

    def test_bad_births_are_named(self):
        for births, cause in (([[1]], "births are 1 x 1"), ([[-1, 0], [0, 0]], "births: .*negative[^;]*$"),
                              ([[0, "x"], [0, 0]], "births: row 0, column 1"), (self.folder / "no.csv", "no.csv")):
            for continuous in (False, True):
                self.assertRaisesRegex(perron.InputError, cause, perron.analyze, SURVIVAL, births,
                                       continuous=continuous)
        self.assertRaisesRegex(TypeError, "births", perron.eigen, SURVIVAL, births=BIRTHS)

    def test_structure_and_what_is_absent(self):
        self.assertEqual(perron.analyze([[0, 2], [8, 0]]).structure, perron.Structure(True, 1, 2, True))
        result = perron.analyze([[0.5, 0, 0.5, 0], [0, 1, 0, 0], [0.25, 0, 0.75, 0], [0.5, 0.5, 0, 0]])
        self.assertEqual(result.structure, perron.Structure(False, 3, 1, False))
        self.assertEqual([law.states.tolist() for law in result.stationary], [[0, 2], [1]])
        self.assert_encloses(result.stationary[0], np.array([1 / 3, 2 / 3]))
        self.assert_close(result.to_frame()["stationary"], [1 / 3, 1, 2 / 3, 0])
        self.assertEqual((result.sensitivity, result.elasticity, result.r0), (None, None, None))
        self.assertRegex(repr(result), r"not simple(?s:.*)\n2 .* 0\.666667 +0\n")
        self.assertEqual(perron.analyze([[0]]).sensitivity.matrix.tolist(), [[0]])
        self.assertTrue(perron.analyze([[2]], [[1]]).r0.infinite)
        self.assertIsNone(perron.eigen(SKEW).right)

    def test_its_arrays_outlive_the_result_and_cannot_be_changed(self):
        upper = perron.analyze(SKEW).right.upper
        gc.collect()
        perron.analyze(np.ones((2, 2)))
        self.assert_close(upper, [0.4, 0.6])
        self.assertRaises(ValueError, upper.fill, 0)

    def test_it_pickles_and_has_the_program_s_fields(self):
        result = pickle.loads(pickle.dumps(perron.analyze(MEADOW[0], MEADOW[1])))
        self.assertTrue(perron.check(MEADOW[0], result.certificate(), births=MEADOW[1]))
        self.assert_close(result.elasticity.matrix.sum(), 1)
        printed = json.loads(subprocess.check_output([PROGRAM, "analyze", MEADOW[0], "--births", MEADOW[1], "--json"]))
        fields = json.loads(json.dumps(result.to_dict()))
        self.assertEqual(fields.keys() - {"proves"}, printed.keys())
        for name in ("structure", "right", "left", "sensitivity", "elasticity", "r0", "generation_time"):
            self.assertEqual(fields[name].keys(), printed[name].keys())
            self.assert_close(list(fields[name].values()), [printed[name][key] for key in fields[name]])

    def test_only_sure_digits_are_printed(self):
        self.assertEqual([str(perron.Enclosure(2.3456, *ends)) for ends in ((2.341, 2.349), (1, 3))], ["2.3", "[1, 3]"])
        result = perron.analyze(pd.DataFrame(SURVIVAL, ["<b>", "a"], ["<b>", "a"]), BIRTHS * Fraction(1))
        self.assertIn("<th>&lt;b&gt;</th><td>0.666667</td><td>0.25</td>", result._repr_html_())


class Reports(PerronTest):
    def test_every_solver_writes_one(self):
        page = self.folder / "r.html"
        for call, words in ((lambda **more: perron.solve(PAIR, "max", **more), "<b>1.618033989</b>"),
                            (lambda **more: perron.eigen(SKEW, **more), "<b>4</b>"),
                            (lambda **more: perron.graph([1, 1], "max", **more), "digraph"),
                            (lambda **more: perron.stabilize([[3]], **more), "<b>2</b>"),
                            (lambda **more: perron.destabilize([[0.5]], **more), "<b>0.5</b>"),
                            (lambda **more: perron.analyze(SURVIVAL, BIRTHS, **more), "</sub> is <b>3</b>")):
            for path in (page, str(page)):
                self.assertIsNone(call(report=path).trace)
                self.assertIn(words, page.read_text(encoding="utf-8"))
                page.unlink()
        self.assertTrue(perron.solve(PAIR, "max", report=page, trace=True).trace)

    def test_it_replaces_no_input_and_no_other_output(self):
        births = self.folder / "f.csv"
        births.write_text("0,3\n0,0\n")
        self.assertRaisesRegex(perron.OutputError, "also an input", perron.analyze, SURVIVAL, births, report=births)
        self.assertRaisesRegex(perron.InputError, "^output and report both", perron.eigen, SKEW, output=births,
                               report=births)
        self.assertRaisesRegex(perron.InputError, "report must be the name", perron.eigen, SKEW, report=True)
        self.assertEqual(births.read_text(), "0,3\n0,0\n")

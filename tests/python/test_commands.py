"""Each command gives known answers, with the fields and the certificates of the program."""
import json
import subprocess
from fractions import Fraction

import numpy as np
import pandas as pd

import perron
from support import GOLDEN, MEADOW, PAIR, PROGRAM, ROOT, SKEW, PerronTest, brute_force

CYCLING = ROOT / "examples/cycling.json"


def program(*words):
    return json.loads(subprocess.run([PROGRAM, *map(str, words), "--json"], stdout=subprocess.PIPE, check=False).stdout)


class Commands(PerronTest):
    def test_the_paper_s_example_step_by_step(self):
        result = perron.solve(CYCLING, "max", start="first", trace=True, tolerance=1e-12, threads=1)
        self.assert_optimal(result, 12)
        self.assert_close([step.rho for step in result.trace], [4, 10, 12, 12])
        self.assertEqual((result.choice, result.trace[1].choice, result.iterations), ([3, 0, 0], [1, 1, 1], 4))
        self.assert_close(result.eigenvector * 49, [49, 5, 6])

    def test_limits_stop_with_bounds_that_hold(self):
        for options, reason in (({"max_iterations": 1}, "iteration-limit"), ({"time_limit": 0}, "time-limit")):
            result = perron.solve(CYCLING, "max", start="first", **options)
            self.assertEqual((result.status, result.reason), ("stopped", reason))
            self.assertTrue(result.lower <= 12 <= result.upper)
        self.assert_optimal(perron.solve(CYCLING, "min", max_iterations=1e6, time_limit=np.inf, threads=None), 4)

    def test_exact_answers_are_fractions_and_polynomials(self):
        exact = perron.solve(PAIR, "max", exact=True).exact
        self.assertEqual((exact.polynomial, exact.formula, exact.fraction), ([-1, -1, 1], "x^2 - x - 1", None))
        self.assertTrue(exact["decimal"].startswith("1.61803398874989484820458683436563811772"))
        low, high = exact.interval
        self.assertTrue(low * low - low - 1 < 0 < high * high - high - 1)
        result = perron.eigen([[Fraction(1, 3), Fraction(2, 3)], [1, "2/3"]], exact=True)
        self.assertEqual([result.exact.fraction, *(entry.fraction for entry in result.exact.eigenvector)],
                         [Fraction(4, 3), Fraction(2, 3), 1])
        self.assertTrue(result.lower < Fraction(4, 3) < result.upper == np.nextafter(result.lower, 2))

    def test_a_sensitive_vector_is_settled_as_in_the_program(self):
        result = perron.eigen([[1, "1e-40"], ["4e-40", 1]])
        self.assert_close(result.eigenvector, [0.5, 1])
        self.assertFalse(result.sensitive)
        self.assertIn("not unique", perron.eigen(np.eye(2)).notes[0])

    def test_graphs(self):
        result = perron.graph(np.array([2, 1, 1]), "max")
        self.assert_optimal(result, GOLDEN, 1e-15)
        self.assertEqual(result.matrix.sum(axis=1).tolist(), [2, 1, 1])
        loopless = perron.graph([2, 2, 2], "min", no_loops=True)
        self.assertEqual(loopless.matrix.tolist(), (1 - np.eye(3)).tolist())
        self.assertFalse(perron.check(degrees=[2, 2, 2], certificate=loopless.certificate()).claim.loops)
        self.assertFalse(perron.check(degrees=[2, 1, 1], certificate=result.certificate(), no_loops=True))

    def test_distances_and_their_safe_rounding(self):
        result = perron.stabilize([[2, 1], [0, "0.1"]], target="0.1")
        self.assert_optimal(result, Fraction(19, 10))
        self.assertTrue(all(Fraction(entry) <= Fraction(1, 10) for entry in result.matrix.diagonal()))
        self.assertEqual(result.question, {"problem": "stabilize", "target": Fraction(1, 10), "norm": "inf"})
        self.assertGreaterEqual(Fraction(perron.destabilize([[0]], Fraction(1, 3)).matrix[0, 0]), Fraction(1, 3))
        # Every column sums to 4, so adding 1 to each is the least that reaches 5.
        for options in ({"norm": 1}, {"columns": True}):
            result = perron.destabilize(SKEW, 5, exact=True, **options)
            self.assertEqual((result.exact.fraction, result.matrix.sum(axis=0).tolist()), (1, [5, 5]))
            self.assertTrue(perron.check(SKEW, result.certificate(), target=5, matrix=result.matrix, **options))
        self.assertEqual(perron.stabilize([[0.5]], 0.1).question["target"], Fraction(0.1))

    def test_a_target_that_doubles_cannot_decide(self):
        result = perron.stabilize([["0.1", "0.7"], ["0.9", "0.3"]])
        self.assertEqual((result.status, result.distance, result.upper), ("optimal", 0, 0))

    def test_generate_and_export_agree_with_the_program(self):
        for kind in ("positive", "sparse", "thin", "polytope"):
            path = self.folder / f"{kind}.json"
            perron.export(perron.generate(kind, 12, set_size=3, density=(0.3, 0.5), seed=7), path)
            theirs = self.folder / "theirs.json"
            program("generate", kind, "-d", 12, "-N", 3, "--density", "0.3,0.5", "--seed", 7, "-o", theirs)
            self.assert_close(perron.solve(path, "max").rho, program("solve", "--max", theirs)["rho"])
        self.assertEqual(perron.generate("degrees", 3, min_degree=2, max_degree=2), [2, 2, 2])
        self.assertEqual(perron.generate("sparse-matrix", 50).format, "csr")
        self.assertTrue((perron.generate("positive-matrix", 4) > 0).all())
        perron.export(SKEW, path, radius=1, norm=1)
        self.assert_optimal(perron.solve(path, "max"), 5)
        with self.assertWarnsRegex(UserWarning, "rounded"):
            perron.export([["1/3"]], self.folder / "third.npy")

    def test_the_fields_are_the_program_s(self):
        proof, plan = self.folder / "proof.json", self.folder / "plan.csv"
        own = perron.solve(MEADOW, "max", columns=True, exact=True, trace=True, certificate=proof,
                           output=plan).to_dict()
        theirs = program("solve", "--max", "--columns", "--exact", "--trace", "--certificate", self.folder / "c",
                         *MEADOW)
        self.assertEqual(json.loads(json.dumps(own)).keys(), theirs.keys())
        for name in ("status", "rho", "choice", "eigenvector", "left_eigenvector", "labels", "notes", "work", "proves"):
            self.assertEqual(own[name], theirs[name])
        for name in ("seconds", "exact"):
            self.assertLessEqual(theirs[name].keys(), own[name].keys())
        self.assertEqual(theirs["trace"][0].keys(), own["trace"][0].keys())
        self.assertTrue(program("check", "--columns", "--certificate", proof, "--matrix", plan, *MEADOW)["accepted"])

    def test_results_print_and_show_as_tables(self):
        labels = ["<script>", "b\n"]
        result = perron.solve([pd.DataFrame(matrix, labels, labels) for matrix in PAIR], "max")
        self.assertRegex(repr(result), r"largest radius  1\.618033989\nbounds +\[1\.618033988, 1\.618033989\]")
        self.assertIn("<th>&lt;script&gt;</th><td>matrix 1</td><td>1</td>", result._repr_html_())
        self.assertLess(len(repr(perron.eigen(np.ones((500, 500)))).splitlines()), 30)


class Certificates(PerronTest):
    def test_one_is_accepted_in_every_form_for_its_own_question_alone(self):
        result = perron.solve(CYCLING, "max")
        certificate = result.certificate()
        certificate.write(self.folder / "proof.json")
        self.assertEqual(perron.Certificate.read(self.folder / "proof.json"), certificate)
        for form in (certificate, str(certificate), json.loads(certificate.to_json()), self.folder / "proof.json"):
            verdict = perron.check(perron.read(CYCLING), form, problem="radius", sense="max", matrix=result.matrix)
            self.assertEqual((verdict.accepted, verdict.proves, verdict.claim.upper), (True, "exact-value", 12))
        self.assertEqual(result.certificate("bounds").proves, "bounds")
        self.assertEqual(perron.solve(CYCLING, "max", prove="bounds").certificate().proves, "bounds")
        for options, reason in (({"sense": "min"}, 'sense="min" was given'), ({"problem": "graph"}, "is radius"),
                                ({"target": 1}, "not about a distance"), ({"matrix": np.eye(3)}, "row 0, column 0")):
            verdict = perron.check(CYCLING, certificate, **options)
            self.assertFalse(verdict)
            self.assertIn(reason, verdict.reason)

    def test_a_forged_one_is_rejected_and_a_malformed_one_refused(self):
        forged = json.loads(str(perron.eigen(SKEW).certificate("bounds")))
        forged["claim"].update(lower="3", upper="39/10")
        self.assertFalse(perron.check(SKEW, forged).accepted)
        for malformed in ("{", {"version": 9}, None, self.folder / "absent.json"):
            self.assertRaises(perron.InputError, perron.check, SKEW, malformed)

    def test_compare_passes_brute_force_and_catches_a_faulty_solver(self):
        random = np.random.default_rng(1)
        caught = 0
        for _ in range(30):
            sets = random.integers(1, 9, (3, 2, 3))
            self.assertTrue(perron.compare(sets, "max", rho=brute_force(sets, "max")).agrees)
            by_sums = sets.sum(axis=2).argmax(axis=1)
            is_wrong = brute_force(sets[range(3), by_sums, None], "max") < brute_force(sets, "max") - 1e-6
            comparison = perron.compare(sets, "max", choice=by_sums)
            self.assertEqual([each.kind for each in comparison.differences], ["poor-choice"] * int(is_wrong))
            caught += is_wrong
        self.assertGreater(caught, 0)
        comparison = perron.compare(PAIR, "max", lower=GOLDEN, upper=2, optimal=False)
        self.assertEqual((comparison.differences[0].kind, comparison.optimal_choice), ("lower-bound", [1, 0]))

"""The checkers on certificates of an analysis that no solver of ours made."""
import json
import random
from fractions import Fraction
from typing import Any

from analyses import certificate, enclosure, family, fractions, solve, texts, transpose, vectors
from analysis_cases import (ABSENT, CHAIN, EPIDEMIC, EXACT, FAULTS_OF_FORM, IMMORTAL, LESLIE, LOWER_LEVELS, REDUCIBLE,
                            REJECTIONS, TWO_LEVELS, WIDE, Case, exact_vectors, law)
from verified import VerifiedTest


def exact(value: Any) -> Any:
    """The same JSON, with its rationals as fractions."""
    if isinstance(value, dict):
        return {key: item if key == "by" else exact(item) for key, item in value.items()}
    if isinstance(value, list):
        return [exact(item) for item in value]
    return Fraction(value) if isinstance(value, str) else value


class AnalysisTest(VerifiedTest):
    def analyze(self, case: Case, *options: str, status: int = 0) -> str:
        """What the verified checker says. `perron check` must end with the same status."""
        births = [] if case.births is None else ["--births", self.write("b.json", family(case.births))]
        answer = self.judge(family(case.matrix), case.proof, *births, *options, status=status)
        time = ["--continuous"] if "continuous" in case.proof else []
        self.perron("check", "f.json", "--certificate", "c.json", *births, *time, status=status)
        return answer

    def test_true_certificates_are_accepted_with_their_claims(self) -> None:
        by_columns = CHAIN._replace(matrix=transpose(fractions(CHAIN.matrix))).changed(".stationary.by", "columns")
        walk = Case([["1/2", "1/2"], ["1/4", "3/4"]], certificate(
            1, 1, [1, 1], [1, 1], stationary={"by": "rows", "laws": [law([0, 1], 1, [1, 2], ["1.1", 2])]}))
        for case, claim in [
            (EXACT, "the spectral radius is at least 3 and at most 3; it is a simple root"),
            (EXACT.changed("analysis", {}), "at most 3\n"),
            (WIDE, "at least 2 and at most 5; it is a simple root"),
            (REDUCIBLE, "simple"), (LOWER_LEVELS, "simple"),
            (CHAIN, "the leading eigenvalue is at least 0 and at most 0; 2 stationary laws are enclosed, by rows"),
            (by_columns.changed("floor.vector", texts([0, 0, 0, 1])).changed("ceiling.level", [1, 0, 1, 2])
             .changed("ceiling.vector.2", "2"), "by columns"),
            (walk, "1 stationary law is enclosed"),
            (LESLIE, "both vectors are enclosed; R0 is at least 4 and at most 5"),
            (EPIDEMIC, "R0 is at least 3/2 and at most 3/2"),
            (TWO_LEVELS, "R0 is at least 2 and at most 2"),
            (IMMORTAL, "R0 is infinite"),
            (IMMORTAL._replace(matrix=[[1, 1], [0, 0]]).changed("floor.vector.1", "0").changed("ceiling.level", [1, 0]),
             "R0 is infinite"),
            (Case([[0]], certificate(1, 1, [1], [1], shift=0, r0={"infinite": True, "floor": ["1"]}), [[1]]),
             "R0 is infinite"),
        ]:
            with self.subTest(claim, matrix=case.matrix):
                self.assertIn(claim, self.analyze(case))
                _, echoed, *births, _ = self.analyze(case, "--echo").splitlines()
                self.assertEqual(exact(json.loads(echoed)["analysis"]), exact(case.proof["analysis"]))
                self.assertEqual(len(births), case.births is not None)
                self.assertIn(claim, self.analyze(case._replace(proof=json.loads(echoed))))

    def test_each_condition_rejects(self) -> None:
        for number, (case, cause) in enumerate(REJECTIONS):
            with self.subTest(cause, number=number):
                self.assertIn(cause, self.analyze(case, status=1))

    def test_faults_of_form_are_bad_input(self) -> None:
        for case, cause in FAULTS_OF_FORM:
            with self.subTest(cause):
                self.assertIn(cause, self.analyze(case, status=2))

    def test_the_input_is_one_matrix_and_only_an_analysis_has_births(self) -> None:
        twice = family(EXACT.matrix)
        twice["sets"][1]["rows"] *= 2
        self.assertIn("set 1: an analysis needs one matrix", self.judge(twice, EXACT.proof, status=1))
        plain = EXACT.changed("analysis", ABSENT).changed("problem", ABSENT).changed("version", 1)
        self.analyze(plain)
        self.assertIn('--births goes with "r0"', self.analyze(plain._replace(births=[[0, 0], [0, 0]]), status=1))

    def test_tables(self) -> None:
        def judge(matrix: str, births: str, *options: str, status: int = 0) -> str:
            return self.verified(self.write("t.csv", matrix), self.write("c.json", LESLIE.proof),
                                 "--births", self.write("b.csv", births), *options, status=status)

        judge("0,0\n0.5,0\n", "0,8\n0,0\n")
        judge("0,0\n0.5,0\n", "0,8\n0,0\n", "--columns")
        judge("0,0.5\n0,0\n", "0,0\n8,0\n", "--columns", status=1)
        judge(",a,b\na,0,0\nb,0.5,0\n", ",a,b\na,0,8\nb,0,0\n")
        self.assertIn("b.csv: label 0", judge(",a,b\na,0,0\nb,0.5,0\n", ",b,a\nb,0,8\na,0,0\n", status=2))
        self.assertIn("b.csv: the births are 1 x 2", judge("0,0\n0.5,0\n", "0,8\n", status=2))
        judge("0,0\n0.5,0\n", "0,8\n0,0\n", "--matrix", self.write("m.csv", "0,8\n0.5,0\n"))
        self.assertIn("row 0: the given matrix", judge("0,0\n0.5,0\n", "0,8\n0,0\n", "--matrix", "t.csv", status=1))

    def test_seeded_matrices_with_a_known_root(self) -> None:
        dice = random.Random(1)
        for trial in range(12):
            d, root = dice.randint(2, 6), Fraction(dice.randint(-9, 9), 4)
            right = [Fraction(dice.randint(1, 99)) for _ in range(d)]
            matrix = [[Fraction(dice.randint(1, 9) * (j == (i + 1) % d or dice.random() < 0.4)) for j in range(d)]
                      for i in range(d)]
            for i, row in enumerate(matrix):
                row[i] += root - sum(a * x for a, x in zip(row, right)) / right[i]
            shift = 1 - min(matrix[i][i] for i in range(d))
            if trial % 2:
                matrix = [[a + shift * (i == j) for j, a in enumerate(row)] for i, row in enumerate(matrix)]
                root += shift
            lower, upper = root - Fraction(1, 10**12), root + Fraction(1, 10**12)
            case = Case(matrix, certificate(lower, upper, right, right, shift=None if trial % 2 else shift,
                                            vectors=vectors(matrix, lower, upper, dice.randrange(d))))
            system = [[a - root * (i == j) for j, a in enumerate(row)] for i, row in enumerate(transpose(matrix))]
            left = solve([[Fraction(1)] * d] + system[1:], [Fraction(i == 0) for i in range(d)])
            i, hair = dice.randrange(d), Fraction(1, 10**40)
            with self.subTest(trial=trial):
                self.analyze(case)
                for side, truth in ("right", right[i] / sum(right)), ("left", left[i]):
                    self.analyze(case.changed(f".vectors.{side}.lower.{i}", str(truth + hair)), status=1)
                    self.analyze(case.changed(f".vectors.{side}.upper.{i}", str(truth - hair)), status=1)

    def test_large_sparse_input_needs_no_deep_stack(self) -> None:
        """A star, whose hub has a full row and a full column; and as many laws as states."""
        def sparse(rows: list[dict[int, int]]) -> dict[str, Any]:
            return {"dimension": d, "sets": [{"kind": "finite", "rows": [{"index": [*row], "value": [*row.values()]}]}
                                             for row in rows]}

        d = 20_000
        ones = [1] * d
        star = sparse([{0: -d, **dict.fromkeys(range(1, d), 1)}] + [{0: 1, i: -2} for i in range(1, d)])
        births = self.write("b.json", sparse([{i: 1} for i in range(d)]))
        self.judge(star, certificate(
            0, 0, ones, ones, shift=d, vectors=exact_vectors(0, ones, ones, ones),
            stationary={"by": "columns", "laws": [law(list(range(d)), 0, ones, [1] + [2] * (d - 1))]},
            r0={"lower": "1", "upper": "1", "floor": texts(ones), "ceiling": texts(ones), "level": [0] * d}),
            "--births", births)
        one = enclosure([1], [1])
        laws = [{"states": [i], "pivot": 0, "law": one} for i in range(d)]
        self.write("c.json", certificate(1, 1, ones, ones, stationary={"by": "rows", "laws": laws}))
        self.verified(births, "c.json")

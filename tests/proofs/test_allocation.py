"""The verified checker on certificates of an allocation that no solver of ours made."""
import json
import random
from fractions import Fraction
from typing import Any, Sequence

from allocation_cases import (ACCEPTED, BUDGET, FAULTS_OF_FORM, FLOW, RECIPROCAL, REJECTIONS, SCALED, SPLIT, TARGET,
                              Allocation, below, leaf, split)
from analyses import certificate, family, texts
from verified import VerifiedTest

LABELLED = ",0-19,old\n0-19,1,1\nold,1,1\n"


def dot(u: Sequence[Fraction], v: Sequence[Fraction]) -> Fraction:
    return sum((a * b for a, b in zip(u, v)), Fraction(0))


def random_relaxation(dice: random.Random) -> tuple[Allocation, Fraction]:
    """A reciprocal problem with one split, and the least budget that its two leaves do not exclude."""
    d, r = dice.randint(1, 5), Fraction(1, dice.randint(2, 9))

    def draw(count: int, least: int = 1) -> list[Fraction]:
        return [Fraction(dice.randint(least, 7), dice.choice([7, 8, 10])) for _ in range(count)]

    given = [draw(d, 0) for _ in range(d)]
    c, e, m = draw(d), draw(d, 0), draw(d)
    a = [[(c[i] * given[i][j] + c[j] * given[j][i]) / (2 * c[i]) for j in range(d)] for i in range(d)]
    s = [[min(a[i][j], a[j][i]) for j in range(d)] for i in range(d)]
    g, zs = [draw(i + 1, -3) for i in range(d)], [draw(d, -3) for _ in range(dice.randint(1, 3))]
    errors = [[s[i][j] - dot(g[i], g[j]) for j in range(d)] for i in range(d)]
    diagonal = [max(sum(map(abs, row)) - abs(row[i]) - row[i], Fraction(0)) for i, row in enumerate(errors)]

    def value(low: list[Fraction], high: list[Fraction], multiplier: Fraction) -> Fraction:
        def term(i: int, x: Fraction) -> Fraction:
            q, eta = sum(dot(g[i], z) ** 2 for z in zs), 1 - e[i] * x
            return c[i] * x + multiplier * q * eta / (r + diagonal[i] * eta)
        return sum(min(term(i, low[i]), term(i, high[i])) for i in range(d)) - multiplier * sum(dot(z, z) for z in zs)

    k, zeros, (share, first, second) = dice.randrange(d), [Fraction(0)] * d, draw(3)
    at = m[k] * share
    limit = min(value(zeros, m[:k] + [at] + m[k + 1:], first), value(zeros[:k] + [at] + zeros[k + 1:], m, second))
    upper = str(max(r, *map(sum, a)))
    case = RECIPROCAL.changed(
        "claim.lower", str(r), "claim.upper", upper, "choice", [0] * d, "floor.vector", ["1"] * d,
        "ceiling", {"vector": ["1"] * d, "level": [0] * d}, "allocation", {
            "coverage": ["0"] * d, "radius": {"lower": "0", "upper": upper}, "beyond": str(r),
            "symmetric": {"matrix": [texts(s[i][:i + 1]) for i in range(d)], "factor": list(map(texts, g)),
                          "diagonal": texts(diagonal)},
            "cuts": [{"vectors": list(map(texts, zs))}], "tree": [split(k, at), leaf(0, first), leaf(0, second)]})
    cost, efficacy, most = (",".join(texts(values)) for values in (c, e, m))
    return case._replace(matrix=given).given("--cost", cost, "--efficacy", efficacy, "--max-coverage", most), limit


class AllocationTest(VerifiedTest):
    def allocate(self, case: Allocation, *options: str, status: int = 0) -> str:
        return self.judge(family(case.matrix), case.proof, *case.options, *options, status=status)

    def with_costs(self, matrix: str, costs: str, status: int = 0) -> str:
        files = self.write("m.csv", matrix), self.write("c.json", BUDGET.proof)
        return self.verified(*files, "--echo", "--cost", self.write("costs.csv", costs), status=status)

    def test_true_certificates_are_accepted_with_their_claims(self) -> None:
        for case, claim in ACCEPTED:
            with self.subTest(claim, proof=case.proof):
                self.assertIn(claim, self.allocate(case))

    def test_each_condition_rejects(self) -> None:
        for case, cause in REJECTIONS:
            with self.subTest(cause, proof=case.proof):
                self.assertIn(cause, self.allocate(case, status=1))

    def test_faults_of_form_are_bad_input(self) -> None:
        for case, cause in FAULTS_OF_FORM:
            with self.subTest(cause):
                self.assertIn(cause, self.allocate(case, status=2))

    def test_a_leaf_with_a_flow_is_left_to_the_other_checker(self) -> None:
        self.assertIn("allocation.tree[1]: this leaf names a flow, and only `perron check` judges those",
                      self.allocate(SPLIT.changed(".cuts.0", FLOW), status=2))

    def test_the_relaxation_is_exactly_that_of_the_specification(self) -> None:
        dice, judged = random.Random(19), 0
        while judged < 25:
            case, limit = random_relaxation(dice)
            if limit > 0:
                judged += 1
                with self.subTest(case=case):
                    self.allocate(case.changed("problem.budget", below(limit)))
                    self.assertIn("the vectors", self.allocate(case.changed("problem.budget", str(limit)), status=1))

    def test_the_input_must_be_one_matrix(self) -> None:
        table = self.write("m.csv", "1,1\n1,1\n")
        answer = self.verified(table, table, self.write("c.json", BUDGET.proof), *BUDGET.options, status=1)
        self.assertIn("needs one matrix", answer)

    def test_options_insist_on_the_question(self) -> None:
        for case, *options in [(BUDGET, "--budget", "1.0"), (TARGET, "--target", "2/2"), (SCALED, "--r0", "4"),
                               (RECIPROCAL, "--reciprocal")]:
            self.allocate(case, *options)
        for case, *options in [(BUDGET, "--budget", below(1)), (BUDGET, "--target", "1"), (TARGET, "--budget", "1"),
                               (TARGET, "--target", "2"), (SCALED, "--r0", "2"), (BUDGET, "--r0", "2"),
                               (BUDGET, "--reciprocal")]:
            self.assertIn("another question than " + options[0], self.allocate(case, *options, status=1))
        self.assertIn("needs --cost", self.allocate(BUDGET.given(), status=1))
        analysis = BUDGET._replace(proof=certificate(2, 2, [1, 1], [1, 1]))
        self.allocate(analysis.given())
        self.assertIn("not about an allocation", self.allocate(analysis, status=1))

    def test_the_written_matrix_is_the_covered_one(self) -> None:
        self.assertIn("the covered one", self.allocate(RECIPROCAL, "--matrix", self.write("m.csv", "0,0\n1,1\n")))
        self.assertIn("row 1", self.allocate(RECIPROCAL, "--matrix", self.write("m.csv", "0,0\n0,1\n"), status=1))

    def test_columns_transposes_the_matrix_first(self) -> None:
        # Made reciprocal, this has 1 and 1/2 off its diagonal, which is too little for the symmetric part.
        words = self.write("m.csv", "1,2\n0,1\n"), self.write("c.json", RECIPROCAL.proof), *RECIPROCAL.options
        self.assertIn("test 5", self.verified(*words, status=1))
        self.verified(*words, "--columns")

    def test_echo_shows_what_was_read(self) -> None:
        for case in (SCALED, TARGET, RECIPROCAL, SPLIT):
            answer = self.allocate(case, "--echo", "--max-coverage", "1,0.75")
            echoed, groups = map(json.loads, answer.splitlines()[1:3])
            self.assertEqual(groups, {"cost": ["1", "2"], "efficacy": ["1", "1"], "max_coverage": ["1", "3/4"]})
            for key in ("problem", "allocation"):
                self.assertEqual(echoed[key], case.proof[key])

    def test_costs_in_a_file(self) -> None:
        for costs in ["1\n2\n", "1,2", "people\n1\n2\n", "0-19,1\nold,2\n", "0-19,old\n1,2\n",
                      '"","x"\r\n"0-19",1\r\n"old",2\r\n']:
            with self.subTest(costs):
                self.assertIn('"cost":["1","2"]', self.with_costs(LABELLED, costs))
        for costs, cause in [
            ("old,2\n0-19,1\n", 'line 1, field 1: the label "old" stands where the matrix has "0-19"'),
            ("0-19,older\n1,2\n", 'line 1, field 2: the label "older"'),
            ("1\n-2\n", "line 2, field 1: the number is negative"), ('1\n"2"\n', "line 2, field 1: expected a number"),
            *[(costs, "of 2 numbers") for costs in ["", "1", "0\n1\n2\n", "1,2,3", "0-19,1\n2\n", "people\n1\n"]],
        ]:
            with self.subTest(costs):
                self.assertIn(cause, self.with_costs(LABELLED, costs, status=2))
        self.assertIn("the matrix has none", self.with_costs("1,1\n1,1\n", "a,1\nb,2\n", status=2))

    def test_bad_numbers_in_options(self) -> None:
        for *options, cause in [
            ("--cost", "1,2,3", "--cost: there are 3 numbers, but the matrix has 2 rows"),
            ("--cost", "1,-2", "--cost: the number is negative"),
            ("--cost", "absent.csv", "neither numbers nor a file"),
            ("--cost", "1", "--efficacy", "1.1", "--efficacy: the number is above 1"),
            ("--cost", "1", "--max-coverage", "1,2", "--max-coverage: the number is above 1"),
            ("--cost", "1", "--budget", "much", '--budget: "much" is not a number'),
        ]:
            self.assertIn(cause, self.allocate(BUDGET.given(*options), status=2))

    def test_a_deep_tree_with_many_cuts_needs_no_deep_stack(self) -> None:
        count = 20_000
        tree: list[Any] = [split(1, "3/5")] + [split(0, 1)] * (count - 1) + [leaf(k) for k in range(count)] + [{}]
        case = SPLIT.changed(".cuts", [{"floor": ["0", "1"]}] * count, ".tree", tree)
        self.allocate(case)
        broken = case.changed(f".cuts.{count - 1}", {"floor": ["1", "0"]})
        self.assertIn(f"node {2 * count - 1}: test 6: the floor", self.allocate(broken, status=1))

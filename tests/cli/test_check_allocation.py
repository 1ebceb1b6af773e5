"""perron check on allocations: flows, the question, changed inputs and forgeries. tests/proofs has the other tests."""
import copy
import itertools
import json
import os
import random
import unittest
from decimal import Context
from fractions import Fraction
from typing import Any

from program import ProgramTest

DIGITS = Context(prec=50)


def ln(number: Fraction) -> Fraction:
    return Fraction(DIGITS.ln(DIGITS.divide(number.numerator, number.denominator)))


def flow(rows: list[list[Any]]) -> dict[str, Any]:
    return {"flow": [{"index": list(range(len(row))), "value": list(map(str, row))} for row in rows]}


def with_one_leaf(matrix: list[list[Any]], beyond: Fraction, budget: Fraction, cut: Any, multiplier: Any) -> Any:
    """It covers nothing, so the tree alone is in doubt."""
    d, upper = len(matrix), str(max(beyond, *map(sum, matrix)))
    return {"version": 2, "proves": "bounds", "claim": {"sense": "min", "lower": str(beyond), "upper": upper},
            "problem": {"kind": "allocate", "budget": str(budget), "reciprocal": False}, "choice": [0] * d,
            "floor": {"vector": ["1"] * d}, "ceiling": {"vector": ["1"] * d, "level": [0] * d},
            "allocation": {"coverage": ["0"] * d, "radius": {"lower": "0", "upper": upper}, "beyond": str(beyond),
                           "cuts": [cut], "tree": [{"cut": 0, "multiplier": str(multiplier)}]}}


@unittest.skipIf("PERRON_INSTRUCTION_SET" in os.environ, "the checker does not use the vector kernels")
class CheckAllocation(ProgramTest):
    def judge(self, matrix: list[list[Any]], proof: Any, *options: object, status: int = 0) -> str:
        sets = [{"kind": "finite", "rows": [list(map(str, row))]} for row in matrix]
        self.write("a.json", json.dumps({"dimension": len(matrix), "sets": sets}))
        self.write("proof.json", json.dumps(proof))
        return self.perron("check", "a.json", "--certificate", "proof.json", *options, status=status).stdout

    def test_the_bound_of_a_flow_is_that_of_the_specification(self) -> None:
        dice, judged = random.Random(7), 0
        while judged < 20:
            d, size = dice.randint(1, 4), Fraction(10) ** dice.choice([-200, 0, 0, 200])

            def draw(least: int = 1) -> Fraction:
                return Fraction(dice.randint(least, 6), dice.choice([7, 8, 10 ** 20 // 3 ** 40]))

            a = [[draw() * size for _ in range(d)] for _ in range(d)]
            c, e, m = ([draw() for _ in range(d)] for _ in range(3))
            pairs, around = [[draw(int(i == j)) for j in range(d)] for i in range(d)], draw()
            mu = [[pairs[i][j] + pairs[j][i] + around * (j == (i + 1) % d) for j in range(d)] for i in range(d)]
            r, multiplier, p = draw() * size / 4, draw(), list(map(sum, mu))
            limit = sum(min(c[i] * x + multiplier * p[i] * ln((1 - e[i] * x) / r) for x in (0, m[i])) for i in range(d))
            limit += multiplier * sum(mu[i][j] * ln(a[i][j] * p[i] / mu[i][j])
                                      for i in range(d) for j in range(d) if mu[i][j])
            if limit <= 0:
                continue
            judged += 1
            options = [word for name, values in [("--cost", c), ("--efficacy", e), ("--max-coverage", m)]
                       for word in (name, ",".join(map(str, values)))]
            # Each logarithm may be 2^-60 short, and those above are far more accurate.
            for budget, status in [(limit - multiplier * sum(p) / 2 ** 59, 0), (limit - Fraction(1, 10 ** 40), 1)]:
                self.judge(a, with_one_leaf(a, r, budget, flow(mu), multiplier), *options, status=status)

    def test_a_flow_that_passes_a_loop_by_has_the_least_over_the_whole_range(self) -> None:
        # Only the first group can be covered. Its u = loop · (1 − x) lies on either side of 1/2, of the root and of 1.
        rows, places = [[0, 1], [1]], set()
        for loop, most, multiplier in itertools.product(map(Fraction, ["0.4", "0.7", "0.95", "1", "1.3"]),
                                                        map(Fraction, ["0.1", "0.35", "0.999"]),
                                                        map(Fraction, ["0.02", "0.15", "0.6"])):
            def term(x: Fraction) -> Fraction:
                room = 1 - loop * (1 - x)
                return x + multiplier * ln((1 - x) / room) if room > 0 else Fraction(10 ** 9)

            # A grid, and then thirds of the cells beside its best point.
            best = min((most * k / 64 for k in range(65)), key=term)
            low, high = max(best - most / 64, Fraction(0)), min(best + most / 64, most)
            for _ in range(60):
                first, second = (2 * low + high) / 3, (low + 2 * high) / 3
                low, high = (low, second) if term(first) < term(second) else (first, high)
            limit = min(map(term, (low, high))) + multiplier * ln(Fraction(10 ** 4))
            is_empty = loop * (1 - most) >= 1
            places.add("nowhere" if is_empty else "low" if low == 0 else "high" if high == most else "inside")
            a: list[list[Any]] = [[loop, 100], [100, 0]]
            for budget, status in [(limit - Fraction(1, 10 ** 17), 0), (limit, 0 if is_empty else 1)]:
                with self.subTest(loop=loop, most=most, multiplier=multiplier, status=status):
                    self.judge(a, with_one_leaf(a, Fraction(1), budget, flow(rows), multiplier),
                               "--cost", "1", "--max-coverage", f"{most},0", status=status)
        self.assertEqual(places, {"nowhere", "low", "high", "inside"})

    def test_each_condition_of_a_flow_rejects(self) -> None:
        a, half = [[0, 4, 1], [4, 0, 1], [1, 1, 1]], ["--cost", "1", "--efficacy", "0.5"]
        tiny, good = Fraction(1, 10 ** 30), [[0, 1], [1], []]

        def proof(rows: list[list[Any]]) -> Any:
            return with_one_leaf(a, Fraction(1), Fraction(1), flow(rows), 1)

        self.judge(a, proof(good), *half)
        self.judge(a, proof(good), "--cost", "1", "--efficacy", "0.5,0.5,1")
        for rows, cause in [([[0, 1], [1]], '"flow" has 2 entries'), ([[0, 1, 0, 0], [1], []], "the row is too long"),
                            ([[0, 1], [1], [0, 0, -tiny]], "is negative"), ([[0, 1 + tiny], [1], []], "different sums"),
                            ([[tiny, 1], [1], []], "the matrix is 0 here"), ([[], [], []], "is not above 1")]:
            with self.subTest(cause):
                self.assertRegex(self.judge(a, proof(rows), *half, status=1), f"node 0, cut 0: .*{cause}")
        self.assertRegex(self.judge(a, proof(good), "--cost", "1", "--efficacy", "0.5,1,0.5", status=1),
                         "set 1: tree: node 0, cut 0: flow: it passes through a row that the box can make 0")

    def test_a_certificate_holds_for_its_own_question_alone(self) -> None:
        self.write("a.csv", "2,3,1\n2,3,1\n2,3,1\n")
        self.write("lower.csv", "2,3,1\n2,2.99,1\n2,3,1\n")
        self.write("higher.csv", "2,3,1\n2,3.01,1\n2,3,1\n")
        asked = "a.csv --cost 1,6,4 --budget 4 --efficacy 0.9 --max-coverage 0.8"
        self.perron("allocate", *asked.split(), "--certificate", "proof.json")
        claim = self.answer("check", *asked.replace("--budget 4", "").split(), "--certificate", "proof.json")["claim"]
        self.assertEqual((claim["problem"], claim["budget"], claim["reciprocal"]), ("allocate", "4", False))
        for before, after, cause in [
            ("a.csv", "lower.csv", ""), ("a.csv", "higher.csv", "ceiling"), ("1,6,4", "1,6.01,4", "cost <= budget"),
            ("1,6,4", "1,5.99,4", "node"), ("0.9", "0.89", "ceiling"), ("0.9", "0.9,0.9,0.9 --r0 6", "has no r0"),
            ("0.8", "0.79", "largest coverage"), ("0.8", "0.81", "node"), ("--budget 4", "--budget 5", "budget is 4"),
            ("--budget 4", "--target 1", "has no target"), ("--cost 1,6,4", "", "--cost was not given"),
            ("--budget 4", "--reciprocal", "the matrix as it is"), ("--budget 4", "--problem radius", "is allocate"),
            ("--budget 4", "--max", "--max"), ("--budget 4", "--continuous", "discrete time"),
        ]:
            with self.subTest(after):
                words = asked.replace(before, after).split()
                self.assertIn(cause, self.perron("check", *words, "--certificate", "proof.json", status=1).stdout)
        for change in (["--reciprocal"], ["--r0", "2"]):
            self.perron("allocate", *asked.split(), *change, "--certificate", "proof.json")
            refusal = self.perron("check", *asked.split(), "--certificate", "proof.json", status=1).stdout
            self.assertIn(f"{change[0]} was not given", refusal)
        self.perron("eigen", "a.csv", "--certificate", "proof.json")
        self.assertIn("not about an allocation",
                      self.perron("check", *asked.split(), "--certificate", "proof.json", status=1).stdout)

    def test_a_bound_beyond_the_optimum_is_rejected(self) -> None:
        # The optima are 1 for the cycle, which needs flows, and 5/2 for the matrix of rank one.
        for a, cost, budget, optimum in [([[0, 1, 0], [0, 0, 2], [4, 0, 0]], "9,8,10", 7, Fraction(1)),
                                         ([[2, 3, 1]] * 3, "1,6,4", 4, Fraction(5, 2))]:
            self.write("a.csv", "".join(",".join(map(str, row)) + "\n" for row in a))
            self.perron("allocate", "a.csv", "--cost", cost, "--budget", budget, "--certificate", "true.json")
            proof = json.loads((self.folder / "true.json").read_text())
            self.judge(a, proof, "--cost", cost)
            high, low = copy.deepcopy(proof), copy.deepcopy(proof)
            high["claim"].update(lower=str(optimum), upper="9")
            high["allocation"]["beyond"] = str(optimum)
            self.assertIn("tree: node", self.judge(a, high, "--cost", cost, status=1))
            below = str(optimum - Fraction(1, 10 ** 30))
            low["claim"].update(lower="0", upper=below)
            low["allocation"]["radius"] = {"lower": "0", "upper": below}
            self.assertIn("radius: ceiling", self.judge(a, low, "--cost", cost, status=1))

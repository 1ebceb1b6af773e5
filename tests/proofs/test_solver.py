"""The verified solver, against known optima and brute force. Both checkers must accept its certificates."""
import itertools
import json
import os
import random
from fractions import Fraction
from pathlib import Path
from typing import Any

from verified import ROOT, VerifiedTest, small_stack

SOLVER = Path(os.environ.get("PERRON_VERIFIED_SOLVE", ROOT / "build/perron-verified-solve")).resolve()
CYCLING = ROOT / "tests/cases/cycling.json"
Matrix = list[list[Fraction]]


def family_of(sets: list[Any]) -> dict[str, Any]:
    return {"dimension": len(sets),
            "sets": [{"kind": "finite", "rows": [list(map(str, row)) for row in rows]} for rows in sets]}


def determinant(matrix: Matrix) -> Fraction:
    if not matrix:
        return Fraction(1)
    return sum(((-1) ** j * entry * determinant([row[:j] + row[j + 1:] for row in matrix[1:]])
                for j, entry in enumerate(matrix[0]) if entry), Fraction(0))


def radius_against(matrix: Matrix, bound: Fraction) -> int:
    """The sign of ρ − bound. ρ ≤ t if and only if no principal minor of tI − A is negative."""
    size = len(matrix)
    minors = [determinant([[bound * (i == j) - matrix[i][j] for j in kept] for i in kept])
              for count in range(1, size + 1) for kept in itertools.combinations(range(size), count)]
    return 1 if min(minors) < 0 else 0 if minors[-1] == 0 else -1


class SolverTest(VerifiedTest):
    def solver(self, *words: object, status: int = 0) -> str:
        return self.execute([SOLVER, *words], status, preexec_fn=small_stack)

    def solve(self, sense: str, tolerance: str, *inputs: object) -> tuple[Fraction, Fraction, list[int]]:
        answer = json.loads(self.solver(f"--{sense}", *inputs, "--tolerance", tolerance, "--json",
                                        "--certificate", "proof.json"))
        lower, upper = Fraction(answer["lower"]), Fraction(answer["upper"])
        self.assertLessEqual(upper - lower, Fraction(tolerance) * upper)
        proof = json.loads((self.folder / "proof.json").read_text())
        claim = proof["claim"]
        self.assertEqual((claim["sense"], Fraction(claim["lower"]), Fraction(claim["upper"]), proof["choice"]),
                         (sense, lower, upper, answer["choice"]))
        self.verified(*inputs, "proof.json")
        self.perron("check", *inputs, "--certificate", "proof.json")
        return lower, upper, answer["choice"]

    def test_the_hard_families_to_twenty_digits(self) -> None:
        solved = 0
        for name, optima in json.loads((ROOT / "tests/cases/expected.json").read_text()).items():
            path = ROOT / f"tests/cases/{name}.json"
            family = json.loads(path.read_text())
            if family["dimension"] > 50 or any(each["kind"] != "finite" for each in family["sets"]):
                continue
            for sense in "max", "min":
                with self.subTest(name, sense=sense):
                    lower, upper, _ = self.solve(sense, "1e-20", path)
                    # The expected radii are rounded, to more than 30 digits.
                    optimum = Fraction(optima[sense]["rho"])
                    self.assertLessEqual(lower, optimum * (1 + Fraction("1e-30")))
                    self.assertGreaterEqual(upper, optimum * (1 - Fraction("1e-30")))
                    solved += 1
        self.assertGreaterEqual(solved, 18)

    def test_small_families_against_brute_force(self) -> None:
        dice = random.Random(1)
        palettes = ["1"], ["1", "2", "3"], ["1/3", "0.7", "41"], ["1e-40", "1", "3e25"]
        zeros = 0
        for _ in range(150):
            size, density, palette = dice.randint(1, 4), dice.choice([0.15, 0.4, 0.9]), dice.choice(palettes)
            sets = [[[Fraction(dice.choice(palette) if dice.random() < density else 0) for _ in range(size)]
                     for _ in range(dice.randint(1, 3))] for _ in range(size)]
            for sense, sign in ("max", 1), ("min", -1):
                with self.subTest(family_of(sets), sense=sense):
                    tolerance = dice.choice(["2", "1/2", "1e-3", "1e-25"])
                    lower, upper, choice = self.solve(sense, tolerance, self.write("f.json", family_of(sets)))
                    reached, unbeaten = (lower, upper)[::sign]
                    chosen = [rows[k] for rows, k in zip(sets, choice, strict=True)]
                    self.assertGreaterEqual(sign * radius_against(chosen, reached), 0)
                    for member in itertools.product(*sets):
                        self.assertLessEqual(sign * radius_against(list(member), unbeaten), 0)
                    zeros += upper == 0
        self.assertGreater(zeros, 30)

    def test_a_family_of_too_many_members_to_list(self) -> None:
        """Each row sums to 1,090, 1,100 or 1,110, and a matrix with equal row sums has that radius."""
        dice = random.Random(2)

        def row(total: int) -> list[int]:
            entries = [10] * 20
            while sum(entries) < total:
                j = dice.randrange(20)
                entries[j] = min(99, entries[j] + dice.randint(1, 30), entries[j] + total - sum(entries))
            return entries

        totals = [dice.sample([1090, 1110] + [1100] * 8, 10) for _ in range(20)]
        family = self.write("f.json", family_of([[row(total) for total in each] for each in totals]))
        for sense, optimum in ("max", 1110), ("min", 1090):
            lower, upper, choice = self.solve(sense, "1e-12", family)
            self.assertTrue(lower <= optimum <= upper)
            self.assertEqual(choice, [each.index(optimum) for each in totals])

    def test_tables(self) -> None:
        first, second = self.write("a.csv", "0,9\n1,0\n"), self.write("b.csv", "2,0\n4,0\n")
        stack = self.write("stack.csv", "0,9\n2,0\n1,0\n4,0\n")
        # By columns the best member is ((2, 9), (4, 0)), whose radius is 1 + √37.
        for inputs, shift, square, choice in (([first, second], 0, 36, [0, 1]),
                                              ([stack, "--set-size", "2"], 0, 36, [0, 1]),
                                              ([first, second, "--columns"], 1, 37, [1, 0])):
            lower, upper, found = self.solve("max", "1e-9", *inputs)
            self.assertTrue((lower - shift) ** 2 <= square <= (upper - shift) ** 2)
            self.assertEqual(found, choice)

    def test_the_report_rounds_outwards(self) -> None:
        for entry, lower, upper in (("1/3", "3.333333e-1", "3.333334e-1"), ("0", "0", "0"), ("5", "5", "5"),
                                    ("12e300", "1.2e301", "1.2e301"), ("0.99999999999", "9.9999999e-1", "1")):
            report = self.solver("--max", self.write("f.json", family_of([[["0"], [entry]]])), "--tolerance", "1e-3")
            self.assertEqual(report, f"the largest spectral radius\nat least  {lower}\nat most   {upper}\n"
                                     f"choice    {int(entry != '0')}\n")

    def test_the_default_tolerance(self) -> None:
        self.assertEqual(self.solver("--min", CYCLING, "--json"),
                         self.solver("--min", CYCLING, "--json", "--tolerance", "1e-10"))

    def test_other_kinds_of_set_are_refused_by_name(self) -> None:
        others: list[dict[str, Any]] = [
            {"kind": "box", "upper": 1}, {"kind": "polytope", "a": [[1, 1]], "b": [1]},
            {"kind": "l1_ball", "center": 1, "radius": 1}, {"kind": "ellipsoid", "center": 1, "radii": 1}]
        for other in others:
            family = self.write("f.json", {"dimension": 2, "sets": [{"kind": "finite", "rows": [[1, 1]]}, other]})
            self.assertIn(f'f.json: sets[1]: the kind is "{other["kind"]}"', self.solver("--max", family, status=2))

    def test_bad_input(self) -> None:
        family = self.write("f.json", CYCLING.read_text())
        outside = {"dimension": 1, "sets": [{"kind": "finite", "rows": [{"index": [1], "value": [1]}]}]}
        cases: list[tuple[list[str], str]] = [
            ([family], "one of --max and --min"),
            (["--max", "--min", family], "one of --max and --min"),
            (["--max"], "an input is needed"),
            (["--max", "absent.json"], "absent.json: No such file"),
            (["--max", family, "--exact"], "--exact is not an option"),
            (["--max", family, "--tolerance"], "--tolerance needs a value"),
            (["--max", family, "--tolerance", "0"], '--tolerance: "0" is not positive'),
            (["--max", family, "--tolerance", "-1e-3"], "is not positive"),
            (["--max", family, "--tolerance", "tight"], '--tolerance: "tight" is not a number'),
            (["--max", family, "--certificate", "./f.json"], "./f.json: is also an input"),
            (["--max", family, "--certificate", "absent/c.json"], "absent/c.json: No such file"),
            (["--max", self.write("empty.json", family_of([[]]))], "empty.json: sets[0]: the set is empty"),
            (["--max", self.write("none.json", family_of([]))], "the dimension must be at least 1"),
            (["--max", self.write("minus.json", family_of([[[-1]]]))], "the number is negative"),
            (["--max", self.write("minus.csv", "1,-1\n1,1\n")], "negative"),
            (["--max", self.write("outside.json", outside)], "not below the dimension")]
        for words, cause in cases:
            with self.subTest(words):
                self.assertIn(cause, self.solver(*words, status=2))
        self.assertEqual((self.folder / family).read_text(), CYCLING.read_text())

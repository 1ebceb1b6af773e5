"""--continuous, against closed formulas and brute force."""
import itertools
import json
import os
import random
import unittest
from decimal import Decimal, localcontext
from fractions import Fraction
from typing import Any

from program import SOLVERS, ProgramTest

Rows = list[list[Fraction]]
TINY = Fraction(1, 10 ** 50)


def root(square: Fraction | int) -> Fraction:
    with localcontext(prec=80):
        return Fraction((Decimal(square.numerator) / square.denominator).sqrt())


def leading(matrix: Any) -> Fraction:
    """Of a 2 x 2 matrix, to within TINY."""
    (a, b), (c, d) = matrix
    return Fraction(a + d) / 2 + root(Fraction(a - d) ** 2 / 4 + b * c)


def is_above(value: Fraction, matrix: Any) -> bool:
    """A number is above the leading eigenvalue exactly if value * I - A has positive pivots."""
    rows = [[(value if i == j else 0) - entry for j, entry in enumerate(row)] for i, row in enumerate(matrix)]
    for k, pivot in enumerate(rows):
        if pivot[k] <= 0:
            return False
        for row in rows[k + 1:]:
            row[:] = [entry - row[k] / pivot[k] * above for entry, above in zip(row, pivot)]
    return True


def rates(source: random.Random, own: int, dimension: int, leak: bool) -> list[Fraction]:
    row = [Fraction(source.randrange(30), 10) * source.choice([1, 1, 10 ** 9]) for _ in range(dimension)]
    row[own] -= sum(row) + leak * Fraction(source.randrange(-10, 30), 10)
    return row


@unittest.skipIf("PERRON_INSTRUCTION_SET" in os.environ, "a shift is the same under every instruction set")
class ContinuousTest(ProgramTest):
    def matrix(self, rows: Any) -> str:
        return self.write("m.csv", "".join(",".join(map(str, row)) + "\n" for row in rows))

    def family(self, *sets: Any) -> str:
        return self.write("f.json", json.dumps({"dimension": len(sets), "sets": sets}, default=str))

    def edges(self, entries: dict[tuple[int, int], Any]) -> str:
        return self.write("e.csv", "from,to,rate\n" + "".join(f"{i},{j},{x}\n" for (i, j), x in entries.items()))

    def proved(self, command: str, file: str, *words: object) -> Any:
        answer = self.answer(command, file, "--continuous", "--certificate", "c.json", "--output", "out.csv", *words)
        self.assertIs(answer["continuous"], True)
        self.assertEqual(answer["status"], "optimal")
        turned = [word for word in words if word == "--columns"]
        self.perron("check", file, "--continuous", "--certificate", "c.json", "--matrix", "out.csv", *turned)
        return answer

    def assert_has_digits(self, answer: Any, value: Fraction, key: str = "rho") -> None:
        self.assert_encloses(answer, value, TINY)
        self.assertLessEqual(answer["upper"] - answer["lower"], abs(value) / 10 ** 10)
        self.assertLessEqual(abs(answer[key] - value), abs(value) / 10 ** 10)

    def assert_zero(self, answer: Any) -> None:
        self.assertEqual([answer[key] for key in ("status", "rho", "lower", "upper")], ["optimal", 0, 0, 0])

    def test_one_matrix_has_its_own_digits_however_stiff(self) -> None:
        for rows, solver in itertools.product(
                ([[-1, 2], [3, -7]], [[-10 ** 9 - 1, 10 ** 9], [10 ** 9, Fraction(-3 * 10 ** 9 - 1, 3)]],
                 [[-10 ** 9, 1], [1, Fraction(-1, 1000)]], [[5, 1], [0, -10 ** 12]], [[1, 2], [3, 2]]), SOLVERS):
            self.assert_has_digits(self.proved("eigen", self.matrix(rows), *solver), leading(rows))
            self.assertEqual(self.read_csv("out.csv"), rows)

    def test_the_exact_answer_shows_no_shift(self) -> None:
        answer = self.answer("eigen", self.matrix([[-1, 2], [3, -7]]), "--continuous", "--exact", "--trace")
        self.assertEqual(answer["exact"]["polynomial"], ["1", "8", "1"])
        self.assertEqual(answer["exact"]["decimal"], "-0.1270166537925831148207346002176003891671")
        self.assertEqual(answer["trace"][0]["rho"], answer["rho"])
        answer = self.answer("eigen", self.matrix([["-1/3", 0], [1, -2]]), "--continuous", "--exact")
        self.assertEqual((answer["exact"]["fraction"], answer["exact"]["polynomial"]), ("-1/3", ["1", "3"]))

    def test_stiff_families_agree_with_brute_force(self) -> None:
        source = random.Random(1)
        for _, sense, solver in itertools.product(range(3), ("--max", "--min"), SOLVERS):
            sets = [[rates(source, own, 3, leak=True) for _ in range(3)] for own in range(3)]
            answer = self.proved("solve", self.family(*({"kind": "finite", "rows": rows} for rows in sets)), sense,
                                 *solver)
            best = all if sense == "--max" else any
            self.assertTrue(best(is_above(answer["upper"] + TINY, member) for member in itertools.product(*sets)))
            self.assertFalse(best(is_above(answer["lower"] - TINY, member) for member in itertools.product(*sets)))
            self.assertLessEqual(answer["upper"] - answer["lower"], abs(answer["rho"]) / 10 ** 10)
            self.assertTrue(solver or answer["lower"] <= answer["rho"] <= answer["upper"])
            self.assertEqual(self.read_csv("out.csv"), [rows[k] for rows, k in zip(sets, answer["choice"])])

    def test_every_kind_of_set(self) -> None:
        last = [1, -3]
        for kind, vertices in (
                ({"kind": "box", "lower": [-5, 1], "upper": [-2, 4], "min_sum": -3, "max_sum": -1},
                 [(-5, 2), (-5, 4), (-2, 1), (-4, 1)]),
                ({"kind": "polytope", "a": [[2, 1]], "b": [-4], "lower": [-5, 0]}, [(-5, 0), (-5, 6), (-2, 0)]),
                ({"kind": "l1_ball", "center": ["1/2", 2], "radius": 2},
                 [(Fraction(-3, 2), 2), (Fraction(5, 2), 2), (Fraction(1, 2), 0), (Fraction(1, 2), 4)]),
                ({"kind": "ellipsoid", "center": [-1, 2], "radii": [3, 0]}, [(-4, 2), (2, 2)])):
            file = self.family(kind, {"kind": "finite", "rows": [last]})
            for (sense, best), solver in itertools.product((("--max", max), ("--min", min)), SOLVERS):
                if kind["kind"] != "ellipsoid" or not solver:
                    self.assert_has_digits(self.proved("solve", file, sense, *solver),
                                           best(leading([row, last]) for row in vertices))

    def test_a_large_generator_gives_exactly_zero(self) -> None:
        source = random.Random(2)
        for classes in (1, 3):
            entries: dict[tuple[int, int], Decimal] = {}
            for state in range(300):
                for other in {(state + classes * step) % 300 for step in (1, source.randrange(2, 90))}:
                    entries[state, other] = Decimal(source.randrange(1, 99)).scaleb(source.choice([-2, 7]))
                    entries[state, state] = entries.get((state, state), Decimal()) - entries[state, other]
            for file in (lambda: self.edges(entries), lambda: self.edges({(j, i): x for (i, j), x in entries.items()})):
                self.assert_zero(self.answer("eigen", file(), "--continuous", "--directed"))
                for command in ("stabilize", "destabilize"):
                    self.assert_zero(self.answer(command, file(), "--continuous", "--directed"))
            self.answer("eigen", self.edges(entries), "--continuous", "--directed", "--certificate", "c.json")
            claim = json.loads((self.folder / "c.json").read_text())["claim"]
            self.assertEqual((claim["lower"], claim["upper"]), ("0", "0"))

    def test_a_large_stiff_chain_has_its_own_digits(self) -> None:
        # A walk on a path that leaks the same from each state has the leak for its eigenvalue.
        source = random.Random(4)
        leak = Decimal("0.003")
        entries = {(i, j): Decimal(source.randrange(1, 9) * 10 ** 9) for i in range(400) for j in (i - 1, i + 1)
                   if 0 <= j < 400}
        entries |= {(i, i): -entries.get((i, i - 1), 0) - entries.get((i, i + 1), 0) - leak for i in range(400)}
        file = self.edges({(j, i): x for (i, j), x in entries.items()})
        self.assert_has_digits(self.proved("eigen", file), -Fraction(leak))
        # Each state may also leak a little more, by less than doubles can see.
        extra = leak / 10 ** 5
        rows = [{j: x for (i, j), x in entries.items() if i == own} for own in range(400)]
        file = self.family(*({"kind": "finite", "rows": [
            {"index": list(row), "value": [x - (j == own) * ((own + k) % 2) * extra for j, x in row.items()]}
            for k in (0, 1)]} for own, row in enumerate(rows)))
        for sense, more in (("--max", 0), ("--min", 1)):
            answer = self.proved("solve", file, sense)
            self.assert_has_digits(answer, -Fraction(leak + more * extra))
            self.assertEqual(answer["choice"], [(own + more) % 2 for own in range(400)])

    def test_an_exported_ball_goes_below_zero_on_the_diagonal(self) -> None:
        self.perron("export", self.matrix([[-1, 0], [0, "0.5"]]), "--continuous", "--radius", 2, "--output", "b.json")
        self.assert_has_digits(self.proved("solve", "b.json", "--min"), Fraction(-3, 2))

    def test_a_large_family_of_generators_gives_exactly_zero(self) -> None:
        source = random.Random(3)
        size = 90

        def some_set(own: int) -> Any:
            row = rates(source, own, size, leak=False)
            limits = {"lower": [2 * entry if entry < 0 else 0 for entry in row], "upper": list(map(abs, row))}
            return ({"kind": "finite", "rows": [row, rates(source, own, size, leak=False)]},
                    {"kind": "box", **limits, "min_sum": 0, "max_sum": 0},
                    {"kind": "polytope", **limits, "a": [[2] * size, [-1] * size], "b": [0, 0]},
                    {"kind": "l1_ball", "center": row, "radius": 0},
                    {"kind": "ellipsoid", "center": row, "radii": 0})[own % 5]
        file = self.family(*map(some_set, range(size)))
        for sense in ("--max", "--min"):
            self.assert_zero(self.proved("solve", file, sense))

    def test_distances_are_among_metzler_matrices(self) -> None:
        # Lowering a lone diagonal entry is the only way, and takes it below 0.
        for (command, entry, words, distance), solver in itertools.product(
                (("stabilize", 3, [], 3), ("stabilize", 3, ["--target", "-2.5"], Fraction(11, 2)),
                 ("stabilize", 3, ["--target", "1"], 2), ("destabilize", -4, [], 4),
                 ("destabilize", -4, ["--target", "-1/3"], Fraction(11, 3)), ("stabilize", -1, [], 0),
                 ("destabilize", 2, ["--target", "-7"], 0)), SOLVERS):
            answer = self.proved(command, self.matrix([[entry]]), *words, *solver)
            self.assert_has_digits(answer, Fraction(distance), "distance")
        # With equal sums in all rows and columns, the distance is that sum's from the target.
        stiff = self.matrix([[Fraction(1, 10) - 10 ** 9, 10 ** 9], [10 ** 9, Fraction(1, 10) - 10 ** 9]])
        for (command, target), norm in itertools.product((("stabilize", "-1"), ("destabilize", "1.2")), ("inf", "1")):
            answer = self.proved(command, stiff, "--target", target, "--norm", norm)
            self.assert_has_digits(answer, Fraction(11, 10), "distance")
            self.assert_close([leading(self.read_csv("out.csv")), answer["rho"]], [Fraction(target)] * 2)
        self.assert_refused(["stabilize", self.matrix([[3]]), "--target", "-1"], "--target", "--continuous")

    def test_columns(self) -> None:
        rows = [[-1, 2], [3, -7]]
        value = leading(rows)
        for solver in SOLVERS:
            answer = self.proved("solve", self.matrix(rows), "--max", "--columns", *solver)
            self.assert_close(answer["eigenvector"], [1, (value + 1) / 2])
            self.assert_close(answer["left_eigenvector"], [1, (value + 1) / 3])
            self.assertEqual(self.read_csv("out.csv"), rows)

    def test_a_loose_bound_is_no_excuse_for_wide_bounds(self) -> None:
        # No member's diagonal is beyond 3 in size, and with an ellipsoid only doubles can be used.
        file = self.family({"kind": "polytope", "a": [[-1, 0]], "b": [2], "lower": [-1e12, 1], "upper": [-1, 2]},
                           {"kind": "ellipsoid", "center": [1, -3], "radii": ["1/3", 0]})
        answer = self.answer("solve", "--max", file, "--continuous", status=3)
        self.assertEqual(answer["reason"], "precision")
        self.assert_encloses(answer, leading([[-1, 2], [Fraction(4, 3), -3]]))

    def test_the_text_shows_only_digits_that_are_settled(self) -> None:
        rows = [[-10 ** 9 - 1, 10 ** 9], [10 ** 9, -10 ** 9 - Fraction(1, 3)]]
        file = self.family({"kind": "finite", "rows": rows[:1]}, {"kind": "ellipsoid", "center": rows[1], "radii": 0})
        line = self.perron("solve", "--max", file, "--continuous").stdout.splitlines()[0]
        self.assertRegex(line, r"^largest leading eigenvalue +-0\.6{2,6}7$")

    def test_limits_leave_valid_bounds(self) -> None:
        sets = [[[-1, 0], [-2, 5]], [[0, -1], [4, -3]]]
        file = self.family(*({"kind": "finite", "rows": rows} for rows in sets))
        for limit, solver in itertools.product((["--max-iterations", 1], ["--time-limit", 0]), SOLVERS):
            answer = self.answer("solve", "--max", file, "--continuous", "--start", "first", "--certificate", "c.json",
                                 *limit, *solver, status=3)
            self.assert_encloses(answer, max(map(leading, itertools.product(*sets))), TINY)

    def test_a_refusal_shows_no_shifted_number(self) -> None:
        self.assert_refused(["eigen", self.matrix([["-1.5e308", 0], [0, "1.5e308"]]), "--continuous"],
                            "differences between the diagonal's entries")

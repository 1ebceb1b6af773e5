"""Certificates for continuous time whose claims follow from row sums or from a closed formula."""
import json
from fractions import Fraction
from typing import Any

from test_reader import certificate_of, family_of, finite
from verified import VerifiedTest

HAIR = Fraction(1, 10 ** 30)


def listed(*row: Any) -> Any:
    return {"index": list(range(len(row))), "value": [str(entry) for entry in row]}


def table(rows: Any) -> str:
    return "".join(",".join(map(str, row)) + "\n" for row in rows)


def turned(rows: Any, transpose: bool) -> Any:
    return list(zip(*rows)) if transpose else rows


def continuous(shift: Any, choice: list[int], lower: Any, upper: Any, **more: Any) -> Any:
    return certificate_of(choice, str(lower), str(upper), **{"version": 2, "continuous": {"shift": str(shift)}, **more})


def optimum(sense: str, shift: Any, value: Any, row: list[Any], dual: Any) -> Any:
    """Set 0 has its extreme sum at `row`, which `dual` shows. The vectors are all ones."""
    certificate = continuous(shift, [0] * len(row), value, value, rows=[listed(Fraction(row[0]) + shift, *row[1:])])
    certificate["claim"]["sense"] = sense
    certificate["ceiling" if sense == "max" else "floor"]["duals"] = [dual] + [None] * (len(row) - 1)
    return certificate


def distance(kind: str, norm: str, shift: Any, target: Any, beyond: Any, rows: Any) -> Any:
    """The distance is between 0.9 and 1, by row sums."""
    shifted = [listed(*(entry + shift * (i == j) for j, entry in enumerate(row))) for i, row in enumerate(rows)]
    certificate = continuous(shift, [0, 1], "0.9", 1, rows=shifted,
                             problem={"kind": kind, "norm": norm, "target": str(target), "beyond": str(beyond)})
    certificate["claim"]["sense"] = "min"
    certificate["floor" if kind == "stabilize" else "ceiling"]["duals"] = [{"scalar": "1"}] * 2
    return certificate


# In each set the extreme sum of a row is -1, as is the sum of LAST. So the extreme leading eigenvalue is -1.
LAST = [2, -3]
BOX: Any = {"kind": "box", "lower": [-5, 0], "upper": [-2, 3]}
EXTREMES: list[tuple[str, Any, list[Any], Any]] = [
    ("max", finite([-4, 3], [-5, 1]), [-4, 3], None),
    ("min", finite([-4, 3], [0, 2]), [-4, 3], None),
    ("max", {**BOX, "max_sum": -1}, [-3, 2], {"scalar": "1"}),
    ("min", {**BOX, "min_sum": -1}, [-3, 2], {"scalar": "-1"}),
    ("max", {**BOX, "upper": [-2, 1]}, [-2, 1], None),
    ("min", {**BOX, "lower": [-3, 2]}, [-3, 2], None),
    ("max", {"kind": "polytope", "a": [[2, 1]], "b": [-4], "lower": [-3, 0]}, [-3, 2], {"multipliers": listed(1)}),
    ("max", {"kind": "polytope", "a": [], "b": [], "lower": [-4, 0], "upper": [-3, 2]}, [-3, 2], None),
    ("max", {"kind": "l1_ball", "center": [-3, 0], "radius": 2}, [-3, 2], {"scalar": "1"}),
    ("min", {"kind": "l1_ball", "center": [-2, 3], "radius": 2}, [-4, 3], {"scalar": "1"}),
    ("max", {"kind": "ellipsoid", "center": [-4, 2], "radii": [0.6, 0.8]}, ["-3.64", "2.64"], {"scalar": "1"}),
    ("min", {"kind": "ellipsoid", "center": [-3, 3], "radii": [0.6, 0.8]}, ["-3.36", "2.36"], {"scalar": "1"})]

MATRIX: Any = [[-4, 3], LAST]
FAMILY = family_of(*map(finite, MATRIX))
CERTIFICATE = continuous(5, [0, 0], -1, -1)


class ContinuousTest(VerifiedTest):
    def both(self, family: Any, certificate: Any, *options: str, status: int = 0) -> str:
        """The verified checker's words. `perron check` must give the same exit status."""
        words = self.judge(family, certificate, *options, status=status)
        time = ["--continuous"] if "continuous" in certificate and "--continuous" not in options else []
        self.perron("check", "f.json", "--certificate", "c.json", *time, *options, status=status)
        return words

    def test_each_kind_of_set_has_its_extreme_and_no_other(self) -> None:
        for sense, first, row, dual in EXTREMES:
            with self.subTest(first, sense=sense):
                family = family_of(first, finite(LAST))
                self.assertIn("leading eigenvalue is at least -1 and at most -1",
                              self.both(family, optimum(sense, 5, -1, row, dual)))
                self.assertIn("test 3", self.both(family, optimum(sense, 5, -1 + HAIR, row, dual), status=1))
                self.assertIn("test 4", self.both(family, optimum(sense, 5, -1 - HAIR, row, dual), status=1))

    def test_the_written_matrix_has_no_shift(self) -> None:
        for sense, first, row, dual in EXTREMES[::2]:
            with self.subTest(first):
                pair = family_of(first, finite(LAST)), optimum(sense, 5, -1, row, dual)
                self.both(*pair, "--matrix", self.write("m.csv", table([row, LAST])))
                shifted = table([[Fraction(row[0]) + 5, row[1]], [2, 2]])
                self.assertIn("row 0", self.both(*pair, "--matrix", self.write("m.csv", shifted), status=1))
        self.both(FAMILY, CERTIFICATE, "--matrix", self.write("m.json", FAMILY))

    def test_a_shift_may_be_negative(self) -> None:
        self.both(family_of(finite([4, 3]), finite([2, 5])), continuous(-4, [0, 0], 7, 7))

    def test_a_least_sum_that_stays_negative_becomes_zero(self) -> None:
        certificate = optimum("min", 5, -5, [-5, 0], {"scalar": "-1"})
        certificate["claim"]["upper"] = "-1"
        self.both(family_of({**BOX, "min_sum": -9}, finite(LAST)), certificate)

    def test_the_stronger_claims(self) -> None:
        """The leading eigenvalue is the golden ratio less 2."""
        family = family_of(finite([-1, 1], [-2, 2]), finite([1, -2]))
        boxed = continuous(2, [0, 0], "-0.4", "-0.38", proves="optimal-choice", floor={"vector": ["1.6", "1"]},
                           ceiling={"vector": ["1.62", "1"], "level": [0, 0]},
                           box={"pivot": 1, "lower": ["1.5", "1"], "upper": ["1.8", "1"]})
        self.assertIn("accepted: optimal-choice", self.both(family, boxed))
        vector = [["0", "1"], "1"]
        exact = continuous(2, [0, 0], "-0.4", "-0.38", proves="exact-value", floor={"vector": vector},
                           ceiling={"vector": vector, "level": [0, 0]},
                           root={"polynomial": ["-1", "-1", "1"], "interval": ["1.6", "1.62"]})
        self.assertIn("accepted: exact-value", self.both(family, exact))
        unshifted = {"polynomial": ["1", "3", "1"], "interval": ["-0.4", "-0.38"]}
        self.both(family, {**exact, "root": unshifted}, status=1)

    def test_the_shift_must_lift_the_whole_set(self) -> None:
        """Each set reaches from -7 to -1."""
        for first, dual in [(finite([-1], [-7]), None),
                            ({"kind": "box", "lower": -7, "upper": -1}, None),
                            ({"kind": "polytope", "a": [], "b": [], "lower": -7, "upper": -1}, None),
                            ({"kind": "l1_ball", "center": -4, "radius": 3}, {"scalar": "1"}),
                            ({"kind": "ellipsoid", "center": -4, "radii": 3}, {"scalar": "3"})]:
            with self.subTest(first):
                self.both(family_of(first), optimum("max", 7, -1, [-1], dual))
                self.assertIn("set 0: the shift is too small",
                              self.both(family_of(first), optimum("max", 7 - HAIR, -1, [-1], dual), status=1))
        # These sets are empty, so the test of membership would fail too.
        for empty in [{"kind": "box", "upper": -8}, {"kind": "box", "upper": 1, "max_sum": -8},
                      {"kind": "polytope", "a": [], "b": [], "upper": -8}]:
            with self.subTest(empty):
                self.assertIn("shift is too small",
                              self.judge(family_of(empty), optimum("max", 7, -1, [-1], None), status=1))

    def test_a_ball_is_not_cut_off_in_its_own_column(self) -> None:
        for first in {"kind": "l1_ball", "center": 1, "radius": 3}, {"kind": "ellipsoid", "center": 1, "radii": 3}:
            with self.subTest(first):
                at_zero = optimum("min", 0, 0, [0], {"multipliers": listed(1)})
                self.assertIn("shift is too small", self.both(family_of(first), at_zero, status=1))
                del at_zero["continuous"]
                self.both(family_of(first), {**at_zero, "version": 1})
                self.both(family_of(first), optimum("min", 2, -2, [-2], {"multipliers": listed(1)}))

    def test_both_distances_in_both_norms(self) -> None:
        rows = [[-1, 2], [3, -2]]
        for kind, target, beyond, closest in [("stabilize", 0, "0.1", [[-1, 1], [2, -2]]),
                                              ("destabilize", 2, "1.9", [[0, 2], [4, -2]])]:
            for norm in "inf", "1":
                with self.subTest(kind, norm=norm):
                    family = family_of(*map(finite, turned(rows, norm == "1")))
                    written = "--matrix", self.write("m.csv", table(turned(closest, norm == "1")))
                    shift = Fraction("2.9")
                    self.assertIn(f"{norm}-norm to a leading eigenvalue of at",
                                  self.both(family, distance(kind, norm, shift, target, beyond, closest), *written))
                    self.assertIn("beyond", self.both(family, distance(kind, norm, shift, target, target, closest),
                                                      status=1))
                    self.assertIn("set 1: the shifted diagonal entry is below",
                                  self.both(family, distance(kind, norm, shift - HAIR, target, beyond, closest),
                                            status=1))

    def test_a_distance_among_non_negative_matrices_does_not_pass_for_one_among_all(self) -> None:
        """[[-0.6, 4], [0.4, 0]] has the leading eigenvalue 1, and is only 0.6 away."""
        family = family_of(finite([0, 4]), finite([1, 0]))
        discrete = certificate_of([0, 1], "0.65", "1", rows=[listed(0, 3), listed(0, 0)],
                                  floor={"vector": ["3.1", "1"], "duals": [{"scalar": "1"}, {"scalar": "3.1"}]},
                                  ceiling={"vector": ["3", "1"], "level": [0, 0]},
                                  problem={"kind": "stabilize", "norm": "inf", "target": "1", "beyond": "1.05"})
        discrete["claim"]["sense"] = "min"
        self.both(family, discrete)
        self.assertIn("set 0: the shifted diagonal entry is below",
                      self.both(family, {**discrete, "version": 2, "continuous": {"shift": "0"}}, status=1))

    def test_the_rules_of_form(self) -> None:
        family, discrete = family_of(finite([1])), certificate_of([0], "1", "1")
        good = continuous(0, [0], 1, 1)
        self.both(family, good)
        for certificate, message in [
            ({**discrete, "version": 2}, "version 2 goes with"),
            ({**good, "version": 1}, "version 2 goes with"),
            ({**discrete, "analysis": {}, "problem": {"kind": "analyze"}}, "version 2 goes with"),
            ({**good, "version": 3, "new": 0}, "version 3"),
            ({**good, "version": 0}, "version 0"),
            ({**good, "continuous": {}}, '"shift" is missing'),
            ({**good, "continuous": True}, "expected an object"),
            ({**good, "continuous": {"shift": 0}}, "continuous.shift: expected a string"),
            ({**good, "continuous": {"shift": "0", "more": "0"}}, 'unknown key "more"'),
            ({**good, "problem": {"kind": "graph", "loops": True}}, "does not go with a graph"),
            ({**good, "problem": {"kind": "analyze"}}, '"analysis" goes with'),
            ({**good, "analysis": {}}, '"analysis" goes with'),
        ]:
            with self.subTest(certificate):
                self.assertIn(message, self.both(family, certificate, status=2))

    def test_the_option_only_insists(self) -> None:
        self.both(FAMILY, CERTIFICATE, "--continuous")
        discrete = certificate_of([0], "1", "1")
        self.assertIn("not about continuous time",
                      self.both(family_of(finite([1])), discrete, "--continuous", status=1))
        self.assertIn("sets[0].rows[0][0]: the number is negative, which only continuous time (`perron --continuous`)",
                      self.both(FAMILY, certificate_of([0, 0], "0", "0"), status=2))
        self.both(family_of(finite([1])), discrete, "--matrix", self.write("m.csv", "-1\n"), status=2)

    def test_only_the_diagonal_of_a_family_file_may_be_negative(self) -> None:
        for first, place in [
            (finite([1, -1]), "rows[0][1]"),
            (finite({"index": [1, 0], "value": [-1, -1]}), "rows[0].value[0]"),
            ({**BOX, "lower": -1}, "lower"),
            ({**BOX, "lower": {"index": [0], "value": [-1], "fill": -1}}, "lower.fill"),
            ({**BOX, "upper": [1, -1]}, "upper[1]"),
            ({"kind": "polytope", "a": [], "b": [], "lower": [0, -1]}, "lower[1]"),
            ({"kind": "l1_ball", "center": [0, -1], "radius": 1}, "center[1]"),
            ({"kind": "l1_ball", "center": 0, "radius": -1}, "radius"),
            ({"kind": "ellipsoid", "center": 0, "radii": [-1, 1]}, "radii[0]"),
        ]:
            with self.subTest(place):
                self.assertIn(f"sets[0].{place}: the number is negative\n",
                              self.both(family_of(first, finite(LAST)), CERTIFICATE, status=2))
        filled = {**BOX, "upper": {"index": [1], "value": [1], "fill": -2}}
        self.both(family_of(filled, finite(LAST)), optimum("max", 5, -1, [-2, 1], None))

    def test_only_the_diagonal_of_a_table_may_be_negative(self) -> None:
        proof, stack = self.write("c.json", CERTIFICATE), [MATRIX[0], [-5, 1], LAST, [0, -2]]
        for columns in False, True:
            options = ["--columns"] * columns
            with self.subTest(options):
                matrix = self.write("a.csv", table(turned(MATRIX, columns)))
                rivals = self.write("b.csv", table(turned(stack[1::2], columns)))
                self.verified(*options, matrix, rivals, proof, "--matrix", matrix)
                self.verified(*options, "--set-size", 2, self.write("s.csv", table(turned(stack, columns))), proof)
                wrong = self.write("s.csv", table(turned([MATRIX[0], [1, -1], LAST, LAST], columns)))
                self.assertIn("line 2, field 2: the number is negative\n",
                              self.verified(*options, "--set-size", 2, wrong, proof, status=2))
        wrong = self.write("m.csv", ",a,b\na,-4,3\nb,-2,-3\n")
        for words in [wrong], [self.write("a.csv", table(MATRIX)), "--matrix", wrong]:
            self.assertIn("m.csv: line 3, field 2: the number is negative\n", self.verified(*words, proof, status=2))
        discrete = self.write("d.json", certificate_of([0, 0], "0", "0"))
        self.assertIn("--continuous", self.verified("a.csv", discrete, status=2))

    def test_echo_and_batch(self) -> None:
        echo = self.judge(FAMILY, CERTIFICATE, "--echo")
        self.assertEqual(json.loads(echo.splitlines()[0])["sets"][1], finite(listed(*LAST)))
        self.assertEqual(self.judge(*echo.splitlines()[:2], "--echo"), echo)
        lines = [FAMILY, CERTIFICATE, FAMILY, continuous(3, [0, 0], -1, -1), FAMILY, certificate_of([0, 0], "0", "0")]
        answers = self.verified("--batch", self.write("batch", "".join(json.dumps(line) + "\n" for line in lines)))
        self.assertEqual([line[0] for line in answers.splitlines()], ["0", "1", "2"])

    def test_large_input_needs_no_deep_stack(self) -> None:
        size = 30_000
        ring = [finite({"index": [i, i + 1], "value": [-1, 1]}) for i in range(size - 1)]
        long_row = {"index": list(range(size)), "value": [1] * (size - 1) + [1 - size]}
        many_rows = finite(long_row, *[{"index": [], "value": []}] * size)
        self.judge(family_of(*ring, many_rows), continuous(size, [0] * size, 0, 0))

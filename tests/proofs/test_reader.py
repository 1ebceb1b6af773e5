"""The reader is trusted, not proved, so it is tested against Python's JSON and fractions."""
import json
from fractions import Fraction
from typing import Any

from verified import VerifiedTest


def finite(*rows: Any) -> Any:
    return {"kind": "finite", "rows": list(rows)}


def family_of(*sets: Any) -> Any:
    return {"dimension": len(sets), "sets": list(sets)}


def certificate_of(choice: list[int], lower: str, upper: str, **more: Any) -> Any:
    ones = ["1"] * len(choice)
    return {"version": 1, "proves": "bounds", "claim": {"sense": "max", "lower": lower, "upper": upper},
            "choice": choice, "floor": {"vector": ones}, "ceiling": {"vector": ones, "level": [0] * len(choice)},
            **more}


FAMILY = family_of(finite([1, 1], [1, 2]), finite([3, 0]))
CERTIFICATE = certificate_of([1, 0], "3", "3")


class ReaderTest(VerifiedTest):
    def test_exit_status_is_the_verdict(self) -> None:
        self.assertIn("largest spectral radius is at least 3 and at most 3", self.judge(FAMILY, CERTIFICATE))
        self.assertIn("set 0: test 3", self.judge(FAMILY, certificate_of([0, 0], "3", "3"), status=1))
        self.assertIn("usage", self.verified("f.json", status=2))
        self.assertIn("usage", self.verified("--unknown", "f.json", "c.json", status=2))
        self.assertIn("absent.json", self.verified("f.json", "absent.json", status=2))
        self.assertIn("Is a directory", self.verified(".", "c.json", status=2))
        self.assertIn("usage", self.verified("--help"))

    def test_numbers_mean_what_is_written(self) -> None:
        for text in ["0.1", "1E-400", "12.50e+2", "123456789012345678901234567890", '"1/3"', '"+.5"', '"5."',
                     '"010"', '"\\u0031"']:
            with self.subTest(text):
                family = '{"dimension": 1, "sets": [{"kind": "finite", "rows": [[%s]]}]}' % text
                echo = json.loads(self.judge(family, certificate_of([0], "0", "1e40"), "--echo").splitlines()[0])
                self.assertEqual(Fraction(echo["sets"][0]["rows"][0]["value"][0]),
                                 Fraction(json.loads(text, parse_float=str)))
        for text, value in [("3p-70", Fraction(3, 2 ** 70)), ("-5p+3", -40), ("-0.25e1", Fraction(-5, 2)),
                            ("06/04", Fraction(3, 2))]:
            with self.subTest(text):
                echo = json.loads(self.judge(FAMILY, certificate_of([1, 0], text, "3"), "--echo").splitlines()[1])
                self.assertEqual(Fraction(echo["claim"]["lower"]), value)

    def test_echo_spells_out_fill_defaults_and_order(self) -> None:
        family = family_of({"kind": "box", "upper": {"index": [2, 0], "value": [5, 0], "fill": 0.5}},
                           finite({"index": [2, 1], "value": [7, 8]}),
                           {"kind": "polytope", "a": [{"index": [1], "value": [-1]}], "b": [-2], "upper": 3})
        echo = self.judge({**family, "labels": ["a", "b", "c"]}, CERTIFICATE, "--echo", status=1)
        self.assertEqual(json.loads(echo.splitlines()[0]), family_of(
            {"kind": "box", "lower": ["0"] * 3, "upper": ["0", "1/2", "5"]},
            finite({"index": [1, 2], "value": ["8", "7"]}),
            {"kind": "polytope", "a": [["0", "-1", "0"]], "b": ["-2"], "lower": ["0"] * 3, "upper": ["3"] * 3}))

    def test_a_bad_family_is_refused_with_place_and_cause(self) -> None:
        for family, message in [
            (family_of(finite([1, 1]), finite([0, 1], [1, -1])), "f.json: sets[1].rows[1][1]: the number is negative"),
            (family_of(finite([1, 1])), "expected 1 entries, not 2"),
            (family_of(finite()), "the set is empty"),
            (family_of(finite({"index": [0, 0], "value": [1, 1]})), "an index is repeated"),
            (family_of(finite({"index": [1], "value": [1]})), "not below the dimension"),
            (family_of(finite({"index": [], "value": [], "fill": 1})), 'unknown key "fill"'),
            (family_of(finite(["1e10001"])), "beyond the limit"),
            (family_of(finite(["1/0"])), "divides by zero"),
            (family_of(finite([float("nan")])), "not JSON"),
            (family_of({"kind": "box"}), '"upper" is missing'),
            (family_of(), "at least 1"),
            ({**FAMILY, "dimension": 2 ** 31 - 1}, "expected 2147483647 entries"),
            ({"new": 0, **FAMILY, "version": 2}, "version 2"),
            ('{"dimension": 1, "dimension": 1}', "repeated"),
            ('{dimension: 1}', "not JSON"),
            (json.dumps(FAMILY) + " // remark", "not JSON"),
            (json.dumps(FAMILY) + "{}", "not JSON"),
            ("", "not JSON"),
            ("[" * 1_000_000, "nested too deeply"),
        ]:
            with self.subTest(message):
                self.assertIn(message, self.judge(family, CERTIFICATE, status=2))

    def test_the_limits_on_a_certificate_hold(self) -> None:
        exact: Any = {**CERTIFICATE, "proves": "exact-value"}
        too_long: list[Any] = [certificate_of([1, 0], "0" * 1_000_001, "3"),
                               {**CERTIFICATE, "floor": {"vector": ["0e1000000"] * 11}},
                               {**exact, "root": {"polynomial": ["1"] * 4097, "interval": ["3", "3"]}}]
        for certificate in too_long:
            self.assertIn("limit", self.judge(FAMILY, certificate, status=2))

    def test_a_batch_gives_a_line_for_each_pair(self) -> None:
        lines = [FAMILY, CERTIFICATE, FAMILY, [], FAMILY, certificate_of([0, 0], "3", "3")]
        answers = self.verified("--batch", self.write("batch", "".join(json.dumps(line) + "\n" for line in lines)))
        self.assertEqual([line[0] for line in answers.splitlines()], ["0", "2", "1"])
        self.assertIn("no certificate", self.verified("--batch", self.write("batch", "{}\n"), status=2))

    def test_large_input_needs_no_deep_stack(self) -> None:
        size = 40_000
        ring = [finite({"index": [(i + 1) % size], "value": [1]}) for i in range(size)]
        long_row = {"index": list(range(size)), "value": [f"1/{size}"] * size}
        listed = {**certificate_of([0] * size, "1", "1"), "rows": [long_row]}
        many_rows = finite(long_row, *[{"index": [], "value": []}] * size)
        ball = {"kind": "ellipsoid", "center": f"1/{size}", "radii": 0}
        self.judge(family_of(many_rows, ball, *ring[2:]), listed, "--echo")

        ones = ["1"] * size
        boxed = certificate_of([0] * size, "1", "2", box={"pivot": 0, "lower": ones, "upper": ones})
        self.assertIn("test 8", self.judge(family_of(*ring), {**boxed, "proves": "optimal-choice"}, status=1))

"""Both checkers accept what `perron --continuous` certifies, and give one verdict on each change to it."""
import json
import random
import subprocess
from fractions import Fraction
from typing import Any

from test_certificates import SOLVERS
from test_continuous import table
from test_reader import family_of, finite
from verified import PERRON, VerifiedTest

KINDS = ["finite", "box", "polytope", "l1_ball", "ellipsoid"]
SIZE = 3


def metzler_row(dice: random.Random, i: int) -> list[Fraction]:
    return [Fraction(dice.randint(-60, 10) if j == i else dice.choice([0, dice.randint(1, 30)]), 10)
            for j in range(SIZE)]


def random_set(dice: random.Random, kind: str, i: int) -> Any:
    row = metzler_row(dice, i)
    low, high = list(map(str, row)), [str(entry + 2) for entry in row]
    if kind == "finite":
        return finite(low, *(list(map(str, metzler_row(dice, i))) for _ in range(2)))
    if kind == "box":
        return {"kind": kind, "lower": low, "upper": high,
                "min_sum": str(sum(row) + dice.choice([1, -20])), "max_sum": str(sum(row) + 3)}
    if kind == "polytope":
        weights = [dice.randint(1, 3) for _ in row]
        return {"kind": kind, "lower": low, "a": [weights], "b": [str(sum(w * x for w, x in zip(weights, row)) + 2)]}
    if kind == "l1_ball":
        return {"kind": kind, "center": low, "radius": 0.7}
    return {"kind": kind, "center": low, "radii": [0.5, 0, 1.5]}


class ContinuousAgreementTest(VerifiedTest):
    def assert_agreement(self, command: list[object], *inputs: object) -> None:
        inputs = *inputs, "--continuous"
        self.perron(*command, *inputs, "--certificate", "c.json", "--output", "m.csv")
        self.assertIn("leading eigenvalue", self.verified(*inputs, "c.json", "--matrix", "m.csv"))
        self.perron("check", *inputs, "--certificate", "c.json", "--matrix", "m.csv")
        proof = json.loads((self.folder / "c.json").read_text())
        shift, beyond = Fraction(proof["continuous"]["shift"]), str(Fraction(proof["claim"]["upper"]) + 1)
        changes: list[Any] = [{"continuous": {"shift": str(shift + step)}} for step in map(Fraction, ["-1/8", "1"])]
        for change in *changes, {"claim": {**proof["claim"], "lower": beyond, "upper": beyond}}:
            changed = self.write("changed.json", {**proof, **change})
            status = subprocess.run([PERRON, "check", *map(str, inputs), "--certificate", changed], cwd=self.folder,
                                    capture_output=True, timeout=300, check=False).returncode
            self.assertIn(status, [1] if "claim" in change else [0, 1])
            self.verified(*inputs, changed, status=status)

    def test_each_kind_of_set(self) -> None:
        dice = random.Random(1)
        for kinds in [[kind] * SIZE for kind in KINDS] + [dice.sample(KINDS, SIZE) for _ in range(3)]:
            family = family_of(*(random_set(dice, kind, i) for i, kind in enumerate(kinds)))
            for sense in "--max", "--min":
                for solver in SOLVERS[:1] if "ellipsoid" in kinds else SOLVERS:
                    with self.subTest(family, sense=sense, solver=solver):
                        self.assert_agreement(["solve", sense, *solver], self.write("f.json", family))

    def test_stiff_tables_by_rows_and_by_columns(self) -> None:
        generator = self.write("a.csv", "-1e9,1e9,0\n0.1,-0.3,0.2\n1/3,0,-1/3\n")
        leaking = self.write("b.csv", "-2e9,0,1e9\n1,-2,0\n0,0.001,-0.002\n")
        for sense in "--max", "--min":
            with self.subTest(sense):
                self.assert_agreement(["solve", sense], generator, leaking)
                self.assert_agreement(["solve", sense], generator, leaking, "--columns")

    def test_distances(self) -> None:
        dice = random.Random(2)
        for command, target in ("stabilize", -7), ("stabilize", 0), ("destabilize", 0), ("destabilize", 7):
            for norm in "inf", "1":
                rows = [metzler_row(dice, i) for i in range(SIZE)]
                for solver in SOLVERS:
                    with self.subTest(rows, command=command, target=target, norm=norm, solver=solver):
                        self.assert_agreement([command, f"--target={target}", "--norm", norm, *solver],
                                              self.write("a.csv", table(rows)))

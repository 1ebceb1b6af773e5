"""Both checkers on the same certificates of an allocation: those that the tests spell out, and the program's own."""
import json
import random
from fractions import Fraction
from typing import Any

from allocation_cases import ACCEPTED, FAULTS_OF_FORM, REJECTIONS, above
from analyses import family
from verified import VerifiedTest

# `perron check` refuses these options as bad input, before it judges anything.
REFUSED_OPTIONS = ("group 1: a reciprocal matrix needs", "is negative")


def table(rows: list[list[Any]]) -> str:
    return "".join(",".join(map(str, row)) + "\n" for row in rows)


class AllocationAgreementTest(VerifiedTest):
    def both(self, matrix: str, proof: Any, *options: str, status: int = 0) -> str:
        self.perron("check", matrix, "--certificate", self.write("c.json", proof), *options, status=status)
        return self.verified(matrix, "c.json", *options, status=status)

    def test_certificates_written_by_hand(self) -> None:
        for status, cases in enumerate([ACCEPTED, REJECTIONS, FAULTS_OF_FORM]):
            for case, words in cases:
                if words in REFUSED_OPTIONS:
                    continue
                problem = case.proof.get("problem", {})
                options = [*case.options, *(["--reciprocal"] if problem.get("reciprocal") else []),
                           *(["--r0", problem["r0"]] if "r0" in problem else [])]
                with self.subTest(words, proof=case.proof):
                    self.both(self.write("f.json", family(case.matrix)), case.proof, *options, status=status)

    def test_the_programs_certificates_for_reciprocal_matrices(self) -> None:
        dice, splits = random.Random(19), 0
        for seed in range(16):
            d = 1 + seed % 8
            people = [dice.randint(1, 40) for _ in range(d)]
            contacts = [[dice.randint(0, 9) + 20 * (i == j) for j in range(d)] for i in range(d)]
            options = ["--cost", self.write("people.csv", table([[n] for n in people])), "--efficacy", "0.9"]
            if seed % 3 == 0:
                contacts = [[Fraction(contacts[i][j] + contacts[j][i], people[i]) for j in range(d)] for i in range(d)]
            else:
                options += ["--reciprocal"] + ["--columns"] * (seed % 2)
            if seed < 8:
                options += ["--budget", str(Fraction(2 * sum(people), 5)), "--max-coverage", "0.8"]
            else:
                options += ["--target", "1", "--r0", "2.5"]
            with self.subTest(seed=seed):
                matrix = self.write("m.csv", table(contacts))
                self.perron("allocate", matrix, *options, "--certificate", "made.json")
                proof = json.loads((self.folder / "made.json").read_text())
                self.assertIn("accepted: allocation", self.both(matrix, proof, *options))
                lower, upper = (Fraction(proof["claim"][end]) for end in ("lower", "upper"))
                self.assertLess(upper - lower, upper / 10 ** 5)
                splits += sum("split" in node for node in proof["allocation"]["tree"])
                # The program's own coverage shows that this claim is false.
                proof["claim"].update(lower=above(upper), upper=above(upper))
                self.both(matrix, proof, *options, status=1)
        self.assertGreater(splits, 0)

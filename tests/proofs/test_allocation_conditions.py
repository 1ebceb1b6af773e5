"""`perron check` on the verified checker's cases of an allocation: the cause that it names, and its exact bounds."""
import random
from fractions import Fraction

from allocation_cases import REJECTIONS, SPLIT, Allocation, below, leaf, split
from analyses import family
from test_allocation import random_relaxation
from verified import VerifiedTest

# How `perron check` words each cause of the verified checker. The first that matches counts.
CAUSES = {
    'needs "min"': "allocation: ", "a reciprocal matrix": "reciprocal: ", "test 1: the coverage": "coverage",
    "the claim's lower": "claim: lower", "not in its set": "radius: membership",
    "floor does not hold (for": "radius: floor", "ceiling does not hold (for": "radius: ceiling",
    "scale": "scale: ", "a length differs": "scale: shape",
    "costs too much": "coverage: cost <=", "so small a radius": "coverage: radius <=", "test 4": "beyond: ",
    "test 5: a length": "shape: ", "too large": "symmetric: ", "test 5": "symmetric: ", "the diagonal": "symmetric: ",
    "one binary tree": "tree: ", "node 0": "node 0", "node 1": "node 1", "node 2": "node 2",
    "the multiplier": "the multiplier is negative", "its conditions": ", cut 0: ", "is negative": "--r0",
}


class AllocationConditionsTest(VerifiedTest):
    def check(self, case: Allocation, status: int = 0) -> str:
        problem = case.proof.get("problem", {})
        options = ["--reciprocal"] if problem.get("reciprocal") else []
        options += [f"--r0={problem['r0'].lstrip('-')}"] if "r0" in problem else []
        return self.perron("check", self.write("f.json", family(case.matrix)), *case.options, *options,
                           "--certificate", self.write("c.json", case.proof), status=status)

    def test_each_condition_is_named(self) -> None:
        for case, cause in REJECTIONS:
            with self.subTest(cause, proof=case.proof):
                wording = next(ours for theirs, ours in CAUSES.items() if theirs in cause)
                self.assertIn(wording, self.check(case, status=1))

    def test_the_relaxation_is_exactly_that_of_the_specification(self) -> None:
        dice, judged = random.Random(20), 0
        while judged < 15:
            case, limit = random_relaxation(dice)
            if limit > 0:
                judged += 1
                with self.subTest(case=case):
                    self.check(case.changed("problem.budget", below(limit)))
                    self.check(case.changed("problem.budget", str(limit * (1 - Fraction(1, 10 ** 12)))))
                    self.assertIn("is not above", self.check(case.changed("problem.budget", str(limit)), status=1))

    def test_a_deep_tree_needs_no_deep_stack(self) -> None:
        count = 20_000
        self.check(SPLIT.changed(".tree", [split(1, "3/5")] + [split(0, 1)] * (count - 1) + [leaf(0)] * count + [{}]))

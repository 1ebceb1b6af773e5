"""Small allocations that are true, and changes to them that fail one test or break a rule of form."""
from fractions import Fraction
from typing import Any, NamedTuple

from analysis_cases import ABSENT, Case

TINY = Fraction(1, 10 ** 30)


def above(value: Any) -> str:
    return str(Fraction(value) + TINY)


def below(value: Any) -> str:
    return str(Fraction(value) - TINY)


class Allocation(NamedTuple):
    matrix: list[list[Any]]
    proof: dict[str, Any]
    options: tuple[str, ...] = ("--cost", "1,2")

    def changed(self, *changes: Any) -> "Allocation":
        """With paths and their values in turn. A path that starts with a point starts at "allocation"."""
        case = Case(self.matrix, self.proof)
        for path, value in zip(changes[::2], changes[1::2]):
            case = case.changed("allocation" + path if path.startswith(".") else path, value)
        return self._replace(proof=case.proof)

    def given(self, *options: str) -> "Allocation":
        return self._replace(options=options)


def split(group: int, at: Any) -> dict[str, Any]:
    return {"split": group, "at": str(at)}


def leaf(cut: int, multiplier: Any = 0) -> dict[str, Any]:
    return {"cut": cut, "multiplier": str(multiplier)}


# The radius is 2 - x0 - x1 and the cost is x0 + 2 x1, so the best use of a budget of 1 leaves the radius 1.
BUDGET = Allocation([[1, 1], [1, 1]], {
    "version": 2, "proves": "bounds", "claim": {"sense": "min", "lower": "9/10", "upper": "1"}, "choice": [0, 0],
    "floor": {"vector": ["0", "1"]}, "ceiling": {"vector": ["1", "1"], "level": [0, 1]},
    "problem": {"kind": "allocate", "budget": "1", "reciprocal": False},
    "allocation": {
        "coverage": ["1", "0"], "radius": {"lower": "1", "upper": "1"}, "beyond": "9/10",
        "symmetric": {"matrix": [["1"], ["1", "1"]], "factor": [["1"], ["1", "0"]], "diagonal": ["0", "0"]},
        "cuts": [{"vectors": [["1", "0"]]}], "tree": [leaf(0, "9/10")]}})
TARGET = BUDGET.changed("problem.budget", ABSENT, "problem.target", "1", ".beyond", "1", ".tree", [leaf(0, 1)])
# The matrix becomes [[1, 2], [1, 1]].
RECIPROCAL = BUDGET.changed("problem.reciprocal", True)._replace(matrix=[[1, 4], [0, 1]])
# The scale is known only to be from 1 to 4, so each end of it decides one bound.
SCALE = {"lower": "1", "upper": "4", "floor": ["1", "1"], "ceiling": ["1", "1"], "level": [0, 0]}
SCALED = BUDGET.changed("problem.r0", "4", ".scale", SCALE, "claim.upper", "4")
SCALED_TARGET = TARGET.changed("problem.r0", "4", "problem.target", "2",
                               ".scale", {**SCALE, "lower": "2", "upper": "2"})
# Nothing is covered, and only r0 itself shows that the target is met.
ALREADY_MET = TARGET.changed(
    "problem.r0", "4", "problem.target", "4", ".scale", SCALE, "claim.lower", "0", "claim.upper", "0",
    ".coverage", ["0", "0"], ".radius.upper", "2", "ceiling.level", [0, 0])
# Up to x1 = 3/5 the second group alone has the radius 2/5, and more costs too much.
SPLIT = BUDGET.changed("claim.lower", "1/3", ".beyond", "1/3", ".symmetric", ABSENT,
                       ".cuts", [{"floor": ["0", "1"]}], ".tree", [split(1, "3/5"), leaf(0), {}])
# Test 5 alone speaks of the symmetric part here, and it has no slack.
UNUSED = SPLIT.changed(".symmetric", {"matrix": [["1"], ["1/2", "1"]], "factor": [["1"], ["1", "1"]],
                                      "diagonal": ["1/2", "3/2"]})
NO_TREE = BUDGET.changed("claim.lower", "0", ".beyond", "-1", ".symmetric", ABSENT, ".cuts", ABSENT, ".tree", ABSENT)
FLOW = {"flow": [{"index": [], "value": []}, {"index": [1], "value": ["1"]}]}

ACCEPTED = [
    (BUDGET, "the least spectral radius for a cost of at most 1 is at least 9/10 and at most 1\n"),
    (TARGET, "the least cost of a spectral radius of at most 1 is at least 9/10 and at most 1\n"),
    (RECIPROCAL, "at most 1; the matrix is first made reciprocal\n"),
    (SCALED, "at least 9/10 and at most 4; the matrix is scaled to the radius 4\n"),
    (SCALED_TARGET, "of at most 2 is at least 9/10"),
    (ALREADY_MET, "at least 0 and at most 0"),
    (SPLIT, "at least 1/3"), (UNUSED, "at least 1/3"), (NO_TREE, "at least 0 and"),
    (BUDGET.changed(".tree.0.multiplier", above("9/11")), "at least 9/10"),
    (TARGET.changed("claim.lower", below(1)), "(about 1)"),
    (SPLIT.changed(".tree.0.at", above("1/2")), "at least 1/3"),
    (SPLIT.changed(".beyond", below("2/5")), "at least 1/3"),
    (SPLIT.changed(".tree", [split(1, "3/5"), split(0, 0), leaf(0), leaf(0), split(0, 1), {}, {}]), "at least 1/3"),
    (SPLIT.changed(".cuts", [{"floor": ["0", "1"]}, {"floor": ["-1"]}, {"vectors": [[]]}, FLOW]), "at least 1/3"),
    (SPLIT.changed(".tree", [leaf(0)]).given("--cost", "1,2", "--efficacy", "1,3/5"), "at least 1/3"),
    (SPLIT.changed(".tree", [leaf(0)]).given("--cost", "1,2", "--max-coverage", "1,0.6"), "at least 1/3"),
]

REJECTIONS = [
    (BUDGET.changed("claim.sense", "max"), 'needs "min" and "bounds"'),
    (BUDGET.changed("proves", "optimal-choice"), 'needs "min" and "bounds"'),
    (NO_TREE.changed("problem.reciprocal", True).given("--cost", "1,0"), "group 1: a reciprocal matrix needs"),
    (NO_TREE.changed("problem.r0", below(0), ".scale", SCALE), "is negative"),
    (BUDGET.changed(".coverage", ["1", "0", "0"]), "test 1: the coverage"),
    (BUDGET.changed(".coverage.1", below(0)), "group 1: test 1: the coverage"),
    (BUDGET.given("--cost", "1,2", "--max-coverage", below(1)), "group 0: test 1: the coverage"),
    (NO_TREE.changed("claim.lower", below(0)), "test 1: the claim's lower"),
    (BUDGET.changed("claim.lower", above(1)), "test 1: the claim's lower"),
    (BUDGET.changed("choice", [0, 1]), "not in its set (for the covered matrix)"),
    (BUDGET.changed(".radius.lower", above(1), ".radius.upper", "2", "claim.upper", "2"), "floor does not hold (for"),
    (BUDGET.changed(".radius.lower", "0", ".radius.upper", below(1)), "ceiling does not hold (for"),
    (BUDGET.given("--cost", "1,2", "--efficacy", below(1)), "ceiling does not hold (for"),
    (SCALED.changed(".scale.lower", "0"), "test 2: the scale's lower"),
    (SCALED.changed(".scale.lower", above(2)), 'floor does not hold (in "scale")'),
    (SCALED.changed(".scale.upper", below(2)), 'ceiling does not hold (in "scale")'),
    (SCALED.changed(".scale.level", [0]), "a length differs"),
    (BUDGET.changed("problem.budget", below(1)), "costs too much"),
    (TARGET.changed("claim.upper", below(1)), "costs too much"),
    (BUDGET.changed("claim.upper", below(1)), "so small a radius"),
    (TARGET.changed("problem.target", below(1)), "so small a radius"),
    (SCALED.changed("claim.upper", below(4)), "so small a radius"),
    (SCALED_TARGET.changed(".scale.lower", below(2)), "so small a radius"),
    (ALREADY_MET.changed("problem.target", below(4)), "so small a radius"),
    (BUDGET.changed("claim.lower", above("9/10")), "test 4"),
    (SCALED.changed("claim.lower", above("9/10")), "test 4"),
    (TARGET.changed("problem.target", above(1)), "test 4"),
    (SCALED_TARGET.changed(".scale.upper", above(2)), "test 4"),
    (SCALED_TARGET.changed("problem.r0", "0", "problem.target", "0"), "test 4"),
    (TARGET.changed("problem.target", "0", ".coverage.1", "1", "claim.upper", "3", ".radius.lower", "0",
                    ".radius.upper", "0", ".beyond", "0"), "test 4"),
    (UNUSED.changed(".symmetric.matrix.0", ["1", "0"]), "test 5: a length"),
    (UNUSED.changed(".symmetric.factor", [["1"], ["1", "1"], ["0", "0", "0"]]), "test 5: a length"),
    (UNUSED.changed(".symmetric.diagonal", ["1", "2", "0"]), "test 5: a length"),
    (UNUSED.changed(".symmetric.matrix.1.0", below(0), ".symmetric.diagonal", ["9", "9"]), "negative or too large"),
    (UNUSED.changed(".symmetric.matrix.1.0", above(1)), "negative or too large"),
    (UNUSED.changed(".symmetric.matrix.1.1", above(1)), "group 1: test 5: an entry"),
    (RECIPROCAL.changed("problem.reciprocal", False), "negative or too large"),
    (UNUSED.changed(".symmetric.factor", [["0"], ["0", "0"]], ".symmetric.diagonal.0", below(0)), "the diagonal"),
    (UNUSED.changed(".symmetric.diagonal.0", below("1/2")), "group 0: test 5: the diagonal"),
    (UNUSED.changed(".symmetric.diagonal.1", below("3/2")), "group 1: test 5: the diagonal"),
    (SPLIT.changed(".tree", []), "exactly one binary tree"),
    (SPLIT.changed(".tree.2", ABSENT), "exactly one binary tree"),
    (SPLIT.changed(".tree", [split(1, "3/5"), leaf(0), {}, {}]), "exactly one binary tree"),
    (SPLIT.changed(".tree", [split(1, "3/5"), leaf(0), split(2, 0), {}, {}]), "node 2: test 6: the split"),
    (SPLIT.changed(".tree", [split(1, "3/5"), leaf(0), split(0, above(1)), {}, {}]), "node 2: test 6: the split"),
    (SPLIT.changed(".tree", [split(1, "3/5"), leaf(0), split(1, below("3/5")), {}, {}]), "node 2: test 6: the split"),
    (SPLIT.changed(".tree.0.at", "1/2"), "node 2: test 6: the box holds"),
    (SPLIT.changed(".tree.1.cut", 1), "node 1: test 6: the multiplier is negative, or the cut"),
    (SPLIT.changed(".tree.1.multiplier", below(0)), "the multiplier is negative"),
    (SPLIT.changed(".cuts.0.floor", ["0", "0"]), "breaks its conditions"),
    (SPLIT.changed(".cuts.0.floor", [below(0), "1"]), "breaks its conditions"),
    (SPLIT.changed(".cuts.0.floor", ["0", "1", "0"]), "breaks its conditions"),
    (SPLIT.changed(".beyond", "2/5"), "node 1: test 6: the floor"),
    (BUDGET.changed(".symmetric", ABSENT), "breaks its conditions"),
    (BUDGET.changed(".cuts.0.vectors.0", ["1"]), "breaks its conditions"),
    (BUDGET.changed(".tree.0.multiplier", "9/11"), "node 0: test 6: the vectors"),
    (TARGET.changed("claim.lower", "1"), "node 0: test 6: the vectors"),
]

FAULTS_OF_FORM = [
    (BUDGET.changed("version", 1), "version 2 goes with"),
    (BUDGET.changed("problem", ABSENT), '"allocation" goes with a problem'),
    (BUDGET.changed("allocation", ABSENT, "version", 1), '"allocation" goes with a problem'),
    (BUDGET.changed("continuous", {"shift": "0"}), "does not go with an allocation"),
    (BUDGET.changed("problem.target", "1"), 'either "budget" or "target"'),
    (BUDGET.changed("problem.budget", ABSENT), 'either "budget" or "target"'),
    (BUDGET.changed("problem.reciprocal", ABSENT), '"reciprocal" is missing'),
    (BUDGET.changed(".scale", SCALE), '"scale" goes with "r0"'),
    (SCALED.changed(".scale", ABSENT), '"scale" goes with "r0"'),
    (BUDGET.changed(".beyond", ABSENT), '"beyond" is missing'),
    (BUDGET.changed(".cuts.0.floor", ["1", "1"]), "allocation.cuts[0]: a cut has exactly one"),
    (BUDGET.changed(".tree.0.multiplier", ABSENT), '"multiplier" is missing'),
    (SPLIT.changed(".tree.0.cut", 0), 'allocation.tree[0]: unknown key "cut"'),
]

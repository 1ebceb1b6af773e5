"""Small analyses that are true, and changes to them that fail a test or break a rule of form."""
import copy
from typing import Any, NamedTuple

from analyses import certificate, enclosure, texts

ABSENT = object()


class Case(NamedTuple):
    matrix: list[list[Any]]
    proof: dict[str, Any]
    births: list[list[Any]] | None = None

    def changed(self, path: str, value: Any) -> "Case":
        """With this value at the path. A path that starts with a point starts at "analysis"."""
        proof = copy.deepcopy(self.proof)
        steps = ("analysis" + path if path.startswith(".") else path).split(".")
        *parents, last = [int(step) if step.isdigit() else step for step in steps]
        node: Any = proof
        for step in parents:
            node = node[step]
        if value is ABSENT:
            del node[last]
        else:
            node[last] = value
        return self._replace(proof=proof)


def law(states: list[int], pivot: int, floor: list[Any], ceiling: list[Any]) -> dict[str, Any]:
    return {"states": states, "pivot": pivot, "law": enclosure(floor, ceiling)}


def exact_vectors(pivot: int, gap: list[Any], right: list[Any], left: list[Any]) -> dict[str, Any]:
    return {"pivot": pivot, "gap": texts(gap), "right": enclosure(right, right), "left": enclosure(left, left)}


# The root is 3, with the right vector (2, 1) and the left vector (1, 1).
EXACT = Case([[2, 2], [1, 1]], certificate(3, 3, [2, 1], [2, 1], vectors=exact_vectors(0, [-7, 1], [2, 1], [1, 1])))
# The same between 2 and 5, where no test has any slack.
WIDE = Case(EXACT.matrix, certificate(2, 5, [2, 1], [2, 1], vectors={
    "pivot": 0, "gap": ["0", "1"], "right": enclosure([4, 1], [4, 4]), "left": enclosure([2, 1], [2, 4])}))
# Index 1 alone decides the radius. The gap would fail at index 2 if it counted the lower levels.
REDUCIBLE = Case([[1, 0, 0], [2, 3, 0], [0, 5, 2]], certificate(
    3, 3, [0, 1, 5], [1, 1, 1], [0, 1, 2], vectors=exact_vectors(1, [1, 1, 1], [0, 1, 5], [1, 1, 0])))
LOWER_LEVELS = Case([[3, 0, 0], [0, 1, 0], [0, 9, 1]], certificate(
    3, 3, [1, 0, 0], [1, 1, 1], [0, 0, 1], vectors=exact_vectors(0, [0, 1, 1], [1, 0, 0], [1, 0, 0])))
# A generator with the closed classes {0, 2} and {3}. Index 1 is transient.
CHAIN = Case([[-2, 0, 2, 0], [1, -5, 0, 4], [1, 0, -1, 0], [0, 0, 0, 0]], certificate(
    0, 0, [1] * 4, [1] * 4, shift=5,
    stationary={"by": "rows", "laws": [law([0, 2], 0, [1, 2], [1, "2.001"]), law([3], 0, [1], [1])]}))
# Half of the young grow up, and each adult has 8 young. So the radius is 2, and R0 is 4.
LESLIE = Case([[0, 0], ["1/2", 0]], certificate(
    2, 2, [4, 1], [4, 1], vectors=exact_vectors(0, [0, 1], [4, 1], [1, 4]),
    r0={"lower": "4", "upper": "5", "floor": ["2", "1"], "ceiling": ["2", "6/5"], "level": [0, 0]}), [[0, 8], [0, 0]])
# Infection at the rate 3 and recovery at the rate 2. T alone is still negative after the shift.
EPIDEMIC = Case([[-2]], certificate(
    1, 1, [1], [1], shift=0,
    r0={"lower": "3/2", "upper": "3/2", "floor": ["1"], "ceiling": ["1"], "level": [0]}), [[3]])
# FV⁻¹ is triangular, with 2 and 1 on its diagonal. Only the levels let y be (1, 1).
TWO_LEVELS = Case([["1/2", 0], [7, 0]], certificate(
    "3/2", "3/2", [1, 14], [1, 1], [0, 1],
    r0={"lower": "2", "upper": "2", "floor": ["1", "14"], "ceiling": ["1", "1"], "level": [0, 1]}), [[1, 0], [0, 1]])
IMMORTAL = Case([[1, 0], [1, 0]], certificate(2, 2, [2, 1], [2, 1], r0={"infinite": True, "floor": ["1", "1"]}),
                [[1, 0], [0, 0]])
LAW = ".stationary.laws.0"
WITHOUT_VECTORS = LESLIE.changed(".vectors", ABSENT)

REJECTIONS = [
    (EXACT.changed("claim.sense", "min"), 'needs "max" and "bounds"'),
    (EXACT.changed("proves", "optimal-choice"), 'needs "max" and "bounds"'),
    (EXACT.changed("choice.1", 1), "set 1: test 2"),
    (EXACT.changed("floor.vector.1", "2"), "test 3"),
    (EXACT.changed("ceiling.vector.1", "2"), "test 4"),
    (CHAIN.changed("continuous.shift", "4.9"), "set 1: the shift is too small"),
    (CHAIN.changed("claim.upper", "1").changed("claim.lower", "1e-9"), "test 3"),
    (LESLIE._replace(births=None), '--births goes with "r0"'),
    (LESLIE.changed(".r0", ABSENT), '--births goes with "r0"'),
    (LESLIE._replace(births=[[0, 7], [0, 0]]), "test 3"),

    (WIDE.changed(".vectors.pivot", 2), "vectors: a length"),
    (WIDE.changed(".vectors.gap", ["0", "1", "1"]), "vectors: a length"),
    (WIDE.changed(".vectors.gap.1", "0"), "vectors: entry 1: the gap"),
    # A double root, with each of the two signs that a gap could have.
    (Case([[1, 0], [0, 1]], certificate(1, 1, [1, 1], [1, 1], vectors=exact_vectors(0, [1, 1], [1, 1], [1, 1]))),
     "vectors: entry 1: the gap"),
    (Case([[1, 0], [0, 2]], certificate(1, 2, [1, 1], [1, 1], vectors=exact_vectors(0, [1, -1], [1, 0], [1, 0]))),
     "vectors: entry 1: the gap"),
    (LOWER_LEVELS.changed("ceiling.level", [0, 0, 0]).changed("ceiling.vector.2", "9"), "vectors: entry 2: the gap"),
    (WIDE.changed(".vectors.right", enclosure([4, 1], [4, "3.9"])), "vectors.right: entry 1: the ceiling"),
    (WIDE.changed(".vectors.right", enclosure([4, "1.1"], [4, 4])), "vectors.right: entry 1: the floor does not"),
    (WIDE.changed(".vectors.left", enclosure([2, 1], [2, "3.9"])), "vectors.left: entry 1: the ceiling"),
    (WIDE.changed(".vectors.left", enclosure([2, "1.1"], [2, 4])), "vectors.left: entry 1: the floor does not"),
    (WIDE.changed(".vectors.right", enclosure([4, 1], [5, 5])), "vectors.right: the floor and the ceiling are not"),
    (WIDE.changed(".vectors.right.floor", ["0", "0"]).changed(".vectors.right.ceiling", ["0", "0"]), "at the pivot"),
    (WIDE.changed(".vectors.right.floor.1", "-1"), "vectors.right: entry 1: the floor or the ceiling is negative"),
    (WIDE.changed(".vectors.right.ceiling.1", "-1"), "vectors.right: entry 1: the floor or the ceiling is negative"),
    (WIDE.changed(".vectors.right.lower.0", "-1e-9"), "vectors.right: entry 0: lower is negative"),
    (WIDE.changed(".vectors.right.lower.0", "0.501"), "vectors.right: entry 0: lower is negative, or"),
    (WIDE.changed(".vectors.left.upper.1", "1.333"), "vectors.left: entry 1: lower is negative, or"),
    *[(WIDE.changed(f".vectors.left.{key}", WIDE.proof["analysis"]["vectors"]["left"][key] + ["0"]), "left: a length")
      for key in ("lower", "upper", "floor", "ceiling")],

    (CHAIN.changed(".stationary.by", "columns"), "laws[0]: entry 0: a rate leads out"),
    (CHAIN.changed(".stationary.laws.1.states", [1]), "laws[1]: entry 0: a rate leads out"),
    (CHAIN.changed(".stationary.laws.1.states", [4]), "laws[1]: entry 0: a length is wrong, or an index"),
    (CHAIN.changed(LAW + ".states", [0, 2, 3]), "laws[0]: a length"),
    (CHAIN.changed(LAW + ".pivot", 2), "laws[0]: a length is wrong, or an index"),
    (CHAIN.changed(LAW + ".pivot", 1), "laws[0]: the floor and the ceiling are not"),
    (CHAIN.changed(LAW + ".law", enclosure([1, 2], [1, 2])), "laws[0]: entry 1: the ceiling"),
    (CHAIN.changed(LAW + ".law", enclosure([1, "2.001"], [1, 3])), "laws[0]: entry 1: the floor does not"),
    (CHAIN.changed(LAW + ".law.lower.0", "1/3"), "laws[0]: entry 0: lower is negative, or"),
    # Two closed classes have no single law.
    (CHAIN.changed(LAW, law([0, 2, 3], 0, [1, 2, 1], [1, 3, 1])), "laws[0]: entry 2: the ceiling"),

    (LESLIE.changed(".r0.floor", ["2", "1", "0"]), "r0: a length"),
    (LESLIE.changed(".r0.ceiling", ["2", "6/5", "1"]), "r0: a length"),
    (LESLIE.changed(".r0.level", [0]), "r0: a length"),
    (LESLIE.changed(".r0.lower", "-1").changed(".r0.floor", ["0", "1"]), "r0: lower is negative or above"),
    (LESLIE.changed(".r0.upper", "3"), "r0: lower is negative or above"),
    (LESLIE.changed(".r0.lower", "4.001"), "r0: entry 0: the floor does not"),
    (LESLIE.changed(".r0.floor", ["0", "0"]), "r0: the floor is negative or all 0"),
    (TWO_LEVELS.changed(".r0.floor.1", "-1"), "r0: entry 1: the floor is negative"),
    (TWO_LEVELS.changed(".r0.ceiling.1", "0"), "r0: entry 1: the floor is negative or all 0, or the ceiling"),
    (TWO_LEVELS.changed(".r0.level", [1, 0]), "r0: entry 1: an entry leads to a higher level"),
    (LESLIE.changed(".r0.level", [0, 1]), "r0: entry 0: an entry leads to a higher level"),
    (LESLIE.changed(".r0.ceiling", ["2", "1"]), "r0: entry 1: the ceiling does not show"),
    (LESLIE.changed(".r0.upper", "4.799"), "r0: entry 0: the ceiling does not hold"),
    (EPIDEMIC.changed(".r0.lower", "1").changed(".r0.upper", "1.499"), "r0: entry 0: the ceiling does not hold"),
    (EPIDEMIC.changed(".r0", {"infinite": True, "floor": ["1"]}), "r0: the floor does not show"),
    (IMMORTAL.changed(".r0.floor", ["1", "1.001"]), "r0: the floor does not show"),
    (IMMORTAL.changed(".r0.floor", ["0", "0"]), "r0: the floor is negative or all 0"),
    (IMMORTAL.changed(".r0.floor", ["1", "-1"]), "r0: entry 1: the floor is negative"),
    (IMMORTAL.changed(".r0.floor", ["1", "1", "0"]), "r0: a length"),
    # Each row passes for T or for its transpose, but T is nilpotent.
    (WITHOUT_VECTORS._replace(matrix=[[0, 0], [1, 0]], births=[[0, 4], [0, 0]])
     .changed("floor.vector.0", "2").changed("ceiling.vector.0", "2")
     .changed(".r0", {"infinite": True, "floor": ["1", "1"]}), "r0: the floor does not show"),
]

FAULTS_OF_FORM = [
    (EXACT.changed("version", 1), "version 2 goes with"),
    (EXACT.changed("problem", ABSENT), '"analysis" goes with'),
    (CHAIN.changed("analysis", ABSENT), '"analysis" goes with'),
    (EXACT.changed(".period", 1), 'analysis: unknown key "period"'),
    (EXACT.changed(".vectors.gap", ABSENT), 'analysis.vectors: the key "gap" is missing'),
    (EXACT.changed(".vectors.pivot", -1), "analysis.vectors.pivot: expected an integer"),
    (EXACT.changed(".vectors.left.floor.1", 1), "analysis.vectors.left.floor[1]: expected a string"),
    (CHAIN.changed(".stationary.by", "both"), "analysis.stationary.by: expected one of"),
    (CHAIN.changed(LAW + ".states", [2, 0]), "laws[0].states: the states do not increase"),
    (CHAIN.changed(LAW + ".states", [0, 0]), "laws[0].states: the states do not increase"),
    (LESLIE.changed(".r0.level", ABSENT), 'analysis.r0: the key "level" is missing'),
    (IMMORTAL.changed(".r0.infinite", False), '"infinite" is true or absent'),
    (IMMORTAL.changed(".r0.lower", "1"), 'analysis.r0: unknown key "lower"'),
    (CHAIN.changed("continuous", ABSENT), "f.json: sets[0].rows[0][0]: the number is negative"),
    (LESLIE._replace(births=[[8]]), "b.json: the births are 1 x 1, but the matrix is 2 x 2"),
    (EPIDEMIC._replace(births=[[-1]]), "b.json: entry (0, 0): the number is negative"),
    (LESLIE._replace(births=[[0, -8], [0, 0]]), "b.json: sets[0].rows[0][1]: the number is negative"),
]

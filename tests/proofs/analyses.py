"""Certificates of an analysis, made in fractions from the specification and from nothing else."""
from fractions import Fraction
from typing import Any, Sequence

Vector = list[Fraction]
Matrix = list[Vector]


def fractions(rows: Sequence[Sequence[Any]]) -> Matrix:
    return [[Fraction(entry) for entry in row] for row in rows]


def texts(values: Sequence[Any]) -> list[str]:
    return [str(value) for value in values]


def transpose(matrix: Matrix) -> Matrix:
    return [list(column) for column in zip(*matrix)]


def family(matrix: Sequence[Sequence[Any]]) -> dict[str, Any]:
    return {"dimension": len(matrix), "sets": [{"kind": "finite", "rows": [texts(row)]} for row in matrix]}


def solve(matrix: Matrix, side: Vector) -> Vector:
    rows = [row + [value] for row, value in zip(matrix, side)]
    for k in range(len(rows)):
        rows[k:] = sorted(rows[k:], key=lambda row: row[k] == 0)
        top = [entry / rows[k][k] for entry in rows[k]]
        rows = [top if i == k else [a - row[k] * b for a, b in zip(row, top)] for i, row in enumerate(rows)]
    return [row[-1] for row in rows]


def pinned(matrix: Matrix, root: Fraction, pivot: int, slack: Fraction = Fraction(0)) -> Vector:
    """The x that is 1 at the pivot, and elsewhere has root * x - matrix * x = slack."""
    d = len(matrix)
    system = [[Fraction(i == j) if i == pivot else root * (i == j) - matrix[i][j] for j in range(d)] for i in range(d)]
    return solve(system, [Fraction(1) if i == pivot else slack for i in range(d)])


def enclosure(floor: Sequence[Any], ceiling: Sequence[Any]) -> dict[str, list[str]]:
    """The narrowest one that this floor and ceiling allow."""
    x, y = fractions([floor, ceiling])
    x_sum, y_sum = sum(x), sum(y)
    return {"floor": texts(x), "ceiling": texts(y),
            "lower": texts([entry / y_sum for entry in x]), "upper": texts([entry / x_sum for entry in y])}


def vectors(matrix: Matrix, lower: Fraction, upper: Fraction, pivot: int) -> dict[str, Any]:
    sides = {"right": matrix, "left": transpose(matrix)}
    return {"pivot": pivot, "gap": texts(pinned(matrix, lower, pivot, Fraction(1))),
            **{side: enclosure(pinned(a, upper, pivot), pinned(a, lower, pivot)) for side, a in sides.items()}}


def certificate(lower: Any, upper: Any, floor: Sequence[Any], ceiling: Sequence[Any], level: Sequence[int] = (),
                shift: Any = None, **parts: Any) -> dict[str, Any]:
    d = len(floor)
    return {"version": 2, "proves": "bounds", "problem": {"kind": "analyze"}, "choice": [0] * d,
            "claim": {"sense": "max", "lower": str(lower), "upper": str(upper)},
            "floor": {"vector": texts(floor)}, "ceiling": {"vector": texts(ceiling), "level": list(level) or [0] * d},
            "analysis": parts, **({} if shift is None else {"continuous": {"shift": str(shift)}})}

"""Holds a solver of your own against the exact one."""
from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Iterable

import numpy as np

from . import _core
from ._errors import InputError
from ._family import Family, listed
from ._fields import Fields, choice_of
from ._numbers import number
from ._options import Reading, Sense

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
class Difference(Fields):
    """`kind` is "lower-bound", "upper-bound", "wide-bounds", "radius", "invalid-choice" or "poor-choice"."""

    kind: str
    message: str


@dataclass(frozen=True, repr=False)
class Comparison(Fields):
    """True if the exact solver agrees. `optimum` has 40 digits, and `optimal_choice` attains it."""

    agrees: bool
    differences: list[Difference]
    optimum: str
    optimal_choice: list[int | None]

    def __bool__(self) -> bool:
        return self.agrees

    def __repr__(self) -> str:
        return "\n".join(difference.message for difference in self.differences) or "agrees"


def double(value: Any, name: str) -> float | None:
    exact = None if value is None else number(value)
    if isinstance(exact, str):
        raise InputError(f"{name} must be a float, and {value!r:.60} is none; round bounds outward")
    return exact


def compare(family: Any, sense: Sense, *, rho: float | None = None, lower: float | None = None,
            upper: float | None = None, choice: Iterable[int | None] | None = None, optimal: bool = True,
            tolerance: float = 1e-10, **options: Unpack[Reading]) -> Comparison:
    """Solves a small family exactly, and judges what another solver says of it. Only what is given is judged.

    `lower` and `upper` must enclose the optimum exactly. `rho` must be the radius of `choice` to within `tolerance`. If
    the solver says that it is `optimal`, both must be that close to the optimum, and the bounds to each other.
    """
    rows = [] if choice is None else [-1 if row is None else row for row in listed(choice, "choice")]
    if rho is None and lower is None and upper is None and not rows:
        raise InputError("give rho, lower, upper or choice, or there is nothing to compare")
    if not isinstance(optimal, (bool, np.bool_)) or not isinstance(tolerance, (int, float)):
        raise InputError("optimal must be True or False, and tolerance a float")
    if not all(isinstance(row, (int, np.integer)) and abs(int(row)) < 2**31 for row in rows):
        raise InputError("choice must hold the index of a row for each set")
    found, optimum, best = _core.compare(Family(family, **options)._problem, str(sense), bool(optimal), tolerance,
                                         double(rho, "rho"), double(lower, "lower"), double(upper, "upper"), rows)
    return Comparison(not found, [Difference(*each) for each in found], optimum, choice_of(best))

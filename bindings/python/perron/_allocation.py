"""The numbers of an allocation's groups, and the parts of its result."""
from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from ._errors import InputError
from ._fields import Fields
from ._matrices import is_frame, is_instance, label_text
from ._numbers import exact_text, is_masked

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from . import _core


@dataclass(frozen=True)
class EqualCoverage(Fields):
    """Estimates for when every group gets `share`, or its largest coverage if that is less.

    The share is the most that the budget buys, or the least that reaches the target.
    """

    share: float
    cost: float
    rho: float


@dataclass(frozen=True, eq=False)
class FrontierPoint(Fields):
    """The answer for one budget. That is rounded up and `coverage` down, so the one keeps to the other."""

    budget: float
    status: str
    reason: str | None
    rho: float
    lower: float
    upper: float
    coverage: NDArray[np.float64]
    exact_coverage: list[str]


def group_words(name: str, given: Any) -> _core.Keywords:
    """A number, or one for each group, with the labels if it has any."""
    if is_frame(given) and 1 in given.shape:
        given = given.iloc[:, 0] if given.shape[1] == 1 else given.iloc[0]
    if is_masked(given):
        raise InputError(f"{name}: the array has masked entries; fill them first")
    has_labels = isinstance(given, Mapping) or is_instance(given, "pandas", "Series")
    if has_labels:
        items = list(given.items())
    else:
        array = np.array(given, dtype=object)
        if sum(size > 1 for size in array.shape) > 1:
            raise InputError(f"{name}: one number for each group is needed, not an array of the shape {array.shape}")
        items = list(enumerate(array.flat))
    if not items:
        raise InputError(f"{name}: there are no numbers")
    words: _core.Keywords = []
    for label, value in items:
        try:
            if isinstance(value, float) and not np.isfinite(value):
                raise InputError(f"{value} is not a finite number")
            words.append((f"{name} number", exact_text(value)))
        except InputError as error:
            place = f"group {label!r}: " if has_labels or len(items) > 1 else ""
            raise InputError(f"{name}: {place}{error}") from None
        if has_labels:
            words.append((f"{name} label", label_text(label)))
    return words


def allocation_parts(raw: dict[str, Any]) -> dict[str, Any]:
    points = [FrontierPoint(**dict(point, coverage=np.frombuffer(point["coverage"]),
                                   reason=None if point["status"] == "optimal" else point["reason"]))
              for point in raw["frontier"]]
    return dict(raw, coverage=np.frombuffer(raw["coverage"]), group_cost=np.frombuffer(raw["group_cost"]),
                equal_coverage=EqualCoverage(*raw["equal_coverage"]), frontier=points or None)

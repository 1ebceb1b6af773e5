"""The parts of an analysis. `lower` and `upper` enclose each number, and `value` estimates it."""
from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Hashable

import numpy as np

from . import _core
from ._fields import Fields
from ._matrices import restored_matrix

if TYPE_CHECKING:
    from numpy.typing import NDArray


@dataclass(frozen=True)
class Structure(Fields):
    """The number of strongly connected classes, the period of the dominant one, and whether rho is a simple root.

    `simple` is None if that could not be decided.
    """

    irreducible: bool
    classes: int
    period: int
    simple: bool | None


@dataclass(frozen=True)
class Enclosure(Fields):
    """One number. ``float()`` gives its value, and ``str()`` its sure digits."""

    value: float
    lower: float
    upper: float

    @property
    def infinite(self) -> bool:
        return self.lower == np.inf

    def __float__(self) -> float:
        return self.value

    def __str__(self) -> str:
        return _core.sure_text(self.lower, self.upper, 7)


@dataclass(frozen=True, eq=False)
class Enclosures(Fields):
    """A vector, as three read-only arrays. An entry below the range of doubles has the ends 0 and 5e-324."""

    value: NDArray[np.float64]
    lower: NDArray[np.float64]
    upper: NDArray[np.float64]

    def _sure(self, at: int) -> str:
        return _core.sure_text(self.lower[at], self.upper[at], 6)


@dataclass(frozen=True, eq=False)
class StationaryLaw(Enclosures):
    """The law of a Markov chain on one closed class, whose indices are `states`."""

    states: NDArray[np.int32]


@dataclass(frozen=True, eq=False, repr=False)
class EntryEnclosures(Enclosures):
    """One number for each entry of the matrix that is not zero, row after row."""

    row: NDArray[np.int32]
    column: NDArray[np.int32]
    _dimension: int
    _form: str | None
    _labels: list[Hashable] | None

    @property
    def matrix(self) -> Any:
        """The values as a matrix of the input's kind, with 0 where the input has 0."""
        return self.matrix_as(self._form)

    def matrix_as(self, form: str | None) -> Any:
        """The same as "dense", "sparse" or "frame"."""
        size = self._dimension
        starts = np.searchsorted(self.row, np.arange(size + 1)).astype(np.int64)
        return restored_matrix((size, size, self.value, starts, self.column), form, self._labels)

    def __repr__(self) -> str:
        arrays = ", ".join(f"{name}={self[name]!r}" for name in ("row", "column", "value", "lower", "upper"))
        return f"EntryEnclosures({arrays})"


def parts_of(raw: dict[str, Any], form: str | None, labels: list[Hashable] | None) -> dict[str, Any]:
    """By the names of a result's attributes. What is absent is left out."""
    def doubles(views: tuple[Any, Any, Any]) -> tuple[NDArray[np.float64], NDArray[np.float64], NDArray[np.float64]]:
        return np.frombuffer(views[0]), np.frombuffer(views[1]), np.frombuffer(views[2])

    parts: dict[str, Any] = {name: Enclosures(*doubles(raw[name])) for name in ("right", "left")}
    parts["structure"] = Structure(*raw["structure"])
    for name in filter(raw.get, ("sensitivity", "elasticity")):
        numbers, row, column = raw[name]
        parts[name] = EntryEnclosures(*doubles(numbers), np.frombuffer(row, np.int32), np.frombuffer(column, np.int32),
                                      len(parts["right"].value), form, labels)
    if raw["stationary"]:
        parts["stationary"] = [StationaryLaw(*doubles(numbers), np.frombuffer(states, np.int32))
                               for numbers, states in raw["stationary"]]
    return {**parts, **{name: Enclosure(*raw[name]) for name in filter(raw.get, ("r0", "generation_time"))}}

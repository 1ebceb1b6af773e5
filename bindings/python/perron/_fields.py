"""The parts of a result."""
from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any

import numpy as np

from ._numbers import to_fraction

if TYPE_CHECKING:
    from . import _core


class Fields:
    """Its attributes can also be read by name, as in the program's JSON."""

    def __getitem__(self, name: str) -> Any:
        if not isinstance(name, str) or name.startswith("_") or not hasattr(self, name):
            raise KeyError(name)
        return getattr(self, name)

    __iter__ = None


@dataclass(frozen=True)
class Seconds(Fields):
    """`certify` is 0 unless the call itself wrote a certificate."""

    read: float
    solve: float
    certify: float


@dataclass(frozen=True)
class Work(Fields):
    """The methods that ran, and counts of operations in doubles."""

    methods: list[str]
    products: int
    scored_rows: int
    factorisations: int
    instruction_set: str


@dataclass(frozen=True)
class Step(Fields):
    """One iteration. `lower` and `upper` enclose the optimum. Up to d = 8 it has its choice and its eigenvector."""

    iteration: int
    rho: float
    lower: float
    upper: float
    changed_rows: int
    choice: list[int | None] | None
    eigenvector: list[float] | None


@dataclass(frozen=True)
class ExactEntry(Fields):
    """An entry of an exact eigenvector whose largest is 1.

    `polynomial`, constant first, gives it in terms of the radius, up to a factor that is common to all entries.
    """

    decimal: str
    fraction: Fraction | None
    polynomial: list[int]
    formula: str


@dataclass(frozen=True)
class Exact(Fields):
    """The optimum: the only root of `polynomial`, constant first, in `interval`.

    `decimal` has 40 digits. `fraction` is None unless it is rational. A distance that is only enclosed has no
    polynomial.
    """

    decimal: str
    fraction: Fraction | None
    polynomial: list[int]
    formula: str
    interval: tuple[Fraction, Fraction]
    eigenvector: list[ExactEntry]


def choice_of(rows: bytearray) -> list[int | None]:
    return [None if row < 0 else row for row in np.frombuffer(rows, np.int32).tolist()]


def step_of(step: _core.Step) -> Step:
    iteration, rho, lower, upper, changed_rows, choice, vector = step.fields()
    return Step(iteration, rho, lower, upper, changed_rows, choice_of(choice) or None,
                np.frombuffer(vector).tolist() or None)


def exact_of(optimum: dict[str, Any], interval: list[str], entries: list[dict[str, Any]]) -> Exact:
    def parts(number: dict[str, Any]) -> tuple[str, Fraction | None, list[int], str]:
        return (number["decimal"], to_fraction(number["fraction"]) if number["fraction"] else None,
                [int(to_fraction(coefficient)) for coefficient in number["polynomial"]], number["formula"])

    return Exact(*parts(optimum), (to_fraction(interval[0]), to_fraction(interval[1])),
                 [ExactEntry(*parts(entry)) for entry in entries])


def question_of(fields: dict[str, Any]) -> dict[str, Any]:
    return {name: to_fraction(value) if name in ("target", "budget", "r0") else value
            for name, value in fields.items()}

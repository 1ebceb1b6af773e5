"""The kinds of set from which a row may be chosen.

Every set lies within x >= 0, except that in continuous time entry i of set i may be negative. A vector is d numbers,
one number for all entries, a pandas Series, a sparse row, a dictionary from indices or labels to numbers, or
``{"index": [...], "value": [...]}`` as in a family file.
"""
from __future__ import annotations

import dataclasses
from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Hashable

import numpy as np

from ._errors import InputError
from ._matrices import dense_rows, frame_entries, is_frame, is_instance, is_sparse, sparse_rows
from ._numbers import array_of, indices_of, number, numbers_of

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from . import _core


@dataclass(frozen=True, eq=False)
class Box:
    """lower <= x <= upper, and min_sum <= sum(x) <= max_sum. `upper` is required."""

    lower: Any = 0
    upper: Any = None
    min_sum: Any = None
    max_sum: Any = None


@dataclass(frozen=True, eq=False)
class Polytope:
    """a @ x <= b, and lower <= x <= upper. `a` and `b` may have any sign. The set must be bounded."""

    a: Any
    b: Any
    lower: Any = 0
    upper: Any = None


@dataclass(frozen=True, eq=False)
class L1Ball:
    """sum(abs(x - center)) <= radius."""

    center: Any
    radius: Any


@dataclass(frozen=True, eq=False)
class Ellipsoid:
    """sum(((x - center) / radii) ** 2) <= 1. A zero radius fixes that entry."""

    center: Any
    radii: Any


class CustomSet(ABC):
    """A compact set of your own, known only through its best row. Any object with a `best_row` method serves.

    The bounds assume that the row is a member and that no member is better. There is no certificate or exact answer.
    """

    @abstractmethod
    def best_row(self, vector: NDArray[np.float64], sense: str) -> Any:
        """The member whose product with a non-negative vector is the largest ("max") or the smallest ("min").

        It is called on the thread that called the solver. The row is a vector of doubles, in any form.
        """


KINDS: dict[str, Any] = {"box": Box, "polytope": Polytope, "l1_ball": L1Ball, "ellipsoid": Ellipsoid}


def is_set(value: object) -> bool:
    """Whether it can only be a set, and not a matrix."""
    is_described = isinstance(value, Mapping) and "kind" in value
    return is_described or isinstance(value, tuple(KINDS.values())) or hasattr(value, "best_row")


class SetReader:
    """Puts whatever has labels in the order of the family's. Without those, the first labels met become them."""

    def __init__(self, dimension: int, labels: list[Hashable] | None) -> None:
        self.dimension = dimension
        self.labels: list[Hashable] | None = None
        self.position: dict[Hashable, int] = {}
        if labels is not None:
            self.adopt(labels)

    def adopt(self, labels: list[Hashable]) -> None:
        self.labels, self.position = labels, {label: index for index, label in enumerate(labels)}
        if not len(labels) == len(self.position) == self.dimension:
            raise InputError(f"{self.dimension} sets need as many different labels, not {len(self.position)}")

    def columns(self, keys: list[Hashable]) -> NDArray[np.int32]:
        if all(key in self.position for key in keys):
            return indices_of([self.position[key] for key in keys])
        if self.position.keys().isdisjoint(keys) and all(isinstance(key, (int, np.integer)) for key in keys):
            return indices_of(keys)
        raise InputError(f"no set has the label {next(key for key in keys if key not in self.position)!r}")

    def aligned(self, array: NDArray[Any], labels: list[Hashable]) -> NDArray[Any]:
        if self.labels is None and not all(isinstance(key, int) and 0 <= key < len(labels) for key in labels):
            self.adopt(labels)
        columns = self.columns(labels)
        if sorted(columns) != list(range(self.dimension)):
            raise InputError(f"its labels must name each of the {self.dimension} sets once")
        return array[..., np.argsort(columns)]

    def listed(self, columns: NDArray[np.int32], values: Any, fill: Any = 0) -> _core.Vector:
        entries = array_of(values)
        if columns.ndim != 1 or entries.shape != columns.shape:
            raise InputError("there must be one value for each index")
        order = np.argsort(columns, kind="stable")
        return columns[order], numbers_of(entries[order]), number(fill)

    def vector(self, value: Any) -> _core.Vector:
        if isinstance(value, Mapping):
            if {"index", "value"} <= value.keys() <= {"index", "value", "fill"} and np.ndim(value["index"]) == 1:
                return self.listed(indices_of(value["index"]), value["value"], value.get("fill", 0))
            return self.listed(self.columns(list(value)), list(value.values()))
        if is_sparse(value):
            row = value.reshape(1, -1).tocoo().tocsr()
            if row.shape[1] != self.dimension:
                raise InputError(f"has {row.shape[1]} entries, but the dimension is {self.dimension}")
            return self.listed(indices_of(row.indices), row.data)
        if is_instance(value, "pandas", "Series"):
            value = self.aligned(value.to_numpy(), list(value.index))
        array = array_of(value)
        if array.ndim == 0:
            return self.listed(indices_of([]), [], value)
        if array.ndim > 1:
            raise InputError(f"a vector has one axis, and this has {array.ndim}")
        return None, numbers_of(array), 0.0

    def row(self, value: Any) -> tuple[NDArray[np.int32], _core.Numbers]:
        columns, entries, fill = self.vector(value)
        if fill != 0 or (columns is None and len(entries) != self.dimension):
            raise InputError(f"a row must have {self.dimension} entries")
        return np.arange(self.dimension, dtype=np.int32) if columns is None else columns, entries

    def rows(self, value: Any) -> _core.Matrix:
        if is_sparse(value):
            return sparse_rows(value if len(value.shape) == 2 else value.reshape(1, -1))
        if is_frame(value):
            return dense_rows(self.aligned(frame_entries(value), list(value.columns)))
        if is_special_row(value):
            value = [value]
        if not isinstance(value, (list, tuple)) or not any(map(is_special_row, value)):
            array = array_of(value)
            return dense_rows(array.reshape(-1, array.size or self.dimension) if array.ndim == 1 else array)
        rows = [self.row(each) for each in value]
        entries = [entry for _, listed in rows for entry in (listed if isinstance(listed, list) else listed.tolist())]
        starts = np.cumsum([0] + [len(columns) for columns, _ in rows], dtype=np.int64)
        return len(rows), self.dimension, entries, starts, np.concatenate([columns for columns, _ in rows])

    def field(self, name: str, value: Any, optional: bool) -> Any:
        try:
            if value is None and optional:
                return None
            if name in ("min_sum", "max_sum", "radius"):
                return number(value)
            if name == "b":
                return numbers_of(array_of(value).reshape(-1))
            return self.rows(value) if name == "a" else self.vector(value)
        except InputError as error:
            raise InputError(f"{name}: {'it is required' if value is None else error}") from None

    def read(self, value: Any) -> _core.Set:
        if hasattr(value, "best_row"):
            return "custom", BestRow(value, self)
        if is_set(value) and isinstance(value, Mapping):
            value = described(value)
        if isinstance(value, Polytope) and is_frame(value.a) and is_instance(value.b, "pandas", "Series"):
            value = with_sides_matched(value)
        for kind, holder in KINDS.items():
            if isinstance(value, holder):
                optional = ("upper",) if holder is Polytope else ("min_sum", "max_sum")
                names = [field.name for field in dataclasses.fields(holder)]
                return (kind, *(self.field(name, getattr(value, name), name in optional) for name in names))
        return "finite", self.rows(value)


def with_sides_matched(polytope: Polytope) -> Polytope:
    names, sides = polytope.a.index, polytope.b
    if names.equals(sides.index):
        return polytope
    if not sides.index.is_unique or set(names) != set(sides.index):
        raise InputError("b must have the labels of the rows of a")
    return dataclasses.replace(polytope, b=sides.loc[names])


def is_special_row(value: object) -> bool:
    return isinstance(value, Mapping) or is_sparse(value) or is_instance(value, "pandas", "Series")


def described(fields: Mapping[str, Any]) -> Any:
    """A set from its form in a family file."""
    kind, others = fields["kind"], {key: value for key, value in fields.items() if key != "kind"}
    if kind not in ("finite", *KINDS):
        raise InputError(f"the kind {kind!r} is not one of finite, {', '.join(KINDS)}")
    names = ["rows"] if kind == "finite" else [field.name for field in dataclasses.fields(KINDS[kind])]
    for key in others:
        if key not in names:
            raise InputError(f"the kind {kind} has no field {key!r}, but {', '.join(names)}")
    if kind == "finite":
        return others.get("rows", [])
    return KINDS[kind](**{name: others.get(name, 0 if name == "lower" else None) for name in names})


@dataclass
class BestRow:
    """What the solver calls for a set of the user's own."""

    owner: Any
    reader: SetReader

    def __call__(self, vector: bytearray, sense: str) -> tuple[NDArray[np.int32], NDArray[np.float64]]:
        row = self.owner.best_row(np.frombuffer(vector), sense)
        try:
            columns, entries = self.reader.row(row)
            if isinstance(entries, list) and any(isinstance(entry, str) for entry in entries):
                raise InputError("its entries must be doubles")
        except InputError as error:
            raise InputError(f"the row that {type(self.owner).__name__}.best_row returned: {error}") from None
        return columns, np.asarray(entries, np.float64)

"""Families, and the forms in which a call takes one."""
from __future__ import annotations

import collections.abc
import warnings
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Hashable, Iterable, Sequence

import numpy as np

from . import _core
from ._errors import InputError
from ._matrices import Style, is_frame, is_graph, is_instance, is_sparse, restored_matrix, table_of
from ._options import Norm, Path, Reading, is_path, keywords, path_of
from ._sets import SetReader, is_set

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Family:
    """A product family: the d x d matrices whose row i is any member of set i.

    ``Family(x)`` takes whatever `solve` takes. A family is immutable, and pickles. Doubles that lie by rows, dense or
    as CSR, are viewed and not copied, so leave them unchanged while the family or a result of it is in use.

    With ``continuous=True`` set i may be negative in column i, and every call on the family is for continuous time.
    Matrices and sets may also be so without it, if each call then has that option.
    """

    __slots__ = ("_problem", "_style")
    _problem: _core.Problem
    _style: Style

    def __init__(self, source: Any, **options: Unpack[Reading]) -> None:
        given: dict[str, Any] = dict(options)
        raw, self._style = source_of(source, given)
        self._problem = _core.load(raw, keywords(given))

    @classmethod
    def _of(cls, problem: _core.Problem, style: Style) -> Family:
        family = cls.__new__(cls)
        family._problem, family._style = problem, style
        return family

    @classmethod
    def from_matrices(cls, matrices: Iterable[Any] | Mapping[Any, Any], **options: Any) -> Family:
        """Row i may come from any of these square matrices. With ``columns=True``, column i may.

        A dictionary names them. Frames and graphs are matched by their labels. The entries are copied.
        """
        given: dict[str, Any] = dict(options)
        if not isinstance(matrices, Mapping):
            matrices = [matrices] if is_path(matrices) else listed(matrices, "the matrices")
        raw, style = matrices_of(matrices, given)
        return cls._of(_core.load(raw, keywords(given)), style)

    @classmethod
    def stacked(cls, matrix: Any, set_size: int, **options: Any) -> Family:
        """A (d * set_size) x d stack, whose set i is the rows from i * set_size on."""
        return cls(matrix, set_size=set_size, **options)

    @classmethod
    def from_sets(cls, sets: Iterable[Any] | Mapping[Any, Any], labels: Iterable[Hashable] | None = None, *,
                  continuous: bool | None = None) -> Family:
        """One set for each row: a matrix of candidate rows, a `Box`, `Polytope`, `L1Ball`, `Ellipsoid` or `CustomSet`,
        or a dictionary as in a family file, such as ``{"kind": "box", "upper": 1}``.

        `labels`, or the keys if `sets` is a dictionary, name the sets. Frames and Series within a set are put in that
        order.
        """
        if continuous:
            return cls(cls.from_sets(sets, labels), continuous=continuous)
        if isinstance(sets, np.ndarray) and sets.ndim == 3 and len(sets) == sets.shape[2] and labels is None:
            return cls(sets, set_size=sets.shape[1])
        if isinstance(sets, Mapping):
            labels = list(sets if labels is None else labels)
            if set(labels) != sets.keys():
                raise InputError("the labels must be the keys of the sets")
            sets = [sets[label] for label in labels]
        sets = listed(sets, "the sets")
        reader = SetReader(len(sets), None if labels is None else listed(labels, "the labels"))
        raw: list[_core.Set] = []
        try:
            for each in sets:
                raw.append(reader.read(each))
        except InputError as error:
            raise InputError(f"set {len(raw)}: {error}") from None
        style = Style()
        return cls._of(_core.from_sets(raw, style.texts(reader.labels or [], distinct=True)), style)

    @property
    def dimension(self) -> int:
        return self._problem.dimension()

    @property
    def labels(self) -> list[Hashable] | None:
        """A name for each set, in the order that every result has."""
        return self._style.restored(self._problem.labels())

    @property
    def notes(self) -> list[str]:
        """What was taken as labels, skipped or reordered."""
        return self._problem.notes()

    @property
    def columns(self) -> bool:
        """Whether the sets are of columns."""
        return self._problem.by_columns()

    @property
    def continuous(self) -> bool:
        """Whether it was made for continuous time."""
        return self._problem.is_continuous()

    @property
    def set_sizes(self) -> list[int | None]:
        """The number of rows in each set, or None where it is not finite."""
        return [size or None for size in self._problem.set_sizes()]

    def stack(self, form: str | None = None) -> Any:
        """A copy of the rows of all finite sets, one set after another, in a form of `Result.matrix_as`."""
        return restored_matrix(self._problem.stack(form == "fractions"), form or self._style.form, self.labels)

    def __reduce__(self) -> tuple[Any, ...]:
        return Family._of, (self._problem, self._style)

    def __repr__(self) -> str:
        sizes = self._problem.set_sizes()
        convex = f" and {sizes.count(0)} convex sets" if 0 in sizes else ""
        side = "columns" if self.columns else "rows"
        time = ", in continuous time" if self.continuous else ""
        return f"<perron.Family of dimension {len(sizes)}: {sum(sizes)} {side}{convex}{time}>"


def listed(items: Any, what: str) -> list[Any]:
    if not isinstance(items, collections.abc.Iterable) or is_graph(items) or is_path(items):
        raise InputError(f"{what} must be a list, not {type(items).__name__}")
    return list(items)


def is_matrix(value: Any) -> bool:
    if isinstance(value, (list, tuple)):
        return len(value) > 0 and (isinstance(value[0], (list, tuple)) or np.ndim(value[0]) > 0)
    return isinstance(value, Family) or is_path(value) or is_graph(value) or len(getattr(value, "shape", ())) >= 2


def table_of_family(family: Family, name: str, style: Style) -> _core.NamedMatrix:
    if set(family._problem.set_sizes()) != {1}:
        raise InputError(f"{name} is a family with a choice of rows, not one matrix")
    labels = style.texts(family.labels or []) or None
    return name, family._problem.stack(True), labels, labels, family.columns, False, None


def matrices_of(matrices: Sequence[Any] | Mapping[Any, Any], options: dict[str, Any]) -> tuple[_core.Source, Style]:
    style = Style()
    if isinstance(matrices, Mapping):
        named = [(str(name), matrix) for name, matrix in matrices.items()]
    elif matrices and all(map(is_path, matrices)):
        return [path_of(path) for path in matrices], style
    else:
        named = [(f"matrix {index}", matrix) for index, matrix in enumerate(matrices)]
    members: list[_core.Member] = []
    for name, matrix in named:
        if is_path(matrix):
            members.append((name, path_of(matrix)))
        elif isinstance(matrix, Family):
            members.append(table_of_family(matrix, name, style))
            if matrix.continuous:
                options.setdefault("continuous", True)
        else:
            members.append(table_of(matrix, name, style, options))
    if any(is_graph(matrix) for _, matrix in named) and not any(is_path(matrix) for _, matrix in named):
        forget_graph_options(options)
    return members, style


def forget_graph_options(options: dict[str, Any]) -> None:
    options.pop("value", None)
    options.pop("unweighted", None)


def source_of(value: Any, options: dict[str, Any]) -> tuple[_core.Source, Style]:
    """What the compiled calls take. It removes the options that it has used up."""
    if isinstance(value, Family):
        return value._problem, value._style
    if not (is_sparse(value) or is_frame(value)):
        if is_path(value):
            return [path_of(value)], Style()
        if isinstance(value, Mapping) and isinstance(value.get("sets"), list):
            if value.get("dimension", len(value["sets"])) != len(value["sets"]) or value.get("version", 1) != 1:
                raise InputError("the version must be 1, and the dimension the number of sets")
            return source_of(Family.from_sets(value["sets"], value.get("labels")), options)
        if isinstance(value, (Mapping, list, tuple)):
            items = list(value.values()) if isinstance(value, Mapping) else value
            if any(map(is_set, items)):
                return source_of(Family.from_sets(value), options)
            if isinstance(value, Mapping) or not items or is_matrix(items[0]):
                return matrices_of(value, options)
    style = Style()
    table = table_of(value, "", style, options)
    if table[5]:
        forget_graph_options(options)
    size = table[6]
    is_cube = size and size > 1 and table[1][:2] == (size**2, size)
    if is_cube and not (options.get("set_size") or options.get("matrices")):
        warnings.warn(f"an array of the shape {(size,) * 3} is taken as {size} sets of rows; say which is meant with "
                      "Family.from_sets or Family.from_matrices", stacklevel=4)
    members: list[_core.Member] = [table]
    return members, style


def births_of(births: Any, options: Mapping[str, Any]) -> _core.Source | None:
    try:
        return None if births is None else source_of(births, dict(options))[0]
    except InputError as error:
        raise InputError(f"births: {error}") from None


def read(path: Path | Sequence[Path], *more: Path, **options: Unpack[Reading]) -> Family:
    """Reads a matrix, a stack, a long table or a family file, or several square matrices, as the program does.

    Text means what is written: 0.1 is a tenth. The family does not depend on the files afterwards.
    """
    paths = [*path, *more] if isinstance(path, (list, tuple)) else [path, *more]
    return Family([path_of(each) for each in paths], **options)


def generate(kind: str, dimension: int, *, set_size: int = 10, density: float | tuple[float, float] = (0.09, 0.15),
             entries: int = 5, min_degree: int = 1, max_degree: int | None = None, seed: int = 0) -> Any:
    """One of the paper's random inputs. A seed gives the same numbers on every machine.

    The kinds "positive", "sparse", "thin" and "polytope" give a `Family`, "degrees" a list, "positive-matrix" an array,
    and "sparse-matrix" a SciPy array.
    """
    problem = _core.generate(keywords({"kind": kind, "dimension": dimension, "set_size": set_size, "density": density,
                                       "entries": entries, "min_degree": min_degree, "max_degree": max_degree,
                                       "seed": seed}))
    if kind == "degrees":
        return problem.degrees()
    family = Family._of(problem, Style())
    return family.stack("sparse" if kind == "sparse-matrix" else "dense") if kind.endswith("matrix") else family


def degrees_of(degrees: Any) -> tuple[_core.Problem, Style]:
    """A dictionary or a Series also names the vertices."""
    style = Style()
    if isinstance(degrees, Mapping) or is_instance(degrees, "pandas", "Series"):
        style.vertices = list(degrees.keys())
        degrees = [degree for _, degree in degrees.items()]
    values = listed(degrees, "the degrees")
    for vertex, degree in enumerate(values):
        if not isinstance(degree, (int, float, np.number)) or not 0 <= degree < 2**31 or degree != int(degree):
            raise InputError(f"vertex {vertex}: the degree {degree!r:.60} is not a whole number from 0 up")
    return _core.from_degrees([int(degree) for degree in values]), style


def export(family: Any, output: Path, *, output_format: str | None = None, radius: Any = None, norm: Norm | None = None,
           degrees: Iterable[int] | None = None, no_loops: bool | None = None, **options: Unpack[Reading]) -> None:
    """Writes a family as a file, in the format of its extension. JSON and CSV state every number exactly.

    With `radius`, it writes the non-negative matrices that are within that distance of one. With `degrees`, and None
    for the family, it writes the boxes behind `graph`.
    """
    given: dict[str, Any] = dict(options, output=output, output_format=output_format, radius=radius, norm=norm,
                                 no_loops=no_loops or None)
    for warning in _core.export_to(family_or_degrees(family, degrees, given), keywords(given)):
        warnings.warn(warning, stacklevel=2)


def family_or_degrees(family: Any, degrees: Iterable[int] | None, options: dict[str, Any]) -> _core.Source:
    if (family is None) == (degrees is None):
        raise InputError("give either a family or degrees")
    return (source_of(family, options) if degrees is None else degrees_of(degrees))[0]

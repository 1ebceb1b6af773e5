"""Matrices of NumPy, SciPy, pandas and NetworkX, to the solvers and back. Only NumPy is imported unasked."""
from __future__ import annotations

import sys
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Hashable, Iterable

import numpy as np

from ._errors import InputError
from ._numbers import array_of, indices_of, may_have_rounded, numbers_of, to_fraction

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from . import _core

# Where the input does not suggest a form, a matrix comes back dense up to this many entries.
MOST_DENSE_ENTRIES = 2000**2


def label_text(label: Hashable) -> str:
    if isinstance(label, tuple):
        return " / ".join(map(label_text, label))
    text = str(int(label) if isinstance(label, (float, np.floating)) and float(label).is_integer() else label)
    return text if text.isascii() else text.encode(errors="backslashreplace").decode()


class Style:
    """What a result needs to come back as its input was: the kind of matrix, and the labels behind their texts."""

    __slots__ = ("form", "labels", "vertices")

    def __init__(self, form: str | None = None, labels: dict[str, Hashable] | None = None) -> None:
        self.form = form
        self.labels = labels or {}
        self.vertices: list[Hashable] | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        return Style, (self.form, self.labels)

    def saw(self, form: str) -> None:
        if self.form is None or self.form == "dense":
            self.form = form

    def texts(self, labels: Iterable[Hashable], distinct: bool = False) -> list[str]:
        """Labels that print alike count as one, as a frame's 1990 and "1990" should, unless they must be distinct."""
        texts = []
        for label in labels:
            text = label_text(label)
            while self.labels.setdefault(text, label) is not label and distinct and self.labels[text] != label:
                text += "'"
            texts.append(text)
        return texts

    def restored(self, texts: list[str]) -> list[Hashable] | None:
        return [self.labels.get(text, text) for text in texts] or self.vertices


def is_instance(value: object, module: str, name: str) -> bool:
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def is_sparse(value: object) -> bool:
    sparse = sys.modules.get("scipy.sparse")
    return sparse is not None and bool(sparse.issparse(value))


def is_frame(value: object) -> bool:
    return is_instance(value, "pandas", "DataFrame")


def is_graph(value: object) -> bool:
    return is_instance(value, "networkx", "Graph")


def dense_rows(array: NDArray[Any]) -> _core.Matrix:
    if array.ndim != 2:
        raise InputError(f"a matrix has two axes, and this has {array.ndim}")
    rows, columns = array.shape
    return rows, columns, numbers_of(array, lambda at: f"row {at // columns}, column {at % columns}"), None, None


def sparse_rows(matrix: Any) -> _core.Matrix:
    if len(matrix.shape) != 2:
        raise InputError(f"a matrix has two axes, and this has {len(matrix.shape)}")
    if matrix.format != "csr":
        matrix = matrix.tocsr()
    if matrix.dtype.kind != "f" and not matrix.has_canonical_format:
        # Repeats of True, or of small integers, add up in their own type.
        matrix = matrix.copy()
        matrix.sum_duplicates()
    rows, columns = matrix.shape
    starts = matrix.indptr
    if len(starts) != rows + 1:
        raise InputError(f"a sparse matrix of {rows} rows has {len(starts)} row starts")
    if starts.dtype != np.int32 or not starts.flags.c_contiguous:
        starts = np.ascontiguousarray(starts, np.int64)
    return rows, columns, numbers_of(matrix.data), starts, indices_of(matrix.indices)


def frame_entries(frame: Any) -> NDArray[Any]:
    array: NDArray[Any] = frame.to_numpy()
    if len(set(frame.dtypes)) > 1 and may_have_rounded(array):
        array = frame.astype(object).to_numpy()
    return array


def is_made_up(axis: Any) -> bool:
    return is_instance(axis, "pandas", "RangeIndex") and axis.name is None and (axis.start, axis.step) == (0, 1)


def frame_table(frame: Any, name: str, style: Style) -> _core.NamedMatrix:
    rows, columns = style.texts(frame.index), style.texts(frame.columns)
    try:
        matrix, transposed = array_rows(frame_entries(frame))
    except InputError as error:
        hint = "; if that column holds the labels, make it the index" if str(error).startswith("row 0, ") else ""
        raise InputError(f"{error}{hint}") from None
    # The numbers that pandas makes up say nothing beside other labels.
    differ = set(rows) != set(columns)
    return (name, matrix, None if differ and is_made_up(frame.index) else rows,
            None if differ and is_made_up(frame.columns) else columns, transposed, False, None)


def frame_of_rows(rows: Any) -> Any:
    if not all(is_instance(row, "pandas", "Series") for row in rows):
        raise InputError("either all rows are Series, with their labels, or none is")
    return sys.modules["pandas"].DataFrame([row.astype(object) for row in rows])


def graph_table(graph: Any, name: str, style: Style, value: str | None, unweighted: bool) -> _core.NamedMatrix:
    """Entry (i, j) is the weight of the edge from node i to node j. Parallel edges add up."""
    position = {node: index for index, node in enumerate(graph)}
    edges = list(graph.edges(data=value or "weight", default=None if value else 1))
    if not graph.is_directed():
        edges += [(head, tail, weight) for tail, head, weight in edges if head != tail]
    edges.sort(key=lambda edge: position[edge[0]])
    weights = np.ones(len(edges)) if unweighted else array_of([edge[2] for edge in edges])
    if weights.ndim != 1:
        raise InputError("the weight of an edge must be one number")
    entries = numbers_of(weights, lambda at: f"the {value or 'weight'!r} of the edge {edges[at][:2]}")
    size = len(position)
    starts = np.searchsorted([position[edge[0]] for edge in edges], np.arange(size + 1)).astype(np.int64)
    matrix = size, size, entries, starts, np.array([position[edge[1]] for edge in edges], np.int32)
    return name, matrix, style.texts(graph, distinct=True), None, False, True, None


def array_rows(array: NDArray[Any]) -> tuple[_core.Matrix, bool]:
    """Doubles that lie by columns go as their transpose, which `columns=True` then needs no copy of."""
    transposed = array.dtype == np.float64 and array.ndim == 2 and array.flags.fnc
    return dense_rows(array.T if transposed else array), transposed


def table_of(value: Any, name: str, style: Style, options: dict[str, Any]) -> _core.NamedMatrix:
    try:
        if is_sparse(value):
            style.saw("sparse")
            transposed = value.format == "csc"
            return name, sparse_rows(value.T if transposed else value), None, None, transposed, False, None
        if isinstance(value, (list, tuple)) and any(is_instance(row, "pandas", "Series") for row in value):
            value = frame_of_rows(value)
        if is_frame(value):
            style.saw("frame")
            return frame_table(value, name, style)
        if is_graph(value):
            style.saw("sparse")
            return graph_table(value, name, style, options.get("value"), bool(options.get("unweighted")))
        style.saw("dense")
        array = array_of(value)
        if array.ndim == 0:
            raise InputError(f"{value!r:.60} is not a matrix")
        if array.ndim == 3 and array.size > 0:
            return name, dense_rows(array.reshape(-1, array.shape[2])), None, None, False, False, len(array)
        matrix, transposed = array_rows(array)
        return name, matrix, None, None, transposed, False, None
    except InputError as error:
        raise InputError(f"{name}: {error}" if name else str(error)) from None


def restored_matrix(matrix: _core.Matrix, form: str | None, labels: list[Hashable] | None) -> Any:
    """`matrix` repeats no column in a row. For "fractions" it has its exact values, and for all else doubles."""
    rows, columns, entries, starts, indices = matrix
    if form not in (None, "dense", "sparse", "frame", "fractions"):
        raise InputError(f"{form!r} is not one of dense, sparse, frame, fractions")
    values: Any = entries if isinstance(entries, list) else np.frombuffer(entries).copy()
    if form == "fractions":
        values = np.array([to_fraction(value) for value in values], dtype=object)
    if starts is not None:
        starts, indices = np.frombuffer(starts, np.int64), np.frombuffer(indices, np.int32)
    if form == "sparse" or (form is None and starts is not None and rows * columns > MOST_DENSE_ENTRIES):
        from scipy.sparse import csr_array
        parts = values.reshape(rows, columns) if starts is None else (values, indices.copy(), starts.copy())
        return csr_array(parts, shape=(rows, columns))
    if starts is None:
        array = values.reshape(rows, columns)
    else:
        array = np.full((rows, columns), Fraction(0) if form == "fractions" else 0.0)
        np.add.at(array, (np.repeat(np.arange(rows), np.diff(starts)), indices), values)
    if form != "frame":
        return array
    from pandas import DataFrame
    return DataFrame(array, index=labels if rows == columns else None, columns=labels)

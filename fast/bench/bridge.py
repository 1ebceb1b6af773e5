"""The fast solver and the streaming read, called on NumPy's and SciPy's own memory."""
import ctypes
import os
from pathlib import Path
from typing import Any, Callable

import numpy as np
from scipy import sparse

from workloads import Array, Rows

BUILD = Path(__file__).resolve().parents[2] / os.environ.get("PERRON_BUILD_DIR", "build")
Solver = Callable[[], float]


class Outcome(ctypes.Structure):
    _fields_ = [("value", ctypes.c_double), ("optimal", ctypes.c_bool), ("seconds", ctypes.c_double)]


class Stack(ctypes.Structure):
    _fields_ = [("values", ctypes.c_void_p), ("columns", ctypes.c_void_p), ("starts", ctypes.c_void_p),
                ("rows", ctypes.c_int32), ("dimension", ctypes.c_int32)]


LIBRARY = ctypes.CDLL(str(BUILD / "fast/bench/libperron_bridge.so"))


def arrays_of(rows: Rows) -> list[Array]:
    if not sparse.issparse(rows):
        return [rows]
    assert rows.indices.dtype == rows.indptr.dtype == np.int32
    return [rows.data, rows.indices, rows.indptr]


def address(array: Array) -> ctypes.c_void_p:
    assert array.flags.c_contiguous
    return ctypes.c_void_p(array.ctypes.data)


def stack_of(rows: Rows) -> Any:
    stack = Stack(*map(address, arrays_of(rows)))
    stack.rows, stack.dimension = rows.shape
    return ctypes.pointer(stack)


class Bound:
    """A solver. `seconds` is what its last call took within C++."""

    def __init__(self, name: str, *arguments: Any) -> None:
        self.function = getattr(LIBRARY, name)
        self.function.restype = Outcome
        self.arguments = arguments
        self.seconds = 0.0

    def __call__(self) -> float:
        outcome = self.function(*self.arguments)
        if not outcome.optimal:
            raise RuntimeError(f"{self.function.__name__} stopped before its bounds met")
        self.seconds = outcome.seconds
        return float(outcome.value)


def eigen(matrix: Rows) -> Bound:
    return Bound("solve_matrix", stack_of(matrix))


def finite(stack: Rows, maximum: bool) -> Bound:
    return Bound("solve_stack", stack_of(stack), maximum)


def polytopes(sides: Array, maximum: bool) -> Bound:
    return Bound("solve_polytopes", stack_of(sides), maximum)


def graph(degrees: Array, maximum: bool) -> Bound:
    return Bound("solve_degrees", address(degrees), len(degrees), maximum)


def stabilize(matrix: Rows) -> Bound:
    return Bound("stabilize_matrix", stack_of(matrix))


def stream(rows: Rows) -> float:
    """Reads every byte of the family once."""
    return float(sum(LIBRARY.stream_words(address(array), ctypes.c_int64(array.nbytes // 4))
                     for array in arrays_of(rows)))

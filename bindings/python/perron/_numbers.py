"""Numbers, to the solvers and back. None is rounded on its way in."""
from __future__ import annotations

import numbers
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Callable

import numpy as np

from . import _core
from ._errors import InputError

if TYPE_CHECKING:
    from numpy.typing import NDArray

DOUBLE = np.dtype(np.float64)
WHOLE_DOUBLES = 2**53


def is_masked(value: object) -> bool:
    return isinstance(value, np.ma.MaskedArray) and bool(value.mask.any())


def digits(whole: int) -> str:
    # By way of Decimal, here and below, since str() and int() refuse more than 4300 digits.
    return format(Decimal(whole), "f")


def to_fraction(value: _core.Number) -> Fraction:
    if not isinstance(value, str):
        return Fraction(value)
    top, _, bottom = value.partition("/")
    return Fraction(Decimal(top)) / Fraction(Decimal(bottom or 1))


def number(value: Any) -> _core.Number:
    """A double if that is the value itself, and otherwise its exact text."""
    if isinstance(value, (float, bool, np.bool_)):
        return float(value)
    if isinstance(value, numbers.Rational):
        top, bottom = int(value.numerator), int(value.denominator)
        if bottom == 1 and abs(top) <= WHOLE_DOUBLES:
            return float(top)
        text = f"{digits(top)}/{digits(bottom)}"
    elif isinstance(value, np.floating):
        return number(Fraction(*value.as_integer_ratio())) if np.isfinite(value) else float(value)
    elif isinstance(value, Decimal):
        text = str(value)
    elif isinstance(value, str):
        text = value.strip().encode(errors="backslashreplace").decode()
    elif isinstance(value, np.ndarray) and value.ndim == 0 and not is_masked(value):
        return number(value[()])
    else:
        raise InputError(f"{value!r:.60} is not a real number")
    _core.check_number(text)
    return text


def exact_text(value: Any) -> str:
    exact = number(value)
    return exact if isinstance(exact, str) else str(Decimal(exact))


def fits_doubles(array: NDArray[Any]) -> bool:
    if array.dtype.kind not in "biuf":
        return False
    if array.dtype.itemsize < 8 or array.size == 0:
        return True
    if array.dtype.kind != "f":
        return -WHOLE_DOUBLES <= int(array.min()) and int(array.max()) <= WHOLE_DOUBLES
    with np.errstate(all="ignore"):
        return array.dtype.itemsize == 8 or bool((array.astype(DOUBLE) == array).all())


def numbers_of(array: NDArray[Any], place: Callable[[int], str] = "entry {}".format) -> _core.Numbers:
    """The entries, row after row. Doubles that already lie so are not copied."""
    if array.dtype == DOUBLE and array.flags.c_contiguous and array.flags.aligned:
        return array
    if fits_doubles(array):
        return np.array(array, DOUBLE, order="C")
    if array.dtype.kind not in "iufOU":
        raise InputError(f"the entries are of the type {array.dtype}, and must be real numbers")
    entries: list[_core.Number] = []
    try:
        for value in array.flat:
            entries.append(number(value))
    except InputError as error:
        raise InputError(f"{place(len(entries))}: {error}") from None
    return entries


def may_have_rounded(array: NDArray[Any]) -> bool:
    """Whether NumPy, in finding one type for several, may have changed a value."""
    if array.dtype.kind == "f":
        return bool((np.abs(array) >= min(WHOLE_DOUBLES, float(np.finfo(array.dtype).max))).any())
    return array.dtype.kind in "US"


def array_of(values: Any) -> NDArray[Any]:
    if is_masked(values):
        raise InputError("the array has masked entries; fill them first")
    if not isinstance(values, (list, tuple)):
        return np.asarray(values)
    sizes = [len(row) if isinstance(row, (list, tuple)) or np.ndim(row) > 0 else None for row in values]
    for index, size in enumerate(sizes):
        if size != sizes[0]:
            first, this = ("is one number" if each is None else f"has {each} entries" for each in (sizes[0], size))
            raise InputError(f"row {index} {this}, but row 0 {first}")
    if any(map(is_masked, values)):
        raise InputError("a row has masked entries; fill them first")
    try:
        array = np.array(values)
    except ValueError as error:
        raise InputError("the lists are not nested evenly") from error
    return np.array(values, dtype=object) if may_have_rounded(array) else array


def indices_of(values: Any) -> NDArray[np.int32]:
    array = np.asarray(values)
    if array.dtype == np.int32 and array.flags.c_contiguous and array.flags.aligned:
        return array
    if array.size > 0 and (array.dtype.kind not in "iu" or array.min() < 0 or int(array.max()) >= 2**31):
        raise InputError("an index is not a whole number from 0 to 2147483647")
    return np.array(array, np.int32)

"""Keyword arguments, which are named after the program's options."""
from __future__ import annotations

import os
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Callable, Literal, Optional, Sequence, TypedDict, Union

import numpy as np

from ._allocation import group_words
from ._errors import InputError
from ._numbers import exact_text

if TYPE_CHECKING:
    from . import _core
    from ._fields import Step

Path = Union[str, "os.PathLike[str]"]
Sense = Literal["max", "min"]
Norm = Union[Literal["inf", "1"], float]
Strength = Literal["bounds", "optimal-choice", "exact-value"]


class Reading(TypedDict, total=False):
    columns: bool
    continuous: bool
    set_size: Optional[int]
    matrices: Optional[int]
    ignore_labels: bool
    empty_as_zero: bool
    value: Union[str, int, None]
    unweighted: bool
    threads: Optional[int]
    # The rest apply only to files.
    format: Optional[str]
    encoding: Optional[str]
    delimiter: Optional[str]
    decimal: Optional[str]
    skip: Optional[int]
    header: Optional[int]
    labels: Optional[int]
    variable: Optional[str]
    sheet: Optional[str]
    from_: Union[str, int, None]
    to: Union[str, int, None]
    where: Union[Mapping[str, Any], Sequence[str], None]
    by: Union[str, int, None]
    directed: Optional[bool]
    undirected: Optional[bool]
    repeats: Optional[Literal["add", "once"]]


class Running(Reading, total=False):
    tolerance: float
    max_iterations: Optional[int]
    time_limit: Optional[float]
    trace: bool
    callback: Optional[Callable[["Step"], Any]]
    output: Optional[Path]
    output_format: Optional[str]
    certificate: Optional[Path]
    prove: Strength
    report: Optional[Path]


class Solving(Running, total=False):
    exact: bool
    accuracy: Literal["entries", "norm"]
    method: Literal["greedy", "simplex", "simplex-pivot"]
    start: Literal["auto", "first"]


def text_of(value: Any) -> str:
    if isinstance(value, (bool, np.bool_)):
        return "true" if value else "false"
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() else float.__repr__(value)
    return ",".join(map(text_of, value)) if isinstance(value, (tuple, list)) else str(value)


def keywords(options: Mapping[str, Any]) -> _core.Keywords:
    words: _core.Keywords = []
    for name, value in options.items():
        if value is None or (name in ("time_limit", "max_iterations") and text_of(value) == "inf"):
            continue
        if name in ("output", "certificate", "report"):
            words.append((name, path_of(value, name)))
        elif name in ("cost", "efficacy", "max_coverage"):
            if is_path(value):
                words.append((name if isinstance(value, str) else f"{name} file", path_of(value)))
            else:
                words += group_words(name, value)
        elif name in ("target", "radius", "budget", "r0"):
            try:
                words.append((name, exact_text(value)))
            except InputError as error:
                raise InputError(f"{name}: {error}") from None
        elif name == "where":
            pairs = [f"{key}={wanted}" for key, wanted in value.items()] if isinstance(value, Mapping) else value
            words += [(name, str(pair)) for pair in (pairs if isinstance(pairs, (list, tuple)) else [pairs])]
        else:
            words.append(("from" if name == "from_" else name, value if type(value) is str else text_of(value)))
    return words


def is_path(value: object) -> bool:
    return isinstance(value, (str, bytes, os.PathLike))


def path_of(value: Any, name: str = "the path") -> bytes:
    if not is_path(value):
        raise InputError(f"{name} must be the name of a file, not {value!r:.60}")
    return os.fsencode(value)

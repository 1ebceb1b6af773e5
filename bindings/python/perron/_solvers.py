"""The solving commands."""
from __future__ import annotations

from typing import TYPE_CHECKING, Any, Callable, Iterable, Mapping

import numpy as np

from . import _core
from ._errors import InputError
from ._family import Family, births_of, degrees_of, source_of
from ._fields import Step, step_of
from ._matrices import Style
from ._options import Norm, Running, Sense, Solving, keywords
from ._result import Result

if TYPE_CHECKING:
    from typing_extensions import Unpack


def on_step(callback: Callable[[Step], Any]) -> Callable[[_core.Step], bool]:
    if not callable(callback):
        raise InputError(f"callback: {callback!r:.60} cannot be called")

    def goes_on(step: _core.Step) -> bool:
        reply = callback(step_of(step))
        return reply is not False and reply is not np.False_

    return goes_on


def convert_source(command: str, value: Any, options: dict[str, Any]) -> tuple[_core.Source, Style]:
    return degrees_of(value) if command == "graph" else source_of(value, options)


def convert_options(options: dict[str, Any]) -> tuple[_core.Keywords, Callable[[_core.Step], bool] | None]:
    callback = options.pop("callback", None)
    return keywords(options), None if callback is None else on_step(callback)


def solver_for(command: str) -> Callable[[Any, Any], Result]:
    return _core.solver_for(command, np.ndarray, Family, Result, Style, convert_source, convert_options)


SOLVE, EIGEN, GRAPH, STABILIZE, DESTABILIZE = map(solver_for, ("solve", "eigen", "graph", "stabilize", "destabilize"))
ANALYZE, ALLOCATE = map(solver_for, ("analyze", "allocate"))


def solve(family: Any, sense: Sense, **options: Unpack[Solving]) -> Result:
    """The largest ("max") or smallest ("min") spectral radius over a product family.

    `family` is a `Family`, a list or a dictionary of square matrices, an array with three axes, or the path of a file.
    Row i may come from any of the matrices. A matrix is nested lists, a NumPy or SciPy array, a frame, a graph or a
    path.

    Options, which `eigen`, `analyze`, `graph`, `stabilize` and `destabilize` take too:

    columns         the columns are chosen independently, not the rows; `left_eigenvector` is then given too
    continuous      the diagonal may be negative, and the leading eigenvalue, the largest real part, takes the radius's
                    place; not for `graph`
    exact           use exact arithmetic, for small problems; see `Result.exact`
    tolerance       the bounds have met when upper - lower <= tolerance * upper (default 1e-10)
    accuracy        "entries" (default): each entry of the eigenvector to its own digits; "norm": beside the largest
    method, start   "greedy" (default), "simplex" or "simplex-pivot"; "auto" (default) or "first"
    max_iterations, time_limit, threads
                    limits; a run that meets one is "stopped", and its bounds still hold
    trace           keep every iteration in `Result.trace`
    callback        called with a `Step` after each iteration, on this thread; returning False stops the run
    output, output_format, certificate, prove
                    write the matrix found, and a certificate, to those files
    report          write the answer in pictures, as one HTML page, to that file

    The options of `read` apply too. Ctrl-C raises KeyboardInterrupt, whose `result` is the best so far. Bad input
    raises `InputError`.
    """
    options["sense"] = sense  # type: ignore[typeddict-item]
    return SOLVE(family, options)


def eigen(matrix: Any, **options: Unpack[Solving]) -> Result:
    """The spectral radius of one non-negative matrix, and its selected right eigenvector: A v = rho v.

    With ``columns=True`` the result also has `left_eigenvector`, which is what a Markov chain with rows that sum to 1
    needs, and centrality by incoming edges. See `solve` for the options.
    """
    return EIGEN(matrix, options)


def analyze(matrix: Any, births: Any = None, **options: Unpack[Solving]) -> Result:
    """Both Perron vectors, the sensitivities and the elasticities of one matrix, with each entry enclosed.

    The result has `structure`, `right`, `left`, `sensitivity` and `elasticity`, and for a Markov chain `stationary`.
    With `births`, `matrix` holds the other transitions; the result then speaks of their sum, and also has `r0` and
    `generation_time`. See `solve` for the options.
    """
    return ANALYZE(matrix, {"births": births_of(births, options), **options})


def allocate(matrix: Any, cost: Any, *, budget: Any = None, target: Any = None, efficacy: Any = None,
             max_coverage: Any = None, reciprocal: bool = False, r0: Any = None, frontier: int | None = None,
             **options: Unpack[Running]) -> Result:
    """Shares one budget among the groups of a matrix, with bounds on the global optimum.

    Covering the share x of a group multiplies its row by 1 - efficacy * x, and costs cost * x. With `budget`, this
    finds the least spectral radius at that cost. With `target`, it finds the least cost of a radius of at most that.

    cost, efficacy, max_coverage
                    one number for all groups; a sequence or an array; a dictionary or a pandas series, which is
                    matched to the matrix by label; or the path of a file. The last two are 1 by default
    reciprocal      first make a contact matrix reciprocal, with the costs as populations
    r0              then scale the matrix to that radius
    frontier        also find the least radius at so many budgets, from nothing to everything

    The result has `coverage`, `exact_coverage`, `cost`, `group_cost`, `uncovered_rho`, `equal_coverage` and
    `frontier`. A target that no coverage reaches gives the reason "out-of-reach", and bounds on the least radius
    possible. The options are those of `solve`, without `exact`, `continuous`, `method`, `start` and `accuracy`. The
    default tolerance is 1e-6.
    """
    return ALLOCATE(matrix, {"cost": cost, "budget": budget, "target": target, "efficacy": efficacy, "r0": r0,
                             "max_coverage": max_coverage, "reciprocal": reciprocal, "frontier": frontier, **options})


def graph(degrees: Iterable[int] | Mapping[Any, int], sense: Sense, *, no_loops: bool = False,
          **options: Unpack[Solving]) -> Result:
    """The digraph of the largest or smallest radius whose row i has degrees[i] ones. See `solve` for the options."""
    return GRAPH(degrees, {"sense": sense, "no_loops": no_loops, **options})


def stabilize(matrix: Any, target: Any = None, norm: Norm | None = None, **options: Unpack[Solving]) -> Result:
    """The closest non-negative matrix whose spectral radius is at most `target` (default 1).

    `norm` is "inf" (default), the largest row sum of the change, or 1, its largest column sum. The bounds are on
    `Result.distance`. A float means the double that it is, so write "0.9" or a Fraction for nine tenths. See `solve`
    for the options.

    With ``continuous=True`` the diagonal may be negative, and `target`, of any sign and by default 0, bounds the
    leading eigenvalue.
    """
    return STABILIZE(matrix, {"target": target, "norm": norm, **options})


def destabilize(matrix: Any, target: Any = None, norm: Norm | None = None, **options: Unpack[Solving]) -> Result:
    """The closest matrix whose spectral radius is at least `target`. See `stabilize`."""
    return DESTABILIZE(matrix, {"target": target, "norm": norm, **options})

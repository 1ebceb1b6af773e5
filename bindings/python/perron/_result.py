"""What the solvers return."""
from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING, Any, Callable, Generic, Hashable, TypeVar, get_args

import numpy as np

from . import _core, _display
from ._allocation import EqualCoverage, FrontierPoint, allocation_parts
from ._analysis import Enclosure, Enclosures, EntryEnclosures, StationaryLaw, Structure, parts_of
from ._certificates import Certificate
from ._errors import Error, InputError, Unsupported
from ._fields import Exact, Fields, Seconds, Step, Work, choice_of, exact_of, question_of, step_of
from ._matrices import Style, restored_matrix
from ._numbers import exact_text
from ._options import Strength, keywords

if TYPE_CHECKING:
    from numpy.typing import NDArray

Value = TypeVar("Value")
JSON_FIELDS = ("status", "reason", "continuous", "distance", "rho", "lower", "upper", "iterations", "proves", "seconds",
               "work", "choice", "eigenvector", "left_eigenvector", "structure", "right", "left", "sensitivity",
               "elasticity", "stationary", "r0", "generation_time", "coverage", "exact_coverage", "cost",
               "uncovered_rho", "equal_coverage", "frontier", "sensitive", "exact", "labels", "notes", "trace")


class field(Generic[Value]):
    """An attribute that is made when it is first read. Unlike functools.cached_property, it takes no lock."""

    def __init__(self, make: Callable[[Result], Value]) -> None:
        self.make = make
        self.__doc__ = make.__doc__

    def __get__(self, result: Result | None, owner: type | None = None) -> Value:
        if result is None:
            return self  # type: ignore[return-value]
        value = result.__dict__[self.make.__name__] = self.make(result)
        return value


class Result(Fields):
    """An answer. Its attributes are named after the fields of the program's JSON, and are None where those are absent.

    It keeps its input, for `matrix` and `certificate`. A pickle holds those two in place of the input.
    """

    # The compiled solvers make a result, and set these.
    _outcome: _core.Outcome
    _style: Style
    _is_eigen: bool

    @field
    def status(self) -> str:
        """"optimal" if upper - lower <= tolerance * upper, and otherwise "stopped"."""
        return self._outcome.status()

    @field
    def reason(self) -> str | None:
        """If it stopped: "iteration-limit", "time-limit", "cancelled", "precision" or "out-of-reach"."""
        return None if self.status == "optimal" else self._outcome.reason()

    @field
    def continuous(self) -> bool:
        """Whether the answer is for continuous time."""
        return "continuous" in self.question

    @field
    def rho(self) -> float:
        """The spectral radius of the matrix found, or in continuous time its leading eigenvalue."""
        return self._outcome.rho()

    @field
    def distance(self) -> float | None:
        """From the input to the matrix found, after `stabilize` and `destabilize`."""
        return self._outcome.distance()

    @field
    def lower(self) -> float:
        """A lower bound on the optimum, the least distance or the least cost. It holds whatever the status."""
        return self._outcome.lower()

    @field
    def upper(self) -> float:
        """An upper bound on the same."""
        return self._outcome.upper()

    @field
    def iterations(self) -> int:
        """The number of eigenvectors computed, or after `allocate` of boxes searched."""
        return self._outcome.iterations()

    @field
    def choice(self) -> list[int | None]:
        """The index of each set's chosen row, or of its matrix; None for a set that is not finite."""
        return choice_of(self._outcome.choice())

    @field
    def chosen(self) -> list[str] | None:
        """The name of the matrix, the file or the label that each chosen row has, if they have any."""
        names = self._outcome.chosen()
        return names if any(names) else None

    @field
    def eigenvector(self) -> NDArray[np.float64]:
        """The selected right eigenvector of the matrix found, with the largest entry 1."""
        return np.frombuffer(self._outcome.eigenvector())

    @field
    def left_eigenvector(self) -> NDArray[np.float64] | None:
        """With ``columns=True``, that of its transpose."""
        entries = self._outcome.left_eigenvector()
        return np.frombuffer(entries) if entries else None

    @field
    def structure(self) -> Structure | None:
        """After `analyze`, as are the next seven."""
        return self._analysis.get("structure")

    @field
    def right(self) -> Enclosures | None:
        """The right Perron vector, with the sum 1."""
        return self._analysis.get("right")

    @field
    def left(self) -> Enclosures | None:
        """The left one, with the sum 1."""
        return self._analysis.get("left")

    @field
    def sensitivity(self) -> EntryEnclosures | None:
        """The derivative of rho by each entry that is not zero, if rho is simple."""
        return self._analysis.get("sensitivity")

    @field
    def elasticity(self) -> EntryEnclosures | None:
        """Each sensitivity times its entry and over rho, unless rho is 0."""
        return self._analysis.get("elasticity")

    @field
    def stationary(self) -> list[StationaryLaw] | None:
        """For a stochastic matrix or a generator, a law for each closed class."""
        return self._analysis.get("stationary")

    @field
    def r0(self) -> Enclosure | None:
        """With `births`, the net reproductive number. It may be infinite."""
        return self._analysis.get("r0")

    @field
    def generation_time(self) -> Enclosure | None:
        """With `births`, where R0 gives one."""
        return self._analysis.get("generation_time")

    @field
    def coverage(self) -> NDArray[np.float64] | None:
        """After `allocate`, as are the next six: the share of each group.

        Each is rounded down for a budget and up for a target, so that these very doubles keep to it.
        """
        return self._allocation.get("coverage")

    @field
    def exact_coverage(self) -> list[str] | None:
        """The shares that the certificate has, as texts which `Fraction` reads."""
        return self._allocation.get("exact_coverage")

    @field
    def cost(self) -> float | None:
        """That of the coverage."""
        return self._allocation.get("cost")

    @field
    def group_cost(self) -> NDArray[np.float64] | None:
        """That of each group's share."""
        return self._allocation.get("group_cost")

    @field
    def uncovered_rho(self) -> float | None:
        """The radius with no coverage."""
        return self._allocation.get("uncovered_rho")

    @field
    def equal_coverage(self) -> EqualCoverage | None:
        """What one share for all groups would do."""
        return self._allocation.get("equal_coverage")

    @field
    def frontier(self) -> list[FrontierPoint] | None:
        """With `frontier`, the answers by increasing budget."""
        return self._allocation.get("frontier")

    @field
    def sensitive(self) -> bool:
        """True if an eigenvector was checked and could not be confirmed. The bounds hold either way."""
        return self._outcome.sensitive()

    @field
    def exact(self) -> Exact | None:
        """After a finished run with ``exact=True``."""
        parts = self._outcome.exact()
        return None if parts is None else exact_of(*parts)

    @field
    def labels(self) -> list[Hashable] | None:
        """A name for each index, in the order of the vectors and the matrix."""
        return self._style.restored(self._outcome.problem().labels())

    @field
    def notes(self) -> list[str]:
        """How the input was taken, and anything unusual about the answer."""
        return self._outcome.notes()

    @field
    def trace(self) -> list[Step] | None:
        """With ``trace=True``, every iteration."""
        return [step_of(step) for step in self._outcome.trace()] or None

    @field
    def seconds(self) -> Seconds:
        return Seconds(*self._outcome.seconds())

    @field
    def work(self) -> Work:
        return Work(**self._outcome.work())

    @field
    def question(self) -> dict[str, Any]:
        """`problem`, and as they apply `sense`, `target`, `budget`, `norm`, `loops` and `continuous`."""
        return question_of(self._outcome.question())

    @field
    def matrix(self) -> Any:
        """The matrix found, in doubles, and of the input's kind: an array, a CSR array or a frame.

        A distance's entries are rounded so that it still meets the target.
        """
        return self.matrix_as(self._style.form)

    @field
    def _analysis(self) -> dict[str, Any]:
        raw = self._outcome.analysis()
        return {} if raw is None else parts_of(raw, self._style.form, self.labels)

    @field
    def _allocation(self) -> dict[str, Any]:
        raw = self._outcome.allocation()
        return {} if raw is None else allocation_parts(raw)

    @field
    def _certificate(self) -> Certificate | Error | None:
        written = self._outcome.certificate()
        return None if written is None else Certificate._of(written)

    @field
    def _prove(self) -> str:
        return self._outcome.prove()

    @field
    def _bounds_text(self) -> tuple[int, str]:
        return self._outcome.bounds_text()

    @property
    def proves(self) -> str | None:
        """What the certificate proves, once one has been made."""
        return self._certificate.proves if isinstance(self._certificate, Certificate) else None

    def matrix_as(self, form: str | None) -> Any:
        """The matrix found as "dense", "sparse" or "frame", or exactly, as an array of "fractions"."""
        return restored_matrix(self._matrix(form == "fractions"), form, self.labels)

    def _matrix(self, exact: bool) -> _core.Matrix:
        if not self.choice:
            raise Unsupported("the run was stopped before it had a matrix")
        kept: tuple[_core.Matrix, _core.Matrix] | None = self.__dict__.get("_matrices")
        return self._outcome.matrix(exact) if kept is None else kept[exact]

    def certificate(self, prove: Strength | None = None, threads: int | None = None) -> Certificate:
        """The strongest certificate that is cheap, up to `prove`, or to that of the call. It has passed the checker.

        A result that was pickled has only the certificate that was made before or for that.
        """
        asked = prove or self._prove
        if asked not in get_args(Strength):
            raise InputError(f"prove: {asked!r:.60} is not one of {', '.join(get_args(Strength))}")
        words = keywords({"prove": asked, "threads": threads})
        kept = self._certificate
        if isinstance(kept, Error):
            raise type(kept)(*kept.args)
        if kept is not None and ("_outcome" not in self.__dict__ or self.__dict__.get("_asked", self._prove) == asked):
            return kept
        made = Certificate._of(_core.certify(self._outcome, words))
        self.__dict__.update(_certificate=made, _asked=asked)
        return made

    def to_dict(self) -> dict[str, Any]:
        """The fields that the program's JSON would have, as lists and dictionaries, with fractions as text."""
        def plain(value: Any) -> Any:
            if isinstance(value, np.ndarray):
                return value.tolist()
            if isinstance(value, (list, tuple)):
                return [plain(item) for item in value]
            if isinstance(value, Fields):
                return {name: plain(item) for name, item in vars(value).items() if not name.startswith("_")}
            return exact_text(value) if isinstance(value, Fraction) else value

        absent = ("choice", "eigenvector", "left_eigenvector") if self._analysis or self._allocation else ()
        values = {name: plain(getattr(self, name)) for name in JSON_FIELDS if name not in absent}
        return {name: value for name, value in values.items()
                if value is not None and value is not False and (name, value) != ("notes", [])}

    def to_frame(self) -> Any:
        """A pandas frame with a row for each label: what was chosen, the vectors and laws, or the coverage."""
        from pandas import DataFrame
        return DataFrame(_display.columns_of(self), index=self.labels)

    def __getstate__(self) -> dict[str, Any]:
        state: dict[str, Any] = {name: getattr(self, name) for name, member in vars(Result).items()
                                 if isinstance(member, field) and name != "matrix"}
        if self.choice:
            exact = self._matrix(True)
            state["_matrices"] = self._matrix(False) if isinstance(exact[2], list) else exact, exact
        try:
            state["_certificate"] = state["_certificate"] or self.certificate()
        except Unsupported as refusal:
            state["_certificate"] = refusal
        return dict(state, _style=Style(self._style.form), _is_eigen=self._is_eigen)

    def __repr__(self) -> str:
        return _display.text(self)

    def _repr_html_(self) -> str:
        return _display.html(self)

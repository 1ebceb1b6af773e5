"""Certificates, and the checker that judges them."""
from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Iterable

from . import _core
from ._errors import InputError
from ._family import births_of, family_or_degrees, source_of
from ._fields import Fields, question_of
from ._numbers import to_fraction
from ._options import Norm, Path, Reading, Sense, is_path, keywords, path_of

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
class Claim(Fields):
    """Exact bounds on an optimum, a distance or a cost. A verdict's claim also has the question that they answer."""

    sense: str
    lower: Fraction
    upper: Fraction
    problem: str | None = None
    target: Fraction | None = None
    norm: str | None = None
    loops: bool | None = None
    continuous: bool = False
    budget: Fraction | None = None
    reciprocal: bool | None = None
    r0: Fraction | None = None


class Certificate(Fields):
    """A claim with its witnesses. ``str()`` gives its JSON, which the program and the verified checker read too."""

    _native: _core.Certificate

    def __init__(self, text: str | Mapping[str, Any]) -> None:
        """From its JSON, as text or as `json.loads` gives it."""
        if not isinstance(text, (str, Mapping)):
            raise InputError(f"a certificate's JSON is needed, not {type(text).__name__}")
        self._native = _core.parse_certificate(json.dumps(text) if isinstance(text, Mapping) else text)

    @classmethod
    def _of(cls, native: _core.Certificate) -> Certificate:
        certificate = cls.__new__(cls)
        certificate._native = native
        return certificate

    @classmethod
    def read(cls, path: Path) -> Certificate:
        return cls._of(_core.load_certificate(path_of(path)))

    def write(self, path: Path) -> None:
        """The file appears whole or not at all."""
        self._native.save(path_of(path))

    def to_json(self) -> str:
        return self._native.to_json()

    @property
    def proves(self) -> str:
        """"bounds", "optimal-choice" or "exact-value", if the checker accepts it."""
        return self._native.proves()

    @property
    def claim(self) -> Claim:
        sense, lower, upper = self._native.claim()
        return Claim(sense, to_fraction(lower), to_fraction(upper), **question_of(self._native.allocation_terms()))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Certificate) and self.to_json() == other.to_json()

    def __hash__(self) -> int:
        return hash(self.to_json())

    def __reduce__(self) -> tuple[Any, ...]:
        return Certificate, (self.to_json(),)

    def __str__(self) -> str:
        return self.to_json()

    def __repr__(self) -> str:
        return f"<perron.Certificate that claims {self.proves}>"


@dataclass(frozen=True, repr=False)
class Verdict(Fields):
    """True if the certificate is accepted. It then has `proves`, `statement` and `claim`, and otherwise `reason`."""

    accepted: bool
    proves: str | None = None
    statement: str | None = None
    claim: Claim | None = None
    reason: str | None = None

    def __bool__(self) -> bool:
        return self.accepted

    def __repr__(self) -> str:
        return f"accepted: {self.proves}\n{self.statement}" if self.accepted else f"rejected: {self.reason}"


def certificate_of(value: Any) -> Certificate:
    if isinstance(value, Certificate):
        return value
    if isinstance(value, Mapping) or (isinstance(value, str) and value.lstrip().startswith("{")):
        return Certificate(value)
    if not is_path(value):
        raise InputError(f"a certificate is needed, or its JSON or its path, not {type(value).__name__}")
    return Certificate.read(value)


def check(family: Any = None, certificate: Certificate | Path | Mapping[str, Any] | None = None, *,
          degrees: Iterable[int] | None = None, problem: str | None = None, sense: Sense | None = None,
          target: Any = None, norm: Norm | None = None, no_loops: bool = False, matrix: Any = None, births: Any = None,
          cost: Any = None, efficacy: Any = None, max_coverage: Any = None, budget: Any = None,
          reciprocal: bool = False, r0: Any = None, frontier: int | None = None, **options: Unpack[Reading]) -> Verdict:
    """Judges a certificate against the input that was solved, in exact arithmetic and with no solver code.

    Give the input as it was given to the solver, with the same options for reading; that includes `continuous` and
    `births`. For `graph`, give `degrees`. A certificate states its own question. To insist on yours, give `problem`
    ("radius", "graph", "stabilize", "destabilize", "analyze" or "allocate"), `sense`, `target`, `budget`, `norm` or
    `no_loops`. With `matrix`, that must be exactly the chosen one.

    For `allocate`, give `cost`, `efficacy`, `max_coverage`, `reciprocal` and `r0` as they were. `frontier` changes
    nothing, since a certificate does not cover it.
    """
    proof = certificate_of(certificate)
    given: dict[str, Any] = dict(options, problem=problem, sense=sense, target=target, norm=norm,
                                 no_loops=no_loops or None, cost=cost, efficacy=efficacy, max_coverage=max_coverage,
                                 budget=budget, reciprocal=reciprocal or None, r0=r0, frontier=frontier)
    verdict = _core.judge(family_or_degrees(family, degrees, given), proof._native, keywords(given),
                          None if matrix is None else source_of(matrix, {})[0], births_of(births, options))
    if not verdict.accepted():
        return Verdict(False, reason=verdict.reason())
    claim = Claim(**{**vars(proof.claim), **question_of(verdict.question())})
    return Verdict(True, proof.proves, verdict.statement(), claim)

"""The smallest or largest spectral radius over a product family of non-negative matrices, with proof.

>>> import perron
>>> result = perron.solve([[[0, 1], [1, 0]], [[1, 1], [0, 1]]], "max")
>>> result.status, result.choice, round(result.rho, 6)
('optimal', [1, 0], 1.618034)

A matrix is read as it is written. Row i is the one that is chosen, and the eigenvector is the right one: A v = rho v.
Where a stage's fate fills a column, as in ecology, give ``columns=True``. `analyze` gives both eigenvectors with error
bars. Its `left` is the centrality by incoming edges, and its `stationary` has the laws of a Markov chain.
"""
from . import _core
from ._allocation import EqualCoverage, FrontierPoint
from ._analysis import Enclosure, Enclosures, EntryEnclosures, StationaryLaw, Structure
from ._certificates import Certificate, Claim, Verdict, check
from ._compare import Comparison, Difference, compare
from ._errors import Error, InputError, OutputError, Unsupported
from ._family import Family, export, generate, read
from ._fields import Exact, ExactEntry, Seconds, Step, Work
from ._result import Result
from ._sets import Box, CustomSet, Ellipsoid, L1Ball, Polytope
from ._solvers import allocate, analyze, destabilize, eigen, graph, solve, stabilize

__version__ = _core.version()
__all__ = ["Box", "Certificate", "Claim", "Comparison", "CustomSet", "Difference", "Ellipsoid", "Enclosure",
           "Enclosures", "EntryEnclosures", "EqualCoverage", "Error", "Exact", "ExactEntry", "Family", "FrontierPoint",
           "InputError", "L1Ball", "OutputError", "Polytope", "Result", "Seconds", "StationaryLaw", "Step", "Structure",
           "Unsupported", "Verdict", "Work", "allocate", "analyze", "check", "compare", "destabilize", "eigen",
           "export", "generate", "graph", "read", "solve", "stabilize"]

# Pickles and tracebacks then name each thing by its public place, which stays whatever becomes of the modules.
for _name in __all__:
    globals()[_name].__module__ = __name__

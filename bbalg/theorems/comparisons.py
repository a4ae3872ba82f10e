"""One comparison of two sides, each computed by its own route."""

from __future__ import annotations

import base64
import operator
import zlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

import numpy as np

from bbalg.algebra.field import Array
from bbalg.runtime.display import DisplayedTuple, Report
from bbalg.runtime.records import stored_as
from bbalg.theorems.markup import as_text

# The routes, in the words that a report uses for them.
SYMBOLIC = "the symbolic engine"  # ideals, and idempotents by factoring
ARITHMETIC = "exact arithmetic in the ring"
POLYNOMIALS = "exact polynomial division"
SPECTRAL = "evaluation on the root grid"
FOURIER = "Fourier sums"
LOCAL = "Taylor expansion at the zeros"
LINEAR = "linear algebra"
SEARCH = "exhaustive search"
AT_LEAST = f"a lower bound from {SEARCH}"  # which stopped before it had the value
COUNTING = "direct enumeration"
CERTIFICATE = "an algebraic certificate"
FORMULA = "the stated formula"
PRINTED = "the printed value"
CLAIMED = "the claim"

SYMBOLIC_ROUTES = (SYMBOLIC, ARITHMETIC, POLYNOMIALS)  # those that use no root of unity

Routes = tuple[str, str]

RELATIONS: dict[str, Callable[[Any, Any], Any]] = {
    "=": operator.eq,
    "!=": operator.ne,
    "<=": operator.le,
    ">=": operator.ge,
    "<": operator.lt,
    ">": operator.gt,
    "in": lambda left, right: left in right,
}


@stored_as("Matrix")
@dataclass(frozen=True)
class Matrix:
    """An integer array as a compact value. ``numpy.asarray`` gives its entries."""

    shape: tuple[int, ...]
    nonzeros: int
    packed: str = field(repr=False, compare=False)  # the nonzero places and values, compressed

    @classmethod
    def of(cls, array: Array) -> Matrix:
        """Return an array as a value."""
        places = np.flatnonzero(array)
        entries = np.array([np.diff(places, prepend=0), array.ravel()[places]], "<i8")
        packed = base64.b64encode(zlib.compress(entries.tobytes(), 1)).decode()
        return cls(array.shape, len(places), packed)

    def _entries(self) -> bytes:
        return zlib.decompress(base64.b64decode(self.packed))

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        steps, values = np.frombuffer(self._entries(), "<i8").reshape(2, -1)
        array = np.zeros(self.shape, dtype or np.int64)
        array.ravel()[steps.cumsum()] = values
        return array

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Matrix):
            return NotImplemented
        same = self.packed == other.packed or self._entries() == other._entries()
        return self.shape == other.shape and same

    def __str__(self) -> str:
        return f"{' x '.join(map(str, self.shape))} array with {self.nonzeros} nonzeros"


def frozen(value: Any) -> Any:
    """Return a side as a value that compares by content and can be saved."""
    if isinstance(value, np.ndarray):
        return Matrix.of(value) if value.ndim > 1 else frozen(value.tolist())
    if isinstance(value, np.generic):
        return value.item()
    if isinstance(value, Fraction):
        return int(value) if value.denominator == 1 else str(value)
    if isinstance(value, dict):
        return {frozen(key): frozen(item) for key, item in value.items()}
    if isinstance(value, set | frozenset):
        return tuple(sorted(map(frozen, value)))
    is_sequence = type(value) in (list, tuple, range, DisplayedTuple)
    return tuple(map(frozen, value)) if is_sequence else value


@stored_as("Comparison")
@dataclass(frozen=True)
class Comparison(Report):
    """``left relation right``, with the real objects as sides and a route for each.

    ``given`` is true if it is about the user's own input, and false for a sampled instance.
    ``about`` names the objects that it concerns, and ``latex`` is its label with LaTeX formulas.
    """

    latex: str
    left: Any = field(hash=False)
    relation: str
    right: Any = field(hash=False)
    left_route: str
    right_route: str
    given: bool
    holds: bool
    about: Mapping[str, Any] = field(default_factory=dict, hash=False)

    @property
    def label(self) -> str:
        """The clause that is tested, as plain text."""
        return as_text(self.latex)

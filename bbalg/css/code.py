"""Any CSS code, given by its check matrices."""

from __future__ import annotations

import warnings
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Any, NamedTuple

import numpy as np

from bbalg.algebra import linalg, logarithms
from bbalg.algebra.field import Array, Field
from bbalg.algebra.ring import Ring
from bbalg.css.automorphisms import Automorphisms, automorphisms
from bbalg.css.sides import CSSDistance, side_distances
from bbalg.groups import graphs
from bbalg.minweight.distance import Distance
from bbalg.minweight.settings import Settings, start_clock
from bbalg.runtime.arguments import Takes, checked
from bbalg.runtime.budget import Budget, Seconds, polled
from bbalg.runtime.display import Report
from bbalg.runtime.errors import BBAlgError, BBAlgWarning, LimitError, brief
from bbalg.runtime.files import FilePath
from bbalg.runtime.progress import Progress
from bbalg.runtime.records import stored_as

MAX_ENTRIES = 2**27  # of each matrix

Checks = Annotated[Any, Takes("a matrix", np.iterable)]


@stored_as("CSSLogicals")
class CSSLogicals(NamedTuple):
    """Rows X_i in ker H_Z and Z_j in ker H_X with X_i . Z_j = delta_ij."""

    x: Array
    z: Array


def _matrix(field: Field, given: Any, name: str) -> Array:
    """Return a user's matrix, which may be sparse or an array of galois, as elements."""
    kind = type(given)
    try:
        shape = np.shape(given)
    except ValueError:
        raise BBAlgError(f"{name} has rows of different lengths") from None
    if len(shape) != 2 or not shape[1]:
        raise BBAlgError(f"{name} must be a matrix with at least one column")
    if max(shape[0], shape[1]) * shape[1] > 2 * MAX_ENTRIES or shape[0] * shape[1] > MAX_ENTRIES:
        raise LimitError(f"a CSS code has at most 16384 qudits, and {MAX_ENTRIES} entries a matrix")
    array = given.toarray() if hasattr(given, "toarray") else np.asarray(given)
    if hasattr(kind, "irreducible_poly"):
        if kind.order != field.q:
            raise BBAlgError(f"{name} is over F_{kind.order}, but q is {field.q}")
        root = logarithms.roots(field, kind.irreducible_poly.coeffs.tolist()[::-1])[0]
        array = logarithms.substitute(field, array, root)
    matrix = np.zeros(shape, field.compact)
    for start in polled(range(0, len(array), 256)):
        matrix[start : start + 256] = field.array(array[start : start + 256], name)
    if field.q == 2 and array.max(initial=0) > 1:
        message = f"{name} is not binary, and is taken modulo 2; give q if that is not meant"
        warnings.warn(message, BBAlgWarning, stacklevel=5)
    matrix.flags.writeable = False
    return matrix


def _require_commuting(field: Field, hx: Array, hz: Array) -> None:
    for i, row in polled(enumerate(hx)):
        support = np.flatnonzero(row)
        if len(clashes := np.flatnonzero(field.matmul(hz[:, support], row[support]))):
            pair = f"row {i} of H_X and row {clashes[0]} of H_Z"
            raise BBAlgError(f"{pair} do not commute over {field}; rows are counted from 0")


@stored_as("CSSCode")
@checked
@dataclass(frozen=True, eq=False)
class CSSCode(Report):
    """The code with the X checks ``hx`` and the Z checks ``hz``, which must commute.

    >>> hamming = [[1, 0, 1, 0, 1, 0, 1], [0, 1, 1, 0, 0, 1, 1], [0, 0, 0, 1, 1, 1, 1]]
    >>> steane = CSSCode(hamming, hamming)
    >>> steane.n, steane.k, steane.distance()
    (7, 1, Distance(3, exact))
    """

    hx: Checks
    hz: Checks
    q: int = 2

    def __post_init__(self) -> None:
        hx, hz = _matrix(self.field, self.hx, "H_X"), _matrix(self.field, self.hz, "H_Z")
        if hx.shape[1] != hz.shape[1]:
            raise BBAlgError(f"H_X has {hx.shape[1]} columns, but H_Z has {hz.shape[1]}")
        _require_commuting(self.field, hx, hz)
        vars(self).update(hx=hx, hz=hz)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, CSSCode):
            return NotImplemented
        same = np.array_equal(self.hx, other.hx) and np.array_equal(self.hz, other.hz)
        return same and self.q == other.q

    def __hash__(self) -> int:
        return hash((self.q, self.hx.tobytes(), self.hz.tobytes()))

    @property
    def field(self) -> Field:
        """The field of the entries."""
        return Field(self.q)

    @property
    def n(self) -> int:
        """The number of qudits."""
        return self.hx.shape[1]

    @cached_property
    def k(self) -> int:
        """The number of logical qudits."""
        return self.n - linalg.rank(self.field, self.hx) - linalg.rank(self.field, self.hz)

    def check_matrices(self) -> tuple[Array, Array]:
        """Return H_X and H_Z."""
        return self.hx.astype(np.int64), self.hz.astype(np.int64)

    def logicals(self) -> CSSLogicals:
        """Return a symplectic basis of the logical operators."""
        field = self.field
        x, z = linalg.kernel(field, self.hz, self.hx), linalg.kernel(field, self.hx, self.hz)
        x = field.matmul(linalg.inverse(field, field.matmul(x, z.T)), x)
        return CSSLogicals(x.astype(np.int64), z.astype(np.int64))

    def distance(
        self,
        timeout: Seconds = None,
        threads: int | None = None,
        *,
        side: str | None = None,
        executor: Executor | None = None,
        checkpoint: FilePath | None = None,
        progress: Progress = None,
        seed: int = 0,
    ) -> Distance:
        """Return d, or the bounds that are proved at a time-out or Ctrl-C.

        With ``side`` "X" or "Z", it is d_X or d_Z: the least weight of a logical of that kind.
        The other options are those of ``BBCode.distance``. Each side has its own checkpoint, whose
        name ends in ".X" or ".Z".
        """
        if side not in (None, "X", "Z"):
            raise BBAlgError(f"the side is 'X' or 'Z', not {brief(side)}")
        settings = Settings(threads, executor, checkpoint, seed)
        found = self._search(side or "ZX", timeout, progress, settings, apart=False)
        return {"X": found.x, "Z": found.z, None: found.least}[side]

    def distances(
        self,
        timeout: Seconds = None,
        threads: int | None = None,
        *,
        executor: Executor | None = None,
        checkpoint: FilePath | None = None,
        progress: Progress = None,
        seed: int = 0,
    ) -> CSSDistance:
        """Return d_X and d_Z apart. The time goes first to what decides d."""
        settings = Settings(threads, executor, checkpoint, seed)
        return self._search("ZX", timeout, progress, settings, apart=True)

    def automorphisms(self, local_clifford: bool = False, timeout: Seconds = None) -> Automorphisms:
        """Return the whole symmetry group, as ``BBCode.automorphisms`` does."""
        graphs.require()  # its import is not on the clock
        return automorphisms(self.field, self.hx, self.hz, local_clifford, Budget(timeout))

    def _search(
        self, sides: str, timeout: Seconds, progress: Progress, settings: Settings, apart: bool
    ) -> CSSDistance:
        budget = start_clock(Ring(1, q=self.q), timeout, self.n, progress)
        return side_distances(self.field, self.hx, self.hz, budget, settings, sides, apart)

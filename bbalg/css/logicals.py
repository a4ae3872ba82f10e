"""A symplectic basis of logical operators, their classes, and light representatives."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.field import Array, Field
from bbalg.css.matrices import CheckMatrix
from bbalg.minweight.distance import Distance
from bbalg.minweight.problem import Problem
from bbalg.minweight.settings import Settings, obstacle, search_budget
from bbalg.minweight.solver import minimize
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import Budget, Seconds
from bbalg.runtime.errors import BBAlgError, require_memory
from bbalg.runtime.records import stored_as

Basis = TypeVar("Basis", bound="LogicalBasis")

_BYTES_PER_ENTRY = 64  # of the Z operators, with the X operators and the steps between


def symplectic_basis(field: Field, hx: Array, hz: Array) -> tuple[Array, Array]:
    """Return rows X_i in ker H_Z and Z_j in ker H_X with X_i . Z_j = delta_ij, in 64 bits."""
    z = linalg.kernel(field, hx, modulo=hz)
    require_memory(_BYTES_PER_ENTRY * z.size, f"a basis of {len(z)} logical qudits")
    x = linalg.kernel(field, hz, modulo=hx)
    overlaps = field.matmul(x, z.T)
    x = field.matmul(linalg.inverse(field, overlaps), x)
    return x.astype(np.int64), z.astype(np.int64)


@checked
class LogicalBasis:
    """Operators X_1..X_k in ker H_Z and Z_1..Z_k in ker H_X with X_i . Z_j = delta_ij.

    They are the rows of the matrices ``x`` and ``z``, and the basis unpacks as ``x, z``. The class
    of an operator is the set of operators that differ from it by a stabilizer.
    """

    if TYPE_CHECKING:

        @property
        def x(self) -> Array:
            """The X operators as rows."""

        @property
        def z(self) -> Array:
            """The Z operators as rows."""

    def __iter__(self) -> Iterator[Array]:
        return iter((self.x, self.z))

    @property
    def weight(self) -> int:
        """The largest weight of an operator in the basis."""
        return max(int(np.count_nonzero(rows, axis=1).max(initial=0)) for rows in (self.x, self.z))

    def _checks(self) -> tuple[CheckMatrix, CheckMatrix]:
        """Return H_X and H_Z of the code."""
        raise NotImplementedError

    def _with_rows(self: Basis, x: Array, z: Array) -> Basis:
        """Return another basis of the same code."""
        raise NotImplementedError

    @property
    def _field(self) -> Field:
        return self._checks()[0].field

    def _vector(self, operator: Any) -> Array:
        """Return a user's operator as a vector. A family may take other forms too."""
        n = self._checks()[0].shape[1]
        vector = self._field.array(operator, "an operator")
        if vector.shape != (n,):
            raise BBAlgError(f"an operator is a vector of length {n}")
        return vector

    def _checks_of(self, kind: str) -> tuple[CheckMatrix, CheckMatrix]:
        """Return the stabilizers of this kind, and the checks that detect errors of this kind."""
        if kind not in ("X", "Z"):
            raise BBAlgError("the kind of an operator is 'X' or 'Z'")
        hx, hz = self._checks()
        return (hx, hz) if kind == "X" else (hz, hx)

    def _partners(self, kind: str) -> Array:
        """Return the operators of the other kind, whose products tell the classes apart."""
        return self.z if kind == "X" else self.x

    def class_of(self, operator: Any, kind: str = "Z") -> Array:
        """Return the k coordinates of an operator's class in this basis; zeros for a stabilizer.

        Args:
            operator: A vector of length n that commutes with the checks. For a BB code it may also
                be a pair (u, v) of polynomials.
            kind: "X" or "Z", the kind of the operator.

        >>> from bbalg import CSSCode
        >>> code = CSSCode([[1, 1, 1, 1]], [[1, 1, 1, 1]])
        >>> code.logicals().class_of([0, 0, 1, 1]).tolist()
        [1, 0]
        """
        _, detecting = self._checks_of(kind)
        vector = self._vector(operator)
        if detecting.syndrome(vector).any():
            raise BBAlgError(f"this {kind} operator does not commute with the checks")
        return self._field.matmul(self._partners(kind), vector)

    def lightest(self, operator: Any, kind: str = "Z", timeout: Seconds = 1) -> Distance:
        """Return bounds on the least weight in an operator's class; the witness lies in it.

        Args:
            operator, kind: As for ``class_of``.
            timeout: Seconds after which the bounds so far are returned.
        """
        vector = self._vector(operator)
        return self._lightest(vector, kind, search_budget(self._field, len(vector), timeout))

    def _lightest(self, vector: Array, kind: str, budget: Budget) -> Distance:
        field = self._field
        wanted = self.class_of(vector, kind)
        if not wanted.any():
            return Distance(0, 0, np.zeros_like(vector), "a stabilizer", "the zero operator")
        known = Distance(1, int(np.count_nonzero(vector)), vector, "nonzero", "as given")
        if reason := obstacle(field, len(vector), budget):
            return known.stopping(reason)

        # More checks leave only the multiples of the wanted class.
        more_checks = field.matmul(linalg.kernel(field, wanted[None]), self._partners(kind))
        stabilizers, detecting = (matrix.dense(np.int64) for matrix in self._checks_of(kind))
        checks = np.vstack([detecting, more_checks])
        identity = np.arange(len(vector))[None]
        problem = Problem(field, checks, stabilizers, identity)
        found = minimize(problem, budget.quiet(), Settings(), known)

        # Scale the witness from its multiple into the class itself.
        assert found.witness is not None
        place = int(np.flatnonzero(wanted)[0])
        reached = self.class_of(found.witness, kind)
        ratio = field.mul(wanted[place], field.inv(int(reached[place])))
        return found.witnessed(field.mul(found.witness, ratio))

    def lightened(self: Basis, timeout: Seconds = 5) -> Basis:
        """Return the same classes, with the lightest operators found in ``timeout`` seconds."""
        return self._lightened(search_budget(self._field, self.x.shape[1], timeout))

    def _lightened(self: Basis, budget: Budget) -> Basis:
        x = self.x.copy()
        z = self.z.copy()
        jobs = [(row, "X") for row in x] + [(row, "Z") for row in z]
        for i, (row, kind) in enumerate(jobs):
            if budget.expired:
                break
            share = budget.search_share(1 / (len(jobs) - i))
            row[:] = self._lightest(row, kind, share).witness
        return self._with_rows(x, z)


class _Rows(NamedTuple):
    x: Array
    z: Array


@stored_as("CSSLogicals")
class CSSLogicals(_Rows, LogicalBasis):
    """The logical operators of a code: the tuple of the two matrices ``x`` and ``z``.

    A saved basis holds the two matrices alone. Its methods need the checks too, so call them on
    what ``code.logicals()`` returns.

    >>> from bbalg import CSSCode
    >>> x, z = CSSCode([[1, 1, 1, 1]], [[1, 1, 1, 1]]).logicals()
    >>> (x @ z.T % 2).tolist()
    [[1, 0], [0, 1]]
    """

    _code_checks: tuple[CheckMatrix, CheckMatrix] | None = None

    @classmethod
    def _of_code(cls, checks: tuple[CheckMatrix, CheckMatrix], x: Array, z: Array) -> CSSLogicals:
        basis = cls(x, z)
        basis._code_checks = checks
        return basis

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, tuple):
            return NotImplemented
        return len(other) == 2 and all(map(np.array_equal, self, other))

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(tuple(np.asarray(rows, np.int64).tobytes() for rows in self))

    def _checks(self) -> tuple[CheckMatrix, CheckMatrix]:
        if self._code_checks is None:
            raise BBAlgError("these operators do not know their code; take code.logicals()")
        return self._code_checks

    def _with_rows(self, x: Array, z: Array) -> CSSLogicals:
        return self._of_code(self._checks(), x, z)

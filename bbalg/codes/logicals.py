"""A symplectic basis of logical operators, classes, and light representatives."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.element import Element
from bbalg.algebra.field import Array
from bbalg.codes.matrices import check_matrices, compact_checks
from bbalg.codes.operators import Operator, Pair, as_pair, as_vector
from bbalg.minweight.distance import Distance
from bbalg.minweight.problem import Problem
from bbalg.minweight.settings import Settings, obstacle, start_clock
from bbalg.minweight.solver import minimize
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import Budget, Seconds, polled
from bbalg.runtime.display import Report
from bbalg.runtime.errors import BBAlgError, require_memory
from bbalg.runtime.records import stored_as


@stored_as("Logicals")
@checked
@dataclass(frozen=True)
class Logicals(Report):
    """Operators X_1..X_k in ker H_Z and Z_1..Z_k in ker H_X with X_i . Z_j = delta_ij.

    It unpacks as the two matrices ``x, z``, in the paper's convention.

    >>> R = Ring(3, 3)
    >>> x, z = BBCode(R("1 + x"), R("1 + y")).logicals()
    >>> (x @ z.T % 2).tolist()
    [[1, 0], [0, 1]]
    """

    a: Element
    b: Element
    x_pairs: tuple[Pair, ...]
    z_pairs: tuple[Pair, ...]

    def _matrix(self, pairs: tuple[Pair, ...]) -> Array:
        rows = [as_vector(self.a.ring, pair) for pair in pairs]
        return np.array(rows, np.int64).reshape(len(pairs), 2 * self.a.ring.dim)

    @property
    def x(self) -> Array:
        """The X operators as rows."""
        return self._matrix(self.x_pairs)

    @property
    def z(self) -> Array:
        """The Z operators as rows."""
        return self._matrix(self.z_pairs)

    def __iter__(self) -> Iterator[Array]:
        return iter((self.x, self.z))

    def class_of(self, operator: Operator, kind: str = "Z") -> Array:
        """Return the coordinates of an operator's class in this basis; zeros for a stabilizer."""
        if kind not in ("X", "Z"):
            raise BBAlgError("the kind of an operator is 'X' or 'Z'")
        ring = self.a.ring
        u, v = as_pair(ring, operator)
        if kind == "X":
            u, v = dual_operator((u, v))
        if self.a * u + self.b * v:
            raise BBAlgError(f"this {kind} operator does not commute with the checks")
        return ring.field.matmul(self.x if kind == "Z" else self.z, as_vector(ring, operator))

    def lightest(self, operator: Operator, kind: str = "Z", timeout: Seconds = 1) -> Distance:
        """Return bounds on the least weight in an operator's class; the witness lies in it."""
        return self._lightest(operator, kind, start_clock(self.a.ring, timeout, 2))

    def _lightest(self, operator: Operator, kind: str, budget: Budget) -> Distance:
        ring, wanted = self.a.ring, self.class_of(operator, kind)
        field, vector = ring.field, as_vector(ring, operator)
        if not wanted.any():
            return Distance(0, 0, 0 * vector, "a stabilizer", "the zero operator")
        known = Distance(1, int(np.count_nonzero(vector)), vector, "nonzero", "as given")
        if reason := obstacle(field, len(vector), budget):
            return known.stopping(reason)
        checks, trivial = check_matrices(self.a, self.b, "paper", False)[
            :: 1 if kind == "Z" else -1
        ]
        others = field.matmul(linalg.kernel(field, wanted[None]), self.x if kind == "Z" else self.z)
        problem = Problem(field, np.vstack([checks, others]), trivial, np.arange(len(vector))[None])
        found = minimize(problem, budget.quiet(), Settings(), known)
        assert found.witness is not None
        place = int(np.flatnonzero(wanted)[0])  # the witness is in a multiple of the class
        ratio = field.mul(wanted[place], field.inv(int(self.class_of(found.witness, kind)[place])))
        return found.witnessed(field.mul(found.witness, ratio))

    def lightened(self, timeout: Seconds = 5) -> Logicals:
        """Return the same classes with the lightest representatives that are found in time."""
        ring = self.a.ring
        budget, count = start_clock(ring, timeout, 2), len(self.x_pairs)
        jobs = [(p, "X") for p in self.x_pairs] + [(p, "Z") for p in self.z_pairs]
        found = [pair for pair, _ in jobs]
        for i, job in enumerate(jobs):
            if budget.expired:
                break
            lightest = self._lightest(*job, budget.share(1 / (len(jobs) - i)))
            found[i] = as_pair(ring, lightest.witness)
        return replace(self, x_pairs=tuple(found[:count]), z_pairs=tuple(found[count:]))


@checked
def dual_operator(pair: Pair) -> Pair:
    """Return (iota(v), -iota(u)): the duality between Z and X operators (Remark 83)."""
    return pair[0].ring(pair[1]).involution(), -pair[0].involution()


def z_operators(a: Element, b: Element) -> Array:
    """Return a basis of the logical Z operators, as a compact matrix."""
    return linalg.kernel(a.ring.field, *compact_checks(a, b))


def logicals(a: Element, b: Element) -> Logicals:
    """Return a symplectic basis."""
    ring, field = a.ring, a.ring.field
    z = z_operators(a, b)
    require_memory(64 * z.size, f"a basis of {len(z)} logical qudits")
    x = linalg.kernel(field, *compact_checks(a, b)[::-1])
    x = field.matmul(linalg.inverse(field, field.matmul(x, z.T)), x)
    pairs = (tuple(as_pair(ring, row) for row in polled(rows)) for rows in (x, z))
    return Logicals(a, b, *pairs)

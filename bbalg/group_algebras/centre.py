"""The primitive central idempotents of F_q[G], in every characteristic. docs/groups.md has proofs.

They span the algebra B of the central elements with z^q = z, which is a product of copies of F_q.
A member of B vanishes on the elements whose order p divides. On the others, the *regular* ones,
it is constant on each *q-class*: a conjugacy class together with those of its q-th powers.
"""

from collections.abc import Iterator

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.field import Array, Field
from bbalg.algebra.integers import p_part
from bbalg.group_algebras.group import FiniteGroup, raised
from bbalg.group_algebras.products import matrix_product, run_sums
from bbalg.groups.permutations import linked
from bbalg.runtime.budget import poll


def central_idempotents(field: Field, group: FiniteGroup) -> Iterator[Array]:
    """Yield the coefficients of each primitive central idempotent.

    Random idempotents of B cut 1 into pieces until there are dim B of them. So chance decides
    only how long that takes.
    """
    algebra = _FixedAlgebra(field, group)
    spanning = algebra.spanning_rows()
    count = linalg.rank(field, spanning) if group.order % field.p == 0 else len(spanning)
    rng = np.random.default_rng(0)
    pieces = np.eye(1, len(spanning), dtype=np.int64)
    while len(pieces) < count:
        weights = rng.integers(field.q, size=(1, len(spanning)))
        cut = algebra.idempotent_from(matrix_product(field, weights, spanning)[0])
        inside = matrix_product(field, pieces, algebra.matrix(cut))
        halves = np.vstack([inside, field.sub(pieces, inside)])
        pieces = halves[halves.any(axis=1)]
    return map(algebra.expanded, pieces)


class _FixedAlgebra:
    """The algebra B. A member is the vector of its values on the q-classes, that of 1 first."""

    def __init__(self, field: Field, group: FiniteGroup) -> None:
        self.field = field
        self.group = group
        everything = np.arange(group.order)
        sylow_order = p_part(group.order, field.p)
        self.p_elements = np.flatnonzero(raised(group, everything, sylow_order) == 0)
        regular = np.flatnonzero(raised(group, everything, group.order // sylow_order) == 0)

        related = np.concatenate([group.class_leaders[regular], raised(group, regular, field.q)])
        least = linked(group.order, np.tile(regular, 2), related)[regular]
        self.representatives, classes = np.unique(least, return_inverse=True)

        # An element that is not regular gets a class of its own, on which every member is 0.
        self.class_of = np.full(group.order, len(self.representatives), np.int16)
        self.class_of[regular] = classes
        self.regular = regular[classes.argsort(kind="stable")]
        self.starts = np.flatnonzero(np.diff(self.class_of[self.regular], prepend=-1))
        self.quotients = self._quotient_classes(self.regular)

    def _quotient_classes(self, divisors: Array) -> Array:
        """Return the q-class of h^-1 g, with a row for each h and a column for each q-class g."""
        inverses = self.group.inverses[divisors]
        return self.class_of[self.group.table[np.ix_(inverses, self.representatives)]]

    def expanded(self, member: Array) -> Array:
        """Return the coefficient of every group element."""
        return np.append(member, 0)[self.class_of]

    def spanning_rows(self) -> Array:
        """Return each q-class sum times the sum of the p-elements, cut to its regular terms."""
        size = len(self.representatives)
        counts = np.zeros((size + 1, size), np.int64)
        np.add.at(counts, (self._quotient_classes(self.p_elements), np.arange(size)), 1)
        return counts[:size] % self.field.p

    def matrix(self, member: Array) -> Array:
        """Return the matrix by which row vectors of B are multiplied by a member."""
        return run_sums(self.field, np.append(member, 0)[self.quotients], self.starts)

    def product(self, left: Array, right: Array) -> Array:
        poll()
        translates = np.append(right, 0)[self.quotients]
        return self.field.matmul(left[self.class_of[self.regular]], translates)

    def idempotent_from(self, member: Array) -> Array:
        """Return the idempotent of the factors where a member is a square, or has the trace 1."""
        field = self.field
        power = member
        if field.p == 2:
            trace = member
            for _ in range(field.e - 1):
                power = self.product(power, power)
                trace = field.add(trace, power)
            return trace
        for bit in f"{(field.q - 1) // 2:b}"[1:]:  # the leading 1 is the member itself
            power = self.product(power, power)
            if bit == "1":
                power = self.product(power, member)
        # In each factor the power is 1, -1 or 0.
        return field.mul(field.add(self.product(power, power), power), field.inv(2))

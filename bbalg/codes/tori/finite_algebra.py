"""A finite quotient of F_q[x, y], held by the matrices of x and y on its standard monomials."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.field import Array, Field, flint_polynomials
from bbalg.algebra.ideals.slicing import Poly
from bbalg.algebra.laurent import Quotient, matrix_power
from bbalg.algebra.polynomial import Term
from bbalg.runtime.budget import polled

Monomial = tuple[int, int]

MONOMIAL_ORDERS = {
    "lex": lambda monomial: monomial,
    "degrevlex": lambda monomial: (sum(monomial), monomial[0]),
}


def _images(field: Field, start: Array, x: Array, y: Array, monomials: Sequence[Monomial]) -> Array:
    """Return a vector times each monomial, as rows. The monomials must include their divisors.

    Each round doubles the exponents that are reached, so it takes few products of matrices.
    """
    images = {(0, 0): start}
    wanted = set(monomials)
    for axis, matrix in enumerate((x, y)):
        highest = max(monomial[axis] for monomial in monomials)
        for doublings in polled(range(highest.bit_length())):
            if doublings:
                matrix = field.matmul(matrix, matrix)
            step = 2**doublings
            moved = {
                (i, j + step) if axis else (i + step, j): row for (i, j), row in images.items()
            }
            reached = [monomial for monomial in moved if monomial in wanted]
            rows = field.matmul(np.array([moved[monomial] for monomial in reached]), matrix)
            images.update(zip(reached, rows, strict=True))
    return np.array([images[monomial] for monomial in monomials])


def _powers(field: Field, one: Array, matrix: Array, degree: int) -> Array:
    """Return the powers from 0 to ``degree`` of the element that acts by a matrix, as rows."""
    return _images(field, one, matrix, matrix, [(i, 0) for i in range(degree + 1)])


def minimal_polynomial(field: Field, one: Array, matrix: Array) -> Poly:
    """Return the minimal polynomial of the element that acts by a matrix."""
    powers = _powers(field, one, matrix, len(one))
    coefficients = linalg.kernel(field, powers.T)[0]
    return flint_polynomials(field.flint)(list(map(field.to_flint, coefficients)))


@dataclass(frozen=True, eq=False)
class FiniteAlgebra:
    """An element is its row of coefficients on ``basis``, the standard monomials in rising order.

    Row i of ``x`` is x times the monomial i, and likewise for ``y``.
    """

    field: Field
    basis: Sequence[Monomial]
    x: Array
    y: Array

    @classmethod
    def of(cls, field: Field, quotient: Quotient, order: str = "lex") -> FiniteAlgebra:
        """Return a quotient on its standard monomials in a monomial order."""
        x, y, one = quotient
        size = len(one)
        if not size:
            return cls(field, [], x, y)
        # The divisors of a standard monomial are standard, so it has at most ``size`` of them.
        candidates = [(i, j) for i in range(size) for j in range(size // (i + 1))]
        candidates.sort(key=MONOMIAL_ORDERS[order])
        vectors = _images(field, one, x, y, candidates)
        _, standard = linalg.rref(field, vectors.T)
        change = vectors[standard]
        inverse = linalg.inverse(field, change)
        matrices = [field.matmul(field.matmul(change, matrix), inverse) for matrix in (x, y)]
        return cls(field, [candidates[place] for place in standard], *matrices)

    @property
    def dim(self) -> int:
        """The dimension over F_q."""
        return len(self.basis)

    @property
    def identity(self) -> Array:
        """The matrix by which 1 acts."""
        return np.eye(self.dim, dtype=np.int64)

    @property
    def one(self) -> Array:
        """The element 1."""
        return self.identity[0]

    def matrix_of(self, element: Array) -> Array:
        """Return the matrix by which an element acts. Its rows span the element's ideal."""
        return _images(self.field, element, self.x, self.y, self.basis)

    def powers(self, matrix: Array, degree: int) -> Array:
        """Return the powers from 0 to ``degree`` of the element that acts by a matrix, as rows."""
        return _powers(self.field, self.one, matrix, degree)

    def value(self, polynomial: Poly, matrix: Array) -> Array:
        """Return a nonzero polynomial's value at the element that acts by a matrix."""
        coefficients = [self.field.from_flint(value) for value in polynomial.coeffs()]
        return self.field.matmul(coefficients, self.powers(matrix, polynomial.degree()))

    def modulo(self, ideal: Array) -> FiniteAlgebra:
        """Return the quotient by the ideal that these rows span."""
        field = self.field
        rows, pivots = linalg.rref(field, ideal[:, ::-1])  # so a pivot is a leading monomial
        leading = [self.dim - 1 - pivot for pivot in pivots]
        kept = np.delete(np.arange(self.dim), leading)
        remainders = self.identity[:, kept]
        remainders[leading] = field.neg(rows[:, ::-1][:, kept])
        matrices = [field.matmul(matrix[kept], remainders) for matrix in (self.x, self.y)]
        return FiniteAlgebra(field, [self.basis[place] for place in kept.tolist()], *matrices)

    def relations(self, order: str = "lex") -> list[tuple[Term, ...]]:
        """Return the reduced Groebner basis, if ``order`` is that of the standard monomials."""
        if not self.dim:
            return [(((0, 0), 1),)]
        standard = set(self.basis)
        products = {}
        for (i, j), by_x, by_y in zip(self.basis, self.x, self.y, strict=True):
            products[i + 1, j] = by_x
            products[i, j + 1] = by_y
        found = []
        for i, j in sorted(products.keys() - standard, key=MONOMIAL_ORDERS[order]):
            proper_divisors = {(i - 1, j), (i, j - 1)} - {(-1, j), (i, -1)}
            if proper_divisors <= standard:
                tail = zip(self.basis, self.field.neg(products[i, j]).tolist(), strict=True)
                rising = [(monomial, coefficient) for monomial, coefficient in tail if coefficient]
                found.append((((i, j), 1), *reversed(rising)))
        return found

    def local_rings(self) -> Iterator[FiniteAlgebra]:
        """Yield the local rings whose product this is, after Berlekamp.

        The elements with z^q = z are those that are a constant of F_q in each local ring. So they
        count these rings, and any that is not a constant tells some of them apart.
        """
        if not self.dim:
            return
        field = self.field
        x_to_q, y_to_q = (matrix_power(field, matrix, field.q) for matrix in (self.x, self.y))
        frobenius = _images(field, self.one, x_to_q, y_to_q, self.basis)
        fixed = linalg.kernel(field, field.sub(frobenius, self.identity).T)
        if len(fixed) == 1:
            yield self
            return
        # The first is 1. A random sum of the others splits evenly, and any nonzero one splits.
        weights = np.random.default_rng(self.dim).integers(field.q, size=len(fixed))
        weights[-1] = 1
        separating = self.matrix_of(field.matmul(weights, fixed))
        for root, _ in minimal_polynomial(field, self.one, separating).roots():
            constant = self.identity * field.from_flint(root)
            yield from self.modulo(field.sub(separating, constant)).local_rings()

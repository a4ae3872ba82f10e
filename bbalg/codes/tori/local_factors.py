"""The local ring of Q at one orbit of common zeros, and its share of k on a torus."""

import math
from functools import cached_property

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.field import Array
from bbalg.algebra.group import Lattice
from bbalg.algebra.ideals.slicing import Poly
from bbalg.algebra.laurent import matrix_power
from bbalg.codes.tori import periods
from bbalg.codes.tori.finite_algebra import FiniteAlgebra, minimal_polynomial


class _Variable:
    """x or y in a local ring, where its minimal polynomial is a power of an irreducible one."""

    def __init__(self, ring: FiniteAlgebra, matrix: Array) -> None:
        self.ring = ring
        self.matrix = matrix
        self.minimal = minimal_polynomial(ring.field, ring.one, matrix)
        _, [(irreducible, multiplicity)] = self.minimal.factor()
        self.irreducible: Poly = irreducible
        self.repeat_factor = periods.repeat_factor(ring.field.p, multiplicity)

    def power(self, exponent: int) -> Array:
        """Return the matrix of a power, however large the exponent."""
        remainder = self.minimal.context().gen().pow_mod(exponent, self.minimal)
        return self.ring.matrix_of(self.ring.value(remainder, self.matrix))


class LocalFactor:
    """The local ring at the orbit of a common zero (alpha, beta)."""

    def __init__(self, ring: FiniteAlgebra) -> None:
        self.ring = ring
        self._variables = _Variable(ring, ring.x), _Variable(ring, ring.y)
        self._shares: dict[Lattice, int] = {}
        self._ideals: dict[tuple[int, int], Array] = {}

    @property
    def size(self) -> int:
        """The number of zeros in the orbit: the degree of the field that alpha and beta span."""
        return math.lcm(*(variable.irreducible.degree() for variable in self._variables))

    @property
    def length(self) -> int:
        """The multiplicity of each of these zeros."""
        return self.ring.dim // self.size

    @cached_property
    def orders(self) -> tuple[int, int]:
        """The orders of alpha and beta, which are coprime to p."""
        x, y = (periods.root_order(self.ring.field, v.irreducible) for v in self._variables)
        return x, y

    @property
    def repeat_factors(self) -> tuple[int, int]:
        """The powers of p by which the orders of x and y in the ring exceed ``orders``."""
        x, y = self._variables
        return x.repeat_factor, y.repeat_factor

    @cached_property
    def residue_field(self) -> FiniteAlgebra:
        """The quotient by the maximal ideal."""
        ring = self.ring
        if self.length == 1:
            return ring
        generators = [ring.value(v.irreducible, v.matrix) for v in self._variables]
        return ring.modulo(np.vstack(list(map(ring.matrix_of, generators))))

    @cached_property
    def lattice(self) -> Lattice:
        """The vectors (i, j) with alpha^i beta^j = 1.

        The powers of alpha and of beta meet in a cyclic group. The first power of alpha that lies
        in it is a power of the first such power of beta, and that is the one relation between them.
        """
        residues = self.residue_field
        field = residues.field
        of_alpha, of_beta = (variable.irreducible for variable in self._variables)
        r, s = self.orders
        common = math.gcd(r, s)
        polynomials = of_beta.context()
        first_alpha = residues.value(polynomials.gen().pow_mod(r // common, of_alpha), residues.x)
        first_beta = polynomials.gen().pow_mod(s // common, of_beta)
        powers_of_beta = residues.powers(residues.y, of_beta.degree() - 1)
        coefficients = linalg.solve(field, powers_of_beta.T, first_alpha)
        assert coefficients is not None
        in_beta = polynomials(list(map(field.to_flint, coefficients)))
        exponent = periods.logarithm(field, in_beta, first_beta, common, of_beta)
        return (r // common, -exponent * (s // common) % s), (0, s)

    @cached_property
    def _unipotent(self) -> list[Array]:
        """The matrices of x^e and y^e, for the least e at which alpha^e = beta^e = 1."""
        return [variable.power(math.lcm(*self.orders)) for variable in self._variables]

    def _relations(self, i: int, j: int) -> Array:
        """Return a basis of the ideal of x^(e i) y^(e j) - 1, with e as in ``_unipotent``."""
        field = self.ring.field
        if (i, j) not in self._ideals:
            x, y = self._unipotent
            monomial = field.matmul(matrix_power(field, x, i), matrix_power(field, y, j))
            rows, _ = linalg.rref(field, field.sub(monomial, self.ring.identity))
            self._ideals[i, j] = rows.astype(field.compact)
        return self._ideals[i, j]

    def share(self, p_part: Lattice) -> int:
        """Return what the orbit adds to k on a torus on which it lies.

        That depends only on ``p_part``, the smallest lattice of p-power index around the torus's.
        """
        ring = self.ring
        if self.length == 1:
            return 2 * ring.dim
        if p_part not in self._shares:
            relations = np.vstack([self._relations(i, j) for i, j in p_part])
            self._shares[p_part] = 2 * (ring.dim - linalg.rank(ring.field, relations))
        return self._shares[p_part]

"""The rings F_q[x, y, ...] / (x^l - 1, y^m - 1, ...)."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from operator import methodcaller
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from bbalg.algebra.components import Component, Idempotents
from bbalg.algebra.element import Element, ElementLike
from bbalg.algebra.field import Array, Field
from bbalg.algebra.group import Group, Lattice
from bbalg.algebra.ideals.ideal import Ideal
from bbalg.algebra.ideals.slicing import Slicing, slicing_of
from bbalg.algebra.integers import p_part
from bbalg.algebra.maps import RingMap, univariate_isomorphism
from bbalg.algebra.modules.matrix import RingMatrix, RowsLike
from bbalg.algebra.names import Names, are_standard, chosen_names
from bbalg.algebra.orbits import Grid, OrbitSet, Points, grid_of
from bbalg.algebra.polynomial import format_terms
from bbalg.algebra.short_vectors import shortest_basis
from bbalg.algebra.text.convert import to_element
from bbalg.runtime.arguments import checked
from bbalg.runtime.display import Displayed, DisplayedTuple
from bbalg.runtime.errors import BBAlgError, HypothesisError, integer


@checked
@dataclass(frozen=True, repr=False)
class Ring(Displayed):
    """The ring F_q[x, y, ...] / (x^l - 1, y^m - 1, ...). Call it to make elements.

    Args:
        *orders: The order of each variable: l and m for a bivariate bicycle code, or l alone for
            a generalized bicycle code.
        q: The size of the field, a prime power.
        names: The letters of the variables, in which elements are read and printed, as text or as
            sympy symbols. By default they are x, y and z, and with more variables x_1, x_2, ...
            Rings with different names are different rings.

    >>> R = Ring(12, 6, q=2)
    >>> x, y = R.gens
    >>> R("x^3 + y + y^2") == x**3 + y + y**2 == R([(3, 0), (0, 1), (0, 2)])
    True
    >>> Ring(12, 6, names="u, v")("(1 + u) v")
    u*v + v
    """

    field: Field
    group: Group
    names: tuple[str, ...]

    def __init__(self, *orders: int, q: int = 2, names: Names = None) -> None:
        self._define(Field(q), Group.plain(orders), names)

    def _define(self, field: Field, group: Group, names: Names) -> None:
        chosen = chosen_names(names, len(group.relations), field)
        self.__dict__.update(field=field, group=group, names=chosen)

    @classmethod
    def twisted(cls, *lattice: Sequence[int], q: int = 2, names: Names = None) -> Ring:
        """Return the ring of a twisted torus.

        Args:
            *lattice: Vectors (i, j) for which x^i y^j = 1; as many independent ones as variables.
            q: The size of the field.
            names: The letters of the variables, as for ``Ring``.

        >>> Ring.twisted((0, 3), (2, 1))("x^2*y")
        1
        """
        ring = cls(1, q=q)
        ring._define(ring.field, Group.twisted(lattice), names)
        return ring

    @classmethod
    def from_lattice(cls, lattice: Sequence[Sequence[int]], q: int, names: Names = None) -> Ring:
        """Return the ring with this ``lattice``, twisted or not, over the field of size ``q``.

        Its variables have the given ``names``, as for ``Ring``.
        """
        diagonal = all(v == 0 for i, row in enumerate(lattice) for j, v in enumerate(row) if i != j)
        if diagonal:
            return cls(*(row[i] for i, row in enumerate(lattice)), q=q, names=names)
        return cls.twisted(*lattice, q=q, names=names)

    def renamed(self, names: Names = None) -> Ring:
        """Return the same ring with other ``names`` for its variables; by default x, y, ...

        >>> print(Ring(12, 6).renamed("u, v"))
        F_2[u, v]/(u^12 - 1, v^6 - 1)
        """
        ring = Ring(1, q=self.q)
        ring._define(self.field, self.group, names)
        return ring

    @property
    def own_names(self) -> tuple[str, ...] | None:
        """The names of the variables if they were chosen, and None if they are x, y, ..."""
        return None if are_standard(self.names) else self.names

    def __reduce__(self) -> tuple[Any, ...]:
        # cloudpickle, which Dask uses, would copy the code of a class method instead of naming it.
        names = {"names": self.names} if self.own_names else {}
        return methodcaller("from_lattice", self.lattice, self.q, **names), (Ring,)

    @property
    def q(self) -> int:
        """The size of the field."""
        return self.field.q

    @property
    def p(self) -> int:
        """The characteristic."""
        return self.field.p

    @property
    def orders(self) -> tuple[int, ...]:
        """(l, m); for a twisted torus, the orders of the plain torus that it is isomorphic to."""
        return self.group.orders

    @property
    def is_twisted(self) -> bool:
        """Whether some relation ties two variables together."""
        return self.group.is_twisted

    @property
    def lattice(self) -> Lattice:
        """The Hermite basis of the vectors (i, j) with x^i y^j = 1."""
        return self.group.relations

    @property
    def dim(self) -> int:
        """The number of monomials, lm."""
        return self.group.size

    @property
    def is_semisimple(self) -> bool:
        """Whether gcd(q, lm) = 1."""
        return self.dim % self.p != 0

    @property
    def is_cyclic(self) -> bool:
        """Whether the orders are coprime, so that the ring is one in a single variable."""
        return math.lcm(*self.orders) == self.dim

    def require_semisimple(self, what: str) -> None:
        """Raise an error that says that ``what`` needs a semisimple ring, unless this is one."""
        if not self.is_semisimple:
            raise HypothesisError(
                f"{what} needs a semisimple ring, but the characteristic {self.p} divides "
                f"the number of monomials {self.dim}"
            )

    @cached_property
    def gens(self) -> tuple[Element, ...]:
        """The variables."""
        return tuple(map(self.monomial, self.group.index(self.group.images)))

    @cached_property
    def zero(self) -> Element:
        """The element 0."""
        return self(0)

    @cached_property
    def one(self) -> Element:
        """The element 1."""
        return self(1)

    def __call__(self, value: ElementLike) -> Element:
        """Return ``value`` as an element: text, an integer, sympy's or a list of exponents."""
        return to_element(self, value)

    def __contains__(self, value: object) -> bool:
        return isinstance(value, Element) and value.ring == self

    def monomial(self, index: int) -> Element:
        """Return the monomial at the place ``index`` of a vector; x^i y^j is at i*m + j."""
        place = index % self.dim
        return Element(self, np.array([place]), np.ones(1, np.int64))

    def from_vector(self, coefficients: ArrayLike) -> Element:
        """Return the element with this vector of ``coefficients``; x^i y^j has index i*m + j."""
        vector = self.field.array(coefficients, "coefficients")
        if vector.shape not in ((self.dim,), self.orders):
            raise BBAlgError(f"a coefficient vector has length {self.dim}, not {vector.shape}")
        support = np.flatnonzero(vector)
        return Element(self, support, vector.ravel()[support])

    def ideal(self, *generators: ElementLike | list[ElementLike]) -> Ideal:
        """Return the ideal of the ``generators``: elements or text, one by one or in a list."""
        given: tuple[Any, ...] = generators
        only = given[0] if len(given) == 1 else None
        if isinstance(only, list | tuple) and all(isinstance(g, Element | str) for g in only):
            given = tuple(only)  # a list of generators, not of exponents
        return Ideal.generated(self, given)

    def matrix(self, rows: RowsLike) -> RingMatrix:
        """Return the matrix with these ``rows``, whose entries are anything that the ring takes.

        >>> Ring(6, 6).matrix([["x^3 + y + y^2", "y^3 + x + x^2"]]).kernel().dim
        42
        """
        return RingMatrix(self, rows)

    @property
    def slicing(self) -> Slicing:
        """The decomposition in which ideals are held."""
        return slicing_of(self.field, self.orders)

    @property
    def grid(self) -> Grid:
        """The root grid; in a non-semisimple ring, that of the orders without their factors p."""
        return grid_of(self.field, tuple(n // p_part(n, self.p) for n in self.orders))

    def orbits(self, through: Points | None = None) -> OrbitSet:
        """Return all q-Frobenius orbits of the grid, or those that meet the points ``through``."""
        return self.grid.everything if through is None else self.grid.closure(through)

    def idempotents(self) -> Idempotents:
        """Return the mapping from orbits to primitive idempotents."""
        return Idempotents(self)

    def components(self) -> tuple[Component, ...]:
        """Return the local rings whose product this ring is; fields if it is semisimple."""
        return DisplayedTuple(Component(self, orbit) for orbit in self.orbits())

    def multiplier_table(self, *factors: int | Sequence[int]) -> Array:
        """Return the permutation of the monomials under x -> x^s, y -> y^t.

        The ``factors`` are s and t, or one number that serves for all variables.
        """
        if len(factors) == 1 and isinstance(factors[0], Sequence):
            factors = tuple(factors[0])
        if len(factors) not in (1, len(self.names)):
            raise BBAlgError(f"a multiplier of {self} has {len(self.names)} factors")
        powers = np.array([integer(s, "a multiplier") % self.dim for s in factors])
        images = self.group.index(self.group.images * powers[:, None])
        table = self.group.homomorphism(self.group, images.tolist())
        if table is None or np.count_nonzero(table == 0) > 1:
            raise HypothesisError(
                f"the multiplier {factors} does not permute the monomials of {self}: each factor "
                "must be coprime to the order of its variable and keep the relations"
            )
        return table

    def univariate_isomorphism(self) -> RingMap:
        """Return the paper's isomorphism x -> z^m, y -> z^l for coprime l and m."""
        return univariate_isomorphism(self)

    @property
    def _shown_lattice(self) -> Lattice:
        return shortest_basis(self.lattice) if self.is_twisted else self.lattice

    def __repr__(self) -> str:
        keywords = f"q={self.q}"
        if self.own_names:
            keywords += f", names={self.names}"
        if self.is_twisted:
            return f"Ring.twisted({', '.join(map(str, self._shown_lattice))}, {keywords})"
        return f"Ring({', '.join(map(str, self.orders))}, {keywords})"

    def __str__(self) -> str:
        monomials = (format_terms(self.names, [(row, "1")]) for row in self._shown_lattice)
        relations = (f"{monomial} - 1" for monomial in monomials)
        return f"{self.field}[{', '.join(self.names)}]/({', '.join(relations)})"

"""Primitive idempotents and components, by factoring and the Chinese Remainder Theorem.

An orbit whose points have order d gives a map of the monomials onto Z_d. Its idempotent is the
pull-back along that map of one primitive idempotent of F_q[z] / (z^d - 1). Roots of unity only
say which irreducible factor carries which label.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np
from flint import fmpz_poly

from bbalg.algebra.element import Element, ElementLike, collect
from bbalg.algebra.field import Array, Field, flint_polynomials
from bbalg.algebra.group import element_order
from bbalg.algebra.ideals.ideal import Ideal
from bbalg.algebra.orbits import Orbit, PointLike
from bbalg.algebra.roots import roots_of_unity
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import foresee, poll, polled
from bbalg.runtime.display import Displayed, Report
from bbalg.runtime.errors import BBAlgError, LimitError, OutOfTime
from bbalg.runtime.records import stored_as

if TYPE_CHECKING:
    from bbalg.algebra.ring import Ring

MAX_PRINTED_TERMS = 10**7


@lru_cache(maxsize=256)
def _cyclic_idempotent(field: Field, exponent: int, order: int) -> Array:
    """Return the idempotent of F_q[z] / (z^order - 1) for the factor with the labelled root."""
    roots = roots_of_unity(field, exponent)
    root = roots.zeta ** (exponent // order)
    polynomials = flint_polynomials(field.flint)

    def vanishes(factor: Any) -> bool:
        lifted = roots.polynomials([roots.embed(field.from_flint(c)) for c in factor.coeffs()])
        return bool(lifted(root).is_zero())

    foresee(1e-7 * order**1.6)  # the measured seconds of the factoring
    cyclotomic = polynomials([int(c) for c in fmpz_poly.cyclotomic(order).coeffs()])
    factor = next(f for f, _ in polled(cyclotomic.factor()[1]) if vanishes(f))
    rest = (polynomials.one().left_shift(order) - 1) // factor
    idempotent = rest * (rest % factor).inverse_mod(factor)
    values = [field.from_flint(c) for c in idempotent.coeffs()]
    return np.array(values + [0] * (order - len(values)))


@lru_cache(1)
def _coprime_monomials(orders: tuple[int, ...], reduced: tuple[int, ...]) -> tuple[Array, Array]:
    """Return coordinates and indices of the monomials of order coprime to p, which hold the e_O."""
    points = np.indices(reduced).reshape(len(reduced), -1).T
    monomials = points * (np.array(orders) // reduced)
    return monomials, np.ravel_multi_index(tuple(monomials.T), orders)


def primitive_idempotent(ring: Ring, orbit: Any) -> Element:
    """Return the primitive idempotent that is 1 on the orbit through a point."""
    poll()
    grid = ring.grid
    field = ring.field
    point = grid.point(orbit)
    order = element_order(point, grid.orders)
    monomials, indices = _coprime_monomials(ring.orders, grid.orders)
    images = monomials @ grid.character(point) // (grid.exponent // order) % order
    scale = pow(grid.group.size // order, -1, field.p)
    values = field.mul(_cyclic_idempotent(field, grid.exponent, order)[images], scale)
    return collect(ring, indices, values)


@dataclass(frozen=True, repr=False)
class Idempotents(Report, Mapping[Orbit, Element]):
    """The primitive idempotents of ``ring`` by orbit, each computed when it is asked for.

    >>> Ring(3, 3).idempotents()[1, 1]
    x^2*y^2 + x^2 + x*y + x + y^2 + y
    """

    ring: Ring

    def __getitem__(self, orbit: PointLike) -> Element:
        return primitive_idempotent(self.ring, orbit)

    def __contains__(self, orbit: Any) -> bool:
        try:
            return orbit in self.ring.orbits()
        except OutOfTime:
            raise
        except BBAlgError:
            return False

    def __iter__(self) -> Iterator[Orbit]:
        return iter(self.ring.orbits())

    def __len__(self) -> int:
        return len(self.ring.orbits())

    def require_printable(self, count: int) -> None:
        """Refuse to write out ``count`` idempotents if they have too many terms together."""
        self.ring.grid.roots  # noqa: B018 (it refuses a splitting field beyond the limit)
        if count * self.ring.dim > MAX_PRINTED_TERMS:
            raise LimitError(
                f"{count} idempotents of up to {self.ring.dim} terms are above the limit of "
                f"{MAX_PRINTED_TERMS} printed terms; take single ones from Ring.idempotents()"
            )

    def __repr__(self) -> str:
        return f"<{len(self)} primitive idempotents of {self.ring}>"


@stored_as("Component")
@checked
@dataclass(frozen=True)
class Component(Displayed):
    """The factor e_O R of the ``ring`` R that belongs to the ``orbit`` O.

    It is a local ring F_Q[t_1, ...] / (t_1^s_1, ...) with Q = q^|O|.
    """

    ring: Ring
    orbit: Orbit

    @property
    def idempotent(self) -> Element:
        """The identity of the component."""
        return primitive_idempotent(self.ring, self.orbit)

    @property
    def ideal(self) -> Ideal:
        """The component as an ideal of the ring."""
        return self.ring.ideal(self.idempotent)

    @property
    def degree(self) -> int:
        """The degree of the residue field over F_q."""
        return len(self.orbit)

    @property
    def nilpotency(self) -> tuple[int, ...]:
        """The exponents s_i above 1; none for a field."""
        parts = (n // r for n, r in zip(self.ring.orders, self.ring.grid.orders, strict=True))
        return tuple(s for s in parts if s > 1)

    @property
    def is_field(self) -> bool:
        """Whether the component is a field."""
        return not self.nilpotency

    @property
    def dim(self) -> int:
        """The dimension over F_q."""
        return self.degree * math.prod(self.nilpotency)

    def project(self, element: ElementLike) -> Element:
        """Return e_O times ``element``: its part in this component."""
        return self.idempotent * element

    def __str__(self) -> str:
        field = f"F_{self.ring.q}" if self.degree == 1 else f"F_({self.ring.q}^{self.degree})"
        if self.is_field:
            return field
        count = len(self.nilpotency)
        names = ["t"] if count == 1 else [f"t_{i + 1}" for i in range(count)]
        relations = ", ".join(f"{t}^{s}" for t, s in zip(names, self.nilpotency, strict=True))
        return f"{field}[{', '.join(names)}]/({relations})"

"""Ideals of a ring, exact in every characteristic."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from operator import methodcaller
from typing import TYPE_CHECKING, Any

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.element import Element, ElementLike, block_matrix
from bbalg.algebra.field import Array
from bbalg.algebra.ideals import groebner
from bbalg.algebra.ideals.parts import Part
from bbalg.algebra.polynomial import Polynomial
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import polled
from bbalg.runtime.display import Displayed, DisplayedTuple
from bbalg.runtime.errors import BBAlgError, HypothesisError, brief

if TYPE_CHECKING:
    from bbalg.algebra.ring import Ring

_MAX_SHOWN = 60  # terms of the generators in a repr


@checked
@dataclass(frozen=True, eq=False, repr=False)
class Ideal(Displayed):
    """An ideal of a ring. Make one with ``ring.ideal(...)``.

    ``I + J``, ``I * J`` and ``I & J`` are the sum, the product and the intersection.

    Args:
        ring: The ring that it lies in.
        _parts: Its canonical form, with one part for each slice of the ring.
        _given: The generators that it was made from, if any.

    >>> R = Ring(6, 6)
    >>> I = R.ideal("x^3 + y + y^2", "y^3 + x + x^2")
    >>> I.dim, I.codim, I.groebner_basis()
    (30, 6, (y^4 + y^2 + 1, x*y^2 + x*y + x + y^3 + 1, x^2 + x + y^3))
    """

    ring: Ring
    _parts: tuple[Part, ...]
    _given: tuple[Element, ...] | None = None

    @classmethod
    def generated(cls, ring: Ring, generators: Iterable[ElementLike]) -> Ideal:
        """Return the ideal of ``ring`` with these ``generators``, which are elements or text."""
        given = tuple(map(ring, generators))
        slicing = ring.slicing
        terms = [slicing.terms(g) for g in given if g]
        parts = tuple(Part.generated(slicing, piece, terms) for piece in polled(slicing.slices))
        return cls(ring, parts, given)

    def __reduce__(self) -> tuple[Any, ...]:
        # cloudpickle, which Dask uses, would copy the code of a class method instead of naming it.
        return methodcaller("generated", self.ring, self.gens), (Ideal,)

    @property
    def gens(self) -> tuple[Element, ...]:
        """The generators that were given, or else the minimal ones."""
        return self.minimal_generators() if self._given is None else self._given

    @cached_property
    def _codims(self) -> tuple[int, ...]:
        return tuple(part.codim(self.ring.slicing.rank) for part in self._parts)

    @property
    def codim(self) -> int:
        """The dimension of R / I over F_q."""
        return sum(self._codims)

    @property
    def dim(self) -> int:
        """The dimension over F_q."""
        return self.ring.dim - self.codim

    def __repr__(self) -> str:
        if self._given is not None and sum(g.weight for g in self._given) <= _MAX_SHOWN:
            return f"<{', '.join(map(str, self._given)) or '0'}> in {self.ring}"
        return f"<ideal of dimension {self.dim}> in {self.ring}"

    def __hash__(self) -> int:
        return hash((self.ring, self._codims))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Ideal):
            return NotImplemented
        return self.ring == other.ring and self._codims == other._codims and self <= other

    def _coerce(self, other: Ideal | ElementLike) -> Ideal:
        if not isinstance(other, Ideal):
            return self.ring.ideal(other)
        if other.ring != self.ring:
            raise BBAlgError(f"an ideal of {other.ring} cannot be used in {self.ring}")
        return other

    def _combine(self, other: Ideal | ElementLike, operation: str) -> Ideal:
        pairs = polled(zip(self._parts, self._coerce(other)._parts, strict=True))
        return Ideal(self.ring, tuple(mine.combine(theirs, operation) for mine, theirs in pairs))

    def __add__(self, other: Ideal | ElementLike) -> Ideal:
        return self._combine(other, "sum")

    def __mul__(self, other: Ideal | ElementLike) -> Ideal:
        if hasattr(other, "radical_layers"):  # a module, which forms the product itself
            return NotImplemented
        return self._combine(other, "product")

    __rmul__ = __mul__

    def __and__(self, other: Ideal | ElementLike) -> Ideal:
        return self._combine(other, "intersection")

    def __le__(self, other: Ideal) -> bool:
        return (self + other).codim == self._coerce(other).codim

    def __ge__(self, other: Ideal) -> bool:
        return self._coerce(other) <= self

    def __lt__(self, other: Ideal) -> bool:
        return self <= other and self.dim < self._coerce(other).dim

    def __gt__(self, other: Ideal) -> bool:
        return self._coerce(other) < self

    def __contains__(self, element: ElementLike) -> bool:
        slicing = self.ring.slicing
        terms = slicing.terms(self.ring(element))
        return all(part.contains(slicing, terms) for part in polled(self._parts))

    def colon(self, other: Ideal | ElementLike) -> Ideal:
        """Return I : J = {u : u J is inside I}, where J is ``other``, an ideal or its generator.

        The paper's <b:a> is ``ring.ideal(b).colon(a)``.
        """
        return self._combine(other, "colon")

    def annihilator(self) -> Ideal:
        """Return {r : r I = 0}. Its dimension is dim R - dim I.

        >>> Ring(7).ideal("1 + x + x^3").annihilator().dim
        3
        """
        return self.ring.ideal().colon(self)

    def largest_summand(self) -> Ideal:
        """Return the sum of the components that lie wholly in the ideal: its stable power."""
        power = self
        while (square := power * power).dim < power.dim:
            power = square
        return power

    def involution(self) -> Ideal:
        """Return iota(I)."""
        return self.ring.ideal(*(g.involution() for g in self.gens))

    @property
    def generator_count(self) -> int:
        """The least number of elements that generate the ideal."""
        return max(part.generator_count for part in self._parts)

    @property
    def is_principal(self) -> bool:
        """Whether one element generates the ideal."""
        return self.generator_count <= 1

    @cached_property
    def _minimal(self) -> tuple[Element, ...]:
        lift = self.ring.slicing.lift
        return DisplayedTuple(
            self.ring.from_vector(lift([part.generator(i) for part in polled(self._parts)]))
            for i in range(self.generator_count)
        )

    def minimal_generators(self) -> tuple[Element, ...]:
        """Return as few generators as possible; equal ideals give the same ones.

        >>> len(Ring(4, 4).ideal("1 + x", "1 + y", "x + y").minimal_generators())
        2
        """
        return self._minimal

    def principal_generator(self) -> Element | None:
        """Return one generator, or None if there is none; in one variable, the monic divisor."""
        if not self.is_principal:
            return None
        return self._minimal[0] if self._minimal else self.ring.zero

    def idempotent(self) -> Element:
        """Return the idempotent that generates the ideal; in a semisimple ring there is one."""
        pieces = [part.idempotent() for part in polled(self._parts)]
        if any(piece is None for piece in pieces):
            raise HypothesisError(f"no idempotent generates {brief(self)}: it is no direct summand")
        return self.ring.from_vector(self.ring.slicing.lift([[piece] for piece in pieces]))

    @cached_property
    def _staircases(self) -> dict[str, groebner.Staircase]:
        return {}

    def _staircase(self, order: str) -> groebner.Staircase:
        if not isinstance(order, str) or order not in groebner.ORDERS:
            raise BBAlgError(f"the monomial order is 'lex' or 'degrevlex', not {brief(order)}")
        if order not in self._staircases:
            self._staircases[order] = groebner.staircase(self, order)
        return self._staircases[order]

    def groebner_basis(self, order: str = "lex") -> tuple[Polynomial, ...]:
        """Return the reduced Groebner basis of the preimage in F_q[x, y].

        The monomial ``order`` is "lex" or "degrevlex", each with x > y.
        """
        return DisplayedTuple(self._staircase(order).polynomials)

    def standard_exponents(self, order: str = "lex") -> Array:
        """Return the exponents of the standard monomials as rows, rising in that ``order``."""
        return self._staircase(order).standard.copy()

    def standard_monomials(self, order: str = "lex") -> tuple[Element, ...]:
        """Return the monomials that no leading monomial divides: a basis of R / I.

        The monomial ``order`` is "lex" or "degrevlex".
        """
        indices = self.ring.group.from_exponents(self.standard_exponents(order))
        return DisplayedTuple(map(self.ring.monomial, indices))

    def normal_form(self, element: ElementLike, order: str = "lex") -> Element:
        """Return the one combination of standard monomials that is congruent to ``element``.

        The monomial ``order`` is "lex" or "degrevlex".
        """
        return self._staircase(order).normal_form(self.ring(element))

    def generator_matrix(self) -> Array:
        """Return a basis over F_q as the rows of a dense matrix, in reduced echelon form."""
        shifts = block_matrix([[g.involution()] for g in self.gens or (self.ring.zero,)])
        return linalg.rref(self.ring.field, shifts)[0].astype(np.int64)

    def basis(self) -> tuple[Element, ...]:
        """Return a basis over F_q."""
        return DisplayedTuple(map(self.ring.from_vector, polled(self.generator_matrix())))

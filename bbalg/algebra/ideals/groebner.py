"""Reduced Groebner bases of ideals whose codimension is already known.

An ideal of small codimension is converted by linear algebra on a few monomials, in the manner of
FGLM. Any other goes through Buchberger's algorithm, which stops as soon as the staircase has the
known size.
"""

from __future__ import annotations

import heapq
import itertools
from collections.abc import Iterator
from typing import TYPE_CHECKING, Protocol

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.element import Element, collect
from bbalg.algebra.field import Array
from bbalg.algebra.polynomial import Polynomial
from bbalg.runtime.budget import poll, polled
from bbalg.runtime.errors import LimitError

if TYPE_CHECKING:
    from bbalg.algebra.ideals.ideal import Ideal
    from bbalg.algebra.ring import Ring

ORDERS = ("lex", "degrevlex")
MAX_CANDIDATES = 8000  # monomials, for the method by linear algebra

_FIRST_WINDOW = 64  # monomials that a division first searches for the next one to reduce


class Staircase(Protocol):
    """A reduced basis with its standard monomials."""

    polynomials: tuple[Polynomial, ...]
    standard: Array

    def normal_form(self, element: Element) -> Element:
        """Return the remainder of an element."""


def staircase(ideal: Ideal, order: str) -> Staircase:
    """Return the reduced basis by the cheaper method."""
    ring = ideal.ring
    room = MAX_CANDIDATES if ring.is_twisted else min(MAX_CANDIDATES, ring.dim // 2)
    found = _candidates(ideal.codim + 1, ring.group.variable_orders)
    candidates = list(itertools.islice(found, room + 1))
    has_one_variable = ring.dim == max(ring.orders) and not ring.is_twisted
    if len(candidates) <= room and not has_one_variable:
        return _ByDuality(ideal, np.array(candidates), order)
    if ring.is_twisted:
        raise LimitError(
            f"a Groebner basis of codimension {ideal.codim} on a twisted torus is above the limit"
        )
    return _ByDivision(ideal, order)


def _ascending(exponents: Array, order: str) -> Array:
    """Return the permutation that sorts monomials."""
    if order == "lex":
        return np.lexsort(exponents.T[::-1])
    return np.lexsort((*-exponents.T, exponents.sum(axis=1)))


def _candidates(bound: int, orders: tuple[int, ...]) -> Iterator[tuple[int, ...]]:
    """Yield the monomials with at most ``bound`` divisors.

    The proper divisors of a standard or a leading monomial are standard, so with the bound
    codim + 1 these include both kinds.
    """
    if not orders:
        yield ()
        return
    for i in range(min(bound, orders[0] + 1)):
        for rest in _candidates(bound // (i + 1), orders[1:]):
            yield (i, *rest)


def _polynomial(ring: Ring, exponents: Array, coefficients: Array) -> Polynomial:
    """Return the polynomial with these terms, given in rising order."""
    terms = zip(map(tuple, exponents.tolist()), coefficients.tolist(), strict=True)
    rising = [(monomial, coefficient) for monomial, coefficient in terms if coefficient]
    return Polynomial(ring.field, ring.names, tuple(reversed(rising)))


def _is_leading(monomial: tuple[int, ...], standard: set[tuple[int, ...]]) -> bool:
    """Return whether a monomial is not standard, but all its proper divisors are."""
    if monomial in standard:
        return False
    divisors = ((*monomial[:i], e - 1, *monomial[i + 1 :]) for i, e in enumerate(monomial) if e)
    return standard.issuperset(divisors)


class _ByDuality:
    """f lies in I exactly when f g = 0 for each generator g of ann I.

    It is enough to test the coefficients of f g at the inverses of monomials that span R / I.
    """

    def __init__(self, ideal: Ideal, candidates: Array, order: str) -> None:
        ring = ideal.ring
        self.ring = ring
        candidates = candidates[_ascending(candidates, order)]
        indices = ring.group.from_exponents(candidates)
        self._duals = ideal.annihilator().gens or (ring.zero,)
        self._places = ring.group.scale(np.unique(indices), -1)
        inverses = ring.group.scale(indices, -1)
        vectors = [g.to_vector().astype(ring.field.compact) for g in self._duals]
        residues = np.array(
            [
                vector[ring.group.add(inverses, place)]
                for vector in vectors
                for place in polled(self._places)
            ]
        )
        rows, pivots = linalg.rref(ring.field, residues)
        self.standard = candidates[pivots]
        self._residues = residues[:, pivots].astype(np.int64)
        standard = set(map(tuple, self.standard.tolist()))
        polynomials = []
        for column, monomial in polled(enumerate(map(tuple, candidates.tolist()))):
            if _is_leading(monomial, standard):  # its column says which combination it equals
                exponents = np.vstack([self.standard, monomial])
                coefficients = np.append(ring.field.neg(rows[:, column]), 1)
                polynomials.append(_polynomial(ring, exponents, coefficients))
        self.polynomials = tuple(polynomials)

    def normal_form(self, element: Element) -> Element:
        residue = np.concatenate([(element * g).to_vector()[self._places] for g in self._duals])
        coefficients = linalg.solve(self.ring.field, self._residues, residue)
        assert coefficients is not None
        return collect(self.ring, self.ring.group.from_exponents(self.standard), coefficients)


class _ByDivision:
    """Buchberger's algorithm inside the ring, where x^l = 1 is applied by wrapping around.

    The rank of a monomial is its place in the monomial order. A polynomial is a pair (ranks,
    coefficients), with the ranks rising. In a pair of leading monomials, the number -1 - i stands
    for the relation of variable i, such as x^l - 1.
    """

    def __init__(self, ideal: Ideal, order: str) -> None:
        ring = ideal.ring
        self.ring = ring
        group = ring.group
        self._index = _ascending(group.coordinates(group.all), order)  # of each rank
        self._rank = np.argsort(self._index)
        self._owner = np.full(ring.dim, -1)  # by rank: the member whose lead divides the monomial
        self._members: dict[int, tuple[Array, Array]] = {}  # by the rank of the lead
        self._complete(ideal)
        self.standard = self._exponents(np.flatnonzero(self._owner < 0))
        leads = self._exponents(np.array(list(self._members), np.int64))
        found = []
        for ranks, coefficients in self._members.values():
            tail_ranks, tail_coefficients = self._reduce(ranks[:-1], coefficients[:-1])
            exponents = self._exponents(np.append(tail_ranks, ranks[-1]))
            found.append(_polynomial(ring, exponents, np.append(tail_coefficients, 1)))
        for relation in np.diag(ring.orders):  # x^l - 1 is a member unless a lead divides x^l
            if not (leads <= relation).all(axis=1).any():
                exponents = np.array([0 * relation, relation])
                found.append(_polynomial(ring, exponents, np.array([ring.p - 1, 1])))
        ascending = _ascending(np.array([f.leading_monomial for f in found]), order)
        self.polynomials = tuple(found[i] for i in ascending)

    def _exponents(self, ranks: Array | int) -> Array:
        return self.ring.group.coordinates(self._index[ranks])

    def _shifted(self, ranks: Array, exponents: Array) -> Array:
        group = self.ring.group
        return self._rank[group.add(self._index[ranks], int(group.index(exponents)))]

    def _reduce(self, ranks: Array, coefficients: Array) -> tuple[Array, Array]:
        field = self.ring.field
        top = int(ranks.max(initial=-1)) + 1
        dense = np.zeros(top, np.int64)
        dense[ranks] = coefficients
        window = _FIRST_WINDOW
        while top > 0:
            poll()
            low = max(0, top - window)
            hits = np.flatnonzero((dense[low:top] != 0) & (self._owner[low:top] >= 0))
            if not hits.size:
                top = low
                window *= 2
                continue
            top = low + int(hits[-1])
            window = _FIRST_WINDOW
            lead = int(self._owner[top])
            terms, values = self._members[lead]
            places = self._shifted(terms, self._exponents(top) - self._exponents(lead))
            dense[places] = field.sub(dense[places], field.mul(values, dense[top]))
        ranks = np.flatnonzero(dense)
        return ranks, dense[ranks]

    def _complete(self, ideal: Ideal) -> None:
        ring = self.ring
        seeds = ideal.minimal_generators() if ring.dim == max(ring.orders) else ideal.gens
        waiting = [(self._rank[g.support], g.coefficients) for g in seeds]
        pairs: list[tuple[int, int, int]] = []  # the degree of the lcm, and the two leads
        while np.count_nonzero(self._owner < 0) > ideal.codim:
            poll()
            if not waiting:
                _, first, second = heapq.heappop(pairs)
                if first in self._members and (second < 0 or second in self._members):
                    waiting.append(self._s_polynomial(first, second))
                continue
            ranks, coefficients = self._reduce(*waiting.pop())
            if not ranks.size:
                continue
            lead = int(ranks[-1])
            exponents = self._exponents(lead)
            multiples = self._rank.reshape(ring.orders)[tuple(slice(e, None) for e in exponents)]
            self._owner[multiples] = lead
            for other in list(self._members):
                theirs = self._exponents(other)
                if (theirs >= exponents).all():
                    waiting.append(self._members.pop(other))
                elif np.minimum(theirs, exponents).any():  # coprime leads give nothing new
                    heapq.heappush(pairs, (int(np.maximum(theirs, exponents).sum()), lead, other))
            for axis in np.flatnonzero(exponents).tolist():
                degree = int(exponents.sum() - exponents[axis]) + ring.orders[axis]
                heapq.heappush(pairs, (degree, lead, -1 - axis))
            monic = ring.field.mul(coefficients, ring.field.inv(int(coefficients[-1])))
            self._members[lead] = ranks, monic

    def _s_polynomial(self, first: int, second: int) -> tuple[Array, Array]:
        """Return the S-polynomial of two members, or of one and the relation of a variable."""
        field = self.ring.field
        ranks, coefficients = self._members[first]
        mine = self._exponents(first)
        if second < 0:  # raise that variable in the lead to its order, where it wraps around
            axis = -1 - second
            shift = np.zeros_like(mine)
            shift[axis] = -mine[axis]
            return self._shifted(ranks, shift), coefficients
        theirs = self._exponents(second)
        terms, values = self._members[second]
        common = np.maximum(mine, theirs)
        dense = np.zeros(self.ring.dim, np.int64)
        dense[self._shifted(ranks, common - mine)] = coefficients
        places = self._shifted(terms, common - theirs)
        dense[places] = field.sub(dense[places], values)
        return np.flatnonzero(dense), dense[dense != 0]

    def normal_form(self, element: Element) -> Element:
        ranks, coefficients = self._reduce(self._rank[element.support], element.coefficients)
        return collect(self.ring, self._index[ranks], coefficients)

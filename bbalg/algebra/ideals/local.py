"""Ideals of a local ring K[x, t_1, ...] / (pi(x)^s, t_1^s_1, ...), in Howell form.

The ring is a free module over the chain ring K[x] / (pi^s), with the monomials in t as its
basis, in lex order. An ideal is a submodule closed under each t_i. Its Howell form has at most
one row that starts at each place, and that row starts with a power of pi.

The Howell form also exists where pi is a product of distinct primes, and a row then starts with a
divisor of pi^s. Modules use this to treat all the local rings of a slice in one pass.
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import cached_property, lru_cache

import numpy as np

from bbalg.algebra.ideals.slicing import Poly, Vector
from bbalg.runtime.budget import poll, polled

Rows = list[Vector | None]

_FEW_GENERATORS = 3  # up to here, looking for fewer costs more than it saves


@lru_cache(maxsize=64)
def _shift_tables(shape: tuple[int, ...], blocks: int) -> list[list[int]]:
    """For each t_i, the place from which multiplying by it fills each place; -1 for none."""
    places = np.arange(blocks * math.prod(shape)).reshape(blocks, *shape)
    tables = []
    for axis in range(1, places.ndim):
        if places.shape[axis] > 1:
            source = np.roll(places, 1, axis)
            np.moveaxis(source, axis, 0)[0] = -1
            tables.append(source.ravel().tolist())
    return tables


class LocalRing:
    """The local ring at an irreducible factor ``prime`` of x^l - 1 in one slice.

    For a squarefree factor, it is the product of the local rings at its primes.
    """

    def __init__(self, prime: Poly, power: int, shape: tuple[int, ...]) -> None:
        self.prime = prime
        self.shape = shape
        self.rank = math.prod(shape)
        self.modulus = prime**power
        self.zero_entry = prime.context().zero()
        self.unit = [self.zero_entry + 1] + [self.zero_entry] * (self.rank - 1)

    def ideal(self, generators: Iterable[Vector]) -> LocalIdeal:
        """Return the ideal that the vectors generate."""
        vectors = [[entry % self.modulus for entry in vector] for vector in generators]
        return LocalIdeal(self, self.howell(vectors, 1), vectors)

    def multiply(self, left: Vector, right: Vector) -> Vector:
        """Return the product of two elements."""
        product = [self.zero_entry] * self.rank
        places = np.arange(self.rank).reshape(self.shape)
        for i, first in enumerate(left):
            if first:
                poll()
                corner = np.unravel_index(i, self.shape)
                room = tuple(slice(n - c) for n, c in zip(self.shape, corner, strict=True))
                for j in places[room].ravel().tolist():
                    if right[j]:
                        product[i + j] += first * right[j]
        return [entry % self.modulus for entry in product]

    def scale(self, vector: Vector, factor: Poly) -> Vector:
        """Return factor * vector."""
        poll()
        modulus = self.modulus
        return [entry.mul_mod(factor, modulus) if entry else entry for entry in vector]

    def add(self, vector: Vector, other: Vector, factor: Poly) -> Vector:
        """Return vector + factor * other."""
        poll()
        modulus = self.modulus
        pairs = zip(vector, other, strict=True)
        return [v + w.mul_mod(factor, modulus) if w else v for v, w in pairs]

    def cancel(self, vector: Vector, row: Vector, place: int) -> Vector:
        """Reduce the vector's entry at a place by the row that starts there."""
        factor = vector[place] // row[place]
        if not factor:
            return vector
        return vector[:place] + self.add(vector[place:], row[place:], -factor)

    def reduce(self, vector: Vector, rows: Rows, start: int = 0) -> Vector:
        """Return the canonical remainder modulo the rows of a Howell form, from ``start`` on."""
        for place in range(start, len(rows)):
            row = rows[place]
            if row and vector[place]:
                vector = self.cancel(vector, row, place)
        return vector

    def shifts(self, vector: Vector) -> list[Vector]:
        """Return t_i times the vector, for each i."""
        tables = _shift_tables(self.shape, len(vector) // self.rank)
        return [self._shifted(vector, table) for table in tables]

    def _shifted(self, vector: Vector, table: list[int]) -> Vector:
        return [vector[j] if j >= 0 else self.zero_entry for j in table]

    def corners(self, rows: Rows) -> dict[int, Vector]:
        """Return, by place, the rows of a Howell form that start unlike any shifted earlier row.

        They generate the submodule.
        """
        tables = _shift_tables(self.shape, len(rows) // self.rank)
        leads = [row[place] if row else self.modulus for place, row in enumerate(rows)]
        return {
            place: row
            for place, row in enumerate(rows)
            if row and all(t[place] < 0 or leads[t[place]] != leads[place] for t in tables)
        }

    def howell(self, vectors: list[Vector], blocks: int) -> Rows:
        """Return the Howell form of the submodule that the vectors generate in ring^blocks.

        Each place takes its best waiting vector as its row, and hands on what is left of the
        others and the row's multiples. A waiting vector carries the i for which it is t_i times
        an earlier row, or -1.
        """
        size = blocks * self.rank
        tables = _shift_tables(self.shape, blocks)
        waiting: list[list[tuple[Vector, int]]] = [[] for _ in range(size)]

        def hand_on(vector: Vector, start: int, origin: int = -1, source: int = -1) -> None:
            place = next((i for i in range(start, size) if vector[i]), None)
            if place is not None:
                kept = origin >= 0 and tables[origin][place] == source
                waiting[place].append((vector, origin if kept else -1))

        for vector in vectors:
            hand_on(vector, 0)
        rows: Rows = []
        for place in polled(range(size)):
            here = waiting[place]
            waiting[place] = []
            if not here:
                rows.append(None)
                continue
            row, origin, lead = self._take_best(here, place)
            if lead.is_one() and size - place <= self.rank and self._is_corner(place):
                return rows + [self._basis_vector(i, size) for i in range(place, size)]
            if row[place] != lead:
                row = self.scale(row, self._unit(row[place], lead).inverse_mod(self.modulus))
            rows.append(row)
            for vector, _ in here:
                hand_on(self.cancel(vector, row, place), place + 1)
            # Buchberger's chain criterion: if a shifted row starts here, its own multiple that
            # kills the first entry was handed on already, and accounts for this one.
            if origin < 0 and all(i < 0 for _, i in here) and not lead.is_one():
                hand_on(self.scale(row, self.modulus // lead), place + 1)
            # t_j t_i r = t_i t_j r, so a row t_i r needs only the variables from t_i on.
            for i in range(max(origin, 0), len(tables)):
                hand_on(self._shifted(row, tables[i]), place + 1, i, place)
        return rows

    def _take_best(self, here: list[tuple[Vector, int]], place: int) -> tuple[Vector, int, Poly]:
        """Take a vector out of the list, and make its entry at the place divide all the others.

        Return it with its origin, and with the greatest common divisor of that entry and pi^s.
        """
        leads = [v[place] if i >= 0 else v[place].gcd(self.modulus) for v, i in here]
        best = min(range(len(here)), key=lambda j: (leads[j].degree(), -here[j][1]))
        row, origin = here.pop(best)
        lead = leads.pop(best)
        for (vector, _), other in zip(here, leads, strict=True):
            if other % lead:  # with several primes, this vector may be the better one at some
                lead = lead.gcd(other)
                row = self.add(row, vector, self._primes_outside(row[place] // lead))
                origin = -1
        return row, origin, lead

    def _primes_outside(self, entry: Poly) -> Poly:
        """Return the product c of the ring's primes that do not divide the entry a.

        A prime then divides a + c b only if it divides both a and b.
        """
        return self.prime // self.prime.gcd(entry)

    def _unit(self, entry: Poly, lead: Poly) -> Poly:
        """Return a unit u with entry = u * lead, where the lead is gcd(entry, pi^s)."""
        quotient = entry // lead
        outside = self._primes_outside(quotient)
        if outside == self.prime:
            return quotient
        return (quotient + outside * (self.modulus // lead)) % self.modulus

    def _is_corner(self, place: int) -> bool:
        """Whether the monomial at this place divides all later ones of its block."""
        leading = next((n for n in self.shape if n > 1), 1)
        return place % (self.rank // leading) == 0

    def _basis_vector(self, place: int, size: int) -> Vector:
        vector = [self.zero_entry] * size
        vector[place] = self.unit[0]
        return vector

    def preimage(self, pairs: list[tuple[Vector, Vector]], target: LocalIdeal) -> LocalIdeal:
        """Return the sources of those combinations of (image, source) with image in the target."""
        zero = [self.zero_entry] * self.rank
        vectors = [image + source for image, source in pairs]
        vectors += [g + zero for g in target.generators]
        without_image = self.howell(vectors, 2)[self.rank :]
        return LocalIdeal(self, [row[self.rank :] if row else None for row in without_image])


class LocalIdeal:
    """An ideal of a local ring."""

    def __init__(self, ring: LocalRing, rows: Rows, given: list[Vector] | None = None) -> None:
        self.ring = ring
        self.rows = rows
        self._given = given
        full = ring.modulus.degree()
        self.degrees = [row[i].degree() if row else full for i, row in enumerate(rows)]
        self.codim = sum(self.degrees)  # over K
        self.is_zero = not any(rows)
        self.is_unit = self.codim == 0

    def __contains__(self, vector: Vector) -> bool:
        for place, row in enumerate(self.rows):
            if row and vector[place]:
                vector = self.ring.cancel(vector, row, place)
            if vector[place]:
                return False
        return True

    def _corners(self) -> list[Vector]:
        """Return the reduced rows that are no shift of an earlier one: the canonical basis."""
        corners = self.ring.corners(self.rows)
        return [self.ring.reduce(row, self.rows, place + 1) for place, row in corners.items()]

    @cached_property
    def minimal_generators(self) -> list[Vector]:
        """Canonical generators of which none is spare; by Nakayama's lemma, the fewest."""
        kept: list[Vector] = []
        span = self.ring.ideal([])
        for corner in self._corners():
            if corner not in span:
                kept.append(corner)
                span = self.ring.ideal(kept)
        for i in reversed(range(len(kept) - 1)):
            if self.ring.ideal(kept[:i] + kept[i + 1 :]).codim == self.codim:
                del kept[i]
        return kept

    @property
    def generators(self) -> list[Vector]:
        """Few generators, the cheapest way."""
        if self._given is not None and len(self._given) <= _FEW_GENERATORS:
            return self._given
        return self.minimal_generators

    def sum(self, other: LocalIdeal) -> LocalIdeal:
        """Return I + J."""
        if self.is_unit or other.is_zero:
            return self
        if other.is_unit or self.is_zero:
            return other
        return self.ring.ideal(self.generators + other.generators)

    def product(self, other: LocalIdeal) -> LocalIdeal:
        """Return I J."""
        if trivial := self._trivial_meet(other):
            return trivial
        return self.ring.ideal(
            self.ring.multiply(f, g) for f in self.generators for g in other.generators
        )

    def intersection(self, other: LocalIdeal) -> LocalIdeal:
        """Return the intersection of I and J."""
        if trivial := self._trivial_meet(other):
            return trivial
        return self.ring.preimage([(g, g) for g in self.generators], other)

    def _trivial_meet(self, other: LocalIdeal) -> LocalIdeal | None:
        """Return the product, which is the intersection, if one ideal is zero or everything."""
        if self.is_zero or other.is_unit:
            return self
        return other if other.is_zero or self.is_unit else None

    def colon(self, other: LocalIdeal) -> LocalIdeal:
        """Return {u : u J is inside I}."""
        if self.is_unit or other.is_unit:
            return self
        result = self.ring.ideal([self.ring.unit])
        for g in other.generators:
            pairs = [(self.ring.multiply(u, g), u) for u in result.generators]
            result = self.ring.preimage(pairs, self)
        return result

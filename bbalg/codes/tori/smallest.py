"""The smallest tori on which k reaches a given value.

A torus's lattice is the intersection of a *coprime part*, whose index is coprime to p, and a
*p-part*, whose index is a power of p. The first decides which orbits of zeros lie on the torus,
and the second what each of them adds to k. On a smallest torus, the coprime part is the
intersection of the lattices of those orbits, since that intersection gives the same k.
"""

from __future__ import annotations

import heapq
import itertools
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from bbalg.algebra.group import Lattice
from bbalg.codes.tori import lattices
from bbalg.codes.tori.local_factors import LocalFactor
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import polled
from bbalg.runtime.display import Report
from bbalg.runtime.errors import LimitError
from bbalg.runtime.records import stored_as

MAX_STEPS = 200_000  # lattices that the search looks at


@stored_as("Torus")
@checked
@dataclass(frozen=True)
class Torus(Report):
    """A torus, with the k that a pair of polynomials has on it.

    Args:
        lattice: The Hermite basis of the vectors (i, j) with x^i y^j = 1, which
            ``Ring.from_lattice`` takes. That of the l x m torus is (l, 0), (0, m).
        k: The number of logical qudits.

    >>> from bbalg import all_tori
    >>> [torus] = all_tori("1 + x + y", "1 + x y").smallest_tori(4, twisted=True)
    >>> torus.lattice, torus.n, torus.is_twisted
    (((1, 1), (0, 3)), 6, True)
    """

    lattice: tuple[tuple[int, int], tuple[int, int]]
    k: int

    @property
    def n(self) -> int:
        """The length of the code, which is twice the number of monomials."""
        return 2 * lattices.index(self.lattice)

    @property
    def is_twisted(self) -> bool:
        """Whether the torus is no l x m torus."""
        return self.lattice[0][1] != 0


@stored_as("SmallestTori")
@checked
@dataclass(frozen=True)
class SmallestTori(Report):
    """All tori of the least size on which k reaches a value. Iterate over it, or index it.

    Args:
        at_least: That value.
        twisted: Whether twisted tori were allowed beside plain ones.
        tori: The tori. There are none if no torus has so large a k.

    >>> from bbalg import all_tori
    >>> found = all_tori("x^3 + y + y^2", "y^3 + x + x^2").smallest_tori(12)
    >>> found.n, found[0].lattice
    (72, ((6, 0), (0, 6)))
    """

    at_least: int
    twisted: bool
    tori: tuple[Torus, ...]

    @property
    def n(self) -> int | None:
        """The length of the codes on these tori; None if there is none."""
        return self.tori[0].n if self.tori else None

    def __iter__(self) -> Iterator[Torus]:
        return iter(self.tori)

    def __len__(self) -> int:
        return len(self.tori)

    def __getitem__(self, place: int) -> Torus:
        return self.tori[place]


class _Parts(NamedTuple):
    coprime: Lattice
    p_part: Lattice

    @property
    def size(self) -> int:
        return lattices.index(self.coprime) * lattices.index(self.p_part)


class _Search:
    """Visits tori by rising size. A step adds one orbit, or multiplies the size by p.

    A step waits under a lower bound on the sizes that it gives. So a costly one, such as the
    logarithm for a large orbit, is never taken if a smaller torus is enough.
    """

    def __init__(self, factors: Sequence[LocalFactor], p: int, twisted: bool) -> None:
        self.factors = factors
        self.p = p
        self.twisted = twisted
        # Beyond this p-part, no share grows.
        first = max((factor.repeat_factors[0] for factor in factors), default=1)
        second = max((factor.repeat_factors[1] for factor in factors), default=1)
        self.finest = lattices.rectangle(first, second)
        self.waiting: list[tuple[int, int, Callable[[], Iterable[_Parts]]]] = []
        self.tickets = itertools.count()  # they break ties, and count the work

    def wait(self, size: int, step: Callable[[], Iterable[_Parts]]) -> None:
        heapq.heappush(self.waiting, (size, self.ticket(), step))

    def ticket(self) -> int:
        number = next(self.tickets)
        if number > MAX_STEPS:
            raise LimitError(f"the search for the smallest tori is limited to {MAX_STEPS} lattices")
        return number

    def lattice_of(self, factor: LocalFactor) -> Lattice:
        """Return the largest allowed lattice on whose torus an orbit lies."""
        return factor.lattice if self.twisted else lattices.rectangle(*factor.orders)

    def lies_on(self, factor: LocalFactor, parts: _Parts) -> bool:
        if lattices.index(parts.coprime) % math.lcm(*factor.orders):  # this needs no logarithm
            return False
        return lattices.contains(self.lattice_of(factor), parts.coprime)

    def with_orbit(self, parts: _Parts, factor: LocalFactor) -> list[_Parts]:
        coprime = lattices.intersection(parts.coprime, self.lattice_of(factor))
        return [parts._replace(coprime=coprime)]

    def times_p(self, parts: _Parts) -> Iterator[_Parts]:
        (first, _), (_, second) = parts.p_part
        finer: Iterable[Lattice] = (
            lattices.rectangle(self.p * first, second),
            lattices.rectangle(first, self.p * second),
        )
        if self.twisted:
            finer = lattices.sublattices(parts.p_part, self.p)
        for p_part in finer:
            self.ticket()
            if lattices.contains(p_part, self.finest):
                yield parts._replace(p_part=p_part)

    def visit(self, parts: _Parts) -> int:
        """Return k on a torus, and let the steps from it wait."""
        k = 0
        for factor in polled(self.factors):
            if self.lies_on(factor, parts):
                k += factor.share(parts.p_part)
            else:
                size = max(2 * parts.size, math.lcm(parts.size, *factor.orders))
                self.wait(size, partial(self.with_orbit, parts, factor))
        if parts.p_part != self.finest:
            self.wait(self.p * parts.size, partial(self.times_p, parts))
        return k

    def smallest(self, at_least: int) -> list[Torus]:
        found: list[Torus] = []
        least: float = math.inf
        seen = set()
        self.wait(1, partial(list, [_Parts(lattices.EVERYTHING, lattices.EVERYTHING)]))
        while self.waiting and self.waiting[0][0] <= least:
            size, _, step = heapq.heappop(self.waiting)
            for parts in polled(step()):
                if parts in seen:
                    continue
                if parts.size > size:  # its turn comes later
                    self.wait(parts.size, partial(list, [parts]))
                    continue
                seen.add(parts)
                k = self.visit(parts)
                if k >= at_least:
                    least = size
                    (a, b), (c, d) = lattices.intersection(*parts)
                    found.append(Torus(((a, b), (c, d)), k))
        return sorted(found, key=lambda torus: (-torus.k, torus.is_twisted, torus.lattice))


def smallest_tori(factors: Sequence[LocalFactor], p: int, k: int, twisted: bool) -> SmallestTori:
    """Return the smallest tori with at least this k, which must not exceed the largest."""
    return SmallestTori(k, twisted, tuple(_Search(factors, p, twisted).smallest(k)))

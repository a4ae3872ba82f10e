"""What the checks run on: the user's subject, and seeded samples drawn around it."""

from __future__ import annotations

import itertools
import random
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from bbalg.algebra.element import Element, collect
from bbalg.algebra.field import Array
from bbalg.algebra.ideals.ideal import Ideal
from bbalg.algebra.orbits import Orbit, OrbitSet
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.codes.covers import Cover
from bbalg.cyclic import CyclicCode
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import ArgumentError, HypothesisError, LimitError, brief, require_memory
from bbalg.theorems.evidence import Evidence

T = TypeVar("T")

Subject = BBCode | Ring | CyclicCode | Cover

MAX_BINARY_MATRIX = 4096  # monomials of a ring in which checks use dense matrices
MAX_MATRIX = 1024  # the same above F_2


class Case(Evidence):
    """The record of one check, with the objects that it may examine."""

    def __init__(
        self,
        subject: Any,
        budget: Budget,
        seed: int = 0,
        force: bool = False,
        shared: dict[str, Any] | None = None,
    ) -> None:
        super().__init__(budget, force)
        self.subject, self.seed, self.random = subject, seed, random.Random(seed)
        self.ring = ring_of(subject)
        self.shared = {} if shared is None else shared  # what several checks of one run need

    @property
    def line(self) -> Ring:
        """The ring in one variable that the subject's ring is isomorphic to."""
        self.require(self.ring.is_cyclic, "one variable or coprime orders")
        return Ring(self.ring.dim, q=self.ring.q)

    @property
    def has_code(self) -> bool:
        """Whether the subject is or holds a BB code."""
        return isinstance(self.subject, BBCode | Cover)

    @property
    def code(self) -> BBCode:
        """The BB code; of a cover, the covering one."""
        if not self.has_code:
            raise HypothesisError("needs a BB code")
        return self.subject.code if isinstance(self.subject, Cover) else self.subject

    def semisimple(self) -> None:
        """Assume that the ring is semisimple."""
        self.assume(self.ring.is_semisimple, "a semisimple ring: gcd(q, lm) = 1")

    def dense(self, ring: Ring | None = None) -> None:
        """End the check as undecided if the ring is too large for dense matrices."""
        ring = ring or self.ring
        limit = MAX_BINARY_MATRIX if ring.q == 2 else MAX_MATRIX
        if ring.dim > limit:
            raise LimitError(f"one side needs dense matrices, limited here to {limit} monomials")

    def squares(self, count: int) -> None:
        """End the check as undecided unless it can hold this many n x n matrices."""
        self.dense(self.code.ring)
        require_memory(8 * count * self.code.n**2, "the dense matrices of this check")

    def matrices(self, code: BBCode | None = None) -> tuple[Array, Array]:
        """Return H_X and H_Z."""
        code = code or self.code
        self.dense(code.ring)
        return code.check_matrices()

    def each(self, items: Iterable[T]) -> Iterator[T]:
        """Yield the items while there is time."""
        for item in items:
            self.tick()
            yield item

    def sample(self, items: Sequence[T], count: int, what: str) -> Iterator[T]:
        """Yield all items if they are few, or else a seeded sample, and say so."""
        if len(items) <= count:
            return self.each(items)
        self.note(f"a sample of {count} of the {len(items)} {what} (seed {self.seed})")
        return self.each(items[i] for i in sorted(self.random.sample(range(len(items)), count)))

    def points(self, count: int) -> Iterator[tuple[int, ...]]:
        """Yield points of the grid."""
        group = self.ring.grid.group
        for index in self.sample(range(group.size), count, "points"):
            yield tuple(group.coordinates(index).tolist())

    def orbits(self, count: int) -> Iterator[Orbit]:
        """Yield orbits of the grid."""
        return map(
            self.ring.grid.orbit, self.sample(self.ring.orbits().representatives, count, "orbits")
        )

    def orbit_sets(self, count: int) -> list[OrbitSet]:
        """Return sets of orbits: all of them if they are few."""
        grid = self.ring.grid
        size = len(grid.sizes)
        if size < 20 and 2**size <= count:
            return [grid.select(np.array(row)) for row in itertools.product((0, 1), repeat=size)]
        self.note(f"a sample of {count} of the 2^{size} sets of orbits (seed {self.seed})")
        draws = ([self.random.getrandbits(1) for _ in range(size)] for _ in range(count))
        return [grid.select(np.array(row)) for row in draws]

    def element(self, ring: Ring | None = None, weight: int = 4) -> Element:
        """Return a random element with a few terms."""
        ring = ring or self.ring
        places = np.array([self.random.randrange(ring.dim) for _ in range(weight)])
        return collect(ring, places, np.array([self.random.randrange(1, ring.q) for _ in places]))

    def elements(self, count: int = 3) -> list[Element]:
        """Return a and b, if there is a code, and random elements, some of them zero divisors."""
        self.note(f"with a sample of random elements (seed {self.seed})")
        ring = self.ring
        drawn = [self.element() for _ in range(count)]
        drawn[::2] = [f * (1 - ring.monomial(self.random.randrange(ring.dim))) for f in drawn[::2]]
        return [self.code.a, self.code.b, *drawn] if self.has_code else drawn

    def ideals(self) -> list[Ideal]:
        """Return the subject's own ideals and a few random ones."""
        own = [self.code.ideals.checks] if self.has_code else []
        own += [self.subject.ideal] if isinstance(self.subject, CyclicCode) else []
        elements = self.elements()
        return [*own, *map(self.ring.ideal, elements), self.ring.ideal(elements[-1], elements[-3])]

    def cyclic_codes(self, ring: Ring, own: bool = True) -> Iterator[CyclicCode]:
        """Yield the subject's own ideals, carried over to the ring, and four random codes.

        The random ones have few zeros or few nonzeros, so that their distance can be searched.
        """
        ideals = [self.subject.ideal] if isinstance(self.subject, CyclicCode) else []
        ideals += [self.code.ideals.ann_a, self.code.ideals.colon_b_a] if self.has_code else []
        for ideal in self.each(ideals if own else []):
            yield CyclicCode(
                ideal if ring == self.ring else self.ring.univariate_isomorphism()(ideal)
            )
        self.note(f"with a sample of random codes (seed {self.seed})")
        for i in self.each(range(4)):
            points = self.random.choices(ring.orbits().representatives, k=1 + i // 2)
            few = ring.ideal(*(ring.idempotents()[point] for point in points))
            if not ring.is_semisimple:
                few *= ring.ideal(self.element(ring, 2))
            yield CyclicCode(few.annihilator() if i % 2 else few)

    @cached_property
    def covers(self) -> list[Cover]:
        """The given cover, or else a few small ones, of which one has degree p."""
        if isinstance(self.subject, Cover):
            return [self.subject]
        code, p = self.code, self.ring.p
        count, coprime = len(code.ring.names), 3 if p == 2 else 2
        choices = [
            (p, *[1] * (count - 1)),
            (*[1] * (count - 1), coprime),
            (2,) * min(count, 2) + (1,) * (count - 2),
        ]
        covers = []
        for factors in dict.fromkeys(choices):
            try:
                literal = code.lift(*factors)
                self.dense(literal.code.ring)
            except LimitError:
                self.note(f"the cover with factors {factors} is too large and was left out")
                continue
            twist = literal.base_relations[0] + literal.base_relations[-1] * self.element(
                literal.code.ring, 1
            )
            covers += [literal, code.cover(literal.code.a + twist, literal.code.b)]
        if not covers:
            raise LimitError("every cover is too large for dense matrices")
        self.note(f"on {len(covers)} small covers of degrees {sorted({c.degree for c in covers})}")
        return covers


def ring_of(subject: Any) -> Ring:
    """Return the ring of something that can be verified."""
    if isinstance(subject, Ring):
        return subject
    if isinstance(subject, Cover):
        return subject.code.ring
    if isinstance(subject, BBCode | CyclicCode):
        return subject.ring
    raise ArgumentError(
        f"expected a code, a ring, a cyclic code or a cover as subject, not {brief(subject)}"
    )

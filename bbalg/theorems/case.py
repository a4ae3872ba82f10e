"""What the checks run on: the user's subject, and seeded samples drawn around it."""

from __future__ import annotations

import itertools
import random
from collections.abc import Iterator, Sequence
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
from bbalg.theorems.places import Place, quotients
from bbalg.theorems.results import CODE, RING, Scope

T = TypeVar("T")


MAX_BINARY_MATRIX = 4096  # monomials of a ring in which checks use dense matrices
MAX_MATRIX = 1024  # the same above F_2


class Trial(Evidence):
    """The record of one check on a subject of any kind, with a seeded source of samples."""

    def __init__(
        self,
        subject: Any,
        budget: Budget,
        seed: int = 0,
        force: bool = False,
        shared: dict[str, Any] | None = None,
    ) -> None:
        super().__init__(budget, force)
        self.subject = subject
        self.seed = seed
        self.random = random.Random(seed)
        self.shared = {} if shared is None else shared  # what several checks of one run need
        self.other_rings: list[str] = []  # sentences that name the rings it has moved to

    def sample(self, items: Sequence[T], count: int, what: str) -> Iterator[T]:
        """Yield all items if they are few, or else a seeded sample, and say so."""
        if len(items) <= count:
            return self.each(items)
        self.note(f"a sample of {count} of the {len(items)} {what} (seed {self.seed})")
        return self.each(items[i] for i in sorted(self.random.sample(range(len(items)), count)))


class Case(Trial):
    """The record of one check over a ring of the paper, with the objects that it may examine."""

    def __init__(self, subject: Any, budget: Budget, **options: Any) -> None:
        super().__init__(subject, budget, **options)
        self.ring = ring_of(subject)
        self.samples_from_code = False  # whether the drawn instances are made from a and b

    def reached(self, scope: Scope) -> Scope:
        """Return "ring" in place of "code" if nothing that was compared came from a code."""
        only_samples = bool(self.comparisons) and not any(c.given for c in self.comparisons)
        left_code_out = only_samples and not self.samples_from_code
        if scope == CODE and (left_code_out or isinstance(self.subject, Ring)):
            return RING
        return scope

    def on(self, place: Place) -> Iterator[Ring]:
        """Move to each ring of a place in turn, with the subject's image as the subject."""
        subject = self.subject
        ring = self.ring
        shared = self.shared
        context = self.context
        try:
            for quotient in quotients(self.ring, place):
                if quotient.ring.dim == 1:
                    self.skip("a quotient ring of dimension 1")
                    continue
                self.subject = quotient.image(subject)
                self.ring = quotient.ring
                self.shared = shared.setdefault(repr(quotient), {})
                self.context = context | {"ring": self.ring}
                self.note(f"on {quotient.role}, {self.ring}")
                self.other_rings.append(quotient.markup)
                yield self.ring
        finally:
            self.subject = subject
            self.ring = ring
            self.shared = shared
            self.context = context

    @property
    def line(self) -> Ring:
        """The ring in one variable that the subject's ring is isomorphic to."""
        self.require(self.ring.is_cyclic, "one variable or coprime orders")
        return self.ring.univariate_isomorphism().target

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

    def several_orbits(self) -> None:
        """End a check about the orbits as not applicable if the origin is the only one."""
        self.require(self.ring.grid.group.size > 1, "a reduced grid with more than one point")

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
        if size < count.bit_length():  # so 2^size <= count
            return [grid.select(np.array(row)) for row in itertools.product((0, 1), repeat=size)]
        self.note(f"a sample of {count} of the 2^{size} sets of orbits (seed {self.seed})")
        draws = ([self.random.getrandbits(1) for _ in range(size)] for _ in range(count))
        return [grid.select(np.array(row)) for row in draws]

    def element(self, ring: Ring | None = None, weight: int = 4) -> Element:
        """Return a random element with a few terms."""
        ring = ring or self.ring
        places = np.array([self.random.randrange(ring.dim) for _ in range(weight)])
        return collect(ring, places, np.array([self.random.randrange(1, ring.q) for _ in places]))

    def drawn_elements(self, count: int = 3) -> list[Element]:
        """Return random elements, some of them zero divisors."""
        self.note(f"with a sample of random elements (seed {self.seed})")
        ring = self.ring
        drawn = [self.element() for _ in range(count)]
        drawn[::2] = [f * (1 - ring.monomial(self.random.randrange(ring.dim))) for f in drawn[::2]]
        return drawn

    def own_elements(self) -> list[Element]:
        """Return a and b, or the generators of a cyclic code."""
        if isinstance(self.subject, CyclicCode):
            return list(self.subject.ideal.gens)
        return [self.code.a, self.code.b] if self.has_code else []

    def elements(self, count: int = 3) -> Iterator[Element]:
        """Yield the subject's own elements and then drawn ones, as ``instances`` does."""
        return self.instances(self.own_elements(), self.drawn_elements(count))

    def ideals(self) -> Iterator[Ideal]:
        """Yield the subject's own ideals and then random ones, as ``instances`` does."""
        ring = self.ring
        own = self.own_elements()
        drawn = self.drawn_elements()
        mine = [ring.ideal(*own)] if own else []
        if len(own) > 1:
            mine += [ring.ideal(own[0]), ring.ideal(own[1])]
        return self.instances(mine, [*map(ring.ideal, drawn), ring.ideal(drawn[-1], drawn[0])])

    def own_codes(self, ring: Ring) -> Iterator[CyclicCode]:
        """Yield a cyclic code, or ann<a> and <b:a>, carried over to an isomorphic ring."""
        ideals = [self.subject.ideal] if isinstance(self.subject, CyclicCode) else []
        if self.has_code:
            ideals += [self.code.ideals.ann_a, self.code.ideals.colon_b_a]
        for ideal in ideals:
            yield CyclicCode(
                ideal if ring == self.ring else self.ring.univariate_isomorphism()(ideal)
            )

    def drawn_codes(self, ring: Ring) -> Iterator[CyclicCode]:
        """Yield four random codes, with few zeros or few nonzeros so that they can be searched."""
        self.note(f"with a sample of random codes (seed {self.seed})")
        for orbits, few_zeros in self.each(itertools.product((1, 2), (False, True))):
            points = self.random.choices(ring.orbits().representatives, k=orbits)
            few = ring.ideal(sum((ring.idempotents()[point] for point in set(points)), ring.zero))
            if not ring.is_semisimple:
                few *= ring.ideal(self.element(ring, 2))
            yield CyclicCode(few.annihilator() if few_zeros else few)

    def cyclic_codes(self, ring: Ring) -> Iterator[CyclicCode]:
        """Yield the subject's own codes and then drawn ones, as ``instances`` does."""
        return self.instances(self.own_codes(ring), self.drawn_codes(ring))

    def covers(self) -> Iterator[Cover]:
        """Yield the given cover, or else a few small ones, as ``instances`` does."""
        if isinstance(self.subject, Cover):
            return self.instances([self.subject])
        self.samples_from_code = True
        return self.instances((), self._drawn_covers())

    def _drawn_covers(self) -> list[Cover]:
        """Return covers of the code, of which one has degree p."""
        code = self.code
        p = self.ring.p
        count = len(code.ring.names)
        coprime = 3 if p == 2 else 2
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
            # Adding a relation of the base to a gives another cover of the same code.
            term = self.element(literal.code.ring, 1)
            twist = literal.base_relations[0] + literal.base_relations[-1] * term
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

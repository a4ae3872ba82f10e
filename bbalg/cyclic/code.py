"""Cyclic codes in any number of variables, as views of ideals."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bbalg import spectral
from bbalg.algebra.automorphisms import multipliers
from bbalg.algebra.element import Element, ElementLike, require_dense
from bbalg.algebra.field import Array
from bbalg.algebra.ideals.ideal import Ideal
from bbalg.algebra.maps import RingMap
from bbalg.algebra.orbits import OrbitSet, Points
from bbalg.algebra.polynomial import Polynomial
from bbalg.algebra.ring import Ring
from bbalg.cyclic import repeated
from bbalg.cyclic.bounds import DEFAULT_TIMEOUT, best_bound
from bbalg.cyclic.certificates import Certificate
from bbalg.cyclic.weights import ideal_weight, null_orbits
from bbalg.minweight.distance import Distance
from bbalg.minweight.problem import ALL_RULES, Rules
from bbalg.minweight.settings import Settings, start_clock
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import Seconds
from bbalg.runtime.display import Displayed
from bbalg.runtime.errors import BBAlgError, HypothesisError, brief, expect, integer
from bbalg.runtime.files import FilePath
from bbalg.runtime.progress import Progress
from bbalg.runtime.records import stored_as


@stored_as("CyclicCode")
@checked
@dataclass(frozen=True, repr=False)
class CyclicCode(Displayed):
    """An ``ideal``, seen as a classical linear code.

    >>> hamming = CyclicCode.from_generator(Ring(7)("1 + x + x^3"))
    >>> hamming.k, hamming.defining_set, hamming.check_polynomial, hamming.idempotent
    (4, {O(1)}, x^4 + x^2 + x + 1, x^4 + x^2 + x)
    """

    ideal: Ideal

    @classmethod
    def from_generator(cls, generator: Element, *more: ElementLike) -> CyclicCode:
        """Return the code that a ``generator`` generates, alone or with ``more`` elements."""
        return cls(generator.ring.ideal(generator, *more))

    @classmethod
    def from_defining_set(cls, ring: Ring, zeros: Points) -> CyclicCode:
        """Return the code in a ``ring`` with these ``zeros``, a set closed under Frobenius."""
        return cls(spectral.vanishing_ideal(ring, zeros))

    @classmethod
    def from_idempotent(cls, idempotent: Element) -> CyclicCode:
        """Return the code that an ``idempotent`` generates."""
        if idempotent * idempotent != idempotent:
            raise HypothesisError(f"{brief(idempotent)} is not idempotent")
        return cls.from_generator(idempotent)

    @classmethod
    def bch(cls, n: int, delta: int, q: int = 2, first: int = 1) -> CyclicCode:
        """Return the BCH code with zeros first, ..., first + delta - 2 (Definition 16).

        Args:
            n: The length.
            delta: The designed distance.
            q: The size of the field.
            first: The exponent of the first zero; 1 gives a narrow-sense code.

        >>> CyclicCode.bch(15, 5)
        [15, 7] cyclic code over F_2[x]/(x^15 - 1)
        """
        ring = Ring(n, q=q)
        first = integer(first, "the first zero")
        if integer(delta, "the designed distance", 1) > n:
            raise HypothesisError(f"the designed distance {brief(delta)} exceeds the length {n}")
        ring.require_semisimple("a BCH code")
        run = range(first % n, first % n + delta - 1)
        return cls.from_defining_set(ring, ring.orbits(run))

    def product(self, other: CyclicCode) -> CyclicCode:
        """Return the tensor product <g_x(x) g_y(y)> with the ``other`` code (Definition 135)."""
        if self.ring.field != other.ring.field or self.ring.is_twisted or other.ring.is_twisted:
            raise BBAlgError("a product needs two codes over one field, on plain tori")
        ring = Ring(*self.ring.orders, *other.ring.orders, q=self.ring.q)
        variables = [int(g.support[0]) for g in ring.gens]
        split = len(self.ring.orders)
        left = RingMap(self.ring, ring, tuple(variables[:split]))
        right = RingMap(other.ring, ring, tuple(variables[split:]))
        pairs = itertools.product(self.generators, other.generators)
        return CyclicCode(ring.ideal(*(left(f) * right(g) for f, g in pairs)))

    @property
    def ring(self) -> Ring:
        """The ring of the words."""
        return self.ideal.ring

    @property
    def n(self) -> int:
        """The length."""
        return self.ring.dim

    @property
    def k(self) -> int:
        """The dimension."""
        return self.ideal.dim

    def __repr__(self) -> str:
        return f"[{self.n}, {self.k}] cyclic code over {self.ring}"

    def __le__(self, other: CyclicCode) -> bool:
        expect(other, CyclicCode, "the other code")
        return self.ideal <= other.ideal

    def __lt__(self, other: CyclicCode) -> bool:
        return self <= other and self.k < other.k

    def __contains__(self, word: ElementLike) -> bool:
        return word in self.ideal

    @property
    def generators(self) -> tuple[Element, ...]:
        """A minimal set of generators."""
        return self.ideal.minimal_generators()

    @property
    def generator_polynomial(self) -> Polynomial:
        """The monic divisor g of x^n - 1 that generates a code in one variable."""
        if len(self.ring.orders) > 1:
            raise HypothesisError("a generator polynomial needs one variable; use .generators")
        return self.ideal.groebner_basis()[0]

    @property
    def check_polynomial(self) -> Polynomial:
        """h = (x^n - 1) / g."""
        return CyclicCode(self.ideal.annihilator()).generator_polynomial

    @property
    def idempotent(self) -> Element:
        """The generating idempotent."""
        return self.ideal.idempotent()

    @property
    def defining_set(self) -> OrbitSet:
        """The orbits on which every word vanishes, in a semisimple ring."""
        self.ring.require_semisimple("a defining set")
        return self.null_orbits

    @cached_property
    def null_orbits(self) -> OrbitSet:
        """The orbits whose component of the code is zero; runs and strips consist of these."""
        return null_orbits(self.ideal)

    def layers(self) -> dict[tuple[int, ...], CyclicCode]:
        """Return the layer C_i, a code of the reduced ring, for each index i in rising order.

        Write a word as the sum of the c_i (g - 1)^i, where g generates the monomials whose order is
        a power of p, with an exponent for each axis. C_i holds the c_i of the words whose earlier
        coefficients vanish. A code in a semisimple ring has one layer.

        >>> code = CyclicCode.from_generator(Ring(14)("(1 + x)^2 * (1 + x + x^3)"))
        >>> {i: layer.defining_set for i, layer in code.layers().items()}
        {(0,): {O(0), O(1)}, (1,): {O(0)}}
        """
        reduced = repeated.reduced_ring(self.ring)
        vanishing = repeated.layer_zeros(self.ideal, tuple(range(len(reduced.orders))))
        zeros = {i: reduced.grid.select(vanishing[i]) for i in np.ndindex(vanishing.shape[:-1])}
        codes = {z: CyclicCode.from_defining_set(reduced, z) for z in set(zeros.values())}
        return {i: codes[z] for i, z in zeros.items()}

    def dual(self) -> CyclicCode:
        """Return the Euclidean dual, iota(ann C)."""
        return CyclicCode(self.ideal.annihilator().involution())

    def generator_matrix(self) -> Array:
        """Return a basis as rows; in one variable, the shifts of g (Lemma 10)."""
        if len(self.ring.orders) > 1:
            return self.ideal.generator_matrix()
        return self._shifts(self.ring(self.generator_polynomial), self.k)

    def check_matrix(self) -> Array:
        """Return a basis of the dual as rows; in one variable, the shifts of h reversed."""
        if len(self.ring.orders) > 1:
            return self.dual().generator_matrix()
        reversed_h = self.ring(self.check_polynomial).involution().shifted(self.k)
        return self._shifts(reversed_h, self.n - self.k)

    def _shifts(self, element: Element, count: int) -> Array:
        require_dense(self.ring)
        return np.ascontiguousarray(element.matrix().T[:count])

    def has_multiplier(self, *factors: int | Sequence[int]) -> bool:
        """Return whether x -> x^s, y -> y^t maps the code to itself; s, t are the ``factors``."""
        table = self.ring.multiplier_table(*factors)
        return all(g.mapped(table) in self.ideal for g in self.ideal.gens)

    def multipliers(self) -> tuple[tuple[int, ...], ...]:
        """Return all multiplier automorphisms.

        >>> CyclicCode.bch(7, 3).multipliers()
        ((1,), (2,), (4,))
        """
        require_dense(self.ring)
        candidates = map(tuple, multipliers(self.ring.group).tolist())
        return tuple(s for s in candidates if self.has_multiplier(*s))

    def distance(
        self,
        timeout: Seconds = None,
        *,
        outside: Ideal | None = None,
        threads: int | None = None,
        executor: Executor | None = None,
        checkpoint: FilePath | None = None,
        progress: Progress = None,
        seed: int = 0,
        method: str = "auto",
        rules: Rules = ALL_RULES,
        information_sets: bool = True,
        at_least: int = 0,
    ) -> Distance:
        """Return the minimum distance, or the bounds that are proved in time.

        Args:
            outside: An ideal whose words do not count.
            timeout: The seconds after which the bounds so far are returned; None for no limit.
            threads: The number of threads, or of the executor's workers; by default, all cores.
            executor: An executor of ``concurrent.futures`` that runs the search in other processes.
            checkpoint: A file to which the search saves its state, and from which it resumes.
            progress: Whether to show progress, or a function that takes its text.
            seed: The seed of the random search for light words.
            method: "cluster", "enumeration", or "auto" to take whichever is cheaper.
            rules: The pruning rules that the cluster search may use.
            information_sets: Whether the random search for light words may run.
            at_least: The search ends as soon as it finds a word that is lighter than this.
        """
        chosen = Settings(
            threads, executor, checkpoint, seed, method, rules, information_sets, at_least
        )
        budget = start_clock(self.ring, timeout, 1, progress)
        return ideal_weight(self.ideal, outside, budget, chosen)

    def lower_bound(self, timeout: Seconds = DEFAULT_TIMEOUT) -> Certificate:
        """Return the best algebraic bound on the distance found within ``timeout`` seconds.

        With repeated roots it uses their multiplicities.
        """
        return best_bound(self, timeout)

"""Codes to search through, one for each class, in an order that is the same in every run.

Two codes are in one class if a group automorphism, shifts, the block swap and a scalar on each
block take the one's polynomials to the other's.
"""

from __future__ import annotations

import functools
import hashlib
import itertools
import math
import random
from collections.abc import Iterable, Iterator

import numpy as np

from bbalg.algebra.automorphisms import MAX_AUTOMORPHISMS, automorphisms, images
from bbalg.algebra.element import Element, collect
from bbalg.algebra.field import Array
from bbalg.algebra.group import Group
from bbalg.algebra.integers import factorize, p_part
from bbalg.algebra.maps import covering_projection
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.runtime.budget import polled
from bbalg.runtime.errors import LimitError
from bbalg.structure.equivalences import least_images
from bbalg.structure.lifting import MAX_LIFTS, element_lifts, lift_count

MAX_POLYNOMIALS = 10**6  # with a term 1, of one weight
MAX_CLASSES = 10**7  # estimated
MAX_FIELD_SIZE = 2**16  # for a complete search, which tabulates the inverses
BLOCK = 2**17  # terms that are handled between two looks at the clock


def automorphism_count(group: Group) -> int:
    """Return the number of automorphisms without listing them, a Sylow subgroup at a time."""
    count = 1
    for p, _ in factorize(group.size):
        parts = sorted(p_part(n, p) for n in group.orders if n % p == 0)
        # There are min(a, b) homomorphisms from a cyclic p-group of order a to one of order b.
        count *= math.prod(min(first, second) for first in parts for second in parts)
        # A map is invertible if, modulo p, the block of each set of equal parts is. Of all
        # r x r matrices over F_p, the fraction (1 - 1/p) ... (1 - 1/p^r) is invertible.
        for i, part in enumerate(parts):
            power = p ** parts[: i + 1].count(part)
            count = count // power * (power - 1)
    return count


@functools.lru_cache(maxsize=8)
def _automorphisms(group: Group) -> Array | None:
    """Return the automorphisms as matrices, or None if there are too many to list."""
    if automorphism_count(group) > MAX_AUTOMORPHISMS:
        return None
    try:
        return automorphisms(group)
    except LimitError:
        return None


def _blocks(count: int, terms: int) -> Iterator[slice]:
    """Cut ``count`` rows of so many terms into pieces that are small in time and memory."""
    step = max(1, BLOCK // max(1, terms))
    return (slice(start, min(start + step, count)) for start in polled(range(0, count, step)))


def _count(ring: Ring, weight: int) -> int:
    """Return the number of polynomials of this weight whose constant term is 1."""
    return math.comb(ring.dim - 1, weight - 1) * (ring.q - 1) ** (weight - 1)


def _fewest_orbits(ring: Ring, weights: tuple[int, ...]) -> int:
    """Return a lower bound on the classes of polynomials of these weights, with no exchange."""
    spellings = math.prod(_count(ring, weight) for weight in weights)
    # Any term may be shifted to the constant.
    largest_class = automorphism_count(ring.group) * math.prod(weights)
    return (spellings + largest_class - 1) // largest_class


def fewest_classes(ring: Ring, weights: tuple[int, ...]) -> int:
    """Return a lower bound on the number of classes, which is close if few have symmetries.

    There is one weight for self-dual codes, and otherwise two.
    """
    orbits = _fewest_orbits(ring, weights)
    can_swap = len(set(weights)) < len(weights)
    return (orbits + 1) // 2 if can_swap else orbits


def can_enumerate(ring: Ring, weights: tuple[int, ...]) -> bool:
    """Return whether a complete search is within the limits; a self-dual one has one weight."""
    counts = [_count(ring, weight) for weight in weights]
    if max(counts) > MAX_POLYNOMIALS or ring.q > MAX_FIELD_SIZE:
        return False
    if (ring.dim * ring.q) ** max(weights) >= 2**63:  # a polynomial's key is a 64-bit integer
        return False
    matrices = _automorphisms(ring.group)
    if matrices is None:
        return False
    return _fewest_orbits(ring, weights) <= MAX_CLASSES


class _Polynomials:
    """All polynomials of one weight up to shifts and scalars, numbered in the order of their keys.

    The term c g is the digit g q + c, and a polynomial's sorted digits spell a number. Its *key*
    is the least such number among its multiples that have the constant term 1.
    """

    def __init__(self, ring: Ring, weight: int) -> None:
        self.ring = ring
        self.base = ring.dim * ring.q
        self.place_values = self.base ** np.arange(weight)[::-1]
        self.inverses = np.array([0, *map(ring.field.inv, polled(range(1, ring.q)))])
        polynomials = (
            ((0, *monomials), (1, *values))
            for monomials in itertools.combinations(range(1, ring.dim), weight - 1)
            for values in itertools.product(range(1, ring.q), repeat=weight - 1)
        )
        work_per_key = weight**2 * ring.field.e
        keys = []
        for block in _blocks(_count(ring, weight), work_per_key):
            terms = np.array(list(itertools.islice(polynomials, block.stop - block.start)))
            keys.append(self._keys(terms[:, 0], terms[:, 1]))
        self.keys = np.unique(np.concatenate(keys))

    def _keys(self, monomials: Array, values: Array) -> Array:
        """Return the key of each row's polynomial, dividing it by each of its terms in turn."""
        group = self.ring.group
        field = self.ring.field
        spellings = []
        for divisor in range(monomials.shape[1]):
            shifted = group.add(monomials, group.scale(monomials[:, divisor, None], -1))
            scaled = field.mul(values, self.inverses[values[..., divisor, None]])
            digits = np.sort(shifted * field.q + scaled, axis=1)
            spellings.append(digits @ self.place_values)
        return np.min(spellings, axis=0)

    def __getitem__(self, number: int) -> Element:
        digits = self.keys[number] // self.place_values % self.base
        monomials, values = np.divmod(digits, self.ring.q)
        return Element(self.ring, monomials, values)

    def images(self, f: Element, matrices: Array) -> Array:
        """Return the number of the image of f under each automorphism."""
        keys = [
            self._keys(images(self.ring.group, matrices[block], f.support), f.coefficients)
            for block in _blocks(len(matrices), f.weight**2)
        ]
        return np.searchsorted(self.keys, np.concatenate(keys))


def all_classes(ring: Ring, weights: tuple[int, int]) -> Iterator[BBCode]:
    """Yield one code of each class: a runs over orbits, and b over those of a's stabilizer.

    >>> sum(1 for _ in all_classes(Ring(3, 3), (2, 2)))
    2
    """
    matrices = automorphisms(ring.group)
    can_swap = weights[0] == weights[1]
    first = _Polynomials(ring, weights[0])
    second = first if can_swap else _Polynomials(ring, weights[1])
    done = np.zeros(len(first.keys), bool)  # in the orbit of an earlier a
    for i in range(len(done)):
        if done[i]:
            continue
        a = first[i]
        orbit = first.images(a, matrices)
        stabilizer = matrices[orbit == i]
        seen = np.zeros(len(second.keys), bool)  # the b whose class with this a has come
        if can_swap:
            seen |= done  # as (b, a)
        done[orbit] = True
        for j in range(len(seen)):
            if not seen[j]:
                b = second[j]
                seen[second.images(b, stabilizer)] = True
                if can_swap and done[j]:  # b is an image of a, so (b, a) is also some (a, b')
                    b_to_a = matrices[first.images(b, matrices) == i]
                    seen[first.images(a, b_to_a)] = True
                yield BBCode(a, b)


def self_dual_code(a: Element) -> BBCode:
    """Return the code whose b is the reciprocal of a."""
    return BBCode(a, a.involution())


def self_dual_classes(ring: Ring, weight: int) -> Iterator[BBCode]:
    """Yield one code of each class of codes whose b is the reciprocal of a.

    Inverting every monomial is an automorphism, so exchanging a and b joins no further classes.

    >>> sum(1 for _ in self_dual_classes(Ring(7), 3))
    2
    """
    matrices = automorphisms(ring.group)
    polynomials = _Polynomials(ring, weight)
    done = np.zeros(len(polynomials.keys), bool)  # in the orbit of an earlier a
    for i in range(len(done)):
        if not done[i]:
            a = polynomials[i]
            done[polynomials.images(a, matrices)] = True
            yield self_dual_code(a)


def _class_key(code: BBCode, matrices: Array) -> bytes:
    """Return a digest of the least spelling of (a, b) under these automorphisms."""

    def least(pair: tuple[Element, Element], usable: Array) -> list[list[int]]:
        spelling = []
        for f in pair:
            if f:
                f, usable, _ = least_images(f, usable, None)
            spelling.append((f.support * f.ring.q + f.coefficients).tolist())
        return spelling

    pairs = [(code.a, code.b), (code.b, code.a)]
    blocks = _blocks(len(matrices), max(code.a.weight, code.b.weight) ** 2)
    spelling = min(least(pair, matrices[block]) for block in blocks for pair in pairs)
    return hashlib.sha256(repr(spelling).encode()).digest()


def _distinct(ring: Ring, codes: Iterable[BBCode]) -> Iterator[BBCode]:
    """Yield the first code of each class; with too many automorphisms, up to shifts and scalars.

    Only the first MAX_CLASSES are remembered, which takes about 1 GB.
    """
    matrices = _automorphisms(ring.group)
    if matrices is None:
        matrices = np.eye(len(ring.orders), dtype=np.int64)[None]
    seen: set[bytes] = set()
    for code in codes:
        key = _class_key(code, matrices)
        if key not in seen:
            if len(seen) < MAX_CLASSES:
                seen.add(key)
            yield code


def sampled_classes(
    ring: Ring, weights: tuple[int, int], count: int, seed: int, self_dual: bool = False
) -> Iterator[BBCode]:
    """Yield the classes of ``count`` random codes, or of as many ``self_dual`` ones."""
    rng = random.Random(seed)

    def random_polynomial(weight: int) -> Element:
        monomials = [0, *rng.sample(range(1, ring.dim), weight - 1)]
        values = [1, *(rng.randrange(1, ring.q) for _ in range(weight - 1))]
        return collect(ring, np.array(monomials), np.array(values))

    def random_code() -> BBCode:
        if self_dual:
            return self_dual_code(random_polynomial(weights[0]))
        return BBCode(*map(random_polynomial, weights))

    return _distinct(ring, (random_code() for _ in range(count)))


def can_enumerate_covers(ring: Ring, base: BBCode) -> bool:
    """Return whether a complete search over the covers is within the limit."""
    return lift_count(base, ring.dim // base.ring.dim) <= MAX_LIFTS


def cover_classes(ring: Ring, base: BBCode, count: int | None, seed: int) -> Iterator[BBCode]:
    """Yield the classes of all lifts of a code to the ring, or of ``count`` random ones."""
    projection = covering_projection(ring, base.ring)
    if count is None:
        lifts = (
            BBCode(a, b)
            for a in element_lifts(base.a, projection)
            for b in element_lifts(base.b, projection)
        )
        return _distinct(ring, lifts)
    rng = random.Random(seed)
    preimages = np.argsort(projection.table, kind="stable").reshape(base.ring.dim, -1)

    def random_lift(f: Element) -> Element:
        monomials = [rng.choice(preimages[monomial]) for monomial in f.support]
        return collect(ring, np.array(monomials, np.int64), f.coefficients)

    codes = (BBCode(random_lift(base.a), random_lift(base.b)) for _ in range(count))
    return _distinct(ring, codes)

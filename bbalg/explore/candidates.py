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
from collections.abc import Callable, Iterable, Iterator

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
BLOCK = 2**17  # terms that are handled between two looks at the clock


def automorphism_count(group: Group) -> int:
    """Return the number of automorphisms without listing them, a Sylow subgroup at a time."""
    count = 1
    for p, _ in factorize(group.size):
        parts = sorted(part for n in group.orders if (part := p_part(n, p)) > 1)
        count *= math.prod(min(first, second) for first in parts for second in parts)  # all maps
        for i, part in enumerate(parts):  # modulo p, equal parts need an invertible block
            power = p ** parts[: i + 1].count(part)
            count = count // power * (power - 1)
    return count


@functools.lru_cache(maxsize=8)
def _automorphisms(group: Group) -> Array | None:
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
    return math.comb(ring.dim - 1, weight - 1) * (ring.q - 1) ** (weight - 1)


def can_enumerate(ring: Ring, weights: tuple[int, int]) -> bool:
    """Return whether a complete search is within the limits."""
    if any(_count(ring, w) > MAX_POLYNOMIALS or (ring.dim * ring.q) ** w >= 2**63 for w in weights):
        return False
    if (matrices := _automorphisms(ring.group)) is None:
        return False
    symmetry = len(matrices) * math.prod(weights)
    return ring.q <= 2**16 and math.prod(_count(ring, w) for w in weights) <= MAX_CLASSES * symmetry


class _Polynomials:
    """All polynomials of one weight up to shifts and scalars, numbered by their least spelling."""

    def __init__(self, ring: Ring, weight: int) -> None:
        self.ring, self.radix = ring, (ring.dim * ring.q) ** np.arange(weight)[::-1]
        self.inverses = np.array([0, *map(ring.field.inv, polled(range(1, ring.q)))])
        self.cost = weight**2 * ring.field.e  # of one polynomial's key
        rows = (
            ((0, *places), (1, *values))
            for places in itertools.combinations(range(1, ring.dim), weight - 1)
            for values in itertools.product(range(1, ring.q), repeat=weight - 1)
        )
        keys = []
        for block in _blocks(_count(ring, weight), self.cost):
            terms = np.array(list(itertools.islice(rows, block.stop - block.start)))
            keys.append(self._keys(terms[:, 0], terms[:, 1]))
        self.keys = np.unique(np.concatenate(keys))

    def _keys(self, places: Array, values: Array) -> Array:
        group, field, spellings = self.ring.group, self.ring.field, []
        for anchor in range(places.shape[1]):
            moved = group.add(places, group.scale(places[:, anchor, None], -1))
            terms = moved * field.q + field.mul(values, self.inverses[values[..., anchor, None]])
            spellings.append(np.sort(terms, axis=1) @ self.radix)
        return np.min(spellings, axis=0)

    def __getitem__(self, number: int) -> Element:
        terms = self.keys[number] // self.radix % (self.ring.dim * self.ring.q)
        return Element(self.ring, *np.divmod(terms, self.ring.q))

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
    matrices, swaps = automorphisms(ring.group), weights[0] == weights[1]
    first = _Polynomials(ring, weights[0])
    second = first if swaps else _Polynomials(ring, weights[1])
    done = np.zeros(len(first.keys), bool)  # in the orbit of an earlier a
    for i in range(len(done)):
        if done[i]:
            continue
        a = first[i]
        orbit = first.images(a, matrices)
        stabilizer = matrices[orbit == i]
        seen = done.copy() if swaps else np.zeros(len(second.keys), bool)  # (b, a) came earlier
        done[orbit] = True
        for j in range(len(seen)):
            if not seen[j]:
                b = second[j]
                seen[second.images(b, stabilizer)] = True
                if swaps and done[j]:  # b is an image of a, so (b, a) is also some (a, b')
                    seen[first.images(a, matrices[first.images(b, matrices) == i])] = True
                yield BBCode(a, b)


def _class_key(code: BBCode, matrices: Array) -> bytes:
    """Return a digest of the least spelling of (a, b) under these automorphisms."""

    def least(pair: tuple[Element, Element], usable: Array) -> list[list[int]]:
        spelling = []
        for f in pair:
            if f:
                f, usable, _ = least_images(f, usable, None)
            spelling.append((f.support * f.ring.q + f.coefficients).tolist())
        return spelling

    a, b = code.a, code.b
    blocks = _blocks(len(matrices), max(a.weight, b.weight) ** 2)
    spelling = min(least(pair, matrices[block]) for block in blocks for pair in ((a, b), (b, a)))
    return hashlib.sha256(repr(spelling).encode()).digest()


def _distinct(ring: Ring, codes: Iterable[BBCode]) -> Iterator[BBCode]:
    """Yield the first code of each class; with too many automorphisms, up to shifts and scalars.

    Only the first MAX_CLASSES are remembered, which takes about 1 GB.
    """
    if (matrices := _automorphisms(ring.group)) is None:
        matrices = np.eye(len(ring.orders), dtype=np.int64)[None]
    seen: set[bytes] = set()
    for code in codes:
        if (key := _class_key(code, matrices)) not in seen:
            if len(seen) < MAX_CLASSES:
                seen.add(key)
            yield code


def _drawn(ring: Ring, draw: Callable[[int], Element], count: int) -> Iterator[BBCode]:
    return _distinct(ring, (BBCode(draw(0), draw(1)) for _ in range(count)))


def sampled_classes(
    ring: Ring, weights: tuple[int, int], count: int, seed: int
) -> Iterator[BBCode]:
    """Yield the classes of ``count`` random codes."""
    rng = random.Random(seed)

    def draw(side: int) -> Element:
        places = [0, *rng.sample(range(1, ring.dim), weights[side] - 1)]
        values = [1, *(rng.randrange(1, ring.q) for _ in places[1:])]
        return collect(ring, np.array(places), np.array(values))

    return _drawn(ring, draw, count)


def can_enumerate_covers(ring: Ring, base: BBCode) -> bool:
    """Return whether a complete search over the covers is within the limit."""
    return lift_count(base, ring.dim // base.ring.dim) <= MAX_LIFTS


def cover_classes(ring: Ring, base: BBCode, count: int | None, seed: int) -> Iterator[BBCode]:
    """Yield the classes of all lifts of a code to the ring, or of ``count`` random ones."""
    projection, rng = covering_projection(ring, base.ring), random.Random(seed)
    if count is None:
        lifts = (
            BBCode(a, b)
            for a in element_lifts(base.a, projection)
            for b in element_lifts(base.b, projection)
        )
        return _distinct(ring, lifts)
    sheets = np.argsort(projection.table, kind="stable").reshape(base.ring.dim, -1)

    def draw(side: int) -> Element:
        f = (base.a, base.b)[side]
        return collect(
            ring, np.array([rng.choice(sheets[i]) for i in f.support], np.int64), f.coefficients
        )

    return _drawn(ring, draw, count)

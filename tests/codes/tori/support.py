"""Seeded pairs of Laurent polynomials, and their k by the oracle's ranks."""

import random
from typing import NamedTuple

import numpy as np

from bbalg import Field, all_tori
from bbalg.algebra.polynomial import format_terms
from tests import oracle


class Pair(NamedTuple):
    """Each polynomial is a dict from exponents to coefficients."""

    q: int
    a: dict
    b: dict

    def tori(self):
        write = Field(self.q).format
        texts = [format_terms("xy", [(e, write(c)) for e, c in f.items()]) for f in self[1:]]
        return all_tori(*texts, self.q)

    def check_rows(self, lattice):
        """The shifts of a and of b on the torus with this Hermite basis."""
        (first, twist), (_, second) = lattice
        i, j = np.indices((first, second)).reshape(2, -1)
        rows = np.zeros((2, len(i), len(i)), np.uint8)
        for block, f in zip(rows, self[1:], strict=True):
            for (s, t), coefficient in f.items():
                turns, rest = np.divmod(i + s, first)
                places = np.arange(len(i)), rest * second + (j + t - turns * twist) % second
                block[places] = oracle.gf(self.q).add[block[places], coefficient]
        return rows.reshape(-1, len(i))

    def k(self, lattice):
        rows = self.check_rows(lattice)
        return 2 * (rows.shape[1] - oracle.gf(self.q).rank(rows))


def pairs(q, count, seed=0, reach=2):
    """Yield pairs with finitely many common zeros, and at least one."""
    rng = random.Random(f"{q} {seed}")
    box = [(i, j) for i in range(-reach, reach + 1) for j in range(-reach, reach + 1)]

    def polynomial():
        return {e: rng.randrange(1, q) for e in rng.sample(box, rng.randint(2, 4))}

    while count:
        pair = Pair(q, polynomial(), polynomial())
        if 0 < pair.tori().largest_k < float("inf"):
            count -= 1
            yield pair


def lattices(size):
    """Every Hermite basis of this index."""
    sides = [(size // d, d) for d in range(1, size + 1) if size % d == 0]
    return [((a, b), (0, d)) for a, d in sides for b in range(d)]


# Pairs with many orbits, or with repeated zeros whose share depends on the twist.
RICH = [
    Pair(2, {(3, 0): 1, (0, 1): 1, (0, 2): 1}, {(0, 3): 1, (1, 0): 1, (2, 0): 1}),
    Pair(2, {(0, 0): 1, (6, 0): 1}, {(0, 0): 1, (0, 6): 1}),
    Pair(2, {(0, 0): 1, (1, 1): 1}, {(0, 0): 1, (0, 8): 1}),
    Pair(3, {(0, 0): 2, (2, 1): 1}, {(0, 0): 2, (0, 6): 1}),
    Pair(3, {(0, 0): 1, (1, 0): 1, (0, 1): 1}, {(0, 0): 1, (1, 2): 1, (3, 0): 1}),
    Pair(4, {(0, 0): 1, (3, 0): 1}, {(0, 0): 2, (1, 2): 1}),
]
SAMPLE = RICH + [pair for q in (2, 3, 4, 5, 9) for pair in pairs(q, 3)]

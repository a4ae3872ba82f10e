"""Search for an assignment of orbits whose certificate reaches a target distance.

By Theorem 91 it takes four *blocks*, unions of orbits that each certify a distance: two with
distances that add up to d, inside U_ab and U_ba, and two of distance d, inside U_ab + F and
U_ba + F. All other orbits go to T, so the smallest union of blocks gives the largest k.
"""

from __future__ import annotations

import functools
import math
from dataclasses import dataclass

import numpy as np

from bbalg import spectral
from bbalg.algebra.field import Array
from bbalg.algebra.orbits import Grid
from bbalg.algebra.ring import Ring
from bbalg.codes.bounds.certified import CertifiedBound, certify
from bbalg.codes.code import BBCode
from bbalg.cyclic.runs import distinct_steps
from bbalg.design.constructions import from_regions
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import Budget, Seconds
from bbalg.runtime.display import Report
from bbalg.runtime.errors import LimitError, integer
from bbalg.runtime.records import stored_as

MAX_MONOMIALS = 4096
MAX_BLOCKS = 2500  # of one distance
RESTARTS = 1500  # of the descent, each from a random order of the four blocks
BOXES = MAX_BLOCKS // 8  # random boxes of zeros in several variables, and as many sets of strips

# Slots 0 to 3 hold the blocks of U_ab, U_ba, U_ab + F and U_ba + F; each must miss its rivals.
_RIVALS = ([1, 3], [0, 2], [1], [0])


@stored_as("Design")
@checked
@dataclass(frozen=True)
class Design(Report):
    """A code with at least the wanted k and certified d, or the news that none was found.

    Args:
        ring: The ring that was searched.
        wanted_k: The least number of logical qudits that was asked for.
        wanted_d: The least distance that was asked for.
        code: The code, or None if none was found.
        certificate: The proof that its distance is at least ``wanted_d``.
    """

    ring: Ring
    wanted_k: int
    wanted_d: int
    code: BBCode | None = None
    certificate: CertifiedBound | None = None

    @property
    def found(self) -> bool:
        """Whether there is a code. The search is not exhaustive, so False proves nothing."""
        return self.code is not None

    def __bool__(self) -> bool:
        return self.found


def _blocks(grid: Grid, delta: int, random: np.random.Generator) -> Array:
    """Return blocks that certify a distance, a row of flags for each, by orbit."""
    size = grid.group.size
    q = grid.field.q
    found = [np.full(len(grid.sizes), delta > 1)]  # the zero code certifies anything

    def add(points: Array) -> None:
        found.append(np.bincount(grid.labels[points], minlength=len(grid.sizes)) > 0)

    def run(n: int, length: int) -> Array:
        step = random.choice(distinct_steps(n, 1))
        return (random.integers(n) + step * np.arange(min(length, n))) % n

    if grid.exponent == size:  # runs in z
        line = grid.group.index(grid.group.all[:, None])
        pairs = [(start, step) for step in distinct_steps(size, q) for start in range(size)]
        if len(pairs) > MAX_BLOCKS:  # runs near a multiple of n / (q - 1) overlap their conjugates
            near = [(start % size, 1) for start in range(-delta, 2)]
            pairs = near + [pairs[i] for i in random.choice(len(pairs), MAX_BLOCKS)]
        for start, step in pairs:
            add(line[(start + step * np.arange(delta - 1)) % size])
    coordinates = grid.group.coordinates(grid.group.all).T
    if max(grid.orders) == size:  # one variable has no boxes
        return np.unique(found, axis=0)
    for _ in range(BOXES):
        box = np.ones(size, bool)
        strips = np.zeros(size, bool)
        rest = delta
        axes = random.permutation(len(grid.orders))
        for axis in axes:
            n = grid.orders[axis]
            factor = rest if axis == axes[-1] else int(random.integers(1, min(rest, n) + 1))
            box &= np.isin(coordinates[axis], run(n, delta - 1))
            strips |= np.isin(coordinates[axis], run(n, factor - 1))
            rest = math.ceil(rest / factor)
        add(np.flatnonzero(box))  # a box of runs certifies the shortest of them, by Camion
        add(np.flatnonzero(strips))
    return np.unique(found, axis=0)


def _assign(grid: Grid, d: int, seed: int, budget: Budget) -> Array | None:
    """Return four compatible blocks with a small union, by coordinate descent with restarts."""
    random = np.random.default_rng(seed)
    blocks = functools.cache(lambda delta: _blocks(grid, delta, random).astype(np.int32))
    sizes = grid.sizes.astype(np.int32)
    clash = grid.group.size + 1  # the price of a rival's orbit, above that of the whole grid
    best = None
    least = clash
    for restart in range(RESTARTS):
        if restart and budget.expired:
            break
        small = int(random.integers(1, max(1, d // 2) + 1))
        options = [blocks(delta) for delta in (max(1, d - small), small, d, d)]
        chosen = np.zeros((4, len(sizes)), bool)
        order = random.permutation(4).tolist()
        for turn, slot in enumerate(order * 2):
            chosen[slot] = False
            unused = ~chosen.any(axis=0)
            of_rivals = chosen[_RIVALS[slot]].any(axis=0)
            price = np.where(unused, sizes, 0) + np.where(of_rivals, clash, 0)
            # The first two blocks are nearly random; later, the noise only breaks ties.
            spread = 3 * sizes.max() if turn < 2 else 1
            noise = spread * random.random(len(options[slot]))
            cheapest = (options[slot] @ price + noise).argmin()
            chosen[slot] = options[slot][cheapest]
        valid = not any((chosen[slot] & chosen[_RIVALS[slot]]).any() for slot in (0, 1))
        used = int(sizes @ chosen.any(axis=0))
        if valid and used < least:
            best = chosen
            least = used
    return best


@checked
def find_code(ring: Ring, k: int, d: int, *, timeout: Seconds = 20, seed: int = 0) -> Design:
    """Return a code with at least k logical qudits and a certificate for at least d.

    Among the assignments that it meets, it takes the one with the largest k.

    Args:
        ring: A semisimple ring.
        k: The least number of logical qudits.
        d: The least certified distance.
        timeout: The seconds after which the best assignment so far is taken.
        seed: The seed of the random search.

    >>> design = find_code(Ring(31), k=10, d=5)
    >>> design.code.k >= 10, design.certificate.lower >= 5
    (True, True)
    """
    ring.require_semisimple("a design from orbits")
    k = integer(k, "k", 1)
    d = integer(d, "d", 1)
    budget = Budget(timeout)
    if ring.dim > MAX_MONOMIALS:
        raise LimitError(f"the designer is limited to rings of {MAX_MONOMIALS} monomials")
    grid = ring.grid
    seed = integer(seed, "the seed", 0)
    chosen = _assign(grid, d, seed, budget.search_share(0.5)) if d <= ring.dim else None
    if chosen is None:
        return Design(ring, k, d)
    common = grid.select(~chosen.any(axis=0))
    only_a = grid.select(chosen[0])
    only_b = grid.select(chosen[1])
    regions = spectral.Regions(common | only_a, common | only_b)
    first_attempt = budget.overtime(1).search_share(1, at_most=10)  # without it there is no answer
    certificate = certify(regions.defining_sets(), first_attempt, shift=False)
    for orbit in sorted(~common, key=len, reverse=True):  # a stronger bound may spare an orbit
        if budget.expired:
            break
        spare = grid.closure([orbit])
        trial = spectral.Regions(regions.zeros_a | spare, regions.zeros_b | spare)
        better = certify(trial.defining_sets(), budget.search_share(0.5), shift=False)
        if better.lower >= d:
            regions = trial
            certificate = better
    if regions.k < k or certificate.lower < d:
        return Design(ring, k, d)
    code = from_regions(ring, regions.common_zeros, regions.only_a, regions.only_b)
    return Design(ring, k, d, code, certificate)

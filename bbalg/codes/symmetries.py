"""The block-monomial symmetries of Theorem 108, in every ring."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from bbalg.algebra import automorphisms
from bbalg.algebra.display import Displayed, Report
from bbalg.algebra.element import Element, collect
from bbalg.algebra.field import Array
from bbalg.algebra.group import Group
from bbalg.algebra.ring import Ring
from bbalg.codes.modules import CheckModule
from bbalg.codes.operators import MonomialMap, Pair, as_pair

Matrix = tuple[tuple[int, ...], ...]

SURVIVES, ZERO_SETS, SLOPE = "survives", "zero sets", "slope"


def moved(element: Element, matrix: Any) -> Element:
    """Return the image of an element under an automorphism of the group."""
    places = automorphisms.images(element.ring.group, np.asarray(matrix), element.support)
    return collect(element.ring, places, element.coefficients)


@dataclass(frozen=True, repr=False)
class BlockMap(Displayed):
    """(u, v) -> (t_1 mu(u), t_2 mu(v)), or with ``swap`` (t_1 mu(v), t_2 mu(u)).

    ``is_tanner`` says whether it takes checks to checks, up to scalars: for a symmetry, whether
    it is an automorphism of the Tanner graphs.
    """

    ring: Ring
    matrix: Matrix  # of mu
    swap: bool
    shifts: tuple[int, int]  # indices of t_1 and t_2
    is_tanner: bool

    def monomial_map(self, scales: tuple[int, int] = (1, 1)) -> MonomialMap:
        """Return the map on vectors; ``scales`` multiply u and v."""
        group = self.ring.group
        table = automorphisms.images(group, np.array(self.matrix), group.all)
        left, right = (group.add(table, t) for t in self.shifts[:: -1 if self.swap else 1])
        return MonomialMap.of_blocks(self.ring.field, left, right, self.swap, scales)

    @property
    def permutation(self) -> Array:
        """Qudit i goes to ``permutation[i]``."""
        return np.array(self.monomial_map().targets)

    @property
    def images(self) -> tuple[Element, ...]:
        """mu(x), mu(y)."""
        return tuple(moved(g, self.matrix) for g in self.ring.gens)

    def __call__(self, operator: Any) -> Pair:
        """Return the image of a pair or a vector, as a pair."""
        u, v = as_pair(self.ring, operator)[:: -1 if self.swap else 1]
        first, second = self.shifts
        return moved(u, self.matrix).shifted(first), moved(v, self.matrix).shifted(second)

    def __repr__(self) -> str:
        inner = ", ".join(map(str, self.images))
        factors = (f"{self.ring.monomial(t)}*" if t else "" for t in self.shifts)
        halves = zip(factors, "vu" if self.swap else "uv", strict=True)
        return f"(u, v) -> ({', '.join(f'{t}{name}({inner})' for t, name in halves)})"


class Family(NamedTuple):
    """The maps with one mu and swap. The relative shifts are t_1 / t_2; t_2 is free."""

    matrix: Matrix
    swap: bool
    shifts: tuple[int, ...]
    tanner_shifts: tuple[int, ...]

    def member(self, ring: Ring, relative: int, common: int = 0) -> BlockMap:
        """Return one of the maps."""
        shifts = int(ring.group.add(relative, common)), common
        return BlockMap(ring, self.matrix, self.swap, shifts, relative in self.tanner_shifts)


def families(source: Pair, target: CheckModule, matrices: Array) -> Iterator[Family]:
    """Yield all block maps, with these automorphisms, that take one code to another."""
    for swap in (False, True):
        f, g = source[:: -1 if swap else 1]
        for matrix in matrices[target.keeps_ideals(matrices, f, g)]:
            images = moved(f, matrix), moved(g, matrix)
            if len(shifts := target.shifts(*images)):
                tanner = tuple(target.check_shifts(*images).tolist())
                yield Family(
                    tuple(map(tuple, matrix.tolist())), swap, tuple(shifts.tolist()), tanner
                )


class Verdict(NamedTuple):
    """Whether a multiplier survives with some shifts, or fails on "zero sets" or on "slope".

    With repeated roots, "zero sets" means that it does not keep the ideals <a> and <b>.
    """

    multiplier: tuple[int, ...]
    plain: str
    swapped: str


@dataclass(frozen=True)
class Symmetries(Report):
    """The group of block-monomial maps that keep both check row spaces. It iterates over them.

    >>> R = Ring(15, 3)
    >>> BBCode(R("x^9 + y + y^2"), R("1 + x^2 + x^7")).symmetries().order
    180
    """

    ring: Ring
    full: bool
    generators: tuple[BlockMap, ...]
    verdicts: tuple[Verdict, ...] = field(repr=False)
    families: tuple[Family, ...] = field(repr=False)

    @property
    def order(self) -> int:
        """The number of distinct permutations."""
        return self.ring.dim * sum(len(family.shifts) for family in self.families)

    @property
    def tanner_order(self) -> int:
        """The number of those that are automorphisms of the Tanner graphs."""
        return self.ring.dim * sum(len(family.tanner_shifts) for family in self.families)

    def __len__(self) -> int:
        return self.order

    def __iter__(self) -> Iterator[BlockMap]:
        for family in self.families:
            for relative in family.shifts:
                yield from (family.member(self.ring, relative, t) for t in range(self.ring.dim))


def _generating_families(group: Group, found: tuple[Family, ...]) -> list[Family]:
    """Return families whose (mu, swap) generate all that occur."""
    identity = group.coordinates(group.index(np.eye(len(group.orders), dtype=np.int64)))
    reached, chosen = {(identity.tobytes(), False): identity}, []
    for family in found:
        if (np.array(family.matrix).tobytes(), family.swap) not in reached:
            chosen.append(family)
            frontier = list(reached)
            for key in frontier:
                for step in chosen:
                    product = reached[key] @ np.array(step.matrix) % group.orders
                    if (new := (product.tobytes(), key[1] != step.swap)) not in reached:
                        reached[new] = product
                        frontier.append(new)
    return chosen


def _generating_shifts(group: Group, subgroup: tuple[int, ...]) -> list[int]:
    reached, chosen = np.zeros(1, np.int64), []
    for shift in subgroup:
        if shift not in reached:
            chosen.append(shift)
            while len(more := np.union1d(reached, group.add(reached, shift))) > len(reached):
                reached = more
    return chosen


def candidate_matrices(group: Group, full: bool) -> Array:
    """Return all automorphisms, or the diagonal multipliers."""
    if full:
        return automorphisms.automorphisms(group)
    return automorphisms.multiplier_matrices(group, automorphisms.multipliers(group))


def symmetries(a: Element, b: Element, full: bool) -> Symmetries:
    """Return the group, with the multipliers or with all automorphisms of the monomials."""
    ring, group, module = a.ring, a.ring.group, CheckModule(a, b)
    found = tuple(families((a, b), module, candidate_matrices(group, full)))
    factors = automorphisms.multipliers(group)
    diagonal = automorphisms.multiplier_matrices(group, factors)
    by_key = {(family.matrix, family.swap): family for family in found}
    keys = [tuple(map(tuple, matrix)) for matrix in diagonal.tolist()]
    reasons = [
        [
            SURVIVES if (key, swap) in by_key else SLOPE if kept else ZERO_SETS
            for key, kept in zip(keys, module.keeps_ideals(diagonal, *pair), strict=True)
        ]
        for swap, pair in ((False, (a, b)), (True, (b, a)))
    ]
    verdicts = tuple(map(Verdict, map(tuple, factors.tolist()), *reasons))
    shifts_only = by_key[keys[0], False]
    generators = (
        *(shifts_only.member(ring, 0, int(g.support[0])) for g in ring.gens if g != 1),
        *(shifts_only.member(ring, t) for t in _generating_shifts(group, shifts_only.shifts)),
        *(
            f.member(ring, (*f.tanner_shifts, *f.shifts)[0])
            for f in _generating_families(group, found)
        ),
    )
    return Symmetries(ring, full, generators, verdicts, found)

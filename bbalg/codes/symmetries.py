"""The block-monomial symmetries of Theorem 108, in every ring."""

from __future__ import annotations

import itertools
from collections.abc import Container, Iterable, Iterator
from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from bbalg.algebra import automorphisms
from bbalg.algebra.element import Element, collect, require_dense
from bbalg.algebra.field import Array
from bbalg.algebra.group import Group
from bbalg.algebra.ring import Ring
from bbalg.codes.modules import CheckModule
from bbalg.codes.operators import MonomialMap, Operator, Pair, as_pair
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import polled
from bbalg.runtime.display import Displayed, Report
from bbalg.runtime.records import stored_as

Matrix = tuple[tuple[int, ...], ...]
Key = tuple[Matrix, bool]  # mu and the swap

SURVIVES, ZERO_SETS, SLOPE = "survives", "zero sets", "slope"


def moved(element: Element, matrix: Any) -> Element:
    """Return the image of an element under an automorphism of the group."""
    places = automorphisms.images(element.ring.group, np.asarray(matrix), element.support)
    return collect(element.ring, places, element.coefficients)


@stored_as("BlockMap")
@checked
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

    def __call__(self, operator: Operator) -> Pair:
        """Return the image of a pair or a vector, as a pair."""
        u, v = as_pair(self.ring, operator)[:: -1 if self.swap else 1]
        first, second = self.shifts
        return moved(u, self.matrix).shifted(first), moved(v, self.matrix).shifted(second)

    def __repr__(self) -> str:
        inner = ", ".join(map(str, self.images))
        factors = (f"{self.ring.monomial(t)}*" if t else "" for t in self.shifts)
        halves = zip(factors, "vu" if self.swap else "uv", strict=True)
        return f"(u, v) -> ({', '.join(f'{t}{name}({inner})' for t, name in halves)})"


@stored_as("Family")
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


def _frozen(matrix: Array) -> Matrix:
    return tuple(map(tuple, matrix.tolist()))


def families(
    source: Pair, target: CheckModule, matrices: Array, known: Container[Key] = ()
) -> Iterator[Family]:
    """Yield all block maps, with these automorphisms, that take one code to another."""
    for swap in (False, True):
        f, g = source[:: -1 if swap else 1]
        for matrix in polled(matrices[target.keeps_ideals(matrices, f, g)]):
            if (_frozen(matrix), swap) in known:
                continue
            images = moved(f, matrix), moved(g, matrix)
            if len(shifts := target.shifts(*images)):
                tanner = tuple(target.check_shifts(*images).tolist())
                yield Family(_frozen(matrix), swap, tuple(shifts.tolist()), tanner)


@stored_as("Verdict")
class Verdict(NamedTuple):
    """Whether a multiplier survives with some shifts, or fails on "zero sets" or on "slope".

    With repeated roots, "zero sets" means that it does not keep the ideals <a> and <b>.
    """

    multiplier: tuple[int, ...]
    plain: str
    swapped: str


class _Cosets:
    """The group that block maps and the common shifts generate, modulo all shifts in it.

    A map's relative shift is t_1 / t_2. Those of the maps with one mu and swap are a coset of
    ``shifts``, the relative shifts of the maps with neither; ``relative`` has one of each coset.
    """

    def __init__(self, group: Group, generators: Iterable[BlockMap] = ()) -> None:
        self.group = group
        identity = group.coordinates(group.index(np.eye(len(group.orders), dtype=np.int64)))
        self.identity: Key = _frozen(identity), False
        self.relative, self.shifts = {self.identity: 0}, np.zeros(1, np.int64)
        self._steps: list[tuple[Array, bool, Array]] = []
        for generator in generators:
            self.add(generator)

    def add(self, generator: BlockMap) -> None:
        """Extend the group. Generators with neither mu nor swap must give all of ``shifts``."""
        group, (first, second) = self.group, generator.shifts
        relative = group.add(first, group.scale(second, -1))
        if (generator.matrix, generator.swap) == self.identity:
            self.shifts = group.span([relative], self.shifts)
        if (generator.matrix, generator.swap) in self.relative:
            return
        self._steps.append(
            (np.array(generator.matrix), generator.swap, group.coordinates(relative))
        )
        frontier, steps = list(self.relative), self._steps[-1:]
        while frontier:
            found, shifts = [], group.coordinates([self.relative[key] for key in frontier])
            matrices = np.array([matrix for matrix, _ in frontier])
            for mu, swaps, shift in steps:
                moved = group.index(shift + (-1 if swaps else 1) * shifts @ mu).tolist()
                products = zip(frontier, matrices @ mu % group.orders, moved, strict=True)
                for (_, swap), matrix, image in polled(products):
                    if (key := (_frozen(matrix), swap != swaps)) not in self.relative:
                        self.relative[key] = image
                        found.append(key)
            frontier, steps = found, self._steps

    def coset(self, key: Key) -> Array:
        """Return the relative shifts of the maps with this mu and swap."""
        if key not in self.relative:
            return self.shifts[:0]
        return np.sort(self.group.add(self.shifts, self.relative[key]))

    @property
    def order(self) -> int:
        """The number of maps."""
        return self.group.size * len(self.shifts) * len(self.relative)


@stored_as("Symmetries", version=2, upgrade="from_families")
@checked
@dataclass(frozen=True)
class Symmetries(Report):
    """The group of block-monomial maps that keep both check row spaces. It iterates over them.

    It is held as ``generators``, and its subgroup of Tanner-graph automorphisms as
    ``tanner_generators``.

    >>> R = Ring(15, 3)
    >>> BBCode(R("x^9 + y + y^2"), R("1 + x^2 + x^7")).symmetries().order
    180
    """

    ring: Ring
    full: bool
    generators: tuple[BlockMap, ...]
    verdicts: tuple[Verdict, ...] = field(repr=False)
    tanner_generators: tuple[BlockMap, ...] = field(repr=False, compare=False)

    @classmethod
    def from_families(
        cls,
        ring: Ring,
        full: bool,
        generators: tuple[BlockMap, ...],
        verdicts: tuple[Verdict, ...],
        families: Iterable[Family],
    ) -> Symmetries:
        """Return the group from the list of its families, as format 1 stores it."""
        tanner = _Builder(ring)
        for family in families:
            tanner.offer(family, family.tanner_shifts)
        return cls(ring, full, generators, verdicts, tanner.generators)

    def __getstate__(self) -> dict[str, Any]:
        return {f.name: getattr(self, f.name) for f in fields(self)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        listed = "tanner_generators" not in state  # a pickle with the families
        vars(self).update(vars(self.from_families(**state)) if listed else state)

    @cached_property
    def _cosets(self) -> tuple[_Cosets, _Cosets]:
        whole, tanner = self.generators, self.tanner_generators
        return _Cosets(self.ring.group, whole), _Cosets(self.ring.group, tanner)

    @property
    def order(self) -> int:
        """The number of distinct permutations."""
        return self._cosets[0].order

    @property
    def tanner_order(self) -> int:
        """The number of those that are automorphisms of the Tanner graphs."""
        return self._cosets[1].order

    def _families(self) -> Iterator[Family]:
        known: dict[bytes, tuple[int, ...]] = {}  # many families share a coset

        def listed(coset: Array) -> tuple[int, ...]:
            if coset.tobytes() not in known:
                known[coset.tobytes()] = tuple(coset.tolist())
            return known[coset.tobytes()]

        for key in polled(sorted(self._cosets[0].relative, key=lambda key: key[::-1])):
            yield Family(*key, *(listed(cosets.coset(key)) for cosets in self._cosets))

    @cached_property
    def families(self) -> tuple[Family, ...]:
        """The maps by mu and swap, listed from the generators on request."""
        return tuple(self._families())

    def __len__(self) -> int:
        return self.order

    def __iter__(self) -> Iterator[BlockMap]:
        for family in self._families():
            for relative in family.shifts:
                yield from (family.member(self.ring, relative, t) for t in range(self.ring.dim))


class _Builder:
    """Picks generators from families, the first of which has neither mu nor swap."""

    def __init__(self, ring: Ring) -> None:
        self.ring, self.cosets = ring, _Cosets(ring.group)
        self.generators: tuple[BlockMap, ...] = ()

    def offer(self, family: Family, shifts: tuple[int, ...]) -> None:
        """Extend the group by the family's maps with these relative shifts."""
        ring, new = self.ring, []
        if family[:2] == self.cosets.identity:
            new = [family.member(ring, 0, int(g.support[0])) for g in ring.gens if g != 1]
            new += [family.member(ring, t) for t in ring.group.generators(shifts)]
        elif shifts and family[:2] not in self.cosets.relative:
            new = [family.member(ring, (*family.tanner_shifts, *shifts)[0])]
        for generator in new:
            self.cosets.add(generator)
        self.generators += tuple(new)


def candidate_matrices(group: Group, full: bool) -> Array:
    """Return all automorphisms, or the diagonal multipliers."""
    if full:
        return automorphisms.automorphisms(group)
    return automorphisms.multiplier_matrices(group, automorphisms.multipliers(group))


def symmetries(a: Element, b: Element, full: bool) -> Symmetries:
    """Return the group, with the multipliers or with all automorphisms of the monomials."""
    ring, group, module = a.ring, a.ring.group, CheckModule(a, b)
    require_dense(ring)
    whole, tanner = _Builder(ring), _Builder(ring)
    shifts_only = next(families((a, b), module, np.array(whole.cosets.identity[:1])))
    others = families((a, b), module, candidate_matrices(group, full), tanner.cosets.relative)
    for family in itertools.chain([shifts_only], others):
        whole.offer(family, family.shifts)
        tanner.offer(family, family.tanner_shifts)
    factors = automorphisms.multipliers(group)
    diagonal = automorphisms.multiplier_matrices(group, factors)
    reasons = [
        [
            SURVIVES if (key, swap) in whole.cosets.relative else SLOPE if kept else ZERO_SETS
            for key, kept in zip(
                map(_frozen, diagonal), module.keeps_ideals(diagonal, *pair), strict=True
            )
        ]
        for swap, pair in ((False, (a, b)), (True, (b, a)))
    ]
    verdicts = tuple(map(Verdict, map(tuple, factors.tolist()), *reasons))
    found = Symmetries(ring, full, whole.generators, verdicts, tanner.generators)
    vars(found)["_cosets"] = whole.cosets, tanner.cosets
    return found

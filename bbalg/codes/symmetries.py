"""The block-monomial symmetries of Theorem 108, in every ring.

A map's *relative shift* is t_1 / t_2. Multiplying both shifts by one monomial is always a
symmetry, so whether a map keeps the code depends only on mu, the swap and the relative shift.
"""

from __future__ import annotations

import itertools
from collections.abc import Container, Iterable, Iterator
from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from bbalg.algebra import automorphisms
from bbalg.algebra.element import Element, require_dense
from bbalg.algebra.field import Array
from bbalg.algebra.group import Group
from bbalg.algebra.ring import Ring
from bbalg.codes.block_maps import BlockMap as BlockMap
from bbalg.codes.block_maps import Matrix as Matrix
from bbalg.codes.block_maps import frozen, identity_matrix
from bbalg.codes.block_maps import moved as moved
from bbalg.codes.modules import CheckModule
from bbalg.codes.operators import Pair
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import polled
from bbalg.runtime.display import Report
from bbalg.runtime.errors import HypothesisError
from bbalg.runtime.records import stored_as

Key = tuple[Matrix, bool]  # mu and the swap

SURVIVES = "survives"
ZERO_SETS = "zero sets"
SLOPE = "slope"


@stored_as("Family")
class Family(NamedTuple):
    """The maps with one mu and swap. The relative shifts are t_1 / t_2; t_2 is free."""

    matrix: Matrix
    swap: bool
    shifts: tuple[int, ...]
    tanner_shifts: tuple[int, ...]

    def member(self, ring: Ring, relative: int, common: int = 0) -> BlockMap:
        """Return the map on ``ring`` with t_1 / t_2 = ``relative`` and t_2 = ``common``."""
        shifts = int(ring.group.add(relative, common)), common
        return BlockMap(ring, self.matrix, self.swap, shifts, relative in self.tanner_shifts)


def families(
    source: Pair, target: CheckModule, matrices: Array, known: Container[Key] = ()
) -> Iterator[Family]:
    """Yield all block maps, with these automorphisms, that take one code to another.

    The families whose mu and swap are ``known`` are left out.
    """
    a, b = source
    for swap, f, g in ((False, a, b), (True, b, a)):
        for matrix in polled(matrices[target.keeps_ideals(matrices, f, g)]):
            if (frozen(matrix), swap) in known:
                continue
            images = moved(f, matrix), moved(g, matrix)
            shifts = target.shifts(*images).tolist()
            if shifts:
                tanner_shifts = target.check_shifts(*images).tolist()
                yield Family(frozen(matrix), swap, tuple(shifts), tuple(tanner_shifts))


@stored_as("Verdict")
class Verdict(NamedTuple):
    """Whether a multiplier survives with some shifts, or fails on "zero sets" or on "slope".

    With repeated roots, "zero sets" means that it does not keep the ideals <a> and <b>.
    """

    multiplier: tuple[int, ...]
    plain: str
    swapped: str


def _relative_shift(symmetry: BlockMap) -> int:
    group = symmetry.ring.group
    first, second = symmetry.shifts
    return int(group.add(first, group.scale(second, -1)))


class _Cosets:
    """The group that some block maps and the common shifts generate.

    ``shifts`` holds the relative shifts of its maps with neither mu nor swap. Those of the maps
    with any one mu and swap are a coset of ``shifts``, and ``relative`` has one of each coset.
    """

    def __init__(self, group: Group, generators: Iterable[BlockMap] = ()) -> None:
        self.group = group
        self.identity: Key = identity_matrix(group), False
        self.relative = {self.identity: 0}
        self.shifts = np.zeros(1, np.int64)
        self._generators: list[BlockMap] = []
        for generator in generators:
            self.add(generator)

    def add(self, generator: BlockMap) -> None:
        """Extend the group. Generators with neither mu nor swap must give all of ``shifts``."""
        key = generator.matrix, generator.swap
        if key == self.identity:
            self.shifts = self.group.span([_relative_shift(generator)], self.shifts)
        if key in self.relative:
            return
        self._generators.append(generator)
        found = self._multiply(list(self.relative), generator)
        while found:
            found = [new for each in self._generators for new in self._multiply(found, each)]

    def _multiply(self, keys: list[Key], generator: BlockMap) -> list[Key]:
        """Enter the products of some cosets with a generator, and return those that are new."""
        group = self.group
        mu = np.array(generator.matrix)
        matrices = np.array([matrix for matrix, _ in keys]) @ mu % group.orders
        carried = group.coordinates([self.relative[key] for key in keys]) @ mu
        if generator.swap:  # t_1 / t_2 becomes t_2 / t_1
            carried = -carried
        relatives = group.index(carried + group.coordinates(_relative_shift(generator))).tolist()
        new = []
        for (_, swap), matrix, relative in polled(zip(keys, matrices, relatives, strict=True)):
            key = frozen(matrix), swap != generator.swap
            if key not in self.relative:
                self.relative[key] = relative
                new.append(key)
        return new

    def coset(self, key: Key) -> Array:
        """Return the relative shifts of the maps with this mu and swap."""
        if key not in self.relative:
            return self.shifts[:0]
        return np.sort(self.group.add(self.shifts, self.relative[key]))

    def __contains__(self, symmetry: BlockMap) -> bool:
        return _relative_shift(symmetry) in self.coset((symmetry.matrix, symmetry.swap))

    @property
    def order(self) -> int:
        """The number of maps."""
        return self.group.size * len(self.shifts) * len(self.relative)


@stored_as("Symmetries", version=2, upgrade="from_families")
@checked
@dataclass(frozen=True)
class Symmetries(Report):
    """The group of block-monomial maps that keep both check row spaces.

    Iteration gives its members, and ``in`` tests a block map.

    Args:
        ring: The ring of the code.
        full: Whether mu may be any automorphism of the monomials, or only a multiplier.
        generators: Block maps that generate the group.
        verdicts: For each multiplier, whether it survives, or why not.
        tanner_generators: Generators of the subgroup that takes checks to checks.

    >>> R = Ring(15, 3)
    >>> BBCode(R("x^9 + y + y^2"), R("1 + x^2 + x^7")).symmetries().order
    180
    """

    ring: Ring
    full: bool
    generators: tuple[BlockMap, ...]
    verdicts: tuple[Verdict, ...] = field(repr=False)
    tanner_generators: tuple[BlockMap, ...] = field(repr=False, compare=False)

    def __post_init__(self) -> None:
        for name in ("generators", "tanner_generators"):
            members = tuple(generator._in_group(self) for generator in getattr(self, name))
            object.__setattr__(self, name, members)

    @classmethod
    def from_families(
        cls,
        ring: Ring,
        full: bool,
        generators: tuple[BlockMap, ...],
        verdicts: tuple[Verdict, ...],
        families: Iterable[Family],
    ) -> Symmetries:
        """Return the group from the list of its families, as format 1 stores it.

        Args:
            ring, full, generators, verdicts: As for the class.
            families: The maps by mu and swap. The first family has neither.
        """
        tanner = _Builder(ring)
        for family in families:
            tanner.offer(family, family.tanner_shifts)
        return cls(ring, full, generators, verdicts, tanner.generators)

    def __getstate__(self) -> dict[str, Any]:
        return {f.name: getattr(self, f.name) for f in fields(self)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        if "tanner_generators" not in state:  # a pickle may list the families instead
            state = self.from_families(**state).__getstate__()
        vars(self).update(state)
        self.__post_init__()

    @cached_property
    def _whole(self) -> _Cosets:
        return _Cosets(self.ring.group, self.generators)

    @cached_property
    def _tanner(self) -> _Cosets:
        return _Cosets(self.ring.group, self.tanner_generators)

    @property
    def order(self) -> int:
        """The number of distinct permutations."""
        return self._whole.order

    @property
    def tanner_order(self) -> int:
        """The number of those that are automorphisms of the Tanner graphs."""
        return self._tanner.order

    def __contains__(self, symmetry: object) -> bool:
        if not isinstance(symmetry, BlockMap) or symmetry.ring != self.ring:
            return False
        return symmetry in self._whole

    def is_tanner(self, symmetry: BlockMap) -> bool:
        """Return whether ``symmetry``, a member of the group, takes checks to checks."""
        if symmetry not in self:
            raise HypothesisError("this map is not a member of the group")
        return symmetry in self._tanner

    def _families(self) -> Iterator[Family]:
        known: dict[bytes, tuple[int, ...]] = {}  # many families share a coset

        def listed(coset: Array) -> tuple[int, ...]:
            if coset.tobytes() not in known:
                known[coset.tobytes()] = tuple(coset.tolist())
            return known[coset.tobytes()]

        unswapped_first = sorted(self._whole.relative, key=lambda key: key[::-1])
        for key in polled(unswapped_first):
            yield Family(*key, listed(self._whole.coset(key)), listed(self._tanner.coset(key)))

    @cached_property
    def families(self) -> tuple[Family, ...]:
        """The maps by mu and swap, listed from the generators on request."""
        return tuple(self._families())

    def __len__(self) -> int:
        return self.order

    def __iter__(self) -> Iterator[BlockMap]:
        for family in self._families():
            for relative, common in itertools.product(family.shifts, range(self.ring.dim)):
                yield family.member(self.ring, relative, common)._in_group(self)


class _Builder:
    """Picks generators from families, the first of which has neither mu nor swap."""

    def __init__(self, ring: Ring) -> None:
        self.ring = ring
        self.cosets = _Cosets(ring.group)
        self.generators: tuple[BlockMap, ...] = ()

    def offer(self, family: Family, shifts: tuple[int, ...]) -> None:
        """Extend the group by the family's maps with these relative shifts."""
        ring = self.ring
        key = family.matrix, family.swap
        new = []
        if key == self.cosets.identity:
            new += [family.member(ring, 0, int(g.support[0])) for g in ring.gens if g != 1]
            new += [family.member(ring, t) for t in ring.group.generators(shifts)]
        elif shifts and key not in self.cosets.relative:
            preferred = family.tanner_shifts or shifts
            new.append(family.member(ring, preferred[0]))
        for generator in new:
            self.cosets.add(generator)
        self.generators += tuple(new)


def candidate_matrices(group: Group, full: bool) -> Array:
    """Return all automorphisms, or the diagonal multipliers."""
    if full:
        return automorphisms.automorphisms(group)
    return automorphisms.multiplier_matrices(group, automorphisms.multipliers(group))


def _verdicts(module: CheckModule, surviving: Container[Key]) -> tuple[Verdict, ...]:
    """Say for each multiplier, without the swap and with it, whether it survives, or why not."""
    group = module.first.ring.group
    multipliers = automorphisms.multipliers(group)
    matrices = automorphisms.multiplier_matrices(group, multipliers)
    plain_keeps = module.keeps_ideals(matrices, module.first, module.second)
    swapped_keeps = module.keeps_ideals(matrices, module.second, module.first)

    def outcome(key: Key, keeps_ideals: bool) -> str:
        if key in surviving:
            return SURVIVES
        return SLOPE if keeps_ideals else ZERO_SETS

    verdicts = []
    for i, multiplier in enumerate(polled(multipliers.tolist())):
        mu = frozen(matrices[i])
        plain = outcome((mu, False), plain_keeps[i])
        swapped = outcome((mu, True), swapped_keeps[i])
        verdicts.append(Verdict(tuple(multiplier), plain, swapped))
    return tuple(verdicts)


def symmetries(a: Element, b: Element, full: bool) -> Symmetries:
    """Return the group, with the multipliers or with all automorphisms of the monomials."""
    ring = a.ring
    require_dense(ring)
    module = CheckModule(a, b)
    whole = _Builder(ring)
    tanner = _Builder(ring)
    shifts_only = next(families((a, b), module, np.array([identity_matrix(ring.group)])))
    # A mu and swap that the smaller group already has can add nothing to either group.
    candidates = candidate_matrices(ring.group, full)
    others = families((a, b), module, candidates, known=tanner.cosets.relative)
    for family in itertools.chain([shifts_only], others):
        whole.offer(family, family.shifts)
        tanner.offer(family, family.tanner_shifts)
    verdicts = _verdicts(module, whole.cosets.relative)
    found = Symmetries(ring, full, whole.generators, verdicts, tanner.generators)
    vars(found).update(_whole=whole.cosets, _tanner=tanner.cosets)  # spares listing them again
    return found

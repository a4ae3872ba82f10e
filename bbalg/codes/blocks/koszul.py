"""The code of the Koszul complex of two to six polynomials."""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

from bbalg.algebra.element import Element, ElementLike
from bbalg.algebra.modules.matrix import RingMatrix
from bbalg.codes.blocks.code import BlockCode
from bbalg.codes.blocks.metachecks import BlockMetachecks, SideMetachecks
from bbalg.codes.matrices import block_duality
from bbalg.css.symmetry import Duality
from bbalg.runtime.arguments import checked
from bbalg.runtime.errors import BBAlgError, LimitError
from bbalg.runtime.records import stored_as

MIN_POLYNOMIALS = 2
MAX_POLYNOMIALS = 6


def index_sets(count: int, size: int) -> list[tuple[int, ...]]:
    """Return the sets of ``size`` indices below ``count``, in lexicographic order."""
    if size < 0:
        return []
    return list(itertools.combinations(range(count), size))


def boundary_map(polynomials: Sequence[Element], degree: int) -> RingMatrix:
    """Return the map of the Koszul complex from a degree to the one below.

    It takes the block of a set S to the sum, over each i in S, of f_i times the block of S without
    i. The term has a minus sign if an odd number of members of S are larger than i.
    """
    ring = polynomials[0].ring
    sources = index_sets(len(polynomials), degree)
    targets = index_sets(len(polynomials), degree - 1)
    rows = {target: [ring.zero] * len(sources) for target in targets}
    for column, source in enumerate(sources):
        for place, i in enumerate(source):
            smaller = source[:place]
            larger = source[place + 1 :]
            entry = -polynomials[i] if len(larger) % 2 else polynomials[i]
            rows[smaller + larger][column] = entry
    return RingMatrix(ring, list(rows.values()), width=len(sources))


@stored_as("KoszulCode", upgrade="_from_saved")
@checked
@dataclass(frozen=True)
class KoszulCode(BlockCode):
    """The CSS code in the middle of the Koszul complex of t ``polynomials``, for t from 2 to 6.

    In degree j, the complex has a block for each set of j indices. The qudits are in degree
    s = t // 2. H_X is the map to degree s - 1, and H_Z is the transpose of the map from degree
    s + 1. Two polynomials give the matrices of a ``BBCode``, three a tricycle code with
    H_X = [A B C], and four a code with six blocks.

    >>> R = Ring(4, 3, 2)
    >>> code = KoszulCode(R("1 + y + x*y^2"), R("1 + y*z + x^2*y^2"), R("1 + x*y^2*z + x^2*y"))
    >>> both = code.distances()
    >>> code.n, code.k, both.x.value, both.z.value
    (72, 6, 12, 6)
    """

    polynomials: tuple[Element, ...]

    def __init__(self, *polynomials: ElementLike) -> None:
        count = len(polynomials)
        if not MIN_POLYNOMIALS <= count <= MAX_POLYNOMIALS:
            error = BBAlgError if count < MIN_POLYNOMIALS else LimitError
            raise error(
                f"a Koszul code takes {MIN_POLYNOMIALS} to {MAX_POLYNOMIALS} polynomials, "
                f"one after another, not {count}"
            )
        ring = next((f.ring for f in polynomials if isinstance(f, Element)), None)
        if ring is None:
            raise BBAlgError(
                "a code is made from elements of a ring: KoszulCode(R('1 + x'), R('1 + y'), ...)"
            )
        vars(self).update(polynomials=tuple(map(ring, polynomials)))

    @classmethod
    def _from_saved(cls, polynomials: tuple[Element, ...]) -> Self:
        return cls(*polynomials)

    @property
    def degree(self) -> int:
        """The degree of the complex in which the qudits are."""
        return len(self.polynomials) // 2

    @property
    def blocks(self) -> tuple[tuple[int, ...], ...]:
        """For each block of qudits, its set of indices, which are counted from 0."""
        return tuple(index_sets(len(self.polynomials), self.degree))

    @cached_property
    def _boundaries(self) -> tuple[RingMatrix, ...]:
        """The maps from the degrees 0 to t + 1. The first has no row, and the last no column."""
        degrees = range(len(self.polynomials) + 2)
        return tuple(boundary_map(self.polynomials, degree) for degree in degrees)

    def boundary(self, degree: int) -> RingMatrix:
        """Return the map of the complex from a ``degree``, which is 1 to t, to the one below."""
        count = len(self.polynomials)
        if not 1 <= degree <= count:
            raise BBAlgError(f"the maps start in the degrees 1 to {count}, not in {degree}")
        return self._boundaries[degree]

    def homology_dimensions(self) -> tuple[int, ...]:
        """Return the dimension of the homology in each degree from 0 to t; k is in the middle.

        >>> x, y, z = Ring(3, 3, 3).gens
        >>> KoszulCode(1 + x, 1 + y, 1 + z).homology_dimensions()
        (1, 3, 3, 1)
        """
        count = len(self.polynomials)
        ranks = [matrix.rank for matrix in self._boundaries]
        sizes = [math.comb(count, degree) * self.ring.dim for degree in range(count + 1)]
        return tuple(size - ranks[j] - ranks[j + 1] for j, size in enumerate(sizes))

    def _build_ring_checks(self) -> tuple[RingMatrix, RingMatrix]:
        leaving = self._boundaries[self.degree]
        arriving = self._boundaries[self.degree + 1]
        return leaving, arriving.conjugate_transpose()

    def _inverted(self) -> Self:
        return type(self)(*(f.involution() for f in self.polynomials))

    def duality(self) -> Duality | None:
        """Return the Hodge star, which gives d_X = d_Z if t is even; for odd t, None.

        It takes the block of a set S to that of its complement C, and inverts every monomial. The
        sign is that of the permutation which lists C and then S.
        """
        count = len(self.polynomials)
        if count % 2:
            return None
        blocks = self.blocks
        targets = []
        signs = []
        for block in blocks:
            complement = tuple(i for i in range(count) if i not in block)
            inversions = [(i, j) for i in complement for j in block if i > j]
            targets.append(blocks.index(complement))
            signs.append((-1) ** len(inversions))
        return block_duality(self.ring, targets, signs)

    def metachecks(self, exact: bool = False) -> BlockMetachecks:
        """Return the next map of the complex on either side of the checks.

        They are as light as the checks. The X side has one from t = 4 on, and the Z side from
        t = 3 on. With ``exact``, return generators of all relations among the checks instead.
        """
        if exact:
            return super().metachecks()
        hx, hz = self.ring_checks
        below = self._boundaries[self.degree - 1]
        above = self._boundaries[self.degree + 2].conjugate_transpose()
        return BlockMetachecks(SideMetachecks(hx, below), SideMetachecks(hz, above))

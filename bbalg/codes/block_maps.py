"""Block-monomial maps: an automorphism mu of the monomials, a shift of each block, and a swap."""

from __future__ import annotations

from dataclasses import dataclass, field, fields, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from bbalg.algebra import automorphisms
from bbalg.algebra.element import Element, collect
from bbalg.algebra.field import Array
from bbalg.algebra.group import Group
from bbalg.algebra.ring import Ring
from bbalg.codes.operators import Operator, Pair, as_pair
from bbalg.css.gates.gate import Gate
from bbalg.css.gates.monomials import MonomialMap
from bbalg.groups.powers import power
from bbalg.runtime.arguments import checked
from bbalg.runtime.display import Displayed
from bbalg.runtime.errors import BBAlgError, brief
from bbalg.runtime.records import stored_as

if TYPE_CHECKING:
    from bbalg.codes.symmetries import Symmetries

Matrix = tuple[tuple[int, ...], ...]  # row i is the image of the group's coordinate i


def frozen(matrix: Array) -> Matrix:
    """Return a matrix as tuples, which can be hashed."""
    return tuple(map(tuple, matrix.tolist()))


def identity_matrix(group: Group) -> Matrix:
    """Return the matrix of the identity, with its entries reduced like those of any other."""
    return frozen(np.eye(len(group.orders), dtype=np.int64) % group.orders)


def moved(element: Element, matrix: Any) -> Element:
    """Return the image of an element under an automorphism of the group."""
    places = automorphisms.images(element.ring.group, np.asarray(matrix), element.support)
    return collect(element.ring, places, element.coefficients)


@stored_as("BlockMap")
@checked
@dataclass(frozen=True, repr=False)
class BlockMap(Displayed):
    """The map (u, v) -> (t_1 mu(u), t_2 mu(v)), or with ``swap`` (t_1 mu(v), t_2 mu(u)).

    ``first @ second`` applies ``first`` first, as for gates. There are also ``inverse()`` and
    ``**``. The product of a block map and a gate is a gate, if the map keeps the gate's code.

    Args:
        ring: The ring of u and v.
        matrix: The automorphism mu. Row i is the image of coordinate i of the group of monomials.
        swap: Whether the blocks change places.
        shifts: The indices of the monomials t_1 and t_2.
        is_tanner: Whether the map takes checks to checks, up to scalars. For a symmetry, that is
            whether it is an automorphism of the Tanner graphs. This depends on the code, so ``==``
            ignores it. It is None for a product that does not know its code and cannot infer it.

    >>> R = Ring(3, 3)
    >>> shift = BBCode(R("1 + x"), R("1 + y")).symmetries().generators[0]
    >>> shift**-1
    (u, v) -> (x^2*u(x, y), x^2*v(x, y))
    """

    ring: Ring
    matrix: Matrix
    swap: bool
    shifts: tuple[int, int]
    is_tanner: bool | None = field(compare=False)

    def _in_group(self, group: Symmetries) -> BlockMap:
        """Return the same map, which now knows a group that can tell ``is_tanner`` of products."""
        member = replace(self)
        vars(member)["_group"] = group
        return member

    def __getstate__(self) -> dict[str, Any]:
        return {f.name: getattr(self, f.name) for f in fields(self)}

    @property
    def _table(self) -> Array:
        """The image of each monomial under mu."""
        group = self.ring.group
        return automorphisms.images(group, np.array(self.matrix), group.all)

    def _swapped(self, pair: Any) -> Any:
        """Return a pair in the other order if the map swaps the blocks."""
        return pair[::-1] if self.swap else pair

    def monomial_map(self, scales: tuple[int, int] = (1, 1)) -> MonomialMap:
        """Return the map on vectors; ``scales`` multiply u and v."""
        left, right = (self.ring.group.add(self._table, t) for t in self._swapped(self.shifts))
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
        """Return the image of ``operator``, a pair or a vector, as a pair."""
        u, v = self._swapped(as_pair(self.ring, operator))
        first, second = self.shifts
        return moved(u, self.matrix).shifted(first), moved(v, self.matrix).shifted(second)

    def __matmul__(self, other: BlockMap) -> BlockMap:
        if isinstance(other, Gate):
            return NotImplemented  # the gate knows the code, so it forms the product
        if not isinstance(other, BlockMap):
            raise BBAlgError(f"a block map multiplies block maps and gates, not {brief(other)}")
        if other.ring != self.ring:
            raise BBAlgError(f"maps on {self.ring} and on {other.ring} cannot be multiplied")
        group = self.ring.group
        second_mu = np.array(other.matrix)
        matrix = frozen(np.array(self.matrix) @ second_mu % group.orders)
        carried = automorphisms.images(group, second_mu, np.array(other._swapped(self.shifts)))
        shifts = group.add(carried, np.array(other.shifts)).tolist()
        product = BlockMap(self.ring, matrix, self.swap != other.swap, shifts, None)
        return product._as_product_of(self, other)

    def _as_product_of(self, first: BlockMap, second: BlockMap) -> BlockMap:
        """Return this map with the ``is_tanner`` that follows from its factors."""
        for factor in (first, second):
            group = vars(factor).get("_group")
            if group is not None and first in group and second in group:
                return replace(self, is_tanner=group.is_tanner(self))._in_group(group)
        # Maps that take checks to checks form a group, so such a factor changes nothing.
        if first.is_tanner:
            return replace(self, is_tanner=second.is_tanner)
        if second.is_tanner:
            return replace(self, is_tanner=first.is_tanner)
        return self

    def inverse(self) -> BlockMap:
        """Return the map that undoes this one."""
        group = self.ring.group
        undo_mu = np.argsort(self._table)
        basis = group.index(np.array(identity_matrix(group)))
        matrix = frozen(group.coordinates(undo_mu[basis]))
        shifts = group.scale(undo_mu[list(self._swapped(self.shifts))], -1).tolist()
        inverse = replace(self, matrix=matrix, shifts=shifts)
        symmetries = vars(self).get("_group")
        return inverse if symmetries is None else inverse._in_group(symmetries)

    def __pow__(self, exponent: int) -> BlockMap:
        identity = BlockMap(self.ring, identity_matrix(self.ring.group), False, (0, 0), True)
        return power(self, exponent, identity)

    def __repr__(self) -> str:
        arguments = ", ".join(map(str, self.images))
        halves = []
        for shift, name in zip(self.shifts, self._swapped("uv"), strict=True):
            factor = f"{self.ring.monomial(shift)}*" if shift else ""
            halves.append(f"{factor}{name}({arguments})")
        return f"(u, v) -> ({', '.join(halves)})"

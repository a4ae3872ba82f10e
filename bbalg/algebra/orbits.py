"""The root grid and its q-Frobenius orbits, which both engines use as labels."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Annotated, Any, NamedTuple

import numpy as np

from bbalg.algebra.field import Array, Field
from bbalg.algebra.group import Group
from bbalg.algebra.integers import multiplicative_order
from bbalg.algebra.roots import Roots, roots_of_unity
from bbalg.runtime.arguments import Takes, checked
from bbalg.runtime.display import Displayed
from bbalg.runtime.errors import BBAlgError, brief, integer

Point = tuple[int, ...]

_MAX_SHOWN = 40  # orbits in a repr

PointLike = Annotated[
    int | Sequence[int] | Sequence[Point] | Array,
    Takes(
        "a point or an orbit", lambda v: isinstance(v, int | np.integer | tuple | list | np.ndarray)
    ),
]
Points = Annotated[
    Iterable[PointLike],
    Takes("a collection of points or orbits", lambda v: np.iterable(v) and not isinstance(v, str)),
]


@checked
class Orbit(tuple[Point, ...], Displayed):
    """A q-Frobenius orbit: the tuple of its ``points`` (i, j), (qi, qj), ... in rising order.

    Get one from ``Ring.orbits``, since points that are given here are not checked.
    """

    __slots__ = ()

    def __new__(
        cls, points: Annotated[Iterable[Point], Takes("a collection of points", np.iterable)] = ()
    ) -> Orbit:
        """Return the orbit with these points, which are taken on trust."""
        return super().__new__(cls, points)

    @property
    def representative(self) -> Point:
        """The least point."""
        return self[0]

    def __repr__(self) -> str:
        return f"O({','.join(map(str, self.representative))})"


class _Partition(NamedTuple):
    """The points of a grid, sorted into orbits. ``Grid`` describes the three arrays."""

    representatives: Array
    labels: Array
    sizes: Array


@dataclass(frozen=True)
class Grid:
    """The points (i, j) that stand for (alpha^i, beta^j); the orders are coprime to q."""

    field: Field
    orders: tuple[int, ...]

    def __reduce__(self) -> tuple[Any, ...]:
        return grid_of, (self.field, self.orders)

    @cached_property
    def group(self) -> Group:
        """The grid as a group, which numbers its points."""
        return Group.plain(self.orders)

    @cached_property
    def exponent(self) -> int:
        """The least common multiple of the orders."""
        return math.lcm(*self.orders)

    @property
    def roots(self) -> Roots:
        """The splitting field; alpha is zeta^(exponent / l) and beta is zeta^(exponent / m)."""
        return roots_of_unity(self.field, self.exponent)

    def character(self, points: Any) -> Array:
        """Return the s with (value of the monomial g at the point) = zeta^(g . s)."""
        return np.asarray(points, np.int64) * (self.exponent // np.array(self.orders))

    @cached_property
    def _partition(self) -> _Partition:
        """Find each point's least conjugate; every round doubles the number that were seen."""
        step = self.group.scale(self.group.all, self.field.q)
        least = self.group.all
        for _ in range(multiplicative_order(self.field.q, self.exponent).bit_length()):
            least = np.minimum(least, least[step])
            step = step[step]
        return _Partition(*np.unique(least, return_inverse=True, return_counts=True))

    @property
    def representatives(self) -> Array:
        """The index of the least point of each orbit."""
        return self._partition.representatives

    @property
    def labels(self) -> Array:
        """The number of each point's orbit."""
        return self._partition.labels

    @property
    def sizes(self) -> Array:
        """The size of each orbit."""
        return self._partition.sizes

    def point(self, value: Any) -> Point:
        """Return a user's point, or an orbit's representative, reduced to the grid.

        With coprime orders, one integer s stands for (s mod l, s mod m).
        """
        if isinstance(value, Orbit):
            if len(value[0]) != len(self.orders) or self.orbit(value[0]) != value:
                raise BBAlgError(f"{value!r} is an orbit of another grid than {self.orders}")
            return value[0]
        parts = tuple(value) if np.iterable(value) and not isinstance(value, str) else (value,)
        if len(parts) == 1 and isinstance(parts[0], tuple | list):
            return self.point(parts[0])
        if len(parts) == 1 and self.exponent == self.group.size:  # the exponent of z
            parts *= len(self.orders)
        if len(parts) != len(self.orders):
            raise BBAlgError(f"a point has {len(self.orders)} coordinates here, not {brief(value)}")
        return tuple(
            integer(i, "a coordinate") % n for i, n in zip(parts, self.orders, strict=True)
        )

    def orbit(self, point: Any) -> Orbit:
        """Return the orbit of a point."""
        points = [self.point(point)]
        while True:
            image = tuple(
                i * self.field.q % n for i, n in zip(points[-1], self.orders, strict=True)
            )
            if image == points[0]:
                return Orbit(sorted(points))
            points.append(image)

    def select(self, chosen: Any) -> OrbitSet:
        """Return the orbits whose entries in a Boolean array are true."""
        return OrbitSet(self, np.asarray(chosen, bool).tobytes())

    @property
    def everything(self) -> OrbitSet:
        """The set Omega of all orbits."""
        return self.select(np.ones(len(self.sizes), bool))

    def closure(self, items: Iterable[Any]) -> OrbitSet:
        """Return the orbits through the given points or orbits."""
        labels = self.labels[self._indices(items)]
        return self.select(np.bincount(labels, minlength=len(self.sizes)) > 0)

    def orbit_set(self, items: Iterable[Any]) -> OrbitSet:
        """Return points and orbits as a set of orbits; they must be closed under Frobenius."""
        if isinstance(items, OrbitSet):
            return self.everything & items
        indices = np.unique(self._indices(items))
        counts = np.bincount(self.labels[indices], minlength=len(self.sizes))
        for orbit in self.select((counts > 0) & (counts < self.sizes)):
            missing = next(p for p in orbit if self.group.index(p) not in indices)
            raise BBAlgError(
                f"the set is not closed under Frobenius: it meets the orbit {orbit!r} "
                f"but lacks its point {missing[0] if len(missing) == 1 else missing}"
            )
        return self.select(counts > 0)

    def _indices(self, items: Iterable[Any]) -> Array:
        if not isinstance(items, Iterable) or isinstance(items, str):
            raise BBAlgError(f"expected a collection of points or orbits, not {brief(items)}")
        points: list[Point] = []
        for item in items:
            points.extend(self.orbit(item) if isinstance(item, Orbit) else [self.point(item)])
        return self.group.index(np.reshape(points, (-1, len(self.orders))))


@lru_cache(maxsize=64)
def grid_of(field: Field, orders: Sequence[int]) -> Grid:
    """Return the grid, shared so that its orbits are found once."""
    return Grid(field, tuple(orders))


@checked
@dataclass(frozen=True, repr=False)
class OrbitSet(Displayed):
    """A union of orbits. It iterates over orbits; ``size`` counts points.

    Get one from ``Ring.orbits`` or from a code's regions, and combine them with
    ``&``, ``|``, ``-`` and ``~``.

    Args:
        grid: The root grid that the orbits lie in.
        _flags: A byte for each orbit of the grid, which is 1 if the orbit is in the set.

    >>> zeros = Ring(7).grid.closure([1])
    >>> zeros, (~zeros).size
    ({O(1)}, 4)
    """

    grid: Grid
    _flags: bytes

    def __post_init__(self) -> None:
        if len(self._flags) != len(self.grid.sizes):
            raise BBAlgError("a set of orbits needs _flags for every orbit; use Ring.orbits()")

    @property
    def chosen(self) -> Array:
        """For each orbit of the grid, whether it is in the set."""
        return np.frombuffer(self._flags, bool)

    @property
    def mask(self) -> Array:
        """For each point, in an array of the grid's shape, whether it is in the set."""
        return self.chosen[self.grid.labels].reshape(self.grid.orders)

    @property
    def size(self) -> int:
        """The number of points."""
        return int(self.grid.sizes[self.chosen].sum())

    @property
    def points(self) -> tuple[Point, ...]:
        """All points, in rising order."""
        return tuple(map(tuple, np.argwhere(self.mask).tolist()))

    @property
    def representatives(self) -> tuple[Point, ...]:
        """The least point of each orbit."""
        indices = self.grid.representatives[self.chosen]
        return tuple(map(tuple, self.grid.group.coordinates(indices).tolist()))

    def __iter__(self) -> Iterator[Orbit]:
        return map(self.grid.orbit, self.representatives)

    def __len__(self) -> int:
        return int(self.chosen.sum())

    def __contains__(self, item: PointLike) -> bool:
        index = self.grid.group.index(self.grid.point(item))
        return bool(self.chosen[self.grid.labels[index]])

    def _other(self, other: OrbitSet) -> Array:
        if not isinstance(other, OrbitSet) or other.grid != self.grid:
            raise BBAlgError("sets of orbits can be combined only on one grid")
        return other.chosen

    def __and__(self, other: OrbitSet) -> OrbitSet:
        return self.grid.select(self.chosen & self._other(other))

    def __or__(self, other: OrbitSet) -> OrbitSet:
        return self.grid.select(self.chosen | self._other(other))

    def __sub__(self, other: OrbitSet) -> OrbitSet:
        return self.grid.select(self.chosen & ~self._other(other))

    def __invert__(self) -> OrbitSet:
        return self.grid.select(~self.chosen)

    def __le__(self, other: OrbitSet) -> bool:
        return not self - other

    def scaled(self, *factors: int) -> OrbitSet:
        """Return the set of points (s*i, t*j), for the ``factors`` s and t, or one for both."""
        group = self.grid.group
        if len(factors) not in (1, len(group.orders)):
            raise BBAlgError(
                f"give one of the factors, or one for each of {len(group.orders)} axes"
            )
        reduced = np.array([s % group.size for s in factors])
        points = group.coordinates(self.grid.representatives[self.chosen]) * reduced
        hit = self.grid.labels[group.index(points)]
        return self.grid.select(np.bincount(hit, minlength=len(self.chosen)))

    def __repr__(self) -> str:
        shown = [f"O({','.join(map(str, point))})" for point in self.representatives[:_MAX_SHOWN]]
        if len(self) > _MAX_SHOWN:
            shown.append(f"... ({len(self)} orbits in all)")
        return "{" + ", ".join(shown) + "}"

"""Short spellings of a lattice's code on a twisted torus."""

import itertools
from collections.abc import Iterator

import numpy as np

from bbalg.algebra.field import Array
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.explore.lattices import Shape


def _length(point: Array, relations: Array) -> int:
    """Return the least |i| + |j| in a point's coset; the relations are a Hermite basis."""
    (first, skew), (_, second) = relations.tolist()
    times = np.arange(-second - 1, second + 2)
    rest = (point[1] + times * skew) % second
    return int((abs(point[0] + times * first) + np.minimum(rest, second - rest)).min())


def _spellings(shape: Shape, lattice: Array, order: int) -> Iterator[tuple[Array, Array]]:
    """Yield relations and each term's exponents, wherever two terms can serve as x and y.

    Those with x from a and y from b come first, and if there are any, alone.
    """
    from bbalg.explore.lattice_kernels import images

    r, maps = shape.rank, shape.relabellings()
    for pair in ((0, len(shape.a) - 1), (0, 1), (r - 2, r - 1)):
        columns = [*(i for i in range(r) if i not in pair), *pair]
        bases = images(lattice[None], np.ascontiguousarray(maps[:, :, columns]), order)[0]
        bases = bases[(bases.diagonal(0, 1, 2)[:, :-2] == 1).all(axis=1)]
        for basis in bases:
            exponents = np.vstack([-basis[:-2, -2:], np.eye(2, dtype=np.int64)])
            yield basis[-2:, -2:], exponents[np.argsort(columns)]
        if len(bases):
            return


def twisted_form(shape: Shape, lattice: Array, code: BBCode) -> BBCode | None:
    """Return the lattice's ``code`` in two variables with short exponents, if it has such a form.

    Most are 1 + x + ... and 1 + y + ...; if no two terms generate the group, the torus is plain.
    """
    if len(code.ring.orders) > 2:
        return None

    def size(spelling: tuple[Array, Array]) -> int:
        return sum(map(_length, spelling[1], itertools.repeat(spelling[0])))

    best = min(_spellings(shape, lattice, code.ring.dim), key=size, default=None)
    if best is None:
        return code
    ring = Ring.twisted(*best[0].tolist(), q=shape.field.q)
    return shape.spelled(ring, ring.group.coordinates(ring.group.from_exponents(best[1])))

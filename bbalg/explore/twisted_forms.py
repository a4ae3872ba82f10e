"""Short spellings of a lattice's code on a twisted torus."""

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
    i = point[0] + times * first
    j = (point[1] + times * skew) % second
    lengths = abs(i) + np.minimum(j, second - j)
    return int(lengths.min())


def _spellings(shape: Shape, lattice: Array, order: int) -> Iterator[tuple[Array, Array]]:
    """Yield relations and each term's exponents, wherever two terms can serve as x and y.

    Those with x from a and y from b come first, and if there are any, alone.
    """
    from bbalg.explore.lattice_kernels import images

    r = shape.rank
    lattice = lattice.astype(np.int64)
    maps = shape.relabellings()
    one_from_each = (0, len(shape.a) - 1)
    both_from_a = (0, 1)
    both_from_b = (r - 2, r - 1)
    for pair in (one_from_each, both_from_a, both_from_b):
        columns = [*(i for i in range(r) if i not in pair), *pair]  # with the pair last
        bases = images(lattice[None], np.ascontiguousarray(maps[:, :, columns]), order)[0]
        # A diagonal entry 1 writes its term in the later ones. So the pair generates the group
        # if all the other entries are 1.
        diagonals = bases.diagonal(axis1=1, axis2=2)
        bases = bases[(diagonals[:, :-2] == 1).all(axis=1)]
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
        relations, exponents = spelling
        return sum(_length(point, relations) for point in exponents)

    best = min(_spellings(shape, lattice, code.ring.dim), key=size, default=None)
    if best is None:
        return code
    relations, exponents = best
    ring = Ring.twisted(*relations.tolist(), q=shape.field.q)
    return shape.spelled(ring, ring.group.coordinates(ring.group.from_exponents(exponents)))

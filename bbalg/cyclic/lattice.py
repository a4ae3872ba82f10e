"""The lattice of all cyclic codes of a ring."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.display import Report
from bbalg.algebra.errors import LimitError, expect
from bbalg.algebra.ideal import Ideal
from bbalg.algebra.ring import Ring
from bbalg.cyclic.code import CyclicCode

MAX_CODES = 1024
MAX_NON_SEMISIMPLE = 64  # monomials


@dataclass(frozen=True)
class CodeLattice(Report):
    """All codes by rising dimension. An edge (i, j) says that code j covers code i."""

    ring: Ring
    codes: tuple[CyclicCode, ...]
    edges: tuple[tuple[int, int], ...]

    def __iter__(self) -> Iterator[CyclicCode]:
        return iter(self.codes)

    def __len__(self) -> int:
        return len(self.codes)


def _refuse(ring: Ring) -> LimitError:
    return LimitError(f"{ring} has more than {MAX_CODES} ideals, the limit of a lattice")


def _covers(ideal: Ideal, components: list[tuple[Ideal, int]]) -> Iterator[Ideal]:
    """Yield the ideals just above one: they add a line of its socle, in one component."""
    ring = ideal.ring
    socle = ideal.colon(ring.ideal(*(g**ring.grid.exponent - 1 for g in ring.gens)))
    for component, degree in components:
        above = ideal + (socle & component)
        if above.dim == ideal.dim + degree:
            yield above
        elif above.dim > ideal.dim:
            if ring.q ** (above.dim - ideal.dim) > 4 * MAX_CODES:
                raise _refuse(ring)
            inside = (socle & component).generator_matrix()
            rows = linalg.complement(ring.field, ideal.generator_matrix(), inside)
            for values in list(itertools.product(range(ring.q), repeat=len(rows)))[1:]:
                yield ideal + ring.from_vector(ring.field.matmul(np.array(values), rows))


def code_lattice(ring: Ring) -> CodeLattice:
    """Return every cyclic code of the ring, with the edges of the Hasse diagram.

    >>> len(code_lattice(Ring(7))), len(code_lattice(Ring(2, 2)))
    (8, 7)
    """
    expect(ring, Ring, "the ring")
    if 2 ** len(ring.orbits()) > MAX_CODES:
        raise _refuse(ring)
    if not ring.is_semisimple and ring.dim > max(MAX_NON_SEMISIMPLE, min(1024, max(ring.orders))):
        raise LimitError(
            f"with repeated roots, a lattice is limited to {MAX_NON_SEMISIMPLE} monomials"
        )
    components = [(c.ideal, c.degree) for c in ring.components()]
    numbers, found, edges = {ring.ideal(): 0}, [ring.ideal()], set()
    for low, ideal in enumerate(found):
        for cover in _covers(ideal, components):
            if numbers.setdefault(cover, len(found)) == len(found):
                found.append(cover)
            edges.add((low, numbers[cover]))
        if len(found) > MAX_CODES:
            raise _refuse(ring)
    order = sorted(range(len(found)), key=lambda i: found[i].dim)
    place = {old: new for new, old in enumerate(order)}
    codes = tuple(CyclicCode(found[i]) for i in order)
    return CodeLattice(ring, codes, tuple(sorted((place[i], place[j]) for i, j in edges)))

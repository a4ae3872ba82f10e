"""The lattice of all cyclic codes of a ring."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.components import Component
from bbalg.algebra.ideals.ideal import Ideal
from bbalg.algebra.ring import Ring
from bbalg.cyclic.code import CyclicCode
from bbalg.runtime.arguments import checked
from bbalg.runtime.display import Report
from bbalg.runtime.errors import LimitError
from bbalg.runtime.records import stored_as

MAX_CODES = 1024
MAX_NON_SEMISIMPLE = 1024  # monomials
MAX_LOCAL_LENGTH = 16  # where two variables have repeated roots


@stored_as("CodeLattice")
@checked
@dataclass(frozen=True)
class CodeLattice(Report):
    """All cyclic codes of a ring, ordered by inclusion.

    Args:
        ring: The ring whose ideals the codes are.
        codes: The codes, by rising dimension.
        edges: The pairs (i, j) such that code j contains code i, with no code between them.
    """

    ring: Ring
    codes: tuple[CyclicCode, ...]
    edges: tuple[tuple[int, int], ...]

    def __iter__(self) -> Iterator[CyclicCode]:
        return iter(self.codes)

    def __len__(self) -> int:
        return len(self.codes)


def _refuse(ring: Ring) -> LimitError:
    return LimitError(f"{ring} has more than {MAX_CODES} ideals, the limit of a lattice")


def _covers(ideal: Ideal, socle: Ideal, degree: int) -> Iterator[Ideal]:
    """Yield the ideals just above one within a component: they add a line of its socle."""
    ring = ideal.ring
    if socle.dim == ideal.dim + degree:
        yield socle
    elif socle.dim > ideal.dim:
        words = ring.q ** (socle.dim - ideal.dim)
        if words > 4 * MAX_CODES:  # several words may span the same line
            raise _refuse(ring)
        rows = linalg.complement(ring.field, ideal.generator_matrix(), socle.generator_matrix())
        for values in itertools.product(range(ring.q), repeat=len(rows)):
            if any(values):
                yield ideal + ring.from_vector(ring.field.matmul(np.array(values), rows))


def _local_lattice(component: Component, limit: int) -> dict[Ideal, list[Ideal]]:
    """Return each ideal of a component with those that cover it."""
    ring = component.ring
    whole = component.ideal
    radical = ring.ideal(*(g**ring.grid.exponent - 1 for g in ring.gens))
    found = [ring.ideal()]
    covers = {}
    for ideal in found:
        socle = ideal.colon(radical) & whole
        covers[ideal] = list(dict.fromkeys(_covers(ideal, socle, component.degree)))
        found += [cover for cover in covers[ideal] if cover not in found]
        if len(found) > limit:
            raise _refuse(ring)
    return covers


@checked
def code_lattice(ring: Ring) -> CodeLattice:
    """Return every cyclic code of a ``ring``, with the edges of the Hasse diagram.

    >>> len(code_lattice(Ring(7))), len(code_lattice(Ring(2, 2)))
    (8, 7)
    """
    if 2 ** len(ring.orbits()) > MAX_CODES:
        raise _refuse(ring)
    if not ring.is_semisimple and ring.dim > MAX_NON_SEMISIMPLE:
        raise LimitError(
            f"with repeated roots, a lattice is limited to {MAX_NON_SEMISIMPLE} monomials"
        )
    repeated = sum(order % ring.p == 0 for order in ring.orders)
    if repeated > 1 and ring.dim > MAX_LOCAL_LENGTH * ring.grid.group.size:
        raise LimitError(f"a lattice is limited to local rings of length {MAX_LOCAL_LENGTH}")
    factors: list[dict[Ideal, list[Ideal]]] = []  # the lattice is their product
    for component in ring.components():
        later = len(ring.orbits()) - len(factors) - 1  # each has at least two ideals
        least = math.prod(map(len, factors)) * 2**later
        factors.append(_local_lattice(component, MAX_CODES // least))
    choices = sorted(itertools.product(*factors), key=lambda parts: sum(p.dim for p in parts))
    place = {parts: i for i, parts in enumerate(choices)}
    edges = (
        (place[parts], place[(*parts[:i], cover, *parts[i + 1 :])])
        for parts in choices
        for i, covers in enumerate(factors)
        for cover in covers[parts[i]]
    )
    codes = tuple(CyclicCode(sum(parts, ring.ideal())) for parts in choices)
    return CodeLattice(ring, codes, tuple(sorted(edges)))
